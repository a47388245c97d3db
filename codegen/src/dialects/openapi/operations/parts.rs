//! Searches the parts of a schema that is not lowered yet.
//!
//! The *parts* of a schema are itself and the schemas that apply to the same value, through `$ref`,
//! `allOf`, `oneOf` and `anyOf`. They may form a cycle, as when a parent lists its children.

use std::rc::Rc;

use foldhash::{HashMap, HashSet};

use super::Operations;
use super::object::{COST, Object};
use super::schemas::Test;
use crate::resolve::Location;

/// A reason to visit schemas. Each walk visits a schema once, however many operations use it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Walk {
    Test(Test),
    /// For the schemas of their properties.
    Members(Pass),
    /// For the schemas of their items.
    Items(Pass),
    /// To make files of the binary ones.
    Files,
}

/// Any media type of a body may be searched for files, but only a chosen one gets them.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Pass {
    FindFiles,
    MakeFiles,
}

impl Operations<'_, '_> {
    /// Whether some part of `schema` passes `test`.
    pub(super) fn any_part(&mut self, schema: &Object, test: Test) -> bool {
        let mut passing = Vec::new();
        let mut wholes: HashMap<Location, Vec<Location>> = HashMap::default();
        for whole in self.unvisited_parts(vec![schema.clone()], Walk::Test(test)) {
            let parts = self.direct_parts(&whole);
            if self.passes(&whole, test)
                || parts.iter().any(|part| self.cache.passed.contains(&(part.at, test)))
            {
                passing.push(whole.at);
            }
            for part in parts.iter() {
                wholes.entry(part.at).or_default().push(whole.at);
            }
        }
        while let Some(part) = passing.pop() {
            self.cache.passed.insert((part, test));
            passing.extend(wholes.remove(&part).unwrap_or_default());
        }
        self.cache.passed.contains(&(schema.at, test))
    }

    /// The parts of these schemas, nearest first.
    pub(super) fn all_parts(&mut self, schemas: Vec<Object>) -> Vec<Object> {
        let parts = self.search(schemas, &mut HashSet::default());
        if self.lowering.charge(COST * parts.len()) { parts } else { Vec::new() }
    }

    /// The parts of these schemas that `walk` has not visited before, nearest first.
    pub(super) fn unvisited_parts(&mut self, schemas: Vec<Object>, walk: Walk) -> Vec<Object> {
        let mut visited = self.cache.visited.remove(&walk).unwrap_or_default();
        let parts = self.search(schemas, &mut visited);
        self.cache.visited.insert(walk, visited);
        parts
    }

    /// A search by breadth. It stops early once the run is over its limits, which is an error.
    fn search(&mut self, mut found: Vec<Object>, visited: &mut HashSet<Location>) -> Vec<Object> {
        found.retain(|schema| visited.insert(schema.at));
        let mut next = 0;
        while let Some(schema) = found.get(next).filter(|_| self.lowering.charge(0)) {
            let parts = self.direct_parts(schema);
            found.extend(parts.iter().filter(|part| visited.insert(part.at)).cloned());
            next += 1;
        }
        found
    }

    /// The target of a schema's `$ref`, and then the schemas in its combinators.
    pub(super) fn direct_parts(&mut self, schema: &Object) -> Rc<[Object]> {
        if let Some(known) = self.cache.direct_parts.get(&schema.at) {
            return Rc::clone(known);
        }
        self.lowering.charge(COST);
        let branches = ["allOf", "oneOf", "anyOf"].into_iter().flat_map(|key| schema.items(key));
        let parts: Rc<[Object]> = self.target(schema).into_iter().chain(branches).collect();
        self.cache.direct_parts.insert(schema.at, Rc::clone(&parts));
        parts
    }

    /// A reference that leads nowhere is reported when the schema is lowered.
    fn target(&mut self, schema: &Object) -> Option<Object> {
        let reference = schema.json().get("$ref").filter(|value| value.as_str().is_some())?;
        let resolver = &mut self.lowering.resolver;
        let resource = resolver.nesting(schema.at).resource;
        let Ok(target) = resolver.resolve(resource, reference) else {
            self.cache.resources_at_miss.get_or_insert(resolver.resource_count());
            return None;
        };
        Some(Object::new(resolver, target))
    }
}
