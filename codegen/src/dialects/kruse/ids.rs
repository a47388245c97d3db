//! Knows what each `$id` names, and so what `$idref` and `basis` lead to.

use std::collections::{BTreeMap, VecDeque};
use std::rc::Rc;

use super::detect::{evidence, may_be_kruse};
use super::{Kruse, schemas, text};
use crate::diagnostic::{Problem, nearest, quoted};
use crate::graph::MAX_IN_PLACE_DEPTH;
use crate::load::{Json, Tree};
use crate::resolve::{Cause, DocumentId, Location, Resolver, Rules, Unresolved};

/// The objects that have an `$id`, in all documents of this dialect.
#[derive(Default)]
pub(super) struct Ids(BTreeMap<String, Location>);

/// A schema whose attributes count for another, and its document.
pub(super) type Layer = (Location, Rc<Tree>);

impl Ids {
    /// Finds the ids of the inputs and of the files that they lead to, and reports dangling ones.
    pub(super) fn gather(resolver: &mut Resolver, inputs: &[DocumentId]) -> Self {
        let mut ids = Self::default();
        let mut references = VecDeque::new();
        let mut scanned = of_this_dialect(resolver, inputs);
        scanned.iter().for_each(|document| ids.scan(resolver, *document, &mut references));

        let mut missed = Vec::new();
        while let Some(at) = references.pop_front() {
            let tree = resolver.tree(at.document);
            let reference = tree.at(at.value);
            let id = reference.as_str().unwrap_or("");
            if ids.0.contains_key(id) || resolver.has_too_many_errors() {
                continue;
            }
            let from = resolver.index(at.document, None, &[]);
            match resolver.fetch(from, id, &reference.origin()) {
                Ok(found) if found != from => {
                    let root = resolver[found].root;
                    if resolver[found].rules.is::<Kruse>() && !scanned.contains(&root.document) {
                        scanned.push(root.document);
                        ids.scan(resolver, root.document, &mut references);
                    }
                    // A file may also go by the name that it is found under.
                    let own = text(resolver[root.document].tree.root(), "$id");
                    if own.is_none() || !resolver[found].rules.is::<Kruse>() {
                        ids.0.entry(id.to_owned()).or_insert(root);
                    }
                    missed.push((at, Vec::new()));
                }
                Err(Unresolved::Reported) => {}
                Err(Unresolved::Dangling { tried, .. }) => missed.push((at, tried)),
                Ok(_) => missed.push((at, Vec::new())),
            }
        }
        for (at, tried) in missed {
            tried.iter().for_each(|path| resolver.sources.touch(path));
            ids.check(resolver, at);
        }
        ids
    }

    fn scan(
        &mut self,
        resolver: &mut Resolver,
        document: DocumentId,
        references: &mut VecDeque<Location>,
    ) {
        let tree = resolver.tree(document);
        let at = |value: Json| document.root().with(value.id());
        let objects = schemas(tree.root())
            .flat_map(|it| [Some(it), it.get("properties"), it.get("description")]);
        for object in objects.flatten() {
            references.extend(object.get("$idref").filter(|it| it.as_str().is_some()).map(at));
            let Some(id) = text(object, "$id") else { continue };
            let first = *self.0.entry(id.to_owned()).or_insert(at(object));
            let other = resolver.tree(first.document);
            let other = other.at(first.value);
            if first != at(object) && other.fingerprint() != object.fingerprint() {
                let message = format!("the `$id` {} names two different objects", quoted(id));
                let name = resolver[first.document].name.to_string_lossy();
                let help = format!(
                    "the other is {}",
                    quoted(&format!("{name}#{}", other.origin().pointer))
                );
                resolver.error(
                    Problem::at(&object.get("$id").unwrap_or(object).origin(), message).help(help),
                );
            }
        }
    }

