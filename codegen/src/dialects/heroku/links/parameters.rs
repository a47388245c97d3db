//! Reads a link's path variables, query variables and headers.

use foldhash::HashSet;
use schemacast_runtime::Kinds;
use serde_json::Value;

use super::{LinkReader, member};
use crate::graph::http::{Binding, Scope, Template, Variable, is_header_value};
use crate::graph::{Link, Parameter, Sample};
use crate::load::Json;
use crate::resolve::{can_be_schema, uri};

impl<'a> LinkReader<'a, '_> {
    /// Gives a link its URL, and the parameters that its template names.
    pub(super) fn bind(
        &mut self,
        link: &mut Link,
        template: Template,
        href: Json,
        input: Option<Json>,
    ) -> Option<()> {
        let unbound = link.clone();
        link.bind(template, |variable| self.variable(&unbound, variable, href, input))
    }

    /// What a variable stands for. One that names nothing in the schema is a string.
    fn variable(
        &mut self,
        link: &Link,
        variable: &Variable,
        href: Json,
        input: Option<Json>,
    ) -> Option<Binding> {
        let name = uri::decode(&variable.name);
        if is_pointer(&name) {
            let target = self.lowering.resolve_variable(self.at, &name, href)?;
            // A name stands for one value, but a pointer only gives a type.
            let schema = self.lowering.node(target);
            return Some(Binding { name: pointer_words(&name), schema, scope: Scope::Use });
        }
        let tables = [(Some(self.schema), "properties"), (Some(self.schema), "definitions")];
        let mut tables = tables.into_iter().chain([(input, "properties")]);
        let found = tables.find_map(|(schema, table)| schema?.get(table)?.get(&name));
        let schema = match found.filter(|it| can_be_schema(*it)) {
            Some(schema) => self.lowering.node(self.at.with(schema.id())),
            // In draft-04, `{$}` is the value that has the link.
            None if variable.name == "$" && !variable.is_bracketed => self.owner,
            None => self.implied_schema(link, &name, Some(Kinds::STRING)),
        };
        Some(Binding { name: name.into_owned(), schema, scope: Scope::Section })
    }

    /// The values in `http_header` are examples, but for the `Content-Type` of a body.
    pub(super) fn headers(&mut self, lowered: &mut Link, link: Json<'a>) {
        let table = member(link, "http_header");
        let mut seen = HashSet::default();
        for (name, example) in table.into_iter().flat_map(Json::members) {
            let text = example.as_str();
            if !seen.insert(name.to_ascii_lowercase()) {
                self.warn(example, "this header is listed twice", "remove one");
            } else if name.eq_ignore_ascii_case("content-type")
                && lowered.body.is_some()
                && text.is_some_and(is_header_value)
            {
                lowered.content_type = text.map(str::to_owned);
            } else {
                let schema = self.implied_schema(lowered, name, Some(Kinds::STRING));
                let origin = self.lowering.origin(example);
                let sample = text.map(|text| Sample { value: Value::from(text).into(), origin });
                self.lowering.graph[schema].notes.examples.extend(sample);
                lowered.headers.push(Parameter::new(name.to_owned(), schema, false));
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
