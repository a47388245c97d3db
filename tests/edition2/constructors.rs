//! `new` and builders.

#[derive(schemacast_derive::Schema)]
#[schema(path = "tests/edition2/schemas/mail.yaml", edition = 2)]
struct Mail;

#[test]
fn a_constructor_that_cannot_fail_gives_the_value() {
    assert_eq!(serde_json::to_string(&mail::Blank::new()).unwrap(), "{}");
}
