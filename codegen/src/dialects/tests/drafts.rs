//! Which draft a file is read as, and what its keywords become.

use serde_json::json;

use super::*;
use crate::dialects::Dialect;
use crate::options::Formats;

#[test]
fn each_spelling_of_a_draft_is_known() {
    for (uri, expected) in [
        ("http://json-schema.org/draft-06/schema#", "Const(1)"),
        ("https://json-schema.org/draft-06/schema", "Const(1)"),
        ("http://json-schema.org/draft-07/schema", "Const(1)"),
        (" HTTPS://www.json-schema.org/draft-07/schema.json#", "Const(1)"),
        ("http://json-schema.org/draft/2019-09/schema#", "Const(1)"),
        ("https://json-schema.org/draft/2020-12/schema#", "Const(1)"),
    ] {
        assert_eq!(declared(uri, json!({"const": 1})).clean().show_root(), expected);
    }
    let old = declared("https://json-schema.org/draft-04/schema", json!({"const": 1}));
    assert_eq!(old.warns(&["`const` is not a keyword of draft-04"]).show_root(), "any");
}

#[test]
fn later_keywords_without_a_declaration_are_never_read_as_draft_04() {
    for (schema, warning, expected) in [
        (json!({"const": 1}), "uses `const`; reading it as draft-07", "Const(1)"),
        (json!({"exclusiveMinimum": 1}), "reading it as draft-07", "ExclusiveMinimum(Int(1))"),
        (json!({"properties": {"a": false}}), "uses a boolean schema", "{a: none}"),
        (json!({"not": {"prefixItems": [{}]}}), "reading it as 2020-12", "Not([any])"),
        (json!({"$defs": {}, "items": [{}]}), "reading it as 2019-09", "[any]"),
    ] {
        assert_eq!(Project::of(schema).warns(&[warning]).show_root(), expected);
    }
    // A property is not a keyword.
    Project::of(json!({"properties": {"const": {}}, "additionalProperties": false})).clean();
}

#[test]
fn the_option_chooses_for_files_that_do_not() {
    assert_eq!(
        Project::of(json!({"const": 1})).dialect(Dialect::Draft04).clean().show_root(),
        "any"
    );
    assert_eq!(
        declared(DRAFT_07, json!({"const": 1})).dialect(Dialect::Draft04).clean().show_root(),
        "Const(1)"
    );
}

#[test]
fn an_unknown_meta_schema_is_named() {
    let unknown = declared("https://example.com/meta", json!({"const": 1}));
    assert_eq!(
        unknown.warns(&["is unknown; reading the file as draft-07"]).show_root(),
        "Const(1)"
    );
    declared("http://json-schema.org/schema#", json!({})).warns(&["names no draft"]);
    declared("http://json-schema.org/draft-03/schema#", json!({})).warns(&["is draft-03"]);
    Project::of(json!({"$schema": 7})).fails(&["`$schema` must be a string"]);
}

#[test]
fn a_meta_schema_chooses_the_vocabularies() {
    let project = |extra: &str, required: bool| {
        let vocabulary = |name: &str| format!("https://json-schema.org/draft/2020-12/vocab/{name}");
        let listed = json!({vocabulary("core"): true, vocabulary("applicator"): true, vocabulary(extra): required});
        declared("meta.json", json!({"format": "ipv4", "not": {"minimum": 1}}))
            .file("meta.json", json!({"$schema": DRAFT_2020, "$vocabulary": listed}))
    };
    assert_eq!(project("validation", true).clean().show_root(), "Not(Minimum(Int(1)))");
    assert_eq!(project("format-assertion", true).clean().show_root(), "Format(Ipv4) Not(any)");
    assert_eq!(project("units", false).clean().show_root(), "Not(any)");
    project("units", true).fails(&["requires the unknown vocabulary"]);
}

