//! Cursors and items under the options that change the types of a response.

use super::{FIRST, LAST, Lister, script};
use crate::server::Server;

#[derive(schemacast_derive::Schema)]
#[schema(path = "tests/client/cursors/lists.yaml", module = lenient, edition = 2)]
#[schema(tolerant, null_as_absent, keep_order, no_builders)]
struct Lenient;

/// Rust refuses a private type as an associated type.
#[derive(Clone, Debug, PartialEq, serde::Deserialize, serde::Serialize)]
struct PrivateBook {
    id: String,
}

#[derive(schemacast_derive::Schema)]
#[schema(path = "tests/client/cursors/lists.yaml", module = own_items, edition = 2, no_builders)]
#[schema(only("token", "linked"), replace(Book = crate::cursors::options::PrivateBook))]
struct OwnItems;

#[derive(schemacast_derive::Schema)]
#[schema(path = "tests/client/cursors/lists.yaml", module = own_pages, edition = 2)]
#[schema(only("token"), replace("#/components/schemas/Page" = serde_json::Value))]
struct OwnPages;

#[derive(schemacast_derive::Schema)]
#[schema(path = "tests/client/cursors/shelf.yaml", module = shelf, edition = 2)]
struct Shelf;

#[derive(schemacast_derive::Schema)]
#[schema(path = "tests/client/cursors/borrowing.yaml", module = borrowing, edition = 2)]
#[schema(import("tests/client/cursors/shelf.yaml" = crate::cursors::options::shelf))]
struct Borrowing;

#[derive(schemacast_derive::Schema)]
#[schema(path = "tests/client/cursors/links.yaml", module = links, edition = 1)]
struct Links;

through_both!(
    a_lenient_page_has_its_cursor_and_items,
    the_items_may_be_of_a_private_type,
    a_replaced_page_keeps_its_cursor,
    an_imported_page_has_its_cursor_and_items,
    the_links_of_edition_1_have_items,
);

fn a_lenient_page_has_its_cursor_and_items<T: Lister>() {
    let server = Server::start();
    let null = r#"{"data":null,"response_metadata":{"nextCursor":"c2"}}"#;
    script(&server, &[FIRST, null, r#"{"data":[<long>],"response_metadata":null}"#]);
    let books = T::items(&T::client(&server), lenient::Token::new()).into_iter();
    assert_eq!(Vec::from_iter(books.map(|book| book.unwrap().id.to_string())), ["a", "long"]);
}

fn the_items_may_be_of_a_private_type<T: Lister>() {
    let server = Server::start();
    let books = T::items(&T::client(script(&server, &[FIRST, LAST])), own_items::Token::new());
    let books: Vec<PrivateBook> = books.into_iter().map(Result::unwrap).collect();
    assert_eq!(Vec::from_iter(books.iter().map(|book| &book.id)), ["a", "b"]);
}

fn a_replaced_page_keeps_its_cursor<T: Lister>() {
    let server = Server::start();
    let pages = T::pages(&T::client(script(&server, &[FIRST, LAST])), own_pages::Token::new());
    assert!(matches!(pages[..], [Ok(_), Ok(_)]));
}

fn an_imported_page_has_its_cursor_and_items<T: Lister>() {
    let server = Server::start();
    script(&server, &[r#"{"data":[<a>],"next_cursor":"c"}"#, r#"{"data":[<b>]}"#]);
    let books: Vec<Result<shelf::ShelfDataItem, _>> =
        T::items(&T::client(&server), borrowing::Browse::new());
    assert_eq!(Vec::from_iter(books.into_iter().map(|book| book.unwrap().id)), ["a", "b"]);
}

fn the_links_of_edition_1_have_items<T: Lister>() {
    let server = Server::start();
    script(server.answer(206, &["next-range: b.."], r#"[{"id":"a"}]"#), &["[<b>]", "[<c>]", "[]"]);
    let client = T::client(&server);
    let mut books = T::items(&client, links::book::List::new());
    books.extend(T::items(&client, links::book::Since::new()));
    assert_eq!(Vec::from_iter(books.into_iter().map(|book| book.unwrap().id)), ["a", "b", "c"]);
    assert_eq!(server.targets()[3], "GET /v1/books?since=c");
}
