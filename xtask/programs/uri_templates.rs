//! Encodes a request for each template of RFC 6570's suite. `measures/uri_templates.rs` fills in
//! the calls.

#![allow(dead_code, unused_variables)]

mod links;

use schemacast::request::{Encoded, Request};
use serde_json::Value;

/// Encodes a request, given the value for each of its fields by position.
type Call = fn(&dyn Fn(usize) -> Value) -> Result<Encoded, schemacast::Error>;

fn main() {
    let calls: &[Call] = &[
        // CALLS
    ];
    let file = std::fs::read(std::env::args().nth(1).unwrap()).unwrap();
    let rows: Vec<(String, String, Vec<Value>, Value)> = serde_json::from_slice(&file).unwrap();
    assert_eq!(rows.len(), calls.len());
    let mut failures = 0;
    for (call, (template, prefix, values, expected)) in calls.iter().zip(rows) {
        let result = call(&|position| values[position].clone());
        let found = result.as_ref().map_or(Value::Bool(false), |encoded| {
            let fragment = encoded.fragment().map(|it| format!("#{it}")).unwrap_or_default();
            let url = encoded.path_and_query().strip_prefix(&prefix).unwrap();
            format!("{url}{fragment}").into()
        });
        if expected != found && !expected.as_array().is_some_and(|all| all.contains(&found)) {
            eprintln!("{template}: expected {expected}, found {result:?}");
            failures += 1;
        }
    }
    assert_eq!(failures, 0);
}
