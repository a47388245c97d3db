//! What is reported about overlays and what they add, and where.

use crate::project::{PET, Project, overlay};

#[test]
fn a_diagnostic_points_into_the_file_that_wrote_the_value() {
    let schema = PET.replace("string", "strng");
    let actions = "\
- { target: $.properties, update: { age: { type: int }, bed: { type: bool }, cot: {} } }
- { target: $.properties.cot, copy: $.properties.name }
- { target: $.properties.age, update: { maxlength: 3 } }";
    let project = Project::of(&schema, &overlay(actions));
    let findings = project.generator().check();
    let pointers = Vec::from_iter(findings.iter().map(|found| found.pointer().unwrap()));
    assert_eq!(
        pointers,
        ["name/type", "age/type", "bed/type", "cot/type", "age/maxlength"]
            .map(|end| format!("/properties/{end}"))
    );
    let findings = project.describe(&findings);
    let places = Vec::from_iter(findings.iter().map(|found| found.split(": ").next().unwrap()));
    assert_eq!(
        places,
        [
            "pet.yaml:5:17",
            "fixes.yaml:4:50",
            "fixes.yaml:4:70",
            "fixes.yaml:5:37",
            "fixes.yaml:6:41"
        ]
    );
}

#[test]
fn all_mistakes_of_an_overlay_come_together() {
    let text = "\
overlay: 1.0.0
info: { title: Fixes }
extend: pet.yaml
actions:
- { taget: $, remove: true }
- { target: '$.properties.x-id', remove: true }
- { target: $, update: { required: name, type: [object] } }
- { target: $, remove: yes }
- { target: $, remove: true }
- { target: $, copy: $.properties.name }
- { target: $, update: {}, remove: true }
- { target: $.type }
- { target: '$[?@[-1] == 1]', remove: true }
- $
";
    let root = "error: the whole document cannot be removed";
    assert_eq!(
        Project::of(PET, text).findings(),
        [
            "2:7: error: the key `version` is missing",
            "3:1: error: unknown key `extend` in an overlay",
            "5:5: error: unknown key `taget` in an overlay",
            "6:28: error: invalid JSONPath at character 15: cannot read `-id`",
            "7:36: error: cannot merge a string into an array, at `pet.yaml#/required`",
            "7:48: error: cannot merge an array into a string, at `pet.yaml#/type`",
            "8:24: error: `remove` must be `true` or `false`, not a string",
            &format!("9:13: {root}"),
            "10:16: error: overlays of version 1.0 have no `copy`",
            &format!("11:13: {root}"),
            "13:19: error: a negative index is not supported here",
            "14:3: error: an action must be an object, not a string",
            "11:16: warning: this has no effect beside `remove: true`",
            "12:3: warning: this action does nothing",
        ]
        .map(|finding| format!("fixes.yaml:{finding}"))
    );
}

#[test]
fn each_mistake_has_its_message() {
    let valid = overlay("- { target: $.required, remove: true }");
    for (text, expected) in [
        (valid.replace("1.1.0", "1.2.0"), "1:10: error: unknown version of overlays"),
        (valid.replace("1.1.0", "1.1"), "1:10: error: unknown version of overlays"),
        (PET.to_owned(), "1:1: error: this file is not an overlay"),
        (format!("{valid}---\n{valid}"), "6:1: error: the file has several YAML documents"),
        (overlay("  []"), "4:3: error: an overlay needs at least one action"),
        (
            overlay("- { target: $, update: {}, copy: $ }"),
            "4:28: error: an action cannot have both `update` and `copy`",
        ),
        (
            overlay("- { target: $, copy: $.properties.* }"),
            "4:22: error: `copy` must match one value, and matches 2 in `pet.yaml`",
        ),
        (
            overlay("- { target: \"$['required', 'properties']\", update: {} }"),
            "4:13: error: this target matches objects and arrays",
        ),
        (
            overlay("- { target: \"$.required[?!match(@, '(')]\", remove: true }"),
            "4:13: warning: the pattern `(` matches no text: a group is not closed (at character 1)",
        ),
    ] {
        assert_eq!(Project::of(PET, &text).findings(), [format!("fixes.yaml:{expected}")]);
    }
}

#[test]
fn each_target_that_matches_nothing_keeps_its_warning() {
    let schema = format!("{PET}definitions: {{ bed: {{}}, cot: {{ $ref: '#/definitions/bed' }} }}");
    let actions = "\
- { target: $.properties.nmae, remove: true }
- { target: $.definitions.cot.type, update: string }
- { target: '$..[?@.missing]', copy: $.missing }";
    let project = Project::of(&schema, &overlay(actions));
    let expected = [
        (Some(4), "`$.properties` has no `nmae`; did you mean `name`?"),
        (Some(5), "`$.definitions.cot` has no `type`; a target does not follow `$ref`"),
        (Some(6), "correct it, or remove the action if it is no longer needed"),
    ];
    let all = project.generator().generate().unwrap();
    let part = project.generator().only("bed").generate().unwrap();
    let failed = project.generator().only("basket").generate().unwrap_err();
    for warnings in [all.warnings(), part.warnings(), &failed.diagnostics()[1..]] {
        let found = warnings.iter().map(|warning| (warning.line(), warning.help().unwrap()));
        assert_eq!(Vec::from_iter(found), expected);
    }
}
