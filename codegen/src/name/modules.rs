//! Names the modules, and arranges them in a tree.

use foldhash::{HashMap, HashSet};

use super::Scope;
use super::words::{field_name, respelled};
use crate::graph::{Graph, ModuleId};
use crate::lock::{Entry, Key, Kind, Line, Section};
use crate::options::edition::Edition;

/// The name of the module that holds the builders of its parent's types.
const BUILDERS: &str = "builder";

/// The modules of the graph, at their own ids, and then those for folders and builders.
#[derive(Default)]
pub(crate) struct Modules(Vec<Module>);

#[derive(Default)]
pub(crate) struct Module {
    /// Empty for the top module.
    pub(crate) name: String,
    /// What a lock knows it by. One that holds only builders or locked names has none.
    pub(super) place: Option<String>,
    pub(crate) parent: Option<ModuleId>,
    /// The modules inside it, other than `builders`.
    pub(crate) children: Vec<ModuleId>,
    pub(crate) builders: Option<ModuleId>,
    /// The names of its types.
    pub(super) scope: Scope,
}

impl Modules {
    pub(super) fn new(graph: &Graph, edition: Edition) -> Self {
        let mut modules = Self::default();
        for module in &graph.modules {
            let id = modules.add(Scope::of_types(edition));
            modules[id].place = Some(module.place());
        }
        if edition.has_nested_modules() {
            modules.nest(graph, edition)
        } else {
            modules.line_up(graph)
        }
        modules
    }

    /// Makes all modules children of the top one. The names of folders only settle clashes.
    fn line_up(&mut self, graph: &Graph) {
        let mut scope = Scope::without(["generated", "rt"]);
        for (id, module) in (0..).map(ModuleId).zip(&graph.modules).skip(1) {
            let words = &module.words;
            let tails = (0..words.len()).rev().map(|start| field_name(&words[start..].join(" ")));
            let marked = words.last().map(|last| field_name(&format!("{last} schema")));
            self.attach(id, ModuleId::TOP, scope.claim(tails.chain(marked)));
        }
    }

    /// Makes a module of each folder. A file with the name of a folder shares that module.
    fn nest(&mut self, graph: &Graph, edition: Edition) {
        let mut by_path: HashMap<&[String], ModuleId> = HashMap::default();
        let mut places = Vec::new();
        let ids = (0..).map(ModuleId);
        for (id, module) in ids.zip(&graph.modules) {
            by_path.entry(&module.words).or_insert(id);
            places.push((id, &module.words[..]));
        }
        let mut scopes: HashMap<ModuleId, Scope> = HashMap::default();
        // The list grows by the folders that it meets.
        let mut at = 1;
        while let Some((id, path)) = places.get(at).copied() {
            at += 1;
            let (word, folder) = path.split_last().map_or(("", path), |(it, rest)| (it, rest));
            let parent = *by_path.entry(folder).or_insert_with(|| {
                let id = self.add(Scope::of_types(edition));
                self[id].place = Some(folder.join("/"));
                places.push((id, folder));
                id
            });
            let reserved = || Scope::without(["generated", "rt", BUILDERS]);
            let word = respelled(word, edition);
            let marker = if (id.0 as usize) < graph.modules.len() { "schema" } else { "schemas" };
            let names = [field_name(&word), field_name(&format!("{word} {marker}"))];
            self.attach(id, parent, scopes.entry(parent).or_insert_with(reserved).claim(names));
        }
    }

    fn add(&mut self, scope: Scope) -> ModuleId {
        self.0.push(Module { scope, ..Module::default() });
        ModuleId(self.0.len() as u32 - 1)
    }

    fn attach(&mut self, id: ModuleId, parent: ModuleId, name: String) {
        (self[id].name, self[id].parent) = (name, Some(parent));
        self[parent].children.push(id);
    }

    /// The module for the builders of a module's types. It is added when it is first asked for.
    pub(super) fn of_builders(&mut self, parent: ModuleId, edition: Edition) -> ModuleId {
        if !edition.has_builder_modules() {
            return parent;
        }
        self[parent].builders.unwrap_or_else(|| {
            let id = self.add(Scope::default());
            (self[id].name, self[id].parent) = (BUILDERS.to_owned(), Some(parent));
            *self[parent].builders.insert(id)
        })
    }

    /// Gives modules their locked names, and keeps the locked names in them from newcomers.
    pub(super) fn keep(&mut self, section: &Section) {
        self.keep_own_names(section);
        let modules = self.by_path();
        for Entry { line, .. } in section.entries() {
            let (path, name) = line.split_path();
            if let Some(module) = modules.get(path).filter(|_| line.kind != Kind::Module) {
                self[*module].scope.reserve([name, line.generated_name()]);
            }
        }
    }

