//! Holding generated code to clippy and rustdoc.

use anyhow::{Result, ensure};

use super::Set;
use super::cargo::Package;
use super::cases::Case;
use crate::support::write_if_changed;

/// Adds a failure to each compiled case that draws a warning or holds a doctest.
pub(super) fn lint(set: &Set, cases: &mut [Case]) -> Result<()> {
    let compiled = cases.iter().enumerate().filter(|(_, case)| case.outcome.program.is_some());
    let source: String = compiled
        .map(|(n, case)| format!("#[path = {:?}]\npub mod s{n};\n", case.code_file))
        .collect();
    for edition in &set.settings.rust_editions {
        let package = Package::create(set, "lint", edition)?;
        write_if_changed(&package.folder.join("src/lib.rs"), &source)?;
        // Warnings are collected rather than denied, so that one does not hide the others.
        let commands: [(_, &[_]); 3] =
            [("clippy", &[]), ("doc", &["--no-deps"]), ("test", &["--doc", "--", "--list"])];
        for (command, args) in commands {
            let build = package.cargo(command, args)?;
            let messages: Vec<_> = build.messages.values().flatten().collect();
            let doctests: Vec<_> = build.printed.iter().filter(|l| l.ends_with(": test")).collect();
            let mut blamed = false;
            for case in cases.iter_mut() {
                let file = case.code_file.to_string_lossy();
                let message = messages.iter().find(|m| m.places().any(|p| p.0 == case.code_file));
                let doctest = doctests.iter().find(|line| line.contains(&*file));
                let found = message.map(|message| message.rendered.clone());
                let found = found.or_else(|| doctest.map(|line| format!("a doctest: {line}")));
                blamed |= found.is_some();
                if let Some(found) = found.filter(|_| case.outcome.build_failures.is_empty()) {
                    let failure = format!("cargo {command}, Rust {edition}: {found}");
                    case.outcome.build_failures.push(failure);
                }
            }
            let clean = build.succeeded && messages.is_empty() && doctests.is_empty();
            let said: String = messages.iter().map(|message| message.rendered.as_str()).collect();
            ensure!(
                clean || blamed,
                "cargo {command} failed:\n{said}{doctests:?}\n{}",
                build.stderr
            );
        }
    }
    Ok(())
}
