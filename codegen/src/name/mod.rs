//! Gives modules, types, fields and variants their identifiers.
//!
//! A name depends on where its schema is written, and on other schemas only if they ask for the
//! same name. Clashes are settled by context, then by a word for the sort of type, then by number.

mod clashes;
mod client;
mod imported;
mod kept;
mod members;
mod modules;
mod name_path;
mod outline;
mod places;
mod requests;
mod scope;
mod select;
mod shared;
mod singular;
mod types;
mod words;

use std::collections::BTreeMap;
use std::ops::{Index, IndexMut};

use foldhash::HashSet;

use self::clashes::{Clash, Rival};
pub(crate) use self::client::{CALL_ID, ClientNames, Group, GroupMethod, Purpose};
use self::imported::ImportModule;
use self::kept::Kept;
pub(crate) use self::kept::{Methods, Reexport, module_of};
use self::modules::Modules;
pub(crate) use self::outline::Outline;
pub(crate) use self::places::Places;
pub(crate) use self::requests::body_type;
pub(crate) use self::scope::Scope;
pub(crate) use self::select::{Target, called};
pub(crate) use self::words::{constant_name, field_name, suffixed, type_name};
use crate::diagnostic::{Origin, Problem, Problems};
pub(crate) use crate::graph::http::Side;
use crate::graph::{Graph, ModuleId, NodeId};
use crate::options::Options;
use crate::options::user_code::UserCode;
use crate::shape::{Model, Schemas, Shape, Subject, Ty, TypeId};

#[derive(Default)]
pub(crate) struct Names {
    pub(crate) modules: Modules,
    pub(crate) aliases: BTreeMap<NodeId, String>,
    /// The roots and definitions of other modules that each module re-exports.
    pub(crate) exports: BTreeMap<ModuleId, Vec<(ModuleId, NodeId)>>,
    /// The request type of each link.
    pub(crate) links: Vec<Named>,
    /// The enums for the responses of the link at a position, where it needs them.
    pub(crate) responses: BTreeMap<(usize, Side), Named>,
    /// The locked names that what they stand for does not have itself.
    pub(crate) reexports: Vec<Reexport>,
    /// What a lock is to record, if one is being written.
    pub(crate) places: Option<Places>,
    pub(crate) imports: Option<ImportModule>,
    pub(crate) client: Option<ClientNames>,
    types: Vec<Named>,
    kept: Kept,
    clashes: Vec<Clash>,
    numbered_variants: Vec<String>,
}

/// What a type or a link is called, and what the user has added to it.
#[derive(Clone, Default)]
pub(crate) struct Named {
    pub(crate) name: String,
    /// A struct's fields and then its maps, or an enum's constants and then its other variants.
    pub(crate) members: Vec<String>,
    pub(crate) builder: Option<String>,
    pub(crate) derives: Vec<syn::Path>,
    /// Each for the type, or for the member at this position.
    pub(crate) attributes: Vec<(Option<usize>, syn::Attribute)>,
}

impl Named {
    /// Whether the members of a tuple have names rather than positions.
    pub(crate) fn has_field_names(&self) -> bool {
        self.members.first().is_some_and(|name| name != "0")
    }
}

/// Names everything, and applies the options that pick types and members.
pub(crate) fn run(
    schemas: &Schemas<'_>,
    model: &Model,
    options: &Options,
    code: &UserCode,
    problems: &mut Problems,
) -> Names {
    let mut names = generated(schemas, model, options, problems);
    let spellings = options.records_lock.then(|| places::spellings(&names, schemas, model));
    let options = &*imported::rename(&mut names, schemas, model, options, problems);
    imported::add_module(&mut names, model);
    select::run(&mut names, schemas, model, options, code, problems);
    let edition = schemas.edition;
    if edition.warns_of_clashes() {
        clashes::warn(&names, model, problems);
    }
    // An alias that is not declared is written as the type that it stands for.
    for id in model.named().filter(|id| !is_declared(schemas, model, *id)) {
        names[id].name = names[model.unaliased(id)].name.clone();
    }
    if edition.has_nested_modules() {
        export_roots(&mut names, schemas.graph, model);
    }
    kept::add_reexports(&mut names, schemas, model);
    if !options.no_builders {
        name_builders(&mut names, schemas, model);
    }
    if options.client {
        let locked = &model.lineage.section;
        names.client = client::run(&mut names, schemas.graph, locked, edition, problems);
    }
    if schemas.graph.unselected.is_some() || model.has_imported_files {
        let types = model.named().map(|id| model[id].module);
        let aliases = names.aliases.keys().map(|node| schemas[*node].module);
        let requests = schemas.graph.links.iter().map(|link| link.module);
        let used = types.chain(aliases).chain(requests).chain(names.exports.keys().copied());
        let used = used.chain(names.reexports.iter().map(|reexport| reexport.module));
        let used = used.chain(names.client.iter().flat_map(|client| client.groups.keys().copied()));
        names.modules.keep_only(used.collect());
    }
    names.places = spellings.map(|generated| places::all(&names, schemas, model, generated));
    names
}

