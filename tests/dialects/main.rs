//! The types and requests of each dialect, as users see them.

mod heroku;
mod input_types;
mod kruse;
mod kubernetes;
mod openapi;
mod reschema;

fn target(request: &impl schemacast::Request) -> String {
    request.encode().unwrap().path_and_query().to_owned()
}

/// A list for a parameter, whose second item needs escaping.
fn two_items() -> Vec<String> {
    vec!["a".to_owned(), "b&c".to_owned()]
}
