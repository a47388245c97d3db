//! Names what `--client` adds: `Api`, a struct for each module's operations, and their methods.
//!
//! They are named last, so the option changes no other name.

use std::collections::BTreeMap;
use std::rc::Rc;

use foldhash::HashSet;

use super::words::{field_name, method_name, respelled, suffixed, type_name};
use super::{Names, Scope};
use crate::diagnostic::{Problem, Problems, quoted};
use crate::graph::http::{Contract, SchemeKind, SecurityScheme};
use crate::graph::{Graph, ModuleId};
use crate::lock::{Entry, Key, Kind, Section};
use crate::options::edition::Edition;

/// The methods of `Api` itself. The first is also kept from other groups, where a lint would object.
const OWN_METHODS: [&str; 3] = ["new", "as_client", "clone"];
/// What the lock has as the `id` of the type of calls.
pub(crate) const CALL_ID: &str = "call";

pub(crate) struct ClientNames {
    /// The type of a call that is not yet sent. It is in the top module.
    pub(crate) call: String,
    pub(crate) groups: BTreeMap<ModuleId, Group>,
}

/// The struct that has a method for each operation of a module.
#[derive(Clone)]
pub(crate) struct Group {
    pub(crate) name: String,
    /// Whether it is an `Api`, which owns the client. An `Api` leads to each of the others.
    pub(crate) is_api: bool,
    pub(crate) methods: Vec<GroupMethod>,
}

#[derive(Clone)]
pub(crate) struct GroupMethod {
    pub(crate) name: String,
    /// What a lock knows it by.
    pub(crate) place: String,
    pub(crate) purpose: Purpose,
}

#[derive(Clone)]
pub(crate) enum Purpose {
    /// It takes the credential of a scheme.
    Scheme { scheme: Rc<SecurityScheme>, is_used: bool },
    /// It gives the group of a module.
    Group(ModuleId),
    /// It starts a call of the request with this name, in the group's module.
    Request(String),
}

/// `None` if there is no operation.
pub(super) fn run(
    names: &mut Names,
    graph: &Graph,
    locked: &Section,
    edition: Edition,
    problems: &mut Problems,
) -> Option<ClientNames> {
    if graph.links.is_empty() {
        let problem = Problem::general("`client` adds nothing, since there is no operation");
        problems.warn(problem.help("it is for schemas that describe operations or links"));
        return None;
    }
    let used = used_schemes(&graph.contracts);
    let mut groups = BTreeMap::new();
    for (module, mut purposes) in purposes_by_module(names, graph) {
        let is_api = outer_group(names, graph, module).is_none();
        if is_api {
            purposes.splice(..0, schemes(graph, module, &used, problems));
        }
        let stem = if is_api { String::new() } else { type_name(&names.modules[module].name) };
        let stem = stem.trim_end_matches('_');
        let entry = locked_entry(names, locked, module, None);
        let candidates = [format!("{stem}Api"), format!("{stem}ApiClient")];
        let name = names.scope(module).keep_or_claim(entry.map(own_name), candidates);
        let methods = name_methods(names, purposes, is_api, entry, edition);
        groups.insert(module, Group { name, is_api, methods });
    }
    let entry = locked_entry(names, locked, ModuleId::TOP, Some(CALL_ID));
    let candidates = ["ApiCall", "ApiClientCall"].map(str::to_owned);
    let call = names.scope(ModuleId::TOP).keep_or_claim(entry.map(own_name), candidates);
    Some(ClientNames { call, groups })
}

/// What the methods of each group lead to: first other groups, and then requests.
fn purposes_by_module(names: &Names, graph: &Graph) -> BTreeMap<ModuleId, Vec<Purpose>> {
    let mut purposes: BTreeMap<ModuleId, Vec<Purpose>> = BTreeMap::new();
    let mut reached = HashSet::default();
    for link in &graph.links {
        let mut module = link.module;
        while reached.insert(module)
            && let Some(outer) = outer_group(names, graph, module)
        {
            purposes.entry(outer).or_default().push(Purpose::Group(module));
            module = outer;
        }
    }
    for (link, named) in graph.links.iter().zip(&names.links) {
        purposes.entry(link.module).or_default().push(Purpose::Request(named.name.clone()));
    }
    purposes
}

