//! Printing holds only a bounded piece of the code at once.

use schemacast_codegen::Generator;
use serde_json::json;

use super::numbered;

/// The most bytes that printing holds, for a schema that gives one type and a row of rules for each
/// of `count` branches.
fn peak_of_printing(count: usize) -> u64 {
    let properties = numbered(40, "key", |index| json!({"maximum": index}));
    let branch = |index: usize| json!({"minProperties": index, "properties": properties});
    let schema =
        json!({"type": "object", "not": {"anyOf": Vec::from_iter((1..=count).map(branch))}});
    let generator = Generator::new().edition(2).source("root.json", schema.to_string());
    let measured = generator.plan(|plan| {
        let mut rows = 0;
        let usage = allocation_counter::measure(|| {
            let mut count_rows = |piece: &str| {
                rows += piece.matches("MinProperties(").count();
                Ok(())
            };
            plan.write(&mut count_rows).unwrap();
        });
        assert_eq!(rows, count);
        usage.bytes_max
    });
    measured.unwrap()
}

#[test]
fn the_table_of_rules_is_never_held_whole() {
    let small = peak_of_printing(200);
    let large = peak_of_printing(800);
    assert!(large < 2 * small, "{small} bytes became {large}");
}
