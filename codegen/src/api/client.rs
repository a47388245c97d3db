//! What `--client` adds: `Api`, and the calls that its methods start.

use std::collections::BTreeMap;

use super::{Declaration, ModuleId, Operation, code_span};
pub(crate) use crate::graph::http::SchemeKind;
use crate::graph::http::SecurityScheme;
pub(crate) use crate::name::{Group, GroupMethod, Purpose};

pub(crate) struct Client {
    /// The type of a call that is not yet sent. It is in the top module.
    pub(crate) call_type: String,
    pub(crate) groups: BTreeMap<ModuleId, Group>,
    /// What calls refer to by position.
    pub(crate) securities: Vec<Security>,
}

/// Any one of these lists of schemes lets a request in. Schemes are given by name.
pub(crate) type Security = Vec<Vec<String>>;

/// How an operation is called through `Api`.
pub(crate) struct Call {
    /// A position in [`Client::securities`], if the description says.
    pub(crate) security: Option<usize>,
    /// The name of a method for each of the request's setters.
    pub(crate) setters: Vec<String>,
}

impl Declaration {
    /// The docs of the method that starts a call of this request.
    pub(crate) fn call_docs(&self, operation: &Operation) -> String {
        let route = code_span(&format!("{} {}", operation.route.method, operation.route.template));
        let closing = format!("{route}, as [`{0}`](struct@{0}) describes.", self.name);
        self.docs.abridged_with(&closing)
    }
}

/// The docs of the method that takes the credential of a scheme.
pub(crate) fn scheme_docs(scheme: &SecurityScheme, is_used: bool) -> String {
    let opening = if is_used {
        "Gives a credential to the operations that ask for this scheme. One that accepts several gets \
         only the first that it can."
    } else {
        "Takes a credential that is never sent, since no operation asks for this scheme:"
    };
    format!("{opening}\n\n{}", super::contract::scheme_entry(scheme))
}
