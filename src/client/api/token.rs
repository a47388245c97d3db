//! A credential that is fixed, or comes from a callback.

use std::fmt;
use std::sync::Arc;

use futures_core::future::BoxFuture;

type Fetched = Result<String, Box<dyn std::error::Error + Send + Sync>>;

/// The key, token or password for a security scheme of a generated `Api`.
///
/// Text converts to it. A token that expires comes from a callback, which is called before each
/// request that carries it, also for a retry or a further page. So the callback should keep its
/// token, and renew it only when that is due.
///
/// ```
/// use schemacast::client::Token;
///
/// let token = Token::from_fn(|| Ok(std::fs::read_to_string("token")?.trim().to_owned()));
/// ```
#[derive(Clone)]
pub struct Token(Source);

#[derive(Clone)]
enum Source {
    Fixed(String),
    Blocking(Arc<dyn Fn() -> Fetched + Send + Sync>),
    Async(Arc<dyn Fn() -> BoxFuture<'static, Fetched> + Send + Sync>),
}

impl Token {
    /// A token that `fetch` gives. If that fails, so does the call, and nothing is sent.
    pub fn from_fn(
        fetch: impl Fn() -> Result<String, Box<dyn std::error::Error + Send + Sync>>
        + Send
        + Sync
        + 'static,
    ) -> Self {
        Self(Source::Blocking(Arc::new(fetch)))
    }

    /// As [`from_fn`](Self::from_fn), for an async client. With a blocking one, each call that needs
    /// the token fails.
    pub fn from_async_fn<F>(fetch: impl Fn() -> F + Send + Sync + 'static) -> Self
    where
        F: Future<Output = Result<String, Box<dyn std::error::Error + Send + Sync>>>
            + Send
            + 'static,
    {
        Self(Source::Async(Arc::new(move || Box::pin(fetch()))))
    }

    pub(super) fn fetch(&self) -> Fetched {
        match &self.0 {
            Source::Fixed(text) => Ok(text.clone()),
            Source::Blocking(fetch) => fetch(),
            Source::Async(_) => Err("a blocking client cannot wait for an async callback".into()),
        }
    }

    pub(super) async fn fetch_async(&self) -> Fetched {
        match &self.0 {
            Source::Fixed(_) | Source::Blocking(_) => self.fetch(),
            Source::Async(fetch) => fetch().await,
        }
    }
}

impl From<String> for Token {
    fn from(text: String) -> Self {
        Self(Source::Fixed(text))
    }
}

impl From<&str> for Token {
    fn from(text: &str) -> Self {
        text.to_owned().into()
    }
}

impl From<&String> for Token {
    fn from(text: &String) -> Self {
        text.clone().into()
    }
}

impl fmt::Debug for Token {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Token(***)")
    }
}
