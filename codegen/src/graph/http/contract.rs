//! What a description declares of an operation, beyond the forms that its types are made for.
//!
//! Many operations may refer to one body, response or scheme, so those are shared.

use std::rc::Rc;
use std::sync::Arc;

use schemacast_runtime::Kinds;
use serde_json::Value;

use super::Status;

#[derive(Debug, Default)]
pub(crate) struct Contract {
    /// Every form that the request's body can have.
    pub(crate) body: Rc<[Content]>,
    /// Sorted by status.
    pub(crate) responses: Vec<DeclaredResponse>,
    /// Any one of these lets a request in. `None` if the description does not say.
    pub(crate) security: Option<Rc<[Requirement]>>,
}

/// A body in one media type.
#[derive(Debug)]
pub(crate) struct Content {
    /// It may be a range, such as `image/*`.
    pub(crate) media_type: String,
    /// Those that stand beside its schema.
    pub(crate) examples: Rc<[Arc<Value>]>,
}

#[derive(Debug)]
pub(crate) struct DeclaredResponse {
    pub(crate) status: Status,
    /// Every form that its body can have.
    pub(crate) body: Rc<[Content]>,
    pub(crate) headers: Rc<[ResponseHeader]>,
}

#[derive(Debug)]
pub(crate) struct ResponseHeader {
    pub(crate) name: String,
    pub(crate) description: Option<Rc<str>>,
    /// What its schema's `type` allows.
    pub(crate) kinds: Kinds,
    pub(crate) is_required: bool,
}

/// Credentials that are all needed together. With none, anyone is let in.
pub(crate) type Requirement = Vec<Credential>;

#[derive(Debug)]
pub(crate) struct Credential {
    pub(crate) scheme: Rc<SecurityScheme>,
    pub(crate) scopes: Vec<String>,
}

/// A way in which a client says who it is.
#[derive(Debug)]
pub(crate) struct SecurityScheme {
    pub(crate) name: String,
    pub(crate) description: Option<Rc<str>>,
    pub(crate) kind: Rc<SchemeKind>,
}

#[derive(Debug, PartialEq, Eq)]
pub(crate) enum SchemeKind {
    /// A key in the header of this name.
    KeyInHeader(String),
    KeyInQuery(String),
    KeyInCookie(String),
    /// `Authorization` with this scheme, which is in lower case, such as `basic` or `bearer`.
    Http(String),
    OAuth2,
    OpenIdConnect,
    MutualTls,
    /// The description names it without declaring it, or declares it in no known way.
    Unknown,
}
