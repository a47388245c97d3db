//! Which credentials a call carries.

use std::sync::atomic::{AtomicU32, Ordering};

use schemacast::client::{ErrorKind, Token};
use ureq::Agent;

use super::{PAPER, kiosk};
use crate::carrier::{Carrier, block_on, with_secrets};
use crate::server::{Server, header, target};

fn with_all<T>(api: kiosk::ApiClient<T>) -> kiosk::ApiClient<T> {
    api.with_token("secret-token")
        .with_clerk("ann", "secret-password")
        .with_shop_key("secret-shop")
        .with_till("secret-till")
        .with_visit("secret-visit")
}

/// The one request that `send` makes, which is answered with 204.
fn sent(server: &Server, send: impl FnOnce() -> Result<(), schemacast::ClientError>) -> String {
    server.answer(204, &[], "");
    send().unwrap();
    server.received().remove(0)
}

fn numbered_tokens() -> impl Fn() -> String + Send + Sync {
    let count = AtomicU32::new(0);
    move || format!("secret-{}", count.fetch_add(1, Ordering::Relaxed) + 1)
}

fn authorizations(server: &Server) -> Vec<String> {
    server.received().iter().map(|request| header(request, "authorization").concat()).collect()
}

#[test]
fn an_operation_gets_only_what_it_asks_for() {
    let server = Server::start();
    let api = with_all(kiosk::<Agent>(&server));
    server.answer(200, &[], PAPER);
    api.papers().get_paper("a").send().unwrap();
    let request = server.received().remove(0);
    assert_eq!(header(&request, "authorization"), ["Bearer secret-token"]);
    assert_eq!(request.matches("secret").count(), 1);

    let request = sent(&server, || api.papers().delete_paper("a").send());
    assert_eq!(target(&request), "DELETE /v1/papers/a?till=secret-till");
    assert_eq!(header(&request, "x-shop-key"), ["secret-shop"]);
    assert_eq!(header(&request, "authorization"), [""; 0]);
}

#[test]
fn a_requirement_that_is_met_wins_over_a_part_of_an_earlier_one() {
    let server = Server::start();
    let api = kiosk::<Agent>(&server).with_shop_key("secret-shop").with_clerk("ann", "pw");
    let request = sent(&server, || api.papers().delete_paper("a").send());
    assert_eq!(header(&request, "authorization"), ["Basic YW5uOnB3"]);
    assert!(!request.contains("secret"), "{request}");
}

#[test]
fn an_optional_credential_is_sent_if_there_is_one() {
    let server = Server::start();
    let api = kiosk::<Agent>(&server);
    assert_eq!(header(&sent(&server, || api.new_call().send()), "cookie"), [""; 0]);
    let api = api.with_visit("old").with_visit("7");
    assert_eq!(header(&sent(&server, || api.new_call().send()), "cookie"), ["visit=7"]);
}

#[test]
fn an_open_operation_gets_no_credential_of_the_client_either() {
    let server = Server::start();
    let base_url = server.url("/v1").replace("//", "//ann:secret-0@");
    let client =
        with_secrets(Agent::client(&server)).base_url(base_url).header("X-Default", "kept");
    let api = with_all(kiosk::ApiClient::new(client));
    let request = sent(&server, || api.papers_call().send());
    assert!(!request.contains("secret") && !request.contains("authorization"), "{request}");
    assert_eq!(header(&request, "x-default"), ["kept"]);
}

