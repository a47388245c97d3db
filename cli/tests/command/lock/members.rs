//! Fields, variants, methods and the arguments of `new`.

use super::{Locked, SETTINGS, assert_has};
use crate::Folder;

#[test]
fn a_newcomer_that_is_spelled_alike_gets_the_other_name() {
    let project =
        Locked::new("{title: Run, properties: {startedAt: {}, mood: {enum: [UP, down]}}}");
    project.keeps(
        "{title: Run, properties: {started_at: {}, startedAt: {}, mood: {enum: [up, UP, down]}}}",
        &["pub started_at_lower:"],
    );
    assert_has(&project.line("Run.started_at"), &["at = \"startedAt\""]);
    assert_has(&project.line("RunMood::Up"), &["at = '\"UP\"'"]);
    assert_has(&project.line("RunMood::UpLower"), &["at = '\"up\"'"]);
}

#[test]
fn names_that_depend_on_each_other_get_a_warning_until_they_are_settled() {
    let folder = Folder::new();
    folder.write(
        "api.yaml",
        "{title: Run, properties: {runId: {}, run_id: {}, mood: {enum: [UP, up]}},
          definitions: {time-zone: {enum: [a]}, time_zone: {enum: [b]}}}",
    );
    let count =
        |arguments: &str| folder.run(arguments).stderr.matches("depend on each other").count();
    assert_eq!(count("check api.yaml --edition 2"), 3);
    assert_has(&folder.run("check api.yaml --edition 2").stderr, &["`run_id` and `runId`"]);
    assert_eq!(count("check api.yaml --edition 2 --rename Run.runId=legacy_id"), 2);
    assert_eq!(count("check api.yaml --edition 1"), 0);
    folder.write("schemacast.toml", SETTINGS);
    assert_eq!((count("check"), count("lock"), count("check")), (3, 0, 0));
}

#[test]
fn arguments_keep_their_order_and_new_ones_go_last() {
    let schema = |keys: &[&str]| {
        let properties = Vec::from_iter(keys.iter().map(|key| format!("{key}: {{type: boolean}}")));
        format!("{{title: Span, required: {keys:?}, properties: {{{}}}}}", properties.join(", "))
    };
    let project = Locked::new(&schema(&["start", "end"]));
    project.keeps(&schema(&["end", "start"]), &["fn new(start: bool, end: bool)"]);
    assert_has(
        &project.edit(&schema(&["open", "end", "start"])),
        &["(start: bool, end: bool, open: bool)"],
    );
    assert_eq!(
        project.breaks(),
        ["changed constructor api::Span::new: took (start, end), now takes (start, end, open)"]
    );
}

#[test]
fn variants_keep_the_words_that_they_dropped() {
    let project = Locked::new("{title: Gear, enum: [GEAR_LOW, GEAR_HIGH]}");
    project
        .keeps("{title: Gear, enum: [GEAR_LOW, GEAR_HIGH, PARK]}", &[" Low,", " High,", " Park,"]);
}

#[test]
fn branches_are_known_by_what_they_are_and_not_by_their_position() {
    let object =
        |keys: &str, rules: &str| format!("{{type: object, {rules} properties: {{{keys}}}}}");
    let by_name = object("name: {}, zone: {}", "required: [name],");
    let by_zone = object("name: {}, zone: {}", "required: [zone],");
    let by_point = object("x: {}, y: {}", "required: [x],");
    let by_more = object("x: {}, y: {}, z: {}", "required: [x, z],");
    let schema = |branches: &[&str]| format!("{{title: Spot, anyOf: [{}]}}", branches.join(", "));

    let project = Locked::new(&schema(&[&by_name, &by_zone, &by_point, "{type: string}"]));
    let code = project.edit(&schema(&["{type: string}", &by_more, &by_point, &by_zone, &by_name]));
    assert_eq!(project.breaks(), [""; 0], "{code}");
    let arguments = |name: &str| project.line(&format!("Spot{name}::new"));
    assert_has(&arguments("Name"), &["arguments = \"name\""]);
    assert_has(&arguments("Zone"), &["arguments = \"zone\""]);
    assert_has(&arguments("X"), &["arguments = \"x\""]);
}

