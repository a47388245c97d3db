//! The command line and its help.

use std::path::PathBuf;

use clap::Parser;

use crate::input::Input;

const OVERVIEW: &str = "\
Examples:
  schemacast init schemas/pet.json   start a project, whose types `cargo build` generates
  schemacast list                    show the names of the project's types
  schemacast check --strict          report its errors and warnings
  schemacast generate                write its modules that have an `output`

Generated code needs the `schemacast` crate: cargo add schemacast

Exit codes: 0 success, 1 bad input or a failed check, 2 bad usage.";

const INIT_EXAMPLES: &str = "\
Examples:
  schemacast init schemas/pet.json             the module `pet`
  schemacast init pet.json api.yaml schemas/   the modules `pet`, `api` and `schemas`";

const GENERATE_EXAMPLES: &str = "\
Examples:
  schemacast generate           write each module of the project that has an `output`
  schemacast generate --check   in CI: are those files up to date?

Without a project:
  schemacast generate --edition 2 pet.json                        print the code
  schemacast generate --edition 2 pet.json -o src/pet.rs          write it, then add `pub mod pet;`
  schemacast generate --edition 2 schemas/ -o src/types.rs        a module for each document
  schemacast generate --edition 2 'api.yaml#/components/schemas'  every schema of a table

Generated code needs the `schemacast` crate: cargo add schemacast";

const CHECK_EXAMPLES: &str = "\
Examples:
  schemacast check                           report the project's errors and warnings
  schemacast check --strict                  in CI: fail on warnings too
  schemacast check --json                    for an editor or a script
  schemacast check --edition 2 config.json   without a project";

const LIST_EXAMPLES: &str = "\
Examples:
  schemacast list                           what is each type of the project called?
  schemacast list | grep request            the requests of an API
  schemacast list --json                    for a script
  schemacast list --edition 2 config.json   without a project";

const PROJECT_SCHEMA_EXAMPLE: &str = "\
Example:
  schemacast project-schema > schemacast.schema.json

For editors that use Taplo, then make this the first line of schemacast.toml:
  #:schema ./schemacast.schema.json";

/// Exact, lossless Rust types from JSON Schema
///
/// A generated type reads every document that its schema allows and no other, and writes back the
/// same JSON value.
#[derive(Debug, Parser)]
#[command(name = "schemacast", version, after_help = OVERVIEW, max_term_width = 100)]
pub(crate) enum Command {
    /// Start a project: write `schemacast.toml` and `build.rs`
    ///
    /// They go beside the nearest `Cargo.toml`. Nothing is overwritten, and the lines that remain
    /// to be added are printed.
    #[command(after_help = INIT_EXAMPLES)]
    Init {
        /// JSON or YAML files or folders of them, each of which becomes a module
        ///
        /// A JSON Pointer after a file, as in `api.yaml#/components/schemas/Pet`, picks the root.
        #[arg(value_name = "SCHEMA", required = true)]
        schemas: Vec<PathBuf>,
    },

    /// Generate Rust types, for a project or from schemas
    #[command(after_help = GENERATE_EXAMPLES)]
    Generate {
        /// With a schema, write to this file instead of standard output
        ///
        /// The file is replaced in one step, and left alone if generating fails or the code is
        /// the same.
        #[arg(short, long, value_name = "FILE")]
        output: Option<PathBuf>,

        /// Write nothing, and fail if an output file is not up to date
        #[arg(long)]
        check: bool,

        #[command(flatten)]
        input: Input,
    },

    /// Report the errors and warnings of a project or of schemas, without writing code
    ///
    /// Besides what `generate` reports, this warns of examples that break their own schema,
    /// keywords that look like typos, alternations that escape their anchors, and breaches of a
    /// dialect's conventions.
    #[command(after_help = CHECK_EXAMPLES)]
    Check {
        /// Fail on warnings too
        #[arg(long)]
        strict: bool,

        /// Print the findings to standard output as a JSON array
        ///
        /// Each has `severity`, `message`, `help`, `file`, `line`, `column` and `pointer`, and in
        /// a project `module`. What does not apply is null.
        #[arg(long)]
        json: bool,

        #[command(flatten)]
        input: Input,
    },

    /// List the types and requests that would be generated
    ///
    /// Each line has a kind, a Rust path and the place in the schema, after the module if it is a
    /// project's. The path and the place are selectors for `rename`, `replace` and the like.
    #[command(after_help = LIST_EXAMPLES)]
    List {
        /// Print a JSON array, which also has each item's file, fields, variants and arguments
        #[arg(long)]
        json: bool,

        #[command(flatten)]
        input: Input,
    },

    /// Print the JSON Schema of `schemacast.toml`, with which editors complete it
    #[command(after_help = PROJECT_SCHEMA_EXAMPLE)]
    ProjectSchema,

    /// Print a completion script for a shell
    #[command(after_help = "Example, for ~/.bashrc:\n  source <(schemacast completions bash)")]
    Completions {
        /// The shell that will read the script
        shell: clap_complete::Shell,
    },
}

impl Command {
    pub(crate) fn input(&self) -> Option<&Input> {
        match self {
            Self::Generate { input, .. } | Self::Check { input, .. } | Self::List { input, .. } => {
                Some(input)
            }
            Self::Init { .. } | Self::ProjectSchema | Self::Completions { .. } => None,
        }
    }
}
