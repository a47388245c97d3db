//! Heroku-style schemata and reschema, as their own tools read them.

use schemacast::Request;
use serde_json::json;

use self::sites::site;

#[derive(schemacast_derive::Schema)]
#[schema(path = "tests/edition2/schemas/sites.yaml", edition = 2)]
struct Sites;

#[derive(schemacast_derive::Schema)]
#[schema(path = "tests/edition2/schemas/harbour.yaml", edition = 2)]
struct Harbour;

fn target(request: &impl Request) -> String {
    request.encode().unwrap().path_and_query().to_owned()
}

fn two() -> Vec<String> {
    vec!["a".to_owned(), "b&c".to_owned()]
}

#[test]
fn a_heroku_uri_is_a_reference() {
    assert_eq!(target(&site::Info::new("shop.example.com").unwrap()), "/sites/shop.example.com");
    assert!(site::Info::new("two words").is_err());
}

#[test]
fn a_heroku_list_has_brackets_unless_the_template_spells_it() {
    let list = site::List { tags: Some(two()), zones: Some(two()) };
    assert_eq!(target(&list), "/sites?tags[]=a&tags[]=b%26c&zones[]=a&zones[]=b%26c");
    assert_eq!(target(&site::Pick { tags: Some(two()) }), "/picked?tags=a,b%26c");

    let body = json!({ "owner": { "ids": [1, 2] }, "pages": [{ "n": 1 }] });
    let create = site::Create { body: schemacast::from_value(body).unwrap() };
    let form = "owner[ids][]=1&owner[ids][]=2&pages[0][n]=1";
    assert_eq!(create.encode().unwrap().body(), Some(form.as_bytes()));
}

#[test]
fn the_vars_that_a_reschema_template_does_not_name_are_optional_in_the_query() {
    assert_eq!(target(&harbour::boat::Get { id: 7, berths: None }), "/boats/7");
    let get = harbour::boat::Get { id: 7, berths: Some(two()) };
    assert_eq!(target(&get), "/boats/7?berths=a&berths=b%26c");
}
