//! Cursors in the body of a page, and `items`.

mod options;

use schemacast::client::ErrorKind;
use schemacast::request::{HasItems, Page};
use schemacast::{Client, ClientError};

use self::lists::Book;
use crate::carrier::{Carrier, block_on, has_secrets, with_secrets};
use crate::server::{Server, header, target};

#[derive(schemacast_derive::Schema)]
#[schema(path = "tests/client/cursors/lists.yaml", module = lists, edition = 2)]
struct Lists;

through_both!(
    after_takes_the_last_id_or_that_of_the_last_item,
    more_without_a_cursor_is_an_error,
    a_cursor_that_repeats_is_an_error,
    a_backwards_request_has_one_page_or_an_error,
    an_empty_page_with_a_cursor_goes_on,
    a_cursor_goes_into_a_body_or_a_header,
    a_cursor_goes_into_the_body_in_the_media_type_that_is_chosen,
    a_cursor_is_sent_to_the_operation_and_not_where_that_redirects,
    a_link_header_comes_before_the_cursor,
    a_next_url_keeps_the_rules_for_credentials,
    a_next_url_is_asked_for_as_its_extension_says,
    an_offset_grows_until_a_page_is_empty,
    a_page_number_grows_until_the_total,
    a_first_page_that_is_short_of_its_total_is_an_error,
    an_undeclared_url_is_followed_if_it_is_absolute,
    a_cursor_of_zero_ends_a_list,
    a_bad_page_is_the_last_item,
);

trait Lister: Carrier {
    fn items<R: HasItems>(client: &Client<Self>, request: R) -> Vec<Result<R::Item, ClientError>>;

    /// The id of each book, and the kind of each error.
    fn ids<R: HasItems<Item = Book>>(client: &Client<Self>, request: R) -> String {
        let shown = Self::items(client, request).into_iter().map(|item| match item {
            Ok(book) => book.id.to_string(),
            Err(error) => format!("{:?}", error.kind()),
        });
        Vec::from_iter(shown).join(" ")
    }
}

impl Lister for ureq::Agent {
    fn items<R: HasItems>(client: &Client<Self>, request: R) -> Vec<Result<R::Item, ClientError>> {
        client.items(request).collect()
    }
}

impl Lister for reqwest::Client {
    fn items<R: HasItems>(client: &Client<Self>, request: R) -> Vec<Result<R::Item, ClientError>> {
        block_on(async {
            let mut items = client.items(request);
            let mut all = Vec::new();
            while let Some(item) = items.next().await {
                all.push(item);
            }
            all
        })
    }
}

