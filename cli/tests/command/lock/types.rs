//! The names of types and modules.

use super::{Locked, SETTINGS, assert_has};

const ON_OFF: &str = "{enum: [on, off]}";

fn lamp(properties: &[(&str, &str)]) -> String {
    let properties =
        Vec::from_iter(properties.iter().map(|(key, schema)| format!("{key}: {schema}")));
    format!("{{title: Lamp, properties: {{{}}}}}", properties.join(", "))
}

#[test]
fn a_second_use_takes_the_name_of_the_first_which_stays_at_its_home() {
    let project = Locked::new(&lamp(&[("power", ON_OFF)]));
    project.keeps(
        &lamp(&[("alarm", ON_OFF), ("night", ON_OFF), ("power", ON_OFF)]),
        &["alarm: Option<LampPower>", "power: Option<LampPower>"],
    );
    assert_has(&project.0.run("list").stdout, &["#/properties/power"]);

    let more = lamp(&[("alarm", ON_OFF), ("night", ON_OFF), ("power", "{enum: [on, off, dim]}")]);
    assert_has(&project.edit(&more), &["power: Option<LampPower>"]);
    assert_has(&project.breaks()[0], &["changed field api::Lamp.alarm: was Option<LampPower>"]);
}

#[test]
fn types_that_become_identical_stay_two() {
    let project = Locked::new(&lamp(&[("power", ON_OFF), ("alarm", "{enum: [on, loud]}")]));
    let same = "{enum: [on, off, loud]}";
    project
        .keeps(&lamp(&[("power", same), ("alarm", same)]), &["enum LampPower", "enum LampAlarm"]);
}

#[test]
fn a_shared_type_stays_one_whatever_its_order_and_docs() {
    let size = "{required: [w, h], properties: {w: {type: boolean}, h: {enum: [a, b]}}}";
    let same = "{required: [h, w], properties: {h: {enum: [b, a]}, w: {type: boolean, description: Wide}}}";
    let project = Locked::new(&lamp(&[("box", size), ("shade", size)]));
    project.keeps(&lamp(&[("box", same), ("shade", size)]), &["fn new( w: impl"]);
    assert_eq!(project.code().matches("pub struct").count(), 4, "two structs and their builders");
}

#[test]
fn a_shared_type_stays_one_if_its_uses_are_written_differently() {
    let schema = |values: &str| {
        lamp(&[
            ("alarm", "{type: string, enum: [on, off], default: on}"),
            ("power", &format!("{{enum: {values}}}")),
        ])
    };
    Locked::new(&schema("[on, off]")).keeps(&schema("[off, on]"), &["power: Option<OnOrOff>"]);
}

#[test]
fn a_shared_type_keeps_its_place_when_a_use_is_added_in_front() {
    let project = Locked::new(&lamp(&[("night", ON_OFF), ("power", ON_OFF)]));
    project.keeps(&lamp(&[("alarm", ON_OFF), ("power", ON_OFF), ("night", ON_OFF)]), &[]);
    assert_has(&project.0.run("list").stdout, &["#/properties/night"]);
}

#[test]
fn a_shared_name_stays_with_the_uses_that_did_not_change() {
    let project = Locked::new(&lamp(&[("alarm", ON_OFF), ("power", ON_OFF)]));
    project.edit(&lamp(&[("alarm", "{enum: [ON, on, off]}"), ("power", ON_OFF)]));
    assert_eq!(
        project.breaks(),
        ["changed field api::Lamp.alarm: was Option<OnOrOff>, now Option<LampAlarm>"]
    );
    assert_has(&project.line("LampAlarm::On"), &["at = '\"on\"'"]);
}

#[test]
fn a_common_name_is_for_any_type_that_it_describes() {
    let text = "{type: string, minLength: 1}";
    let project = Locked::new(&lamp(&[("make", text)]));
    assert_has(&project.edit(&lamp(&[("model", text)])), &["model: Option<NonEmptyString>"]);
    assert_eq!(project.breaks(), ["removed field api::Lamp.make"]);
}

#[test]
fn a_new_definition_does_not_take_the_name_of_an_inline_type() {
    let project = Locked::new(&lamp(&[("power", ON_OFF)]));
    project.keeps(
        "{title: Lamp, definitions: {lamp-power: {enum: [1, 2]}}, properties: {power: {enum: [on, off]}}}",
        &["power: Option<LampPower>"],
    );
    assert_has(&project.line("LampPower::On"), &["value"]);
}

