//! The code that releases generated, which is checked in and never changes.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::compatibility::releases::RELEASES;
use crate::support::{output_of, workspace};

/// Each file of `tests/compatibility/generated/`, and what `git hash-object` prints for it.
const FROZEN: &[(&str, &str)] = &[
    ("0.1.0.rs", "be8d49ccd815323e102adda088a1f58b192e7d81"),
    ("0.1.1.rs", "a8f92804143cb187e5454ccab454eddbee5a8382"),
    ("0.1.1-kube.rs", "69a1bda373f3e1a01e82b8bb0e12a286ddfd676f"),
    ("0.1.1-options.rs", "5533e2b67d5a0eda34d50bfa048b32e8acae4089"),
];

fn programs() -> PathBuf {
    workspace().join("tests/compatibility")
}

fn hash(file: &Path) -> String {
    let printed = output_of(Command::new("git").args(["hash-object", "--no-filters"]).arg(file));
    printed.unwrap().trim().to_owned()
}

#[test]
fn each_file_has_the_bytes_that_its_release_wrote() {
    let mut found = BTreeMap::new();
    for entry in fs::read_dir(programs().join("generated")).unwrap() {
        let entry = entry.unwrap();
        found.insert(entry.file_name().into_string().unwrap(), hash(&entry.path()));
    }
    let recorded = FROZEN.iter().map(|&(name, hash)| (name.to_owned(), hash.to_owned()));
    let advice = "restore a file that has changed, and list those of a new release in `FROZEN`";
    assert_eq!(found, recorded.collect(), "{advice}");
}

#[cfg(unix)]
#[test]
fn the_script_writes_only_for_a_new_version() {
    // `echo` stands in for the command, so nothing is written even if the script goes ahead.
    let generate = |version: &str| {
        Command::new(programs().join("generate")).args([version, "echo"]).output().unwrap()
    };
    let released = RELEASES.iter().map(|release| release.version);
    for version in released.chain(["", "../generated/0.1.0"]) {
        let output = generate(version);
        assert!(!output.status.success() && output.stdout.is_empty(), "{version}: {output:?}");
    }
    let commands = String::from_utf8(generate("99.0.0").stdout).unwrap();
    assert!(commands.contains("-o generated/99.0.0.rs"), "{commands}");
}