    /// Reports the `$idref` at `at` if it dangles.
    fn check(&self, resolver: &mut Resolver, at: Location) {
        let tree = resolver.tree(at.document);
        let reference = tree.at(at.value);
        let Some(id) = reference.as_str().filter(|id| !self.0.contains_key(*id)) else { return };
        let may_compare = resolver.may_compare(self.0.len());
        let help = match nearest(id, self.0.keys().take_while(|_| may_compare).map(String::as_str))
        {
            Some(meant) => format!("did you mean {}?", quoted(meant)),
            None => "name the file that has it as an input, or pass `--map ID=PATH`".to_owned(),
        };
        let message = format!("no schema has the `$id` {}", quoted(id));
        let problem = Problem::at(&reference.origin(), message).help(help);
        resolver.note_cause(&problem, Cause::Same(problem.message.clone()));
        resolver.error(problem);
    }

    /// What the `$idref` of an object names, if it has one that does not dangle.
    pub(super) fn target(&self, object: Json) -> Option<Location> {
        self.0.get(text(object, "$idref")?).copied()
    }

    /// The object at `at`, then what its `$idref` or its `basis` leads to, and so on. `None` if the
    /// chain is broken, which is reported.
    pub(super) fn layers(
        &self,
        resolver: &mut Resolver,
        start: Location,
        follows_basis: bool,
    ) -> Option<Vec<Layer>> {
        let (mut layers, mut at) = (Vec::new(), start);
        let mut last_basis = None;
        let (place, message, help) = loop {
            let tree = resolver.tree(at.document);
            layers.push((at, Rc::clone(&tree)));
            let object = tree.at(at.value);
            let basis = object.get("basis").filter(|it| it.is_object() && follows_basis);
            at = match (text(object, "$idref"), basis) {
                (Some(_), _) => self.target(object)?,
                (None, Some(basis)) => *last_basis.insert(at.with(basis.id())),
                (None, None) => return Some(layers),
            };
            if !resolver.rules_at(at.document.root()).is::<Kruse>() {
                let Some(basis) = last_basis else { return Some(layers) };
                break (
                    basis,
                    "this `basis` is of another dialect".to_owned(),
                    "only attributes are inherited",
                );
            }
            if let Some(first) = layers.iter().position(|(seen, _)| *seen == at) {
                // One place for a loop, wherever it is entered.
                let place = layers[first..].iter().map(|(at, _)| *at).min()?;
                let key = |(at, tree): &Layer| tree.at(at.value).key() == Some("basis");
                let kind = if layers[first..].iter().any(key) { "basis" } else { "$idref" };
                let message = format!("`{kind}` loop: this leads back to itself");
                break (
                    place,
                    message,
                    "a schema can refer to itself only inside a property or an item",
                );
            }
            if layers.len() == MAX_IN_PLACE_DEPTH {
                let message = format!(
                    "the chain of `basis` and `$idref` is longer than the limit of {MAX_IN_PLACE_DEPTH}"
                );
                break (start, message, "refer to the end of the chain directly");
            }
        };
        let origin = resolver.tree(place.document).at(place.value).origin();
        resolver.error(Problem::at(&origin, message).help(help));
        None
    }
}

/// The inputs of this dialect. If one plainly is, so are the others that could be.
fn of_this_dialect(resolver: &mut Resolver, inputs: &[DocumentId]) -> Vec<DocumentId> {
    let is_chosen = resolver.chosen.is_some_and(Rules::is::<Kruse>);
    let is_plain = |document: &DocumentId| {
        let root = resolver[*document].tree.root();
        match root.get("$schema") {
            Some(declared) => declared.get("$idref").is_some(),
            None => is_chosen || resolver.chosen.is_none() && evidence(root).is_some(),
        }
    };
    let Some(first) = inputs.iter().copied().find(is_plain) else { return Vec::new() };
    let rules = resolver.rules_at(first.root());
    let mut documents = inputs.to_vec();
    documents.retain(|document| {
        let root = resolver[*document].tree.root();
        let is_declared = root.get("$schema").is_some_and(|it| it.get("$idref").is_some());
        let may_follow = resolver.chosen.is_none() && may_be_kruse(root);
        (is_chosen || is_declared || may_follow) && {
            let resource = resolver.index(*document, Some(rules), &[]);
            resolver[resource].rules.is::<Kruse>()
        }
    });
    documents
}
