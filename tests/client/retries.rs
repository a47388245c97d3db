//! Repeating a request after a status, or after a failure to connect.

use std::error::Error;
use std::sync::Mutex;
use std::time::Duration;

use schemacast::Client;
use schemacast::client::{
    Async, AsyncTransport, ConnectError, ErrorKind, Transport, TransportError,
};
use tokio::net::TcpSocket;

use crate::carrier::{Carrier, block_on};
use crate::fake::Fake;
use crate::server::{Server, header};
use crate::{NOTE, create, hi, info, note};

through_both!(
    only_an_idempotent_request_is_repeated_and_only_if_asked,
    other_statuses_are_retried_if_asked,
    a_key_is_the_same_for_each_attempt_and_new_for_each_call_and_page,
    a_key_is_made_up_only_where_it_is_needed,
    a_post_is_not_repeated_because_its_redirect_cannot_connect,
);

fn only_an_idempotent_request_is_repeated_and_only_if_asked<T: Carrier>() {
    let server = Server::start();
    let refuse = |status| server.answer(status, &["retry-after: 0"], "");
    let client = T::client(&server).retries(2).max_retry_wait(Duration::from_millis(1));
    refuse(429).answer(503, &[], "").answer(200, &[], NOTE);
    T::call(&client, &note::Replace::new(hi()).unwrap()).unwrap();
    assert_eq!(server.received().iter().filter(|request| request.ends_with(NOTE)).count(), 3);

    refuse(429);
    assert_eq!(T::call(&client, &create()).unwrap_err().status().unwrap(), 429);
    refuse(500);
    assert_eq!(T::call(&client, &info()).unwrap_err().status().unwrap(), 500);
    assert_eq!(T::call(&T::client(refuse(503)), &info()).unwrap_err().status().unwrap(), 503);
    assert_eq!(server.received().len(), 3);
}

/// The waits in a fake's log.
fn waits(fake: &Fake) -> Vec<String> {
    fake.log().into_iter().filter(|line| !line.starts_with("http")).collect()
}

#[test]
fn the_wait_is_what_the_server_asks_for() {
    let sent = ("date", "Sun, 06 Nov 1994 08:49:30 GMT");
    let fake = Fake::default()
        .refuse(429, &[("retry-after", "60")])
        .refuse(503, &[sent, ("retry-after", "Sun, 06 Nov 1994 08:49:37 GMT")])
        .refuse(503, &[("retry-after", "Sun, 06 Nov 1994 08:49:37 GMT")]);
    let client = Client::new(Async(fake)).retries(3);
    assert!(block_on(client.send(&info())).is_ok());
    assert_eq!(waits(&client.transport().0), ["60s", "7s"]);
}

#[test]
fn otherwise_the_wait_doubles_up_to_the_limit() {
    let fake = (0..5).fold(Fake::default(), |fake, _| fake.refuse(503, &[("retry-after", "-1")]));
    let client = Client::new(fake).retries(4).max_retry_wait(Duration::from_secs(3));
    assert_eq!(client.send(&info()).unwrap_err().status().unwrap(), 503);
    assert_eq!(waits(client.transport()), ["500ms", "1s", "2s", "3s"]);
}

#[test]
fn a_wait_beyond_the_limit_is_a_failure_and_not_an_early_retry() {
    for wait in ["61", "99999999999999999999999", "Fri, 31 Dec 9999 23:59:59 GMT"] {
        let client = Client::new(Fake::default().refuse(429, &[("retry-after", wait)])).retries(1);
        let error = client.send(&info()).unwrap_err();
        assert_eq!(error.response().unwrap().headers()["retry-after"], wait);
        assert_eq!(client.transport().log().len(), 1);
    }
}

#[test]
fn a_pointer_to_a_transport_sends_and_waits_through_it() {
    let fake = || std::sync::Arc::new(Fake::default().refuse(429, &[("retry-after", "7")]));
    let (blocking, asynchronous) = (fake(), fake());
    let boxed: Box<dyn schemacast::client::Transport> = Box::new(blocking.clone());
    Client::new(&boxed).base_url("https://a.example").retries(1).send(&info()).unwrap();
    let client = Client::new(Async(Box::new(&asynchronous))).base_url("https://a.example");
    block_on(client.retries(1).send(&info())).unwrap();
    let url = "https://a.example/notes/a";
    assert_eq!([blocking.log(), asynchronous.log()], [[url, "7s", url]; 2]);
}

fn other_statuses_are_retried_if_asked<T: Carrier>() {
    let server = Server::start();
    let client = T::client(&server).retries(9).retry_statuses([502]).max_retry_wait(Duration::ZERO);
    server.answer(502, &[], "").answer(429, &[], "").answer(500, &[], "").answer(502, &[], "");
    assert_eq!(T::call(&client, &info()).unwrap_err().status().unwrap(), 500);
    assert_eq!(T::call(&client, &create()).unwrap_err().status().unwrap(), 502);
    let error = T::call(&client.retry_statuses([200]), &info()).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Settings);
}

/// The `Idempotency-Key` of each request since the last call, or else an empty text.
fn keys(server: &Server) -> Vec<String> {
    server.received().iter().map(|request| header(request, "idempotency-key").concat()).collect()
}

fn with_keys<T: Carrier>(server: &Server) -> Client<T> {
    T::client(server).retries(1).retry_with_idempotency_keys().max_retry_wait(Duration::ZERO)
}

