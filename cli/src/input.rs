//! What a command works on: the schemas that it is given, or else a project.

use std::fmt::Display;
use std::path::PathBuf;

use clap::error::ErrorKind;
use clap::parser::ValueSource;
use clap::{ArgMatches, Args, CommandFactory};
use schemacast_cli::GeneratorFlags;
use schemacast_codegen::{Generator, Project};

use crate::args::Command;

#[derive(Debug, Args)]
pub(crate) struct Input {
    /// JSON or YAML files, folders of them, or `-` for standard input [default: the project's]
    ///
    /// A JSON Pointer after a file, as in `api.yaml#/components/schemas/Pet`, picks the root. With a
    /// schema, no project file is read, and the options are flags.
    #[arg(value_name = "SCHEMA", conflicts_with = "project")]
    schemas: Vec<PathBuf>,

    #[command(flatten)]
    project: ProjectFlag,

    #[command(flatten)]
    flags: GeneratorFlags,
}

#[derive(Debug, Args)]
pub(crate) struct ProjectFlag {
    /// The project file [default: the nearest `schemacast.toml` in this folder or above it]
    #[arg(long, value_name = "FILE")]
    project: Option<PathBuf>,
}

pub(crate) enum Source {
    Schemas(Box<Generator>),
    /// The path of a project file.
    Project(PathBuf),
}

impl Input {
    /// Exits if there is nothing to work on, or if a flag would have no effect.
    pub(crate) fn source(&self, usage: &Usage<'_>) -> Source {
        if !self.schemas.is_empty() {
            let generator = self.schemas.iter().fold(Generator::new(), Generator::schema);
            return Source::Schemas(Box::new(self.flags.apply(generator)));
        }
        let Some(file) = self.project.file() else {
            usage.exit(format_args!(
                "no <SCHEMA> was given, and there is no `{}` in this folder or above it\n  \
                 = help: name a schema, or start a project with `schemacast init SCHEMA`",
                Project::FILE_NAME,
            ));
        };
        if let Some(key) = usage.first_option() {
            usage.exit(format_args!(
                "`--{}` needs a <SCHEMA>, since a project takes its options from its file\n  \
                 = help: set the key `{key}` in {file:?}, or name a schema",
                key.replace('_', "-"),
            ));
        }
        Source::Project(file)
    }

    /// Whether these are schemas for which the user has chosen no edition.
    pub(crate) fn lacks_edition(&self) -> bool {
        !self.schemas.is_empty() && !self.flags.apply(Generator::new()).has_edition()
    }
}

impl ProjectFlag {
    /// The file that was named, or that is in the folder that was named, or else the nearest one.
    pub(crate) fn file(&self) -> Option<PathBuf> {
        match &self.project {
            Some(folder) if folder.is_dir() => Some(folder.join(Project::FILE_NAME)),
            Some(file) => Some(file.clone()),
            None => Project::nearest("."),
        }
    }
}

/// The command line, for the mistakes in it that clap cannot find alone.
pub(crate) struct Usage<'m>(pub(crate) &'m ArgMatches);

impl Usage<'_> {
    /// Ends the program as clap does, with the subcommand's usage and the exit code 2.
    pub(crate) fn exit(&self, message: impl Display) -> ! {
        let mut command = Command::command();
        command.build();
        let subcommand = self.0.subcommand_name().and_then(|name| command.find_subcommand(name));
        subcommand.unwrap_or(&command).clone().error(ErrorKind::ArgumentConflict, message).exit()
    }

    /// The name of a generator's option that was given as a flag.
    fn first_option(&self) -> Option<String> {
        let (_, given) = self.0.subcommand()?;
        let flags = GeneratorFlags::augment_args(clap::Command::default());
        let mut names = flags.get_arguments().map(|flag| flag.get_id().to_string());
        names.find(|name| given.value_source(name) == Some(ValueSource::CommandLine))
    }
}
