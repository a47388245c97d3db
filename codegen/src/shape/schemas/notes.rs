//! Gathers what schemas say about a value, through references.

use super::Schemas;
use crate::graph::{Keyword, NodeId, Notes, Place};
use crate::shape::is_short;

/// More schemas than this for one value add nothing that a reader wants.
const MAX_SOURCES: usize = 16;

impl Schemas<'_> {
    /// `nodes` and the schemas that they merely stand for, outermost first.
    pub(crate) fn described_by(&self, nodes: &[NodeId]) -> Vec<NodeId> {
        let mut all = Vec::new();
        for node in nodes {
            let mut next = Some(*node);
            while let Some(node) = next.filter(|it| all.len() < MAX_SOURCES && !all.contains(it)) {
                all.push(node);
                next = self.stands_for(node);
            }
        }
        all
    }

    /// The one schema that `id` refers to or makes nullable, if it adds no properties to it.
    pub(crate) fn stands_for(&self, id: NodeId) -> Option<NodeId> {
        let is_null =
            |id: NodeId| self[id].keywords == [Keyword::Type(schemacast_runtime::Kinds::NULL)];
        let (mut count, mut last) = (0, None);
        let mut add = |inner: &NodeId| (count, last) = (count + 1, Some(*inner));
        for keyword in &self[id].keywords {
            match keyword {
                Keyword::Ref(target) => add(target),
                Keyword::AllOf(all) => {
                    all.iter().filter(|it| !self[**it].keywords.is_empty()).for_each(&mut add)
                }
                Keyword::AnyOf(all) | Keyword::OneOf(all) => {
                    // A second one settles it, however long the union is.
                    all.iter().filter(|branch| !is_null(**branch)).take(2).for_each(&mut add)
                }
                Keyword::Properties(_) if self[id].notes.selects_by_tag => {}
                Keyword::Properties(it) if !it.named.is_empty() => return None,
                _ => {}
            }
        }
        last.filter(|_| count == 1)
    }

    /// Whether the property that `nodes` apply to is transient. What they refer to has no say.
    pub(crate) fn is_transient(&self, nodes: &[NodeId]) -> bool {
        nodes.iter().any(|node| self[*node].notes.transient)
    }

    /// Whether `new` and `Default` must take account of a struct's residual rules.
    pub(crate) fn binds_constructors(&self, residual: NodeId) -> bool {
        !self[residual].keywords.iter().all(|keyword| {
            matches!(keyword, Keyword::Dependency(dependency)
                if dependency.schema.is_some_and(|rule| self[rule].notes.spares_constructors))
        })
    }

    /// A schema's title, if it is short and the other branches of its union do not have it too.
    pub(crate) fn own_title(&self, id: NodeId) -> Option<&str> {
        let title = self[id].notes.title.as_deref().filter(|title| is_short(title))?;
        let keywords = self[id].parent.iter().flat_map(|parent| &self[*parent].keywords);
        let unions = keywords.filter_map(|it| match it {
            Keyword::AnyOf(all) | Keyword::OneOf(all) if self[id].place == Place::Branch => {
                Some(all)
            }
            _ => None,
        });
        let mut others = unions.flatten().take(MAX_SOURCES).filter(|other| **other != id);
        others.all(|other| self[*other].notes.title.as_deref() != Some(title)).then_some(title)
    }

    /// Whether the title of a property's schema, or of its items, is only the property's name in other letters.
    pub(crate) fn title_repeats_key(&self, id: NodeId) -> bool {
        fn letters(text: &str) -> impl Iterator<Item = char> {
            text.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase)
        }
        let property = self[id].parent.filter(|_| self[id].place == Place::Element).unwrap_or(id);
        let Place::Property(key) = &self[property].place else { return false };
        self[id].notes.title.as_deref().is_some_and(|title| letters(title).eq(letters(key)))
    }

    /// [`Self::notes`] for a reader: a schema with no description has those of its inline `allOf`
    /// parts. Their titles are often headings, and are left out.
    pub(crate) fn documentation(&self, nodes: &[NodeId]) -> Notes {
        let mut notes = self.notes(nodes);
        let sources = self.described_by(nodes);
        let undescribed = sources.iter().take_while(|it| self[**it].notes.description.is_none());
        let mut title = None;
        for node in undescribed {
            title = title.or(self[*node].notes.title.as_ref());
            let descriptions = self.part_descriptions(*node);
            // A part that the schema stands for has been heard already.
            if !descriptions.is_empty() && notes.description.as_slice() != descriptions {
                notes.description = Some(descriptions.join("\n\n"));
                notes.title = title.cloned();
                break;
            }
        }
        notes
    }

    /// The descriptions that are written in a schema's `allOf`, in order, each once.
    fn part_descriptions(&self, id: NodeId) -> Vec<&str> {
        let (mut found, mut pending) = (Vec::new(), vec![id]);
        for _ in 0..MAX_SOURCES {
            let Some(node) = pending.pop() else { break };
            match self[node].notes.description.as_deref() {
                Some(text) if found.contains(&text) => {}
                Some(text) => found.push(text),
                None => {
                    for keyword in &self[node].keywords {
                        if let Keyword::AllOf(parts) = keyword {
                            let is_inline = |part: &&NodeId| self[**part].parent == Some(node);
                            pending.extend(parts.iter().rev().filter(is_inline));
                        }
                    }
                }
            }
        }
        found
    }

    /// What `nodes` say, the outermost having the last word.
    pub(crate) fn notes(&self, nodes: &[NodeId]) -> Notes {
        let mut notes = Notes { transient: self.is_transient(nodes), ..Notes::default() };
        for node in self.described_by(nodes) {
            let more = &self[node].notes;
            if notes.title.is_none() && notes.description.is_none() {
                notes.title.clone_from(&more.title);
            }
            notes.description = notes.description.or_else(|| more.description.clone());
            notes.default = notes.default.or_else(|| more.default.clone());
            notes.format = notes.format.or_else(|| more.format.clone());
            if notes.examples.is_empty() {
                notes.examples.clone_from(&more.examples);
            }
            if notes.remarks.is_empty() {
                notes.remarks.clone_from(&more.remarks);
            }
            notes.unchecked_rules.extend_from_slice(&more.unchecked_rules);
            notes.deprecated |= more.deprecated;
            notes.read_only |= more.read_only;
            notes.write_only |= more.write_only;
            notes.identity |= more.identity;
        }
        notes
    }
}
