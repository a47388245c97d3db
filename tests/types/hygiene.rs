//! Generated code compiles whatever names are around it or in its schema.

#![deny(warnings)]

use serde_json::json;

use crate::golden::lints;

#[expect(dead_code, non_snake_case, reason = "these only hide the prelude")]
mod shadowed {
    struct Option;
    struct Result;
    struct String;
    struct Vec;
    struct Box;
    struct Default;
    fn Ok() {}
    fn Err() {}
    fn Some() {}
    fn None() {}
    mod core {}
    mod schemacast {}
    mod std {}

    ::core::include!("golden/order.rs");
}

#[derive(schemacast_derive::Schema)]
#[schema(path = "tests/types/schemas/prelude.yaml", edition = 2)]
struct Unchanged;

/// A type has a name of the prelude only if the user gives it one.
#[derive(schemacast_derive::Schema)]
#[schema(
    path = "tests/types/schemas/prelude.yaml",
    edition = 2,
    root_name = "Result",
    rename(
        "#/definitions/String" = "String",
        "#/definitions/Ok" = "Ok",
        "#/definitions/Err" = "Err",
        "#/definitions/Some" = "Some",
        "#/definitions/None" = "None",
        "#/definitions/Option" = "Option",
        "#/definitions/Vec" = "Vec",
        "#/definitions/Box" = "Box",
        "#/definitions/Default" = "Default",
        "#/definitions/From" = "From",
        "#/definitions/Into" = "Into",
        "#/definitions/TryFrom" = "TryFrom",
        "#/definitions/Clone" = "Clone",
        "#/definitions/Iterator" = "Iterator"
    )
)]
struct Prelude;

#[test]
fn the_prelude_can_be_shadowed() {
    assert_eq!(shadowed::Line::new("tea", 1).unwrap().sku, "tea");
}

#[test]
fn a_name_of_the_prelude_gets_a_word_from_its_context() {
    let document = json!({ "value": "v", "input": "s", "Ok": 1, "self": null, "build": "None" });
    let value: unchanged::ResultObject = schemacast::from_value(document).unwrap();
    assert_eq!(value.build, Some(unchanged::ResultOption::None));
}

#[test]
fn a_schema_can_use_the_names_of_the_prelude() {
    let value = prelude::Result::builder()
        .value("v")
        .input("s")
        .ok(1)
        .self_null()
        .with_build("Self")
        .type_("error");
    let value = value.build().unwrap();
    let expected = json!({ "value": "v", "input": "s", "Ok": 1, "self": null, "build": "Self", "type": "error" });
    assert_eq!(serde_json::to_value(&value).unwrap(), expected);
    assert_eq!(value.build, Some(prelude::Option::Self_));
    assert_eq!(
        (value.extra_or_default(), value.index_or_default()),
        (&["a".to_owned()][..], Some(3))
    );
    let when: Option<&schemacast::format::Date> = value.when_or_default();
    assert_eq!((value.text_or_default().as_str(), when.unwrap().as_str()), ("abc", "2025-01-31"));
    assert_eq!(value.clone_or_default().map.as_ref().unwrap()["k"], json!([1, null]));
}

#[test]
fn awkward_bounds_and_defaults_draw_no_lint() {
    let value = lints::New::builder()._1("a").exact(2).zero(0).twice(1.0).build().unwrap();
    assert!(value.empty_or_default().is_empty() && !value.foo_or_default());
    assert!(lints::New::builder()._1("a").zero(1).build().is_err());
}
