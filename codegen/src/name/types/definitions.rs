//! Names roots and definitions, and re-exports them.

use foldhash::HashMap;

use super::Namer;
use crate::graph::{ModuleId, NodeId, Place};
use crate::name::clashes::{Clash, Rival};
use crate::name::kept;
use crate::name::name_path::NamePath;
use crate::name::words::{abridged, type_name};
use crate::shape::{Subject, TypeId};

impl Namer<'_, '_> {
    /// Names the roots, definitions and schemas of links whose turn it is.
    pub(super) fn definitions(&mut self, is_due: &dyn Fn(NodeId) -> bool) {
        let (schemas, model) = (self.schemas, self.model);
        let is_adding = self.is_adding;
        let has_type = |node: NodeId| {
            model.types.contains_key(&node) && (is_adding || !model.is_added_schema(node))
        };
        let owned = model
            .named()
            .filter(|id| self.has_turn(*id))
            .filter_map(|id| Some((model[id].owner?, Some(id))));
        // An alias is left out if the type that it stands for asks for the same name.
        let is_echo = |node: NodeId| {
            let owner = model.types[&node].generated().and_then(|id| model[id].owner);
            owner.is_some_and(|it| {
                schemas[it].module == schemas[node].module
                    && self.own_name(it) == self.own_name(node)
            })
        };
        let aliases =
            model.aliases.iter().filter(|node| model.is_added_schema(**node) == is_adding);
        let aliases = aliases.filter(|node| !is_echo(**node)).map(|node| (*node, None));
        // What is not selected asks for its name too, unless that is the name of what it refers to.
        let unselected = schemas.graph.unselected.iter().flat_map(|it| &it.schemas);
        let absent = unselected.filter(|node| !is_adding && !has_type(**node)).filter(|node| {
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
            let is_absent = !has_type(*node);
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
            if let Some(name) = self.set_aside.remove(node) {
                self.give(*node, *id, name);
                return false;
            }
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
            None if self.model.is_added_schema(node) && !self.is_adding => {
                self.set_aside.insert(node, name);
            }
            None => drop(self.names.aliases.insert(node, name)),
        }
    }

    pub(super) fn exports(&mut self) {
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
        let name = self.names.of_node(self.model, node).map(str::to_owned);
        let Some(name) = name.filter(|_| !self.model.is_added_schema(node)) else { return };
        if kept::may_export(self.names, self.model, module, &name, node)
            && !self.names.scope(module).avoids(&name)
            && self.names.scope(module).take_for_user(&name)
        {
            self.names.exports.entry(module).or_default().push((source, node));
        }
    }
}

/// What stands for a root or definition: the type that it owns, or else an alias.
fn subject(node: NodeId, owned: Option<TypeId>) -> Subject {
    owned.map_or(Subject::Alias(node), Subject::Type)
}
