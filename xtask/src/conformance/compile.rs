//! Compiling generated code, many schemas to a program.

use std::collections::BTreeMap;
use std::path::Path;

use anyhow::{Result, ensure};

use super::Set;
use super::cargo::{Message, Package};
use super::cases::Case;
use crate::support::write_if_changed;

/// The most schema text in one program, in bytes. Schemas are weighed rather than their code, so
/// that a change to the generator moves none to another batch, and unchanged batches stay built.
const BATCH_WEIGHT: usize = 150_000;

/// What even the smallest schema costs to compile, as bytes of schema text.
const BASE_WEIGHT: usize = 1_000;

/// Schemas that are compiled together.
struct Batch {
    name: String,
    /// Indices of cases.
    members: Vec<usize>,
}

/// Gives each generated case a program, or a failure.
pub(super) fn compile(set: &Set, cases: &mut [Case]) -> Result<()> {
    let package = Package::create(set, "run", "2024")?;
    let mut batches = batches(set, cases);
    for round in 0.. {
        batches.retain(|batch| !batch.members.is_empty());
        if batches.is_empty() {
            break;
        }
        // Each round has its own targets, so that the next run finds the last of them still built.
        let targets: Vec<_> = batches.iter().map(|b| format!("{}-{round}", b.name)).collect();
        let mut args = vec!["--keep-going"];
        for (batch, target) in batches.iter().zip(&targets) {
            write_if_changed(&package.folder.join(source_path(target)), &batch.source(cases))?;
            args.extend(["--bin", target]);
        }
        let mut build = package.cargo("build", &args)?;
        for (batch, target) in batches.iter_mut().zip(&targets) {
            let messages = build.messages.remove(target).unwrap_or_default();
            let program = build.programs.get(target);
            let explained = program.is_some() || messages.iter().any(Message::is_error);
            ensure!(explained, "cargo failed:\n{}", build.stderr);
            batch.settle(cases, target, &messages, program.map(|path| path.as_path()));
        }
    }
    Ok(())
}

fn source_path(target: &str) -> String {
    format!("src/bin/{target}.rs")
}

/// Splits the cases into an even number of batches of like weight, which keeps two cores busy.
fn batches(set: &Set, cases: &[Case]) -> Vec<Batch> {
    let weight = |case: &Case| BASE_WEIGHT + case.group.schema.get().len();
    let total: usize = cases.iter().map(weight).sum();
    let count = total.div_ceil(BATCH_WEIGHT).next_multiple_of(2);
    let kind = if set.settings.filter.is_some() { "filtered" } else { "batch" };
    let mut batches: Vec<_> = (0..count)
        .map(|n| Batch { name: format!("{kind}{n}-{}", set.name), members: Vec::new() })
        .collect();
    let mut before = 0;
    for (index, case) in cases.iter().enumerate() {
        if case.outcome.generated {
            batches[(before + weight(case) / 2) * count / total].members.push(index);
        }
        before += weight(case);
    }
    batches
}

impl Batch {
    /// The program's source, in which line `n + 1` belongs to member `n`.
    fn source(&self, cases: &[Case]) -> String {
        let mut source = String::new();
        for (n, &index) in self.members.iter().enumerate() {
            let Case { code_file, outcome, .. } = &cases[index];
            let root = outcome.root.as_ref().map_or("()".into(), |root| format!("s{n}::{root}"));
            let rebuilders = &outcome.rebuilders;
            let schema = match cases[index].flags.has("--schemars") && outcome.root.is_some() {
                true => format!("Some(|| schemars::schema_for!({root}).to_value())"),
                false => "None".to_owned(),
            };
            source += &format!(
                "#[path = {code_file:?}] pub mod s{n}; \
                 const S{n}: conformance_driver::Subject = conformance_driver::subject!({root}); \
                 const J{n}: conformance_driver::Reporter = {schema}; \
                 #[allow(warnings)] const R{n}: &[conformance_driver::Rebuilder] = \
                 {{ use s{n} as subject; &[{rebuilders}] }};\n"
            );
        }
        let subjects: Vec<_> =
            (0..self.members.len()).map(|n| format!("(S{n}, R{n}, J{n})")).collect();
        source + &format!("fn main() {{ conformance_driver::run(&[{}]) }}\n", subjects.join(", "))
    }

    /// Records what the compiler said, and keeps the members that need another round.
    fn settle(&mut self, cases: &mut [Case], target: &str, said: &[Message], built: Option<&Path>) {
        // A failed build's warnings come again in the round that succeeds.
        let relevant = || said.iter().filter(|message| built.is_some() || message.is_error());
        let source = source_path(target);
        let mut first = BTreeMap::new();
        for message in relevant() {
            let culprit = message.places().find_map(|(file, line)| {
                if file.ends_with(&source) {
                    return self.members.get(line - 1);
                }
                self.members.iter().find(|&&index| cases[index].code_file == file)
            });
            if let Some(&index) = culprit {
                first.entry(index).or_insert(message);
            }
        }
        // What names no schema, such as a crash of the compiler, counts against all of them.
        if let Some(message) = relevant().next().filter(|_| first.is_empty()) {
            first.extend(self.members.iter().map(|&index| (index, message)));
        }
        for (&index, message) in &first {
            cases[index].outcome.build_failures.push(message.rendered.clone());
        }
        match built {
            Some(program) => {
                for (position, index) in self.members.drain(..).enumerate() {
                    cases[index].outcome.program = Some((program.to_owned(), position));
                }
            }
            None => self.members.retain(|index| !first.contains_key(index)),
        }
    }
}
