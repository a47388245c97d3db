//! The types and attributes of Kruse's proposal.

mod references;

use serde_json::{Value, json};

use super::{Lowered, Project};
use crate::dialects::Dialect;

fn kruse(schema: Value) -> Project {
    Project::of(schema).dialect(Dialect::Kruse)
}

fn object(properties: Value) -> Value {
    json!({"type": "object", "properties": properties})
}

#[test]
fn each_type_allows_its_own_values() {
    let values = json!([[], {}, 3, 2.5, "a", true, "2024-05-17T08:00:00", null]);
    for (name, allowed) in [
        ("array", &[0][..]),
        ("object", &[1]),
        ("integer", &[2]),
        ("float", &[2, 3]),
        ("string", &[4, 6]),
        ("boolean", &[5]),
        ("datetime", &[6]),
        ("any", &[0, 1, 2, 3, 4, 5, 6]),
    ] {
        let pick = |wanted| {
            (0..8)
                .filter(|at| allowed.contains(at) == wanted)
                .map(|at: usize| values[at].clone())
                .collect()
        };
        kruse(json!({"type": name})).clean().sorts(pick(true), pick(false));
        kruse(json!({"type": name, "nullable": true})).clean().sorts(json!([null]), json!([]));
    }
    kruse(json!({"type": "integer"})).clean().sorts(json!([1]), json!([1.0]));
}

#[test]
fn in_a_list_each_attribute_binds_the_types_that_it_suits() {
    let sorts = |schema, valid, invalid| kruse(schema).clean().sorts(valid, invalid);
    sorts(
        json!({"type": ["integer", "string", "array"], "max": 5, "maxlength": 1}),
        json!([5, "a", [9]]),
        json!([6, 0.5, "ab", [1, 2], true]),
    );
    sorts(
        json!({"type": ["string", "datetime"], "maxlength": 2, "mask": "hh:mm", "nullable": true}),
        json!(["ab", "23:00", null]),
        json!(["abc", "24:00", 1]),
    );
    sorts(
        json!({"type": ["boolean", "string", "array"], "options": ["a", true]}),
        json!(["a", true, ["b"]]),
        json!(["b", false, null]),
    );
}

#[test]
fn options_bounds_lengths_and_patterns() {
    let sorts = |schema, valid, invalid| kruse(schema).clean().sorts(valid, invalid);
    sorts(json!({"type": "float", "options": [1, 2.5]}), json!([1.0, 2.5]), json!([2, null]));
    sorts(
        json!({"type": "string", "options": ["a"], "nullable": true}),
        json!(["a", null]),
        json!(["b"]),
    );
    sorts(json!({"type": "float", "min": -0.5, "max": 3}), json!([-0.5, 3]), json!([-0.6, 3.1]));
    sorts(
        json!({"type": "string", "minlength": 1, "maxlength": 2}),
        json!(["æø"]),
        json!(["", "abc"]),
    );
    sorts(
        json!({"type": "array", "minlength": 1, "maxlength": 1}),
        json!([[0]]),
        json!([[], [0, 0]]),
    );
    sorts(json!({"type": "string", "pattern": "[0-9]"}), json!(["a1b"]), json!(["ab"]));
    let nulls =
        json!({"type": ["string", "float"], "options": null, "maxlength": null, "min": null});
    sorts(nulls, json!(["abc", -1]), json!([null]));
}

#[test]
fn items_are_any_by_default() {
    kruse(json!({"type": "array"})).clean().sorts(json!([[1, "a", [null]]]), json!([[null]]));
    let typed = kruse(json!({"type": "array", "items": {"type": "boolean", "nullable": true}}));
    typed.clean().sorts(json!([[true, null]]), json!([[1]]));
}

#[test]
fn masks_follow_the_calendar() {
    let plain = kruse(json!({"type": "datetime"})).clean();
    let invalid = json!(["1900-02-29T00:00:00", "2000-04-31T00:00:00", "2000-01-01T00:00:00Z"]);
    plain.sorts(json!(["2000-02-29T23:59:59"]), invalid);
    let own = kruse(json!({"type": "datetime", "mask": "DD.MM.YYYY"})).clean();
    own.sorts(json!(["17.05.1814"]), json!(["05.17.1814", "17-05-1814"]));
    assert_eq!(own.graph[own.root()].notes.remarks, ["A date or time in the form DD.MM.YYYY."]);
    kruse(json!({"type": "datetime", "mask": "%Y"})).warns(&["allows only its own text"]);
}

#[test]
fn properties_are_required_unless_optional() {
    let lowered = kruse(object(json!({
        "final": {"type": "string", "nullable": true},
        "items": {"type": "integer", "optional": true, "default": 3},
        "basis": {"type": "integer", "optional": ["integer"], "default": null},
    })))
    .warns(&["`optional` is a list"]);
    lowered.sorts(
        json!([{"final": null}, {"final": "a", "items": 1, "basis": 2, "other": null}]),
        json!([{}, {"final": "a", "items": null}, {"final": "a", "basis": "b"}]),
    );
    let default = |at| lowered.graph[lowered.at(at)].notes.default.clone().map(|it| it.value);
    assert_eq!(
        (default("/properties/items"), default("/properties/basis")),
        (Some(json!(3).into()), None)
    );
    kruse(object(json!({"a": {"type": "integer", "default": 3}}))).warns(&["`default` is ignored"]);
}

