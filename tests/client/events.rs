//! Streams of events.

use std::io::{BufRead, BufReader, Write};
use std::net::TcpListener;
use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use schemacast::client::{Async, ErrorKind, Event};
use schemacast::request::{File, HasEvents, Page};
use schemacast::{Client, ClientError};
use serde_json::json;

use self::radio::{
    Ask, Dictate, DictateBody, Lyrics, Piece, Playing, Show, ShowEvent, Song, Songs, Studio,
};
use crate::carrier::{Carrier, block_on, has_secrets, with_secrets};
use crate::fake::Fake;
use crate::server::{Server, header};

#[derive(schemacast_derive::Schema)]
#[schema(path = "tests/client/radio.yaml", edition = 2)]
struct Radio;

#[derive(schemacast_derive::Schema)]
#[schema(path = "tests/client/feeds.yaml", edition = 2)]
struct Feeds;

#[derive(schemacast_derive::Schema)]
#[schema(path = "tests/client/gauge.yaml", edition = 2)]
struct Gauge;

through_both!(
    events_are_typed_and_end_at_done,
    an_event_arrives_before_the_next_is_sent,
    json_lines_and_sequences_are_told_by_their_media_type,
    a_stream_goes_on_after_an_invalid_event,
    a_ping_that_has_no_type_is_skipped,
    an_error_of_the_server_has_its_message_and_type,
    a_cut_or_too_large_event_is_the_last_item,
    a_call_that_does_not_fit_the_request_or_the_response_says_so,
    a_schema_may_describe_the_fields_of_an_event,
    a_link_and_a_swagger_operation_stream_too,
    a_stream_continues_from_its_last_id,
    reconnecting_is_bounded_and_repeats_no_work,
);

const EVENTS: &[&str] = &["content-type: text/event-stream; charset=utf-8"];

type Item<R> = Result<Event<<R as HasEvents>::Event>, ClientError>;

trait Listener: Carrier {
    /// Calls `visit` with each item. With `attempts`, it reconnects.
    fn listen<R: HasEvents>(
        client: &Client<Self>,
        request: &R,
        attempts: Option<u32>,
        visit: impl FnMut(Item<R>),
    ) -> Result<(), ClientError>;

    fn all<R: HasEvents>(
        client: &Client<Self>,
        request: &R,
        attempts: Option<u32>,
    ) -> Vec<Item<R>> {
        let mut all = Vec::new();
        Self::listen(client, request, attempts, |item| all.push(item)).unwrap();
        all
    }

    /// The items of a stream with this body.
    fn items<R: HasEvents>(request: &R, headers: &[&str], body: &str) -> Vec<Item<R>> {
        Self::all(&Self::client(Server::start().answer(200, headers, body)), request, None)
    }

    fn refusal<R: HasEvents>(server: &Server, request: &R) -> ClientError {
        Self::listen(&Self::client(server), request, None, drop).unwrap_err()
    }
}

impl Listener for ureq::Agent {
    fn listen<R: HasEvents>(
        client: &Client<Self>,
        request: &R,
        attempts: Option<u32>,
        visit: impl FnMut(Item<R>),
    ) -> Result<(), ClientError> {
        match attempts {
            None => client.stream(request)?.for_each(visit),
            Some(attempts) => client.stream_reconnecting(request, attempts)?.for_each(visit),
        }
        Ok(())
    }
}

impl Listener for reqwest::Client {
    fn listen<R: HasEvents>(
        client: &Client<Self>,
        request: &R,
        attempts: Option<u32>,
        mut visit: impl FnMut(Item<R>),
    ) -> Result<(), ClientError> {
        block_on(async {
            if let Some(attempts) = attempts {
                let mut events = client.stream_reconnecting(request, attempts).await?;
                while let Some(item) = events.next().await {
                    visit(item);
                }
            } else {
                let mut events = client.stream(request).await?;
                while let Some(item) = events.next().await {
                    visit(item);
                }
            }
            Ok(())
        })
    }
}

fn ask(stream: serde_json::Value) -> Ask {
    Ask::new(schemacast::from_value::<radio::Question>(json!({"stream": stream})).unwrap()).unwrap()
}

/// The data of each event as JSON, or the kind of each error.
fn outline<T: serde::Serialize>(items: &[Result<Event<T>, ClientError>]) -> String {
    let texts = items.iter().map(|item| match item {
        Ok(event) => serde_json::to_value(event.data()).unwrap().to_string(),
        Err(error) => format!("{:?}", error.kind()),
    });
    Vec::from_iter(texts).join(" ")
}

