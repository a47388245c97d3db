//! The lock as a file: its text, and what is made of one that cannot be trusted.

use super::{Locked, SETTINGS, assert_has};

const LAMP: &str =
    "{title: Lamp, required: [make], properties: {make: {}, power: {enum: [on, off]}}}";

/// A lock of version 1, with names that the schema would not give. Every later release must keep them.
const VERSION_1: &str = include_str!("version_1/schemacast.lock");

#[test]
fn a_lock_of_version_1_is_read_whole() {
    let project = Locked::new("{}");
    project.0.write("schemacast.toml", include_str!("version_1/schemacast.toml"));
    project.0.write("schemacast.lock", VERSION_1);
    let code = project.edit(include_str!("version_1/api.yaml"));
    assert_has(
        &code,
        &["pub struct Letter ", "pub mod post ", "pub struct Inbox", "Paper(", "pub sender:"],
    );
    assert_eq!(project.lock(), [""; 0]);
}

#[test]
fn the_text_is_the_same_from_any_folder() {
    let project = Locked::new(LAMP);
    let text = project.0.read("schemacast.lock");
    std::fs::remove_file(project.0.path("schemacast.lock")).unwrap();
    project.0.write("deep/er/file", "");
    let mut command = project.0.command("lock --project");
    command.arg(project.0.path("schemacast.toml")).current_dir(project.0.path("deep/er"));
    assert_eq!(crate::finish(&mut command, "").code, 0);
    assert_eq!(project.0.read("schemacast.lock"), text);
    assert!(text.lines().filter(|line| line.starts_with('"')).is_sorted());
    assert_has(&text, &["version = 1\n", "at = \"api.yaml#\""]);
}

#[test]
fn any_text_of_a_schema_stays_text() {
    let key = r#""a\"'\\\n\u202e\u001b = {}""#;
    let project =
        Locked::new(&format!("{{title: Odd, properties: {{{key}: {{enum: [{key}, \"'\"]}}}}}}"));
    let text = project.0.read("schemacast.lock");
    assert!(!text.contains(['\u{202e}', '\u{1b}']), "{text}");
    project.edit(&format!("{{title: Odd, properties: {{{}: {{}}}}}}", key.replace('a', "b")));
    assert!(project.lock().iter().all(|line| line.contains(" api::") && !line.contains('\u{1b}')));
}

#[test]
fn other_line_endings_and_another_order_are_the_same_lock() {
    let project = Locked::new(LAMP);
    let text = project.0.read("schemacast.lock");
    let mut lines = Vec::from_iter(text.lines());
    let first = lines.iter().position(|line| line.starts_with('"')).unwrap();
    lines.swap(first, first + 2);
    project.0.write("schemacast.lock", &format!("\u{feff}{}", lines.join("\r\n")));
    assert_eq!(project.0.run("lock --check").code, 0);
}

#[test]
fn a_lock_that_cannot_be_trusted_stops_everything_and_is_left_alone() {
    let project = Locked::new(LAMP);
    let text = project.0.read("schemacast.lock");
    let with_line = |line: &str| text.replace("\n[end]", &format!("{line}\n[end]"));
    let cut_at = |piece: &str| text[..text.find(piece).unwrap()].to_owned();
    for (damaged, words) in [
        (with_line("<<<<<<< ours\n=======\n>>>>>>> theirs"), "merge conflict"),
        (text.replace("version = 1", "version = 2") + "a new format", "upgrade"),
        (text.replace("version = 1", "version = 0"), "no version"),
        (String::new(), "no `version`"),
        (cut_at("\"LampPower\" ="), "stops before its last line"),
        (cut_at("power\","), "damaged"),
        (with_line("\"Lamp\" = { kind = \"struct\" }"), "keep only one line"),
        (with_line("\"Desk.top\" = { kind = \"field\" }"), "`Desk` has members, but no line"),
        (with_line("\"Desk\" = { kind = \"table\" }"), "no known `kind`"),
        (with_line("\"Desk\" = { kind = \"struct\", colour = \"red\" }"), "`colour`"),
        (text.replace("\"Lamp.make\"", "\"Lamp.x: u8, pub y\""), "a name that it cannot have"),
        (with_line("\"Lamp.+1\" = { kind = \"item\" }"), "a name that it cannot have"),
        (text.replace("\"Lamp.make\"", "\"Lamp.type\""), "a name that it cannot have"),
        (text.replace("\"field\"", "\"field\", setter = \"a()\""), "a name that it cannot have"),
    ] {
        project.0.write("schemacast.lock", &damaged);
        for command in ["lock", "lock --check", "generate", "list", "check"] {
            project.0.run(command).says(1, &["schemacast.lock:", words, "help: "]);
        }
        assert_eq!(project.0.read("schemacast.lock"), damaged);
    }
}

#[test]
fn an_edited_name_is_kept_and_a_deleted_line_frees_one() {
    let project = Locked::new(LAMP);
    let text = project.0.read("schemacast.lock");
    project.0.write("schemacast.lock", &text.replace("LampPower", "Switch"));
    assert_has(&project.code(), &["power: Option<Switch>"]);
    let lines = text.lines().filter(|line| !line.starts_with("\"LampPower"));
    project.0.write("schemacast.lock", &Vec::from_iter(lines).join("\n"));
    assert_eq!(project.lock(), ["added enum api::LampPower"]);
}

#[test]
fn a_schema_argument_leaves_the_project_and_its_lock_aside() {
    let project = Locked::with_settings(SETTINGS, LAMP);
    project.0.write("schemacast.lock", "damaged");
    assert_has(&project.0.run("list api.yaml --edition 2").stdout, &["LampPower"]);
}

#[test]
fn the_first_lock_makes_the_project_file_look_changed_to_the_compiler() {
    let project = Locked::new(LAMP);
    let file =
        std::fs::File::options().append(true).open(project.0.path("schemacast.toml")).unwrap();
    let is_touched = || {
        file.set_modified(std::time::UNIX_EPOCH).unwrap();
        project.lock();
        file.metadata().unwrap().modified().unwrap() > std::time::UNIX_EPOCH
    };
    assert!(!is_touched());
    std::fs::remove_file(project.0.path("schemacast.lock")).unwrap();
    assert!(is_touched());
}
