//! `schemacast::Client`, through ureq and reqwest to servers on loopback, and through fakes.

/// Makes two tests of each function that is generic over a [`Carrier`].
macro_rules! through_both {
    ($($test:ident),* $(,)?) => {
        mod with_ureq {
            $(#[test] fn $test() { super::$test::<ureq::Agent>() })*
        }
        mod with_reqwest {
            $(#[test] fn $test() { super::$test::<reqwest::Client>() })*
        }
    };
}

mod api;
mod bodies;
mod carrier;
mod credentials;
mod cursors;
mod downloads;
mod events;
mod fake;
mod http2;
mod media_types;
mod own_headers;
mod paging;
mod redirects;
mod responses;
mod retries;
mod server;
mod servers;
mod typed_headers;
mod uploads;

use schemacast::request::{DeclaresFailure, Encoded, Failures, Received, Server, ServerVariable};
use schemacast::{Error, Request};

use crate::notes::{Note, note};

/// The requests of Heroku-style links leave all that is newer in `Request` to its defaults.
#[derive(schemacast_derive::Schema)]
#[schema(path = "tests/client/notes.yaml", edition = 2)]
struct Notes;

#[derive(schemacast_derive::Schema)]
#[schema(path = "tests/client/vault.yaml", edition = 2)]
struct Vault;

const NOTE: &str = r#"{"text":"hi"}"#;

fn hi() -> Note {
    schemacast::from_str(NOTE).unwrap()
}

fn info() -> note::Info {
    note::Info::new("a").unwrap()
}

fn create() -> note::Create {
    note::Create::new(hi()).unwrap()
}

/// A request that is written by hand, and uses all of the trait.
struct Described;

impl Request for Described {
    type Response = Note;

    const METHOD: &'static str = "GET";
    const PATH: &'static str = "/notes/a";
    const BASE_URL: Option<&'static str> = Some("https://demo.eu.example/v1");
    const SERVERS: &'static [Server] = &[
        Server::new("https://{tenant}.{region}.example{base}").with_variables(&[
            ServerVariable::new("tenant", "demo"),
            ServerVariable::new("region", "eu").with_allowed(&["eu", "us"]),
            ServerVariable::new("base", "/v1"),
        ]),
        Server::new("/v2").with_description("Beside the description"),
    ];
    const ACCEPT: Option<&'static str> = Some("application/vnd.notes+json");
    const FAILURES: Failures = Failures::of::<Self>();

    fn encode(&self) -> Result<Encoded, Error> {
        info().encode()
    }

    fn decode(body: &[u8]) -> Result<Note, Error> {
        schemacast::from_slice(body)
    }

    fn decode_success(response: Received<'_>) -> Result<Option<Note>, Error> {
        match response.media_type() {
            Some("text/plain") => {
                Note::new(String::from_utf8_lossy(response.body()).as_ref()).map(Some)
            }
            _ => response.read(Self::decode),
        }
    }
}

impl DeclaresFailure for Described {
    type Failure = Note;

    fn decode_failure(response: Received<'_>) -> Result<Option<Note>, Error> {
        (response.status() == 404).then(|| Self::decode(response.body())).transpose()
    }
}
