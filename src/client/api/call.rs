//! A call that is being put together.

use std::fmt;

use super::Access;
use crate::arguments::ArgumentErrors;
use crate::client::Client;
use crate::request::{Encoded, ExtraHeaders, HasEvents, forward};
use crate::{Error, IntoChecked, OptionalArgument, Request};

/// A request on its way to a client. What is wrong with it is kept for sending to report.
pub struct Call<'a, T, R> {
    pub(super) client: &'a Client<T>,
    pub(super) request: Prepared<R>,
}

/// The request of a call, with the call's headers and credentials.
#[derive(Clone)]
pub struct Prepared<R> {
    request: Created<R>,
    setter_errors: ArgumentErrors,
    headers: ExtraHeaders,
    access: Access,
}

/// What the request's `new` gave.
#[derive(Clone)]
struct Created<R>(Result<R, Error>);

/// Lends an optional field of a request.
type Field<R, V> = fn(&mut R) -> &mut Option<V>;

impl<'a, T, R> Call<'a, T, R> {
    pub(super) fn new(client: &'a Client<T>, request: Result<R, Error>, access: Access) -> Self {
        let setter_errors = ArgumentErrors::default();
        let headers = ExtraHeaders::default();
        let request = Created(request);
        Self { client, request: Prepared { request, setter_errors, headers, access } }
    }

    /// Sets a field.
    pub fn assign<V>(&mut self, value: Option<V>, field: Field<R, V>) {
        if let Ok(request) = &mut self.request.request.0 {
            *field(request) = value;
        }
    }

    /// Converts `value`, and puts it in the field that is called `name`.
    pub fn set_checked<V>(&mut self, name: &str, value: impl IntoChecked<V>, field: Field<R, V>) {
        let value = self.request.setter_errors.check(name, value);
        self.assign(value, field);
    }

    /// As [`Self::set_checked`], for all that an [`OptionalArgument`] can be.
    pub fn set<V, Via>(
        &mut self,
        name: &str,
        value: impl OptionalArgument<V, Via>,
        field: Field<R, V>,
    ) {
        let value = self.request.setter_errors.convert_optional(name, value);
        self.assign(value, field);
    }

    /// Sets a header.
    pub fn set_header(&mut self, name: String, value: String) {
        self.request.headers.set(name, value);
    }

    /// The same call, of the request that `wrap` makes of this one.
    pub fn map<W>(self, wrap: impl FnOnce(R) -> W) -> Call<'a, T, W> {
        let Prepared { request, setter_errors, headers, access } = self.request;
        let request = Created(request.0.map(wrap));
        Call { client: self.client, request: Prepared { request, setter_errors, headers, access } }
    }
}

impl<T, R: fmt::Debug> fmt::Debug for Call<'_, T, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Prepared { request, headers, .. } = &self.request;
        f.debug_struct("Call")
            .field("request", &request.0)
            .field("headers", headers)
            .finish_non_exhaustive()
    }
}

impl<R> Prepared<R> {
    /// The request with the call's headers, or all that is wrong with the call.
    fn complete(&self, encoded: Result<Encoded, Error>) -> Result<Encoded, Error> {
        Error::also(self.headers.add_to(encoded), self.setter_errors.clone().finish())
    }
}

impl<R: Request> Request for Prepared<R> {
    forward::route!();
    forward::response!();

    fn encode(&self) -> Result<Encoded, Error> {
        self.complete(self.request.0.as_ref().map_err(Error::clone).and_then(R::encode))
    }

    fn __encode_streamed(&self) -> Option<Result<Encoded, Error>> {
        Some(self.complete(self.request.0.as_ref().ok()?.__encode_streamed()?))
    }

    fn __access(&self) -> Access {
        self.access.clone()
    }
}

forward::traits!([] Prepared<R> where R: Request);

impl<R: HasEvents> Created<R> {
    /// An invalid request counts as asking, so that what is wrong with it is reported.
    fn asks_for_stream(&self) -> bool {
        self.0.as_ref().ok().is_none_or(R::asks_for_stream)
    }
}
