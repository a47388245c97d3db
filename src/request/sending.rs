//! Sending a body in another of its media types.

use super::operation::{HasOperation, Place, Task};
use super::{Encoded, Request, forward};
use crate::Error;

/// A request whose body is written in another media type than usual.
///
/// A method of the generated request gives it, such as `body_as_form`.
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Sending<R> {
    request: R,
    body: &'static Place,
}

impl<R> Sending<R> {
    #[doc(hidden)]
    pub const fn new(request: R, body: &'static Place) -> Self {
        Self { request, body }
    }

    /// The request that it sends.
    pub const fn request(&self) -> &R {
        &self.request
    }

    /// Makes a further choice for the request, as in `.body_as_form().map(Report::accept_pdf)`.
    pub fn map<S>(self, choose: impl FnOnce(R) -> S) -> Sending<S> {
        Sending { request: choose(self.request), body: self.body }
    }
}

impl<R: Request + HasOperation> Request for Sending<R> {
    forward::route!();
    forward::response!();

    fn encode(&self) -> Result<Encoded, Error> {
        self.request.run(Task::EncodeAs(self.body))
    }

    fn __encode_streamed(&self) -> Option<Result<Encoded, Error>> {
        Some(self.request.run(Task::StreamAs(self.body)))
    }
}

forward::traits!([] Sending<R> where R: HasOperation);