#[test]
fn a_branch_that_replaces_another_does_not_get_its_name() {
    let branch =
        |key: &str| format!("{{title: Other, required: [{key}], properties: {{{key}: {{}}}}}}");
    let cash = "{required: [cash], properties: {cash: {}}}";
    let schema = |key: &str| {
        let branch = branch(key).replace("Other", &key.to_uppercase());
        format!("{{title: Pay, type: object, oneOf: [{cash}, {branch}]}}")
    };
    let project = Locked::new(&schema("card"));
    project.edit(&schema("iban"));
    assert_has(&project.breaks().join("\n"), &["removed variant api::Pay::Card"]);
    assert_has(&project.line("Pay::Iban"), &["kind = \"variant\""]);
}

#[test]
fn methods_and_constants_keep_their_meaning() {
    let project = Locked::new(
        "{title: Note, required: [apiVersion],
          properties: {apiVersion: {const: one}, due: {type: [string, 'null']}}}",
    );
    project.keeps(
        "{title: Note, required: [api_version, apiVersion],
          properties: {api_version: {const: two}, apiVersion: {const: one},
                       due_null: {type: boolean}, due: {type: [string, 'null']}}}",
        &["API_VERSION: &str = \"one\"", "pub fn due_null(mut self) ->"],
    );
}

#[test]
fn the_accessors_of_an_enum_keep_their_properties() {
    let schema = |more: &str| {
        let branch = |tag: &str| {
            format!(
                "{{required: [is], properties: {{is: {{const: {tag}}}, {more} ownerId: {{type: string}}}}}}"
            )
        };
        format!("{{title: Pet, type: object, oneOf: [{}, {}]}}", branch("cat"), branch("dog"))
    };
    let project = Locked::new(&schema(""));
    project.keeps(&schema("owner_id: {type: boolean},"), &["fn owner_id(&self) -> Option<&str>"]);
}

#[test]
fn a_tuple_keeps_its_positions_when_its_items_get_titles() {
    let schema = |first: &str, second: &str| {
        format!(
            "{{title: Cell, type: array, minItems: 2, additionalItems: false,
                  items: [{{{first} type: string}}, {{{second} type: boolean}}]}}"
        )
    };
    Locked::new(&schema("", "")).keeps(&schema("title: row,", "title: on,"), &["pub struct Cell("]);
    Locked::new(&schema("title: row,", "title: on,")).keeps(&schema("", ""), &["pub row: String"]);
}

#[test]
fn a_removed_name_goes_to_nothing_else_and_comes_back_with_its_place() {
    let project = Locked::new("{title: Run, properties: {runId: {enum: [a, b]}}}");
    assert!(!project.edit("{title: Run, properties: {run_id: {}}}").contains("pub run_id:"));
    assert_eq!(project.breaks(), ["removed field api::Run.run_id", "removed enum api::RunId"]);
    project.keeps("{title: Run, properties: {RUN-ID: {}, run_id: {}}}", &[]);
    assert!(!project.code().contains("pub run_id:"));
    project.keeps(
        "{title: Run, properties: {RUN-ID: {}, run_id: {}, runId: {enum: [a, b]}}}",
        &["pub run_id: Option<RunId>"],
    );
}

#[test]
fn a_box_stays_where_it_is() {
    let egg = "egg: {properties: {hen: {$ref: '#/definitions/hen'}}}";
    let hen = "hen: {properties: {egg: {$ref: '#/definitions/egg'}}}";
    let project = Locked::new(&format!("definitions: {{{egg}, {hen}}}"));
    project.keeps(
        &format!("definitions: {{{hen}, {egg}}}"),
        &["egg: Option<Box<Egg>>", "hen: Option<Hen>"],
    );

    let project =
        Locked::new(&format!("definitions: {{{hen}, egg: {{properties: {{size: {{}}}}}}}}"));
    project.keeps(
        &format!("definitions: {{{}, {hen}}}", egg.replace("{hen", "{size: {}, hen")),
        &["egg: Option<Egg>", "hen: Option<Box<Hen>>"],
    );
}

#[test]
fn an_argument_that_replaces_another_takes_its_position() {
    let schema = |key: &str| format!("{{title: Span, type: object, required: [{key}, end]}}");
    let project = Locked::new(&schema("start"));
    project.edit(&schema("begin"));
    assert_has(&project.breaks().join("\n"), &["took (start, end), now takes (begin, end)"]);
}
