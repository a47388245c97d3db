//! Follows a reference to another service, and through merges, to the schema that it names.

use schemacast_runtime::pointer::unescape;

use super::Reschema;
use super::merge::{Evaluator, Term};
use crate::diagnostic::Origin;
use crate::load::Json;
use crate::resolve::{Location, ResourceId, Unresolved, can_be_schema, uri};

impl Evaluator<'_, '_> {
    /// What the string `reference` names from the schema at `from`. A miss is an error.
    pub(super) fn follow_reference(&mut self, from: Location, reference: Json) -> Option<Term> {
        self.find_term(from, reference).map_err(|why| self.lowering.report(why)).ok()
    }

    pub(super) fn find_term(
        &mut self,
        from: Location,
        reference: Json,
    ) -> Result<Term, Unresolved> {
        let (text, at) = (reference.as_str().unwrap_or(""), self.lowering.origin(reference));
        let (path, fragment) = uri::split_fragment(text);
        // Asking where `from` stands would make a schema of a link or of a side of a merge.
        let own = self.lowering.resolver.index(from.document, None, &[]);
        let service = if path.is_empty() { own } else { self.service(own, path, &at)? };
        let root = self.lowering.resolver[service].root;
        let found = if self.lowering.resolver[service].rules.is::<Reschema>() {
            let pointers = [uri::decode(fragment), fragment.into()];
            pointers.iter().find_map(|pointer| self.descend(Term::Written(root), pointer))
        } else {
            self.lowering.resolver.locate(service, fragment).map(Term::Written)
        };
        let help = match found.map(|term| (term, self.located(term))) {
            Some((term, located)) if can_be_schema(located.json()) => return Ok(term),
            Some((_, located)) => format!("it names {}, not a schema", located.json().kind()),
            None => self.lowering.resolver.explain_miss(service, path, fragment),
        };
        Err(Unresolved::nowhere(text, &at, help))
    }

    /// The document that `path` names. `/name/1.0` leaves out what the services' `id`s start with.
    fn service(
        &mut self,
        from: ResourceId,
        path: &str,
        at: &Origin,
    ) -> Result<ResourceId, Unresolved> {
        let missed = match self.lowering.resolver.fetch(from, path, at) {
            Err(missed @ Unresolved::Dangling { .. }) if path.starts_with('/') => missed,
            outcome => return outcome,
        };
        let tree = self.lowering.resolver.tree(self.lowering.resolver[from].root.document);
        let sibling = match tree.root().get("id") {
            Some(_) => self.lowering.resolver.fetch(from, &format!("..{path}"), at).ok(),
            None => self.lowering.resolver.resource_ending_in(path),
        };
        sibling.ok_or(missed)
    }

    /// Follows a JSON Pointer in which `properties` may be left out.
    fn descend(&mut self, start: Term, pointer: &str) -> Option<Term> {
        let mut segments = pointer.split('/').filter(|_| pointer != "/").map(unescape);
        segments.next().is_none_or(|before| before.is_empty()).then_some(())?;
        segments.try_fold(start, |term, segment| {
            let located = self.located(term);
            if located.json().is_array() {
                return Some(Term::Written(located.at.with(located.json().step(&segment)?.id())));
            }
            let member = self.member(term, &segment);
            let leads_on = |it: &Term| {
                self.located(*it).json().is_object()
                    || matches!(&*segment, "allOf" | "anyOf" | "oneOf" | "items")
            };
            member.filter(leads_on).or_else(|| self.property(term, &segment)).or(member)
        })
    }

    /// The schema of a property.
    pub(super) fn property(&mut self, schema: Term, name: &str) -> Option<Term> {
        let table = self.member(schema, "properties")?;
        self.member(table, name)
    }
}
