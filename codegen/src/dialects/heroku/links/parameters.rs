//! Reads a link's path variables, query variables and headers.

use foldhash::{HashMap, HashSet};
use schemacast_runtime::Kinds;

use super::LinkReader;
use crate::diagnostic::quoted;
use crate::graph::http::{Part, Template, is_header_value, is_token};
use crate::graph::{Link, NodeId, Parameter, Piece, Sample};
use crate::load::Json;
use crate::resolve::{can_be_schema, uri};

impl<'a> LinkReader<'a, '_> {
    /// Gives a link its path, and the parameters that its template names.
    pub(super) fn variables(
        &mut self,
        link: &mut Link,
        template: Template,
        href: Json,
        input: Option<Json>,
    ) -> Option<()> {
        let mut is_whole = true;
        let mut counts = HashMap::default();
        let mut positions = HashMap::default();
        for part in template.path {
            let written = match part {
                Part::Variable(written) => written,
                Part::Literal(text) => {
                    link.path.push(Piece::Literal(text));
                    continue;
                }
            };
            let Some((mut name, schema)) = self.variable(link, written, href, input) else {
                is_whole = false;
                continue;
            };
            // A name stands for one value, but a pointer only gives a type.
            let mut position = link.variables.len();
            if !is_pointer(&uri::decode(written)) {
                position = *positions.entry(name.clone()).or_insert(position);
            }
            if position == link.variables.len() {
                let count = counts.entry(name.clone()).and_modify(|it| *it += 1).or_insert(1_usize);
                if *count > 1 {
                    name = format!("{name} {count}");
                }
                link.variables.push(Parameter { name, schema, required: true });
            }
            link.path.push(Piece::Variable(position));
        }
        link.fixed_query = template.fixed_query;
        let mut keys = HashSet::default();
        for it in template.query {
            let (name, schema) = self.variable(link, it.variable, href, input)?;
            let required = it.key.is_some();
            let name = it.key.unwrap_or(name);
            link.query.extend(keys.insert(name.clone()).then_some(Parameter {
                name,
                schema,
                required,
            }));
        }
        is_whole.then_some(())
    }

    /// The name and the schema of a variable. One that names nothing in the schema is a string.
    fn variable(
        &mut self,
        link: &Link,
        written: &str,
        href: Json,
        input: Option<Json>,
    ) -> Option<(String, NodeId)> {
        let name = uri::decode(written);
        if is_pointer(&name) {
            let target = self.lowering.resolve_or_report(self.at, &name, href)?;
            return Some((pointer_words(&name), self.lowering.node(target)));
        }
        let tables = [(Some(self.schema), "properties"), (Some(self.schema), "definitions")];
        let mut tables = tables.into_iter().chain([(input, "properties")]);
        let found = tables.find_map(|(schema, table)| schema?.get(table)?.get(&name));
        let schema = match found.filter(|it| can_be_schema(*it)) {
            Some(schema) => self.lowering.node(self.at.with(schema.id())),
            None => self.implied_schema(link, &name, Some(Kinds::STRING)),
        };
        Some((name.into_owned(), schema))
    }

    /// The values in `http_header` are examples, but for the `Content-Type` of a body.
    pub(super) fn headers(&mut self, lowered: &mut Link, link: Json<'a>) {
        let table = self.member(link, "http_header", "an object", Json::is_object);
        let mut seen = HashSet::default();
        for (name, example) in table.into_iter().flat_map(Json::members) {
            let text = example.as_str();
            if !is_token(name) {
                let message = format!("{} cannot be the name of a header", quoted(name));
                self.error::<()>(example, message, "use letters, digits and `-`");
            } else if !seen.insert(name.to_ascii_lowercase()) {
                self.warn::<()>(example, "this header is listed twice", "remove one");
            } else if name.eq_ignore_ascii_case("content-type")
                && lowered.body.is_some()
                && text.is_some_and(is_header_value)
            {
                lowered.content_type = text.map(str::to_owned);
            } else {
                let schema = self.implied_schema(lowered, name, Some(Kinds::STRING));
                let origin = self.lowering.origin(example);
                let sample = text.map(|text| Sample { value: text.into(), origin });
                self.lowering.graph[schema].notes.examples.extend(sample);
                lowered.headers.push(Parameter { name: name.to_owned(), schema, required: false });
            }
        }
    }
}

fn is_pointer(variable: &str) -> bool {
    variable.contains(['/', '#'])
}

/// The resource and the attribute that a pointer names, such as "app identity".
fn pointer_words(pointer: &str) -> String {
    let is_filler = |it: &&str| matches!(*it, "" | "schemata" | "definitions" | "properties");
    let mut words: Vec<&str> =
        pointer.rsplit(['/', '#']).filter(|it| !is_filler(it)).take(2).collect();
    words.reverse();
    if words.is_empty() { "value".to_owned() } else { words.join(" ") }
}
