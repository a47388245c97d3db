//! Folders of descriptions that refer to each other.

use std::fs;

use schemacast_codegen::Generator;
use serde_json::{Value, json};

use super::{assert_linear, description, numbered};

/// Asserts linear work for a folder with the files that `files` gives for each size.
#[track_caller]
fn assert_linear_folder(files: impl Fn(usize) -> Vec<(String, Value)>) {
    let root = tempfile::tempdir().unwrap();
    assert_linear(|size| {
        let folder = root.path().join(size.to_string());
        fs::create_dir(&folder).unwrap();
        for (name, contents) in files(size) {
            fs::write(folder.join(name), contents.to_string()).unwrap();
        }
        Generator::new().edition(2).schema(folder)
    });
}

/// A description whose one schema is a list of `target`.
fn listing(index: usize, target: &str) -> (String, Value) {
    let schema = json!({"type": "array", "items": {"$ref": target}});
    (format!("api{index}.json"), description(json!({}), json!({"schemas": {"Entry": schema}})))
}

#[test]
fn descriptions_that_each_refer_to_the_next() {
    let entry = |index: usize| format!("api{index}.json#/components/schemas/Entry");
    assert_linear_folder(|size| {
        let file = |index: usize| {
            // The chain is not one of types, which would nest too deeply for rustc.
            let (name, mut api) = listing(index, &entry(index));
            api["x-next"] = json!({"$ref": entry((index + 1) % size)});
            (name, api)
        };
        (0..size).map(file).collect()
    });
}

#[test]
fn descriptions_that_share_one_large_file() {
    assert_linear_folder(|size| {
        let mut shared = numbered(size, "Alias", |_| json!({"$ref": "shared.json#/Name"}));
        shared["Name"] = json!({"type": "string"});
        let descriptions = (0..size).map(|index| listing(index, "shared.json#/Name"));
        descriptions.chain([("shared.json".to_owned(), shared)]).collect()
    });
}
