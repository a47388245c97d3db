//! Running the generator on a case.

use std::collections::BTreeSet;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;
use std::{fs, thread};

use anyhow::Result;
use schemacast_codegen::{Generator, Output};
use serde_json::Value;

use super::Settings;
use super::cases::Case;
use super::constructors::rebuilders;
use crate::command::Schemacast;
use crate::support::write_if_changed;

/// The stack of a main thread on Linux, where a build script would run the generator.
const STACK_SIZE: usize = 8 << 20;

const TIME_LIMIT: Duration = Duration::from_secs(60);

/// The code comes from the command, as a user's does. The library runs first, for its statistics.
pub(super) fn generate(case: &mut Case, command: &Schemacast, settings: &Settings) -> Result<()> {
    let mut words = case.flags.words.clone();
    let schema = case.group.schema.get();
    let outcome = &mut case.outcome;
    let mut generator = case.inputs.iter().fold(Generator::new(), Generator::schema);
    if let Some(file) = &case.schema_file {
        write_if_changed(file, schema)?;
        generator = generator.root_name("Root");
        words.retain(|word| !word.starts_with("--root-name="));
        words.push("--root-name=Root".to_owned());
    }
    declared_names(&serde_json::from_str(schema).unwrap_or_default(), &mut outcome.untyped);
    outcome.declared = outcome.untyped.len();

    let name = format!("{} {:?}", case.name, case.group.description);
    let generated = guarded(&name, case.flags.parsed.apply(generator)).and_then(|output| {
        let code = command.generate(&case.inputs, &words).map_err(|it| format!("{it:#}"))?;
        if settings.constructors {
            outcome.rebuilders = rebuilders(&code, !case.flags.is_first_edition())
                .map_err(|it| format!("{it:#}"))?;
        }
        Ok((output, code))
    });
    let failure = match generated {
        Ok((output, code)) if output.root_name().is_some() || case.group.tests.is_empty() => {
            let statistics = output.statistics();
            outcome.generated = true;
            outcome.root = output.root_name().map(str::to_owned);
            outcome.untyped.retain(|name| !statistics.field_names.contains(name));
            outcome.names = statistics.names;
            outcome.numbered.clone_from(&statistics.numbered);
            outcome.longest_name = statistics.longest_name;
            return write_if_changed(&case.code_file, &code);
        }
        Ok(_) => "the generator gave no root type".to_owned(),
        Err(failure) => failure,
    };
    outcome.build_failures.push(failure);
    if case.code_file.exists() {
        fs::remove_file(&case.code_file)?;
    }
    Ok(())
}

/// Generates on a thread of its own, so that a panic or a hang costs no other schema. The thread's
/// name says which schema overflowed the stack.
fn guarded(name: &str, generator: Generator) -> Result<Output, String> {
    let (sender, receiver) = mpsc::channel();
    let thread = thread::Builder::new().name(name.to_owned()).stack_size(STACK_SIZE);
    let thread = thread.spawn(move || sender.send(generator.generate()).is_ok());
    let thread = thread.map_err(|error| format!("cannot start a thread: {error}"))?;
    match receiver.recv_timeout(TIME_LIMIT) {
        Ok(generated) => generated.map_err(|error| error.to_string().replace("\n\n", "\n")),
        Err(RecvTimeoutError::Timeout) => Err(format!("the generator ran for over {TIME_LIMIT:?}")),
        Err(RecvTimeoutError::Disconnected) => {
            let panic = thread.join().expect_err("only a panic keeps the thread from sending");
            let text = panic.downcast_ref::<String>().map(String::as_str);
            let text = text.or_else(|| panic.downcast_ref::<&str>().copied());
            Err(format!("the generator panicked: {}", text.unwrap_or("no message")))
        }
    }
}

/// Collects the names under every `properties` keyword.
fn declared_names(schema: &Value, names: &mut BTreeSet<String>) {
    for item in schema.as_array().into_iter().flatten() {
        declared_names(item, names);
    }
    for (keyword, value) in schema.as_object().into_iter().flatten() {
        match keyword.as_str() {
            "const" | "default" | "enum" | "example" | "examples" => {}
            "$defs" | "definitions" | "dependencies" | "dependentSchemas" | "patternProperties"
            | "properties" => {
                for (name, member) in value.as_object().into_iter().flatten() {
                    if keyword == "properties" {
                        names.insert(name.clone());
                    }
                    declared_names(member, names);
                }
            }
            _ => declared_names(value, names),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_keyword_declares_names() {
        let schema = serde_json::json!({
            "properties": { "properties": { "type": "object" }, "enum": { "properties": { "a": {} } } },
            "anyOf": [{ "items": { "properties": { "b": true } } }],
            "definitions": { "properties": { "title": "not a name" } },
            "default": { "properties": { "data": 1 } },
        });
        let mut names = BTreeSet::new();
        declared_names(&schema, &mut names);
        assert_eq!(Vec::from_iter(names), ["a", "b", "enum", "properties"]);
    }
}
