//! Lists and tuples.

use schemacast_runtime::Kinds;

use super::refine::Refinement;
use super::{Builder, Job};
use crate::graph::{Items, Keyword, NodeId};
use crate::shape::{Field, Presence, Rest, Shape, Step, Struct, Ty};

/// The longest array for which the standard library has `Default`, and serde its traits.
const MAX_LENGTH: u64 = 32;

const ORDINALS: [&str; 10] =
    ["first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth"];

impl<'a> Builder<'_, 'a> {
    pub(super) fn array(&mut self, job: &Job<'a>) -> Shape {
        let lists: Vec<&Items> = job
            .all
            .keywords()
            .filter_map(|it| if let Keyword::Items(it) = it { Some(&**it) } else { None })
            .collect();
        // A lenient type has room for the items that `false` or `maxItems` forbids.
        let is_lenient = self.schemas.is_lenient();
        let at = |this: &Self, index: usize| -> Vec<NodeId> {
            let nodes = lists.iter().filter_map(|it| it.prefix.get(index).copied().or(it.rest));
            nodes.filter(|node| !(is_lenient && this.schemas.is_false(*node))).collect()
        };
        let positions = lists.iter().map(|it| it.prefix.len()).max().unwrap_or(0);
        if positions == 0 {
            let item = self.child(job, &at(self, 0), Step::Item);
            self.offer_fixed_length(job, &item);
            return self.checked(job, Ty::List(Box::new(item)), Vec::new(), |it| {
                matches!(it, Keyword::Items(_))
            });
        }

        let limits = job.all.limits(Kinds::ARRAY);
        let mut tuple = Struct::default();
        for index in (0..=positions).take_while(|index| is_lenient || (*index as u64) < limits.max)
        {
            let about = at(self, index);
            let title = about.iter().find_map(|node| self.schemas[*node].notes.title.clone());
            let step = match ORDINALS.get(index) {
                _ if index == positions => Step::Item,
                Some(ordinal) => Step::Part((*ordinal).to_owned()),
                None => Step::Part(format!("item {index}")),
            };
            match self.child(job, &about, step) {
                Ty::Never => break,
                ty if index == positions => {
                    tuple.rest.push(Rest { patterns: Vec::new(), ty, about })
                }
                ty => {
                    let presence = if (index as u64) < limits.min {
                        Presence::Required
                    } else {
                        Presence::Optional
                    };
                    tuple.fields.push(Field {
                        key: title.unwrap_or_default(),
                        ty,
                        presence,
                        about,
                        tag: None,
                    });
                }
            }
        }
        let (length, is_closed) = (tuple.fields.len() as u64, tuple.rest.is_empty());
        tuple.residual = self.residual(job, Vec::new(), |keyword| match keyword {
            Keyword::MinItems(min) => *min <= length,
            Keyword::MaxItems(_) => is_closed,
            _ => matches!(keyword, Keyword::Items(_)),
        });
        Shape::Tuple(tuple)
    }

    /// Offers `[T; N]` in place of a list that has one length. Tolerance needs room for any.
    fn offer_fixed_length(&mut self, job: &Job<'a>, item: &Ty) {
        let limits = job.all.limits(Kinds::ARRAY);
        if self.schemas.edition.has_fixed_arrays()
            && !self.schemas.tolerant
            && limits.min == limits.max
            && (1..=MAX_LENGTH).contains(&limits.max)
        {
            let residual = self.residual(job, Vec::new(), |it| {
                matches!(it, Keyword::Items(_) | Keyword::MinItems(_) | Keyword::MaxItems(_))
            });
            let ty = Ty::Array(Box::new(item.clone()), limits.max as usize);
            self.refinements.push(Refinement { id: job.id, ty, residual });
        }
    }
}
