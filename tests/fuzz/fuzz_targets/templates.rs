#![no_main]

use schemacast_codegen::Dialect;
use schemacast_fuzz::generate_from;
use serde_json::json;

libfuzzer_sys::fuzz_target!(|href: &str| {
    // A variable in parentheses is a reference. Only fragments pass, so that no other file is read.
    if !href
        .split('(')
        .skip(1)
        .all(|reference| reference.starts_with("%23") || reference.starts_with('#'))
    {
        return;
    }
    let app = json!({
        "type": "object",
        "definitions": { "id": { "type": "string" } },
        "properties": { "id": { "$ref": "#/definitions/app/definitions/id" } },
        "links": [{ "title": "Info", "rel": "self", "method": "GET", "href": href }],
    });
    let root = json!({ "app": { "$ref": "#/definitions/app" } });
    let _ = generate_from(
        &json!({ "definitions": { "app": app }, "properties": root }),
        Dialect::Heroku,
    );
});
