//! The generator's flags, for the library and for the command.

use clap::parser::ValueSource;
use clap::{ArgMatches, Args, Command, FromArgMatches};
use schemacast_cli::GeneratorFlags;

use super::Settings;

/// The generator's flags, both parsed and as words.
#[derive(Clone)]
pub(super) struct Flags {
    pub(super) parsed: GeneratorFlags,
    /// Each flag that was given, as `--name` or `--name=value`.
    pub(super) words: Vec<String>,
}

impl Flags {
    pub(super) fn has(&self, flag: &str) -> bool {
        self.words.iter().any(|word| word == flag)
    }

    /// The edition of the generated code, as it was written.
    fn edition(&self) -> Option<&str> {
        self.values("--edition").last()
    }

    pub(super) fn is_first_edition(&self) -> bool {
        self.edition().is_none_or(|it| it == "1")
    }

    /// Whether reading lets through invalid documents that `validate` then refuses.
    pub(super) fn is_lenient(&self) -> bool {
        self.has("--tolerant") && !self.is_first_edition()
    }

    /// The flags of a schema that has its `own`. It keeps this edition unless it names one.
    pub(super) fn replaced_by(&self, own: &str) -> anyhow::Result<Self> {
        let flags = Settings::from_flags(own)?.generator;
        match (flags.edition(), self.edition()) {
            (None, Some(edition)) => self.replaced_by(&format!("{own} --edition {edition}")),
            _ => Ok(flags),
        }
    }

    pub(super) fn values<'a>(&'a self, flag: &'a str) -> impl Iterator<Item = &'a str> {
        self.words.iter().filter_map(move |word| word.strip_prefix(flag)?.strip_prefix('='))
    }
}

impl FromArgMatches for Flags {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let mut words = Vec::new();
        for flag in Self::augment_args(Command::new("flags")).get_arguments() {
            let (id, name) = (flag.get_id().as_str(), flag.get_long().unwrap_or_default());
            if matches.value_source(id) != Some(ValueSource::CommandLine) {
                continue;
            }
            if flag.get_action().takes_values() {
                let values = matches.get_raw(id).into_iter().flatten();
                words.extend(values.map(|value| format!("--{name}={}", value.display())));
            } else {
                words.push(format!("--{name}"));
            }
        }
        Ok(Self { parsed: GeneratorFlags::from_arg_matches(matches)?, words })
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|flags| *self = flags)
    }
}

impl Args for Flags {
    fn augment_args(command: Command) -> Command {
        GeneratorFlags::augment_args(command)
    }

    fn augment_args_for_update(command: Command) -> Command {
        GeneratorFlags::augment_args_for_update(command)
    }
}

#[cfg(test)]
mod tests {
    use crate::conformance::Settings;

    #[test]
    fn the_words_are_the_generator_flags_that_were_given() {
        let settings = Settings::from_flags("--lint --map a=b --tolerant --map c=d").unwrap();
        let mut words = settings.generator.words;
        words.sort();
        assert_eq!(words, ["--map=a=b", "--map=c=d", "--tolerant"]);
    }

    #[test]
    fn a_schema_with_its_own_flags_keeps_only_the_edition_of_its_set() {
        let set = Settings::from_flags("--edition 2 --no-builders").unwrap().generator;
        let mut words = set.replaced_by("--tolerant").unwrap().words;
        words.sort();
        assert_eq!(words, ["--edition=2", "--tolerant"]);
        assert_eq!(set.replaced_by("--edition 1").unwrap().words, ["--edition=1"]);
    }
}
