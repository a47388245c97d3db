//! Which base URL a request goes to.

use schemacast::request::Server;
use schemacast::{Client, Request};

use crate::Described;
use crate::fake::Fake;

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
