//! Checked-in output, which is compiled and linted like a user's.

pub mod ferry;
pub mod gallery;
pub mod lints;
pub mod order;

use std::path::Path;

use schemacast_codegen::Generator;

/// Compares the output for a schema with a golden file. Both paths start at `tests/`.
#[track_caller]
fn assert_current(generator: Generator, schema: &str, golden: &str) {
    let tests = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests");
    let output = generator.schema(tests.join(schema)).generate().unwrap();
    let path = tests.join(golden);
    if std::env::var_os("UPDATE_GOLDEN").is_some() {
        output.write_to(&path).unwrap();
    }
    let is_current = output.code() == std::fs::read_to_string(path).unwrap().replace("\r\n", "\n");
    assert!(
        is_current,
        "{golden} is out of date: run with UPDATE_GOLDEN=1, and read the difference"
    );
}

#[test]
fn the_files_of_json_schemas_are_current() {
    let generator = Generator::new().edition(2);
    assert_current(generator.clone(), "types/schemas/order.json", "types/golden/order.rs");
    assert_current(generator, "types/schemas/lints.yaml", "types/golden/lints.rs");
}

/// Builders would be a quarter of this file, and the other files show them.
#[test]
fn the_file_of_an_openapi_description_is_current() {
    let generator = Generator::new().edition(2).no_builders(true);
    assert_current(generator, "types/apis/gallery.yaml", "types/golden/gallery.rs");
}

#[test]
fn the_file_of_heroku_style_schemata_is_current() {
    assert_current(Generator::new().edition(2), "types/apis/schemata", "types/golden/ferry.rs");
}

/// The target `edition1` compiles this file. It is compared here, so that one command updates all.
#[test]
fn the_file_of_edition_1_is_current() {
    assert_current(Generator::new().edition(1), "edition1/ticket.yaml", "edition1/golden.rs");
}