#[test]
fn an_inline_type_that_becomes_a_definition_keeps_its_name_too() {
    let schema = |key: &str| {
        format!(
            "{{title: Lamp, properties: {{base: {{$ref: '#/definitions/{key}'}}}},
                  definitions: {{{key}: {{properties: {{mass: {{}}}}}}}}}}"
        )
    };
    let inline = lamp(&[("base", "{properties: {mass: {}}}")]);
    let project = Locked::new(&inline);
    project.keeps(&schema("foot"), &["pub use Foot as LampBase;", "struct LampBaseBuilder"]);
    assert_has(&project.0.run("list").stdout, &["alias", "LampBase"]);

    Locked::new(&inline).keeps(&schema("lamp-base"), &["pub struct LampBase"]);
    Locked::new(&schema("foot")).keeps(&inline, &["pub struct Foot"]);
    Locked::new(&schema("foot")).keeps(&schema("stand"), &["pub use Stand as Foot;"]);
}

#[test]
fn a_definition_that_moves_keeps_its_name_with_a_warning() {
    let project = Locked::new("definitions: {bulb: {properties: {watts: {}}}}");
    project.0.write("api.yaml", "$defs: {bulb: {properties: {watts: {}}}}");
    project.0.run("generate").says(0, &["`Bulb`", "seems to have moved"]);
    assert_eq!(project.lock(), ["moved struct api::Bulb: now at api.yaml#/$defs/bulb"]);
}

#[test]
fn an_unlike_definition_elsewhere_is_a_newcomer() {
    let project = Locked::new("definitions: {bulb: {properties: {watts: {}}}}");
    assert!(!project.edit("$defs: {bulb: {properties: {flower: {}}}}").contains("struct Bulb "));
    assert_eq!(project.breaks(), ["removed struct api::Bulb"]);
}

#[test]
fn the_items_of_a_list_keep_their_name_when_the_list_gets_rules() {
    let list = |rules: &str| {
        lamp(&[("bulbs", &format!("{{{rules} items: {{properties: {{watts: {{}}}}}}}}"))])
    };
    let project = Locked::new(&list(""));
    project.edit(&list("maxItems: 3,"));
    assert_eq!(
        project.breaks(),
        ["changed field api::Lamp.bulbs: was Option<Vec<LampBulb>>, now Option<LampBulbs>"]
    );
}

#[test]
fn a_second_file_leaves_the_old_paths() {
    let project = Locked::new("{title: Lamp, definitions: {bulb: {properties: {watts: {}}}}}");
    project.0.write("desk.yaml", "{title: Lamp, properties: {legs: {}}}");
    project
        .0
        .write("schemacast.toml", &SETTINGS.replace("'api.yaml'", "['desk.yaml', 'api.yaml']"));
    assert_has(
        &project.code(),
        &[
            "pub use self::api::Bulb;",
            "pub use self::api::Lamp;",
            "pub use super::api::builder::BulbBuilder;",
        ],
    );
    assert_eq!(project.breaks(), [""; 0]);
}

#[test]
fn a_new_file_does_not_take_the_name_of_a_module_or_of_a_root() {
    let project = Locked::new("{}");
    project.0.write("in/desk_lamp.yaml", "{title: Lamp, properties: {arm: {}}}");
    project.0.write("in/shelf.yaml", "{properties: {depth: {}}}");
    project.0.write("schemacast.toml", &SETTINGS.replace("api.yaml", "in"));
    project.lock();
    project.0.write("in/desk-lamp.yaml", "{title: Lamp, properties: {clamp: {}}}");
    assert_has(&project.code(), &["pub use self::desk_lamp::Lamp;", "pub mod desk_lamp_schema"]);
    assert_eq!(project.breaks(), [""; 0]);
    assert_has(&project.line("desk_lamp::Lamp"), &["in/desk_lamp.yaml#"]);
}

#[test]
fn edition_1_keeps_an_enum_that_would_become_an_alias_of_a_common_one() {
    let either = "{type: [string, boolean]}";
    let settings = SETTINGS.replace("edition = 2", "edition = 1");
    let project = Locked::with_settings(&settings, &lamp(&[("power", either)]));
    project.keeps(&lamp(&[("alarm", either), ("power", either)]), &["pub enum LampPower"]);
}

