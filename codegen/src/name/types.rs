//! Names the types: roots and definitions first, then titled types, then the rest by their place.

use foldhash::HashMap;
use schemacast_runtime::Kinds;

use super::clashes::{Clash, Rival};
use super::name_path::{NamePath, is_generic};
use super::outline::own_name;
use super::shared::{SharedNames, Words};
use super::words::{abridged, last_word, respelled, title_name, type_name};
use super::{Named, Names, Side, is_declared, kept, requests};
use crate::diagnostic::Problems;
use crate::graph::{ModuleId, NodeId, Place};
use crate::options::edition::Edition;
use crate::shape::{Model, Schemas, Shape, Shared, Step, Subject, TypeId, type_label};

struct Namer<'n, 'a> {
    schemas: &'n Schemas<'a>,
    model: &'n Model,
    names: &'n mut Names,
    edition: Edition,
    /// The root that the user has named.
    root: Option<(NodeId, &'n str)>,
}

pub(super) fn run(
    names: &mut Names,
    schemas: &Schemas<'_>,
    model: &Model,
    root_name: Option<&str>,
    problems: &mut Problems,
) {
    let root = schemas.graph.modules.first().and_then(|top| top.root).zip(root_name);
    kept::types(names, schemas, model, root, problems);
    let mut namer = Namer { schemas, model, names, edition: schemas.edition, root };
    let is_late = |node: NodeId| {
        schemas.edition.puts_requests_first() && matches!(schemas[node].place, Place::Inline(_))
    };
    namer.definitions(&|node| !is_late(node));
    namer.exports();
    for position in 0..schemas.graph.links.len() {
        namer.request(position);
    }
    for link in schemas.graph.unselected.iter().flat_map(|it| &it.links) {
        requests::request_name(link, namer.names.scope(link.module), namer.edition);
    }
    namer.definitions(&is_late);
    for position in 0..schemas.graph.links.len() {
        namer.responses(position, Side::Success);
        namer.responses(position, Side::Failure);
    }
    namer.titled();
    namer.placed();
}

/// What stands for a root or definition: the type that it owns, or else an alias.
fn subject(node: NodeId, owned: Option<TypeId>) -> Subject {
    owned.map_or(Subject::Alias(node), Subject::Type)
}

impl Namer<'_, '_> {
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

    /// Names the roots, definitions and schemas of links whose turn it is.
    fn definitions(&mut self, is_due: &dyn Fn(NodeId) -> bool) {
        let (schemas, model) = (self.schemas, self.model);
        let owned = model.named().filter_map(|id| Some((model[id].owner?, Some(id))));
        // An alias is left out if the type that it stands for asks for the same name.
        let is_echo = |node: NodeId| {
            let owner = model.types[&node].generated().and_then(|id| model[id].owner);
            owner.is_some_and(|it| {
                schemas[it].module == schemas[node].module
                    && self.own_name(it) == self.own_name(node)
            })
        };
        let aliases =
            model.aliases.iter().filter(|node| !is_echo(**node)).map(|node| (*node, None));
        // What is not selected asks for its name too, unless that is the name of what it refers to.
        let unselected = schemas.graph.unselected.iter().flat_map(|it| &it.schemas);
        let absent = unselected.filter(|node| !model.types.contains_key(node)).filter(|node| {
            schemas.stands_for(**node).is_none_or(|it| self.own_name(it) != self.own_name(**node))
        });
        let all = owned.chain(aliases).chain(absent.map(|node| (*node, None)));
        let is_locked = |node, id| self.names.kept.names.contains_key(&subject(node, id));
        let mut all: Vec<_> =
            all.filter(|(node, id)| is_due(*node) && !is_locked(*node, *id)).collect();
        all.sort_by_cached_key(|(node, id)| {
            let it = &schemas[*node];
            let is_root = schemas.graph.modules[it.module.0 as usize].root == Some(*node);
            let depth = it.origin.pointer.matches('/').count();
            let is_absent = !model.types.contains_key(node);
            (
                !is_root,
                matches!(it.place, Place::Inline(_)),
                depth,
                id.is_none() && (!is_absent || schemas.stands_for(*node).is_some()),
                it.origin.file,
                it.origin.offset,
            )
        });
        // Those that can have their own name get it before any clash is settled.
        let mut winners = HashMap::default();
        all.retain(|(node, id)| {
            let name = self.own_name(*node);
            let is_given = self.root.is_some_and(|(root, _)| root == *node);
            let scope = self.names.scope(schemas[*node].module);
            let is_free = if is_given { scope.take_for_user(&name) } else { scope.take(&name) };
            if is_free {
                winners.insert((schemas[*node].module, name.clone()), (*node, *id));
                self.give(*node, *id, name);
            }
            !is_free
        });
        for (node, id) in all {
            let (name, module) = (self.own_name(node), schemas[node].module);
            let around = match schemas[node].parent {
                Some(parent) if !matches!(schemas[parent].place, Place::Root(_)) => {
                    self.lexical(parent)
                }
                _ => self.table(node),
            };
            let kind = id.map_or("Alias".to_owned(), |id| self.kind(id));
            let is_of_prelude = self.names.scope(module).avoids(&name);
            let around =
                if is_of_prelude && around.last().is_empty() { self.context(node) } else { around };
            let candidates = self
                .short_title(node)
                .into_iter()
                .chain(around.then(&name).names(&kind))
                .filter(|it| *it != name);
            let other_name = self.names.scope(module).claim(candidates.collect::<Vec<_>>());
            self.give(node, id, other_name);
            if let Some(winner) = winners.get(&(module, name)) {
                self.note_clash([*winner, (node, id)]);
            }
        }
    }

