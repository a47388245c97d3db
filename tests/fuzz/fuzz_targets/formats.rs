#![no_main]

#[path = "../../../runtime/src/format/idn/punycode.rs"]
mod punycode;

use std::sync::LazyLock;

use base64::prelude::{BASE64_STANDARD, Engine};
use regress::backends::{PikeVMExecutor, find};
use schemacast::format;
use schemacast_runtime::Format::{self, *};

/// Each format, with one that accepts all that it does.
const WIDER: [(Format, Format); 8] = [
    (Uri, UriReference),
    (Uri, Iri),
    (UriReference, IriReference),
    (Iri, IriReference),
    (Mailbox, Email),
    (Mailbox, IdnEmail),
    (PunycodeHostname, Hostname),
    (PunycodeHostname, IdnHostname),
];

static GRAMMARS: LazyLock<[(Format, regress::Regex); 4]> = LazyLock::new(|| {
    let label = r"[a-zA-Z\d](?:[a-zA-Z\d\-]{0,61}[a-zA-Z\d])?";
    let pointer = "(?:/(?:[^~/]|~[01])*)*";
    [
        (Hostname, format!(r"(?!.{{254}}){label}(?:\.{label})*")),
        (JsonPointer, pointer.to_owned()),
        (RelativeJsonPointer, format!(r"(?:0|[1-9]\d*)(?:#|{pointer})")),
        (Uuid, "H{8}-H{4}-H{4}-H{4}-H{12}".replace('H', r"[\da-fA-F]")),
    ]
    .map(|(format, rule)| (format, regress::Regex::with_flags(&format!("^{rule}$"), "u").unwrap()))
});

fn check_base64(text: &str) {
    let encoded = format::Base64::encode(text);
    assert!(Base64.accepts(&encoded));
    assert_eq!(encoded.decode(), text.as_bytes());
    let decoded = text.parse::<format::Base64>().ok().map(|it| it.decode());
    if let Ok(expected) = BASE64_STANDARD.decode(text) {
        assert_eq!(decoded, Some(expected));
    } else if let Some(bytes) = decoded {
        // Only the unused bits of the last digit differ.
        assert_eq!(BASE64_STANDARD.encode(bytes).len(), text.len());
    }
}

fn check_punycode(text: &str) {
    let encoded = punycode::encode(text).expect("a short text does not overflow");
    assert_eq!(Some(&encoded), idna::punycode::encode_str(text).as_ref());
    assert_eq!(punycode::decode(&encoded).as_deref(), Some(text));
    let decoded = punycode::decode(text);
    if text.is_ascii() && !text.starts_with('-') && text == text.to_ascii_lowercase() {
        assert_eq!(decoded, idna::punycode::decode_to_string(text));
    }
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    check_base64(text);
    check_punycode(text);
    let valid: Vec<_> = Format::ALL.into_iter().filter(|format| format.accepts(text)).collect();
    for format in &valid {
        assert!(text.chars().count() as u64 >= format.min_length(), "{format:?}");
    }
    for (narrow, wide) in WIDER {
        assert!(!valid.contains(&narrow) || valid.contains(&wide), "{narrow:?} but not {wide:?}");
    }
    for (format, grammar) in &*GRAMMARS {
        // The default executor of `regress` takes minutes on a long label.
        let expected = find::<PikeVMExecutor>(grammar, text, 0).next().is_some();
        assert_eq!(valid.contains(format), expected, "{format:?}");
    }
    let halves = text.split_once(['T', 't']);
    let is_date_time = halves.is_some_and(|(date, time)| Date.accepts(date) && Time.accepts(time));
    assert_eq!(valid.contains(&DateTime), is_date_time);
    if let Ok(duration) = text.parse::<format::Duration>()
        && let Ok(length) = std::time::Duration::try_from(duration)
    {
        let again = format::Duration::try_from(length).unwrap();
        assert!(Duration.accepts(&again));
        assert_eq!(std::time::Duration::try_from(again).unwrap(), length);
    }
});
