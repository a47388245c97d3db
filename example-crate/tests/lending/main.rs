//! The lending API's requests, sent by ureq to a server on loopback.

mod server;

use example_crate::lending::{Shelf, book, loan, shelf};
use schemacast::client::ErrorKind;
use schemacast::{Client, ClientError, Request};
use ureq::Agent;

use crate::server::Server;

type Outcome<T = ()> = Result<T, ClientError>;

struct Library {
    client: Client<Agent>,
    server: Server,
}

impl Library {
    fn open() -> Self {
        let (agent, server) = (Agent::config_builder().proxy(None).build().into(), Server::start());
        Self { client: Client::new(agent).base_url(server.base_url()).bearer("card"), server }
    }

    fn call<R: Request>(&self, request: R) -> Outcome<R::Response> {
        Ok(self.client.send(&request)?.into_body()?)
    }

    fn all<T>(&self, list: impl Request<Response = Vec<T>>) -> Outcome<Vec<T>> {
        let mut items = Vec::new();
        for page in self.client.pages(list) {
            items.extend(page?.into_body()?);
        }
        Ok(items)
    }

    fn put_up(&self, name: &str) -> Outcome<Shelf> {
        self.call(shelf::Create::new(shelf::CreateBody::new(name)?)?)
    }

    /// The status and body of the error reply to `request`.
    fn refusal<R: Request>(&self, request: R) -> (u16, String) {
        let Err(error) = self.call(request) else { panic!("{} succeeded", R::PATH) };
        let response = error.response().unwrap();
        (response.status().as_u16(), String::from_utf8_lossy(response.body()).into_owned())
    }
}

#[test]
fn a_shelf_is_created_read_by_either_identity_and_deleted() -> Outcome {
    let library = Library::open();
    let made = library.put_up("Myths / Tall Tales")?;
    assert_eq!(library.call(shelf::Info::new(made.id.clone())?)?, made);
    assert_eq!(library.call(shelf::Info::new("Myths / Tall Tales")?)?, made);
    assert_eq!(library.call(shelf::Delete::new(made.name.clone())?)?, made);
    assert_eq!(library.call(shelf::List::new())?, []);
    let sent = [
        r#"POST /v1/shelves {"name":"Myths / Tall Tales"}"#,
        "GET /v1/shelves/00000000-0000-4000-8000-000000000000",
        "GET /v1/shelves/Myths%20%2F%20Tall%20Tales",
        "DELETE /v1/shelves/Myths%20%2F%20Tall%20Tales",
        "GET /v1/shelves",
    ];
    assert_eq!(library.server.received(), sent);
    Ok(())
}

#[test]
fn a_patch_tells_null_from_absent() -> Outcome {
    let library = Library::open();
    let id = library.put_up("Maps")?.id;
    let update = |body| library.call(shelf::Update::new(id.clone(), body)?);
    let body = shelf::UpdateBody::builder;
    assert_eq!(update(body().note("upstairs").build()?)?.note.as_deref(), Some("upstairs"));
    assert_eq!(update(body().name("Atlases").build()?)?.note.as_deref(), Some("upstairs"));

    assert_eq!(update(body().note_null().build()?)?.note, None);

    let sent = library.server.received();
    let bodies: Vec<_> = sent[1..].iter().filter_map(|line| line.rsplit(' ').next()).collect();
    assert_eq!(bodies, [r#"{"note":"upstairs"}"#, r#"{"name":"Atlases"}"#, r#"{"note":null}"#]);
    Ok(())
}

#[test]
fn each_page_of_a_list_keeps_the_query() -> Outcome {
    let library = Library::open();
    let shelf = library.put_up("Old")?;
    for title in ["A", "B", "C", "D", "E", "F"] {
        let genre = if title == "B" { book::Genre::Poetry } else { book::Genre::NonFiction };
        library.call(book::Create::new(book::CreateBody::new(genre, "Old", title)?)?)?;
    }
    library.server.received();

    let books = library.all(book::List::new("Old")?.with_genre(book::Genre::NonFiction)?)?;
    assert_eq!(books.iter().map(|book| &*book.title).collect::<String>(), "ACDEF");
    assert!(books.iter().all(|book| book.shelf.id == shelf.id));
    let first = "GET /v1/shelves/Old/books?genre=non-fiction";
    let pages = ["", " position 2..", " position 4.."].map(|range| format!("{first}{range}"));
    assert_eq!(library.server.received(), pages);
    Ok(())
}

#[test]
fn a_header_is_sent_and_an_empty_reply_is_fine() -> Outcome {
    let library = Library::open();
    let book = "b00c0000-0000-4000-8000-000000000001";
    let lend = loan::Create::new(book, loan::CreateBody::new("ann@example.com")?)?;
    let loan = library.call(lend.with_desk("front")?)?;
    let reply = library.client.send(&loan::Delete::new(loan.number)?)?;
    assert_eq!((reply.status().as_u16(), reply.body()), (204, None));
    let lent = format!(r#"POST /v1/books/{book}/loans front {{"borrower":"ann@example.com"}}"#);
    assert_eq!(library.server.received(), [&lent, "DELETE /v1/loans/1"]);
    Ok(())
}

#[test]
fn an_error_reply_keeps_its_status_and_body() -> Outcome {
    let mut library = Library::open();
    assert_eq!(library.refusal(shelf::Info::new("Lost")?), (404, r#"{"id":"not_found"}"#.into()));
    library.client = library.client.bearer("expired");
    assert_eq!(library.refusal(shelf::List::new()), (401, r#"{"id":"unauthorized"}"#.into()));
    Ok(())
}

#[test]
fn a_request_that_would_change_its_route_is_never_sent() -> Outcome {
    let error = shelf::Delete::new("..").unwrap_err();
    assert_eq!(error.violations()[0].pointer(), "/shelf_identity");

    let library = Library::open();
    let mut delete = shelf::Delete::new("Maps")?;
    delete.shelf_identity = "..".parse()?;
    let error = library.client.send(&delete).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::InvalidRequest);
    assert_eq!(library.server.received().len(), 0);
    Ok(())
}

#[test]
fn the_base_url_is_the_schemas_own() -> Outcome {
    assert_eq!(shelf::List::new().to_http()?.uri(), "https://lending.example.com/v1/shelves");
    Ok(())
}
