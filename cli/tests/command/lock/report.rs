//! What the command prints, and its exit codes.

use super::{Locked, SETTINGS, assert_has};
use crate::Folder;

#[test]
fn a_check_writes_nothing_and_fails_until_the_lock_is_up_to_date() {
    let folder = Folder::new();
    folder.write("schemacast.toml", SETTINGS);
    folder.write("api.yaml", "{title: Lamp, properties: {make: {}}}");
    let check = folder.run("lock --check");
    assert_eq!((check.code, &*check.stdout), (1, "added struct api::Lamp: for api.yaml#\n"));
    assert_has(&check.stderr, &["schemacast lock"]);
    assert!(!folder.path("schemacast.lock").exists());

    assert_eq!(folder.run("lock").code, 0);
    let text = folder.read("schemacast.lock");
    folder.write("api.yaml", "{title: Lamp, properties: {make: {type: string}, size: {}}}");
    assert_eq!(folder.run("generate").code, 0);
    let check = folder.run("lock --check");
    assert_eq!(
        (check.code, &*check.stdout),
        (
            1,
            "breaking: changed field api::Lamp.make: was Option<serde_json::Value>, now Option<String>\n\
             added field api::Lamp.size\n"
        )
    );
    assert_eq!(folder.read("schemacast.lock"), text);
}

#[test]
fn order_and_docs_leave_the_lock_as_it_is() {
    let project = Locked::new(
        "{properties: {a: {oneOf: [{required: [x]}, {required: [y]}]}, b: {enum: [1, 2]}}}",
    );
    let text = project.0.read("schemacast.lock");
    project.edit("{properties: {b: {enum: [2, 1], description: B}, a: {oneOf: [{required: [y]}, {required: [x]}]}}}");
    assert_eq!(project.lock(), [""; 0]);
    assert_eq!(project.0.read("schemacast.lock"), text);
}

#[test]
fn lost_methods_and_a_new_that_can_fail_are_breaking() {
    let project = Locked::new("{title: Lamp, properties: {on: {type: boolean, default: true}}}");
    project.edit("{title: Lamp, minProperties: 1, properties: {on: {type: boolean}}}");
    assert_eq!(
        project.breaks(),
        [
            "changed constructor api::Lamp::new: was Self, now Result<Self>",
            "removed method on_or_default: for api::Lamp.on",
        ]
    );
}

#[test]
fn a_module_that_leaves_the_project_is_breaking() {
    let project =
        Locked::with_settings(&format!("{SETTINGS}[module.pets]\nschema = 'pet.json'\n"), "{}");
    project.0.write("schemacast.toml", SETTINGS);
    assert_eq!(project.breaks(), ["removed struct pets::Pet"]);
}

#[test]
fn a_schema_with_an_error_leaves_the_lock_alone() {
    let project = Locked::new("{title: Lamp}");
    let text = project.0.read("schemacast.lock");
    project.0.write("api.yaml", "{type: strng}");
    project.0.run("lock").says(1, &["strng"]);
    assert_eq!(project.0.read("schemacast.lock"), text);
}
