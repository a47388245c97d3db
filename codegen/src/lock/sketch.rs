//! An API without its names: the form in which a lock and today's types are compared.

use super::{Entry, Key, Kind, Line, Section, type_pieces};

/// What stands between the JSON types, the tags or the patterns of one member.
pub(crate) const LIST_SEPARATOR: &str = " | ";

/// Types and requests, which refer to each other by position.
#[derive(Debug, Default)]
pub(crate) struct Sketch {
    pub(crate) nodes: Vec<Node>,
}

/// A type or a request.
#[derive(Debug, Default)]
pub(crate) struct Node {
    /// Set for a root, a definition or a request. Any other type is known by what holds it.
    pub(crate) anchor: Option<Anchor>,
    /// The place of its module.
    pub(crate) module: Option<String>,
    /// As [`Key::Near`].
    pub(crate) near: Option<String>,
    /// As [`Key::Nth`].
    pub(crate) nth: Option<String>,
    /// As [`Key::Any`].
    pub(crate) words: Option<String>,
    /// What a newtype holds, or an alias stands for.
    pub(crate) content: Held,
    /// Whether it is the very type that is its content.
    pub(crate) is_alias: bool,
    pub(crate) parts: Vec<Part>,
}

/// The place of what has a place of its own.
#[derive(Debug)]
pub(crate) struct Anchor {
    pub(crate) place: String,
    /// As [`Key::Id`].
    pub(crate) id: Option<String>,
}

/// A member of a type.
#[derive(Debug)]
pub(crate) struct Part {
    pub(crate) kind: Kind,
    pub(crate) place: Option<String>,
    pub(crate) marks: Marks,
    pub(crate) held: Held,
    pub(crate) is_removed: bool,
}

/// What tells a member from others at its place, in the order of [`Part::MARKS`].
pub(crate) type Marks = Vec<(Key, String)>;

/// The generated types within one Rust type.
#[derive(Debug, Default)]
pub(crate) struct Held {
    /// The keys of its maps, outermost first.
    pub(crate) keys: Vec<usize>,
    /// The type inside all collections.
    pub(crate) leaf: Option<usize>,
    /// How many collections are around that.
    pub(crate) depth: usize,
}

impl Node {
    pub(crate) fn id(&self) -> Option<&str> {
        self.anchor.as_ref()?.id.as_deref()
    }
}

impl Anchor {
    /// What stays when it moves: an operation's id, or a definition's key. Empty for a root.
    pub(super) fn label(&self) -> &str {
        self.id.as_deref().or(self.place.rsplit(['/', '#']).next()).unwrap_or_default()
    }
}

impl Part {
    const MARKS: [Key; 6] = [Key::Nth, Key::Ref, Key::Tag, Key::Title, Key::Rules, Key::Value];

    pub(super) fn mark(&self, key: Key) -> Option<&str> {
        self.marks.iter().find(|(own, _)| *own == key).map(|(_, text)| text.as_str())
    }
}

impl Held {
    pub(crate) fn all(&self) -> impl Iterator<Item = usize> {
        self.keys.iter().copied().chain(self.leaf)
    }

    fn of(line: &Line, section: &Section) -> Self {
        let mut held = Self::default();
        for piece in type_pieces(line.get(Key::Type).unwrap_or_default()) {
            if piece.starts_with(|first: char| first.is_alphabetic() || first == '_') {
                held.keys.extend(held.leaf);
                let is_type = |entry: &usize| section.entries()[*entry].line.kind != Kind::Module;
                held.leaf = section.position(piece).filter(is_type);
                let is_collection = matches!(
                    piece,
                    "Vec"
                        | "std::vec::Vec"
                        | "std::collections::BTreeMap"
                        | "schemacast::OrderedMap"
                );
                held.depth += usize::from(is_collection && held.leaf.is_none());
            } else {
                held.depth += piece.matches('[').count();
            }
        }
        held
    }
}

impl Sketch {
    /// It has a node for each entry, and a part for each member of a type.
    pub(crate) fn of(section: &Section) -> Self {
        Self { nodes: section.entries().iter().map(|entry| node(entry, section)).collect() }
    }

    /// The type that a node is, behind any aliases.
    pub(super) fn unaliased(&self, mut node: usize) -> usize {
        // A lock that was edited can have a circle of them.
        const LONGEST_CHAIN: usize = 4;
        for _ in 0..LONGEST_CHAIN {
            match &self.nodes[node] {
                Node {
                    is_alias: true, content: Held { leaf: Some(target), depth: 0, .. }, ..
                } => {
                    node = *target;
                }
                _ => break,
            }
        }
        node
    }
}

fn node(entry: &Entry, section: &Section) -> Node {
    let line = &entry.line;
    if matches!(line.kind, Kind::Module | Kind::Client) {
        return Node::default();
    }
    let detail = |key| line.get(key).map(str::to_owned);
    let is_homeless_and_removed = line.is_removed && line.get(Key::In).is_none();
    let parts = entry.members.iter().map(|member| Part {
        kind: member.kind,
        place: member.get(Key::At).map(str::to_owned),
        marks: member
            .details
            .iter()
            .filter(|(key, _)| Part::MARKS.contains(key))
            .cloned()
            .collect(),
        held: Held::of(member, section),
        is_removed: member.is_removed && !line.is_removed,
    });
    Node {
        anchor: detail(Key::At).map(|place| Anchor { place, id: detail(Key::Id) }),
        module: section.module_place(entry).map(str::to_owned),
        near: detail(Key::Near).or_else(|| detail(Key::First).filter(|_| is_homeless_and_removed)),
        nth: detail(Key::Nth),
        words: detail(Key::Any),
        content: Held::of(line, section),
        is_alias: matches!(line.kind, Kind::Alias | Kind::Reexport),
        parts: parts.collect(),
    }
}
