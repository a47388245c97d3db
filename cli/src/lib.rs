//! The `schemacast` command, which generates exact, lossless Rust types from JSON Schema,
//! Heroku-style schemata, OpenAPI descriptions and Kubernetes CRDs.
//!
//! ```sh
//! schemacast init schemas/pet.json
//! ```
//!
//! This writes the project file `schemacast.toml` and a `build.rs`, and prints the lines that remain
//! to be added. `cargo build` then generates the types.
//!
//! # Commands
//!
//! | command | does |
//! |---|---|
//! | `init SCHEMA...` | Starts a project, with a module for each schema. |
//! | `list` | Shows the name of each type and request, and its place in the schema. |
//! | `check` | Reports errors, and what is valid but probably not meant. |
//! | `generate` | Writes each module that has an `output`, for code that you check in. |
//! | `generate --check` | Fails if such a file is out of date, for CI. |
//! | `lock` | Keeps the names while the schemas change, and reports what is added and what breaks. |
//! | `lock --check` | Fails if the lock is out of date, for CI. |
//! | `project-schema` | Prints the JSON Schema of the project file, for editors. |
//! | `completions SHELL` | Prints a completion script. |
//!
//! `list`, `check` and `generate` also work without a project, on schemas and flags:
//!
//! ```sh
//! schemacast generate schemas/pet.json --edition 2 -o src/pets.rs
//! ```
//!
//! A schema is a JSON or YAML file, a folder of them, or `-` for standard input. `--help` after a
//! command lists its options. The exit code is 1 for bad input or a failed check, and 2 for bad usage.
//!
//! # This library
//!
//! It holds the command's flags, which the project's conformance runner shares. It has no stable
//! interface: to generate from your own program, depend on `schemacast-codegen`.
//!
//! ```
//! use clap::Parser;
//! use schemacast_codegen::Generator;
//!
//! #[derive(Parser)]
//! struct Arguments {
//!     #[command(flatten)]
//!     flags: schemacast_cli::GeneratorFlags,
//! }
//!
//! let arguments = Arguments::parse_from(["tool", "--edition", "2", "--root-name", "Species"]);
//! let generator = arguments.flags.apply(Generator::new().source("kind.yaml", "enum: [cat, dog]"));
//! assert_eq!(generator.generate()?.root_name(), Some("Species"));
//! # Ok::<(), schemacast_codegen::Error>(())
//! ```
//!
//! # Cargo features
//!
//! `mimalloc`, on by default, is a faster allocator that needs a C compiler. Without one, pass
//! `--no-default-features` to `cargo install`.

use std::convert::Infallible;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use schemacast_codegen::{Dialect, Formats, Generator};

const READING: &str = "Reading schemas";
const SHAPING: &str = "Shaping the code";

/// The flags that choose the generator's options.
#[derive(Clone, Debug, clap::Args)]
#[command(about = None, long_about = None)]
pub struct GeneratorFlags {
    /// The names and shapes of the generated types: 1 or 2 [default: 1]
    ///
    /// New code should use edition 2. The types of an edition never change.
    #[arg(long, value_name = "NUMBER")]
    edition: Option<u32>,

    /// The dialect of documents that have no `$schema`
    ///
    /// By default draft-04 or, with a warning, the dialect that the file's keywords give away. A
    /// referenced document without `$schema` takes its referrer's.
    #[arg(long, help_heading = READING)]
    #[arg(value_parser = PossibleValuesParser::new(Dialect::NAMES).try_map(|s| s.parse::<Dialect>()))]
    dialect: Option<Dialect>,

    /// Serve a URI from a file, or all URIs under a prefix from a folder (repeatable)
    ///
    /// The network is never used, so each `$ref` to another site needs one of these, as in
    /// `--map https://example.com/schemas/=vendor/`. The standard meta-schemas are built in.
    #[arg(long, value_name = "URI=PATH", value_parser = uri_and_path, help_heading = READING)]
    map: Vec<(String, String)>,

    /// Change the schemas by an OpenAPI Overlay before they are read (repeatable, in order)
    #[arg(long, value_name = "FILE", help_heading = READING)]
    overlay: Vec<String>,

