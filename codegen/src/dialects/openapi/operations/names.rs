//! The modules and names of operations, and of the schemas that are written in them.

use schemacast_runtime::Kinds;

use super::object::{Followed, Object};
use super::{Operation, Operations};
use crate::graph::{Keyword, Link, Module, ModuleId, NodeId, Notes, Place};
use crate::lower::title_key;

/// Where the type of an inline schema goes, and words to name it by.
#[derive(Clone)]
pub(super) struct Home {
    /// `None` for the module of its file.
    pub(super) module: Option<ModuleId>,
    pub(super) words: String,
}

impl Operations<'_, '_> {
    /// The module of an operation's first tag.
    pub(super) fn module_of(&mut self, operation: &Object) -> ModuleId {
        operation.texts("tags").next().map_or(self.home, |tag| self.module_named(tag))
    }

    /// The module for a tag. It is added when it is first asked for.
    pub(super) fn module_named(&mut self, tag: &str) -> ModuleId {
        let key = title_key(tag);
        if key.is_empty() {
            return self.home;
        }
        *self.modules.entry(key).or_insert_with(|| {
            let usual = || format!("The operations of {tag}, and their types.");
            let description = Some(self.tags.get(tag).cloned().unwrap_or_else(usual));
            let modules = &mut self.lowering.graph.modules;
            let words = [&modules[self.home.0 as usize].words[..], &[tag.to_owned()]].concat();
            let notes = Notes { description, ..Notes::default() };
            modules.push(Module {
                words,
                notes,
                description: Some(self.home),
                ..Module::default()
            });
            ModuleId(modules.len() as u32 - 1)
        })
    }

    /// Words to name an operation by: its id less its tag, or else its method and path.
    pub(super) fn title(&self, operation: &Operation, path: &str, module: ModuleId) -> String {
        let id = operation.object.text("operationId").filter(|it| !title_key(it).is_empty());
        let Some(id) = id else {
            let words = path.split(|c: char| !c.is_alphanumeric()).filter(|it| !it.is_empty());
            let words = Vec::from_iter(words).join(" ");
            let words = if words.is_empty() { "root" } else { &words };
            return format!("{} {words}", operation.method.to_ascii_lowercase());
        };
        let short = operation.object.texts("tags").next().and_then(|tag| without_prefix(id, tag));
        short.filter(|it| !self.lowering.has_title(module, it)).unwrap_or(id).to_owned()
    }

    /// The home of the schema in `holder`: that of a component, or else `link`'s. `noun` ends the name.
    pub(super) fn home(&self, holder: &Followed, link: &Link, qualifier: &str, noun: &str) -> Home {
        self.component_home(holder, noun).unwrap_or_else(|| {
            let words = [&link.title, qualifier, noun].into_iter().filter(|it| !it.is_empty());
            Home { module: Some(link.module), words: Vec::from_iter(words).join(" ") }
        })
    }

    /// The home of the schema in `holder`, if that is a component.
    pub(super) fn component_home(&self, holder: &Followed, noun: &str) -> Option<Home> {
        let name = holder.component(&self.lowering.resolver)?;
        let key = title_key(&name);
        let says_it = [noun, "request", "response"].iter().any(|it| key.ends_with(it));
        Some(Home { module: None, words: if says_it { name } else { format!("{name} {noun}") } })
    }

    /// The node of a schema that gets a type of its own. The first operation to use it names it.
    pub(super) fn inline(&mut self, schema: &Object, home: Home) -> NodeId {
        if !self.claim(schema, home.module) {
            return self.lowering.node(schema.at);
        }
        self.lowering.detached_node(schema.at, Place::Inline(home.words))
    }

    /// Puts a schema and all inside it in `module`, unless it has been placed already.
    pub(super) fn claim(&mut self, schema: &Object, module: Option<ModuleId>) -> bool {
        let is_new = self.placed.insert(schema.at);
        if let Some(module) = module.filter(|_| is_new) {
            self.lowering.modules.assign(schema.at, module);
        }
        is_new
    }

    /// A schema of these kinds, for `holder`, which has none that can be used.
    pub(super) fn implied(&mut self, holder: &Object, home: Home, kinds: Kinds) -> NodeId {
        let keywords = Vec::from_iter((kinds != Kinds::ANY).then_some(Keyword::Type(kinds)));
        let module = home.module.unwrap_or(self.home);
        self.lowering.implied_node_at(holder.at, module, Place::Inline(home.words), keywords)
    }
}

/// What follows the words of `tag` in `id`, if it starts with them and has another word.
fn without_prefix<'i>(id: &'i str, tag: &str) -> Option<&'i str> {
    let mut letters = id.char_indices().filter(|(_, c)| c.is_alphanumeric());
    let mut last = None;
    for wanted in tag.chars().filter(|c| c.is_alphanumeric()) {
        last = Some(letters.next().filter(|(_, c)| c.to_lowercase().eq(wanted.to_lowercase()))?);
    }
    let ((end, last), (start, first)) = (last?, letters.next()?);
    let rest = &id[start..];
    let starts_word = !last.is_uppercase() || rest.chars().nth(1).is_some_and(char::is_lowercase);
    let is_apart = start > end + last.len_utf8() || first.is_uppercase() && starts_word;
    (is_apart && first.is_alphabetic()).then_some(rest)
}

#[cfg(test)]
mod tests {
    use super::without_prefix;

    #[test]
    fn only_whole_words_are_a_prefix() {
        for (id, tag, rest) in [
            ("pets/list", "pets", Some("list")),
            ("Pets_List", "pets", Some("List")),
            ("petsList", "Pets", Some("List")),
            ("code-scanning.get-alert", "Code Scanning", Some("get-alert")),
            ("APIList", "api", Some("List")),
            ("listPets", "pets", None),
            ("petsList", "pet", None),
            ("PETS_LIST", "pet", None),
            ("pets", "pets", None),
            ("pets_2", "pets", None),
            ("pets", "", None),
        ] {
            assert_eq!(without_prefix(id, tag), rest, "{id}");
        }
    }
}
