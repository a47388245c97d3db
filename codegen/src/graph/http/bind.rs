//! Gives a link the URL of its template, and a parameter for each variable.

use foldhash::HashMap;

use super::{Link, Parameter, Part, Piece, Template, Variable};
use crate::graph::NodeId;

/// What a variable stands for in its dialect.
pub(crate) struct Binding {
    pub(crate) name: String,
    pub(crate) schema: NodeId,
    pub(crate) scope: Scope,
}

/// How far a variable's name stands for one value.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Scope {
    /// Each use in the path is a value of its own.
    Use,
    /// The path has one value, and the query another.
    Section,
    /// The query repeats the value of the path, unless it gives the value a key of its own.
    Template,
}

impl Link {
    /// Sets the URL. It fails if `look_up` does, but only after all variables have been tried.
    pub(crate) fn bind(
        &mut self,
        template: Template,
        mut look_up: impl FnMut(&Variable) -> Option<Binding>,
    ) -> Option<()> {
        let mut positions = Positions::default();
        let mut pieces = |link: &mut Self, parts: Vec<Part>, in_query: bool| {
            let pieces = parts.into_iter().map(|part| match part {
                Part::Literal(text) => Some(Piece::Literal(text)),
                Part::Variable(variable) => {
                    let binding = look_up(&variable)?;
                    let position = match in_query {
                        true => positions.in_query(link, &variable, binding),
                        false => positions.in_path(link, &variable, binding),
                    };
                    Some(Piece::Variable(position, variable.expansion))
                }
            });
            pieces.collect::<Vec<_>>().into_iter().collect::<Option<Vec<_>>>()
        };
        let path = pieces(self, template.path, false);
        let fragment = pieces(self, template.fragment, false);
        let query = pieces(self, template.query, true);
        (self.path, self.query_template, self.fragment) = (path?, query?, fragment?);
        Some(())
    }
}

/// Where the parameters so far are, as [`Piece::Variable`] counts.
#[derive(Default)]
struct Positions {
    path: HashMap<String, usize>,
    /// By the parameter's name and the variable's.
    query: HashMap<(String, String), usize>,
    /// How many path variables have each name.
    counts: HashMap<String, usize>,
}

impl Positions {
    fn in_path(&mut self, link: &mut Link, variable: &Variable, binding: Binding) -> usize {
        let Binding { mut name, schema, scope } = binding;
        let next = link.variables.len();
        let position = match scope {
            Scope::Use => next,
            Scope::Section | Scope::Template => *self.path.entry(name.clone()).or_insert(next),
        };
        if position == next {
            let count = self.counts.entry(name.clone()).and_modify(|it| *it += 1).or_insert(1);
            if *count > 1 {
                name = format!("{name} {count}");
            }
            link.variables.push(Parameter::new(name, schema, false));
        }
        link.variables[position].required |= !variable.expansion.style.is_named();
        position
    }

    fn in_query(&mut self, link: &mut Link, variable: &Variable, binding: Binding) -> usize {
        let is_shared = binding.scope == Scope::Template && variable.key.is_none();
        if let Some(position) = self.path.get(&binding.name).filter(|_| is_shared) {
            return *position;
        }
        let name = variable.key.clone().unwrap_or(binding.name);
        let next = link.query.len();
        let position = *self.query.entry((name.clone(), variable.name.clone())).or_insert(next);
        if position == next {
            let required = !variable.expansion.style.is_named();
            link.query.push(Parameter::new(name, binding.schema, required));
        }
        link.variables.len() + position
    }
}