    /// Use the types that were generated elsewhere for a file or folder of schemas (repeatable)
    ///
    /// As in `--import ../common/schemas=common::types`.
    #[arg(long, value_name = "PATH=RUST_PATH", value_parser = pair, help_heading = READING)]
    import: Vec<(String, String)>,

    /// Which `format`s are checked and get a type of their own
    ///
    /// With `draft`, drafts 4 to 7 check their own formats and later drafts treat them as
    /// annotations. With `all`, every known format is checked in every draft, integer widths such
    /// as `uint32` included.
    #[arg(long, value_name = "WHICH", default_value_t, help_heading = READING)]
    #[arg(value_parser = PossibleValuesParser::new(Formats::NAMES).try_map(|s| s.parse::<Formats>()))]
    formats: Formats,

    /// Do not take `properties` or `items` without a `type` to mean an object or an array
    ///
    /// Authors almost always mean that, but by the letter of the specification such a schema also
    /// allows strings, numbers and the rest.
    #[arg(long, help_heading = READING)]
    no_infer_types: bool,

    /// Check only types and required properties when reading and writing
    ///
    /// For clients of an API that evolves. Constructors and `validate()` still check everything. In
    /// edition 1, this only keeps unknown properties and enum strings.
    #[arg(long, help_heading = READING)]
    tolerant: bool,

    /// Read `null` as absent in an optional property that does not allow it
    ///
    /// For servers that write every empty field, as those in Go do. A missing property that is required
    /// and allows `null` is read as `null`. Such a document is not written back as it was read.
    #[arg(long, help_heading = READING)]
    null_as_absent: bool,

    /// The root type's name [default: the schema's title, else the file's stem]
    #[arg(long, value_name = "NAME", help_heading = SHAPING)]
    root_name: Option<String>,

    /// Make maps keep their keys in the order read (needs schemacast's feature `indexmap`)
    #[arg(long, help_heading = SHAPING)]
    keep_order: bool,

    /// The language of doc comments where a description has several
    #[arg(long, value_name = "CODE", help_heading = SHAPING)]
    lang: Option<String>,

    /// Leave the builders out
    #[arg(long, help_heading = SHAPING)]
    no_builders: bool,

    /// Generate only this tag, operation or definition, and what it needs (repeatable)
    ///
    /// The selector is a tag or module, an operation's id, `'GET /pets/{id}'`, a definition's key,
    /// or a path or pointer that `list` shows.
    #[arg(long, value_name = "SELECTOR", help_heading = SHAPING)]
    only: Vec<String>,

    /// Implement `schemars::JsonSchema` for every type, for aide, rmcp and the like
    ///
    /// A type reports a 2020-12 schema that gives its own verdicts. The code needs the feature
    /// `schemars` of the `schemacast` crate.
    #[arg(long, help_heading = SHAPING)]
    schemars: bool,

    /// Implement `kube::Resource` for each kind of a CustomResourceDefinition, for `kube::Api`
    ///
    /// `metadata` is then kube's `ObjectMeta`. It needs edition 2, and the code needs `kube` among
    /// its crate's dependencies.
    #[arg(long, help_heading = SHAPING)]
    kube: bool,

    /// Generate `Api`, with a method for each operation
    ///
    /// The code needs schemacast's feature `ureq`, `reqwest` or `client`.
    #[arg(long, help_heading = SHAPING)]
    client: bool,

    /// Rename a type, field or variant (repeatable)
    ///
    /// The selector is `Type`, `Type.field`, `Type.Variant` or `[FILE]#/pointer`, as in
    /// `--rename Database.health=is_up`. A selector that matches nothing is an error.
    #[arg(long, value_name = "SELECTOR=NAME", value_parser = pair, help_heading = SHAPING)]
    rename: Vec<(String, String)>,

    /// Use your own Rust type in place of a generated one (repeatable)
    ///
    /// The selector is a type's name, a definition's key, `[FILE]#/pointer`, `format:NAME`,
    /// `type:integer` or `type:number`, as in `--replace format:uuid=uuid::Uuid`.
    #[arg(long, value_name = "SELECTOR=TYPE", value_parser = pair, help_heading = SHAPING)]
    replace: Vec<(String, String)>,

