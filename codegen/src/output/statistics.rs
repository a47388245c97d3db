//! Counts what was generated.

use std::collections::BTreeSet;

use crate::api::{Api, Definition, Form};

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
    pub(crate) fn new(api: &Api<'_>, numbered: Vec<String>) -> Self {
        let mut names = Vec::new();
        let mut field_names = BTreeSet::new();
        for (_, declaration) in api.declarations() {
            let form = match &declaration.definition {
                Definition::Request(_) | Definition::Responses(_) => continue,
                Definition::Alias(_) => None,
                Definition::Data(data) => Some(&data.form),
            };
            names.push(&declaration.name);
            match form {
                Some(Form::Struct(object)) => {
                    field_names.extend(object.fields.iter().map(|field| field.key.clone()));
                    field_names
                        .extend(object.constants.iter().map(|constant| constant.key.clone()));
                }
                Some(Form::Enum(declared)) => {
                    names.extend(declared.units.iter().map(|unit| &unit.member.name));
                    names.extend(declared.variants.iter().map(|variant| &variant.member.name));
                }
                Some(Form::Tuple(_) | Form::Newtype(_)) | None => {}
            }
        }
        let longest_name = names.iter().map(|name| name.len()).max().unwrap_or(0);
        Self { field_names, names: names.len(), numbered, longest_name }
    }
}
