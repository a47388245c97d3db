//! URI templates, and responses that are not JSON.

use std::collections::BTreeMap;

use schemacast::{Error, Request};
use schemacast_derive::Schema;

use super::faults;

#[derive(Schema)]
#[schema(path = "tests/requests/templates.yaml")]
struct Docs;

#[derive(Schema)]
#[schema(path = "tests/requests/instance.yaml")]
struct Calendar;

fn url(request: impl Request) -> String {
    request.encode().unwrap().path_and_query().to_owned()
}

fn tags() -> Vec<String> {
    vec!["a,b".to_owned(), "c".to_owned()]
}

#[test]
fn a_whole_number_has_no_fraction() -> Result<(), Error> {
    assert_eq!(url(docs::Weighed::new(2.0)?.with_weight_query(2.5)?), "/weights/2?weight=2.5");
    Ok(())
}

#[test]
fn a_reserved_expansion_keeps_slashes_but_stays_in_its_place() -> Result<(), Error> {
    assert_eq!(url(docs::Open::new("2024/q1 plan?#")?), "/docs/2024/q1%20plan%3F%23");
    assert_eq!(faults(&docs::Open::new("a/../../admin").unwrap_err()), [("/name", "href")]);
    assert_eq!(docs::Open::PATH, "/docs/{name}");
    Ok(())
}

#[test]
fn lists_and_maps_are_joined_unless_they_are_exploded() -> Result<(), Error> {
    let filter = BTreeMap::from([("min".to_owned(), 1)]);
    let joined = docs::Tagged::new().with_tags(tags())?.with_filter(filter.clone())?;
    assert_eq!(url(joined), "/docs?tags=a%2Cb,c&filter=min,1");
    let exploded = docs::Exploded::new().with_tags(tags())?.with_filter(filter)?;
    assert_eq!(url(exploded), "/docs?tags=a%2Cb&tags=c&v=1&min=1");
    assert_eq!(url(docs::Exploded::new()), "/docs?v=1");
    Ok(())
}

#[test]
fn a_path_starts_with_a_slash_even_if_its_first_variable_is_undefined() -> Result<(), Error> {
    assert_eq!(url(docs::Nested::new(tags(), "txt")?), "/a%2Cb/cindex.txt");
    assert_eq!(url(docs::Nested::new(Vec::new(), "txt")?), "/index.txt");
    Ok(())
}

#[test]
fn prefixes_matrix_parameters_and_fragments_are_expanded() -> Result<(), Error> {
    let request = docs::Sharded::new("9f3c", "top/1", "x", "y")?.with_tags(tags())?;
    assert_eq!(request.encode()?.fragment(), Some("top/1"));
    assert_eq!(url(request), "/9f/9f3c;tags=a%2Cb,c?in=x,y");
    Ok(())
}

#[test]
fn a_dollar_is_the_value_itself() -> Result<(), Error> {
    let request = calendar::Events::new(1999)?;
    let _: calendar::Year = request.dollar;
    assert_eq!(url(request), "/years/1999/events");
    assert_eq!(faults(&calendar::Events::new(5).unwrap_err()), [("/dollar", "minimum")]);
    Ok(())
}

#[test]
fn the_method_and_the_media_type_decide_what_a_response_is() -> Result<(), Error> {
    let () = docs::Probe::decode(b"")?;
    assert_eq!(docs::Readme::decode("# é".as_bytes())?, "# é");
    assert_eq!(docs::Legacy::decode(b"\xe9")?, [0xe9]);
    assert_eq!(docs::Logo::decode(b"\x89PNG")?, b"\x89PNG");
    assert_eq!(docs::Index::decode(br#"{"weight": 1}"#)?.weight, Some(1.0));
    Ok(())
}