fn name_builders(names: &mut Names, schemas: &Schemas<'_>, model: &Model) {
    kept::add_builders(names, schemas, model);
    let mut built = Vec::from_iter(model.named().filter(|id| has_builder(model, *id)));
    built.sort_by_key(|id| model[*id].is_added);
    for id in built {
        if names[id].builder.is_none() {
            let stem = names[id].name.trim_end_matches('_').to_owned();
            let candidates = [format!("{stem}Builder"), format!("{stem}ValueBuilder")];
            let module = names.modules.of_builders(model[id].module, schemas.edition);
            let is_locked = |name: &String| {
                model.lineage.section.get(&names.modules.path(module, name)).is_some()
            };
            let locked = Vec::from_iter(candidates.iter().filter(|name| is_locked(name)));
            names.scope(module).reserve(locked.into_iter().map(String::as_str));
            names[id].builder = Some(names.scope(module).claim(candidates));
        }
    }
}

fn has_builder(model: &Model, id: TypeId) -> bool {
    matches!(&model[id].shape, Shape::Struct(object) if !object.fields.is_empty() || !object.rest.is_empty())
}

/// Whether the code declares one of [`Model::named`].
pub(crate) fn is_declared(schemas: &Schemas<'_>, model: &Model, id: TypeId) -> bool {
    model.unaliased(id) == id || !schemas.edition.shares_inline_types()
}

/// The names before any is changed by `rename`.
pub(crate) fn generated(
    schemas: &Schemas<'_>,
    model: &Model,
    options: &Options,
    problems: &mut Problems,
) -> Names {
    let graph = schemas.graph;
    let mut names = Names {
        modules: Modules::new(graph, schemas.edition),
        types: vec![Named::default(); model.defs.len()],
        ..Names::default()
    };
    if let Some(name) = &options.root_name {
        if let Err(problem) = select::check_name(name, false) {
            problems.error(problem);
        } else if graph.modules.first().is_none_or(|top| top.root.is_none()) {
            let problem = Problem::in_argument(name, "there is no single root type to name");
            problems.error(problem.help("rename each type by its own selector"));
        }
    }
    imported::copy_names(&mut names, model);
    types::run(&mut names, schemas, model, options, problems);
    for id in model.named() {
        name_members(&mut names, schemas, model, id);
    }
    for (position, link) in graph.links.iter().enumerate() {
        let subject = Subject::Request(position);
        let name_fields = |scope: &mut Scope| requests::fields(link, scope, schemas.edition);
        let mut scope = Scope::default();
        let fields = &mut names.links[position].members;
        *fields = name_fields(&mut scope);
        kept::members(fields, model.lineage.heritage(subject), name_fields);
        names.note_clashes(subject, &link.origin, scope);
    }
    for (&(position, side), named) in &mut names.responses {
        let name_variants = || requests::variants(&graph.links[position], side);
        named.members = name_variants();
        let heritage = model.lineage.heritage(Subject::Responses(position, side));
        kept::members(&mut named.members, heritage, |_| name_variants());
    }
    names
}

