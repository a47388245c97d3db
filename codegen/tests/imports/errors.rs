//! Mistakes, and sides that do not agree.

use crate::projects::two_projects;
use crate::{Folder, TO_ADDRESS, assert_has};

/// The error of the importing side, if the other has these keys.
fn error_with(keys: &str) -> String {
    two_projects(keys, TO_ADDRESS).module("", "order").unwrap_err().to_string()
}

#[test]
fn a_bad_value_is_refused() {
    let folder = Folder::new();
    let error_of = |path: &str, rust_path: &str| {
        let generator = folder.order(TO_ADDRESS).import(folder.path(path), rust_path);
        generator.generate().unwrap_err().to_string()
    };
    for rust_path in ["", "super::types", "a::", "a b", "a::crate", "a<T>", "a; fn f() {}"] {
        assert_has(&error_of("common", rust_path), &["is not the whole path of a module"]);
    }
    assert_has(&error_of("comon", "a"), &["comon`: no such file or folder"]);
    assert_has(&error_of("common/places.yaml", "a"), &["from both `common::types` and `a`"]);
}

#[test]
fn a_type_that_the_other_side_leaves_out_says_what_to_select() {
    let error = error_with("only = ['country']");
    assert_has(
        &error,
        &["the module `types` of", "has no type for it", "add `places.yaml#` to its option `only`"],
    );
    assert_eq!(error.matches("error:").count(), 1, "{error}");
}

#[test]
fn a_file_that_the_other_side_does_not_read_says_what_to_add() {
    let folder = two_projects("", "items: { $ref: common/size.yaml }");
    folder.schema("common/size.yaml", "enum: [small, large]");
    let error = folder.module("", "order").unwrap_err().to_string();
    assert_has(&error, &["has no type for it", "add `common/size.yaml` to its schemas"]);
}

#[test]
fn options_that_change_every_type_must_agree() {
    for option in ["tolerant", "keep_order", "null_as_absent"] {
        let expected = format!("has `{option}`, and this side does not");
        assert_has(&error_with(&format!("{option} = true")), &[&expected]);
    }
    assert_has(&error_with("edition = 1"), &["has `edition` 1, and this side has 2"]);

    let folder = two_projects("schemars = true", TO_ADDRESS);
    assert!(folder.module("", "order").is_ok());
    let folder = two_projects("", TO_ADDRESS);
    let error = folder.order(TO_ADDRESS).schemars(true).generate().unwrap_err().to_string();
    assert_has(&error, &["does not have `schemars`, and this side does"]);
}

#[test]
fn a_type_that_would_check_less_is_refused() {
    let folder = two_projects("formats = 'none'", TO_ADDRESS);
    assert!(folder.module("", "order").is_ok());
    folder.schema("common/places.yaml", "properties: { mail: { type: string, format: email } }");
    let error = folder.module("", "order").unwrap_err().to_string();
    assert_has(&error, &["reads it differently", "places.yaml:1:1", "the same `formats`"]);
}

#[test]
fn the_errors_of_the_other_side_are_shown_at_their_place() {
    let intro = "cannot import from `common::types`, because of the errors below";
    assert_has(
        &error_with("rename = { Adress = 'Postal' }"),
        &[intro, "`Adress` matches nothing", "common/schemacast.toml:4"],
    );
    assert_has(&error_with("tolerent = true"), &[intro, "common/schemacast.toml:4"]);
    let unused = two_projects("tolerent = true", "type: string");
    assert!(unused.module("", "order").is_ok());
}

#[test]
fn several_modules_with_the_schemas_must_be_told_apart() {
    let folder =
        two_projects("[module.other]\nschema = 'places.yaml'\nroot_name = 'Other'", TO_ADDRESS);
    assert_has(folder.module("", "order").unwrap().code(), &["common::types::Address"]);
    let generator =
        schemacast_codegen::Generator::new().edition(2).schema(folder.path("order.yaml"));
    let error = generator.import(folder.path("common"), "common").generate().unwrap_err();
    assert_has(&error.to_string(), &["have these schemas: `types`, `other`"]);
}

#[test]
fn a_type_of_a_project_cannot_be_renamed_from_outside() {
    let folder = two_projects("", TO_ADDRESS);
    let error = folder.order(TO_ADDRESS).rename("Address", "Postal").generate().unwrap_err();
    assert_has(&error.to_string(), &["`Address` is imported, so it cannot be renamed"]);
}
