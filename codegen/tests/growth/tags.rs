//! Many schemas whose tag has one long list of values.

use serde_json::{Value, json};

use super::{assert_linear, component, description, generator, list, numbered};

fn tag(index: usize) -> Value {
    format!("Event{index}").into()
}

fn plain_enum(count: usize) -> Value {
    json!({"type": "string", "enum": list(count, tag)})
}

fn nullable_enum(count: usize) -> Value {
    json!({"enum": Vec::from_iter((0..count).map(tag).chain([Value::Null]))})
}

/// Its values differ from the names of the children in case and punctuation.
fn respelled_enum(count: usize) -> Value {
    json!({"enum": list(count, |index| format!("EVENT_{index}").into())})
}

fn union_of_constants(count: usize) -> Value {
    json!({"oneOf": list(count, |index| json!({"const": tag(index)}))})
}

/// The schemas `Event`, with a property `kind`, and its children with these properties.
fn family(count: usize, kind: Value, properties: impl Fn(usize) -> Value) -> Value {
    let child =
        |index| json!({"allOf": [component("schemas/Event"), {"properties": properties(index)}]});
    let mut schemas = numbered(count, "Event", child);
    schemas["Event"] =
        json!({"type": "object", "required": ["kind"], "properties": {"kind": kind}});
    schemas
}

fn own_property(index: usize) -> Value {
    json!({format!("detail{index}"): {"type": "string"}})
}

fn narrowed_tag(index: usize) -> Value {
    json!({"kind": {"enum": [tag(index)]}})
}

fn discriminated(mut schemas: Value) -> Value {
    schemas["Event"]["discriminator"] = json!({"propertyName": "kind"});
    schemas
}

fn api(schemas: Value) -> Value {
    description(json!({}), json!({"schemas": schemas}))
}

#[test]
fn children_that_share_the_list() {
    for tags in [plain_enum, nullable_enum, respelled_enum, union_of_constants] {
        assert_linear(|size| generator(&api(family(size, tags(size), own_property))));
        assert_linear(|size| {
            generator(&api(discriminated(family(size, tags(size), own_property))))
        });
    }
}

#[test]
fn children_that_a_mapping_names() {
    assert_linear(|size| {
        let mut schemas = discriminated(family(size, plain_enum(size), own_property));
        schemas["Event"]["discriminator"]["mapping"] = numbered(size, "Event", tag);
        generator(&api(schemas))
    });
}

#[test]
fn many_small_unions_of_children() {
    assert_linear(|size| {
        let mut schemas = discriminated(family(size, plain_enum(size), own_property));
        let child = |index: usize| component(&format!("schemas/Event{}", index % size));
        for index in 0..size {
            schemas[format!("Pair{index}")] = json!({"oneOf": [child(index), child(index + 1)]});
        }
        generator(&api(schemas))
    });
}

#[test]
fn children_that_each_narrow_the_list() {
    for tags in [plain_enum, nullable_enum, union_of_constants] {
        assert_linear(|size| generator(&api(family(size, tags(size), narrowed_tag))));
        assert_linear(|size| {
            generator(&api(discriminated(family(size, tags(size), narrowed_tag))))
        });
    }
    assert_linear(|size| {
        let numbers = json!({"oneOf": list(size, |index| json!({"const": index}))});
        generator(&api(family(size, numbers, |index| json!({"kind": {"const": index}}))))
    });
}

#[test]
fn every_narrowed_tag_is_typed() {
    let schemas = discriminated(family(1000, plain_enum(1000), narrowed_tag));
    let output = generator(&api(schemas)).no_builders(true).generate().unwrap();
    assert_eq!(output.warnings().len(), 0);
    assert_eq!(output.code().matches("pub const KIND: ").count(), 1000);
}

#[test]
fn a_narrowed_list_keeps_the_order_of_the_first() {
    let narrowed = |_| json!({"kind": {"enum": ["Event30", "unlisted", "Event4", "Event17"]}});
    let output = generator(&api(family(1, plain_enum(40), narrowed))).generate().unwrap();
    let (_, rest) = output.code().split_once("pub enum Event0Kind {").unwrap();
    let lines = rest.lines().map(str::trim).take_while(|line| *line != "}");
    let variants = Vec::from_iter(lines.filter_map(|line| line.strip_suffix(',')));
    assert_eq!(variants, ["Event4", "Event17", "Event30"]);
}
