//! Telling a failure to connect from one after which the server may have acted.

use std::error::Error;
use std::fmt;

use super::TransportError;

/// What a transport returns if it could not connect, and so has sent nothing.
///
/// With [`Client::retry_failed_connections`](crate::Client::retry_failed_connections), a request of
/// any method is then repeated. The `source()` of a `ClientError` is the error inside.
#[derive(Debug)]
pub struct ConnectError(TransportError);

impl ConnectError {
    /// Marks `cause` as a failure to connect.
    pub fn new(cause: impl Into<TransportError>) -> Self {
        Self(cause.into())
    }
}

/// Any failure of a request that the transport made by following a redirect. The server has acted
/// on the one before.
#[derive(Debug)]
pub(super) struct AfterRedirect(pub(super) TransportError);

macro_rules! transparent {
    ($($marker:ty),*) => {$(
        impl fmt::Display for $marker {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                self.0.fmt(f)
            }
        }

        impl Error for $marker {
            fn source(&self) -> Option<&(dyn Error + 'static)> {
                self.0.source()
            }
        }
    )*};
}

transparent!(ConnectError, AfterRedirect);

/// Whether nothing was sent. The errors of ureq and reqwest are known as they are, since those who
/// call these transports may downcast them.
pub(in crate::client) fn is_failure_to_connect(error: &TransportError) -> bool {
    #[cfg(feature = "ureq")]
    if let Some(error) = error.downcast_ref() {
        return super::ureq::is_failure_to_connect(error);
    }
    #[cfg(feature = "reqwest")]
    if let Some(error) = error.downcast_ref::<reqwest::Error>() {
        return error.is_connect();
    }
    error.is::<ConnectError>()
}

/// The transport's own error.
pub(in crate::client) fn unmarked(error: TransportError) -> TransportError {
    let error = error.downcast::<ConnectError>().map_or_else(|other| other, |marked| marked.0);
    error.downcast::<AfterRedirect>().map_or_else(|other| other, |marked| marked.0)
}
