//! Redirects, above all to another origin. Two ports of loopback are two origins.

use reqwest::redirect::Policy;
use schemacast::Client;
use schemacast::client::ErrorKind;

use crate::carrier::{Carrier, has_secrets, with_secrets};
use crate::server::{Server, header, target};
use crate::{NOTE, create, hi, info, note};

through_both!(
    the_same_origin_keeps_the_credentials,
    another_origin_gets_no_credentials,
    a_post_that_another_origin_sends_back_has_no_credentials,
    a_redirect_that_drops_the_body_is_followed_with_a_bearer_token,
    there_is_a_limit,
);

fn the_same_origin_keeps_the_credentials<T: Carrier>() {
    let server = Server::start();
    server.redirect(307, "moved?key=secret%2F3&a=1").redirect(308, "/v2").answer(200, &[], NOTE);
    T::call(&with_secrets(T::client(&server)), &create()).unwrap();
    let sent = server.received();
    assert!(sent.iter().all(|request| has_secrets(request) && request.ends_with(NOTE)), "{sent:?}");
    let targets = [target(&sent[1]), target(&sent[2])];
    assert_eq!(targets, ["POST /v1/moved?a=1&key=secret%2F3", "POST /v2?key=secret%2F3"]);
}

/// Has `send` redirected to another origin, and once more within that. Gives what arrives there.
fn sent_abroad<T>(client: Client<T>, status: u16, send: impl Fn(&Client<T>)) -> Vec<String> {
    let (home, other) = (Server::start(), Server::start());
    home.redirect(status, &other.url("/a?key=secret%2F3&b=1").replace("//", "//me:secret@"));
    other.redirect(307, "/c").answer(200, &[], NOTE);
    send(&with_secrets(client.base_url(home.url("/"))).header("User-Agent", "ours"));
    assert!(has_secrets(&home.received().concat()));
    let sent = other.received();
    for request in &sent {
        assert!(!request.contains("secret") && !request.contains("authorization"), "{request}");
        assert_eq!(header(request, "user-agent"), ["ours"]);
    }
    sent.iter().map(|request| target(request).to_owned()).collect()
}

fn another_origin_gets_no_credentials<T: Carrier>() {
    let get = info().with_x_session("secret-6").unwrap();
    let put = note::Replace::new(hi()).unwrap();
    for status in [301, 302, 307, 308] {
        let sent = sent_abroad(Client::new(T::plain()), status, |client| {
            drop(T::call(client, &get).unwrap())
        });
        assert_eq!(sent, ["GET /a?b=1", "GET /c"]);
        let sent = sent_abroad(Client::new(T::plain()), status, |client| {
            drop(T::call(client, &put).unwrap())
        });
        assert_eq!(sent, ["PUT /a?b=1", "PUT /c"]);
    }
}

#[test]
fn another_origin_gets_no_credentials_when_the_body_is_dropped() {
    fn follows<T: Carrier>(transport: T, status: u16) {
        let post = |client: &_| drop(T::call(client, &create()).unwrap());
        assert_eq!(sent_abroad(Client::new(transport), status, post), ["GET /a?b=1", "GET /c"]);
    }
    for status in [301, 302, 303] {
        follows(ureq::Agent::plain(), status);
        let builder = reqwest::Client::builder().no_proxy();
        follows(builder.redirect(Policy::none()).build().unwrap(), status);
    }
}

#[test]
fn a_reqwest_client_that_would_take_a_key_along_is_stopped() {
    let (home, other) = (Server::start(), Server::start());
    let client = || reqwest::Client::client(&home);
    for client in [
        client().api_key_header("X-Key", "secret"),
        client().api_key_query("key", "secret"),
        client().header("X-Default", "secret"),
        client().max_redirects(0),
    ] {
        let mut errors = Vec::new();
        for status in [301, 302, 303] {
            home.redirect(status, &other.url("/"));
            errors.push(Carrier::call(&client, &create()).unwrap_err());
        }
        home.redirect(303, &other.url("/"));
        errors.push(Carrier::call(&client, &info()).unwrap_err());
        assert!(
            errors.iter().all(|error| error.to_string().contains("Policy::none()")),
            "{errors:?}"
        );
    }
    assert_eq!((home.received().len(), other.received().len()), (16, 0));
}

#[test]
fn a_reqwest_client_that_would_put_a_token_back_is_stopped() {
    let (home, other) = (Server::start(), Server::start());
    for _ in 0..2 {
        home.redirect(303, &other.url("/a"));
        other.redirect(302, "/b");
    }
    other.answer(200, &[], NOTE);
    let client = reqwest::Client::client(&home);
    let error = Carrier::call(&client.clone().bearer("secret"), &info()).unwrap_err();
    assert!(error.to_string().contains("Policy::none()"), "{error}");
    let sent = other.received();
    assert!(sent.len() == 1 && !sent[0].contains("secret"), "{sent:?}");

    assert_eq!(Carrier::call(&client, &info()).unwrap().body(), Some(&hi()));
}

fn a_redirect_that_drops_the_body_is_followed_with_a_bearer_token<T: Carrier>() {
    let (home, other) = (Server::start(), Server::start());
    home.redirect(303, &other.url("/list/1"));
    other.answer(200, &["link: <2>; rel=next"], NOTE).answer(200, &[], NOTE);
    let client = T::client(&home).bearer("secret").api_key_cookie("id", "secret");
    assert_eq!(T::pages(&client, create()).iter().flatten().count(), 2);
    let sent = other.received();
    assert_eq!([target(&sent[0]), target(&sent[1])], ["GET /list/1", "GET /list/2"]);
    assert!(
        sent.iter().all(|request| !request.contains("secret") && !request.contains("content-")),
        "{sent:?}"
    );
}

fn a_post_that_another_origin_sends_back_has_no_credentials<T: Carrier>() {
    let (home, other) = (Server::start(), Server::start());
    for _ in 0..2 {
        home.redirect(307, &other.url("/")).answer(200, &[], NOTE);
        other.redirect(307, &home.url("/admin"));
    }
    let client = with_secrets(T::client(&home));
    T::call(&client, &create()).unwrap();
    T::call(&client, &info()).unwrap();
    let sent = home.received();
    assert!(!sent[1].contains("secret") && has_secrets(&sent[3]), "{sent:?}");
}

fn there_is_a_limit<T: Carrier>() {
    let server = Server::start();
    for (limit, kind) in [(2, ErrorKind::Redirect), (0, ErrorKind::UndeclaredFailure)] {
        for _ in 0..=limit {
            server.redirect(302, "/again");
        }
        let error = T::call(&T::client(&server).max_redirects(limit), &info()).unwrap_err();
        assert_eq!((error.kind(), server.received().len()), (kind, limit as usize + 1));
        assert_eq!(error.response().unwrap().headers()["location"], "/again");
    }
}
