//! The keys of the project file: their mistakes, their flags and their JSON Schema.

use std::collections::BTreeSet;

use clap::Args;
use schemacast_cli::GeneratorFlags;
use schemacast_codegen::{Dialect, Formats, Generator, Project};
use serde_json::{Value, json};

use crate::Folder;

#[test]
fn all_mistakes_come_together_each_at_its_line() {
    let lines = [
        ("editon = 2", "did you mean `edition`?"),
        ("root-name = 'Cat'", "did you mean `root_name`?"),
        ("colour = 'red'", "update schemacast"),
        ("tolerant = 'yes'", "takes a boolean, not a string"),
        ("dialect = 'draft07'", "did you mean `draft-07`?"),
        ("[pet]", "did you mean `[module.pet]`?"),
        ("schema = 'pet.json'", ""),
        ("[module.my-api]", "try `my_api`"),
        ("schema = 'pat.json#/a'", "did you mean `pet.json`?"),
        ("overlay = 'gone.yaml'", "no such file"),
        ("output = 'undeclared.json'", "would overwrite an input"),
        ("rename = { Pet.name = 'title' }", "`\"Pet.name\"`"),
        ("replace = ['a=b']", "takes a table, not an array"),
        ("only = ['a', 1]", "takes a string, not an integer"),
        ("lang = ''", "empty"),
        ("edition = -1", "no such edition"),
        ("[module.type]", "cannot name a Rust module"),
        ("path = 'pet.json'", "did you mean `schema`?"),
        ("output = 'src/a.rs'", ""),
        ("[module.b]", ""),
        ("schema = 'undeclared.json'", ""),
        ("output = 'src/../src/a.rs'", "another module"),
        ("[module.c]", "has no schema"),
        ("schema = []", ""),
        ("output = '.'", "is a folder"),
        ("[module.c.module.d]", "do not nest"),
    ];
    let folder = Folder::new();
    folder.write("schemacast.toml", &lines.map(|(line, _)| line).join("\n"));
    let error = Project::open(folder.path("schemacast.toml")).unwrap_err();
    let expected = (1..).zip(lines).filter(|(_, (_, words))| !words.is_empty());
    assert_eq!(error.diagnostics().len(), expected.clone().count(), "{error}");
    for (found, (line, (_, words))) in error.diagnostics().iter().zip(expected) {
        assert!(
            found.line() == Some(line) && found.to_string().contains(words),
            "{words}: {found}"
        );
    }
}

#[test]
fn a_file_that_is_no_project_is_an_error() {
    let folder = Folder::new();
    let deep = format!("a = {}", "[".repeat(100_000));
    for (text, words) in [
        ("", "has no module"),
        ("module.pet.schema = 'pet.json'", "add `edition = 2`"),
        ("edition = 2\n[[module]]", "takes a table"),
        ("edition = 2\nmodule.pet = 'pet.json'", "schema = \"FILE\""),
        ("edition = 2\n<<<<<<< HEAD", "schemacast.toml:2:"),
        ("edition = 2\nedition = 2", "duplicate key"),
        ("edition = 2\nmodule.pet.schema = '-'", "no such file"),
        (&deep, "invalid TOML"),
    ] {
        folder.write("schemacast.toml", text);
        folder.run("check").says(1, &[words]);
    }
}

#[test]
fn what_the_generator_refuses_is_at_its_line_too() {
    let folder = Folder::new();
    folder.write("empty/notes.txt", "");
    for line in [
        "kube = true",
        "root_name = 'lower'",
        "use_crate = 'a b'",
        "crate_path = '1'",
        "schema = 'empty'",
        "derive = 'serde::Serialize'",
        "attribute = '#[serde(default)]'",
        "rename = { Pet = 'a b' }",
    ] {
        let project = format!("edition = 2\nschema = 'pet.json'\n[module.pet]\n{line}");
        folder.write("schemacast.toml", &project);
        folder.run("check").says(1, &["schemacast.toml:4:"]);
    }
}