    fn keep_own_names(&mut self, section: &Section) {
        let mut locked: HashMap<String, Vec<&Line>> = HashMap::default();
        for Entry { line, .. } in section.entries() {
            if let (Kind::Module, Some(place)) = (line.kind, line.get(Key::At)) {
                locked.entry(place.to_owned()).or_default().push(line);
            }
        }
        let mut pending = vec![ModuleId::TOP];
        while let Some(parent) = pending.pop() {
            let path = self.own_path(parent);
            let mut scope = Scope::default();
            let mut newcomers = self[parent].children.clone();
            pending.extend(&newcomers);
            newcomers.retain(|child| {
                let lines = self[*child].place.as_ref().and_then(|place| locked.get(place));
                let mut paths = lines.into_iter().flatten().map(|line| line.split_path());
                let kept = paths.find(|(parent, name)| *parent == path && scope.take(name));
                kept.inspect(|(_, name)| self[*child].name = (*name).to_owned()).is_none()
            });
            newcomers.retain(|child| !scope.take(&self[*child].name));
            for child in newcomers {
                let name = &self[child].name;
                self[child].name =
                    scope.claim([name.clone(), field_name(&format!("{name} schema"))]);
            }
        }
    }

    /// Each module by its path.
    pub(super) fn by_path(&self) -> HashMap<String, ModuleId> {
        self.ids().map(|id| (self.own_path(id), id)).collect()
    }

    /// The module at a path that a lock has. What is missing of it is added.
    pub(super) fn at_path(&mut self, path: &str, edition: Edition) -> ModuleId {
        let names = path.split("::").filter(|name| !name.is_empty());
        names.fold(ModuleId::TOP, |parent, name| {
            if name == BUILDERS && edition.has_builder_modules() {
                return self.of_builders(parent, edition);
            }
            let found =
                self[parent].children.iter().copied().find(|child| self[*child].name == name);
            found.unwrap_or_else(|| {
                let id = self.add(Scope::default());
                self.attach(id, parent, name.to_owned());
                id
            })
        })
    }

    /// Empty for the top module.
    pub(super) fn own_path(&self, id: ModuleId) -> String {
        self[id].parent.map(|parent| self.path(parent, &self[id].name)).unwrap_or_default()
    }

    /// Adds the private module for imported types, which is no child of the top one.
    pub(super) fn for_imports(&mut self) -> ModuleId {
        let siblings = self[ModuleId::TOP].children.iter().map(|id| self[*id].name.as_str());
        let name = Scope::without(siblings).claim(["imported".to_owned()]);
        let id = self.add(Scope::default());
        (self[id].name, self[id].parent) = (name, Some(ModuleId::TOP));
        id
    }

    /// Takes all modules out of the tree, but for these and those around them.
    pub(super) fn keep_only(&mut self, used: HashSet<ModuleId>) {
        let kept: HashSet<_> = used.into_iter().flat_map(|id| self.chain(id)).collect();
        self.0.iter_mut().for_each(|module| module.children.retain(|id| kept.contains(id)));
    }

    /// The modules that lead from the top one, which is left out, down to this one.
    pub(crate) fn chain(&self, id: ModuleId) -> Vec<ModuleId> {
        let upwards = std::iter::successors(Some(id), |id| self[*id].parent);
        let mut chain: Vec<_> = upwards.filter(|id| *id != ModuleId::TOP).collect();
        chain.reverse();
        chain
    }

    /// The path of a module's item from the top module, such as `billing::invoice::Invoice`.
    pub(crate) fn path(&self, id: ModuleId, item: &str) -> String {
        let modules = self.chain(id).into_iter().map(|id| self[id].name.as_str());
        modules.chain([item]).collect::<Vec<_>>().join("::")
    }

    pub(crate) fn ids(&self) -> impl Iterator<Item = ModuleId> + use<> {
        (0..self.0.len() as u32).map(ModuleId)
    }

    pub(super) fn into_scopes(self) -> impl Iterator<Item = Scope> {
        self.0.into_iter().map(|module| module.scope)
    }

    pub(super) fn scopes(&self) -> impl Iterator<Item = &Scope> {
        self.0.iter().map(|module| &module.scope)
    }
}

impl std::ops::Index<ModuleId> for Modules {
    type Output = Module;
    fn index(&self, id: ModuleId) -> &Module {
        &self.0[id.0 as usize]
    }
}

impl std::ops::IndexMut<ModuleId> for Modules {
    fn index_mut(&mut self, id: ModuleId) -> &mut Module {
        &mut self.0[id.0 as usize]
    }
}
