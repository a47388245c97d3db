//! Operations: their request types, how those are written, and how their responses are read.

use std::rc::Rc;

use schemacast_runtime::MediaType;

use super::{
    Alternatives, Argument, Attributes, Call, Constructor, Contract, Events, Expansion,
    HeaderConstant, Member, Paging, Piece, Status, Type,
};

/// An operation of an API, and the request type that stands for it.
pub(crate) struct Operation {
    pub(crate) attributes: Attributes,
    pub(crate) fields: Vec<RequestField>,
    pub(crate) constructor: Constructor,
    pub(crate) setters: Vec<RequestSetter>,
    pub(crate) wrappers: Vec<super::Wrapper>,
    pub(crate) route: Route,
    /// The `Accept` header.
    pub(crate) accept: Option<String>,
    pub(crate) success: Decoding,
    /// How a success is read by a caller that does not know its status.
    pub(crate) usual_success: Reading,
    /// `None` unless some declared failure has a body.
    pub(crate) failure: Option<Decoding>,
    /// Set if it is the request for one further media type of the operation's body.
    pub(crate) only_media_type: Option<String>,
    pub(crate) events: Option<Events>,
    pub(crate) header_constants: Vec<HeaderConstant>,
    /// Every media type, the response headers and the security, if its dialect declares them.
    pub(crate) contract: Option<Rc<Contract>>,
    pub(crate) paging: Paging,
    /// With `--client`.
    pub(crate) call: Option<Call>,
    /// For the lock: the place and the type of each addition that holds a generated type, and is not
    /// the body of a success.
    pub(crate) added_types: Vec<(String, Type)>,
}

impl Operation {
    /// Whether its body is one that a file can be, or be a part of.
    pub(crate) fn may_send_files(&self) -> bool {
        self.has_body(BodyFormat::Multipart) || self.has_body(BodyFormat::Raw)
    }

    /// The media types and ranges that a file may have as the whole body, if there is a choice.
    pub(crate) fn file_types(&self) -> Vec<&str> {
        let declared = self.contract.iter().flat_map(|contract| contract.body.iter());
        let declared = declared.map(|body| body.media_type.as_str());
        let own = self.only_media_type.as_deref();
        let allowed = own.map_or_else(|| Vec::from_iter(declared), |own| vec![own]);
        let has_choice =
            allowed.len() > 1 || allowed.iter().any(|name| MediaType::new(name).is_range());
        if has_choice && self.has_body(BodyFormat::Raw) { allowed } else { Vec::new() }
    }

    fn has_body(&self, format: BodyFormat) -> bool {
        let is_body = |field: &RequestField| matches!(&field.place, Place::Body(body) if body.format == format);
        self.fields.iter().any(is_body)
    }
}

/// A parameter or the body.
pub(crate) struct RequestField {
    pub(crate) member: Member,
    /// The parameter's own name. The body has none.
    pub(crate) key: Option<String>,
    /// With the `Option` for absence.
    pub(crate) ty: Type,
    pub(crate) is_required: bool,
    /// Whether it holds a type of the user's, which knows no schema.
    pub(crate) is_unchecked: bool,
    pub(crate) place: Place,
}

/// Where in a request a field goes, and in what form.
pub(crate) enum Place {
    /// Wherever a [`Piece`] of the route names it.
    Template,
    Query(Expansion),
    /// In the query, as the member of a form would be.
    QueryMember,
    /// The whole query, as a form. Its encodings are given as [`Body::parts`] are.
    QueryForm(Option<usize>),
    Header(Expansion),
    /// In a header that can hold only a string, a number or a boolean.
    ScalarHeader,
    Cookie(Expansion),
    Body(Box<Body>),
}

pub(crate) struct Body {
    pub(crate) format: BodyFormat,
    pub(crate) media_type: String,
    /// A position in [`Api::part_encodings`](super::Api::part_encodings), if some members of a form
    /// or a multipart body are not written as their type suggests.
    pub(crate) parts: Option<usize>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum BodyFormat {
    Json,
    /// `null` stands for no body.
    OptionalJson,
    /// A URL-encoded form that names what is nested with brackets.
    Form,
    /// A URL-encoded form whose members have styles.
    UrlEncoded,
    Multipart,
    /// Text or a file, as it is.
    Raw,
}

impl BodyFormat {
    pub(crate) fn is_json(self) -> bool {
        match self {
            Self::Json | Self::OptionalJson => true,
            Self::Form | Self::UrlEncoded | Self::Multipart | Self::Raw => false,
        }
    }
}

/// A method `with_FIELD`.
pub(crate) struct RequestSetter {
    pub(crate) name: String,
    /// The position of the field.
    pub(crate) field: usize,
    pub(crate) argument: Argument,
}

/// Where a request goes. A variable among the pieces is the position of a field.
pub(crate) struct Route {
    pub(crate) method: String,
    /// The path as people read it, such as `/pets/{id}`.
    pub(crate) template: String,
    pub(crate) base_url: Option<String>,
    /// A position in [`Api::servers`](super::Api::servers).
    pub(crate) servers: Option<usize>,
    pub(crate) path: Vec<Piece>,
    pub(crate) query: Vec<Piece>,
    pub(crate) fragment: Vec<Piece>,
    /// Whether objects keep their order, and each variable of the path must have a value.
    pub(crate) has_styles: bool,
    /// Whether a list in a form or among the query's members is `ids[]=a&ids[]=b`.
    pub(crate) brackets_lists: bool,
}

/// How the successes or the failures of an operation are read.
pub(crate) struct Decoding {
    pub(crate) ty: Type,
    /// The first of its responses that has a body.
    pub(crate) first_with_body: Option<Status>,
    /// `None` if the library's default does: for one reading of JSON or bytes, without alternatives.
    pub(crate) by_status: Option<StatusMatch>,
}

pub(crate) struct StatusMatch {
    /// No two have the same status, or the same reading.
    pub(crate) arms: Vec<StatusArm>,
    /// `None` if any other status is an error.
    pub(crate) otherwise: Option<Reading>,
}

pub(crate) struct StatusArm {
    /// In order, with a gap between each two.
    pub(crate) statuses: Vec<std::ops::RangeInclusive<u16>>,
    pub(crate) reading: Reading,
}

/// What one response becomes.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub(crate) struct Reading {
    /// `None` if it has no body.
    pub(crate) reader: Option<BodyReader>,
    pub(crate) alternatives: Alternatives,
    /// Its variant, if the [`Decoding`]'s type is an enum of responses.
    pub(crate) variant: Option<String>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum BodyReader {
    Json,
    /// JSON for a type of the user's.
    UncheckedJson,
    Text,
    Bytes,
}

/// The enum for the successes or the failures of an operation.
pub(crate) struct ResponseEnum {
    pub(crate) attributes: Attributes,
    pub(crate) variants: Vec<ResponseVariant>,
    /// Whether it implements `Display` and `Error`.
    pub(crate) is_error: bool,
}

pub(crate) struct ResponseVariant {
    pub(crate) member: Member,
    pub(crate) status: Status,
    pub(crate) body: Option<Type>,
    pub(crate) reader: Option<BodyReader>,
}