#[test]
fn drafts_spell_the_same_demands_differently() {
    let bound = "ExclusiveMaximum(Int(5)) [string, ..none]";
    let old = json!({"maximum": 5, "exclusiveMaximum": true, "items": [{"type": "string"}], "additionalItems": false});
    assert_eq!(declared(DRAFT_04, old).clean().show_root(), bound);
    let new = json!({"exclusiveMaximum": 5, "prefixItems": [{"type": "string"}], "items": false});
    assert_eq!(declared(DRAFT_2020, new).clean().show_root(), bound);

    let integer =
        |uri| declared(uri, json!({"type": "integer"})).clean().graph.nodes[0].keywords.clone();
    assert_eq!(integer(DRAFT_04), [Keyword::Type(Kinds::PLAIN_INTEGER)]);
    assert_eq!(integer(DRAFT_07), [Keyword::Type(Kinds::INTEGER)]);
}

#[test]
fn keywords_beside_a_reference_count_from_2019_09_on() {
    let schema =
        json!({"definitions": {"a": {}}, "$ref": "#/definitions/a", "minLength": 1, "title": "T"});
    let old = declared(DRAFT_07, schema.clone()).clean();
    assert_eq!(old.show_root(), "->#/definitions/a");
    assert_eq!(old.graph[old.root()].notes.title.as_deref(), Some("T"));
    assert_eq!(declared(DRAFT_2019, schema).clean().show_root(), "MinLength(1) ->#/definitions/a");
}

#[test]
fn formats_are_checked_as_the_option_says() {
    for (uri, mode, format, expected) in [
        (DRAFT_04, Formats::Draft, "email", "Format(Email)"),
        (DRAFT_04, Formats::Draft, "date", "any"),
        (DRAFT_07, Formats::Draft, "date", "Format(Date)"),
        (DRAFT_07, Formats::None, "date", "any"),
        (DRAFT_2020, Formats::Draft, "date", "any"),
        (DRAFT_2020, Formats::All, "uuid", "Format(Uuid)"),
        (DRAFT_04, Formats::All, "uint8", "Minimum(Int(0)) Maximum(Int(255))"),
        (DRAFT_04, Formats::All, "colour", "any"),
    ] {
        let lowered = declared(uri, json!({"format": format})).with(|it| it.formats = mode).clean();
        assert_eq!(lowered.show_root(), expected, "{format} in {uri}");
        assert_eq!(lowered.graph.nodes[0].notes.format.as_deref(), Some(format));
    }
}

#[test]
fn slips_with_an_evident_reading_are_warnings() {
    for (uri, schema, warning, expected) in [
        (
            DRAFT_04,
            json!({"properties": {"a": {"required": true}}}),
            "from draft-03",
            "{a: any} Required(a)",
        ),
        (DRAFT_04, json!({"type": [null, "string"]}), "reading `null` as the type", "null|string"),
        (DRAFT_04, json!({"exclusiveMinimum": 0}), "as the bound", "ExclusiveMinimum(Int(0))"),
        (
            DRAFT_07,
            json!({"minimum": 0, "exclusiveMinimum": true}),
            "draft-04's flag",
            "ExclusiveMinimum(Int(0))",
        ),
        (DRAFT_07, json!({"enum": [1, 1.0]}), "this value twice", "Enum[1]"),
        (DRAFT_07, json!({"required": [200]}), "as a name", "Required(200)"),
        (DRAFT_07, json!({"pattern": r"\ya"}), "and matches `y` @/pattern", r"/\ya/"),
        (DRAFT_07, json!({"pattern": r"(a)\1"}), "needs backtracking", r"/(a)\1/"),
        (DRAFT_2020, json!({"items": [{}]}), "as `prefixItems`", "[any]"),
    ] {
        assert_eq!(declared(uri, schema).warns(&[warning]).show_root(), expected);
    }
}

