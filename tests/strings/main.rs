//! Formats and patterns in generated types.

#![deny(warnings)]

use schemacast::Checked;
use schemacast::format::Email;
use schemacast_derive::Schema;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

#[derive(Schema)]
#[schema(path = "tests/strings/draft-07.yaml", edition = 2)]
struct Early;

#[derive(Schema)]
#[schema(path = "tests/strings/2020-12.yaml", edition = 2, formats = "all")]
struct Late;

/// The verdict on a document, which both ways of reading must agree on.
fn accepts<T: Checked + DeserializeOwned>(document: &Value) -> bool {
    let verdict = serde_json::from_str::<T>(&document.to_string()).is_ok();
    assert_eq!(schemacast::from_str::<T>(&document.to_string()).is_ok(), verdict, "{document}");
    verdict
}

#[test]
fn patterns_of_other_engines_have_their_meaning() {
    for (key, valid, invalid) in
        [("level", "HIGH", "mid"), ("code", "b7", "a]"), ("quoted", "/a/", "/a'")]
    {
        assert!(accepts::<early::Account>(&json!({ key: valid })), "{valid}");
        assert!(!accepts::<early::Account>(&json!({ key: invalid })), "{invalid}");
    }
    let error = schemacast::from_str::<early::Account>(r#"{"level": "mid"}"#).unwrap_err();
    assert!(error.to_string().contains("^(?i)(low|high)$"), "{error}");
}

#[test]
fn an_email_is_an_addr_spec_up_to_draft_07() {
    let account: early::Account =
        schemacast::from_str(r#"{"mail": "a@b_c", "short_mail": "a@[b]"}"#).unwrap();
    assert_eq!(account.mail, Some("a@b_c".parse::<Email>().unwrap()));
    assert!(!accepts::<early::Account>(&json!({ "mail": "a b@c" })));
}

#[test]
fn an_email_is_a_mailbox_in_later_drafts() {
    for (address, is_valid) in [("a@b.c", true), ("a@b_c", false)] {
        let texts =
            ["from", "either", "short", "both_drafts", "other"].map(|key| json!({ key: address }));
        for document in texts.into_iter().chain([json!({ "to": [null, address] })]) {
            assert_eq!(accepts::<late::Message>(&document), is_valid, "{document}");
        }
        assert!(accepts::<late::Message>(&json!({ "any_draft": address })));
    }

    assert!(late::Message::builder().from("a@b.c").build().is_ok());
    assert!(late::Message::builder().from("a@b_c").build().is_err());
    let mut message: late::Message = schemacast::from_str("{}").unwrap();
    message.from = Some("a@b_c".parse::<Email>().unwrap());
    assert_eq!(message.validate().unwrap_err().violations()[0].pointer(), "/from");
    assert!(serde_json::to_string(&message).is_err());
}
