//! The generator's output does not depend on serde_json's features.

use schemacast_codegen::Generator;

#[test]
fn values_have_one_order_and_one_spelling() {
    let output =
        Generator::new().edition(2).schema("tests/guarantees/values.json").generate().unwrap();
    let object = r#"{"a": {"b": 0, "y": 1000.0}, "z": 1.5}"#;
    let shown = output.code().lines().filter_map(|line| line.trim().strip_prefix("/// "));
    let values: Vec<_> = shown.filter_map(|line| line.split('`').nth(1)).collect();
    let numbers = ["1e21", "1e-7", "0.1", "1e20", "18446744073709551615"];
    assert_eq!(values, [&[object, "1e21", object][..], &numbers].concat());
    assert!(output.code().contains(" N1e21,"));
    let keys = ["a", "b", "y", "z"].map(|key| output.code().find(&format!("(\"{key}\",")).unwrap());
    assert!(keys.is_sorted());
}
