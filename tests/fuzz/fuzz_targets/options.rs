#![no_main]

use schemacast_codegen::Generator;
use schemacast_fuzz::code;

const SCHEMA: &str = "
title: A
required: [b]
properties:
  b: { $ref: '#/definitions/b' }
  c: { oneOf: [{ type: array, items: { $ref: '#/definitions/b' } }, { type: integer, minimum: 3 }] }
definitions: { b: { enum: [x, y] } }
";

// The first byte picks the option.
libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Some((option, text)) = input.split_first() else { return };
    let Ok(text) = str::from_utf8(text) else { return };
    let generator = Generator::new().edition(2).source("a.yaml", SCHEMA);
    let generator = match option % 12 {
        0 => generator.replace("b", text),
        1 => generator.replace("type:integer", text),
        2 => generator.replace(text, "u8"),
        3 => generator.derive(text),
        4 => generator.attribute(text),
        5 => generator.attribute_for("A.b", text),
        6 => generator.crate_path(text),
        7 => generator.root_name(text),
        8 => generator.rename("A.b", text).rename("B.X", text),
        9 => generator.rename(text, "Other"),
        10 => generator.use_crate(text),
        _ => generator.only(text),
    };
    if code::generate(&generator).is_some() {
        code::check_layout(&generator);
    }
});