#[test]
fn an_invalid_schema_is_an_error_at_its_keyword() {
    for (schema, expected) in [
        (json!({"type": "strng"}), "unknown type `strng` @/type (did you mean `string`?)"),
        (json!({"type": []}), "`type` is empty"),
        (json!({"minLength": -1}), "not negative, not -1 @/minLength"),
        (json!({"maximum": "5"}), "must be a number, not a string @/maximum (remove the quotes)"),
        (json!({"multipleOf": 0}), "greater than 0"),
        (json!({"enum": "a"}), "`enum` must be an array"),
        (json!({"required": "a"}), "an array of property names"),
        (json!({"properties": []}), "`properties` must be an object"),
        (
            json!({"properties": {"a": "string"}}),
            "@/properties/a (write a value such as `{\"type\": \"string\"}`",
        ),
        (json!({"oneOf": []}), "`oneOf` is empty"),
        (json!({"$ref": null}), "`$ref` must be a string"),
        (json!({"pattern": "(a"}), "invalid pattern `(a`"),
        (json!({"patternProperties": {"[": {}}}), "invalid pattern `[`"),
    ] {
        declared(DRAFT_07, schema).fails(&[expected]);
    }
    Project::of("[]").fails(&["the file holds an array, not a schema"]);
}

#[test]
fn all_of_a_files_problems_come_together_in_order() {
    let text = "{\n \"not\": {\"$ref\": \"#/a\"},\n \"type\": \"x\",\n \"minItems\": 0.5\n}";
    let lowered = Project::of(text).fails(&["leads nowhere", "unknown type", "whole number"]);
    let places: Vec<_> =
        lowered.errors.iter().map(|it| it.line().zip(it.column()).unwrap()).collect();
    assert_eq!(places, [(2, 18), (3, 10), (4, 14)]);
}

#[test]
fn rust_types_are_taken_from_the_crates_that_the_user_names() {
    let rust_type = |path: &str, crates: &[&str], warnings: &[&str]| {
        let extension = json!({"crate": "geo-kit", "version": "1.2", "path": path, "parameters": [{"type": "number"}]});
        let project = Project::of(json!({"x-rust-type": extension}));
        let project =
            project.with(|it| it.crates = crates.iter().map(|it| (*it).to_owned()).collect());
        let graph = &project.warns(warnings).graph;
        let ty = &graph[graph.nodes[0].notes.rust_type?];
        Some(quote::quote!(#ty).to_string().replace(' ', ""))
    };
    let point = "geo_kit::Point";
    assert_eq!(rust_type(point, &[], &[]), None);
    assert_eq!(rust_type(point, &["other"], &[]), None);
    assert_eq!(
        rust_type(point, &["geo-kit=geo@1.4"], &[]).unwrap(),
        "::geo::Point<::std::primitive::f64>"
    );
    assert_eq!(rust_type(point, &["geo-kit@2"], &["asks for version `1.2`"]), None);
    assert_eq!(rust_type("geo_kit::P; fn f() {}", &["geo-kit"], &["not a plain path"]), None);
    Project::of("{}").with(|it| it.crates.push("a b".into())).fails(&["invalid crate"]);
}

#[test]
fn bounds_that_javascript_rounded_mean_the_limits_of_64_bits() {
    let schema =
        |rest: &str| Project::of(format!(r#"{{"$schema": "{DRAFT_07}", {rest}}}"#)).clean();
    let past = i64::MAX as u64 + 1;
    for bound in [
        r#""maximum": 9223372036854776000"#,
        r#""maximum": 9.223372036854776e18"#,
        r#""exclusiveMaximum": 9223372036854776000"#,
    ] {
        schema(&format!(r#""type": "integer", {bound}"#)).sorts(json!([i64::MAX]), json!([past]));
    }
    schema(r#""maximum": 18446744073709552000"#).sorts(json!([u64::MAX]), json!([2_f64.powi(64)]));
    schema(r#""minimum": -9223372036854776000"#)
        .sorts(json!([i64::MIN]), json!([-9.223372036854778e18]));
    schema(r#""maximum": 9223372036854775808"#).sorts(json!([past]), json!([past + 1]));
    schema(r#""type": "number", "maximum": 9223372036854776000"#)
        .sorts(json!([past]), json!([1e19]));
}
