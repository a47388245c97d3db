//! The entry point that all ways in go through.

mod lock;
pub(crate) mod project;

use std::path::PathBuf;

use crate::dialects::Dialect;
use crate::load::Text;
use crate::options::user_code::UserCode;
use crate::options::{Formats, Options};
use crate::output::plan::Plan;
use crate::project::Places;
use crate::{Diagnostic, Error, Output};

/// Chooses schemas and options, then generates Rust from them.
///
/// ```no_run
/// // build.rs
/// fn main() -> Result<(), schemacast_codegen::Error> {
///     schemacast_codegen::Generator::new().edition(2).schema("schemas/health.json").build("health")
/// }
/// ```
///
/// Relative paths start at the working directory, which in a build script is the package's folder.
/// Options are checked when generating: a selector that matches nothing is an error. A selector's
/// `#/pointer` may follow a file's name, as in `pet.json#/definitions/tag`.
#[derive(Clone, Debug, Default)]
#[must_use = "nothing is generated until `build` or `generate` is called"]
pub struct Generator {
    options: Options,
    dialect: Option<Dialect>,
    /// Set if the options are from a project file.
    places: Option<Places>,
}

impl Generator {
    /// A generator with no schema and the default options.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a JSON or YAML file, or a folder of them.
    ///
    /// A JSON Pointer after the file, as in `api.yaml#/components/schemas/Pet`, picks the root.
    pub fn schema(mut self, path: impl Into<PathBuf>) -> Self {
        self.options.schemas.push(path.into());
        self
    }

    /// Adds a schema from memory, as if `text` were in a file at the path `name`.
    ///
    /// The name appears in diagnostics, chooses between JSON and YAML, and may be followed by `#`
    /// and a JSON Pointer that picks the root. Sources and files refer to each other by relative
    /// path or by `$id`. A source hides a file of its name, and is not among the files read.
    ///
    /// ```
    /// let output = schemacast_codegen::Generator::new()
    ///     .source("pet.json", r#"{"properties": {"tag": {"$ref": "tag.yaml"}}}"#)
    ///     .source("tag.yaml", "enum: [cat, dog]")
    ///     .generate()?;
    /// assert!(output.code().contains("pub enum Tag"));
    /// # Ok::<(), schemacast_codegen::Error>(())
    /// ```
    pub fn source(mut self, name: impl Into<String>, text: impl Into<String>) -> Self {
        let name = name.into();
        let path = name.split_once('#').map_or(&*name, |(path, _)| path);
        self.options.texts.push(Text { path: path.into(), contents: text.into().into() });
        self.schema(name)
    }

    /// Chooses the names and shapes of the generated types. New code should use edition 2.
    ///
    /// The default is edition 1, whose types never change.
    pub fn edition(mut self, edition: u32) -> Self {
        self.options.edition_number = Some(edition);
        self
    }

    /// Names the root type. By default it takes the schema's title, else the file's stem.
    pub fn root_name(mut self, name: impl Into<String>) -> Self {
        self.options.root_name = Some(name.into());
        self
    }

    /// Sets the dialect of documents that have no `$schema`.
    pub fn dialect(mut self, dialect: Dialect) -> Self {
        self.dialect = Some(dialect);
        self
    }

    /// Serves a URI from a file, or all URIs under a prefix from a folder.
    pub fn map(mut self, uri: impl Into<String>, path: impl Into<PathBuf>) -> Self {
        self.options.maps.push((uri.into(), path.into()));
        self
    }

    /// Changes the schemas by an OpenAPI Overlay before they are read. Overlays apply in order.
    ///
    /// It needs the feature `overlay`.
    pub fn overlay(mut self, path: impl Into<PathBuf>) -> Self {
        self.options.overlays.push(path.into());
        self
    }

    /// Uses the types at `rust_path` for the schemas in a file or folder, and does not make them again.
    pub fn import(mut self, path: impl Into<PathBuf>, rust_path: impl Into<String>) -> Self {
        self.options.imports.push((path.into(), rust_path.into()));
        self
    }

    /// Chooses which `format`s are checked and get a type of their own.
    pub fn formats(mut self, formats: Formats) -> Self {
        self.options.formats = formats;
        self
    }

    /// Keeps to the letter of the specification: `properties` or `items` without a `type` no
    /// longer implies an object or an array.
    pub fn no_infer_types(mut self, on: bool) -> Self {
        self.options.no_infer_types = on;
        self
    }

    /// Makes reading and writing check only types and required properties. Constructors and
    /// `validate()` still check everything.
    ///
    /// In edition 1, this only keeps unknown properties and enum strings.
    pub fn tolerant(mut self, on: bool) -> Self {
        self.options.tolerant = on;
        self
    }

    /// Reads `null` as absent in an optional property that does not allow it, and a missing property as
    /// `null` if it is required and allows that. Such a document is not written back as it was read.
    pub fn null_as_absent(mut self, on: bool) -> Self {
        self.options.null_as_absent = on;
        self
    }

    /// Makes maps keep their keys in the order read. The code needs schemacast's feature `indexmap`.
    pub fn keep_order(mut self, on: bool) -> Self {
        self.options.keep_order = on;
        self
    }

    /// Chooses the language of doc comments where a description has several.
    pub fn lang(mut self, code: impl Into<String>) -> Self {
        self.options.lang = Some(code.into());
        self
    }

    /// Leaves the builders out.
    pub fn no_builders(mut self, on: bool) -> Self {
        self.options.no_builders = on;
        self
    }

