//! Bringing generated code into a crate.

/// A unit struct that stands for a schema. With the `derive` feature, `#[derive(Schema)]`
/// generates the schema's types and implements this trait.
pub trait Schema {
    /// The type of a whole document.
    type Root;
}

/// Includes the code that a build script generated: a module of the project file, or that of
/// `Generator::build(name)`.
///
/// Call it in a module of its own, as in `pub mod health { schemacast::include_types!("health"); }`.
#[macro_export]
macro_rules! include_types {
    ($name:literal $(,)?) => {
        ::core::include!(::core::concat!(
            ::core::env!(
                "OUT_DIR",
                "`include_types!` needs a build.rs that calls `schemacast_codegen::build_project` or `Generator::build`"
            ),
            "/",
            $name,
            ".rs"
        ));
    };
}