fn name_members(names: &mut Names, schemas: &Schemas<'_>, model: &Model, id: TypeId) {
    let def = &model[id];
    let subject = Subject::Type(id);
    let name_all = |scope: &mut Scope| members::run(schemas, def, scope);
    let mut scope = Scope::default();
    names[id].members = name_all(&mut scope);
    if schemas.edition.has_idiomatic_names() {
        members::shorten_variants(model, id, &mut names[id]);
    }
    kept::members(&mut names[id].members, model.lineage.heritage(subject), name_all);
    if !matches!(def.shape, Shape::Struct(_) | Shape::Tuple(_)) {
        let ty = &names.types[id.0 as usize].name;
        let numbered = scope.numbered.iter().map(|variant| format!("{ty}::{variant}"));
        names.numbered_variants.extend(numbered);
    }
    names.note_clashes(subject, &schemas[def.primary].origin, scope);
}

/// Has each module re-export the root types of the modules inside it, where a root says something
/// and nothing else asks for its name.
fn export_roots(names: &mut Names, graph: &Graph, model: &Model) {
    let mut wanted: BTreeMap<(ModuleId, String), Vec<(ModuleId, NodeId)>> = BTreeMap::new();
    for (id, module) in (0..).map(ModuleId).zip(&graph.modules).filter(|it| !it.1.exports_root) {
        if let (Some(parent), Some(root)) = (names.modules[id].parent, module.root)
            && !model.is_added_schema(root)
            && let Some(name) = names.of_node(model, root)
            && model.shape_of(&model.types[&root]) != Some(&Shape::Wrapper(Ty::Value))
        {
            wanted.entry((parent, name.to_owned())).or_default().push((id, root));
        }
    }
    for ((parent, name), roots) in wanted {
        if let [(_, root)] = roots[..]
            && kept::may_export(names, model, parent, &name, root)
            && names.scope(parent).take_for_user(&name)
        {
            names.exports.entry(parent).or_default().extend(roots);
        }
    }
}

impl Names {
    pub(crate) fn scope(&mut self, module: ModuleId) -> &mut Scope {
        &mut self.modules[module].scope
    }

    /// For each module, the names of its types and those that are kept from them.
    pub(crate) fn into_taken_names(self) -> Vec<HashSet<String>> {
        self.modules.into_scopes().map(|scope| scope.taken).collect()
    }

    /// The name of a root or definition in its own module.
    pub(crate) fn of_node(&self, model: &Model, node: NodeId) -> Option<&str> {
        let own = || model.types.get(&node)?.non_null().generated().map(|id| &self[id].name);
        self.aliases.get(&node).or_else(own).map(String::as_str)
    }

    /// `None` for an alias or an enum of responses that is not declared.
    pub(crate) fn of_subject(&self, subject: Subject) -> Option<&str> {
        match subject {
            Subject::Alias(node) => self.aliases.get(&node).map(String::as_str),
            _ => self.named(subject).map(|named| named.name.as_str()),
        }
    }

    fn members_of(&self, subject: Subject) -> &[String] {
        self.named(subject).map_or(&[], |named| &named.members)
    }

    fn named(&self, subject: Subject) -> Option<&Named> {
        match subject {
            Subject::Type(id) => Some(&self[id]),
            Subject::Alias(_) => None,
            Subject::Request(link) => self.links.get(link),
            Subject::Responses(link, side) => self.responses.get(&(link, side)),
        }
    }

    /// Notes the clashes that arose in the `scope` of a subject's members.
    fn note_clashes(&mut self, subject: Subject, origin: &Origin, scope: Scope) {
        for clash in scope.clashes {
            let rivals = clash.map(|(position, text)| {
                let name = self.members_of(subject)[position].clone();
                Rival { subject, member: Some(position), text, name }
            });
            self.clashes.push(Clash { origin: origin.clone(), rivals });
        }
    }

    /// The names of types and variants that end in a number only to differ from another.
    pub(crate) fn numbered(&self) -> impl Iterator<Item = &String> {
        self.modules.scopes().flat_map(|scope| &scope.numbered).chain(&self.numbered_variants)
    }
}

impl Index<TypeId> for Names {
    type Output = Named;
    fn index(&self, id: TypeId) -> &Named {
        &self.types[id.0 as usize]
    }
}

impl IndexMut<TypeId> for Names {
    fn index_mut(&mut self, id: TypeId) -> &mut Named {
        &mut self.types[id.0 as usize]
    }
}
