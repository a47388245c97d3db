//! How `Textual` parses text, in each edition and in code that the first release wrote.

use std::collections::BTreeMap;

use schemacast::{Checked, Textual, Validated};
use serde_json::{Value, json};

#[derive(schemacast::Schema)]
#[schema(path = "schemas/text.yaml", module = second, edition = 2, no_builders)]
struct Second;

#[derive(schemacast::Schema)]
#[schema(path = "schemas/text.yaml", module = first, no_builders)]
struct First;

#[rustfmt::skip]
#[path = "../../../compatibility/generated/0.1.0.rs"]
mod released;

/// The value as JSON, or each violation as `pointer keyword`.
pub type Outcome = Result<Value, Vec<String>>;

pub fn outcome<T: serde::Serialize>(Validated(read): Validated<T>) -> Outcome {
    let place = |it: &schemacast::Violation| format!("{} {}", it.pointer(), it.keyword());
    read.map(|value| json!(value)).map_err(|error| error.violations().iter().map(place).collect())
}

pub fn refused(places: &[&str]) -> Outcome {
    Err(places.iter().map(ToString::to_string).collect())
}

fn nested<T: Checked>(query: &str) -> Outcome {
    outcome::<Textual<T>>(serde_qs::from_str(query).unwrap())
}

/// Reads a query with each of the three crates, which must agree.
fn flat<T: Checked>(query: &str) -> Outcome {
    let read = outcome::<Textual<T>>(serde_urlencoded::from_str(query).unwrap());
    assert_eq!(outcome::<Textual<T>>(serde_html_form::from_str(query).unwrap()), read, "{query}");
    assert_eq!(nested::<T>(query), read, "{query}");
    read
}

#[track_caller]
fn both_editions(cases: &[(&str, Outcome)]) {
    for (query, expected) in cases {
        assert_eq!(flat::<second::Fields>(query), *expected, "{query}");
        assert_eq!(flat::<first::Fields>(query), *expected, "{query}");
    }
}

#[test]
fn text_is_parsed_as_the_type_that_is_wanted() {
    both_editions(&[
        ("", Ok(json!({}))),
        ("count=007&code=007&ratio=1.5e-1", Ok(json!({"count": 7, "code": "007", "ratio": 0.15}))),
        ("count=18446744073709551615", Ok(json!({"count": u64::MAX}))),
        ("flag=true&code=true&size=16", Ok(json!({"flag": true, "code": "true", "size": 16}))),
        ("flag=on&is_new=FALSE&other=1", Ok(json!({"flag": true, "is_new": false, "other": "1"}))),
        ("parent=3&untyped=6.5", Ok(json!({"parent": 3, "untyped": 6.5}))),
        ("parent=null&code=null", Ok(json!({"parent": null, "code": "null"}))),
    ]);
    // Each edition writes a whole `f64` in its own way.
    assert_eq!(flat::<second::Fields>("untyped=6"), Ok(json!({"untyped": 6})));
    assert_eq!(flat::<first::Fields>("untyped=6"), Ok(json!({"untyped": 6.0})));
}

#[test]
fn a_union_takes_the_reading_that_is_valid_and_loses_no_digit() {
    both_editions(&[
        ("id=7&limit=all&year=24", Ok(json!({"id": 7, "limit": "all", "year": 24}))),
        ("id=007&limit=010&year=2024", Ok(json!({"id": "007", "limit": 10, "year": "2024"}))),
        ("id=1.5&some=1", Ok(json!({"id": "1.5", "some": 1}))),
    ]);
}

#[test]
fn a_repeated_key_is_a_list_and_so_is_one_value() {
    both_editions(&[
        ("ids=1&code=a&ids=2&ids=3", Ok(json!({"ids": [1, 2, 3], "code": "a"}))),
        ("ids=1&inferred=2", Ok(json!({"ids": [1], "inferred": [2]}))),
        ("some=1&some=2&x=1&x=2", Ok(json!({"some": [1, 2], "x": ["1", "2"]}))),
        ("count=1&count=2", refused(&["/count type"])),
        ("ids=1,2", refused(&["/ids/0 type"])),
        ("nest=1", refused(&["/nest/0 type"])),
    ]);
}

#[test]
fn an_empty_value_is_absent_unless_a_string_is_wanted() {
    both_editions(&[
        ("count=&flag=&ids=&parent=&size=&sort=&limit=&scores=&inferred=", Ok(json!({}))),
        ("code=&id=&other", Ok(json!({"code": "", "id": "", "other": ""}))),
        ("ids=&ids=4", Ok(json!({"ids": [4]}))),
        ("ids=&ids=", Ok(json!({}))),
    ]);
    assert_eq!(
        flat::<second::Conditional>("version=1&end="),
        Ok(json!({"version": 1, "end": null}))
    );
    assert_eq!(flat::<second::Conditional>("version=&end=1"), refused(&[" required"]));
}

