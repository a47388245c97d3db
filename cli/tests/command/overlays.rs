//! `--overlay`.

use crate::{Folder, PET, finish};

const FIXES: &str = "\
overlay: 1.0.0
info: { title: Fixes, version: 1.0.0 }
extends: https://example.com/schemas/latest
actions:
  - target: $
    update: { title: Cat }
";

fn with_fixes(text: &str) -> Folder {
    let folder = Folder::new();
    folder.write("fixes.yaml", text);
    folder
}

#[test]
fn an_overlay_changes_a_file_or_standard_input() {
    let folder = with_fixes(FIXES);
    let from_file = folder.run("list pet.json --overlay fixes.yaml").quiet();
    assert_eq!(Vec::from_iter(from_file.split_whitespace()), ["struct", "Cat", "#"]);
    assert_eq!(finish(&mut folder.command("list - --overlay fixes.yaml"), PET).quiet(), from_file);
    assert_eq!(folder.read("pet.json"), PET);
}

#[test]
fn the_output_does_not_replace_an_overlay() {
    let folder = with_fixes(FIXES);
    folder.run("generate pet.json --overlay fixes.yaml -o fixes.yaml").says(1, &["fixes.yaml"]);
    assert_eq!(folder.read("fixes.yaml"), FIXES);
}

#[test]
fn a_target_that_matches_nothing_fails_a_strict_check() {
    let folder = with_fixes(&FIXES.replace("target: $", "target: $.definitions"));
    let words = ["the target `$.definitions` matches nothing", "--> fixes.yaml:5:13"];
    folder.run("check pet.json --overlay fixes.yaml").says(0, &words);
    folder.run("check pet.json --overlay fixes.yaml --strict").says(1, &words);
}
