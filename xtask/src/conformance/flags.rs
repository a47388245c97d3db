//! The generator's flags, for the library and for the command.

use clap::parser::ValueSource;
use clap::{ArgMatches, Args, Command, FromArgMatches};
use schemacast_cli::GeneratorFlags;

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
}
