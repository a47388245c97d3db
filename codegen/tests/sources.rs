//! Schemas that are given as text.

use std::fs;

use schemacast_codegen::Generator;

const PET: &str = r#"{"title": "Pet", "properties": {"tag": {"$ref": "../shared/tag.yaml"}}}"#;
const TAG: &str = "enum: [cat, dog]";

#[test]
fn sources_give_the_code_that_files_do() {
    let folder = tempfile::tempdir().unwrap();
    let mut from_memory = Generator::new();
    let mut from_disk = Generator::new();
    let schemas = [("pets/pet.json", PET), ("shared/tag.yaml", TAG), ("old/tag.json", "{}")];
    for (name, text) in schemas {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(&path, text).unwrap();
        from_disk = from_disk.schema(path);
        from_memory = from_memory.source(name, text);
    }
    let output = from_memory.generate().unwrap();
    assert_eq!(output.code(), from_disk.generate().unwrap().code());
    assert!(output.files_read().is_empty());
}

#[test]
fn a_source_is_found_by_its_id_or_without_its_extension() {
    for reference in ["https://example.com/label", "tag", "./x/../tag.yaml"] {
        let output = Generator::new()
            .source("pet.json", format!(r#"{{"items": {{"$ref": "{reference}"}}}}"#))
            .source("tag.yaml", format!("id: https://example.com/label\n{TAG}"))
            .generate()
            .unwrap();
        assert_eq!(output.code().matches("pub enum Tag").count(), 1, "{reference}");
    }
}

#[test]
fn sources_and_files_refer_to_each_other() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name);
    fs::write(path("owner.json"), r#"{"items": {"$ref": "pets/pet.json"}}"#).unwrap();
    fs::create_dir(path("shared")).unwrap();
    fs::write(path("shared/tag.yaml"), TAG).unwrap();
    let generator = Generator::new().schema(path("owner.json"));
    let output = generator.source(path("pets/pet.json").to_str().unwrap(), PET).generate().unwrap();
    assert!(output.code().contains("pub struct Pet") && output.code().contains("pub enum Tag"));
    assert_eq!(output.files_read(), [path("owner.json"), path("shared/tag.yaml")]);
}

#[test]
fn a_source_hides_the_file_of_its_name() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("tag.yaml");
    fs::write(&path, "type: broken").unwrap();
    let output = Generator::new().source(path.to_str().unwrap(), TAG).generate().unwrap();
    assert!(output.code().contains("pub enum Tag") && output.files_read().is_empty());
}

#[test]
fn a_pointer_after_the_name_picks_the_root() {
    let text = "definitions: {kind: {enum: [a, b]}, size: {enum: [s, m]}}";
    let output = Generator::new().source("all.yaml#/definitions/size", text).generate().unwrap();
    assert!(output.code().contains("pub enum Size") && !output.code().contains("pub enum Kind"));
}

#[test]
fn a_diagnostic_names_the_source_and_its_line() {
    let error = Generator::new().source("pet.yaml", "\ntype: strng").generate().unwrap_err();
    let [diagnostic] = error.diagnostics() else { panic!("{error}") };
    assert_eq!((diagnostic.file(), diagnostic.line()), (Some("pet.yaml".as_ref()), Some(2)));
    assert!(error.files_read().is_empty());
}

#[test]
fn one_name_cannot_have_two_texts() {
    let generator = Generator::new().source("tag.yaml", TAG);
    assert!(generator.clone().source("./tag.yaml", TAG).generate().is_ok());
    let error = generator.source("./tag.yaml", "type: string").generate().unwrap_err();
    assert!(error.to_string().contains("two different sources are named `./tag.yaml`"), "{error}");
}

#[test]
fn a_generator_with_sources_can_be_shared_between_threads() {
    let generator = Generator::new().source("tag.yaml", TAG);
    let generate = || generator.clone().generate().unwrap().code().to_owned();
    let elsewhere = std::thread::scope(|scope| scope.spawn(generate).join().unwrap());
    assert_eq!(elsewhere, generate());
}