#[test]
fn final_and_the_star_govern_other_properties() {
    let closed = json!({"type": "object", "final": true, "properties": {"a": {"type": "float"}}});
    kruse(closed).clean().sorts(
        json!([{"a": 1}, {"a": 1, "$id": "x", "$schema": {"$idref": "y"}}]),
        json!([{"a": 1, "b": 1}, {"a": 1, "$idref": "x"}]),
    );
    let declared =
        json!({"type": "object", "final": true, "properties": {"$id": {"type": "float"}}});
    kruse(declared).clean().sorts(json!([{"$id": 1, "$schema": "a"}]), json!([{"$id": "a"}, {}]));

    let mut open = object(json!({"a": {"type": "string"}, "*": {"type": "integer"}}));
    let (valid, invalid) =
        (json!([{"a": ""}, {"a": "", "*": 1, "b": 2}]), json!([{"a": "", "b": ""}]));
    kruse(open.clone()).clean().sorts(valid.clone(), invalid.clone());
    open["final"] = true.into();
    kruse(open).warns(&["`final` has no effect beside `*`"]).sorts(valid, invalid);
}

#[test]
fn a_description_comes_in_the_chosen_language() {
    let described = |description: &Value, lang: Option<&str>| {
        let project = kruse(json!({"type": "any", "description": description}));
        let Lowered { graph, .. } = project.with(|it| it.lang = lang.map(Into::into)).clean();
        graph.nodes[0].notes.description.clone().unwrap()
    };
    let many = json!({"da": "Båd", "en-GB": "Boat", "pt-BR": "Barco BR", "pt": "Barco"});
    for (lang, text) in [
        (None, "Boat"),
        (Some("DA"), "Båd"),
        (Some("pt-BR"), "Barco BR"),
        (Some("pt-PT"), "Barco"),
        (Some("fi"), "Boat"),
    ] {
        assert_eq!(described(&many, lang), text);
    }
    assert_eq!(described(&json!({"da": "Båd", "de": "Boot"}), None), "Båd");
    assert_eq!(described(&json!("Boat"), Some("da")), "Boat");
}

#[test]
fn transient_properties_are_marked_and_read_as_usual() {
    let lowered = kruse(object(json!({"seen": {"type": "boolean", "transient": true}}))).clean();
    lowered.sorts(json!([{"seen": true}]), json!([{}, {"seen": 1}]));
    assert!(lowered.graph[lowered.at("/properties/seen")].notes.transient);
    kruse(json!({"type": "array", "items": {"type": "any", "transient": true}}))
        .warns(&["`transient` has no effect on items"]);
}

#[test]
fn an_attribute_that_does_not_suit_the_type_is_ignored() {
    for (name, value, unsuited) in [
        ("options", json!([2]), "any"),
        ("items", json!({"type": "string"}), "float"),
        ("minlength", json!(5), "float"),
        ("maxlength", json!(0), "integer"),
        ("properties", json!({}), "any"),
        ("final", json!(true), "float"),
        ("min", json!(2), "any"),
        ("max", json!(0), "any"),
        ("pattern", json!("x"), "integer"),
        ("mask", json!("YYYY"), "any"),
        ("basis", json!({"type": "object"}), "float"),
    ] {
        kruse(json!({"type": unsuited, name: value}))
            .warns(&[&format!("`{name}` does not apply to the type `{unsuited}`")])
            .sorts(json!([1]), json!([null]));
    }
    kruse(json!({"type": "string", "enum": ["a"]})).warns(&["did you mean `options`?"]);
    kruse(json!({"type": "any", "optinal": true}))
        .with(|it| it.lints = true)
        .warns(&["`optional`?"]);
}

#[test]
fn invalid_schemas_are_errors() {
    for (schema, message) in [
        (json!([]), "not a schema"),
        (json!({}), "must have a `type`"),
        (json!({"type": []}), "must have a `type`"),
        (json!({"type": "number"}), "did you mean `float`?"),
        (json!({"type": ["string", null]}), "\"nullable\": true"),
        (json!({"type": "string", "minlength": -1}), "not negative"),
        (json!({"type": "string", "pattern": "("}), "invalid pattern"),
        (json!({"type": "string", "options": "a"}), "must be an array"),
        (json!({"type": "float", "min": "0"}), "must be a number"),
        (json!({"type": "any", "nullable": 1}), "must be a boolean"),
        (json!({"type": "datetime", "mask": 1}), "must be a string"),
        (json!({"type": "array", "items": [{"type": "any"}]}), "must be a schema"),
        (json!({"type": "object", "basis": "a"}), "must be a schema"),
        (object(json!([])), "must be an object"),
        (object(json!({"a": "string"})), "must be a schema"),
    ] {
        kruse(schema).fails(&[message]);
    }
}

#[test]
fn a_file_that_plainly_is_of_this_dialect_is_read_so() {
    let optional =
        object(json!({"a": {"type": "string"}, "b": {"type": "string", "optional": true}}));
    let lowered = Project::of(&optional).warns(&["uses `optional`; reading it as a Kruse schema"]);
    lowered.sorts(json!([{"a": ""}]), json!([{}]));
    Project::of(json!({"min": 0, "type": "float"})).warns(&["uses `min`"]);
    Project::of(json!({"$schema": {"$idref": "meta"}, "type": "float"})).clean();

    // One slip, or a keyword of the drafts, leaves it draft-04.
    Project::of(object(json!({"a": {"type": "string", "minlength": 1}})))
        .clean()
        .sorts(json!([{}]), json!([]));
    let mut drafted = optional;
    drafted["required"] = json!(["b"]);
    Project::of(drafted).clean().sorts(json!([{"b": ""}]), json!([{"a": ""}]));
}
