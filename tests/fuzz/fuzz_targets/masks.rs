#![no_main]

use schemacast_codegen::Dialect;
use schemacast_fuzz::generate_from;
use serde_json::json;

libfuzzer_sys::fuzz_target!(|input: &str| {
    // The generator checks a default against its schema, which runs the mask.
    let (mask, default) = input.split_once(", ").unwrap_or((input, input));
    let schema = json!({ "type": "string", "mask": mask, "default": default });
    let _ = generate_from(&schema, Dialect::Kruse);
});
