//! Headers that one request adds.

use schemacast::Request;
use schemacast::client::ErrorKind;

use crate::carrier::Carrier;
use crate::server::{Server, header};
use crate::{NOTE, info};

through_both!(they_replace_those_of_the_client, they_follow_the_rules_for_credentials);

fn they_replace_those_of_the_client<C: Carrier>() {
    let server = Server::start();
    server.answer(200, &[], NOTE);
    let client = C::client(&server).bearer("client").header("X-Trace", "client");
    let request = info().and_header("x-trace", "1").and_header("X-Trace", "2");
    C::call(&client, &request.and_header("Authorization", "Bearer call")).unwrap();
    let received = server.received().remove(0);
    assert_eq!(header(&received, "x-trace"), ["2"]);
    assert_eq!(header(&received, "authorization"), ["Bearer call"]);
}

fn they_follow_the_rules_for_credentials<C: Carrier>() {
    let home = Server::start();
    let other = Server::start();
    home.redirect(307, &other.url("/"));
    other.answer(500, &[], "no secret-token here");
    let request = info().and_header("Authorization", "Bearer secret-token");
    let request = request.and_header("X-Key", "secret-key");
    let error = C::call(&C::client(&home), &request).unwrap_err();
    assert!(!other.received()[0].contains("secret"));
    assert!(error.to_string().contains("no *** here"), "{error}");
    assert!(!format!("{request:?}").contains("secret"));
}

#[test]
fn an_accept_wins_even_if_it_is_the_described_one() {
    let server = Server::start();
    let client = ureq::Agent::client(server.answer(200, &[], NOTE)).header("Accept", "text/html");
    let described = crate::Described::ACCEPT.unwrap();
    client.send(&crate::Described.and_header("Accept", described)).unwrap();
    assert_eq!(header(&server.received()[0], "accept"), [described]);
}

#[test]
fn a_cookie_joins_those_of_the_request() {
    let encoded = info().with_cookie("a=b").unwrap().and_header("cookie", "c=d").encode().unwrap();
    let cookies = encoded.headers().filter(|(name, _)| name.eq_ignore_ascii_case("cookie"));
    assert_eq!(Vec::from_iter(cookies), [("cookie", "a=b; c=d")]);
}

#[test]
fn a_name_or_value_cannot_start_another_header() {
    let server = Server::start();
    let request = info().and_header("X-Key: secret", "1").and_header("X-Note", "a\r\nb: c");
    let error = ureq::Agent::client(&server).send(&request).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::InvalidRequest);
    assert_eq!(error.violations().len(), 2);
    assert!(!format!("{error} {request:?}").contains("secret"));
    assert_eq!(server.targets(), [""; 0]);
}
