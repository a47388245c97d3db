//! The code for a schema is in proportion to it, and generating takes little stack.

use schemacast_codegen::{Generator, Output};
use serde_json::{Map, Value, json};

/// Half of the smallest main thread's, which is that of Windows.
const STACK: usize = 512 << 10;

fn generate(mut schema: Value) -> Output {
    schema["$schema"] = "https://json-schema.org/draft/2020-12/schema".into();
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("root.json");
    std::fs::write(&path, schema.to_string()).unwrap();
    let run = move || Generator::new().schema(path).no_builders(true).generate().unwrap();
    std::thread::Builder::new().stack_size(STACK).spawn(run).unwrap().join().unwrap()
}

/// Asserts that twice the size gives little more than twice the code.
#[track_caller]
fn is_linear(size: usize, schema: impl Fn(usize) -> Value) {
    let [small, large] = [size, 2 * size].map(|size| generate(schema(size)).code().len());
    assert!(10 * large < 23 * small, "{small} bytes became {large}");
}

#[track_caller]
fn warns(output: &Output, words: &str) {
    let said: Vec<_> = output.warnings().iter().map(ToString::to_string).collect();
    assert!(said.iter().any(|it| it.contains(words)), "{said:?}");
}

fn reference(index: usize) -> Value {
    json!({"$ref": format!("#/$defs/d{index}")})
}

/// Definitions that each refer to the next.
fn chain(length: usize, link: impl Fn(Value) -> Value) -> Value {
    let mut all = each(length, "d", |index| link(reference(index + 1)));
    all.insert(format!("d{length}"), object("last", 0));
    json!({"$ref": "#/$defs/d0", "$defs": all})
}

fn each(count: usize, prefix: &str, schema: impl Fn(usize) -> Value) -> Map<String, Value> {
    (0..count).map(|index| (format!("{prefix}{index}"), schema(index))).collect()
}

fn list(count: usize, item: impl Fn(usize) -> Value) -> Value {
    (0..count).map(item).collect()
}

/// An object with one required property.
fn object(prefix: &str, index: usize) -> Value {
    let key = format!("{prefix}{index}");
    json!({"type": "object", "required": [key], "properties": {key: {"type": "integer"}}})
}

fn either(index: usize) -> Value {
    json!({"oneOf": [object("a", index), object("b", index)]})
}

#[test]
fn all_of_over_many_unions() {
    is_linear(100, |n| json!({"allOf": list(n, either)}));
    let by_type = |at| json!({"anyOf": [{"type": "string", "minLength": at}, object("a", at)]});
    is_linear(100, |n| json!({"allOf": list(n, by_type)}));
}

#[test]
fn references_that_double_at_each_level() {
    for keyword in ["allOf", "anyOf", "prefixItems"] {
        is_linear(50, |n| chain(n, |next| json!({keyword: [next, next]})));
    }
    is_linear(50, |n| chain(n, |next| json!({"properties": {"left": next, "right": next}})));
    is_linear(40, |n| chain(n, |next| json!({"if": next, "then": next, "else": {"not": next}})));
}

#[test]
fn long_chains() {
    for keyword in ["items", "additionalProperties", "propertyNames", "contains"] {
        is_linear(500, |n| chain(n, |next| json!({keyword: next})));
    }
    let output = generate(chain(2000, |next| json!({"properties": {"next": next}})));
    assert_eq!(output.code().matches("pub next: ").count(), 2000);
    warns(&output, "nested too deeply for rustc");
}

#[test]
fn a_long_cycle_keeps_its_types_and_names_the_limit_to_raise() {
    let link = |at: usize| json!({"properties": {"next": reference((at + 1) % 200)}});
    let output = generate(json!({"items": reference(0), "$defs": each(200, "d", link)}));
    assert!(!output.code().contains("(Value)"));
    warns(&output, r#"#![recursion_limit = "512"]"#);
}

#[test]
fn huge_enums_and_structs() {
    is_linear(3000, |n| json!({"enum": list(n, |at| json!(format!("v{at}")))}));
    is_linear(3000, |n| json!({"enum": list(n, |at| json!([at]))}));
    is_linear(1000, |n| json!({"oneOf": list(n, |at| json!({"const": at}))}));
    is_linear(
        1000,
        |n| json!({"properties": each(n, "p", |at| json!({"maximum": at, "type": "number"}))}),
    );
    is_linear(1000, |n| json!({"allOf": list(n, |at| object("p", at))}));
}

#[test]
fn long_lists_leave_the_same_values_as_short_ones() {
    for count in [4, 40] {
        let constants = list(count, |at| json!({"const": at}));
        let twice = [json!({"enum": [1.0, 1]}), json!({"maximum": 0})];
        let branches = [constants.as_array().unwrap(), &twice[..]].concat();
        let even = list(count, |at| json!(at.max(1) as f64 * 2.0 - 2.0));
        let output = generate(json!({"type": "integer", "oneOf": branches, "enum": even}));
        // Of the even numbers, 0 meets two branches and the upper half none.
        assert_eq!(output.code().matches(" as INTEGER = rt::Const").count(), count / 2 - 1);
    }
}

#[test]
fn many_branches_and_conditions() {
    is_linear(500, |n| json!({"oneOf": list(n, |at| object("p", at))}));
    is_linear(500, |n| json!({"properties": each(n, "p", either)}));
    let condition = |at| json!({"if": object("a", at), "then": object("b", at)});
    is_linear(500, |n| json!({"type": "object", "allOf": list(n, condition)}));
}

#[test]
fn merges_that_multiply_stop_at_the_budget() {
    // The merge of these cycles repeats only after their product, 9,699,690 levels.
    let mut all = Map::new();
    let starts = [2, 3, 5, 7, 11, 13, 17, 19].map(|length| {
        let first = all.len();
        for at in 0..length {
            let next = reference(first + (at + 1) % length);
            all.insert(format!("d{}", first + at), json!({"properties": {"next": next}}));
        }
        reference(first)
    });
    let output = generate(json!({"allOf": starts, "$defs": all}));
    assert!(output.code().matches("pub struct ").count() < 2000);
    warns(&output, "merging gives too much code");
}

#[test]
fn what_is_inherited_stops_at_the_budget() {
    let heir = |at| json!({"$ref": "#/$defs/base", "maxLength": 100 + at});
    let mut all = each(1000, "d", heir);
    all.insert("base".into(), json!({"enum": list(1000, |at| json!(format!("v{at}")))}));
    let output = generate(json!({"$defs": all}));
    assert!(output.code().matches(r#""v999""#).count() < 500);
    warns(&output, "merging gives too much code");
}

#[test]
fn a_pattern_that_gives_up_on_the_schemas_own_string_is_an_error() {
    let (pattern, hard) = (r"^(a+)+\1$", "a".repeat(100) + "!");
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("root.json");
    for schema in [
        json!({"pattern": pattern, "enum": ["aa", hard]}),
        json!({"pattern": pattern, "default": hard}),
        json!({"patternProperties": {pattern: {"type": "null"}}, "properties": {hard: {}}}),
    ] {
        std::fs::write(&path, schema.to_string()).unwrap();
        let error = Generator::new().schema(&path).generate().unwrap_err().to_string();
        assert!(error.contains("in the schema takes too many steps"), "{error}");
    }
}
