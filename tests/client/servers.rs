//! Which base URL a request goes to.

use schemacast::request::{Encoded, Server, ServerVariable};
use schemacast::{Client, Error, Request};

use crate::fake::Fake;
use crate::vault::FetchBackup;
use crate::{Described, info};

const REGIONAL: Server = Described::SERVERS[0];
const RELATIVE: Server = Described::SERVERS[1];

fn client() -> Client<Fake> {
    Client::new(Fake::default())
}

/// The base URL that was used, or the error.
fn base(client: Client<Fake>) -> String {
    match client.send(&Described) {
        Ok(_) => client.transport().log().concat().replace("/notes/a", ""),
        Err(error) => error.to_string(),
    }
}

#[test]
fn the_last_choice_wins_over_the_requests_own() {
    assert_eq!(base(client()), "https://demo.eu.example/v1");
    assert_eq!(
        base(client().server(REGIONAL, &[]).base_url("http://a.example/")),
        "http://a.example"
    );
    let chosen = client().base_url("http://a.example").server(REGIONAL, &[]);
    assert_eq!(base(chosen), "https://demo.eu.example/v1");
}

#[test]
fn variables_are_filled_in_and_checked() {
    let with = |values| base(client().server(REGIONAL, values));
    let all = [("region", "us"), ("tenant", "acme"), ("base", "/api/v3")];
    assert_eq!(with(&all), "https://acme.us.example/api/v3");
    let refused = r#"the server variable "region" must be one of ["eu", "us"]"#;
    assert_eq!(with(&[("region", "mars")]), refused);
    assert!(with(&[("zone", "us")]).ends_with(r#"has no variable "zone""#));
    assert!(with(&[("tenant", "other.example/")]).ends_with("must be a part of a host's name"));
}

#[test]
fn a_relative_server_starts_at_the_description() {
    let relative = || client().server(RELATIVE, &[]);
    assert!(base(relative()).starts_with(r#"the server "/v2" is relative; give"#));
    let placed = relative().description_url("https://a.example/docs/openapi.json?v=1");
    assert_eq!(base(placed), "https://a.example/v2");
}

#[test]
fn the_description_is_enough_for_a_relative_server_or_none() {
    struct Serverless;
    impl Request for Serverless {
        type Response = ();

        const METHOD: &'static str = "GET";
        const PATH: &'static str = "/notes/a";
        const BASE_URL: Option<&'static str> = None;

        fn encode(&self) -> Result<Encoded, Error> {
            info().encode()
        }

        fn decode(_: &[u8]) -> Result<(), Error> {
            Ok(())
        }
    }
    let placed = client().description_url("https://a.example/docs/api.json?v=1");
    placed.send(&FetchBackup::new()).unwrap();
    placed.send(&Serverless).unwrap();
    let urls = ["https://a.example/vault/v2/backup", "https://a.example/notes/a"];
    assert_eq!(placed.transport().log(), urls);

    let relative = client().send(&FetchBackup::new()).unwrap_err().to_string();
    assert!(relative.starts_with(r#"the server "/vault/v2" is relative"#), "{relative}");
    assert!(client().send(&Serverless).unwrap_err().to_string().contains("no base URL"));
}

#[test]
fn a_variable_and_its_neighbour_share_one_slash() {
    const SPLIT: Server = Server::new("{site}/api/{stage}/v1").with_variables(&[
        ServerVariable::new("site", "https://a.example"),
        ServerVariable::new("stage", "live"),
    ]);
    let with = |values| base(client().server(SPLIT, values));
    assert_eq!(with(&[("site", "https://b.example/")]), "https://b.example/api/live/v1");
    assert_eq!(with(&[("stage", "/test/")]), "https://a.example/api/test/v1");
    assert_eq!(with(&[("stage", "")]), "https://a.example/api/v1");
}
