//! Names the types: roots and definitions first, then titled types, then the rest by their place.

mod added;
mod definitions;

use foldhash::HashMap;
use schemacast_runtime::Kinds;

use super::name_path::{NamePath, is_generic};
use super::outline::own_name;
use super::shared::{SharedNames, Words};
use super::words::{last_word, respelled, title_name, type_name};
use super::{Named, Names, Side, is_declared, kept, requests};
use crate::diagnostic::Problems;
use crate::graph::{NodeId, Place};
use crate::options::Options;
use crate::options::edition::Edition;
use crate::shape::{Model, Schemas, Shape, Shared, Step, Subject, TypeId, type_label};

struct Namer<'n, 'a> {
    schemas: &'n Schemas<'a>,
    model: &'n Model,
    names: &'n mut Names,
    edition: Edition,
    /// The root that the user has named.
    root: Option<(NodeId, &'n str)>,
    /// Whether it is the turn of what only the additions of links need.
    is_adding: bool,
    /// The names of the roots and definitions that are not selected, but that additions need.
    set_aside: HashMap<NodeId, String>,
}

pub(super) fn run(
    names: &mut Names,
    schemas: &Schemas<'_>,
    model: &Model,
    options: &Options,
    problems: &mut Problems,
) {
    let root =
        schemas.graph.modules.first().and_then(|top| top.root).zip(options.root_name.as_deref());
    kept::types(names, schemas, model, root, problems);
    let mut namer = Namer {
        schemas,
        model,
        names,
        edition: schemas.edition,
        root,
        is_adding: false,
        set_aside: HashMap::default(),
    };
    namer.name_all();
    let links = &schemas.graph.links;
    if links.iter().any(|link| link.is_added() || !link.additions.is_empty()) {
        let withheld = namer.withhold_later_names(options);
        namer.is_adding = true;
        namer.name_all();
        withheld.iter().for_each(|(module, name)| namer.names.scope(*module).release(name));
    }
}

impl Namer<'_, '_> {
    /// Names what is added, or all else.
    fn name_all(&mut self) {
        let (schemas, is_adding) = (self.schemas, self.is_adding);
        let graph = schemas.graph;
        let is_late = |node: NodeId| {
            schemas.edition.puts_requests_first() && matches!(schemas[node].place, Place::Inline(_))
        };
        self.definitions(&|node| !is_late(node));
        if !is_adding {
            self.exports();
        }
        let links = (0..graph.links.len()).filter(|at| graph.links[*at].is_added() == is_adding);
        links.clone().for_each(|position| self.request(position));
        let unselected = graph.unselected.iter().flat_map(|unselected| &unselected.links);
        for link in unselected.filter(|link| link.is_added() == is_adding) {
            requests::request_name(link, self.names.scope(link.module), self.edition);
        }
        self.definitions(&is_late);
        for position in links {
            self.responses(position, Side::Success);
            self.responses(position, Side::Failure);
        }
        self.titled();
        self.placed();
    }

    fn has_turn(&self, id: TypeId) -> bool {
        self.model[id].is_added == self.is_adding
    }

    fn request(&mut self, position: usize) {
        let link = &self.schemas.graph.links[position];
        let locked = self.names.kept.names.get(&Subject::Request(position)).cloned();
        let scope = self.names.scope(link.module);
        let name = locked.unwrap_or_else(|| requests::request_name(link, scope, self.edition));
        self.names.links.push(Named { name, ..Named::default() });
    }

    fn responses(&mut self, position: usize, side: Side) {
        let link = &self.schemas.graph.links[position];
        if !requests::needs_enum(link, side, self.model) {
            return;
        }
        let locked = self.names.kept.names.get(&Subject::Responses(position, side)).cloned();
        let scope = self.names.scope(link.module);
        let name = locked.unwrap_or_else(|| requests::enum_name(link, side, scope, self.edition));
        self.names.responses.insert((position, side), Named { name, ..Named::default() });
    }

    /// The name that a root or definition asks for.
    fn own_name(&self, node: NodeId) -> String {
        if let Some((_, name)) = self.root.filter(|(root, _)| *root == node) {
            return name.to_owned();
        }
        own_name(&self.schemas[node], self.edition)
    }

