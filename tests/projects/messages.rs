//! How a schema's errors and warnings reach the user.

use crate::project::{Project, Way};

const BROKEN: &str = "properties:\n  name: { type: strng }\n  owner: { $ref: '#/nobody' }\n";
const PLACES: [&str; 3] = ["pet.yaml:2:17", "#/properties/name/type", "pet.yaml:3:18"];

/// Draws a warning, since it has no `$schema` and is not draft-04.
const UNDECLARED: &str = "const: cat";

#[test]
fn a_build_script_fails_with_every_problem() {
    let project = Project::new("broken", Way::BuildScript);
    project.write("pet.yaml", BROKEN);
    project.program("pet.yaml", "fn main() {}");
    let run = project.run();
    assert_eq!(run.printed, None);
    assert!(PLACES.iter().all(|place| run.stderr.contains(place)), "{}", run.stderr);
}

#[rustversion::attr(before(1.95), ignore = "Rust 1.88 also reports each use of the module")]
#[test]
fn a_derive_fails_with_one_error_at_its_path() {
    let project = Project::new("broken", Way::Derive);
    project.write("pet.yaml", BROKEN);
    project.program("pet.yaml", "fn main() { let _: Option<types::Pet> = None; }");
    let run = project.run();
    let [error] = &run.messages[..] else { panic!("{}", run.messages.concat()) };
    assert!(PLACES.iter().all(|place| error.contains(place)), "{error}");
    assert!(error.contains("main.rs:2:17"), "{error}");
}

#[test]
fn a_derive_points_at_the_selector_name_or_type_that_is_wrong() {
    let project = Project::new("options", Way::Derive);
    project.write("pet.yaml", "{ properties: { name: { type: string }, age: { type: integer } } }");
    for (options, expected) in [
        ("rename(Pat = Animal)", "main.rs:3:8"),
        ("rename(Pet = animal)", "main.rs:3:14"),
        ("derive_for(Pet = Eq, Nobody = Eq)", "main.rs:3:22"),
        ("replace(\"type:integer\" = crate::Missing)", "main.rs:3:33"),
        // The project lacks the feature.
        ("overlay(\"fixes.yaml\")", "main.rs:3:9"),
    ] {
        let marker = "#[derive(schemacast::Schema)]\n#[schema(path = \"pet.yaml\",";
        project
            .write("src/main.rs", &format!("{marker}\n{options})]\nstruct Types;\nfn main() {{}}"));
        let errors = project.run().messages.concat();
        assert!(errors.contains(expected), "{options}: {errors}");
    }
}

#[test]
fn keep_order_without_its_feature_is_one_error() {
    let project = Project::new("keep_order", Way::Derive);
    project.write("pet.yaml", "properties: { toys: { type: object, default: { ball: 1 } } }");
    let marker =
        "#[derive(schemacast::Schema)]\n#[schema(path = \"pet.yaml\", edition = 2, keep_order)]";
    project.write("src/main.rs", &format!("{marker}\npub struct Types;\nfn main() {{}}"));
    let run = project.run();
    let [error] = &run.messages[..] else { panic!("{}", run.messages.concat()) };
    assert!(error.contains("needs schemacast's feature `indexmap`"), "{error}");
}

#[test]
fn a_wrong_argument_is_named_with_the_type_that_it_should_be() {
    let project = Project::new("argument", Way::Derive);
    project.write("pet.yaml", "{ required: [name], properties: { name: { type: string } } }");
    project.program("pet.yaml", "fn main() { let _ = types::Pet::new(true); }");
    let errors = project.run().messages.concat();
    assert!(
        errors.replace("std::string::", "").contains("`bool` does not convert to `String`"),
        "{errors}"
    );
}

#[test]
fn a_build_script_shows_warnings_as_cargo_does() {
    let project = Project::new("warned", Way::BuildScript);
    project.write("pet.yaml", UNDECLARED);
    project.program("pet.yaml", "fn main() {}");
    let run = project.run();
    assert_eq!(run.clean(), "");
    let is_warning = |line: &str| line.starts_with("warning: ") && line.contains("pet.yaml:1:");
    assert!(run.stderr.lines().any(is_warning), "{}", run.stderr);
}

#[cfg(unix)]
#[test]
fn a_file_name_is_no_directive_and_is_still_watched() {
    let project = Project::new("directive", Way::BuildScript);
    let file = "schemas/a\ncargo:rustc-cfg=injected\n.yaml";
    project.write(file, UNDECLARED);
    project.program(file, "fn main() {}");
    let run = project.run();
    assert_eq!((run.clean(), run.cfgs.len()), ("", 0));
    assert!(!project.run().rebuilt);
    project.write(file, "const: dog");
    assert!(project.run().rebuilt);
}