    /// Notes two definitions of one table, between which only their order has decided.
    fn note_clash(&mut self, rivals: [(NodeId, Option<TypeId>); 2]) {
        let [first, second] = rivals.map(|(node, _)| &self.schemas[node].origin);
        let table = |pointer: &str| pointer.rfind('/').map(|end| pointer[..end].to_owned());
        let rivals = rivals.map(|(node, id)| {
            let Place::Definition(key) = &self.schemas[node].place else { return None };
            let subject = subject(node, id);
            let name = self.names.of_subject(subject)?.to_owned();
            Some(Rival { subject, member: None, text: key.clone(), name })
        });
        if let [Some(winner), Some(loser)] = rivals
            && first.file == second.file
            && table(&first.pointer) == table(&second.pointer)
        {
            self.names.clashes.push(Clash { origin: second.clone(), rivals: [winner, loser] });
        }
    }

    /// The name of the nearest root or module around a root or definition that says something.
    fn context(&self, node: NodeId) -> NamePath {
        let (name, modules) = (self.own_name(node), &self.names.modules);
        let around =
            std::iter::successors(Some(self.schemas[node].module), |id| modules[*id].parent);
        let mut words = around.flat_map(|id| {
            let root = self.schemas.graph.modules.get(id.0 as usize).and_then(|it| it.root);
            let root = root.map(|it| abridged(&self.own_name(it), self.stem(it), self.edition));
            let module = Some(&modules[id].name).filter(|it| !it.is_empty());
            root.into_iter().chain(module.map(|it| type_name(it)))
        });
        let found = words.find(|it| *it != name && !matches!(&**it, "Index" | "Root" | "Schema"));
        found.map_or(NamePath::empty(self.edition), |it| NamePath::of(&it, self.edition))
    }

    /// The stem of a root's file.
    fn stem(&self, node: NodeId) -> &str {
        if let Place::Root(stem) = &self.schemas[node].place { stem } else { "" }
    }

    /// The key of the nearest object around a definition that is no usual table of them.
    fn table(&self, node: NodeId) -> NamePath {
        let mut keys = self.schemas[node].origin.pointer.rsplit('/').skip(1);
        let key = keys
            .find(|key| !matches!(*key, "" | "components" | "definitions" | "$defs" | "schemas"));
        key.into_iter().fold(NamePath::empty(self.edition), NamePath::then)
    }

    fn give(&mut self, node: NodeId, id: Option<TypeId>, name: String) {
        match id {
            Some(id) => self.names[id].name = name,
            None if !self.model.types.contains_key(&node) => {}
            None => drop(self.names.aliases.insert(node, name)),
        }
    }

    /// The name that a root or definition asks for.
    fn own_name(&self, node: NodeId) -> String {
        if let Some((_, name)) = self.root.filter(|(root, _)| *root == node) {
            return name.to_owned();
        }
        own_name(&self.schemas[node], self.edition)
    }

    fn exports(&mut self) {
        let modules = || (0..).map(ModuleId).zip(&self.schemas.graph.modules);
        for (id, module) in modules() {
            for node in &module.exports {
                self.export(id, self.schemas[*node].module, *node);
            }
        }
        for (id, module) in modules().filter(|(_, module)| module.exports_root) {
            if let Some(root) = module.root {
                self.export(ModuleId::TOP, id, root);
            }
        }
    }

    /// Has `module` re-export a root or definition of `source`, if its name is free.
    fn export(&mut self, module: ModuleId, source: ModuleId, node: NodeId) {
        let Some(name) = self.names.of_node(self.model, node).map(str::to_owned) else { return };
        if kept::may_export(self.names, self.model, module, &name, node)
            && !self.names.scope(module).avoids(&name)
            && self.names.scope(module).take_for_user(&name)
        {
            self.names.exports.entry(module).or_default().push((source, node));
        }
    }

    fn titled(&mut self) {
        let (schemas, model) = (self.schemas, self.model);
        let unnamed = model.named().filter(|id| self.names[*id].name.is_empty());
        let unnamed = unnamed.filter(|id| is_declared(schemas, model, *id));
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
            let path = match self.names[id].name.as_str() {
                "" => self.path(id, &paths),
                name => self.start(self.model[id].owner, name),
            };
            let path = visit(self, id, path);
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
