//! `generate`, `check` and `list` on a project.

use std::fs;

use serde_json::Value;

use crate::{Folder, Outcome, finish};

const ORDER: &str = "\
$schema: http://json-schema.org/draft-07/schema#
title: Order
properties:
  id: { type: string, format: uuid }
  line: { $ref: '#/definitions/line' }
definitions:
  line: { properties: { sku: { type: string } } }
";

const MODULES: &str = "\
[module.pet]
schema = 'pet.json'
output = 'src/types/pet.rs'
[module.order]
schema = 'schemas/order.yaml'
output = 'src/order.rs'
";

/// A project of `pet` and `order`, with these keys at the top and in the table of `order`.
fn project(top: &str, order: &str) -> Folder {
    let folder = Folder::new();
    folder.write("schemas/order.yaml", ORDER);
    folder.write("schemacast.toml", &format!("edition = 2\n{top}\n{MODULES}{order}\n"));
    folder
}

/// The values under `keys` in each object of the array that was printed.
fn columns(outcome: &Outcome, keys: &[&str]) -> Vec<String> {
    let objects: Vec<Value> = serde_json::from_str(&outcome.stdout).unwrap();
    let row = |object: &Value| Vec::from_iter(keys.iter().map(|key| object[key].to_string()));
    objects.iter().map(|object| row(object).join(" ").replace('"', "")).collect()
}

#[test]
fn generate_writes_each_output_and_check_compares_them() {
    let folder = project("", "[module.built]\nschema = 'broken.json'");
    folder.run("generate --check").says(1, &["pet.rs", "order.rs"]);
    assert!(!folder.path("src").exists());

    let outcome = folder.run("generate");
    assert_eq!((outcome.code, &*outcome.stdout, &*outcome.stderr), (0, "", ""));
    assert_eq!(
        folder.read("src/types/pet.rs"),
        folder.run("generate pet.json --edition 2").quiet()
    );
    folder.run("generate --check").quiet();
    folder.write("src/order.rs", "");
    folder.run("generate --check").says(1, &["order.rs\" is out of date"]);
}

#[test]
fn an_error_in_one_module_keeps_all_from_being_written() {
    let folder = project("", "[module.last]\nschema = 'broken.json'\noutput = 'last.rs'");
    folder.run("generate").says(1, &["broken.json:3:", "= module: last"]);
    assert!(!folder.path("src").exists());
}

#[test]
fn an_output_cannot_replace_a_file_that_another_module_refers_to() {
    let folder = project("", "[module.last]\nschema = 'pet.json'\noutput = 'line.yaml'");
    folder.write("schemas/order.yaml", "items: { $ref: ../line.yaml }");
    folder.write("line.yaml", "type: string");
    folder.run("generate").says(1, &["it is one of the schemas"]);
    assert_eq!(folder.read("line.yaml"), "type: string");
    assert!(!folder.path("src").exists());
}

#[test]
fn generate_explains_a_project_without_outputs() {
    let folder = Folder::new();
    folder.write("schemacast.toml", "edition = 2\nmodule.pet.schema = 'pet.json'");
    folder.run("generate").says(1, &["cargo build", "output = "]);
}

#[test]
fn the_code_is_the_same_from_any_folder() {
    let rename = "rename = { 'schemas/order.yaml#/definitions/line' = 'Row' }";
    let folder = project(
        "",
        &format!("{rename}\n[module.all]\nschema = ['schemas', 'pet.json']\noutput = 'all.rs'"),
    );
    // The selector's file is also the end of this one's path.
    folder.write("schemas/schemas/order.yaml", ORDER);
    folder.write("schemas/order.yaml", &format!("{ORDER}  old: {{ $ref: schemas/order.yaml }}"));
    folder.run("generate").quiet();
    assert!(folder.read("src/order.rs").contains("pub struct Row"));

    let run_in = |place, args| finish(folder.command(args).current_dir(place), "").quiet();
    run_in(folder.path("schemas"), "generate --check");
    run_in(folder.path("src/types"), "generate --check --project ../..");
    let elsewhere = Folder::new();
    let mut command = elsewhere.command("generate --check --project");
    finish(command.arg(folder.path("schemacast.toml")), "").quiet();
}

#[test]
fn list_and_check_tell_the_modules_apart() {
    let folder = project("", "");
    let table = "pet    struct   Pet    #\norder  struct   Order  #\n\
                 order  struct   Line   #/definitions/line\n";
    assert_eq!(folder.run("list").quiet(), table);
    let items = columns(&folder.run("list --json"), &["module", "path"]);
    assert_eq!(items, ["pet Pet", "order Order", "order Line"]);

    let folder = project("", "[module.a]\nschema = 'undeclared.json'");
    folder.run("check").says(0, &["warning", "= module: a"]);
    folder.run("check --strict").says(1, &["--strict"]);
    assert_eq!(columns(&folder.run("check --json"), &["module", "file"]), ["a undeclared.json"]);
    let outcome = project("colour = 1", "").run("check --json");
    assert_eq!((outcome.code, columns(&outcome, &["module", "line"])), (1, vec!["null 2".into()]));
}

#[test]
fn a_schema_argument_ignores_the_project() {
    let folder = project("no TOML", "");
    assert_eq!(folder.run("list pet.json").quiet(), "struct   Pet  #\n");
    assert!(!folder.run("list pet.json --json").quiet().contains("module"));
    assert!(!folder.run("check undeclared.json --json").stdout.contains("\"module\""));
}