#[test]
fn a_refusal_names_the_scheme_that_is_lacking() {
    let server = Server::start();
    server.answer(401, &[], "").answer(401, &[], "");
    let api = kiosk::<Agent>(&server).with_shop_key("secret-shop");
    let error = api.papers().delete_paper("a").send().unwrap_err();
    assert!(error.to_string().contains("asks for \"till\", which no `with_` method"), "{error}");
    assert_eq!(header(&server.received()[0], "x-shop-key"), ["secret-shop"]);

    let error = api.with_till("7").papers().delete_paper("a").send().unwrap_err();
    assert_eq!(error.to_string(), "the server answered 401 Unauthorized");

    server.answer(403, &[], "").answer(401, &[], "");
    let api = kiosk::<Agent>(&server);
    let error = api.papers().delete_paper("a").send().unwrap_err();
    assert!(error.to_string().contains(r#" and "till", or "clerk", which"#), "{error}");
    let call = api.papers().delete_paper("a").header("Authorization", "Basic expired");
    assert_eq!(call.send().unwrap_err().to_string(), "the server answered 401 Unauthorized");
}

#[test]
fn the_token_of_an_earlier_attempt_stays_hidden() {
    let server = Server::start();
    server.answer(503, &["retry-after: 0"], "").answer(401, &[], "secret-1 became secret-2");
    let next = numbered_tokens();
    let api = kiosk::ApiClient::new(Agent::client(&server).retries(1));
    let api = api.with_token(Token::from_fn(move || Ok(next())));
    let error = api.papers().get_paper("a").send().unwrap_err();
    assert!(error.to_string().contains("*** became ***"), "{error}");
}

#[test]
fn two_credentials_for_one_header_must_agree() {
    let server = Server::start();
    let api = kiosk::<Agent>(&server).with_token("one").with_oauth("two");
    let error = api.open_safe().send().unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Credential);
    assert!(error.to_string().contains("\"token\" is in the same header"), "{error}");

    let api = api.with_oauth("one");
    let request = sent(&server, || api.open_safe().send());
    assert_eq!(header(&request, "authorization"), ["Bearer one"]);
}

#[test]
fn a_callback_is_asked_before_each_retry_and_page() {
    let server = Server::start();
    let script = || {
        server.answer(503, &["retry-after: 0"], "");
        server.answer(200, &[], r#"{"data":[{"id":"a"}],"has_more":true}"#);
        server.answer(200, &[], r#"{"data":[],"has_more":false}"#);
    };
    let expected = ["Bearer secret-1", "Bearer secret-2", "Bearer secret-3"];

    script();
    let next = numbered_tokens();
    let api = kiosk::ApiClient::new(Agent::client(&server).retries(1));
    let api = api.with_token(Token::from_fn(move || Ok(next())));
    assert_eq!(api.papers().list_papers().items().map(Result::unwrap).count(), 1);
    assert_eq!(authorizations(&server), expected);

    script();
    let next = numbered_tokens();
    let api = kiosk::ApiClient::new(reqwest::Client::client(&server).retries(1));
    let api = api.with_token(Token::from_async_fn(move || std::future::ready(Ok(next()))));
    block_on(async {
        let mut items = api.papers().list_papers().items();
        while let Some(paper) = items.next().await {
            paper.unwrap();
        }
    });
    assert_eq!(authorizations(&server), expected);
}

#[test]
fn without_a_usable_token_nothing_is_sent() {
    let server = Server::start();
    let tokens = [
        (Token::from_fn(|| Err("expired".into())), "there is no credential for \"token\": expired"),
        (Token::from_async_fn(|| async { Ok(String::new()) }), "cannot wait for an async callback"),
        ("secret\r\nX-Admin: 1".into(), "has a line break"),
    ];
    for (token, expected) in tokens {
        let api = kiosk::<Agent>(&server).with_token(token);
        let error = api.papers().get_paper("a").send().unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Credential);
        assert!(error.to_string().contains(expected), "{error}");
        assert!(!error.to_string().contains("secret"), "{error}");
    }
    assert_eq!(server.targets(), [""; 0]);
}

#[test]
fn credentials_reach_no_other_origin_and_no_message() {
    let home = Server::start();
    let other = Server::start();
    home.redirect(307, &other.url("/x?till=secret-till"));
    other.answer(500, &[], "secret-till and secret-shop");
    let api = with_all(kiosk::<Agent>(&home));
    let call = api.papers().delete_paper("a").header("Authorization", "Bearer secret-call");
    let shown = format!("{api:?} {:?} {call:?}", api.papers());
    let error = call.send().unwrap_err();
    assert!(!other.received()[0].contains("secret"));
    assert!(error.to_string().contains("*** and ***"), "{error}");
    assert!(!shown.contains("secret"), "{shown}");
}