    /// Generates only what `selector` picks, and what that needs. Each call adds to the selection.
    ///
    /// The selector is a tag or module, an operation (its id, its name, or `GET /pets/{id}`), or a
    /// definition (its key, its name, or `#/pointer`).
    pub fn only(mut self, selector: impl Into<String>) -> Self {
        self.options.only.push(selector.into());
        self
    }

    /// Implements `schemars::JsonSchema` for every type, with a schema that gives its verdicts.
    ///
    /// The code needs the feature `schemars` of the `schemacast` crate.
    pub fn schemars(mut self, on: bool) -> Self {
        self.options.schemars = on;
        self
    }

    /// Implements `kube::Resource` for each kind of a CustomResourceDefinition, whose `metadata` is
    /// then kube's `ObjectMeta`.
    ///
    /// It needs edition 2, and the code needs `kube` among its crate's dependencies.
    pub fn kube(mut self, on: bool) -> Self {
        self.options.kube = on;
        self
    }

    /// Generates `Api`, with a method for each operation. The code needs one of schemacast's features
    /// `ureq`, `reqwest` and `client`.
    pub fn client(mut self, on: bool) -> Self {
        self.options.client = on;
        self
    }

    /// Renames what `selector` picks: `Type`, `Type.field`, `Type.Variant` or `#/pointer`.
    pub fn rename(mut self, selector: impl Into<String>, name: impl Into<String>) -> Self {
        self.options.renames.push((selector.into(), name.into()));
        self
    }

    /// Uses your own Rust type for what `selector` picks: a type's name, a definition's key,
    /// `#/pointer`, `format:NAME`, `type:integer` or `type:number`.
    pub fn replace(mut self, selector: impl Into<String>, rust_type: impl Into<String>) -> Self {
        self.options.replacements.push((selector.into(), rust_type.into()));
        self
    }

    /// Adds the derive macro at `path` to every type.
    pub fn derive(mut self, path: impl Into<String>) -> Self {
        self.options.derives.push((None, path.into()));
        self
    }

    /// Adds the derive macro at `path` to the type that `selector` picks: `Type` or `#/pointer`.
    pub fn derive_for(mut self, selector: impl Into<String>, path: impl Into<String>) -> Self {
        self.options.derives.push((Some(selector.into()), path.into()));
        self
    }

    /// Adds an attribute, written with its `#[` and `]`, to every type.
    pub fn attribute(mut self, attribute: impl Into<String>) -> Self {
        self.options.attributes.push((None, attribute.into()));
        self
    }

    /// Adds an attribute to what `selector` picks: `Type`, `Type.field` or `#/pointer`.
    pub fn attribute_for(
        mut self,
        selector: impl Into<String>,
        attribute: impl Into<String>,
    ) -> Self {
        self.options.attributes.push((Some(selector.into()), attribute.into()));
        self
    }

    /// Lets the `x-rust-type` keyword name types of a crate: `NAME`, or `NAME=RENAMED` if your
    /// project has renamed it, either with an optional `@VERSION`.
    pub fn use_crate(mut self, name: impl Into<String>) -> Self {
        self.options.crates.push(name.into());
        self
    }

    /// Sets the path by which generated code reaches the `schemacast` crate.
    ///
    /// [`build`](Self::build) finds a dependency that `Cargo.toml` renames without this.
    pub fn crate_path(mut self, path: impl Into<String>) -> Self {
        self.options.crate_path = Some(path.into());
        self
    }

    /// Generates the code in memory. Nothing is written or printed.
    ///
    /// # Errors
    ///
    /// If a schema cannot be read or is invalid, or an option is wrong. All problems come together.
    pub fn generate(&self) -> Result<Output, Error> {
        self.plan(|plan| plan.into_output())?
    }

    /// As [`generate`](Self::generate), but `finish` decides where the code goes. It is for the
    /// command, which is released in step with this crate.
    #[doc(hidden)]
    pub fn plan<T>(&self, finish: impl FnOnce(Plan<'_>) -> T) -> Result<T, Error> {
        self.plan_with(UserCode::default(), finish)
    }

    /// As [`plan`](Self::plan), with options that are parsed already and keep their spans. It is for
    /// the derive macro.
    #[doc(hidden)]
    pub fn plan_with<T>(
        &self,
        code: UserCode,
        finish: impl FnOnce(Plan<'_>) -> T,
    ) -> Result<T, Error> {
        self.run(code, |plan, _| finish(plan)).result
    }

    /// All errors and warnings, and advice that [`generate`](Self::generate) leaves out, such as
    /// that an example breaks its own schema.
    #[must_use]
    pub fn check(&self) -> Vec<Diagnostic> {
        let warnings = self.clone().with_lints().plan(|plan| plan.warnings);
        warnings.unwrap_or_else(|error| error.diagnostics().to_vec())
    }

    fn with_lints(mut self) -> Self {
        self.options.lints = true;
        self
    }

    /// The input files as the overlays leave them. It is for the project's conformance checks.
    #[cfg(feature = "overlay")]
    #[doc(hidden)]
    pub fn overlaid(&self) -> Result<Vec<Option<serde_json::Value>>, Error> {
        crate::pipeline::overlaid::overlaid(&self.options)
    }

    /// Whether the user has chosen an edition, and so needs no hint.
    #[doc(hidden)]
    pub fn has_edition(&self) -> bool {
        self.options.edition_number.is_some()
    }

    pub(crate) fn has_crate_path(&self) -> bool {
        self.options.crate_path.is_some()
    }
}
