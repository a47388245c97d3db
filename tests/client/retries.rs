//! Repeating a request after a 429 or a 503.

use std::time::Duration;

use schemacast::Client;
use schemacast::client::Async;

use crate::carrier::{Carrier, block_on};
use crate::fake::Fake;
use crate::server::Server;
use crate::{NOTE, create, hi, info, note};

through_both!(only_an_idempotent_request_is_repeated_and_only_if_asked);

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
