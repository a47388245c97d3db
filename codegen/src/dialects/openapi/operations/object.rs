//! The objects of a description, in whichever file they are.

use std::rc::Rc;

use super::Operations;
use crate::diagnostic::{Problem, quoted};
use crate::load::{Data, Json, Tree};
use crate::lower::Lowering;
use crate::resolve::{Location, Resolver, Unresolved};

/// The longest chain of references that is followed.
pub(super) const MAX_REFERENCES: usize = 64;

/// What looking at one object counts for against the limits of a run, in bytes.
pub(super) const COST: usize = 64;

/// A value in a document. Unlike a [`Json`], it borrows nothing.
#[derive(Clone)]
pub(super) struct Object {
    tree: Rc<Tree>,
    pub(super) at: Location,
}

impl Object {
    pub(super) fn new(resolver: &Resolver, at: Location) -> Self {
        Self { tree: resolver.tree(at.document), at }
    }

    pub(super) fn json(&self) -> Json<'_> {
        self.tree.at(self.at.value)
    }

    fn with(&self, value: Json) -> Self {
        Self { tree: Rc::clone(&self.tree), at: self.at.with(value.id()) }
    }

    /// A member, unless it is `null`, as a key with nothing after it is in YAML.
    pub(super) fn get(&self, key: &str) -> Option<Self> {
        let member = self.json().get(key).filter(|it| !matches!(it.data(), Data::Null));
        member.map(|it| self.with(it))
    }

    pub(super) fn text(&self, key: &str) -> Option<&str> {
        self.json().get(key)?.as_str()
    }

    pub(super) fn flag(&self, key: &str) -> Option<bool> {
        self.json().get(key)?.as_bool()
    }

    /// A member that is text and says something.
    pub(super) fn prose(&self, key: &str) -> Option<String> {
        self.text(key).filter(|it| !it.trim().is_empty()).map(str::to_owned)
    }

    /// Its description, in a form that costs nothing to repeat.
    pub(super) fn shared_description(&self) -> Option<Rc<str>> {
        self.text("description").map(str::trim).filter(|text| !text.is_empty()).map(Rc::from)
    }

    /// The items of the array under `key`.
    pub(super) fn items(&self, key: &str) -> Vec<Self> {
        self.json().get(key).into_iter().flat_map(Json::items).map(|it| self.with(it)).collect()
    }

    /// The strings in the array under `key`.
    pub(super) fn texts(&self, key: &str) -> impl Iterator<Item = &str> {
        self.json().get(key).into_iter().flat_map(Json::items).filter_map(Json::as_str)
    }

    pub(super) fn members(&self) -> impl Iterator<Item = (&str, Self)> {
        self.json().members().map(|(key, it)| (key, self.with(it)))
    }

    /// The members of the object under `key`.
    pub(super) fn table(&self, key: &str) -> impl Iterator<Item = (&str, Self)> {
        let members = self.json().get(key).into_iter().flat_map(Json::members);
        members.map(|(key, it)| (key, self.with(it)))
    }

    pub(super) fn problem(&self, message: impl Into<String>) -> Problem {
        Problem::at(&self.json().origin(), message)
    }
}

/// An object that may have been given by a reference.
#[derive(Clone)]
pub(super) struct Followed {
    pub(super) target: Object,
    /// The objects with a `$ref` that led there, in order.
    references: Vec<Object>,
}

impl Followed {
    /// The references and then the target. What an earlier one says comes first.
    pub(super) fn layers(&self) -> impl Iterator<Item = &Object> {
        self.references.iter().chain([&self.target])
    }

    pub(super) fn description(&self) -> Option<String> {
        self.layers().find_map(|it| it.prose("description"))
    }

    /// Its name, if it is a component that several operations may share.
    pub(super) fn component(&self, resolver: &Resolver) -> Option<String> {
        self.references.first()?;
        let value = self.target.json();
        if value.parent().is_none() {
            return Some(resolver[self.target.at.document].stem());
        }
        let is_in_paths = value.ancestors().filter_map(Json::key).last() == Some("paths");
        value.key().filter(|_| !is_in_paths).map(str::to_owned)
    }
}

impl Operations<'_, '_> {
    /// As the function [`follow`].
    pub(super) fn follow(&mut self, start: Object, what: &str) -> Result<Followed, Problem> {
        follow(self.lowering, start, what)
    }
}

/// Follows `$ref`s until they lead to an object, or to `null` for an empty one. `what` says what it should be.
pub(super) fn follow(
    lowering: &mut Lowering,
    start: Object,
    what: &str,
) -> Result<Followed, Problem> {
    let mut target = start;
    let mut references = Vec::new();
    while let Some(reference) = target.get("$ref").filter(|it| it.json().as_str().is_some()) {
        if references.len() == MAX_REFERENCES {
            return Err(reference.problem("the references lead in a circle"));
        }
        let resolver = &mut lowering.resolver;
        let resource = resolver.index(target.at.document, None, &[]);
        let next = resolver.resolve(resource, reference.json()).map_err(|why| match why {
            Unresolved::Dangling { problem, tried } => {
                tried.iter().for_each(|path| resolver.sources.touch(path));
                *problem
            }
            Unresolved::Reported => {
                let text = quoted(reference.json().as_str().unwrap_or_default());
                reference.problem(format!("the file of {text} cannot be read"))
            }
        })?;
        references.push(std::mem::replace(&mut target, Object::new(resolver, next)));
    }
    if !lowering.charge(COST * (1 + references.len())) {
        return Err(target.problem("the description is too large"));
    } else if !matches!(target.json().data(), Data::Object | Data::Null) {
        return Err(
            target.problem(format!("{what} must be an object, not {}", target.json().kind()))
        );
    }
    Ok(Followed { target, references })
}
