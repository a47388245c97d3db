//! One way to call both transports.

use schemacast::request::Reply;
use schemacast::{Client, ClientError, Request};

use crate::server::Server;

pub type Outcome<R> = Result<Reply<<R as Request>::Response>, ClientError>;

pub trait Carrier: Sized {
    /// As a user gets it by default, so it follows redirects. It only ignores any proxy.
    fn plain() -> Self;
    fn call<R: Request>(client: &Client<Self>, request: &R) -> Outcome<R>;
    fn pages<R: Request>(client: &Client<Self>, request: R) -> Vec<Outcome<R>>;

    fn client(server: &Server) -> Client<Self> {
        Client::new(Self::plain()).base_url(server.url("/v1"))
    }
}

impl Carrier for ureq::Agent {
    fn plain() -> Self {
        Self::config_builder().proxy(None).build().into()
    }

    fn call<R: Request>(client: &Client<Self>, request: &R) -> Outcome<R> {
        client.send(request)
    }

    fn pages<R: Request>(client: &Client<Self>, request: R) -> Vec<Outcome<R>> {
        client.pages(request).collect()
    }
}

impl Carrier for reqwest::Client {
    fn plain() -> Self {
        Self::builder().no_proxy().build().unwrap()
    }

    fn call<R: Request>(client: &Client<Self>, request: &R) -> Outcome<R> {
        block_on(client.send(request))
    }

    fn pages<R: Request>(client: &Client<Self>, request: R) -> Vec<Outcome<R>> {
        block_on(async {
            let (mut pages, mut all) = (client.pages(request), Vec::new());
            while let Some(page) = pages.next().await {
                all.push(page);
            }
            all
        })
    }
}

pub fn block_on<F: Future>(future: F) -> F::Output {
    tokio::runtime::Builder::new_current_thread().enable_all().build().unwrap().block_on(future)
}

/// `client` with a credential of each kind, and a default header. Each holds the word `secret`.
pub fn with_secrets<T>(client: Client<T>) -> Client<T> {
    client
        .bearer("secret-1")
        .api_key_header("X-Key", "secret-2")
        .api_key_query("key", "secret/3")
        .api_key_cookie("id", "secret-4")
        .header("X-Default", "secret-5")
}

/// Whether a request, as text, has all that [`with_secrets`] adds, and each once.
pub fn has_secrets(request: &str) -> bool {
    let all = ["Bearer secret-1", "x-key: secret-2", "key=secret%2F3", "id=secret-4", "secret-5"];
    all.iter().all(|secret| request.matches(secret).count() == 1)
}