#[test]
fn each_key_does_what_its_flag_does() {
    let folder = Folder::new();
    let schema = json!({
        "description": { "en": "A cat", "de": "Eine Katze" },
        "properties": {
            "born": { "type": "string", "format": "date-time" },
            "toys": { "type": "object", "additionalProperties": { "type": "string" } },
            "owner": { "$ref": "https://example.com/pet.json" },
            "lives": { "type": "integer" },
        },
    });
    folder.write("cat.json", &schema.to_string());
    let flags = "generate cat.json --edition 2 --map https://example.com/=.";
    let keys = "edition = 2\nmap = { 'https://example.com/' = '.' }\n\
                [module.cat]\nschema = 'cat.json'\noutput = 'cat.rs'";
    let generate = |key: &str| {
        folder.write("schemacast.toml", &format!("{keys}\n{key}"));
        let outcome = folder.run("generate");
        assert_eq!(outcome.code, 0, "{key}: {}", outcome.stderr);
        folder.read("cat.rs")
    };
    let plain = generate("");
    for (key, flag) in [
        ("root_name = 'Tom'", "--root-name Tom"),
        ("dialect = '2020-12'", "--dialect 2020-12"),
        ("formats = 'none'", "--formats none"),
        ("no_infer_types = true", "--no-infer-types"),
        ("tolerant = true", "--tolerant"),
        ("null_as_absent = true", "--null-as-absent"),
        ("keep_order = true", "--keep-order"),
        ("no_builders = true", "--no-builders"),
        ("only = 'Pet'", "--only Pet"),
        ("schemars = true", "--schemars"),
        ("rename = { 'Cat.toys' = 'things' }", "--rename Cat.toys=things"),
        ("replace = { 'type:integer' = 'u8' }", "--replace type:integer=u8"),
        ("derive = 'a::A'", "--derive a::A"),
        ("derive_for = { Cat = ['a::A', 'b::B'] }", "--derive Cat=a::A --derive Cat=b::B"),
        ("attribute = '#[a]'", "--attribute #[a]"),
        ("attribute_for = { Cat = '#[a]' }", "--attribute Cat=#[a]"),
        ("crate_path = 'crate::sc'", "--crate-path crate::sc"),
    ] {
        let code = generate(key);
        assert!(code != plain && code == folder.run(&format!("{flags} {flag}")).stdout, "{key}");
    }
}

fn json_schema() -> Value {
    serde_json::from_str(&Folder::new().run("project-schema").quiet()).unwrap()
}

/// The derive takes its list from `Project::KEYS`, and has a test that it knows each.
#[test]
fn the_parser_the_flags_and_the_json_schema_have_the_same_keys() {
    let keys = BTreeSet::from_iter(Project::KEYS.iter().copied());
    let command = GeneratorFlags::augment_args(clap::Command::default());
    let flags = Vec::from_iter(
        command.get_arguments().map(|flag| flag.get_long().unwrap().replace('-', "_")),
    );
    // `--derive` and `--attribute` take a selector themselves.
    let others = ["schema", "output", "derive_for", "attribute_for"];
    assert_eq!(BTreeSet::from_iter(flags.iter().map(String::as_str).chain(others)), keys);

    let schema = json_schema();
    for table in [&schema, &schema["definitions"]["module"]] {
        let names = table["properties"].as_object().unwrap().keys().map(String::as_str);
        assert_eq!(BTreeSet::from_iter(names.filter(|name| *name != "module")), keys);
    }
    for key in keys {
        assert!(schema["definitions"][key]["description"].is_string(), "{key}");
    }
    assert_eq!(schema["definitions"]["dialect"]["enum"], json!(Dialect::NAMES));
    assert_eq!(schema["definitions"]["formats"]["enum"], json!(Formats::NAMES));
}

fn toml_entries(table: &Value) -> Vec<String> {
    let entry = |(key, value): (&String, &Value)| match value {
        Value::Object(_) => format!("{key:?} = {{ {} }}", toml_entries(value).join(", ")),
        _ => format!("{key:?} = {value}"),
    };
    table.as_object().unwrap().iter().map(entry).collect()
}

#[test]
fn the_json_schema_and_the_parser_take_the_same_files() {
    let file = "undeclared.json";
    let values =
        json!([true, 2, 3, "", file, [file], [1], { "a": file }, { "a": [file] }, { "a": 1 }]);
    let mut projects = vec![
        json!({ "edition": 2 }),
        json!({ "edition": 2, "module": { "a": {} } }),
        json!({ "edition": 2, "module": { "A": { "schema": file } } }),
        json!({ "module": { "a": { "schema": file } } }),
        json!({ "module": { "a": { "schema": file, "edition": 2 } } }),
    ];
    for key in Project::KEYS.iter().chain(&["unknown"]) {
        for value in values.as_array().unwrap() {
            let mut project = json!({ "edition": 2, "schema": "pet.json", "module": { "a": {} } });
            let mut in_module = project.clone();
            project[key] = value.clone();
            in_module["module"]["a"][key] = value.clone();
            projects.extend([project, in_module]);
        }
    }

    // `check` warns of each example that breaks its schema.
    let mut schema = json_schema();
    schema["examples"] = projects.clone().into();
    let findings = Generator::new().edition(2).source("project.json", schema.to_string()).check();
    let refused = BTreeSet::from_iter(findings.iter().map(|finding| {
        let index = finding.pointer().and_then(|pointer| pointer.strip_prefix("/examples/"));
        index.unwrap_or_else(|| panic!("{finding}")).split('/').next().unwrap().to_owned()
    }));
    let folder = Folder::new();
    for (index, project) in projects.iter().enumerate() {
        folder.write("schemacast.toml", &toml_entries(project).join("\n"));
        let opened = Project::open(folder.path("schemacast.toml"));
        assert_eq!(opened.is_err(), refused.contains(&index.to_string()), "{project}: {opened:?}");
    }
}
