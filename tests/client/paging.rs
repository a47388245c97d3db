//! Following a list from page to page.

use schemacast::client::ErrorKind;
use schemacast::request::Page;

use crate::carrier::{Carrier, Outcome, has_secrets, with_secrets};
use crate::note::List;
use crate::server::{Server, header, target};

through_both!(
    links_are_followed_in_each_form,
    ranges_are_followed_with_the_same_query,
    another_origin_gets_no_credentials,
    a_page_that_leads_back_is_an_error,
    a_link_that_cannot_be_followed_is_an_error,
    a_failure_is_the_last_item,
    a_link_in_a_loose_spelling_is_followed_or_refused,
);

fn page<'a>(server: &'a Server, next: &str) -> &'a Server {
    server.answer(200, &["link: </first>; rel=first", &format!("link: <{next}>; rel=next")], "[]")
}

/// For each page, its error if it has one.
fn kinds(pages: Vec<Outcome<List>>) -> Vec<Option<ErrorKind>> {
    pages.iter().map(|page| page.as_ref().err().map(|error| error.kind())).collect()
}

fn links_are_followed_in_each_form<T: Carrier>() {
    let server = Server::start();
    for next in ["?page[n]=2", "../v2/notes#top", &server.url("/moved")] {
        page(&server, next);
    }
    page(server.redirect(302, "/v3/a"), "b").answer(200, &[], r#"[{"text":"last"}]"#);
    let pages = T::pages(&T::client(&server), List::new());
    let sizes = pages.into_iter().map(|page| page.unwrap().into_body().unwrap().len());
    assert_eq!(sizes.collect::<Vec<_>>(), [0, 0, 0, 0, 1]);
    let paths = ["/v1/notes", "/v1/notes?page[n]=2", "/v2/notes", "/moved", "/v3/a", "/v3/b"];
    assert_eq!(server.targets(), paths.map(|path| format!("GET {path}")));
}

fn ranges_are_followed_with_the_same_query<T: Carrier>() {
    let server = Server::start();
    server.answer(206, &["next-range: ]b..; max=1"], "[]").answer(200, &["next-range: ]c.."], "[]");
    let first = Page::with_range(List::new().with_tag("x").unwrap(), "..; max=1");
    assert_eq!(kinds(T::pages(&T::client(&server), first)), [None, None]);
    let sent = server.received();
    assert!(sent.iter().all(|request| target(request) == "GET /v1/notes?tag=x"));
    assert_eq!(header(&sent.concat(), "range"), ["..; max=1", "]b..; max=1"]);
}

fn another_origin_gets_no_credentials<T: Carrier>() {
    let (home, other) = (Server::start(), Server::start());
    page(page(&home, "?key=secret%2F3&page=2"), &other.url("/3?key=secret%2F3"));
    page(&other, "/4").answer(200, &[], "[]");
    assert_eq!(kinds(T::pages(&with_secrets(T::client(&home)), List::new())), [None; 4]);
    assert!(home.received().iter().all(|request| has_secrets(request)));
    let sent = other.received();
    assert!(sent.len() == 2 && !sent.concat().contains("secret"), "{sent:?}");
}

fn a_page_that_leads_back_is_an_error<T: Carrier>() {
    let server = Server::start();
    let client = T::client(&server).api_key_query("key", "k1");
    let read = || kinds(T::pages(&client, List::new()));
    let error = Some(ErrorKind::Paging);

    page(&server, "");
    assert_eq!(read(), [None, error]);
    page(page(page(&server, "/2"), "/3"), "/2?key=k1#again");
    assert_eq!(read(), [None, None, None, error]);
    page(&server, "/2").redirect(302, "/v1/notes").answer(200, &[], "[]");
    assert_eq!(read(), [None, error]);
    server.answer(206, &["next-range: b.."], "[]").answer(206, &["next-range: b.."], "[]");
    assert_eq!(read(), [None, None, error]);
}

fn a_link_that_cannot_be_followed_is_an_error<T: Carrier>() {
    let server = Server::start();
    page(&server, "mailto:a@example.com").answer(200, &["link: /2; rel=next"], "[]");
    for _ in 0..2 {
        let pages = T::pages(&T::client(&server), List::new());
        assert_eq!(kinds(pages), [None, Some(ErrorKind::Paging)]);
    }
}

fn a_link_in_a_loose_spelling_is_followed_or_refused<T: Carrier>() {
    let server = Server::start();
    for link in ["</2>; rel='next'", "</1>; rel=first; </3>; rel=next", "</4>; rel: next"] {
        server.answer(200, &[&format!("link: {link}")], "[]");
    }
    let pages = T::pages(&T::client(&server), List::new());
    assert_eq!(kinds(pages), [None, None, None, Some(ErrorKind::Paging)]);
    assert_eq!(server.targets(), ["GET /v1/notes", "GET /2", "GET /3"]);
}

fn a_failure_is_the_last_item<T: Carrier>() {
    let server = Server::start();
    page(&server, "/2").answer(500, &["link: </3>; rel=next"], "");
    let pages = T::pages(&T::client(&server), List::new());
    assert_eq!(kinds(pages), [None, Some(ErrorKind::UndeclaredFailure)]);
    let pages = T::pages(&T::client(&server).bearer("\n"), List::new());
    assert_eq!(kinds(pages), [Some(ErrorKind::Settings)]);
}

#[test]
fn a_page_is_asked_for_only_when_it_is_needed() {
    let server = Server::start();
    let client = ureq::Agent::client(page(&server, "/2"));
    assert!(client.pages(List::new()).next().unwrap().is_ok());
    assert_eq!(server.targets(), ["GET /v1/notes"]);
}
