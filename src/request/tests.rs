use serde_json::{Value, json};

use super::File;
use super::encoder::{Argument, Encoder, JsonBody, Unchecked};
use super::expansion::Expansion;
use super::operation::{Operation, Place, Task};
use super::response::{decode_text, decode_unchecked};
use crate::Error;

fn faults(encoder: Encoder) -> Vec<String> {
    let error: Error = encoder.finish().unwrap_err();
    error.violations().iter().map(|it| format!("{} {}", it.pointer(), it.keyword())).collect()
}

fn path_with(value: Value) -> Encoder {
    Encoder::new("/a/").variable("id", &value).path("/b")
}

#[test]
fn a_value_stays_one_segment_of_the_path() {
    for (value, segment) in [
        (json!("Az09-._~"), "Az09-._~"),
        (json!("x/y z?q#f\\;"), "x%2Fy%20z%3Fq%23f%5C%3B"),
        (json!("../é\n"), "..%2F%C3%A9%0A"),
        (json!("%2e%2e"), "%252e%252e"),
        (json!("..."), "..."),
        (json!(u64::MAX), "18446744073709551615"),
        (json!(true), "true"),
        (json!([2.0, -0.0, 1e17, 2.5]), "2,0,100000000000000000,2.5"),
    ] {
        assert_eq!(path_with(value).finish().unwrap().path_and_query(), format!("/a/{segment}/b"));
    }
}

#[test]
fn what_would_change_the_route_is_refused() {
    for value in [json!(""), json!("."), json!(".."), json!(null), json!([]), json!({})] {
        assert_eq!(faults(path_with(value)), ["/id href"]);
    }
}

fn expanded(before: &str, expansion: Expansion, value: &Value) -> Result<String, Error> {
    let encoded = Encoder::new(before).in_path("x", expansion, value).finish()?;
    Ok(encoded.path_and_query().to_owned())
}

#[test]
fn each_style_writes_strings_lists_and_objects() {
    let values = [json!("é b"), json!(["p", null, 1]), json!({ "k": "", "l": "/" }), json!([])];
    for (expansion, expected) in [
        (Expansion::label(), [".%C3%A9%20b", ".p,1", ".k,,l,%2F", ""]),
        (Expansion::label().explode(), [".%C3%A9%20b", ".p.1", ".k=.l=%2F", ""]),
        (Expansion::segments().explode(), ["/%C3%A9%20b", "/p/1", "/k=/l=%2F", ""]),
        (Expansion::matrix("m"), [";m=%C3%A9%20b", ";m=p,1", ";m=k,,l,%2F", ""]),
        (Expansion::matrix("m").explode(), [";m=%C3%A9%20b", ";m=p;m=1", ";k;l=%2F", ""]),
    ] {
        for (value, text) in values.iter().zip(expected) {
            assert_eq!(expanded("/a", expansion, value).unwrap(), format!("/a{text}"));
        }
    }
    let prefix = Expansion::simple().prefix(2);
    assert_eq!(expanded("/", prefix, &values[0]).unwrap(), "/%C3%A9%20");
    assert!(expanded("/", prefix, &values[1]).is_err());
    assert!(expanded("/", Expansion::simple(), &json!([[1]])).is_err());
}

#[test]
fn an_undefined_variable_takes_its_separator_with_it() {
    let (first, later) = (Expansion::simple(), Expansion::simple().after_comma());
    let path = Encoder::new("/").in_path("a", first, &json!([])).in_path("b", later, &json!(1));
    let path = path.in_path("c", later, &json!(null)).in_path("d", later, &json!(""));
    let query = path.in_query("e", Expansion::form("e"), &json!({})).query_text("&f=");
    let query = query.in_query("f", first, &json!(null)).in_query("g", later, &json!(2));
    let query = query.in_query("h", Expansion::form("h"), &json!(""));
    assert_eq!(query.finish().unwrap().path_and_query(), "/1,?f=2&h=");
}

#[test]
fn reserved_characters_cannot_end_their_part_of_the_url() {
    let (reserved, value) = (Expansion::simple().reserved(), json!("a/b?c=1&d#e%41%"));
    let encoder = Encoder::new("/").in_path("x", reserved, &value);
    let encoder = encoder.in_query("x", reserved, &value).query_text("=&v=");
    let encoder = encoder.in_query("x", reserved, &value).in_fragment("x", reserved, &value);
    let encoded = encoder.finish().unwrap();
    assert_eq!(
        encoded.path_and_query(),
        "/a/b%3Fc=1&d%23e%41%25?a/b?c=1&d%23e%41%25=&v=a/b?c=1%26d%23e%41%25"
    );
    assert_eq!(encoded.fragment(), Some("a/b?c=1&d%23e%41%25"));
    assert_eq!(expanded("/", reserved, &json!("/a/b/")).unwrap(), "/a/b/");
}

