//! The command line and its help.

use std::path::PathBuf;

use clap::{Args, Parser};
use schemacast_cli::GeneratorFlags;
use schemacast_codegen::Generator;

const OVERVIEW: &str = "\
Examples:
  schemacast generate config.json --edition 2 -o src/config.rs   write the types as a module
  schemacast list config.json --edition 2                        show their names
  schemacast check schemas/ --edition 2 --strict                 report errors and warnings

Generated code needs the `schemacast` crate: cargo add schemacast

Exit codes: 0 success, 1 bad input or a failed check, 2 bad usage.";

const GENERATE_EXAMPLES: &str = "\
Examples:
  schemacast generate --edition 2 pet.json                        print the code
  schemacast generate --edition 2 pet.json -o src/pet.rs          write it, then add `pub mod pet;`
  schemacast generate --edition 2 pet.json -o src/pet.rs --check  in CI: is that file up to date?
  schemacast generate --edition 2 schemas/ -o src/types.rs        a module for each document
  schemacast generate --edition 2 'api.yaml#/components/schemas'  every schema of a table

Generated code needs the `schemacast` crate: cargo add schemacast";

const CHECK_EXAMPLES: &str = "\
Examples:
  schemacast check --edition 2 config.json          report errors and warnings
  schemacast check --edition 2 schemas/ --strict    in CI: fail on warnings too
  schemacast check --edition 2 config.json --json   for an editor or a script";

const LIST_EXAMPLES: &str = "\
Examples:
  schemacast list --edition 2 config.json               what is each type called?
  schemacast list --edition 2 schemas/ | grep request   the requests of an API
  schemacast list --edition 2 config.json --json        for a script";

/// Exact, lossless Rust types from JSON Schema
///
/// A generated type reads every document that its schema allows and no other, and writes back the
/// same JSON value.
#[derive(Debug, Parser)]
#[command(name = "schemacast", version, after_help = OVERVIEW, max_term_width = 100)]
pub(crate) enum Command {
    /// Generate Rust types from schemas
    #[command(after_help = GENERATE_EXAMPLES)]
    Generate {
        /// Write to this file instead of standard output
        ///
        /// The file is replaced in one step, and left alone if generating fails or the code is
        /// the same.
        #[arg(short, long, value_name = "FILE")]
        output: Option<PathBuf>,

        /// Write nothing, and fail if the output file is not up to date
        #[arg(long, requires = "output")]
        check: bool,

        #[command(flatten)]
        input: Input,
    },

    /// Report the errors and warnings of schemas, without writing code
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
        /// Each has `severity`, `message`, `help`, `file`, `line`, `column` and `pointer`. What
        /// does not apply is null.
        #[arg(long)]
        json: bool,

        #[command(flatten)]
        input: Input,
    },

    /// List the types and requests that would be generated
    ///
    /// Each line has a kind, a Rust path and the place in the schema. The path and the place are
    /// selectors for `--rename`, `--replace` and the like.
    #[command(after_help = LIST_EXAMPLES)]
    List {
        /// Print a JSON array, which also has each item's file, fields, variants and arguments
        #[arg(long)]
        json: bool,

        #[command(flatten)]
        input: Input,
    },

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
            Self::Completions { .. } => None,
        }
    }
}

#[derive(Debug, Args)]
pub(crate) struct Input {
    /// JSON or YAML files, folders of them, or `-` for standard input
    ///
    /// A JSON Pointer after a file, as in `api.yaml#/components/schemas/Pet`, picks the root.
    #[arg(value_name = "SCHEMA", required = true)]
    schemas: Vec<PathBuf>,

    #[command(flatten)]
    flags: GeneratorFlags,
}

impl Input {
    pub(crate) fn generator(&self) -> Generator {
        self.flags.apply(self.schemas.iter().fold(Generator::new(), Generator::schema))
    }
}
