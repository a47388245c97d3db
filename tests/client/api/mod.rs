//! The `Api` that the option `client` generates.

mod calls;
mod security;

use crate::carrier::Carrier;
use crate::server::Server;

#[derive(schemacast_derive::Schema)]
#[schema(path = "tests/client/kiosk.yaml", edition = 2, client)]
struct Kiosk;

#[derive(schemacast_derive::Schema)]
#[schema(path = "tests/client/notes.yaml", module = first_notes, edition = 1, client)]
struct FirstNotes;

#[derive(schemacast_derive::Schema)]
#[schema(path = "tests/client/notes.yaml", edition = 2, client)]
struct Notes;

const PAPER: &str = r#"{"id":"a"}"#;

/// The description has a type `Api` of its own, which keeps that name.
fn kiosk<T: Carrier>(server: &Server) -> kiosk::ApiClient<T> {
    kiosk::ApiClient::new(T::client(server))
}
