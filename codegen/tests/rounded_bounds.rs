//! Bounds that JavaScript rounded keep the Rust type that the written number gives.

use schemacast_codegen::Generator;

fn code(bounds: &str) -> String {
    let generator = Generator::new().source("size.yaml", format!("{{type: integer, {bounds}}}"));
    generator.generate().unwrap().code().to_owned()
}

#[test]
fn the_type_stays_and_is_checked_against_the_limit() {
    for (bounds, declaration) in [
        ("minimum: -9223372036854776000, maximum: 9223372036854776000", "struct Size(i128);"),
        ("minimum: 0, maximum: 9223372036854776000", "struct Size(u64);"),
        ("minimum: 0, maximum: 9.223372036854776e18", "struct Size(u64);"),
    ] {
        let code = code(bounds);
        assert!(code.contains(declaration), "{code}");
        assert!(code.contains("At most 9223372036854775807."), "{code}");
    }
}

#[test]
fn a_type_that_ends_at_the_limit_needs_no_check() {
    for (bounds, declaration) in [
        ("minimum: -9223372036854776000", "pub size: Option<i64>"),
        ("maximum: 9.223372036854776e18", "pub size: Option<i64>"),
        ("maximum: 9.223372036854776e18, exclusiveMaximum: true", "pub size: Option<i64>"),
        ("maximum: 18446744073709552000", "pub size: Option<i64>"),
        ("minimum: 0, maximum: 18446744073709552000", "pub size: Option<u64>"),
    ] {
        let schema = format!("properties: {{size: {{type: integer, {bounds}}}}}");
        let output = Generator::new().source("box.yaml", schema).generate().unwrap();
        assert!(output.code().contains(declaration), "{bounds}: {}", output.code());
    }
}

#[test]
fn edition_2_has_the_type_that_was_meant() {
    let schema = "properties:
      size: {type: integer, minimum: -9223372036854776000, maximum: 9223372036854776000}";
    let output = Generator::new().edition(2).source("crate.yaml", schema).generate().unwrap();
    assert!(output.code().contains("pub size: Option<i64>"), "{}", output.code());
}