#[test]
fn no_expansion_makes_a_dot_segment_or_a_host() {
    let (reserved, segments) = (Expansion::simple().reserved(), Expansion::segments().explode());
    for (before, expansion, value) in [
        ("/a/", reserved, json!("b/../c")),
        ("/a/", reserved, json!("b/.")),
        ("/a/", reserved, json!("%2e%2E/b")),
        ("/a/", reserved, json!("..;x/b")),
        ("/a/.", reserved, json!("./b")),
        ("/", reserved, json!("//example.com")),
        ("/a", segments, json!(["b", ".."])),
        ("/a", segments, json!(["", "b"])),
        ("/a/", Expansion::label(), json!(".")),
        ("/a/", Expansion::label().explode(), json!(["", ""])),
        ("/a/", Expansion::simple().prefix(2), json!("..b")),
    ] {
        let encoder = Encoder::new(before).in_path("x", expansion, &value);
        assert_eq!(faults(encoder), ["/x href"], "{value}");
    }
    assert_eq!(expanded("/../", reserved, &json!("..a/b..")).unwrap(), "/../..a/b..");
}

#[test]
fn text_must_be_utf_8() {
    assert_eq!(decode_text("é\n".as_bytes()).unwrap(), "é\n");
    assert_eq!(decode_text(b"\xff").unwrap_err().violations()[0].keyword(), "mediaType");
}

#[test]
fn a_query_repeats_lists_nests_objects_and_leaves_null_out() {
    let encoder = Encoder::new("/").fixed("v", "1 2").query("none", "none", &None::<i64>);
    let encoder = encoder.query("a", "a&", &json!(["x=y&z+", ""]));
    let encoder = encoder.query("f", "f", &json!({ "in": [{ "n": 1 }] }));
    let query = "/?v=1%202&a%26=x%3Dy%26z%2B&a%26=&f%5Bin%5D%5B0%5D%5Bn%5D=1";
    assert_eq!(encoder.finish().unwrap().path_and_query(), query);
    let empty = Encoder::new("/").query("none", "none", &None::<i64>);
    assert_eq!(empty.finish().unwrap().path_and_query(), "/");
}

