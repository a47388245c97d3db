//! Taking a redirect as the result of a request.

use super::operation::{HasOperation, Operation, Task};
use super::{Encoded, Received, Request, forward};
use crate::Error;

/// A request whose declared redirects are successes, which a client does not follow.
///
/// The method `keep_redirect` of the generated request gives it. Its reply has the status, the
/// headers and the body of the redirect.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[must_use]
pub struct Unfollowed<R> {
    request: R,
}

/// A request whose description has a redirect as its result.
pub trait DeclaresRedirect: Request {
    /// What the body of the redirect is read into.
    type Redirect;

    /// The statuses of the redirects.
    const REDIRECTS: &'static [u16];

    /// Reads a response. It gives `None` if that has no body of the type.
    ///
    /// # Errors
    ///
    /// If the body of a redirect is not what its schema promises.
    fn decode_redirect(response: Received<'_>) -> Result<Option<Self::Redirect>, Error>;
}

impl<R> Unfollowed<R> {
    #[doc(hidden)]
    pub const fn new(request: R) -> Self {
        Self { request }
    }

    /// The request that it sends.
    pub const fn request(&self) -> &R {
        &self.request
    }
}

impl<R: DeclaresRedirect> Request for Unfollowed<R> {
    type Response = R::Redirect;

    forward::route!();

    const ACCEPT: Option<&'static str> = R::ACCEPT;
    const KEPT_REDIRECTS: &'static [u16] = R::REDIRECTS;

    fn encode(&self) -> Result<Encoded, Error> {
        self.request.encode()
    }

    fn __encode_streamed(&self) -> Option<Result<Encoded, Error>> {
        self.request.__encode_streamed()
    }

    fn decode(body: &[u8]) -> Result<R::Redirect, Error> {
        let read = |status: &u16| R::decode_redirect(Received::new(*status, None, body));
        let first = R::REDIRECTS.iter().find_map(|status| read(status).transpose());
        first.unwrap_or_else(|| Err(Error::single("responses", "the body is empty".to_owned())))
    }

    fn decode_success(response: Received<'_>) -> Result<Option<R::Redirect>, Error> {
        R::decode_redirect(response)
    }
}

impl<R: HasOperation> HasOperation for Unfollowed<R> {
    const OPERATION: Operation = R::OPERATION;

    fn run(&self, task: Task) -> Result<Encoded, Error> {
        self.request.run(task)
    }
}

forward::failure!([] Unfollowed<R> where R: DeclaresRedirect);