fn a_key_is_the_same_for_each_attempt_and_new_for_each_call_and_page<T: Carrier>() {
    let server = Server::start();
    let client = with_keys::<T>(&server);
    server.answer(503, &[], "").redirect(307, "/moved").answer(200, &["link: <2>; rel=next"], NOTE);
    server.answer(429, &[], "").answer(200, &[], NOTE).answer(200, &[], NOTE);
    assert_eq!(T::pages(&client, create()).iter().flatten().count(), 2);
    T::call(&client, &create()).unwrap();
    let keys = keys(&server);
    let runs = Vec::from_iter(keys.chunk_by(PartialEq::eq).map(<[_]>::len));
    assert_eq!(runs, [3, 2, 1]);
    for key in keys {
        assert!(key.parse::<schemacast::format::Uuid>().is_ok() && &key[14..15] == "4", "{key}");
    }
}

fn a_key_is_made_up_only_where_it_is_needed<T: Carrier>() {
    let (server, other) = (Server::start(), Server::start());
    server.answer(503, &[], "").answer(200, &[], NOTE).answer(200, &[], NOTE);
    T::call(&with_keys::<T>(&server).header("Idempotency-Key", "own"), &create()).unwrap();
    T::call(&with_keys::<T>(&server), &info()).unwrap();
    assert_eq!(keys(&server), ["own", "own", ""]);

    server.redirect(303, "/made").answer(200, &[], NOTE);
    T::call(&with_keys::<T>(&server), &create()).unwrap();

    server.redirect(307, &other.answer(503, &[], "").url("/"));
    assert_eq!(T::call(&with_keys::<T>(&server), &create()).unwrap_err().status().unwrap(), 503);
    assert_eq!(keys(&other), [""]);
}

/// A port of our own that refuses connections for as long as the socket lives.
fn refusing() -> (TcpSocket, String) {
    let socket = TcpSocket::new_v4().unwrap();
    socket.bind(([127, 0, 0, 1], 0).into()).unwrap();
    let url = format!("http://{}", socket.local_addr().unwrap());
    (socket, url)
}

/// A transport that notes its waits in place of waiting.
struct Restless<T>(T, Fake);

impl<T: Transport> Transport for Restless<T> {
    fn send(&self, request: http::Request<Vec<u8>>, limit: usize) -> Sent {
        self.0.send(request, limit)
    }

    fn sleep(&self, duration: Duration) {
        Transport::sleep(&self.1, duration);
    }
}

impl<T: AsyncTransport> AsyncTransport for Restless<T> {
    async fn send(&self, request: http::Request<Vec<u8>>, limit: usize) -> Sent {
        self.0.send(request, limit).await
    }

    async fn sleep(&self, duration: Duration) {
        Transport::sleep(&self.1, duration);
    }
}

type Sent = Result<http::Response<Vec<u8>>, TransportError>;

#[test]
fn a_post_is_repeated_only_if_asked_and_only_if_nothing_was_sent() {
    let (_socket, refused) = refusing();
    let server = Server::start();
    let blocking = Restless(ureq::Agent::plain(), Fake::default());
    let asynchronous = Restless(reqwest::Client::plain(), Fake::default());
    // The server hangs up on a request for which it has no answer.
    for (url, is_asked, expected) in [
        (&refused, true, &["500ms", "1s"][..]),
        (&refused, false, &[]),
        (&server.url(""), true, &[]),
    ] {
        let mut first = Client::new(&blocking).base_url(url).retries(2);
        let mut second = Client::new(Async(&asynchronous)).base_url(url).retries(2);
        if is_asked {
            first = first.retry_failed_connections();
            second = second.retry_failed_connections();
        }
        assert!(first.send(&create()).unwrap_err().source().unwrap().is::<ureq::Error>());
        let error = block_on(second.send(&create())).unwrap_err();
        assert!(error.source().unwrap().is::<reqwest::Error>());
        assert_eq!([blocking.1.log(), asynchronous.1.log()], [expected; 2]);
    }
}

fn a_post_is_not_repeated_because_its_redirect_cannot_connect<T: Carrier>() {
    let (_socket, refused) = refusing();
    let server = Server::start();
    let client = T::client(server.redirect(303, &refused)).retries(2).retry_failed_connections();
    let error = T::call(&client.max_retry_wait(Duration::ZERO), &create()).unwrap_err();
    assert_eq!((error.kind(), server.received().len()), (ErrorKind::Transport, 1));
    assert!(
        error
            .source()
            .is_some_and(|cause| cause.is::<ureq::Error>() || cause.is::<reqwest::Error>())
    );
}

#[test]
fn any_transport_can_fail_to_connect_and_jitter_takes_up_to_half_of_a_wait() {
    #[derive(Default)]
    struct Offline(Mutex<Vec<Duration>>);

    impl Transport for Offline {
        fn send(&self, _: http::Request<Vec<u8>>, _: usize) -> Sent {
            Err(ConnectError::new(std::io::Error::other("offline")).into())
        }

        fn sleep(&self, duration: Duration) {
            self.0.lock().unwrap().push(duration);
        }
    }

    let limit = Duration::from_millis(400);
    let client = Client::new(Offline::default()).retries(40).max_retry_wait(limit);
    let client = client.retry_failed_connections().retry_with_jitter();
    let error = client.send(&create()).unwrap_err();
    assert_eq!(error.to_string(), "the request failed: offline");
    assert!(error.source().unwrap().is::<std::io::Error>());
    let waits = client.transport().0.lock().unwrap();
    assert_eq!(waits.iter().filter(|wait| (limit / 2..=limit).contains(*wait)).count(), 40);
    assert!(waits.iter().any(|wait| *wait != waits[0]));

    let fake = Fake::default().refuse(429, &[("retry-after", "7")]);
    Client::new(&fake).retries(1).retry_with_jitter().send(&info()).unwrap();
    assert_eq!(self::waits(&fake), ["7s"]);
}
