//! Starting a call, setting its fields and ending it.

use std::io::Read;

use schemacast::client::{Async, ErrorKind};
use schemacast::{Client, ClientError};
use ureq::Agent;

use super::kiosk::papers::GetPaper;
use super::{PAPER, first_notes, kiosk, notes};
use crate::NOTE;
use crate::carrier::{Carrier, block_on};
use crate::fake::Fake;
use crate::server::{Server, header, target};

const EVENTS: &str = "data: {\"id\":\"a\"}\n\ndata: {\"id\":\"b\"}\n\n";

fn answer_two_pages(server: &Server) {
    server.answer(200, &[], r#"{"data":[{"id":"a"}],"has_more":true}"#);
    server.answer(200, &[], r#"{"data":[{"id":"b"}],"has_more":false}"#);
}

fn pointers(error: &ClientError) -> Vec<&str> {
    error.violations().iter().map(|violation| violation.pointer()).collect()
}

#[test]
fn setters_fill_the_request_and_send_gives_the_body() {
    let server = Server::start();
    answer_two_pages(&server);
    let api = kiosk::<Agent>(&server);
    let call =
        api.papers().list_papers().limit(20).type_("daily").x_shelf("top").after(None::<&str>);
    let page = call.with_items(true).with_with_items(false).send().unwrap();
    assert_eq!(page.data[0].id, "a");
    let received = server.received();
    let expected = "GET /v1/papers?limit=20&type=daily&items=true&with_items=false";
    assert_eq!(target(&received[0]), expected);
    assert_eq!(header(&received[0], "x-shelf"), ["top"]);
}

#[test]
fn every_violation_is_reported_and_nothing_is_sent() {
    let server = Server::start();
    let api = kiosk::<Agent>(&server);
    let call = api.papers().list_papers().limit(0).type_("hourly").x_shelf("a\nb");
    let error = call.header("X-Note", "a\nb").send().unwrap_err();
    assert_eq!(error.kind(), ErrorKind::InvalidRequest);
    assert_eq!(pointers(&error), ["/x_shelf", "", "/limit", "/type_"]);

    let error = api.papers().get_paper("long").issue(0).send().unwrap_err();
    assert_eq!(pointers(&error), ["/id", "/issue"]);
    let error = api.papers().list_papers().limit(0).items().next().unwrap().unwrap_err();
    assert_eq!(pointers(&error), ["/limit"]);
    assert_eq!(server.targets(), [""; 0]);
}

#[test]
fn a_later_value_replaces_an_invalid_one() {
    let server = Server::start();
    server.answer(200, &[], PAPER);
    kiosk::<Agent>(&server).papers().get_paper("a").issue(0).issue(2).send().unwrap();
    assert_eq!(server.targets(), ["GET /v1/papers/a?issue=2"]);
}

#[test]
fn a_blocking_call_ends_in_each_way() {
    let server = Server::start();
    let api = kiosk::<Agent>(&server);
    let papers = api.papers();

    server.answer(200, &["etag: 7"], PAPER);
    assert_eq!(papers.get_paper("a").reply().unwrap().headers()["etag"], "7");

    server.answer(404, &[], r#"{"reason":"sold"}"#);
    let error = papers.get_paper("a").send().unwrap_err();
    assert_eq!(error.failure::<GetPaper>().unwrap().reason, "sold");

    server.answer(204, &[], "");
    papers.delete_paper("a").send().unwrap();

    server.answer(200, &[], PAPER);
    let mut text = String::new();
    papers.get_paper("a").download().unwrap().read_to_string(&mut text).unwrap();
    assert_eq!(text, PAPER);

    answer_two_pages(&server);
    assert_eq!(papers.list_papers().pages().filter(Result::is_ok).count(), 2);
    answer_two_pages(&server);
    let ids = papers.list_papers().items().map(|paper| paper.unwrap().id);
    assert_eq!(Vec::from_iter(ids), ["a", "b"]);

    server.answer(200, &["content-type: text/event-stream"], EVENTS);
    let events = papers.watch_headlines().stream().unwrap();
    assert_eq!(Vec::from_iter(events.map(|event| event.unwrap().into_data().id)), ["a", "b"]);
}

#[test]
fn an_async_call_ends_in_each_way_and_can_be_spawned() {
    let server = Server::start();
    server.answer(200, &[], PAPER).answer(200, &["etag: 7"], PAPER).answer(200, &[], PAPER);
    answer_two_pages(&server);
    answer_two_pages(&server);
    server.answer(200, &["content-type: text/event-stream"], EVENTS);
    let api = kiosk::<reqwest::Client>(&server);
    let task = async move {
        // The future outlives the statement that made it.
        let paper = api.papers().get_paper("a").send();
        assert_eq!(paper.await?.id, "a");
        assert_eq!(api.papers().get_paper("a").reply().await?.headers()["etag"], "7");
        assert_eq!(api.papers().get_paper("a").download().await?.status(), 200);

        let mut pages = api.papers().list_papers().pages();
        let mut ids = Vec::new();
        while let Some(page) = pages.next().await {
            ids.push(page?.into_body()?.data.remove(0).id);
        }
        let mut items = api.papers().list_papers().items();
        while let Some(paper) = items.next().await {
            ids.push(paper?.id);
        }
        let mut events = api.papers().watch_headlines().stream().await?;
        while let Some(event) = events.next().await {
            ids.push(event?.into_data().id);
        }
        Ok::<_, ClientError>(ids)
    };
    let ids = block_on(async { tokio::spawn(task).await }).unwrap().unwrap();
    assert_eq!(ids, ["a", "b", "a", "b", "a", "b"]);
}

#[test]
fn a_call_adds_a_header_to_each_of_its_pages() {
    let server = Server::start();
    answer_two_pages(&server);
    let api = kiosk::ApiClient::new(Agent::client(&server).header("X-Trace", "client"));
    assert_eq!(api.papers().list_papers().header("x-trace", "call").items().count(), 2);
    for request in server.received() {
        assert_eq!(header(&request, "x-trace"), ["call"]);
    }
}

#[test]
fn a_call_chooses_its_media_type() {
    let server = Server::start();
    server.answer(200, &["content-type: application/pdf"], "%PDF");
    let api = kiosk::<Agent>(&server).with_token("7");
    assert_eq!(api.papers().get_paper("a").issue(2).accept_pdf().send().unwrap(), b"%PDF");
    let received = server.received().remove(0);
    assert_eq!(header(&received, "accept"), ["application/pdf"]);
    assert_eq!(header(&received, "authorization"), ["Bearer 7"]);
}

#[test]
fn operations_give_way_to_tags_and_to_the_methods_of_api() {
    let server = Server::start();
    server.answer(204, &[], "").answer(204, &[], "");
    let api = kiosk::<Agent>(&server);
    api.papers_call().send().unwrap();
    api.new_call().t(kiosk::T::Small).send().unwrap();
    assert_eq!(server.targets(), ["GET /v1/hours", "GET /v1/offers?t=small"]);
}

#[test]
fn the_first_edition_has_calls_too() {
    let server = Server::start();
    server.answer(200, &[], "[]");
    let api = first_notes::Api::new(Agent::client(&server));
    assert_eq!(api.note().list().tag("red").send().unwrap(), []);
    assert_eq!(server.targets(), ["GET /v1/notes?tag=red"]);
}

#[test]
fn links_are_called_through_any_transport() {
    let blocking = notes::Api::new(Client::new(Fake::default()).base_url("http://notes.test"));
    let note = blocking.note().info("a").send().unwrap();
    assert_eq!(serde_json::to_string(&note).unwrap(), NOTE);
    assert_eq!(blocking.as_client().transport().log(), ["http://notes.test/notes/a"]);

    let not_blocking = Client::new(Async(Fake::default())).base_url("http://notes.test");
    assert_eq!(block_on(notes::Api::new(not_blocking).note().info("a").send()).unwrap(), note);
}
