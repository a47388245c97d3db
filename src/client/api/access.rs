//! Which of an `Api`'s credentials one call carries.

use std::cmp::Reverse;
use std::sync::Arc;

use http::header::AUTHORIZATION;

use super::Token;
use crate::client::credentials::Credentials;
use crate::client::{ClientError, ErrorKind, TransportError};

/// The `security` of an operation, if its description has one. Any one of the lists lets a request
/// in, and each names schemes that are needed together.
pub type Security = Option<&'static [&'static [&'static str]]>;

/// Where a credential goes.
pub enum Scheme {
    /// In the header of this name.
    Header(&'static str),
    /// In the query parameter of this name.
    Query(&'static str),
    /// In the cookie of this name.
    Cookie(&'static str),
    /// In `Authorization`, after this word.
    Http(&'static str),
    /// In `Authorization`, as the password of this user.
    Basic(String),
}

/// The credential for one scheme.
pub(super) struct Grant {
    pub(super) name: &'static str,
    pub(super) scheme: Scheme,
    pub(super) token: Token,
}

/// The credentials of one call. The default adds none to the client's own.
#[derive(Clone, Default)]
pub struct Access {
    grants: Vec<Arc<Grant>>,
    /// Whether the operation takes no credential, not even the client's own.
    is_anonymous: bool,
    /// The schemes that the best requirement still lacks.
    lacking: Vec<&'static str>,
    requirements: &'static [&'static [&'static str]],
}

impl Access {
    /// Takes the first requirement that the grants meet, and an empty one only if there is no other.
    /// If they meet none, it takes the one that they come closest to: the client may have the rest.
    pub(super) fn choose(security: Security, grants: &[Arc<Grant>]) -> Self {
        let Some(requirements) = security else { return Self::default() };
        if requirements.iter().all(|schemes| schemes.is_empty()) {
            return Self { is_anonymous: true, ..Self::default() };
        }
        let choices = requirements.iter().map(|schemes| Self::meeting(schemes, grants));
        let best = choices.min_by_key(|choice| {
            let is_met = choice.lacking.is_empty();
            let given = if is_met { choice.grants.len().min(1) } else { choice.grants.len() };
            Reverse((is_met, given))
        });
        Self { requirements, ..best.unwrap_or_default() }
    }

    fn meeting(schemes: &[&'static str], grants: &[Arc<Grant>]) -> Self {
        let mut access = Self::default();
        for name in schemes {
            match grants.iter().find(|grant| grant.name == *name) {
                Some(grant) => access.grants.push(Arc::clone(grant)),
                None => access.lacking.push(name),
            }
        }
        access
    }

    pub(in crate::client) fn is_anonymous(&self) -> bool {
        self.is_anonymous
    }

    /// `own`, with the credentials that the callbacks now give.
    pub(in crate::client) fn add_to(&self, own: &Credentials) -> Result<Credentials, ClientError> {
        let mut secrets = Vec::new();
        for grant in &self.grants {
            secrets.push(grant.token.fetch().map_err(|error| grant.failure(error, own))?);
        }
        self.place(&secrets, own)
    }

    /// As [`Self::add_to`].
    pub(in crate::client) async fn add_to_async(
        &self,
        own: &Credentials,
    ) -> Result<Credentials, ClientError> {
        let mut secrets = Vec::new();
        for grant in &self.grants {
            let fetched = grant.token.fetch_async().await;
            secrets.push(fetched.map_err(|error| grant.failure(error, own))?);
        }
        self.place(&secrets, own)
    }

    fn place(&self, secrets: &[String], own: &Credentials) -> Result<Credentials, ClientError> {
        let mut credentials = own.clone();
        let mut placed: Vec<(&Grant, &String)> = Vec::new();
        for (grant, secret) in self.grants.iter().zip(secrets) {
            let unusable = |problem: String| {
                let message = format!("the credential for {:?} is unusable: {problem}", grant.name);
                ClientError::new(ErrorKind::Credential, message)
            };
            let rival = placed.iter().find(|(other, other_secret)| {
                other.scheme.shares_header_with(&grant.scheme) && *other_secret != secret
            });
            if let Some((other, _)) = rival {
                return Err(unusable(format!("that for {:?} is in the same header", other.name)));
            }
            grant.scheme.place(secret, &mut credentials).map_err(unusable)?;
            placed.push((grant, secret));
        }
        Ok(credentials)
    }

    /// What to add to the message of a response that refuses the caller.
    pub(in crate::client) fn hint(&self) -> Option<String> {
        if self.lacking.is_empty() {
            return None;
        }
        let together = |schemes: &[&str]| {
            Vec::from_iter(schemes.iter().map(|name| format!("{name:?}"))).join(" and ")
        };
        let names = if self.grants.is_empty() {
            Vec::from_iter(self.requirements.iter().map(|schemes| together(schemes))).join(", or ")
        } else {
            together(&self.lacking)
        };
        Some(format!("the operation asks for {names}, which no `with_` method of `Api` was given"))
    }
}

impl Grant {
    fn failure(&self, error: TransportError, own: &Credentials) -> ClientError {
        let opening = format!("there is no credential for {:?}", self.name);
        ClientError::transport_because(&opening, error, own).with_kind(ErrorKind::Credential)
    }
}

impl Scheme {
    fn place(&self, secret: &str, credentials: &mut Credentials) -> Result<(), String> {
        match self {
            Self::Header(name) => credentials.key_in_header(name, secret),
            Self::Query(name) => {
                credentials.key_in_query(name, secret);
                Ok(())
            }
            Self::Cookie(name) => credentials.key_in_cookie(name, secret),
            Self::Http(word) => {
                // Case does not matter here, but some servers know only `Bearer`.
                let (first, rest) = word.split_at_checked(1).unwrap_or(("", word));
                let value = format!("{}{rest} {secret}", first.to_ascii_uppercase());
                credentials.header(AUTHORIZATION.as_str(), &value)
            }
            Self::Basic(user) => credentials.basic(user, secret),
        }
    }

    fn shares_header_with(&self, other: &Self) -> bool {
        self.header()
            .zip(other.header())
            .is_some_and(|(own, other)| own.eq_ignore_ascii_case(other))
    }

    fn header(&self) -> Option<&str> {
        match self {
            Self::Header(name) => Some(name),
            Self::Http(_) | Self::Basic(_) => Some("authorization"),
            Self::Query(_) | Self::Cookie(_) => None,
        }
    }
}
