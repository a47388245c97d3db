//! What many schemas or operations share is read once, so the work is in proportion to the input.
//!
//! Work is measured in allocations, which unlike time are the same on a busy machine.

mod folders;
mod operations;
mod printing;
mod tags;

use schemacast_codegen::{Diagnostic, Generator};
use serde_json::{Map, Value, json};

/// Asserts that four times the size takes little more than four times the work, and no diagnostic.
#[track_caller]
fn assert_linear(generator: impl Fn(usize) -> Generator) {
    assert_linear_with(&[], generator);
}

/// The same, where the diagnostics have these `messages`.
#[track_caller]
fn assert_linear_with(messages: &[&str], generator: impl Fn(usize) -> Generator) {
    let [small, large] = [100, 400].map(|size| {
        let generator = generator(size);
        allocation_counter::measure(|| {
            let diagnostics = generator.check();
            assert_eq!(Vec::from_iter(diagnostics.iter().map(Diagnostic::message)), messages);
        })
    });
    for (unit, small, large) in [
        ("allocations", small.count_total, large.count_total),
        ("bytes", small.bytes_total, large.bytes_total),
    ] {
        assert!(10 * large < 45 * small, "{small} {unit} became {large}");
    }
}

fn description(paths: Value, components: Value) -> Value {
    json!({"openapi": "3.1.0", "paths": paths, "components": components})
}

fn generator(description: &Value) -> Generator {
    Generator::new().edition(2).source("api.json", description.to_string())
}

/// A reference to a component, such as `schemas/Pet`.
fn component(path: &str) -> Value {
    json!({"$ref": format!("#/components/{path}")})
}

/// An object with the keys `{prefix}0`, `{prefix}1` and so on.
fn numbered(count: usize, prefix: &str, value: impl Fn(usize) -> Value) -> Value {
    let members = (0..count).map(|index| (format!("{prefix}{index}"), value(index)));
    Map::from_iter(members).into()
}

fn list(count: usize, item: impl Fn(usize) -> Value) -> Value {
    (0..count).map(item).collect()
}
