//! The methods by which a request chooses a media type, or keeps its redirect.

use super::{Body, BodyReader, StatusMatch, Type};

/// A method `fn(self) -> W<Self>` of a request, where `W` is a request type of the library.
pub(crate) struct Wrapper {
    pub(crate) method: String,
    /// One paragraph of Markdown.
    pub(crate) docs: String,
    /// What a lock knows it by.
    pub(crate) place: String,
    pub(crate) kind: WrapperKind,
}

pub(crate) enum WrapperKind {
    /// `Accepting<Self, number>`
    Accepting {
        number: usize,
        media_type: String,
        ty: Type,
        reader: BodyReader,
        /// Whether the request has a cursor, which was found in another schema than this.
        lacks_cursor: bool,
        /// The successes that have such a body. It is empty if all may.
        statuses: Vec<u16>,
    },
    /// `Sending<Self>`
    Sending(Body),
    /// `Unfollowed<Self>`
    Unfollowed {
        statuses: Vec<u16>,
        ty: Type,
        /// `None` if no redirect has a body.
        by_status: Option<StatusMatch>,
    },
}

impl Wrapper {
    /// The type of its response, unless that is the request's own.
    pub(crate) fn response(&self) -> Option<&Type> {
        match &self.kind {
            WrapperKind::Accepting { ty, .. } | WrapperKind::Unfollowed { ty, .. } => Some(ty),
            WrapperKind::Sending(_) => None,
        }
    }
}
