//! What is sent for a request, and what each kind of response becomes.

use std::error::Error;

use schemacast::client::ErrorKind;
use schemacast::{Client, ClientError};

use crate::carrier::{Carrier, block_on};
use crate::server::{ENDLESS, Server, header, target};
use crate::{Described, NOTE, Note, create, hi, info, note};

through_both!(
    a_body_is_sent_and_read,
    only_a_method_with_a_body_announces_an_empty_one,
    accept_is_the_descriptions_unless_the_client_has_one,
    a_success_is_read_by_its_status_and_media_type,
    failures_are_told_apart_and_keep_the_response,
    an_error_says_if_it_has_more_violations_than_it_lists,
    a_broken_connection_is_a_transport_failure,
    a_body_is_limited_while_it_is_read,
    an_invalid_request_is_not_sent,
);

fn a_body_is_sent_and_read<T: Carrier>() {
    let server = Server::start();
    server.answer(201, &["etag: v1"], NOTE);
    let reply = T::call(&T::client(&server), &create()).unwrap();
    assert_eq!((reply.status().as_u16(), reply.body()), (201, Some(&hi())));
    assert_eq!(reply.headers()["etag"], "v1");
    let sent = server.received().concat();
    assert_eq!(target(&sent), "POST /v1/notes");
    assert_eq!(header(&sent, "content-type"), ["application/json"]);
    assert!(sent.ends_with(&format!("\r\n\r\n{NOTE}")), "{sent}");
}

fn only_a_method_with_a_body_announces_an_empty_one<T: Carrier>() {
    let server = Server::start();
    let client = T::client(server.answer(200, &[], NOTE).answer(204, &[], ""));
    T::call(&client, &info()).unwrap();
    T::call(&client, &note::Pin::new()).unwrap().into_body().unwrap();
    let sent = server.received();
    assert_eq!(
        sent.iter().map(|request| header(request, "content-length")).collect::<Vec<_>>(),
        [vec![], vec!["0"]]
    );
    assert!(!sent.concat().contains("transfer-encoding"));
}

fn accept_is_the_descriptions_unless_the_client_has_one<T: Carrier>() {
    let server = Server::start();
    let client = T::client(server.answer(200, &[], NOTE).answer(200, &[], NOTE));
    T::call(&client, &Described).unwrap();
    T::call(&client.header("Accept", "text/plain"), &Described).unwrap();
    let sent = server.received().concat();
    assert_eq!(header(&sent, "accept"), ["application/vnd.notes+json", "text/plain"]);
}

fn a_success_is_read_by_its_status_and_media_type<T: Carrier>() {
    let server = Server::start();
    let call = |status, headers, body| {
        T::call(&T::client(server.answer(status, headers, body)), &Described)
    };
    let text = call(200, &["content-type: text/plain; charset=utf-8"], "hi").unwrap();
    assert_eq!(text.body(), Some(&hi()));

    let empty = call(204, &["content-type: application/json"], "").unwrap();
    assert_eq!(ClientError::from(empty.into_body().unwrap_err()).kind(), ErrorKind::NoBody);
    assert_eq!(call(200, &[], "").unwrap_err().kind(), ErrorKind::InvalidResponse);
}

fn failures_are_told_apart_and_keep_the_response<T: Carrier>() {
    let server = Server::start();
    let empty = r#"{"text":""}"#;
    for (status, body, kind, failure) in [
        (404, NOTE, ErrorKind::DeclaredFailure, Some(hi())),
        (500, NOTE, ErrorKind::UndeclaredFailure, None),
        (304, "", ErrorKind::UndeclaredFailure, None),
        (404, empty, ErrorKind::InvalidResponse, None),
        (200, empty, ErrorKind::InvalidResponse, None),
    ] {
        server.answer(status, &["request-id: 7"], body);
        let error = T::call(&T::client(&server), &Described).unwrap_err();
        assert_eq!((error.kind(), error.failure::<Described>()), (kind, failure));
        let response = error.response().unwrap();
        assert_eq!((response.status().as_u16(), &response.body()[..]), (status, body.as_bytes()));
        assert_eq!(response.headers()["request-id"], "7");
        let pointers: String =
            error.violations().iter().map(|violation| violation.pointer()).collect();
        assert_eq!(pointers, if body == empty { "/text" } else { "" });
    }
    let error = T::call(&T::client(server.answer(404, &[], "gone\n")), &info()).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::UndeclaredFailure);
    assert_eq!(error.to_string(), "the server answered 404 Not Found: gone");
}

fn an_error_says_if_it_has_more_violations_than_it_lists<T: Carrier>() {
    let server = Server::start();
    for (notes, has_more) in [(1000, false), (1001, true)] {
        server.answer(200, &[], &format!("[{}]", vec!["{}"; notes].join(",")));
        let error = T::call(&T::client(&server), &note::List::new()).unwrap_err();
        assert_eq!((error.violations().len(), error.has_more_violations()), (1000, has_more));
        assert_eq!(error.to_string().contains("further violations"), has_more);
    }
}

fn a_broken_connection_is_a_transport_failure<T: Carrier>() {
    let server = Server::start();
    for cut_short in ["", "HTTP/1.1 200 OK\r\ncontent-length: 99\r\n\r\n{"] {
        let error = T::call(&T::client(server.answer_raw(cut_short)), &info()).unwrap_err();
        assert_eq!((error.kind(), error.status()), (ErrorKind::Transport, None));
        let source = error.source().unwrap();
        assert!(source.is::<ureq::Error>() || source.is::<reqwest::Error>(), "{source:?}");
    }
}

fn a_body_is_limited_while_it_is_read<T: Carrier>() {
    let server = Server::start();
    server.answer(200, &[], NOTE).answer(200, &[], NOTE).answer_raw(ENDLESS);
    let call = |limit| T::call(&T::client(&server).max_response_size(limit), &info());
    assert_eq!(call(NOTE.len()).unwrap().body(), Some(&hi()));
    assert_eq!(call(NOTE.len() - 1).unwrap_err().kind(), ErrorKind::TooLarge);

    let error = call(100_000).unwrap_err();
    assert!(error.to_string().contains("200 OK response is larger than 100000 bytes"), "{error}");
    assert_eq!(error.response().unwrap().body().len(), 100_000);
}

fn an_invalid_request_is_not_sent<T: Carrier>() {
    let server = Server::start();
    let mut request = info();
    request.name = "..".to_owned();
    let error = T::call(&T::client(&server), &request).unwrap_err();
    assert_eq!(
        (error.kind(), error.violations()[0].pointer()),
        (ErrorKind::InvalidRequest, "/name")
    );
    assert_eq!(server.received().len(), 0);
}

#[test]
fn a_task_can_send_several_requests_with_one_error_type() {
    async fn task(client: Client<reqwest::Client>) -> Result<Vec<Note>, ClientError> {
        let mut notes = vec![client.send(&note::Info::new("a")?).await?.into_body()?];
        let mut pages = client.pages(note::List::new());
        while let Some(page) = pages.next().await {
            notes.extend(page?.into_body()?);
        }
        Ok(notes)
    }
    let server = Server::start();
    server.answer(200, &[], NOTE).answer(200, &[], &format!("[{NOTE}]"));
    // `spawn` takes only a future that is `Send`.
    let notes = block_on(async { tokio::spawn(task(reqwest::Client::client(&server))).await });
    assert_eq!(notes.unwrap().unwrap(), [hi(), hi()]);
}
