//! Counts what was generated.

use std::collections::BTreeSet;

use crate::name::{Names, is_declared};
use crate::shape::{Model, Schemas, Shape};

/// Figures about the generated types, for the project's own measures.
#[derive(Clone, Debug, Default)]
pub struct Statistics {
    /// The property names that became struct fields.
    pub field_names: BTreeSet<String>,
    /// How many types and variants there are.
    pub names: usize,
    /// The names that end in a tie-breaking number.
    pub numbered: Vec<String>,
    /// The length of the longest name.
    pub longest_name: usize,
}

impl Statistics {
    pub(crate) fn new(schemas: &Schemas<'_>, model: &Model, names: &Names) -> Self {
        let mut all: Vec<_> = names.aliases.values().collect();
        let mut field_names = BTreeSet::new();
        for id in model.named().filter(|id| is_declared(schemas, model, *id)) {
            all.push(&names[id].name);
            match &model[id].shape {
                Shape::Struct(it) => {
                    field_names.extend(it.fields.iter().map(|field| field.key.clone()));
                    field_names.extend(it.constants.iter().map(|constant| constant.key.clone()));
                }
                Shape::Strings { .. } | Shape::Union(_) => all.extend(&names[id].members),
                _ => {}
            }
        }
        let longest_name = all.iter().map(|name| name.len()).max().unwrap_or(0);
        Self {
            field_names,
            names: all.len(),
            numbered: names.numbered().cloned().collect(),
            longest_name,
        }
    }
}