#[test]
fn a_flag_that_would_do_nothing_is_bad_usage() {
    let folder = project("", "");
    folder.run("list --root-name Cat").says(2, &["`--root-name`", "`root_name`"]);
    folder.run("check --formats draft").says(2, &["`--formats`"]);
    folder.run("generate -o pet.rs").says(2, &["`output`"]);
    folder.run("list pet.json --project schemacast.toml").says(2, &["--project"]);
    folder.run("list --project gone.toml").says(1, &["`gone.toml`: no such file"]);
    Folder::new().run("list").says(2, &["schemacast init"]);
}

#[test]
fn a_module_overrides_single_values_and_adds_to_lists_and_tables() {
    let top =
        "no_builders = true\nderive = ['b::B', 'a::A']\nrename = { Line = 'Row', Pet = 'Cat' }";
    let own = "no_builders = false\nderive = ['c::C', 'a::A']\nrename = { Line = 'Item' }";
    let folder = project(top, own);
    folder.run("generate").quiet();
    let pet = folder.read("src/types/pet.rs");
    assert!(
        pet.contains("pub struct Cat") && pet.contains("b::B, a::A)") && !pet.contains("Builder")
    );
    let order = folder.read("src/order.rs");
    assert!(order.contains("pub struct Item") && order.contains("Builder"));
    assert!(order.contains("b::B, a::A, c::C)"), "{order}");
}

#[test]
fn tables_and_modules_keep_the_order_of_the_file() {
    let folder = project("", "attribute_for = { Order = '#[z]', '#' = '#[a]' }");
    folder.run("generate").quiet();
    let order = folder.read("src/order.rs");
    assert!(order.find("#[z]").unwrap() < order.find("#[a]").unwrap());
    assert!(folder.run("list").quiet().starts_with("pet"));
}

#[test]
fn a_selector_at_the_top_needs_to_match_in_only_one_module() {
    let top = "replace = { 'format:uuid' = 'uuid::Uuid' }\nderive_for = { Pet = 'a::A' }\n\
               only = ['Pet', 'Order']";
    let folder = project(top, "");
    folder.run("check --strict").quiet();
    folder.run("generate").quiet();
    assert!(folder.read("src/order.rs").contains("uuid::Uuid"));

    // Even if that module is not one to be written.
    let project = folder.read("schemacast.toml").replace("output = 'src/order.rs'", "");
    folder.write("schemacast.toml", &project);
    folder.run("generate").quiet();
}

#[test]
fn a_selector_that_is_a_plain_mistake_is_one_error_at_its_line() {
    for (top, own, line, words) in [
        ("rename = { Ordr = 'Sale' }", "", 2, "did you mean `Order`?"),
        ("replace = { 'format:date' = 'a::A' }", "", 2, "matches nothing to replace"),
        // It would leave `pet` empty.
        ("only = 'line'", "", 2, "= module: pet"),
        ("derive = 'a b'", "", 2, "not a Rust path"),
        ("", "derive_for = { Pet = 'Eq' }", 9, "= module: order"),
        ("rename = { Pet = 'Cat' }", "derive_for = { Pet = 'Eq' }", 9, "matches nothing"),
    ] {
        let folder = project(top, own);
        for command in ["check", "list", "generate"] {
            let outcome = folder.run(command);
            outcome.says(1, &[&format!("schemacast.toml:{line}:"), words]);
            assert_eq!(outcome.stderr.matches("error: ").count(), 1, "{}", outcome.stderr);
        }
    }
}

#[test]
fn a_renamed_dependency_is_found_unless_the_file_names_another() {
    let folder = project("", "crate_path = 'crate::library'");
    folder.write("Cargo.toml", "[dependencies]\nsc = { package = 'schemacast' }");
    folder.run("generate").quiet();
    assert!(folder.read("src/types/pet.rs").contains("::sc::"));
    assert!(folder.read("src/order.rs").contains("crate::library::"));
}

#[test]
fn the_file_is_read_however_it_was_saved() {
    let folder = project("", "");
    let expected = folder.run("list").quiet();
    let windows = format!("\u{feff}{}", folder.read("schemacast.toml").replace('\n', "\r\n"));
    let utf16 = windows.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [windows.clone().into_bytes(), utf16] {
        fs::write(folder.path("schemacast.toml"), bytes).unwrap();
        assert_eq!(folder.run("list").quiet(), expected);
    }
    folder.write("schemacast.toml", &format!("{windows}kube = 1"));
    folder.run("list").says(1, &["schemacast.toml:10:8"]);
    fs::write(folder.path("schemacast.toml"), b"edition = 2\n# caf\xE9").unwrap();
    folder.run("list").says(1, &["schemacast.toml:2:6", "UTF-8"]);
}

#[test]
fn an_output_does_not_replace_a_file_that_was_written_by_hand() {
    let folder = Folder::new();
    folder.write(
        "schemacast.toml",
        "edition = 2\n[module.pet]\nschema = 'pet.json'\noutput = 'lib.rs'",
    );
    folder.write("lib.rs", "mod pet;");
    folder.run("generate").says(1, &["lib.rs", "did not generate it"]);
    assert_eq!(folder.read("lib.rs"), "mod pet;");
}