/// Adds a 200 for each body, in which `<a>` stands for the book `a`.
fn script<'s>(server: &'s Server, bodies: &[&str]) -> &'s Server {
    for body in bodies {
        server.answer(200, &[], &body.replace('<', r#"{"id":""#).replace('>', r#""}"#));
    }
    server
}

fn bodies(requests: &[String]) -> Vec<&str> {
    requests.iter().map(|request| request.split_once("\r\n\r\n").unwrap().1).collect()
}

const FIRST: &str = r#"{"data":[<a>],"response_metadata":{"nextCursor":"c1"}}"#;
const LAST: &str = r#"{"data":[<b>],"response_metadata":{"nextCursor":""}}"#;

fn after_takes_the_last_id_or_that_of_the_last_item<T: Lister>() {
    let server = Server::start();
    let pages = [
        r#"{"data":[<a>,<b>],"last_id":"x&y= é","has_more":true}"#,
        r#"{"data":[<c>,<d>],"last_id":null,"has_more":true}"#,
        r#"{"data":[<e>],"last_id":"e","has_more":false}"#,
    ];
    let request = lists::After::new().with_after("0").unwrap().with_limit(2).unwrap();
    // A wrapper forwards the cursor and the items.
    assert_eq!(T::ids(&T::client(script(&server, &pages)), Page::first(request)), "a b c d e");
    let queries = ["after=0&limit=2", "limit=2&after=x%26y%3D%20%C3%A9", "limit=2&after=d"];
    assert_eq!(server.targets(), queries.map(|query| format!("GET /v1/after?{query}")));
}

fn more_without_a_cursor_is_an_error<T: Lister>() {
    let server = Server::start();
    let client = T::client(script(&server, &[r#"{"data":[],"has_more":true}"#]));
    assert_eq!(T::ids(&client, lists::After::new()), "Paging");

    script(&server, &[r#"{"data":[1,2],"has_more":false}"#, r#"{"data":[1,2],"has_more":true}"#]);
    assert!(matches!(T::items(&client, lists::Stuck)[..], [Ok(1), Ok(2)]));
    let [Ok(1), Ok(2), Err(error)] = &T::items(&client, lists::Stuck)[..] else { panic!() };
    assert!(error.to_string().contains("`/has_more` says that the list goes on"), "{error}");
}

fn a_cursor_that_repeats_is_an_error<T: Lister>() {
    let server = Server::start();
    let client = T::client(script(&server, &[FIRST, &FIRST.replace("c1", "c2"), FIRST]));
    assert_eq!(T::ids(&client, lists::Token::new()), "a a a Paging");
    script(&server, &[FIRST]);
    assert_eq!(T::ids(&client, lists::Token::new().with_page_token("c1").unwrap()), "a Paging");
    script(&server, &[FIRST, FIRST]);
    assert_eq!(T::ids(&client, lists::Search::new()), "a a Paging");
    script(&server, &[r#"{"value":[<a>],"nextLink":"url"}"#]);
    assert_eq!(T::ids(&client, lists::Linked), "a Paging");
}

fn a_backwards_request_has_one_page_or_an_error<T: Lister>() {
    let server = Server::start();
    let pages = [r#"{"data":[<a>],"has_more":false}"#, r#"{"data":[<a>],"has_more":true}"#];
    let client = T::client(script(&server, &pages));
    let request = lists::After::new().with_before("z").unwrap();
    assert_eq!(T::ids(&client, request.clone()), "a");
    let [Ok(_), Err(error)] = &T::items(&client, request)[..] else { panic!() };
    assert!(error.to_string().contains("with `before`"), "{error}");
}

fn an_empty_page_with_a_cursor_goes_on<T: Lister>() {
    let server = Server::start();
    let absent = r#"{"response_metadata":{"nextCursor":"c3"}}"#;
    script(
        &server,
        &[FIRST, r#"{"data":[],"response_metadata":{"nextCursor":"c2"}}"#, absent, LAST],
    );
    assert_eq!(T::ids(&T::client(&server), lists::Token::new()), "a b");
    assert_eq!(server.targets()[3], "GET /v1/token?pageToken=c3");
    assert_eq!(T::ids(&T::client(server.answer(204, &[], "")), lists::After::new()), "");
}

fn a_cursor_goes_into_a_body_or_a_header<T: Lister>() {
    let server = Server::start();
    let client = T::client(script(&server, &[FIRST, LAST].repeat(3)));
    let body: lists::SearchBody = schemacast::from_str(r#"{"text":"x"}"#).unwrap();
    assert_eq!(T::ids(&client, lists::Search::new().with_body(body).unwrap()), "a b");
    assert_eq!(T::ids(&client, lists::Search::new()), "a b");
    let body: lists::Query = schemacast::from_str(r#"{"text":"x"}"#).unwrap();
    assert_eq!(T::ids(&client, lists::Form::new(body).unwrap()), "a b");
    let sent = server.received();
    let json = |index: usize| bodies(&sent)[index].parse::<serde_json::Value>().unwrap();
    assert_eq!(json(1), serde_json::json!({"text": "x", "pagination": {"cursor": "c1"}}));
    assert_eq!(
        bodies(&sent)[2..],
        ["", r#"{"pagination":{"cursor":"c1"}}"#, "text=x", "text=x&cursor=c1"]
    );
    assert_eq!(header(&sent[3], "content-type"), ["application/json"]);

    script(&server, &[FIRST, LAST, "{}", r#"{"data":[<a\n>]}"#]);
    assert_eq!(T::ids(&client, lists::ByHeader::new()), "a b");
    assert_eq!(header(&server.received().concat(), "x-from"), ["a", "b"]);
    assert_eq!(T::ids(&client, lists::ByHeader::new()), "a\n Paging");
}

fn a_cursor_goes_into_the_body_in_the_media_type_that_is_chosen<T: Lister>() {
    let server = Server::start();
    let request = lists::Either::new(lists::Query::new("x")).unwrap().body_as_form();
    assert_eq!(T::ids(&T::client(script(&server, &[FIRST, LAST])), request), "a b");
    assert_eq!(bodies(&server.received()), ["text=x", "text=x&cursor=c1"]);
}

fn a_cursor_is_sent_to_the_operation_and_not_where_that_redirects<T: Lister>() {
    let server = Server::start();
    script(script(server.redirect(303, "/result"), &[FIRST]).redirect(303, "/result"), &[LAST]);
    assert_eq!(T::ids(&T::client(&server), lists::Search::new()), "a b");
    assert_eq!(server.targets(), ["POST /v1/token", "GET /result"].repeat(2));
}

fn a_link_header_comes_before_the_cursor<T: Lister>() {
    let server = Server::start();
    server.answer(200, &["link: </2>; rel=next"], r#"{"data":[],"has_more":true}"#);
    script(&server, &[r#"{"data":[<a>],"has_more":false}"#]);
    assert_eq!(T::ids(&T::client(&server), lists::After::new()), "a");
    assert_eq!(server.targets(), ["GET /v1/after", "GET /2"]);
}

fn a_next_url_keeps_the_rules_for_credentials<T: Lister>() {
    let home = Server::start();
    let other = Server::start();
    let away = format!(r#"{{"value":[<b>],"nextLink":"{}"}}"#, other.url("/3?key=secret%2F3"));
    script(&home, &[r#"{"value":[<a>],"nextLink":"?key=secret%2F3&n=2"}"#, &away]);
    script(&other, &[r#"{"value":null,"nextLink":"mailto:secret-1@example.com"}"#]);
    let items = T::items(&with_secrets(T::client(&home)), lists::Linked);
    let [Ok(_), Ok(_), Err(error)] = &items[..] else { panic!("{items:?}") };
    assert!(error.kind() == ErrorKind::Paging && !error.to_string().contains("secret"));
    assert!(home.received().iter().all(|request| has_secrets(request)));
    let sent = other.received();
    assert!(sent.len() == 1 && !sent[0].contains("secret"), "{sent:?}");
}

fn a_next_url_is_asked_for_as_its_extension_says<T: Lister>() {
    let server = Server::start();
    let pages = [r#"{"value":[<a>],"nextLink":"/more?n=2"}"#, r#"{"value":[<b>]}"#];
    let client = T::client(script(&server, &pages.repeat(2)));
    assert_eq!(T::ids(&client, lists::Azure::new(7).unwrap()), "a b");
    assert_eq!(T::ids(&client, lists::ByPath), "a b");
    let sent = server.received();
    let targets = Vec::from_iter(sent.iter().map(|request| target(request)));
    assert_eq!(targets, ["POST /v1/url", "GET /more?n=2", "GET /v1/path", "GET /v1/more?n=2"]);
    assert_eq!(bodies(&sent)[..2], ["7", ""]);
}

fn an_offset_grows_until_a_page_is_empty<T: Lister>() {
    let server = Server::start();
    let client = T::client(script(&server, &["[<a>,<b>]", "[<c>]", "[]"]));
    assert_eq!(T::ids(&client, lists::Offset::new().with_from(5).unwrap()), "a b c");
    assert_eq!(server.targets(), [5, 7, 8].map(|from| format!("GET /v1/offset?from={from}")));
    // This server ignores the offset.
    script(&server, &["[<a>]", "[<a>]", "[<a>]"]);
    assert_eq!(T::ids(&client, lists::Offset::new()), "a Paging");
    assert_eq!(T::ids(&client, lists::Offset::new().with_from(-1).unwrap()), "a Paging");
}

fn a_page_number_grows_until_the_total<T: Lister>() {
    let server = Server::start();
    let page = |id| format!(r#"{{"pages":3,"result":{{"books":[<{id}>]}}}}"#);
    script(&server, &[&page("a"), r#"{"pages":3,"result":null}"#, &page("b")]);
    assert_eq!(T::ids(&T::client(&server), lists::Numbered::new()), "a b");
    let queries = ["?page=1", "?page=2", "?page=3"];
    assert_eq!(server.targets(), queries.map(|query| format!("GET /v1/numbered{query}")));
}

fn a_first_page_that_is_short_of_its_total_is_an_error<T: Lister>() {
    let server = Server::start();
    let client = T::client(&server);
    let from_page = |page| lists::Counted::new().with_page(page).unwrap();
    let short = r#"{"data":[<a>],"total_count":2}"#;
    script(&server, &[short]);
    let [Ok(_), Err(error)] = &T::items(&client, lists::Counted::new())[..] else { panic!() };
    assert!(error.to_string().starts_with("the server sent 1 of 2 items"), "{error}");
    script(&server, &[r#"{"data":[<a>],"meta":{"totalPages":2}}"#]);
    assert_eq!(T::ids(&client, from_page(1)), "a Paging");
    server.answer(200, &["x-total-count: 3"], r#"{"data":[{"id":"a"}]}"#);
    assert_eq!(T::ids(&client, lists::Counted::new()), "a Paging");

    script(&server, &[r#"{"data":[<a>],"total_count":1,"meta":{"totalPages":1}}"#, short]);
    assert_eq!(T::ids(&client, lists::Counted::new()), "a");
    assert_eq!(T::ids(&client, from_page(2)), "a");
    // A server that sends links is trusted to know where its list ends.
    server.answer(200, &["link: </2>; rel=next"], r#"{"data":[{"id":"b"}],"total_count":9}"#);
    script(&server, &[short]);
    assert_eq!(T::ids(&client, lists::Counted::new()), "b a");
}

fn an_undeclared_url_is_followed_if_it_is_absolute<T: Lister>() {
    let server = Server::start();
    let first = format!(r#"{{"data":[<a>],"next":"{}"}}"#, server.url("/2"));
    script(&server, &[&first, r#"{"data":[<b>],"next":"token"}"#]);
    assert_eq!(T::ids(&T::client(&server), lists::Loose), "a b Paging");
    assert_eq!(server.targets(), ["GET /v1/loose", "GET /2"]);
}

fn a_cursor_of_zero_ends_a_list<T: Lister>() {
    let server = Server::start();
    let pages = [
        r#"{"data":[<a>],"next_cursor":0,"has_more":true}"#,
        r#"{"data":[<b>],"next_cursor":-1}"#,
        r#"{"data":[<c>],"next_cursor":0}"#,
    ];
    let client = T::client(script(&server, &pages));
    assert_eq!(T::ids(&client, lists::Numeric::new()), "a b");
    assert_eq!(T::ids(&client, lists::Numeric::new()), "c");
}

fn a_bad_page_is_the_last_item<T: Lister>() {
    let server = Server::start();
    let client = T::client(script(&server, &[FIRST, &FIRST.replace("<a>", "<long>"), FIRST]));
    assert_eq!(T::ids(&client, lists::Token::new()), "a InvalidResponse");
    server.answer(500, &[], "");
    assert_eq!(T::ids(&client, lists::Token::new()), "a UndeclaredFailure");
    server.answer(202, &["link: </2>; rel=next"], "");
    assert_eq!(T::ids(&client, lists::Token::new()), "NoBody");
}

#[test]
fn a_page_is_asked_for_only_when_its_first_item_is_needed() {
    let server = Server::start();
    let client = ureq::Agent::client(script(&server, &[FIRST]));
    assert!(client.items(lists::Token::new()).next().unwrap().is_ok());
    assert_eq!(server.targets(), ["GET /v1/token"]);
}

#[test]
fn another_schema_ends_no_list_for_lack_of_the_usual_cursor() {
    let server = Server::start();
    let client = ureq::Agent::client(script(&server, &[FIRST, LAST, r#"{"more":"c1"}"#]));
    assert_eq!(client.pages(lists::Versions::new().accept_json()).map(Result::unwrap).count(), 2);
    let pages = Vec::from_iter(client.pages(lists::Versions::new().accept_v2()));
    assert!(matches!(&pages[..], [Ok(_), Err(error)] if error.kind() == ErrorKind::Paging));
}

#[test]
fn async_items_can_be_spawned() {
    let server = Server::start();
    let client = reqwest::Client::client(script(&server, &[FIRST]));
    let task = async move { client.items(lists::Token::new()).next().await };
    let first = block_on(async { tokio::spawn(task).await });
    assert_eq!(first.unwrap().unwrap().unwrap().id, "a");
}