/// The module whose group leads to that of `module`. A description's own module has none.
fn outer_group(names: &Names, graph: &Graph, module: ModuleId) -> Option<ModuleId> {
    match graph.modules.get(module.0 as usize).and_then(|own| own.description) {
        Some(description) => (description != module).then_some(description),
        None => names.modules[module].parent,
    }
}

/// The schemes of the description in `module` whose credentials a request can carry.
fn schemes(
    graph: &Graph,
    module: ModuleId,
    used: &HashSet<*const SecurityScheme>,
    problems: &mut Problems,
) -> Vec<Purpose> {
    let Some(description) = graph.modules.get(module.0 as usize) else { return Vec::new() };
    let mut purposes = Vec::new();
    for scheme in &description.security_schemes {
        if matches!(*scheme.kind, SchemeKind::MutualTls | SchemeKind::Unknown) {
            continue;
        }
        let is_used = used.contains(&Rc::as_ptr(scheme));
        if !is_used {
            let name = quoted(&scheme.name);
            let message =
                format!("no operation asks for the scheme {name}, so `Api` never sends it");
            let help = "add it to a `security`, or give the credential to the `Client`";
            problems.warn(Problem::general(message).help(help));
        }
        purposes.push(Purpose::Scheme { scheme: Rc::clone(scheme), is_used });
    }
    purposes
}

fn used_schemes(contracts: &[Rc<Contract>]) -> HashSet<*const SecurityScheme> {
    let mut seen = HashSet::default();
    let lists = contracts.iter().filter_map(|contract| contract.security.as_ref());
    let lists = lists.filter(|list| seen.insert(Rc::as_ptr(list)));
    let credentials = lists.flat_map(|list| list.iter().flatten());
    credentials.map(|credential| Rc::as_ptr(&credential.scheme)).collect()
}

fn name_methods(
    names: &Names,
    purposes: Vec<Purpose>,
    is_api: bool,
    locked: Option<&Entry>,
    edition: Edition,
) -> Vec<GroupMethod> {
    let own_count = if is_api { OWN_METHODS.len() } else { 1 };
    let mut scope = Scope::without(OWN_METHODS.into_iter().take(own_count));
    scope.reserve(locked.iter().flat_map(|entry| &entry.members).map(|line| line.name.as_str()));
    let methods = purposes.into_iter().map(|purpose| {
        let (place, name, marker) = match &purpose {
            Purpose::Scheme { scheme, .. } => {
                let words = field_name(&respelled(&scheme.name, edition));
                let name = format!("with_{}", words.trim_matches('_'));
                (format!("security {}", scheme.name), name, "scheme")
            }
            Purpose::Group(module) => {
                let name = &names.modules[*module].name;
                (format!("module {name}"), name.clone(), "api")
            }
            Purpose::Request(request) => (request.clone(), method_name(request), "call"),
        };
        let line = locked.and_then(|entry| entry.member_at(Kind::Method, Some(&place)));
        let marked = suffixed(&name, marker);
        let name = scope.keep_or_claim(line.map(|line| line.name.as_str()), [name, marked]);
        GroupMethod { name, place, purpose }
    });
    methods.collect()
}

/// What the lock has for the group of a module, or with [`CALL_ID`] for the type of calls.
fn locked_entry<'l>(
    names: &Names,
    locked: &'l Section,
    module: ModuleId,
    id: Option<&str>,
) -> Option<&'l Entry> {
    let path = names.modules.own_path(module);
    let fitting = locked.starting_with(&names.modules.path(module, "")).filter(|entry| {
        let line = &entry.line;
        line.kind == Kind::Client && line.split_path().0 == path && line.get(Key::Id) == id
    });
    fitting.min_by_key(|entry| entry.line.is_removed)
}

fn own_name(entry: &Entry) -> &str {
    entry.line.split_path().1
}
