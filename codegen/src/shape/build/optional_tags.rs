//! The branches of a discriminator that also take objects without a tag.
//!
//! Names and shapes are chosen as if the tag were required, since editions have fixed them. So an
//! object without a tag is read only where the variant holds its definition's own type.

use schemacast_runtime::Kinds;

use super::{Builder, Job};
use crate::diagnostic::{Problem, quoted};
use crate::graph::Keyword;
use crate::shape::Schemas;
use crate::shape::schemas::{Atom, Conjunction};

/// The name of the tag, if this keyword is such a branch's demand on its value.
fn optional_tag<'a>(schemas: &Schemas<'a>, atom: Atom<'a>) -> Option<&'a str> {
    let Keyword::Properties(properties) = atom.keyword else { return None };
    let (key, _) = properties.named.first()?;
    schemas[atom.node].notes.has_optional_tag.then_some(key)
}

/// The required properties and the optional tags, in the order of their keywords.
pub(super) fn expected_keys<'a>(schemas: &Schemas<'a>, object: &Conjunction<'a>) -> Vec<&'a str> {
    let mut keys = Vec::new();
    for atom in &object.atoms {
        match atom.keyword {
            Keyword::Required(names) => keys.extend(names.iter().map(String::as_str)),
            _ => keys.extend(optional_tag(schemas, *atom)),
        }
    }
    keys
}

impl<'a> Builder<'_, 'a> {
    /// Whether each optional tag of an object can have some value.
    pub(super) fn allows_tags(&mut self, object: &Conjunction<'a>) -> bool {
        object.atoms.iter().all(|atom| {
            optional_tag(self.schemas, *atom).is_none_or(|key| {
                let nodes = self.schemas.applying(&object.atoms, key);
                !self.schemas.join(&[], &nodes, Kinds::ANY).kinds.is_empty()
            })
        })
    }

    /// Warns of the optional tags that a struct requires, and gives the keywords of their branches,
    /// all of which it then guarantees.
    pub(super) fn require_tags(&mut self, job: &Job<'a>) -> Vec<&'a Keyword> {
        let mut guaranteed = Vec::new();
        for atom in
            job.all.atoms.iter().filter(|atom| self.schemas[atom.node].notes.has_optional_tag)
        {
            guaranteed.push(atom.keyword);
            if let Some(key) = optional_tag(self.schemas, *atom)
                && !job.all.required().any(|name| name == key)
            {
                let message = format!(
                    "the tag {} is optional, but a branch that is merged with its union needs it",
                    quoted(key)
                );
                let problem = Problem::at(&self.schemas[atom.node].origin, message);
                self.problems.warn(problem.help(
                    "require it, or have several branches that each declare all their properties",
                ));
            }
        }
        guaranteed
    }
}
