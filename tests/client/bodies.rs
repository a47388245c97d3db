//! Bodies that have no type, another charset, or a `Content-Encoding` and no bytes.

use schemacast::client::ErrorKind;

use crate::carrier::Carrier;
use crate::server::Server;
use crate::vault::{CountFiles, FetchBackup, ProbeBackup, ReadLabel};

through_both!(
    a_body_without_a_type_is_kept,
    a_charset_is_applied_once,
    a_304_is_a_plain_failure,
    an_encoding_of_no_body_is_no_body,
);

const GZIP: &str = "content-encoding: gzip";

/// "7", compressed.
const SEVEN: &[u8] = b"\x1f\x8b\x08\0\0\0\0\0\x02\x03\x33\x07\0\x82\x4a\xbf\x6a\x01\0\0\0";

fn a_body_without_a_type_is_kept<T: Carrier>() {
    let server = Server::start();
    let client = T::client(server.answer_bytes(200, &[], SEVEN).answer(423, &[], "audit"));
    let reply = T::call(&client, &FetchBackup::new()).unwrap();
    assert_eq!((reply.body(), reply.bytes()), (Some(&()), SEVEN));
    assert_eq!(reply.into_bytes(), SEVEN);
    let error = T::call(&client, &FetchBackup::new()).unwrap_err();
    assert_eq!(error.response().unwrap().body(), b"audit");

    server.answer(200, &["content-type: application/xml"], "<n>7</n>");
    let reply = T::call(&client, &CountFiles::new()).unwrap();
    assert_eq!((reply.body(), reply.bytes()), (None, &b"<n>7</n>"[..]));
    assert!(reply.into_body().unwrap_err().to_string().contains("`Reply::bytes`"));
}

/// ureq's feature `charset` converts a body itself, unless the name is between quotes.
fn a_charset_is_applied_once<T: Carrier>() {
    let server = Server::start();
    let client = T::client(&server).api_key_query("key", "köder");
    for charset in ["iso-8859-1", "\"iso-8859-1\""] {
        let header = format!("content-type: text/plain; charset={charset}");
        server.answer_bytes(200, &[&header], b"M\xfcsli");
        assert_eq!(T::call(&client, &ReadLabel::new()).unwrap().body().unwrap(), "Müsli");
        server.answer_bytes(401, &[&header], b"ung\xfcltig: k\xf6der");
        let error = T::call(&client, &ReadLabel::new()).unwrap_err();
        assert_eq!(error.to_string(), "the server answered 401 Unauthorized: ungültig: ***");
    }
}

fn a_304_is_a_plain_failure<T: Carrier>() {
    let server = Server::start();
    let error = T::call(&T::client(server.answer(304, &[], "")), &CountFiles::new()).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::UndeclaredFailure);
    assert_eq!(error.to_string(), "the server answered 304 Not Modified");
}

fn an_encoding_of_no_body_is_no_body<T: Carrier>() {
    let server = Server::start();
    let client = T::client(&server).max_redirects(0);
    let head = |status| format!("HTTP/1.1 {status} X\r\n{GZIP}\r\nconnection: close\r\n");
    server.answer_raw(&format!("{}content-length: 21\r\n\r\n", head(200)));
    assert_eq!(T::call(&client, &ProbeBackup::new()).unwrap().bytes(), b"");

    for framing in
        ["content-length: 0\r\n\r\n", "transfer-encoding: chunked\r\n\r\n0\r\n\r\n", "\r\n"]
    {
        for status in [200, 204, 302, 304, 404] {
            server.answer_raw(&(head(status) + framing));
            let answered = match T::call(&client, &FetchBackup::new()) {
                Ok(reply) => (reply.status().as_u16(), reply.into_bytes()),
                Err(error) => {
                    let response = error.response().unwrap_or_else(|| panic!("{status}: {error}"));
                    (response.status().as_u16(), response.body().clone())
                }
            };
            assert_eq!(answered, (status, Vec::new()), "{framing}");
        }
    }
}

#[test]
fn a_gzip_body_that_is_cut_short_is_still_a_transport_failure() {
    let server = Server::start();
    let client = ureq::Agent::client(server.answer_bytes(200, &[GZIP], SEVEN));
    assert_eq!(client.send(&CountFiles::new()).unwrap().body(), Some(&7));

    server.answer_bytes(200, &[GZIP], &SEVEN[..10]).answer_bytes(200, &[GZIP], &SEVEN[..15]);
    server.answer_raw(&format!("HTTP/1.1 200 OK\r\n{GZIP}\r\ncontent-length: 21\r\n\r\n"));
    for _ in 0..3 {
        assert_eq!(client.send(&FetchBackup::new()).unwrap_err().kind(), ErrorKind::Transport);
    }
}
