//! Heroku-style schemata, as their own tools read them.

use schemacast::Request;
use serde_json::json;

use self::sites::site;
use crate::{target, two_items};

#[derive(schemacast_derive::Schema)]
#[schema(path = "tests/dialects/sites.yaml", edition = 2)]
struct Sites;

#[test]
fn a_heroku_uri_is_a_reference() {
    assert_eq!(target(&site::Info::new("shop.example.com").unwrap()), "/sites/shop.example.com");
    assert!(site::Info::new("two words").is_err());
}

#[test]
fn a_heroku_list_has_brackets_unless_the_template_spells_it() {
    let list = site::List { tags: Some(two_items()), zones: Some(two_items()) };
    assert_eq!(target(&list), "/sites?tags[]=a&tags[]=b%26c&zones[]=a&zones[]=b%26c");
    assert_eq!(target(&site::Pick { tags: Some(two_items()) }), "/picked?tags=a,b%26c");

    let body = json!({ "owner": { "ids": [1, 2] }, "pages": [{ "n": 1 }] });
    let create = site::Create { body: schemacast::from_value(body).unwrap() };
    let form = "owner[ids][]=1&owner[ids][]=2&pages[0][n]=1";
    assert_eq!(create.encode().unwrap().body(), Some(form.as_bytes()));
}
