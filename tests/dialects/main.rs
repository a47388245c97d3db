//! The types and requests of each dialect, as users see them.

mod api_server;
mod heroku;
mod inheritance;
mod input_types;
mod kruse;
mod kubernetes;
mod openapi;
mod optional_tags;
mod reschema;

/// Reads a document from text. If it is read, it must be written back unchanged.
#[track_caller]
fn round_trip<T: schemacast::Checked + serde::Serialize>(
    document: &serde_json::Value,
) -> Option<T> {
    let read: T = schemacast::from_str(&document.to_string()).ok()?;
    assert_eq!(&serde_json::to_value(&read).unwrap(), document);
    Some(read)
}

fn target(request: &impl schemacast::Request) -> String {
    request.encode().unwrap().path_and_query().to_owned()
}

/// A list for a parameter, whose second item needs escaping.
fn two_items() -> Vec<String> {
    vec!["a".to_owned(), "b&c".to_owned()]
}