#[test]
fn edition_1_keeps_its_aliases() {
    let settings = SETTINGS.replace("edition = 2", "edition = 1");
    let size = "{properties: {unit: {enum: [cm, in]}}}";
    let project = Locked::with_settings(&settings, &lamp(&[("base", size), ("shade", size)]));
    project.keeps(
        &lamp(&[("arm", size), ("shade", size), ("base", size)]),
        &["pub struct LampBase ", "pub type LampShade = LampBase;", "pub type LampArm = LampBase;"],
    );
}

#[test]
fn the_versions_of_a_resource_are_known_by_their_names() {
    let crd = |versions: &[&str]| {
        let version = |name: &&str| {
            let spec = format!("{{type: object, properties: {{{name}Only: {{type: string}}}}}}");
            let schema = format!("{{type: object, properties: {{spec: {spec}}}}}");
            format!(
                "{{name: {name}, served: true, storage: false, schema: {{openAPIV3Schema: {schema}}}}}"
            )
        };
        let versions = Vec::from_iter(versions.iter().map(version)).join(", ");
        format!(
            "{{apiVersion: apiextensions.k8s.io/v1, kind: CustomResourceDefinition,
              metadata: {{name: ledlamps.light.test}},
              spec: {{group: light.test, scope: Cluster, names: {{kind: LEDLamp, plural: ledlamps}},
                      versions: [{versions}]}}}}"
        )
    };
    let project =
        Locked::with_settings(&SETTINGS.replace("draft-07", "kubernetes"), &crd(&["v1", "v2"]));
    project.keeps(&crd(&["v3", "v2", "v1"]), &["pub type LEDLamp = LedLamp;"]);
    assert_has(&project.line("v1::LedLampSpec.v1_only"), &["v1Only"]);

    // A second group puts each in a module of its own.
    project.0.write("heat.yaml", &crd(&["v1"]).replace("light", "heat"));
    let settings = project.0.read("schemacast.toml");
    project
        .0
        .write("schemacast.toml", &settings.replace("'api.yaml'", "['api.yaml', 'heat.yaml']"));
    assert_eq!(project.breaks(), [""; 0]);
    assert_has(&project.line("v1::LedLamp"), &["reexport", "light"]);
}

#[test]
fn the_types_that_one_dynamic_schema_gets_are_told_apart() {
    let project = Locked::new(
        "{$schema: 'https://json-schema.org/draft/2020-12/schema', $id: 'urn:lamp:all',
          properties: {any: {$ref: 'urn:lamp:box'}},
          $defs: {
            box: {$id: 'urn:lamp:box', properties: {is: {$dynamicRef: '#part'}},
                  $defs: {part: {$dynamicAnchor: part, type: boolean}}},
            about: {$id: 'urn:lamp:about', items: {$ref: 'urn:lamp:box'},
                    $defs: {part: {$dynamicAnchor: part, type: string}}}}}",
    );
    assert_has(&project.0.read("schemacast.lock"), &["nth = \"1\""]);
}

#[test]
fn a_name_does_not_pass_in_silence_to_a_type_whose_arguments_are_swapped() {
    let pair = |keys: &str| format!("{{type: object, required: [{keys}]}}");
    let schema = |size: &str| {
        format!(
            "{{title: Lamp, properties: {{size: {size}}}, definitions: {{box: {}, area: {size}}}}}",
            pair("h, w")
        )
    };
    let project = Locked::new(&schema(&pair("w, h")));
    assert!(!project.edit(&schema("{$ref: '#/definitions/box'}")).contains("LampSize"));
    project.0.run("generate").says(0, &["`Area` is now an alias of a type whose members"]);
    assert_has(
        &project.breaks().join("\n"),
        &["removed struct api::LampSize", "Area::new: took (w, h)"],
    );
}

#[test]
fn a_common_name_outlives_the_order_that_it_tells() {
    let schema = |branches: &str| lamp(&[("tag", &format!("{{oneOf: [{branches}]}}"))]);
    let project = Locked::new(&schema("{type: string}, {type: boolean}"));
    project.edit(&schema("{type: boolean}, {type: string}"));
    assert_eq!(project.0.run("lock --check").code, 0);
}
