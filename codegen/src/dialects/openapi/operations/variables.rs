//! The variables of a path, and the parameters that they stand for.

use foldhash::{HashMap, HashSet};
use schemacast_runtime::Kinds;

use super::names::Home;
use super::object::Object;
use super::parameters::{Declared, In};
use super::path::{Segment, Template};
use super::{Operation, Operations};
use crate::diagnostic::quoted;
use crate::graph::{Link, NodeId, Parameter, Piece};

/// What is written between the braces of a variable.
struct Variable<'p> {
    /// Without the marks that let it hold slashes.
    name: &'p str,
    /// Whether it is `{+name}`, which keeps all reserved characters.
    allows_reserved: bool,
    /// The segments that it stands for, if there may be several.
    span: Option<&'p str>,
}

impl<'p> Variable<'p> {
    /// Reads the forms that routers have beside OpenAPI's: `{+x}`, `{x=a/*}`, `{x+}` and `{*x}`.
    fn parse(text: &'p str) -> Self {
        let plain = Self { name: text, allows_reserved: false, span: None };
        let spans = |(_, pattern): &(&str, &str)| pattern.contains('/') || *pattern == "**";
        let after_stars = text.strip_prefix("**").or(text.strip_prefix('*'));
        let marked = if let Some(name) = text.strip_prefix('+') {
            Self { name, allows_reserved: true, ..plain }
        } else if let Some((name, pattern)) = text.split_once('=').filter(spans) {
            Self { name, span: Some(pattern), ..plain }
        } else if let Some(name) = after_stars.or(text.strip_suffix('+')) {
            Self { name, span: Some("**"), ..plain }
        } else {
            return plain;
        };
        if marked.name.is_empty() { Self { name: text, ..marked } } else { marked }
    }
}

impl Operations<'_, '_> {
    /// Sets the path and what it has of a query. Gives the names of the parameters in it.
    pub(super) fn add_variables<'p, 'd>(
        &mut self,
        link: &mut Link,
        operation: &Operation,
        template: &Template<'p>,
        declared: &'d [Declared],
        owner: NodeId,
    ) -> HashSet<&'d str> {
        let by_name: HashMap<_, _> = declared
            .iter()
            .map(|parameter| ((parameter.place, &*parameter.name), parameter))
            .collect();
        // In `?q={q}`, a query parameter writes its own pair.
        let is_query = |segment: &Segment| match segment {
            Segment::Variable(name) => by_name.contains_key(&(In::Query, *name)),
            Segment::Literal(_) => false,
        };
        let pairs = template.query.iter().filter(|pair| !pair.iter().any(is_query));
        let mut positions = HashMap::default();
        let mut used = HashSet::default();
        let mut piece = |link: &mut Link, segment: &Segment<'p>| {
            let text = match *segment {
                Segment::Literal(ref text) => return Piece::Literal(text.clone()),
                Segment::Variable(text) => text,
            };
            let variable = Variable::parse(text);
            // Editions keep a variable's name and type, so its marks stay in the name. They are in
            // the parameter's too, or else that must be a string and no more.
            let unmarked =
                by_name.get(&(In::Path, variable.name)).filter(|found| is_any_string(found));
            let found = by_name.get(&(In::Path, text)).or(unmarked);
            used.extend(found.map(|declared| &*declared.name));
            let position = *positions.entry(text).or_insert_with(|| {
                let parameter = match found {
                    Some(declared) => self.parameter(link, declared, owner),
                    None => self.undeclared(link, &operation.object, text),
                };
                link.variables.push(Parameter { name: text.to_owned(), ..parameter });
                link.variables.len() - 1
            });
            let mut expansion = link.variables[position].expansion.clone();
            expansion.allows_reserved |= variable.allows_reserved;
            expansion.span = variable.span.map(str::to_owned);
            Piece::Variable(position, expansion)
        };
        link.path = template.path.iter().map(|segment| piece(link, segment)).collect();
        link.query_template = pairs.flatten().map(|segment| piece(link, segment)).collect();
        link.written_path = Some(template.written.clone());
        used
    }

    fn undeclared(&mut self, link: &Link, operation: &Object, name: &str) -> Parameter {
        let message =
            format!("the path's variable {} is not declared, so it is a string", quoted(name));
        self.warn(operation.problem(message).help("add a parameter with `in: path`"));
        let home = Home { module: Some(link.module), words: format!("{} {name}", link.title) };
        Parameter::new(name.to_owned(), self.implied(operation, home, Kinds::STRING), true)
    }
}

/// Whether a parameter takes any string, and sends it in the plain way.
fn is_any_string(declared: &Declared) -> bool {
    const NOTES: [&str; 8] =
        ["type", "name", "in", "required", "title", "description", "example", "examples"];
    let is_note = |key: &str| NOTES.contains(&key) || key == "x-ms-skip-url-encoding";
    let is_string = |schema: &Object| {
        schema.text("type") == Some("string") && schema.members().all(|(key, _)| is_note(key))
    };
    declared.schema.as_ref().is_some_and(is_string) && declared.expansion.modifier.is_none()
}
