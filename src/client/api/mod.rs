//! What the code of `--client` is made of. The generated `Api` is a [`Caller`], and each of its
//! methods starts a [`Call`].

mod access;
mod call;
mod mode;
mod token;

use std::fmt;
use std::sync::Arc;

use self::access::Grant;
pub use self::access::{Access, Scheme, Security};
pub use self::call::Call;
pub use self::mode::CallMode;
pub use self::token::Token;
use super::Client;
use crate::Error;

/// A client, with a credential for some of an API's security schemes.
#[derive(Clone)]
pub struct Caller<T> {
    client: Client<T>,
    grants: Vec<Arc<Grant>>,
}

impl<T> Caller<T> {
    /// It has no credentials but those of `client`.
    pub fn new(client: Client<T>) -> Self {
        Self { client, grants: Vec::new() }
    }

    /// The client.
    pub fn client(&self) -> &Client<T> {
        &self.client
    }

    /// Sets the credential for the scheme that the description calls `name`.
    #[must_use]
    pub fn with(mut self, name: &'static str, scheme: Scheme, token: Token) -> Self {
        self.grants.retain(|grant| grant.name != name);
        self.grants.push(Arc::new(Grant { name, scheme, token }));
        self
    }

    /// Starts a call. If `request` could not be made, sending it reports why.
    pub fn call<R>(&self, request: Result<R, Error>, security: Security) -> Call<'_, T, R> {
        Call::new(&self.client, request, Access::choose(security, &self.grants))
    }
}

/// Of a credential, it shows only the name of the scheme.
impl<T> fmt::Debug for Caller<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let schemes = Vec::from_iter(self.grants.iter().map(|grant| grant.name));
        f.debug_struct("Caller").field("client", &self.client).field("schemes", &schemes).finish()
    }
}