fn events_are_typed_and_end_at_done<T: Listener>() {
    let server = Server::start();
    let body = ": hello\n\nevent: first\nid: 7\ndata: {\"delta\":\ndata: \"a\"}\n\ndata:\n\n\
                data: {}\n\ndata: [DONE]\n\ndata: {}\n\n";
    server.redirect(307, "/v2/ask").answer(200, EVENTS, body);
    let client = with_secrets(T::client(&server)).header("accept", "application/json");
    let items = T::all(&client, &Page::first(ask(json!(true))), None);
    let events: Vec<Event<Piece>> = items.into_iter().map(Result::unwrap).collect();
    let fields = Vec::from_iter(events.iter().map(|event| (event.name(), event.id())));
    assert_eq!(fields, [("first", Some("7")), ("message", Some("7"))]);
    assert_eq!(events[0].data().delta.as_deref(), Some("a"));
    let request = &server.received()[1];
    assert_eq!(header(request, "accept"), ["text/event-stream"]);
    assert!(has_secrets(request));
}

fn an_event_arrives_before_the_next_is_sent<T: Listener>() {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let url = format!("http://{}", listener.local_addr().unwrap());
    let (acknowledge, acknowledged) = mpsc::channel();
    let server = thread::spawn(move || {
        let (mut stream, _) = listener.accept().unwrap();
        BufReader::new(&stream).lines().find(|line| line.as_ref().unwrap().is_empty());
        write!(stream, "HTTP/1.1 200 OK\r\ntransfer-encoding: chunked\r\n\r\n").unwrap();
        for _ in 0..3 {
            write!(stream, "8\r\ndata:a\r\r\r\n").unwrap();
            acknowledged.recv_timeout(Duration::from_secs(60)).unwrap();
        }
        write!(stream, "0\r\n\r\n").unwrap();
    });
    let client = Client::new(T::plain()).base_url(url).max_response_size(10);
    let visit = |item: Item<Lyrics>| acknowledge.send(item.unwrap().into_data()).unwrap();
    T::listen(&client, &Lyrics, None, visit).unwrap();
    server.join().unwrap();
}

