//! The options that name things, beside a lock.

use super::{Locked, SETTINGS, assert_has};

const LAMP: &str = "{title: Lamp, properties: {power: {enum: [on, off]}, make: {}}}";

fn set(project: &Locked, option: &str) -> String {
    project.0.write("schemacast.toml", &format!("{SETTINGS}{option}\n"));
    project.code()
}

#[test]
fn a_rename_wins_and_its_name_stays() {
    let project = Locked::new(LAMP);
    let code = set(&project, "rename = { LampPower = 'Switch', 'Lamp.make' = 'brand' }");
    assert_has(&code, &["enum Switch", "pub brand:"]);
    assert!(!code.contains("LampPower"));
    assert_has(
        &project.breaks().join("\n"),
        &["removed enum api::LampPower", "removed field api::Lamp.make"],
    );

    assert_has(&set(&project, "rename = { LampPower = 'Toggle' }"), &["enum Toggle", "pub brand:"]);
    project.lock();
    assert_has(&set(&project, ""), &["enum Toggle", "pub brand:"]);
    assert_eq!(project.breaks(), [""; 0]);
    assert_has(&set(&project, "rename = { Toggle = 'LampPower' }"), &["enum LampPower"]);
}

#[test]
fn a_selector_keeps_its_meaning() {
    let project =
        Locked::with_settings(&format!("{SETTINGS}rename = {{ LampPower = 'Switch' }}"), LAMP);
    project.keeps(
        &LAMP.replace("make: {}", "make: {}, alarm: {enum: [on, off]}"),
        &["alarm: Option<Switch>"],
    );
}

#[test]
fn a_root_name_wins_for_the_builder_too() {
    let project = Locked::new(LAMP);
    let code = set(&project, "root_name = 'Light'");
    assert_has(&code, &["struct Light ", "struct LightBuilder", "enum LampPower"]);
    assert!(!code.contains("LampBuilder"));
    assert_eq!(project.breaks(), ["removed struct api::Lamp"]);
}

#[test]
fn a_name_that_a_rename_hands_on_is_reported() {
    let project = Locked::new(LAMP);
    set(&project, "rename = { 'Lamp.make' = 'power', 'Lamp.power' = 'make' }");
    assert_eq!(
        project.breaks(),
        [
            "changed field api::Lamp.make: a rename now gives this name to power",
            "changed field api::Lamp.power: a rename now gives this name to make",
        ]
    );
}

#[test]
fn a_removed_name_can_be_given_on_purpose() {
    let project = Locked::new(LAMP);
    project.edit(&LAMP.replace("make", "maker"));
    project.lock();
    assert_has(&set(&project, "rename = { 'Lamp.maker' = 'make' }"), &["pub make:"]);
    assert_has(&project.breaks().join("\n"), &["changed field api::Lamp.make: a rename"]);
}

#[test]
fn a_renamed_field_leaves_the_arguments_as_they_are() {
    let project = Locked::new("{title: Lamp, type: object, required: [make]}");
    set(&project, "rename = { 'Lamp.make' = 'brand' }");
    assert_eq!(project.breaks(), ["removed field api::Lamp.make"]);
}

#[test]
fn a_replaced_type_keeps_its_name_for_the_selector_and_comes_back_with_it() {
    let project = Locked::new(
        "{title: Lamp, properties: {a: {enum: [on, off]}, b: {enum: [on, off]}, foot: {type: object, required: [x]},
                                    bulbs: {maxItems: 2, items: {enum: [1, 2]}}}}",
    );
    let before = project.code();
    for option in
        ["replace = { OnOrOff = 'bool', LampFoot = 'u8', LampBulb = 'u8' }", "no_builders = true"]
    {
        set(&project, option);
        project.lock();
        assert_eq!(set(&project, ""), before, "{option}");
        project.lock();
    }
}