    fn titled(&mut self) {
        let (schemas, model) = (self.schemas, self.model);
        let unnamed = model.named().filter(|id| self.names[*id].name.is_empty());
        let unnamed = unnamed.filter(|id| self.has_turn(*id) && is_declared(schemas, model, *id));
        let titled: Vec<_> = unnamed.filter_map(|id| Some((id, self.title(id)?))).collect();
        let mut counts: HashMap<_, usize> = HashMap::default();
        for (id, title) in &titled {
            *counts.entry((model[*id].module, title)).or_default() += 1;
        }
        for (id, title) in &titled {
            // A title that several types have tells none of them apart.
            let module = model[*id].module;
            let is_contested = counts[&(module, title)] > 1 && self.edition.has_idiomatic_names();
            if !is_contested && self.names.scope(module).take(title) {
                self.names[*id].name.clone_from(title);
            }
        }
    }

    /// The title of the type's schema, unless that is about a type that holds this one.
    fn title(&self, id: TypeId) -> Option<String> {
        let def = &self.model[id];
        match &def.shared_as {
            Some(Shared::Common(_)) => return None,
            Some(Shared::Among(users)) => {
                let title = self.title(*users.first()?);
                return title
                    .filter(|it| users.iter().all(|id| self.title(*id).as_ref() == Some(it)));
            }
            None => {}
        }
        let mut parent = def.parent.as_ref();
        while let Some((outer, step)) =
            parent.filter(|(outer, _)| self.model[*outer].primary == def.primary)
        {
            if *step != Step::Same || !matches!(self.model[*outer].shape, Shape::Inline(_)) {
                return None;
            }
            parent = self.model[*outer].parent.as_ref();
        }
        self.short_title(def.primary).filter(|_| !self.schemas.is_named(def.primary))
    }

    fn short_title(&self, node: NodeId) -> Option<String> {
        let name = title_name(&respelled(self.schemas.own_title(node)?, self.edition));
        // `mode` with the title "Mode" needs its parent's name, and a part of `allOf` is no type.
        let says_nothing = || {
            last_word(&name) == name && self.schemas.title_repeats_key(node)
                || self.schemas[node].origin.pointer.rsplit('/').nth(1) == Some("allOf")
        };
        (!(is_generic(&name) || self.edition.has_idiomatic_names() && says_nothing()))
            .then_some(name)
    }

    fn placed(&mut self) {
        let (schemas, model) = (self.schemas, self.model);
        // A shared type is named from the places of all its users, before their parts are named.
        let mut places = HashMap::default();
        if self.edition.shares_inline_types() {
            self.walk(|_, id, path| {
                if !is_declared(schemas, model, id) {
                    places.insert(id, Words { innermost: path.last(), all: path.whole() });
                }
                path
            });
        }
        let mut shared_paths = HashMap::default();
        self.walk(|namer, id, path| {
            if is_declared(schemas, model, id) {
                let is_inline = matches!(model[id].shape, Shape::Inline(_));
                if !is_inline && namer.names[id].name.is_empty() {
                    namer.claim(id, path.names(&namer.kind(id)));
                }
                let is_union = matches!(model[id].shape, Shape::Union(_));
                return if is_union { path.of_variants(&namer.names[id].name) } else { path };
            }
            let real = model.unaliased(id);
            let found = shared_paths.entry(real).or_insert_with(|| {
                if namer.names[real].name.is_empty() {
                    let kind = namer.kind(real);
                    let shared =
                        SharedNames { schemas, model, names: namer.names, places: &places };
                    let mut names = shared.candidates(real, &kind);
                    let is_by_place = names.is_empty();
                    names.extend(path.names(&kind));
                    namer.claim(real, names);
                    if is_by_place {
                        return path;
                    }
                }
                NamePath::of(&namer.names[real].name, namer.edition)
            });
            found.clone()
        });
    }

    fn claim(&mut self, id: TypeId, candidates: Vec<String>) {
        self.names[id].name = self.names.scope(self.model[id].module).claim(candidates);
    }

