//! `new`, builders and constant properties.

use schemacast::Maybe;
use serde_json::{json, to_value};

use self::mail::{Address, Group, Letter, Stamp};

#[derive(schemacast_derive::Schema)]
#[schema(path = "tests/types/schemas/mail.yaml", edition = 2)]
struct Mail;

fn pointers(error: schemacast::Error) -> Vec<String> {
    error.violations().iter().map(|violation| violation.pointer().to_owned()).collect()
}

#[test]
fn a_constructor_that_cannot_fail_gives_the_value() {
    let group: Group = Group::new([Address::new("ada")]);
    let address = json!({"version": 2, "mailbox": "ada", "scheme": "smtp"});
    assert_eq!(to_value(group).unwrap(), json!({"members": [address]}));
}

#[test]
fn a_required_constant_is_checked_and_written_without_a_field() {
    assert_eq!((Address::VERSION, Letter::TYPE), (2, "letter"));
    let read =
        |text: &str| serde_json::from_str::<Address>(text).map_err(|error| error.to_string());
    let address = read(r#"{"mailbox": "ada", "version": 2.0}"#).unwrap();
    assert_eq!(to_value(&address).unwrap(), json!({"version": 2, "mailbox": "ada"}));
    for wrong in ["", r#", "version": 3"#, r#", "version": "2""#, r#", "version": 2, "version": 2"#]
    {
        let error = read(&format!(r#"{{"mailbox": "ada"{wrong}}}"#)).unwrap_err();
        assert!(error.contains("version"), "{error}");
    }
    let mut twice = address;
    twice.extra.insert("version".to_owned(), 2.into());
    assert!(twice.validate().is_err() && to_value(twice).is_err());
}

#[test]
fn null_is_a_constant_too() {
    assert_eq!(to_value(mail::Receipt::new()).unwrap(), json!({"error": null}));
    assert!(serde_json::from_str::<mail::Receipt>(r#"{"error": null}"#).is_ok());
    assert!(serde_json::from_str::<mail::Receipt>(r#"{"error": 0}"#).is_err());
}

#[test]
fn an_optional_constant_is_set_unless_a_rule_depends_on_it() {
    let builder = Address::builder().mailbox("ada");
    assert_eq!(builder.clone().build().unwrap(), Address::new("ada"));
    assert_eq!(builder.scheme(None::<&str>).build().unwrap().scheme, None);
    assert_eq!(to_value(Stamp::new().unwrap()).unwrap(), json!({}));
}

#[test]
fn any_integer_type_is_taken_and_checked() {
    let letter = Letter::new(["ada@example.com"], 3_usize, None).unwrap();
    assert_eq!(letter.pages, 3);
    for pages in [0, 256, -1, i128::MAX] {
        assert_eq!(
            pointers(Letter::new(["ada@example.com"], pages, None).unwrap_err()),
            ["/pages"]
        );
    }
}

#[test]
fn setters_take_options_lists_and_numbers() {
    let recipients = vec!["ada@example.com".to_owned()];
    let builder = Letter::builder().to(&recipients).pages(1).reply_to(None::<String>);
    let letter = builder
        .clone()
        .weight(20)
        .subject(Some("Hello"))
        .note(None::<&str>)
        .labels(["a", "b"])
        .priority(Some(7_u8))
        .anything(None::<bool>)
        .answers(Some(builder.clone().build().unwrap()))
        .extra("sent", [1.5])
        .build()
        .unwrap();
    assert_eq!((letter.weight, &letter.note), (Some(20.0), &Maybe::Absent));
    let written = to_value(letter).unwrap();
    assert_eq!((&written["labels"], &written["priority"]), (&json!(["a", "b"]), &json!(7)));
    assert_eq!((written.get("reply_to"), written.get("anything")), (Some(&json!(null)), None));

    let wrong = builder.to(["x", "ada@example.com", "y"]).weight(f64::NAN).subject(Some(""));
    assert_eq!(pointers(wrong.build().unwrap_err()), ["/to/0", "/to/2", "/weight", "/subject"]);
}

#[test]
fn an_enum_that_takes_any_string_is_made_from_text_without_failing() {
    let mut letter = Letter::new(["ada@example.com"], 1, None).unwrap();
    letter.labels = Some("urgent".into());
    assert_eq!(to_value(letter).unwrap()["labels"], "urgent");
}
