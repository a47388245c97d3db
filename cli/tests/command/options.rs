//! Each flag does what the `Generator` method of the same name does.

use schemacast_codegen::{Dialect, Formats, Generator};

use crate::{Folder, finish};

const SHOP: &str = r##"{
  "title": "Shop",
  "properties": {
    "id": { "type": "string", "format": "uuid" },
    "size": { "enum": ["small", "large"] },
    "price": { "$ref": "#/definitions/price" },
    "path": { "type": "string", "x-rust-type": { "crate": "camino", "version": "1", "path": "camino::Utf8PathBuf" } }
  },
  "additionalProperties": false,
  "definitions": { "price": { "type": "integer", "minimum": 1 } }
}"##;

const BILINGUAL: &str = r#"{ "type": "object", "description": { "en": "A shop", "de": "Ein Laden" },
  "properties": { "name": { "type": "string" } } }"#;

const CRD: &str = "apiVersion: apiextensions.k8s.io/v1
kind: CustomResourceDefinition
spec: { group: a.example, names: { kind: Ant, plural: ants }, versions: [{ name: v1 }] }";

type Choice = fn(Generator) -> Generator;

#[test]
fn each_flag_changes_the_code_as_its_method_does() {
    let folder = Folder::new();
    folder.write("shop.json", SHOP);
    let generator = Generator::new().schema(folder.path("shop.json"));
    let plain = generator.generate().unwrap();
    let choices: &[(&str, Choice)] = &[
        ("--root-name Store", |g| g.root_name("Store")),
        ("--formats all", |g| g.formats(Formats::All)),
        ("--no-infer-types", |g| g.no_infer_types(true)),
        ("--tolerant", |g| g.tolerant(true)),
        ("--null-as-absent", |g| g.null_as_absent(true)),
        ("--keep-order", |g| g.keep_order(true)),
        ("--schemars", |g| g.schemars(true)),
        ("--no-builders", |g| g.no_builders(true)),
        ("--rename Shop.id=key --rename Price=Cost", |g| {
            g.rename("Shop.id", "key").rename("Price", "Cost")
        }),
        ("--replace price=u32", |g| g.replace("price", "u32")),
        ("--derive my::Trait", |g| g.derive("my::Trait")),
        ("--derive Shop=my::Trait", |g| g.derive_for("Shop", "my::Trait")),
        ("--attribute #[doc=\"=#[\"]", |g| g.attribute("#[doc=\"=#[\"]")),
        ("--attribute Shop.id=#[doc=\"a\"]", |g| g.attribute_for("Shop.id", "#[doc=\"a\"]")),
        ("--use-crate camino", |g| g.use_crate("camino")),
        ("--crate-path ::renamed", |g| g.crate_path("::renamed")),
    ];
    for (flags, choose) in choices {
        let code = folder.run(&format!("generate shop.json {flags}")).quiet();
        assert!(code == choose(generator.clone()).generate().unwrap().code(), "{flags} differs");
        assert!(code != plain.code(), "{flags} does nothing");
    }
}

#[test]
fn dialect_and_lang_choose_how_a_file_is_read() {
    let folder = Folder::new();
    folder.write("shop.json", BILINGUAL);
    let code = folder.run("generate shop.json --dialect kruse --lang de").quiet();
    assert!(code.contains("Ein Laden") && !code.contains("A shop"), "{code}");
    let generator = Generator::new().schema(folder.path("shop.json"));
    assert_eq!(code, generator.dialect(Dialect::Kruse).lang("de").generate().unwrap().code());
}

#[test]
fn kube_makes_a_kind_a_resource() {
    let folder = Folder::new();
    folder.write("crd.yaml", CRD);
    let code = folder.run("generate crd.yaml --edition 2 --kube").quiet();
    assert!(code.contains("kube_resource!"), "{code}");
    let generator = Generator::new().schema(folder.path("crd.yaml")).edition(2);
    assert_eq!(code, generator.kube(true).generate().unwrap().code());
}

#[test]
fn map_serves_a_uri_from_a_file_or_a_folder() {
    let folder = Folder::new();
    folder.write("a=b/pet.json", crate::PET);
    let schema = r#"{ "type": "array", "items": { "$ref": "https://example.com/v1/pet.json" } }"#;
    let run = |flags: &str| finish(&mut folder.command(&format!("generate - {flags}")), schema);
    run("").says(1, &["https://example.com/v1/pet.json", "--map"]);
    for map in ["https://example.com/v1/=a=b", "https://example.com/v1/pet.json=pet.json"] {
        assert!(run(&format!("--map {map}")).quiet().contains("pub struct Pet {"), "{map}");
    }
}

#[test]
fn a_selector_that_matches_nothing_is_bad_input() {
    let folder = Folder::new();
    for flags in ["--rename Nil=A", "--replace Nil=u8", "--derive Nil=A", "--attribute Nil=#[a]"] {
        folder.run(&format!("generate pet.json {flags}")).says(1, &["Nil"]);
    }
}

#[test]
fn a_missing_edition_draws_a_hint_and_an_unknown_one_an_error() {
    let folder = Folder::new();
    let strict = folder.run("check pet.json --strict");
    assert_eq!((strict.code, strict.stderr.as_str()), (0, crate::HINT));
    for edition in [1, 2] {
        assert_eq!(folder.run(&format!("check pet.json --edition {edition}")).stderr, "");
    }
    let first = folder.run("generate pet.json --edition 1").quiet();
    assert_eq!(folder.run("generate pet.json").quiet(), first);
    folder.run("generate pet.json --edition 3").says(1, &["the editions are 1 and 2"]);
}

#[test]
fn client_adds_an_api() {
    let folder = Folder::new();
    folder.write("api.yaml", "{openapi: 3.1.0, paths: {/ping: {get: {operationId: ping}}}}");
    let code = folder.run("generate api.yaml --edition 2 --client").quiet();
    assert!(code.contains("pub struct Api<"), "{code}");
    let generator = Generator::new().schema(folder.path("api.yaml")).edition(2);
    assert_eq!(code, generator.client(true).generate().unwrap().code());
}
