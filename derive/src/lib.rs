//! The derive macro of schemacast, which generates a module of Rust types from a JSON Schema, an
//! OpenAPI description or a Kubernetes CRD. Use it through the feature `derive` of `schemacast`.
//!
//! With a table `[module.pet]` in the package's `schemacast.toml`, which `schemacast init` writes, this
//! generates the module `pet`. It has the struct's visibility.
//!
//! ```ignore
//! #[derive(schemacast::Schema)]
//! #[schema(project = pet)]
//! pub struct PetSchema;
//! ```
//!
//! Without a project file, the attribute names the schema:
//!
//! ```
//! #[derive(schemacast::Schema)]
//! #[schema(path = "../example-crate/schemas/pet.json", module = pets, edition = 2)]
//! struct PetSchema;
//!
//! let pet: pets::Pet = schemacast::from_str(r#"{"name": "Tom", "kind": "cat"}"#)?;
//! assert_eq!(pet, pets::Pet::new("Tom", pets::PetKind::Cat)?);
//! # Ok::<(), schemacast::Error>(())
//! ```
//!
//! The path starts at the folder of your `Cargo.toml`.
//!
//! # Options
//!
//! Beside `path`, each option of the project file can go in `#[schema(...)]`. The page of [`Schema`]
//! lists them.
//!
//! ```
//! #[derive(schemacast::Schema)]
//! #[schema(path = "../example-crate/schemas/pet.json", module = zoo, edition = 2)]
//! #[schema(root_name = Animal, rename(Animal.kind = species), no_builders)]
//! struct AnimalSchema;
//!
//! let tom = zoo::Animal::new("Tom", "cat")?;
//! assert_eq!(tom.species.as_str(), "cat");
//! # Ok::<(), schemacast::Error>(())
//! ```
//!
//! # The root type
//!
//! If the input has a single root type, the struct implements the trait `schemacast::Schema`, which
//! names that type.
//!
//! ```
//! # #[derive(schemacast::Schema)]
//! # #[schema(path = "../example-crate/schemas/pet.json", module = pets, edition = 2)]
//! # struct PetSchema;
//! let tom: <PetSchema as schemacast::Schema>::Root = pets::Pet::new("Tom", "cat")?;
//! # Ok::<(), schemacast::Error>(())
//! ```
//!
//! # When to prefer a build script
//!
//! An error in a schema is a compile error, and editing a schema file rebuilds the crate. But on
//! stable Rust a macro cannot show warnings, or notice a file that is added to a folder.
//! `schemacast-codegen` in a build script does both.
//!
//! # Cargo features
//!
//! `idn`, which the feature of the same name in `schemacast` turns on, gives `idn-hostname` and
//! `idn-email` checked types in edition 1. Edition 2 always has them.
//!
//! `overlay`, which `schemacast` turns on likewise, is needed for the option of that name.

mod cache;
mod entry;
mod expand;
#[cfg(all(test, feature = "overlay"))]
mod overlay_tests;
mod project;
mod settings;

use proc_macro::TokenStream;

/// Generates a module of types from a JSON Schema, beside a unit struct that stands for it.
///
/// The module has the struct's visibility, and the struct implements `Schema`, whose `Root` is the
/// root type. The crate is rebuilt when any file that was read changes.
///
/// Options go in `#[schema(...)]`, each at most once. Paths start at the package's folder. Rust and
/// names may be bare or in a string, and so may a selector such as `Pet.name`.
///
/// | option | meaning |
/// |---|---|
/// | `project = name` | The module of `schemacast.toml` to generate. Only `module` can go with it. |
/// | `path = "FILE"` | Without `project`, the schema file or folder. Several: `path("a", "b")`. |
/// | `edition = 2` | The names and shapes of the types. New code should use 2; the default is 1. |
/// | `module = name` | The module's name. By default that of the project's module, or else the struct's in snake case. |
/// | `root_name = Name` | The root type's name. |
/// | `dialect = "NAME"` | The dialect of documents that have no `$schema`. |
/// | `map("URI" = "PATH", ...)` | Serves URIs from files or folders. |
/// | `overlay("FILE", ...)` | Changes the schemas by OpenAPI Overlays. Needs the feature `overlay`. |
/// | `import("PATH" = rust::path, ...)` | Uses the types that were generated there for these schemas. |
/// | `formats = "WHICH"` | The formats to check: `draft`, `all` or `none`. |
/// | `no_infer_types` | `properties` and `items` do not imply a `type`. |
/// | `tolerant` | Reading and writing check only types and required properties. |
/// | `null_as_absent` | `null` in an optional property that does not allow it is read as absent. |
/// | `keep_order` | Maps keep their keys in the order read. Needs the feature `indexmap`. |
/// | `lang = "CODE"` | The language of doc comments. |
/// | `no_builders` | Leaves the builders out. |
/// | `only("SELECTOR", ...)` | Generates only these tags, operations or definitions, and what they need. |
/// | `schemars` | Implements `schemars::JsonSchema`. It needs the feature `schemars`. |
/// | `kube` | Implements `kube::Resource` for the kinds of CRDs. It needs `kube` as a dependency. |
/// | `client` | Generates `Api`, with a method for each operation. It needs the feature `ureq`, `reqwest` or `client`. |
/// | `rename("SELECTOR" = Name, ...)` | Renames types, fields and variants. |
/// | `replace("SELECTOR" = crate::Type, ...)` | Uses your own types. |
/// | `derive(Trait, ...)` | Adds derives to every type. |
/// | `derive_for("SELECTOR" = Trait, ...)` | Adds derives to one type. |
/// | `attribute(#[...], ...)` | Adds attributes to every type. |
/// | `attribute_for("SELECTOR" = #[...], ...)` | Adds attributes to one type or field. |
/// | `use_crate("NAME", ...)` | The crates whose types `x-rust-type` may name. |
/// | `crate_path = ::path` | The path of the `schemacast` crate. |
#[proc_macro_derive(Schema, attributes(schema))]
pub fn derive_schema(input: TokenStream) -> TokenStream {
    match syn::parse2(input.into()) {
        Ok(input) => expand::expand(&input).into(),
        Err(error) => error.into_compile_error().into(),
    }
}