#[test]
fn a_body_is_json_or_a_form() {
    let value = json!({ "a": "b c", "n": 3.0 });
    let json = Encoder::new("/").json("body", "x/y+json", &value).finish().unwrap();
    assert_eq!(json.body(), Some(&br#"{"a":"b c","n":3.0}"#[..]));
    assert_eq!(Vec::from_iter(json.headers()), [("Content-Type", "x/y+json")]);
    let form = Encoder::new("/").form("body", "x/form", &value).finish().unwrap();
    assert_eq!(form.body(), Some(&b"a=b%20c&n=3"[..]));
}

#[test]
fn all_faults_come_together_under_their_fields() {
    let encoder = path_with(json!("")).header("desk", "Desk", &json!("a\r\nAdded: b"));
    let encoder = encoder.header("list", "List", &json!([])).query("n", "n", &f64::NAN);
    let found = faults(encoder.form("body", "x/form", &json!([1])));
    let expected =
        ["/id href", "/desk http_header", "/list http_header", "/n type", "/body encType"];
    assert_eq!(found, expected);
}

#[test]
fn a_type_of_the_users_goes_through_serde() {
    let address = std::net::Ipv6Addr::LOCALHOST;
    let encoded = Encoder::new("/").variable("ip", &Unchecked(&address)).finish().unwrap();
    assert_eq!(encoded.path_and_query(), "/%3A%3A1");
    assert_eq!(decode_unchecked(b"\"::1\""), Ok(address));
    assert!(decode_unchecked::<std::net::Ipv6Addr>(b"\"one\"").is_err());
}

#[cfg(feature = "http")]
mod over_http {
    use super::*;
    use crate::request::{Encoded, HttpError, Page, Reply, Request};

    #[derive(Clone, Debug, PartialEq)]
    struct List;

    impl Request for List {
        type Response = Vec<i64>;
        const METHOD: &'static str = "GET";
        const PATH: &'static str = "/numbers";
        const BASE_URL: Option<&'static str> = Some("https://example.com/v1");

        fn encode(&self) -> Result<Encoded, Error> {
            let encoder = Encoder::new("/numbers").fixed("odd", "yes");
            encoder.header("key", "Authorization", &json!("secret")).finish()
        }

        fn decode(body: &[u8]) -> Result<Vec<i64>, Error> {
            crate::from_slice(body)
        }
    }

    fn read(status: u16, body: &str) -> Result<Reply<Vec<i64>>, HttpError> {
        let response = http::Response::builder().status(status).header("Next-Range", "]3..");
        List.read_http(response.body(body).unwrap())
    }

    #[test]
    fn the_path_follows_the_base_url() {
        let request = List.to_http().unwrap();
        assert_eq!(request.uri(), "https://example.com/v1/numbers?odd=yes");
        assert!(!format!("{request:?}").contains("secret"));
        let elsewhere = List.to_http_at("http://[::1]:80/").unwrap();
        assert_eq!(elsewhere.uri(), "http://[::1]:80/numbers?odd=yes");
        for base in
            ["", "/v1", "example.com", "https://", "https://<you>.com", "http://a?b", "http://a#"]
        {
            assert!(matches!(List.to_http_at(base), Err(HttpError::InvalidBaseUrl(_))), "{base}");
        }
    }

    #[test]
    fn an_error_keeps_the_response() {
        let error = read(404, "no\u{1b}such\n").unwrap_err();
        assert_eq!(error.to_string(), "the server answered 404 Not Found: no such");
        assert_eq!(error.response().unwrap().body(), b"no\x1bsuch\n");
        assert!(matches!(read(304, "[]"), Err(HttpError::Status(_))));
        assert!(read(500, &"é".repeat(9999)).unwrap_err().to_string().len() < 700);

        let Err(HttpError::InvalidResponse(response, why)) = read(200, "[1, null]") else {
            panic!("the body is invalid")
        };
        assert_eq!((response.status().as_u16(), why.violations()[0].pointer()), (200, "/1"));
    }

    #[test]
    fn only_some_statuses_may_come_without_a_body() {
        for status in [202, 204, 205] {
            let reply = read(status, " \n").unwrap();
            assert_eq!(reply.body(), None);
            assert!(matches!(reply.into_body(), Err(HttpError::NoBody(it)) if it == status));
        }
        assert_eq!(read(202, "[1]").unwrap().into_body().unwrap(), [1]);
        assert!(read(202, "{}").is_err() && read(200, "").is_err());
    }

    #[test]
    fn only_partial_content_has_a_next_page() {
        assert_eq!(List.next_page(&read(200, "[1]").unwrap()), None);
        let reply = read(206, "[1, 3]").unwrap();
        let next = Page::with_range(List, "..").next_page(&reply);
        assert_eq!(next, List.next_page(&reply));
        let request = next.unwrap().to_http().unwrap();
        assert_eq!(request.uri().query(), Some("odd=yes"));
        assert_eq!(Vec::from_iter(request.headers().get_all("range")), ["]3.."]);
        assert!(!Page::first(List).to_http().unwrap().headers().contains_key("range"));
    }
}

#[test]
fn checking_a_request_finds_the_errors_that_encoding_does() {
    let places = [
        Place::Template,
        Place::Query(Expansion::form("q").prefix(1)),
        Place::Query(Expansion::form("q").delimited('|')),
        Place::Query(Expansion::deep("q")),
        Place::Pairs("q"),
        Place::QueryMember("q"),
        Place::Header("H", Expansion::simple().explode()),
        Place::ScalarHeader("H"),
        Place::Cookie(Expansion::form("c").reserved()),
        Place::Json("application/json"),
        Place::OptionalJson("application/json"),
        Place::Form("application/x-www-form-urlencoded"),
        Place::UrlEncoded("application/x-www-form-urlencoded", &[]),
        Place::Multipart("multipart/form-data", &[]),
        Place::Raw("text/plain"),
    ];
    let json = json!([null, true, 1.5, "a;\n", [], ["a|b,c"], [[1]], {}, { "a[": { "b": 1 } }]);
    let json = Vec::from_iter(json.as_array().unwrap().iter().map(JsonBody));
    let binary = File::new(vec![0xff]);
    let binaries = vec![binary.clone()];
    let keyed_by_pairs = std::collections::BTreeMap::from([((1, 2), 3)]);
    let not_json = Unchecked(&keyed_by_pairs);
    let others: [&dyn Argument; 4] =
        [&JsonBody(&f64::NAN), &JsonBody(&binary), &JsonBody(&binaries), &JsonBody(&not_json)];
    for place in places {
        let operation = Operation { fields: vec![("x", place)].leak(), ..Operation::STYLED };
        let values = json.iter().map(|value| value as &dyn Argument).chain(others);
        for (position, value) in values.enumerate() {
            let error = |task| operation.run(task, &[value]).err();
            assert_eq!(error(Task::Check), error(Task::Encode), "value {position} in {place:?}");
        }
    }
}

#[test]
fn a_file_that_released_code_sends_raw_as_multipart_gets_a_boundary() {
    let file = File::new("ink");
    let encoder = Encoder::operation("/").raw("body", "multipart/form-data", &file);
    let encoded = encoder.finish().unwrap();
    let (_, content_type) = encoded.headers().next().unwrap();
    let boundary = content_type.strip_prefix("multipart/form-data; boundary=").unwrap();
    let end = format!("\r\n\r\nink\r\n--{boundary}--\r\n");
    assert!(encoded.body().unwrap().ends_with(end.as_bytes()));
}