fn json_lines_and_sequences_are_told_by_their_media_type<T: Listener>() {
    let lines = "{\"title\":\"a\"}\n{\"title\":\"b\"}";
    let sequence = "\x1e{\n\"title\":\"a\"}\n\x1e{\"title\":\"b\"}\n";
    let server = Server::start();
    for (name, body) in
        [("application/x-ndjson", lines), ("text/plain", lines), ("application/json-seq", sequence)]
    {
        server.answer(200, &[&format!("content-type: {name}")], body);
        let songs: Vec<Result<Event<Song>, _>> = T::all(&T::client(&server), &Songs::new(), None);
        assert_eq!(outline(&songs), r#"{"title":"a"} {"title":"b"}"#);
    }
    let accept = ["application/x-ndjson, application/json-seq"];
    assert_eq!(header(&server.received()[0], "accept"), accept);
}

fn a_stream_goes_on_after_an_invalid_event<T: Listener>() {
    let body = "data: {\"delta\":\"\"}\n\ndata: ping\n\ndata: {}\n\n";
    let items = T::items(&ask(json!(true)), EVENTS, body);
    assert_eq!(outline(&items), "InvalidResponse InvalidResponse {}");
    let error = items[0].as_ref().unwrap_err();
    assert_eq!(error.violations()[0].pointer(), "/delta");
    assert_eq!(error.response().unwrap().body(), br#"{"delta":""}"#);
}

fn a_ping_that_has_no_type_is_skipped<T: Listener>() {
    let body =
        "event: ping\ndata: 1\n\nevent: heartbeat\ndata: 12:00\n\ndata: {\"delta\":\"a\"}\n\n";
    let items = T::items(&ask(json!(true)), EVENTS, body);
    assert!(matches!(&items[..], [Ok(event)] if event.name() == "message"), "{items:?}");
}

fn an_error_of_the_server_has_its_message_and_type<T: Listener>() {
    let server = Server::start();
    let refusal = r#"{"error": {"message": "secret-1 is spent"}}"#;
    let body = format!("data: {refusal}\n\nevent: error\ndata: {{\"message\": \"is spent\"}}\n\n");
    let client = with_secrets(T::client(server.answer(200, EVENTS, &body)));
    let items = T::all(&client, &ask(json!(true)), None);
    assert_eq!(outline(&items), "ErrorEvent ErrorEvent");
    let errors = Vec::from_iter(items.into_iter().map(Result::unwrap_err));
    assert!(errors[0].to_string().contains("*** is spent"), "{}", errors[0]);
    assert_eq!(errors[0].failure::<Ask>().unwrap().error.message, "secret-1 is spent");
    assert!(errors[1].to_string().contains("is spent") && errors[1].failure::<Ask>().is_none());

    let body =
        "data: {\"code\": 1, \"error\": \"no\"}\n\ndata: {\"title\": \"a\", \"error\": \"no\"}\n\n";
    let items = T::items(&Playing, EVENTS, body);
    assert!(outline(&items).starts_with("ErrorEvent {"), "{items:?}");

    let items = T::items(&Show, EVENTS, "event: error\ndata: {\"message\": \"no\"}\n\n");
    let event = items.into_iter().next().unwrap().unwrap().into_data();
    assert!(matches!(event, ShowEvent::Error(error) if error.data.message == "no"));

    let error = T::refusal(server.answer(429, &[], refusal), &ask(json!(true)));
    assert_eq!(error.kind(), ErrorKind::DeclaredFailure);
}

fn a_cut_or_too_large_event_is_the_last_item<T: Listener>() {
    assert_eq!(outline(&T::items(&Lyrics, EVENTS, "data: a\n\ndata: b\n")), r#""a" Transport"#);
    assert_eq!(outline(&T::items(&Songs::new(), &[], "{\"title\":")), "Transport");

    let server = Server::start();
    server.answer_raw("HTTP/1.1 200 OK\r\ntransfer-encoding: chunked\r\n\r\n8\r\ndata:a\n\n\r\n");
    assert_eq!(outline(&T::all(&T::client(&server), &Lyrics, None)), r#""a" Transport"#);

    server.answer(200, EVENTS, "id: 1\ndata: abc\n\ndata: abcd\n\ndata: a\n\n");
    let client = T::client(&server).max_event_size(3);
    assert_eq!(outline(&T::all(&client, &Lyrics, Some(1))), r#""abc" TooLarge"#);
    assert_eq!(server.received().len(), 2);
}

fn a_call_that_does_not_fit_the_request_or_the_response_says_so<T: Listener>() {
    let server = Server::start();
    let unasked = [
        T::refusal(&server, &ask(json!(false))),
        T::refusal(&server, &Dictate::new()),
        T::refusal(&server, &Page::first(ask(json!(null)))),
        T::refusal(&server, &Songs::new().with_stream(false).unwrap()),
    ];
    for error in unasked {
        assert_eq!(error.kind(), ErrorKind::InvalidRequest);
        assert!(error.to_string().contains("set its `stream` to true"), "{error}");
    }
    assert!(server.received().is_empty());

    let mut body = DictateBody::new(File::new("sound")).unwrap();
    body.stream = Some(true);
    assert_eq!(outline(&T::items(&Dictate::new().with_body(body).unwrap(), &[], "[1]")), "[1]");

    let whole = r#"{"text":"a"}"#;
    let answer_whole = || server.answer(200, &["content-type: application/json"], whole);
    let error = T::refusal(answer_whole(), &ask(json!(true)));
    assert!(error.to_string().contains("not with the stream `text/event-stream`"), "{error}");
    assert_eq!(error.response().unwrap().body(), whole.as_bytes());
    assert!(T::call(&T::client(answer_whole()), &ask(json!(true))).is_ok());

    let client =
        T::client(server.answer(200, EVENTS, "data: {}\n\n").answer(200, EVENTS, "data: 1"));
    let declared = T::call(&client, &ask(json!(true))).unwrap_err();
    for error in [declared, T::call(&client, &crate::info()).unwrap_err()] {
        assert_eq!(error.kind(), ErrorKind::InvalidResponse);
        assert!(error.to_string().contains("call `stream`"), "{error}");
    }
    let client = T::client(server.answer(200, EVENTS, "data: a\n\n"));
    assert_eq!(T::call(&client, &Lyrics).unwrap().into_body().unwrap(), "data: a\n\n");
}

fn a_schema_may_describe_the_fields_of_an_event<T: Listener>() {
    let song = json!({"event": "song", "data": {"title": "a"}});
    let named = "event: song\ndata: {\"title\": \"a\"}\n\n";
    let body =
        format!("{named}data: {song}\n\nevent: song\ndata: {{}}\n\nevent: done\ndata: [DONE]\n\n");
    let data = |item: &Item<Show>| serde_json::to_value(item.as_ref().ok()?.data()).ok();
    let shown = Vec::from_iter(T::items(&Show, EVENTS, &body).iter().map(data));
    assert_eq!(shown, [Some(song.clone()), Some(song.clone()), None]);

    let body = format!("{named}data: 123\n\ndata: too long\n\nevent: song\ndata: a\n\n");
    let data = |item: &Item<Studio>| serde_json::to_value(item.as_ref().ok()?.data()).ok();
    let shown = Vec::from_iter(T::items(&Studio, EVENTS, &body).iter().map(data));
    assert_eq!(shown, [Some(song), Some(json!({"event": "message", "data": "123"})), None, None]);
}

fn a_link_and_a_swagger_operation_stream_too<T: Listener>() {
    let items = T::items(&feeds::Readings, &[], "{\"level\": 1}\n{}\n");
    assert_eq!(outline(&items), r#"{"level":1} InvalidResponse"#);
    assert_eq!(outline(&T::items(&feeds::Log, EVENTS, "data: 1\n\n")), r#""1""#);

    assert_eq!(
        outline(&T::items(&gauge::Levels, EVENTS, "data: 1\n\ndata: -1\n\n")),
        "1 InvalidResponse"
    );
    assert_eq!(outline(&T::items(&gauge::Log, EVENTS, "data: 1\n\n")), r#""1""#);
    let headers =
        http::HeaderMap::from_iter([("x-range".parse().unwrap(), "1|2".parse().unwrap())]);
    assert_eq!(gauge::Levels::X_RANGE.read(&headers).unwrap().unwrap(), [1, 2]);
}

fn a_stream_continues_from_its_last_id<T: Listener>() {
    let server = Server::start();
    server
        .answer(200, EVENTS, "retry: 0\nid: 1\ndata: a\n\nid: 2\ndata: cut")
        .answer_raw("")
        .answer(200, EVENTS, "data: b\n\nid: 3\n\n")
        .answer(204, &[], "");
    let items = T::all(&with_secrets(T::client(&server)), &Lyrics, Some(2));
    assert_eq!(outline(&items), r#""a" "b""#);
    assert_eq!(items[1].as_ref().unwrap().id(), Some("1"));
    let requests = server.received();
    let ids =
        Vec::from_iter(requests.iter().map(|request| header(request, "last-event-id").concat()));
    assert_eq!(ids, ["", "1", "1", "3"]);
    assert!(requests.iter().all(|request| has_secrets(request)));
}

fn reconnecting_is_bounded_and_repeats_no_work<T: Listener>() {
    let server = Server::start();
    let client = T::client(&server);
    let check = |items: String, expected: &str, requests: usize| {
        assert_eq!((&*items, server.received().len()), (expected, requests));
    };
    server.answer(200, EVENTS, "retry: 0\nid: 1\ndata: a\n\n");
    check(outline(&T::all(&client, &Lyrics, Some(2))), r#""a" Transport"#, 3);
    server.answer(200, EVENTS, "retry: 0\n\n").answer(404, &[], "");
    check(outline(&T::all(&client, &Lyrics, Some(2))), "UndeclaredFailure", 2);
    server.answer(200, EVENTS, "retry: 0\nid: 1\ndata: [DONE]\n\n");
    check(outline(&T::all(&client, &Lyrics, Some(2))), "", 1);
    server.answer(200, EVENTS, "retry: 60001\ndata: cut");
    check(outline(&T::all(&client, &Lyrics, Some(2))), "Transport", 1);
    server.answer(200, EVENTS, "retry: 0\ndata: {}\n\ndata: cut");
    check(outline(&T::all(&client, &ask(json!(true)), Some(2))), "{} Transport", 1);
}

/// A transport from before streaming, which always answers with these events.
struct Repeating(&'static str, Fake);

impl schemacast::client::Transport for Repeating {
    fn send(
        &self,
        _: http::Request<Vec<u8>>,
        _: usize,
    ) -> Result<http::Response<Vec<u8>>, schemacast::client::TransportError> {
        Ok(http::Response::new(self.0.into()))
    }

    fn sleep(&self, duration: Duration) {
        self.1.sleep(duration);
    }
}

#[test]
fn the_wait_before_a_new_connection_is_the_one_that_the_server_names() {
    for (events, wait) in [("data: a\n\n", "1s"), ("retry: 2500\nid: 1\ndata: a\n\n", "2.5s")] {
        let client = Client::new(Repeating(events, Fake::default()));
        assert_eq!(client.stream_reconnecting(&Lyrics, 2).unwrap().count(), 3);
        assert_eq!(client.transport().1.log(), [wait; 2]);
    }
}

#[test]
fn events_outlive_their_client_and_can_move_to_another_thread() {
    let events = Client::new(Repeating("data: a\n\n", Fake::default())).stream(&Lyrics).unwrap();
    assert_eq!(thread::spawn(|| events.count()).join().unwrap(), 1);

    fn sendable<T: Send>(value: T) -> T {
        value
    }
    let client = Client::new(Async(Fake::default()));
    let mut reconnecting =
        block_on(sendable(client.stream_reconnecting(&Songs::new(), 1))).unwrap();
    assert!(block_on(sendable(reconnecting.next())).unwrap().is_err());
    drop(reconnecting);
    let mut events = block_on(sendable(client.stream(&Songs::new()))).unwrap();
    drop(client);
    assert!(thread::spawn(move || block_on(events.next())).join().unwrap().is_some());
}