    /// Shows `visit` the path of each type, parents first. It returns the path for the type's parts.
    fn walk(&mut self, mut visit: impl FnMut(&mut Self, TypeId, NamePath) -> NamePath) {
        let mut is_parent = vec![false; self.model.defs.len()];
        for (parent, _) in self.model.defs.iter().flat_map(|def| &def.parent) {
            is_parent[parent.0 as usize] = true;
        }
        let mut paths: Vec<NamePath> = Vec::with_capacity(self.model.defs.len());
        for id in self.model.ids() {
            if self.model[id].is_added && !self.is_adding {
                paths.push(NamePath::default());
                continue;
            }
            let path = match self.names[id].name.as_str() {
                "" => self.path(id, &paths),
                name => self.start(self.model[id].owner, name),
            };
            let path = if self.has_turn(id) { visit(self, id, path) } else { path };
            // What is inside the object of "a name or an object" needs no word for the object.
            let is_of_one_type = |word: &str| matches!(word, "array" | "object");
            paths.push(match &self.model[id].parent {
                _ if !is_parent[id.0 as usize] => NamePath::default(),
                Some((parent, _)) if self.schemas[self.model[id].primary].notes.is_grouping => {
                    paths.get(parent.0 as usize).cloned().unwrap_or(path)
                }
                Some((parent, Step::Part(word)))
                    if is_of_one_type(word)
                        && self.model[id].owner.is_none()
                        && matches!(self.model[*parent].shape, Shape::Union(_))
                        && self.title(id).is_none() =>
                {
                    paths.get(parent.0 as usize).cloned().unwrap_or(path)
                }
                _ => path,
            });
        }
    }

    fn path(&self, id: TypeId, earlier: &[NamePath]) -> NamePath {
        let (def, model) = (&self.model[id], self.model);
        if let Some(Shared::Common(words)) = &def.shared_as {
            return NamePath::of(&type_name(words), self.edition);
        }
        let Some((parent, step)) = &def.parent else { return self.lexical(def.primary) };
        let is_inline = |id: TypeId| matches!(model[id].shape, Shape::Inline(_));
        // A type that several others share is named after where it is written.
        let primary = &self.schemas[def.primary];
        let is_elsewhere = match primary.place {
            Place::Property(_) | Place::Element => primary.parent != Some(model[*parent].primary),
            Place::Branch => false,
            _ => is_inline(id),
        };
        if !def.is_merged && is_elsewhere && def.primary != model[*parent].primary {
            return self.lexical(def.primary);
        }
        let outer = earlier
            .get(parent.0 as usize)
            .cloned()
            .unwrap_or_else(|| self.start(model[*parent].owner, &self.names[*parent].name));
        match step {
            Step::Same if !is_inline(*parent) => outer.then("value"),

            step => outer.step(step),
        }
    }

    /// The path through the document, from the nearest schema with a name.
    fn lexical(&self, start: NodeId) -> NamePath {
        let mut steps = Vec::new();
        let mut node = start;
        while let Some(parent) = self.schemas[node].parent.filter(|_| !self.schemas.is_named(node))
        {
            if let Some(title) = self
                .short_title(node)
                .filter(|_| node != start && self.schemas[node].place != Place::Branch)
            {
                return steps.iter().rev().fold(NamePath::of(&title, self.edition), NamePath::step);
            }
            match &self.schemas[node].place {
                Place::Property(key) => steps.push(Step::Part(key.clone())),
                Place::Element if self.schemas[node].origin.pointer.ends_with("tems") => {
                    steps.push(Step::Item)
                }
                Place::Element => steps.push(Step::Entry),
                _ => steps.extend(self.short_title(node).map(Step::Part)),
            }
            node = parent;
        }
        let given = self
            .names
            .of_node(self.model, node)
            .filter(|name| !name.is_empty() && self.has_own_type(node));
        let name = given.map_or_else(|| self.own_name(node), str::to_owned);
        steps.iter().rev().fold(self.start(Some(node), &name), NamePath::step)
    }

    fn has_own_type(&self, node: NodeId) -> bool {
        let def = self.model.types.get(&node).and_then(|ty| ty.non_null().generated());
        self.names.aliases.contains_key(&node)
            || def.is_some_and(|id| self.model[id].owner == Some(node))
    }

    /// The path that starts at a type's name.
    fn start(&self, owner: Option<NodeId>, name: &str) -> NamePath {
        match owner.map(|node| &self.schemas[node].place) {
            Some(Place::Root(stem)) => NamePath::of_root(name, stem, self.edition),
            _ => NamePath::of(name, self.edition),
        }
    }

    /// A word for the sort of type.
    fn kind(&self, id: TypeId) -> String {
        let def = &self.model[self.model.unaliased(id)];
        match &def.shape {
            Shape::Strings { .. } => "Enum".to_owned(),
            Shape::Union(_) => "Choice".to_owned(),
            Shape::Tuple(_) => "Tuple".to_owned(),
            Shape::Checked { .. } if def.kinds == Kinds::OBJECT => "Map".to_owned(),
            _ if def.kinds == Kinds::ARRAY => "List".to_owned(),
            _ => type_name(type_label(def.kinds)),
        }
    }
}