#[test]
fn a_violation_names_its_key() {
    both_editions(&[
        ("count=-1&flag=yes&size=9", refused(&["/count minimum", "/flag type", "/size enum"])),
        ("count=1.5&ratio=NaN", refused(&["/count type", "/ratio type"])),
        ("ratio=1e999&untyped=4", refused(&["/ratio type", "/untyped minimum"])),
        ("ids=1&ids=x", refused(&["/ids/1 type"])),
    ]);
    let error = serde_urlencoded::from_str::<Textual<second::Fields>>("count=ten").unwrap_err();
    assert_eq!(error.to_string(), r#"/count: "ten" is not an integer"#);
}

#[test]
fn a_tag_or_a_condition_decides_the_other_properties() {
    let sides = json!({"kind": "sides", "value": 3, "closed": true});
    assert_eq!(flat::<second::Shape>("value=3&closed=true&kind=sides"), Ok(sides));
    let label = json!({"kind": "label", "value": "3", "closed": "true"});
    assert_eq!(flat::<first::Shape>("value=3&closed=true&kind=label"), Ok(label));
    assert_eq!(flat::<second::Shape>("kind=sides&value=x&closed=true"), refused(&["/value type"]));

    let read = |query: &str| flat::<second::Conditional>(&format!("end=1&{query}")).unwrap();
    assert_eq!(read("version=2&value=5")["value"], 5);
    assert_eq!(read("version=1&value=5")["value"], "5");
    assert_eq!(read("version=1&delay=0.5&retry=a")["delay"], 0.5);
    assert_eq!(read("version=1&delay=0.5")["delay"], "0.5");
    assert_eq!(flat::<second::Numbers>("name=1&b=2"), Ok(json!({"name": "1", "b": 2})));
}

#[test]
fn serde_qs_has_nested_keys() {
    let read = nested::<second::Fields>;
    assert_eq!(read("ids[1]=5&ids[0]=4&some[]=6"), Ok(json!({"ids": [4, 5], "some": [6]})));
    assert_eq!(read("scores[2024]=1&scores[7]=2"), Ok(json!({"scores": {"2024": 1, "7": 2}})));
    assert_eq!(read("scores[0]=1&x[0]=a"), Ok(json!({"scores": {"0": 1}, "x": ["a"]})));
    assert_eq!(
        read("parts[0][kind]=label&parts[0][value]=1&parts[1][kind]=sides&parts[1][value]=1"),
        Ok(json!({"parts": [{"kind": "label", "value": "1"}, {"kind": "sides", "value": 1}]}))
    );
    assert_eq!(read("ids[0]=1&ids[2]=3&scores[a]=x"), refused(&["/ids type", "/scores/a type"]));
}

#[test]
fn unions_inside_one_another_take_no_exponential_time() {
    let tree = |digit: Value| {
        (0..60).fold(json!({"a": digit}), |next, _| json!({"b": digit, "next": next}))
    };
    let read: Textual<second::Tree> = serde_json::from_value(tree(json!("1"))).unwrap();
    assert_eq!(json!(read), tree(json!(1)));
}

#[test]
fn standard_types_around_generated_ones_are_followed() {
    assert_eq!(
        flat::<BTreeMap<String, Vec<second::Count>>>("a=1&b=2&b=3"),
        Ok(json!({"a": [1], "b": [2, 3]}))
    );
    assert_eq!(
        flat::<BTreeMap<String, Option<bool>>>("a=true&b=null"),
        Ok(json!({"a": true, "b": null}))
    );
    assert_eq!(flat::<Option<Box<second::Fields>>>("count=1"), Ok(json!({"count": 1})));
    assert_eq!(flat::<Value>("a=1"), Ok(json!({"a": "1"})));
}

#[test]
fn it_can_be_flattened_into_a_struct_of_the_user() {
    #[derive(serde::Deserialize)]
    struct Params {
        token: String,
        #[serde(flatten)]
        fields: Textual<second::Fields>,
    }
    let query = "token=t&count=1&code=007";
    for params in
        [serde_qs::from_str::<Params>(query).unwrap(), serde_urlencoded::from_str(query).unwrap()]
    {
        assert_eq!(params.token, "t");
        assert_eq!(json!(params.fields), json!({"count": 1, "code": "007"}));
    }
}

#[test]
fn a_row_without_headers_is_a_tuple() {
    let text = "007,,true\n1.50,2,\n,3,maybe\n";
    let mut reader = csv::ReaderBuilder::new().has_headers(false).from_reader(text.as_bytes());
    let rows = reader.deserialize().map(|row| outcome::<Textual<second::Row>>(row.unwrap()));
    let expected = [Ok(json!(["007", null, true])), Ok(json!(["1.50", 2])), refused(&["/2 type"])];
    assert_eq!(Vec::from_iter(rows), expected);
}

#[test]
fn checked_in_code_of_the_first_release_is_read() {
    let line = json!({"sku": "TEA-1", "quantity": 2, "giftWrap": true});
    assert_eq!(flat::<released::order::Line>("sku=TEA-1&quantity=2&giftWrap=true"), Ok(line));
    let query = "customer=a@example.com&lines[0][sku]=TEA-1&lines[0][quantity]=100";
    assert_eq!(nested::<released::order::Order>(query), refused(&["/lines/0/quantity maximum"]));
}
