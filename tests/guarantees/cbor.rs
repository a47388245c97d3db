//! CBOR's standard tags for dates and URIs are read as their text.

use ciborium::Value as Cbor;
use serde_json::json;

use crate::assert_refused;
use crate::formats::Format;
use crate::types::{Config, Link};

fn tagged(tag: u64, content: impl Into<Cbor>) -> Cbor {
    Cbor::Tag(tag, Box::new(content.into()))
}

fn object<const N: usize>(entries: [(&str, Cbor); N]) -> Cbor {
    Cbor::Map(entries.into_iter().map(|(key, value)| (key.into(), value)).collect())
}

fn read<T: serde::de::DeserializeOwned>(document: &Cbor) -> Result<T, String> {
    Format::Cbor.read(&Format::Cbor.write(document))
}

#[test]
fn a_tagged_string_is_read_wherever_a_string_is() {
    let (time, uri, date) = ("2020-02-29T12:00:00Z", "https://example.com/", "2020-02-29");
    let link: Link = read(&object([
        ("at", tagged(0, time)),
        ("to", tagged(32, uri)),
        ("text", tagged(1004, date)),
        ("short", tagged(0, time)),
        ("known", tagged(32, uri)),
        ("either", tagged(32, uri)),
        (
            "buffered",
            object([
                ("next", object([("end", 1.into()), ("a", tagged(0, time))])),
                ("end", 1.into()),
            ]),
        ),
        ("any", Cbor::Array(vec![tagged(32, uri)])),
    ]))
    .unwrap();
    let expected = json!({
        "at": time, "to": uri, "text": date, "short": time, "known": uri, "either": uri,
        "buffered": {"next": {"end": 1, "a": time}, "end": 1}, "any": [uri],
    });
    assert_eq!(serde_json::to_value(link).unwrap(), expected);
}

#[test]
fn its_text_is_still_checked_and_other_tags_are_refused() {
    assert_refused(read::<Link>(&object([("at", tagged(0, "noon"))])), "not a valid date-time");
    assert_refused(read::<Config>(&object([("port", tagged(32, "a:b"))])), "expected a number");
    assert_refused(
        read::<Link>(&object([("text", tagged(35, "a+"))])),
        "/text: invalid type: a tagged value",
    );
    assert_refused(read::<Link>(&object([("at", tagged(1, 0))])), "a tagged value");
    assert!(read::<Link>(&object([("any", tagged(0, 1))])).is_err());
}
