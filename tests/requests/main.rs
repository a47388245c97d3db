//! The request types of links that are hard to turn into Rust.

#![deny(warnings)]

mod openapi;
mod templates;

use std::net::Ipv4Addr;

use schemacast::{Error, Request};
use schemacast_derive::Schema;

#[derive(Schema)]
#[schema(path = "tests/requests/awkward.yaml")]
struct Plain;

#[derive(Schema)]
#[schema(path = "tests/requests/awkward.yaml", replace("address" = "std::net::Ipv4Addr"))]
#[schema(rename("thing::Resolve" = "LookUp", "Resolve.address" = "host"))]
#[schema(derive_for("Status" = "PartialOrd"))]
#[schema(attribute_for("Resolve.address" = "#[doc(alias = \"ip\")]"))]
struct Chosen;

use plain::thing;

/// The method, the URL, the headers and the body.
fn sent<R: Request>(request: R) -> String {
    let encoded = request.encode().unwrap();
    let mut text = format!("{} {}{}", R::METHOD, R::BASE_URL.unwrap(), encoded.path_and_query());
    text.extend(encoded.headers().map(|(name, value)| format!("\n{name}: {value}")));
    text.extend(encoded.body().map(|body| format!("\n\n{}", String::from_utf8_lossy(body))));
    text
}

fn faults(error: &Error) -> Vec<(&str, &str)> {
    error.violations().iter().map(|it| (it.pointer(), it.keyword())).collect()
}

#[test]
fn a_title_may_hide_the_prelude_or_be_taken() -> Result<(), Error> {
    assert_eq!(sent(thing::Ok::new()), "POST https://example.com/v1/ok");
    let paths =
        [thing::None::PATH, thing::Result::PATH, thing::Self_::PATH, thing::ThingRequest::PATH];
    assert_eq!(paths, ["/none", "/result", "/self", "/thing"]);
    assert_eq!(
        sent(thing::Some::new().with_parent("a")?),
        "GET https://example.com/v1/some?parent=a"
    );
    Ok(())
}

#[test]
fn a_variable_has_the_type_of_its_property_less_null() -> Result<(), Error> {
    let request = thing::Move::new(7, "a/b")?;
    let (_, _): (&thing::ThingId, &String) = (&request.id, &request.parent);
    assert_eq!(thing::Move::PATH, "/things/{id}/under/{parent}/{id}.json");
    assert_eq!(sent(request), "PUT https://example.com/v1/things/7/under/a%2Fb/7.json?v=1%202");
    assert_eq!(faults(&thing::Move::new(0, "a").unwrap_err()), [("/id", "minimum")]);
    assert_eq!(faults(&thing::Move::new(1, "").unwrap_err()), [("/parent", "href")]);
    Ok(())
}

#[test]
fn parameters_that_ask_for_one_name_stay_apart() -> Result<(), Error> {
    let request = thing::Search::new("path", "query", vec![1, 2])?.with_if_match("\"3\"")?;
    assert_eq!((&*request.body_path, &*request.body), ("path", &[1, 2][..]));
    assert_eq!(
        sent(request.with_q_header("header")?),
        "POST https://example.com/v1/things/path?q=query\n\
         If-Match: \"3\"\nQ: header\nContent-Type: application/json\n\n[1,2]"
    );
    Ok(())
}

#[test]
fn the_schema_of_a_get_is_its_query() -> Result<(), Error> {
    let request = thing::Filter::new(true)?.with_new(vec!["x".into(), "y".into()])?.with_a_b(2)?;
    assert_eq!(
        sent(request.clone()),
        "GET https://example.com/v1/things?self=true&new=x&new=y&a_b=2"
    );
    assert_eq!(faults(&request.with_a_space_b(1.5).unwrap_err()), [("/a_space_b", "maximum")]);
    Ok(())
}

#[test]
fn a_header_cannot_add_another() -> Result<(), Error> {
    let error =
        thing::Search::new("a", "b", Vec::new())?.with_if_match("1\r\nHost: b").unwrap_err();
    assert_eq!(faults(&error), [("/if_match", "http_header")]);
    Ok(())
}

#[test]
fn a_whole_url_brings_its_own_base() -> Result<(), Error> {
    assert_eq!(
        sent(thing::SignIn::new(thing::SignInBody::new("a&b")?)?),
        "POST https://example.org/session\n\
         Content-Type: application/x-www-form-urlencoded\n\nuser=a%26b"
    );
    let resolve = (thing::Resolve::BASE_URL, thing::Resolve::PATH);
    assert_eq!(resolve, (Some("https://example.com/v1"), "/hosts/{address}"));
    Ok(())
}

#[test]
fn a_response_is_its_target_a_list_nothing_or_the_resource() -> Result<(), Error> {
    assert_eq!(thing::SignIn::decode(b"\"token\"")?, "token");
    assert_eq!(faults(&thing::SignIn::decode(b"\"t\"").unwrap_err()), [("", "minLength")]);
    let one: plain::Thing = thing::Result::decode(br#"{ "id": 1 }"#)?;
    assert_eq!(thing::Option::decode(br#"[{ "id": 1 }]"#)?, [one]);
    assert_eq!(
        faults(&thing::Option::decode(br#"[{ "id": 0 }]"#).unwrap_err()),
        [("/0/id", "minimum")]
    );
    assert_eq!(plain::Status::decode(b"[1]")?, serde_json::json!([1]));
    thing::Ok::decode(b"anything")
}

#[test]
fn a_links_text_stays_text() -> Result<(), Error> {
    assert_eq!(
        sent(thing::TextB::new("i")?),
        "M` https://example.com/v1/a%22b%5Cc%20%60d%60*/%3Ce%3E%0A%00%E2%80%AE/i?h%22=%5C"
    );
    Ok(())
}

#[test]
fn options_reach_requests() -> Result<(), Error> {
    let request = chosen::thing::LookUp::new(Ipv4Addr::LOCALHOST)?;
    assert_eq!(request.host, Ipv4Addr::LOCALHOST);
    assert_eq!(sent(request), "GET https://example.com/v1/hosts/127.0.0.1");
    assert_eq!(chosen::thing::LookUp::decode(br#"["127.0.0.1"]"#)?, [Ipv4Addr::LOCALHOST]);
    assert!(chosen::Status <= chosen::Status::new());
    Ok(())
}
