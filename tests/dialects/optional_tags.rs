//! Unions whose branches do not require the discriminator's tag.

use serde_json::{json, to_value};

use self::post::{Letter, Light, Mail, Parcel, Stamped, StampedParcel};
use crate::round_trip;

#[derive(schemacast_derive::Schema)]
#[schema(path = "tests/dialects/post.yaml", module = "post", edition = 2)]
struct Post;

#[test]
fn without_a_tag_the_one_branch_that_fits_is_read() {
    assert!(matches!(round_trip(&json!({"words": 5})), Some(Mail::Letter(_))));
    assert!(matches!(round_trip(&json!({"grams": 5})), Some(Mail::Parcel(_))));
    for document in [json!({}), json!({"words": 5, "grams": 5})] {
        assert_eq!(round_trip::<Mail>(&document), None);
    }
    let error = schemacast::from_value::<Mail>(json!({"words": 5, "grams": 5})).unwrap_err();
    assert!(error.to_string().contains("fits more than one alternative"), "{error}");
}

#[test]
fn a_tag_still_decides() {
    let tagged = |class| round_trip(&json!({"words": 5, "grams": 5, "class": class}));
    assert!(matches!(tagged("parcel"), Some(Mail::Parcel(_))));
    assert!(matches!(tagged("telegram"), Some(Mail::Telegram(_))));
    assert_eq!(tagged("pigeon"), None);
}

#[test]
fn new_sets_the_tag_and_a_value_may_be_written_without_it() {
    let mut letter = Letter::new(5).unwrap();
    let written = to_value(Mail::from(letter.clone())).unwrap();
    assert_eq!(written, json!({"class": "letter", "words": 5}));
    letter.class = None;
    assert_eq!(to_value(Mail::from(letter.clone())).unwrap(), json!({"words": 5}));

    letter.extra.insert("grams".to_owned(), 5.into());
    assert!(to_value(Mail::from(letter)).is_err(), "it would be a parcel too");
    let parcel = Parcel { class: Some("letter".to_owned()), ..Parcel::new(5).unwrap() };
    assert!(to_value(Mail::from(parcel)).is_err());
}

#[test]
fn merged_and_narrowed_unions_have_the_shapes_of_a_required_tag() {
    let parcel: StampedParcel = StampedParcel::new(5).unwrap();
    assert_eq!(StampedParcel::CLASS, "parcel");
    assert_eq!(round_trip(&json!({"class": "parcel", "grams": 5})), Some(Stamped::Parcel(parcel)));
    assert_eq!(round_trip::<Stamped>(&json!({"grams": 5})), None);

    match round_trip(&json!({"words": 5})).unwrap() {
        Light::Letter(letter) => assert_eq!(letter.class, None),
        Light::Telegram(telegram) => panic!("{telegram:?}"),
    }
}
