//! What docs say where a schema has no description of its own.

use super::Emitter;
use super::docs::code;
use crate::graph::{Keyword, NodeId, Notes};
use crate::shape::{Shape, Shared, Step, Ty, TypeId};

/// The most uses of a shared type that its docs name.
const MAX_USES: usize = 4;

impl Emitter<'_, '_> {
    /// A sentence that says what a type is, or what holds it.
    pub(super) fn type_purpose(&self, id: TypeId) -> String {
        let def = &self.model[id];
        if !self.schemas.graph.edition.has_idiomatic_names() {
            return match def.shared_as {
                Some(_) => "A type that several parts of the schema share.".to_owned(),
                None => self.purpose(def.primary),
            };
        }
        let mut uses = Vec::new();
        match &def.shared_as {
            Some(Shared::Common(_)) => {}
            Some(Shared::Among(users)) => {
                for place in users.iter().filter_map(|user| self.place(*user)) {
                    if uses.len() <= MAX_USES && !uses.contains(&place) {
                        uses.push(place);
                    }
                }
            }
            None => match self.place(id).filter(|_| def.owner.is_none()) {
                Some(place) => uses.push(place),
                None => return self.purpose(def.owner.unwrap_or(def.primary)),
            },
        }
        let mut sentence = def.kinds.to_string();
        sentence[..1].make_ascii_uppercase();
        match &uses[..] {
            [] => sentence + ".",
            [only] => format!("The type of {only}."),
            [others @ .., last] if uses.len() <= MAX_USES => {
                format!("The type of {} and {last}.", others.join(", "))
            }
            [first @ .., _] => format!("The type of {} and more.", first.join(", ")),
        }
    }

    /// Words for where an inline type is used, such as "each item of `Order::lines`".
    fn place(&self, id: TypeId) -> Option<String> {
        let (mut words, mut inner) = (String::new(), id);
        loop {
            let Some((parent, step)) = &self.model[inner].parent else {
                let alias = self.names.aliases.get(&self.model[inner].primary);
                return alias.filter(|_| !words.is_empty()).map(|it| format!("{words}`{it}`"));
            };
            match step {
                Step::Item => words += "each item of ",
                Step::Entry => words += "each value of ",
                Step::Same | Step::Part(_) => {}
            }
            let holder = self.model.unaliased(*parent);
            let named = &self.names[holder];
            let holds = |ty: &Ty| {
                ty.leaf().generated().map(|it| self.model.unaliased(it))
                    == Some(self.model.unaliased(id))
            };
            let member = match (&self.model[holder].shape, step) {
                (Shape::Inline(_), _) => {
                    inner = *parent;
                    continue;
                }
                (Shape::Struct(it), Step::Part(key)) => {
                    it.fields.iter().position(|field| field.key == *key)
                }
                (Shape::Union(it), _) => {
                    words += if words.is_empty() { "the content of " } else { "" };
                    let position = it.variants.iter().position(|variant| holds(&variant.ty));
                    position.map(|at| at + it.constants.len())
                }
                (_, Step::Part(_)) => {
                    words += "a part of ";
                    None
                }
                (_, Step::Same) => {
                    words += "the content of ";
                    None
                }
                (_, Step::Item | Step::Entry) => None,
            };
            return Some(match member.and_then(|at| named.members.get(at)) {
                Some(member) => format!("{words}`{}::{member}`", named.name),
                None => format!("{words}`{}`", named.name),
            });
        }
    }

    /// A sentence that says what a schema is for, or else where it is written.
    pub(super) fn purpose(&self, node: NodeId) -> String {
        if let Some(purpose) = self.purposes.get(&node) {
            return purpose.clone();
        }
        match &*self.schemas[node].origin.pointer {
            _ if self.schemas[node].notes.identity => {
                "What identifies the resource in a request's path.".to_owned()
            }
            "" => "The root of the schema.".to_owned(),
            pointer => format!("The schema at {}.", code(&format!("#{pointer}"))),
        }
    }

    /// The notes for a value of type `ty`, which for a list may describe its items too.
    pub(super) fn notes_with_items(&self, about: &[NodeId], ty: &Ty) -> Notes {
        let mut notes = self.notes(about);
        if let Some(items) = self.item_description(about, ty, notes.description.is_some()) {
            let own = notes.description.take().map(|it| it + "\n\n").unwrap_or_default();
            notes.description = Some(format!("{own}Each item: {items}"));
        }
        notes
    }

    /// The description of a list's items, if the list has none or no type would show it.
    fn item_description(&self, about: &[NodeId], ty: &Ty, is_described: bool) -> Option<String> {
        let is_shown = ty.leaf().generated().is_some_and(|id| self.model.unaliased(id) == id);
        if !self.schemas.graph.edition.has_idiomatic_names() || is_described && is_shown {
            return None;
        }
        let sources = self.schemas.described_by(about);
        let mut keywords = sources.iter().flat_map(|node| &self.schemas[*node].keywords);
        let items = keywords.find_map(|keyword| match keyword {
            Keyword::Items(items) if items.prefix.is_empty() => items.rest,
            _ => None,
        })?;
        let description = self.schemas.documentation(&[items]).description?;
        // What goes beyond one paragraph is left to the item's type, if it has one.
        let end = description.find("\n\n").filter(|_| is_shown).unwrap_or(description.len());
        Some(description[..end].trim().to_owned()).filter(|it| !it.is_empty())
    }
}
