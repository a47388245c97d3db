#![no_main]

use schemacast_codegen::Dialect;
use schemacast_fuzz::generate_from;
use serde_json::json;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let token = text.replace('~', "~0").replace('/', "~1");
    let encoded: String = token.bytes().map(|byte| format!("%{byte:02X}")).collect();
    let definitions = json!({ text: { "type": "string" } });
    let schema = json!({ "definitions": definitions, "items": { "$ref": format!("#/definitions/{encoded}") } });
    generate_from(&schema, Dialect::Draft07).unwrap();

    // Only fragments are referred to, so that no other file is read.
    let schema = json!({
        "definitions": { "a": { "$id": text, "items": [true, { "$id": "../b?c#d" }] }, "~/": {} },
        "items": { "$ref": format!("#{text}") },
    });
    let _ = generate_from(&schema, Dialect::Draft07);
});
