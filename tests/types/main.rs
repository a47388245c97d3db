//! Generated types, as their users see them.

mod collections;
mod constructors;
mod conversions;
mod hygiene;
mod modules;
mod numbers;
mod options;
mod reading;
mod shortcuts;
mod tolerant;
mod unions;
mod writing;

/// Checked-in output, which is compiled and linted like a user's.
mod golden {
    pub mod lints;
    pub mod order;
}

use std::path::Path;

use schemacast_codegen::Generator;

/// The pointer and keyword of each violation.
fn violations(error: &schemacast::Error) -> Vec<(&str, &str)> {
    error.violations().iter().map(|it| (it.pointer(), it.keyword())).collect()
}

#[test]
fn the_golden_files_are_current() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/types");
    for (schema, golden) in [("order.json", "order.rs"), ("lints.yaml", "lints.rs")] {
        let output =
            Generator::new().schema(folder.join("schemas").join(schema)).generate().unwrap();
        let path = folder.join("golden").join(golden);
        if std::env::var_os("UPDATE_GOLDEN").is_some() {
            output.write_to(&path).unwrap();
        }
        let is_current =
            output.code() == std::fs::read_to_string(path).unwrap().replace("\r\n", "\n");
        assert!(
            is_current,
            "{golden} is out of date: run with UPDATE_GOLDEN=1, and read the difference"
        );
    }
}

/// Errors and results can cross threads.
const _: () = {
    const fn is_error<T: std::error::Error + Send + Sync + 'static>() {}
    const fn is_plain<T: Clone + std::fmt::Debug + Send + Sync + 'static>() {}
    is_error::<schemacast::Error>();
    #[cfg(feature = "http")]
    is_error::<schemacast::request::HttpError>();
    is_error::<schemacast_codegen::Error>();
    is_error::<schemacast_codegen::ParseOptionError>();
    is_plain::<(Generator, schemacast_codegen::Output, golden::order::OrderBuilder)>();
};
