//! Deep and wide schemas, generated inside rustc by a debug build of the derive.

use serde_json::{Map, Value, json};

use crate::project::{Project, WAYS, Way};

#[rustversion::attr(before(1.95), ignore = "Rust 1.88 counts a list as three levels")]
#[test]
fn long_chains_and_wide_types_compile_and_check_to_their_end() {
    let mut definitions = Map::new();
    let mut chain = |name: &str, length: usize, link: fn(Value) -> Value| {
        let at = |index: usize| json!({"$ref": format!("#/definitions/{name}{index}")});
        definitions.extend((0..length).map(|it| (format!("{name}{it}"), link(at(it + 1)))));
        definitions.insert(format!("{name}{length}"), json!({"type": "integer"}));
        at(0)
    };
    let nested = (0..240).fold(json!({}), |items, _| json!({"type": "array", "items": items}));
    let wide: Map<_, _> =
        (0..200).map(|it| (format!("p{it}"), json!({"type": "string"}))).collect();
    let properties = json!({
        "lists": chain("list", 120, |next| json!({"type": "array", "items": next})),
        "maps": chain("map", 600, |next| json!({"type": "object", "additionalProperties": next})),
        "structs": chain("struct", 125, |next| json!({"properties": {"next": next}})),
        "aliases": chain("alias", 120, |next| json!({"allOf": [next, next]})),
        "nested": nested,
        "wide": {"required": wide.keys().collect::<Vec<_>>(), "properties": wide},
        "words": {"enum": (0..2000).map(|it| format!("w{it}")).collect::<Value>()},
    });
    let project = Project::new("large", Way::Derive);
    let schema = json!({"properties": properties, "definitions": definitions});
    project.write("large.json", &schema.to_string());
    let main = r#"fn main() {
        for core in ["1", "true"] {
            let (open, close) = ("[".repeat(120), "]".repeat(120));
            let text = format!("{{\"words\": \"w1999\", \"lists\": {open}{core}{close}}}");
            match schemacast::from_str::<types::Large>(&text) {
                Ok(value) => print!("{:?} ", value.clone().words.unwrap()),
                Err(error) => print!("{}", error.violations()[0].pointer().len()),
            }
        }
    }"#;
    project.program("large.json", main);
    assert_eq!(project.run().clean(), format!("W1999 {}", "/lists".len() + 120 * "/0".len()));
}

/// Code is written in pieces of about a megabyte, and each has to import what it is first to use.
#[test]
fn a_module_of_several_pieces_compiles() {
    let long = "A line of words.\n\n".repeat(40_000);
    let record = |property: Value| {
        let day = json!({"type": "string", "format": "date"});
        json!({"description": long, "properties": {"day": day, "own": property}})
    };
    let schema = json!({
        "$schema": "http://json-schema.org/draft-07/schema#",
        "definitions": {
            "first": record(json!({"type": "string", "pattern": "^a"})),
            "second": record(json!({"type": "string", "format": "uuid"})),
            "third": {"properties": {"own": {"type": ["string", "null"], "pattern": "^c"}}},
        },
    });
    for way in WAYS {
        let project = Project::new("pieces", way);
        project.write("schemas/long.json", &schema.to_string());
        project.write("schemas/short.json", r#"{"type": "integer"}"#);
        let main = r##"fn main() {
            for text in [r#"{"own": "c"}"#, r#"{"own": "a"}"#] {
                print!("{} ", schemacast::from_str::<types::long::Third>(text).is_ok());
            }
        }"##;
        project.program("schemas", main);
        assert_eq!(project.run().clean(), "true false ");
    }
}
