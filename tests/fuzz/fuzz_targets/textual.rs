#![no_main]

use schemacast::{Textual, Validated};
use schemacast_fuzz::api::Search;

type Read = Textual<Search>;

/// Takes what one format made of the input, without and with `Validated`.
fn agreed<E>(plain: Result<Read, E>, validated: Result<Validated<Read>, E>) -> Option<Search> {
    let plain = plain.ok();
    assert_eq!(plain, validated.ok().and_then(|it| it.0.ok()));
    let search = plain?.into_inner();
    search.validate().unwrap();
    let written = serde_json::to_string(&search).unwrap();
    if written.matches(['{', '[']).count() < 100 {
        assert_eq!(schemacast::from_str::<Search>(&written).unwrap(), search);
    }
    Some(search)
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    agreed(serde_urlencoded::from_str(text), serde_urlencoded::from_str(text));
    agreed(serde_qs::from_str(text), serde_qs::from_str(text));
    agreed(serde_json::from_str(text), serde_json::from_str(text));
    let rows = || csv::Reader::from_reader(text.as_bytes());
    for (plain, validated) in rows().deserialize().zip(rows().deserialize()) {
        agreed(plain, validated);
    }

    let read = |key: &str| {
        let query = serde_urlencoded::to_string([(key, text)]).unwrap();
        agreed(serde_urlencoded::from_str(&query), serde_urlencoded::from_str(&query))
    };
    assert_eq!(read("q").unwrap().q.as_deref(), Some(text));
    if let Ok(number) = text.parse::<i64>() {
        let expected = (-5..=100).contains(&number).then_some(number);
        assert_eq!(read("n").map(|it| it.n.unwrap().get()), expected);
    }
});
