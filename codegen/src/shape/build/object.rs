//! Structs and maps.

use foldhash::HashSet;
use schemacast_runtime::Kinds;

use super::optional_tags::expected_keys;
use super::{Builder, Job};
use crate::graph::{Keyword, NodeId, Properties};
use crate::shape::schemas::{Atom, ByKey};
use crate::shape::{Field, Presence, Shape, Step, Struct, Ty};

impl<'a> Builder<'_, 'a> {
    pub(super) fn object(&mut self, job: &Job<'a>) -> Shape {
        let conditional = self.conditional_properties(job);
        let is_map = conditional.keys.is_empty() && self.is_pattern_map(job);
        let (rest, mut checks) = self.maps(job, conditional.is_complete || is_map);
        let mut object = Struct { rest, ..Struct::default() };

        let tag_demands = self.require_tags(job);
        let required = HashSet::from_iter(expected_keys(self.schemas, &job.all));
        let declared: HashSet<&str> = job.all.declared().collect();
        let by_key = ByKey::new(&job.all.atoms);
        let mut seen = HashSet::default();
        let mut forbidden = Vec::new();
        let keys =
            job.all.declared().chain(job.all.required()).chain(conditional.keys.iter().copied());
        for key in keys.filter(|key| seen.insert(*key)) {
            let atoms = by_key.get(key);
            let mut about = self.schemas.applying(&atoms, key);
            let mut presence =
                if required.contains(key) { Presence::Required } else { Presence::Optional };
            let spill = self.map_for(&object.rest, key);
            let is_allowed = self.may_be_named(&atoms, key)
                && (declared.contains(key)
                    || !self.schemas.join(&[], &about, Kinds::ANY).kinds.is_empty());
            let mut described = Vec::new();
            if is_allowed && !declared.contains(key) {
                // A value meets one of the conditional schemas only if nothing else can let it in.
                let is_bound = conditional.is_complete && spill.is_none();
                if let Some(schema) = self.conditional_schema(job, &conditional, key, is_bound) {
                    match spill {
                        _ if is_bound => about.push(schema),
                        Some(spill) if presence == Presence::Optional => {
                            let fits = self.schemas.join(
                                &[],
                                &[&about[..], &[schema]].concat(),
                                Kinds::ANY,
                            );
                            if !fits.kinds.is_empty()
                                && (fits.kinds != Kinds::ANY || !fits.atoms.is_empty())
                            {
                                about.push(schema);
                                presence = Presence::Conditional { fits: schema, spill };
                            }
                        }
                        _ => {}
                    }
                }
                described = conditional.first(key);
            }
            let ty = if is_allowed {
                self.child(job, &about, Step::Part(key.to_owned()))
            } else {
                Ty::Never
            };
            match (ty, presence) {
                (Ty::Never, Presence::Required) => return Shape::Inline(Ty::Never),
                (Ty::Never, Presence::Conditional { .. }) => {}
                (Ty::Never, _) => forbidden.extend(spill.map(|_| key)),
                (ty, _) => {
                    // The schema that extends another says most about the field.
                    about.reverse();
                    about.extend(described);
                    let mut tags = self.schemas[job.primary].notes.tags.iter();
                    let tag = tags.find(|(tag, _)| tag == key).map(|(_, it)| Box::new(it.clone()));
                    object.fields.push(Field { key: key.to_owned(), ty, presence, about, tag });
                }
            }
        }
        if !forbidden.is_empty() {
            let never = self.schemas.derive(job.primary, vec![Keyword::Type(Kinds::NONE)]);
            let named = forbidden.into_iter().map(|key| (key.to_owned(), never)).collect();
            checks
                .push(Keyword::Properties(Box::new(Properties { named, ..Properties::default() })));
        }

        let fields = object.fields.iter().map(|field| &field.about);
        let parts = fields.chain(object.rest.iter().map(|map| &map.about)).enumerate();
        let transient = parts.filter(|(_, about)| self.schemas.is_transient(about));
        object.transient = transient.map(|(index, _)| index).collect();

        // Tolerance would waive the check that keeps other keys out of a plain map.
        if let ([], [map], []) = (&object.fields[..], &object.rest[..], &object.transient[..])
            && (map.patterns.is_empty() || !self.schemas.tolerant || is_map)
        {
            return self.map(job, map, checks);
        }
        let is_closed = object.rest.is_empty();
        let (least, most) = (required.len() as u64, object.fields.len() as u64);
        object.residual = self.residual(job, checks, |keyword| match keyword {
            Keyword::Properties(_) | Keyword::Required(_) => true,
            Keyword::PropertyNames(_) => is_closed,
            Keyword::MinProperties(min) => *min <= least,
            Keyword::MaxProperties(max) => is_closed && *max >= most,
            _ => tag_demands.contains(&keyword),
        });
        Shape::Struct(object)
    }

    fn may_be_named(&self, atoms: &[Atom<'a>], key: &str) -> bool {
        let accepts = |names: NodeId| self.schemas.tolerates(names, &key.into());
        atoms
            .iter()
            .all(|it| !matches!(it.keyword, Keyword::PropertyNames(names) if !accepts(*names)))
    }
}
