//! Where credentials are put, and where they never show.

use std::error::Error;

use http::{Request, Response};
use schemacast::Client;
use schemacast::client::{ErrorKind, Transport, TransportError};

use crate::carrier::{Carrier, has_secrets, with_secrets};
use crate::fake::Fake;
use crate::server::{Server, header, target};
use crate::{Described, NOTE, info, note};

through_both!(
    each_kind_is_sent_in_its_place,
    a_requests_own_values_are_kept,
    a_header_beyond_ascii_is_sent_as_utf_8,
    a_user_in_the_base_url_becomes_basic_credentials,
    nothing_that_is_printed_shows_them,
);

fn each_kind_is_sent_in_its_place<T: Carrier>() {
    let server = Server::start();
    let client = with_secrets(T::client(server.answer(200, &[], "[]").answer(200, &[], NOTE)));
    T::call(&client, &note::List::new().with_tag("a b").unwrap()).unwrap();
    let sent = server.received().concat();
    assert!(has_secrets(&sent), "{sent}");
    assert_eq!(target(&sent), "GET /v1/notes?tag=a%20b&key=secret%2F3");
    assert_eq!(header(&sent, "cookie"), ["id=secret-4"]);

    // The example of RFC 7617.
    T::call(&client.basic("Aladdin", "open sesame"), &info()).unwrap();
    let sent = server.received().concat();
    assert_eq!(header(&sent, "authorization"), ["Basic QWxhZGRpbjpvcGVuIHNlc2FtZQ=="]);
}

fn a_requests_own_values_are_kept<T: Carrier>() {
    let server = Server::start();
    let client = T::client(server.answer(200, &[], NOTE));
    let client = client.header("X-Session", "default").api_key_cookie("id", "1");
    T::call(&client, &info().with_cookie("a=b").unwrap().with_x_session("own").unwrap()).unwrap();
    let sent = server.received().concat();
    assert_eq!([header(&sent, "cookie"), header(&sent, "x-session")], [["a=b; id=1"], ["own"]]);
}

fn a_header_beyond_ascii_is_sent_as_utf_8<T: Carrier>() {
    let server = Server::start();
    let client = T::client(server.answer(200, &[], NOTE)).header("X-User", "Zoë");
    T::call(&client, &info().with_x_session("café").unwrap()).unwrap();
    let sent = server.received().concat();
    assert_eq!([header(&sent, "x-user"), header(&sent, "x-session")], [["Zoë"], ["café"]]);
}

fn a_user_in_the_base_url_becomes_basic_credentials<T: Carrier>() {
    let server = Server::start();
    server.answer(401, &[], "open sesame is wrong");
    let url = server.url("/").replace("//", "//Aladdin:open%20sesame@");
    let client = Client::new(T::plain()).base_url(url);
    let error = T::call(&client, &info()).unwrap_err();
    let sent = server.received().concat();
    assert_eq!(header(&sent, "authorization"), ["Basic QWxhZGRpbjpvcGVuIHNlc2FtZQ=="]);
    assert!(!format!("{client:?} {error:?}").contains("sesame"), "{error}");
}

fn nothing_that_is_printed_shows_them<T: Carrier>() {
    let server = Server::start();
    let link = "link: </v1/notes?key=secret%2F3>; rel=last";
    server.answer(200, &[link], NOTE).answer_raw("");
    server.answer(401, &[link], "secret-1, secret-2, secret/3 and secret-4 are wrong");
    server.answer(404, &[], r#"{"text":["secret-1"]}"#).answer(200, &[], r#""secret-2""#);
    server.redirect(302, "ftp://files.example/?key=secret%2F3");
    let client = with_secrets(T::client(&server));
    let mut printed = format!("{client:?} {:?}", T::call(&client, &Described).unwrap());
    for _ in 0..5 {
        let error = T::call(&client, &Described).unwrap_err();
        let headers = error.response().map(Response::headers);
        printed += &format!("\n{error} {error:?} {:?} {headers:?}", error.source());
    }
    assert!(!printed.contains("secret"), "{printed}");
    assert!(printed.contains("***, ***, *** and *** are wrong"), "{printed}");
}

#[test]
fn a_transports_error_that_shows_a_key_is_not_passed_on() {
    struct Careless;
    impl Transport for Careless {
        fn send(
            &self,
            request: Request<Vec<u8>>,
            _: usize,
        ) -> Result<Response<Vec<u8>>, TransportError> {
            Err(format!("cannot reach {}", request.uri()).into())
        }
    }
    let error = with_secrets(Client::new(Careless)).send(&info()).unwrap_err();
    let expected = "the request failed: cannot reach https://notes.example/v1/notes/a?key=***";
    assert_eq!((error.to_string().as_str(), error.source().is_none()), (expected, true));
}

#[test]
fn an_invalid_setting_stops_each_request_and_is_not_shown() {
    let client = || Client::new(Fake::default());
    for client in [
        client().bearer("secret\n"),
        client().basic("secret:", "secret"),
        client().header("Authorization: secret", ""),
        client().api_key_header("X-Key", "secret\r\nX-Admin: yes"),
        client().api_key_cookie("id", "secret; admin=yes"),
        client().base_url("ftp://me:secret@notes.example"),
        client().base_url("me:secret@notes.example/v1"),
        client().base_url("https://me:secret#1@notes.example"),
        client().base_url("https://notes.example/?key=secret"),
    ] {
        let error = client.send(&info()).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Settings, "{error}");
        assert!(!error.to_string().contains("secret"), "{error}");
        assert_eq!(client.transport().log().len(), 0);
    }
}

#[test]
fn a_key_is_hidden_as_user_or_password_and_other_words_are_not() {
    const KEY: &str = "live_0a1b2c3d";
    let server = Server::start();
    for (user, password, message, shown) in [
        (KEY, "x", "x-max exceeded by live_0a1b2c3d", "x-max exceeded by ***"),
        (KEY, "", "keylive_0a1b2c3ds", "key***s"),
        (KEY, "token", "live_0a1b2c3d has no tokens", "*** has no tokens"),
        ("api", KEY, "api key live_0a1b2c3d", "api key ***"),
        ("al", "pass", r"al: bypass, 'pass', %20pass, \npass", r"al: bypass, '***', %20***, \n***"),
    ] {
        let client = ureq::Agent::client(server.answer(403, &[], message)).basic(user, password);
        let error = client.send(&info()).unwrap_err();
        assert_eq!(error.to_string(), format!("the server answered 403 Forbidden: {shown}"));
    }
}