    /// Add a derive macro to every type, or to one (repeatable)
    ///
    /// The selector is `Type` or `[FILE]#/pointer`, as in `--derive Level=clap::ValueEnum`.
    #[arg(long, value_name = "[SELECTOR=]PATH", value_parser = derive, help_heading = SHAPING)]
    derive: Vec<(Option<String>, String)>,

    /// Add an attribute to every type, or to one type or field (repeatable)
    ///
    /// The selector is `Type`, `Type.field` or `[FILE]#/pointer`, as in
    /// `--attribute 'Database=#[non_exhaustive]'`.
    #[arg(long, value_name = "[SELECTOR=]ATTRIBUTE", help_heading = SHAPING)]
    #[arg(value_parser = attribute)]
    attribute: Vec<(Option<String>, String)>,

    /// Let the `x-rust-type` keyword name types of this crate (repeatable)
    #[arg(long, value_name = "NAME[=RENAMED][@VERSION]", help_heading = SHAPING)]
    use_crate: Vec<String>,

    /// The path of the `schemacast` crate, if your project has renamed it
    #[arg(long, value_name = "PATH", help_heading = SHAPING)]
    crate_path: Option<String>,
}

impl GeneratorFlags {
    /// Sets the options that these flags choose.
    pub fn apply(&self, generator: Generator) -> Generator {
        let mut g = generator
            .formats(self.formats)
            .no_infer_types(self.no_infer_types)
            .tolerant(self.tolerant)
            .null_as_absent(self.null_as_absent)
            .keep_order(self.keep_order)
            .schemars(self.schemars)
            .kube(self.kube)
            .client(self.client)
            .no_builders(self.no_builders);
        g = self.edition.into_iter().fold(g, Generator::edition);
        g = self.dialect.into_iter().fold(g, Generator::dialect);
        g = self.root_name.iter().fold(g, Generator::root_name);
        g = self.lang.iter().fold(g, Generator::lang);
        g = self.only.iter().fold(g, Generator::only);
        g = self.use_crate.iter().fold(g, Generator::use_crate);
        g = self.crate_path.iter().fold(g, Generator::crate_path);
        g = self.map.iter().fold(g, |g, (uri, path)| g.map(uri, path));
        g = self.overlay.iter().fold(g, Generator::overlay);
        g = self.import.iter().fold(g, |g, (path, rust_path)| g.import(path, rust_path));
        g = self.rename.iter().fold(g, |g, (selector, name)| g.rename(selector, name));
        g = self.replace.iter().fold(g, |g, (selector, name)| g.replace(selector, name));
        g = self.derive.iter().fold(g, |g, (selector, path)| match selector {
            Some(selector) => g.derive_for(selector, path),
            None => g.derive(path),
        });
        self.attribute.iter().fold(g, |g, (selector, attribute)| match selector {
            Some(selector) => g.attribute_for(selector, attribute),
            None => g.attribute(attribute),
        })
    }
}

fn both_sides(halves: Option<(&str, &str)>) -> Result<(String, String), &'static str> {
    halves
        .filter(|(left, right)| !left.is_empty() && !right.is_empty())
        .map(|(left, right)| (left.to_owned(), right.to_owned()))
        .ok_or("expected two parts with `=` between them")
}

/// Splits at the last `=`, since a pointer may hold one.
fn pair(text: &str) -> Result<(String, String), &'static str> {
    both_sides(text.rsplit_once('='))
}

/// Splits at the first `=`, since a path may hold one, unless that is in the URI's query.
fn uri_and_path(text: &str) -> Result<(String, String), &'static str> {
    match text.split_once('=') {
        Some((uri, _)) if uri.contains('?') => pair(text),
        halves => both_sides(halves),
    }
}

fn derive(text: &str) -> Result<(Option<String>, String), &'static str> {
    if text.contains('=') {
        pair(text).map(|(selector, path)| (Some(selector), path))
    } else {
        Ok((None, text.to_owned()))
    }
}

fn attribute(text: &str) -> Result<(Option<String>, String), Infallible> {
    Ok(match text.split_once("=#[") {
        Some((selector, rest)) if !text.starts_with("#[") => {
            (Some(selector.to_owned()), format!("#[{rest}"))
        }
        _ => (None, text.to_owned()),
    })
}
