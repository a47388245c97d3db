//! The headers that responses are declared to have.

use schemacast::client::ErrorKind;
use schemacast::request::Reply;
use schemacast::{ClientError, Request};

use self::counters::Count;
use crate::carrier::{Carrier, with_secrets};
use crate::server::Server;

#[derive(schemacast_derive::Schema)]
#[schema(path = "tests/client/counters.yaml", edition = 2)]
struct Counters;

fn reply(headers: &[&str]) -> Reply<()> {
    let server = Server::start();
    with_secrets(ureq::Agent::client(server.answer(200, headers, ""))).send(&Count).unwrap()
}

#[test]
fn a_header_is_read_in_its_style() {
    let reply = reply(&[
        "x-total-count: 42",
        "etag: \"7\"",
        "accept: a, b",
        "x-sizes: 1, 2.5",
        "x-sizes: 3",
        "set-cookie: a=1; Expires=Sun, 06 Nov 1994",
        "set-cookie: b=2",
        "x-pairs: left,5",
        "x-quota: left=5, more=x",
        "x-json: {\"left\": 5}",
    ]);
    assert_eq!(reply.header(Count::X_TOTAL_COUNT).unwrap(), Some(42));
    assert_eq!(reply.header(Count::ETAG).unwrap().unwrap(), "\"7\"");
    assert_eq!(reply.header(Count::ACCEPT_HEADER).unwrap().unwrap(), "a, b");
    assert_eq!(Count::ACCEPT, None);
    assert_eq!([Count::X_CACHE_HEADER.name(), Count::HEADER_1ST.name()], ["x_cache", "1st"]);
    assert_eq!(reply.header(Count::X_CACHE).unwrap(), None);
    assert_eq!(reply.header(Count::X_SIZES).unwrap().unwrap(), [1.0, 2.5, 3.0]);
    assert_eq!(reply.header(Count::SET_COOKIE).unwrap().unwrap().len(), 2);
    for quota in [Count::X_PAIRS, Count::X_QUOTA, Count::X_JSON] {
        assert_eq!(reply.header(quota).unwrap().unwrap().left, 5);
    }
}

#[test]
fn a_header_is_checked_and_its_error_shows_no_credential() {
    let reply = reply(&["x-total-count: -1", "x-cache: secret-1", "x-pairs: left", "x-quota: a=1"]);
    let error = ClientError::from(reply.header(Count::X_TOTAL_COUNT).unwrap_err());
    assert_eq!((error.kind(), error.violations().len()), (ErrorKind::InvalidResponse, 1));
    assert!(error.to_string().contains("`X-Total-Count` is invalid"), "{error}");
    assert!(!reply.header(Count::X_CACHE).unwrap_err().to_string().contains("secret"));
    assert!(reply.header(Count::X_PAIRS).is_err() && reply.header(Count::X_QUOTA).is_err());
}

#[test]
fn a_failure_and_a_download_have_typed_headers() {
    let server = Server::start();
    server.answer(429, &["retry-after: 7"], "").answer(200, &["x-total-count: 1"], "");
    let client = ureq::Agent::client(&server);
    assert_eq!(client.send(&Count).unwrap_err().header(Count::RETRY_AFTER).unwrap(), Some(7));
    assert_eq!(client.download(&Count).unwrap().header(Count::X_TOTAL_COUNT).unwrap(), Some(1));
}
