//! How each operation is called through `Api`.

use std::rc::Rc;

use foldhash::HashMap;

use crate::api::{Call, Client, Definition, Module, Operation, Security};
use crate::graph::http::{Requirement, SchemeKind};
use crate::name::{ClientNames, Scope, field_name};

/// The methods that every call has, and one to which a lint would object.
const OWN_METHODS: [&str; 10] = [
    "send",
    "reply",
    "stream",
    "stream_reconnecting",
    "items",
    "pages",
    "download",
    "header",
    "map_request",
    "new",
];

/// Gives each request in `modules` its call.
pub(super) fn add_calls(names: ClientNames, modules: &mut [Module]) -> Client {
    let mut securities = Securities::default();
    for declaration in modules.iter_mut().flat_map(|module| &mut module.declarations) {
        if let Definition::Request(operation) = &mut declaration.definition {
            operation.call = Some(call(operation, &mut securities));
        }
    }
    Client { call_type: names.call, groups: names.groups, securities: securities.lists }
}

fn call(operation: &Operation, securities: &mut Securities) -> Call {
    let requirements = operation.contract.as_ref().and_then(|contract| contract.security.as_ref());
    let wrappers = operation.wrappers.iter().map(|wrapper| wrapper.method.as_str());
    let mut scope = Scope::without(OWN_METHODS.into_iter().chain(wrappers));
    let setters = operation.setters.iter();
    Call {
        security: requirements.map(|requirements| securities.position(requirements)),
        setters: setters.map(|setter| scope.claim(setter_names(&setter.name))).collect(),
    }
}

/// The request's setter without its `with_`, or else with it. No two setters ask for one name, so
/// these are as stable as the request's own.
fn setter_names(setter: &str) -> impl Iterator<Item = String> {
    let short = setter.strip_prefix("with_").filter(|short| {
        short.starts_with(|first: char| first.is_ascii_alphabetic()) && !short.starts_with("with_")
    });
    let unreserved = |short: &str| match field_name(short) {
        name if name.strip_suffix('_') == Some(short) => name,
        _ => short.to_owned(),
    };
    short.map(unreserved).into_iter().chain([setter.to_owned()])
}

/// Each distinct list of requirements once.
#[derive(Default)]
struct Securities {
    lists: Vec<Security>,
    by_content: HashMap<Security, usize>,
    /// All operations may share one long list, which is then read only once.
    by_address: HashMap<*const [Requirement], usize>,
}

impl Securities {
    fn position(&mut self, requirements: &Rc<[Requirement]>) -> usize {
        *self.by_address.entry(Rc::as_ptr(requirements)).or_insert_with(|| {
            let security = Vec::from_iter(requirements.iter().map(scheme_names));
            *self.by_content.entry(security).or_insert_with_key(|security| {
                self.lists.push(security.clone());
                self.lists.len() - 1
            })
        })
    }
}

/// A client certificate is left out, since it is the transport's to present.
fn scheme_names(requirement: &Requirement) -> Vec<String> {
    let schemes = requirement.iter().map(|credential| &credential.scheme);
    let carried = schemes.filter(|scheme| *scheme.kind != SchemeKind::MutualTls);
    carried.map(|scheme| scheme.name.clone()).collect()
}
