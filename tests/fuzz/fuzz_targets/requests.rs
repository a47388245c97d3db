#![no_main]

use std::collections::BTreeMap;

use percent_encoding::percent_decode_str;
use schemacast::request::File;
use schemacast::{Error, Request};
use schemacast_fuzz::api::{InForm, InHeaders, InParts, InPartsBody, InUrl};
use url::{Url, form_urlencoded};

fn decoded(text: &str) -> String {
    percent_decode_str(text).decode_utf8().unwrap().into_owned()
}

fn pairs(form: &[u8]) -> Vec<(String, String)> {
    form_urlencoded::parse(form).into_owned().collect()
}

fn map(key: &str, value: &str) -> BTreeMap<String, String> {
    BTreeMap::from([(key.to_owned(), value.to_owned())])
}

fn in_path(a: &str, b: &str) -> Result<(), Error> {
    let request = InUrl::new(a, b, map(a, b))?.to_http().unwrap();
    let url = Url::parse(&request.uri().to_string()).unwrap();
    let segments = Vec::from_iter(url.path_segments().unwrap().map(decoded));
    let matrix = if b.is_empty() { format!(";{a}") } else { format!(";{a}={b}") };
    assert_eq!(segments, ["v1", "a", a, &format!(".{b}"), &matrix, "z"]);
    assert_eq!((url.query(), url.fragment()), (None, None));
    Ok(())
}

fn in_query(a: &str, b: &str) -> Result<(), Error> {
    let request = InUrl::new("s", "l", map("k", "v"))?.with_list([a, b])?.with_pipes([a, b])?;
    let request = request.with_deep(map(a, b))?.with_json(map(a, b))?.with_reserved(a)?;
    let url = Url::parse(&request.to_http().unwrap().uri().to_string()).unwrap();
    let (names, values): (Vec<_>, Vec<_>) = url.query_pairs().into_owned().unzip();
    assert_eq!(names, ["list", "list", "pipes", &format!("deep[{a}]"), "reserved", "json"]);
    assert_eq!([&values[0], &values[1], &values[3]], [a, b, b]);
    assert!(values[2].split('|').eq([a, b]));
    assert!(values[4] == a || a.contains(['%', '+']));
    assert_eq!(serde_json::from_str::<BTreeMap<_, _>>(&values[5]).unwrap(), map(a, b));
    Ok(())
}

fn in_headers(a: &str, b: &str) -> Result<(), Error> {
    let request = InHeaders::new().with_x_text(a)?.with_crumbs([b, a])?.to_http().unwrap();
    assert_eq!(request.headers().len(), 2);
    assert_eq!(request.headers()["x-text"], a.as_bytes());
    let cookies = request.headers()["cookie"].to_str().unwrap().split(';');
    let values = cookies.map(|it| decoded(it.trim().strip_prefix("crumbs=").unwrap()));
    assert!(values.eq([b, a]));
    Ok(())
}

fn in_form(a: &str, b: &str) {
    let encoded = InForm::new(map(a, b)).and_then(|it| it.encode()).unwrap();
    assert_eq!(pairs(encoded.body().unwrap()), Vec::from_iter(map(a, b)));
}

fn in_parts(a: &str, b: &str, media_type: &str) -> Result<(), Error> {
    let file = File::new(b).with_name(a).with_media_type(media_type);
    let body = InPartsBody { file, extra: map(a, b) };
    let request = InParts::new(body)?.to_http().unwrap();
    let content_type = request.headers()["content-type"].to_str().unwrap();
    let boundary = content_type.strip_prefix("multipart/form-data; boundary=").unwrap();
    let body = format!("\r\n{}", str::from_utf8(request.body()).unwrap());
    let pieces = Vec::from_iter(body.split(&format!("\r\n--{boundary}")));
    let ["", file, text, "--\r\n"] = pieces[..] else { panic!("{pieces:?}") };
    for (part, quotes) in [(file, 4), (text, 2)] {
        let (head, content) = part.split_once("\r\n\r\n").unwrap();
        assert_eq!((content, head.matches(['\r', '\n']).count()), (b, 4));
        assert_eq!(head.lines().nth(1).unwrap().matches('"').count(), quotes);
    }
    Ok(())
}

// The input is up to three values, each after a comma and a space.
libfuzzer_sys::fuzz_target!(|input: &str| {
    let mut values = input.splitn(3, ", ");
    let [a, b, media_type] = [(); 3].map(|()| values.next().unwrap_or("a/b"));
    in_form(a, b);
    let outcomes = [in_path(a, b), in_query(a, b), in_headers(a, b), in_parts(a, b, media_type)];
    let is_plain = |text: &str| !text.is_empty() && text.chars().all(char::is_alphanumeric);
    if is_plain(a) && is_plain(b) && a != "file" && media_type == "a/b" {
        outcomes.into_iter().for_each(Result::unwrap);
    }
});
