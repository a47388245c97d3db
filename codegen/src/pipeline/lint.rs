//! The advice of `check` that needs values to be checked against schemas.
//!
//! The advice that needs only a schema's text is given by the dialects, while they read it.

use foldhash::HashSet;

use crate::diagnostic::{Problem, Problems};
use crate::shape::Schemas;

/// Warns of examples that break their own schema.
pub(crate) fn examples(schemas: &Schemas<'_>, problems: &mut Problems) {
    // Dynamic references make copies of a schema. An example is held to the first, as written.
    let mut seen = HashSet::default();
    for id in schemas.graph.ids() {
        let schema = &schemas[id];
        let examples = schema.notes.examples.iter();
        for example in examples.filter(|it| seen.insert((&schema.origin, &it.origin))) {
            if problems.has_too_many_warnings() {
                return;
            }
            let violations = schemas.violations(id, &example.value);
            let [first, others @ ..] = &violations[..] else { continue };
            let mut message = format!("this example breaks its own schema: {first}");
            if !others.is_empty() {
                message += &format!(" (and {} more)", others.len());
            }
            let help = format!("correct the example, or the schema's `{}`", first.keyword());
            problems.warn(Problem::at(&example.origin, message).help(help));
        }
    }
}

#[cfg(test)]
mod tests {
    use serde_json::{Value, json};

    use crate::{Dialect, Generator};

    /// What `check` says of examples and defaults, as `pointer message`.
    fn findings(dialect: Dialect, schema: &Value) -> Vec<String> {
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&file, schema.to_string()).unwrap();
        let generator = Generator::new().schema(file.path()).dialect(dialect);
        let output = generator.generate().unwrap();
        assert!(output.warnings().iter().all(|it| !it.message().contains("example")));
        let all = generator.check().into_iter();
        all.filter(|it| it.message().contains("its own schema"))
            .map(|it| format!("{} {}", it.pointer().unwrap(), it.message()))
            .collect()
    }

    #[track_caller]
    fn finds(dialect: Dialect, schema: Value, expected: &[&str]) {
        let found = findings(dialect, &schema);
        let agree = found.iter().zip(expected).all(|(found, start)| found.starts_with(start));
        assert!(agree && found.len() == expected.len(), "{found:#?}");
    }

    #[test]
    fn each_bad_example_and_default_is_named_once() {
        let schema =
            json!({"default": [0], "examples": [["a"], [1, "b", 2]], "items": {"type": "string"}});
        let found = findings(Dialect::Draft07, &schema);
        assert_eq!(found.len(), 2, "{found:#?}");
        assert!(found[0].starts_with("/default this default breaks its own schema: /0: "));
        assert!(found[1].starts_with("/examples/1 this example breaks its own schema: /0: "));
        assert!(found[1].ends_with("(and 1 more)"));
    }

    #[test]
    fn the_examples_of_an_operation_are_held_to_their_sides_schema() {
        let content = |good, bad| {
            let examples = json!({"good": {"value": good}, "bad": bad});
            let schema = json!({"$ref": "#/components/schemas/Pet"});
            json!({"application/json": {"schema": schema, "examples": examples}})
        };
        let shared = json!({"$ref": "#/components/examples/New"});
        let limit =
            json!({"name": "n", "in": "query", "schema": {"type": "integer"}, "example": "x"});
        let operation = json!({
            "parameters": [limit],
            "requestBody": {"content": content(json!({}), json!({"value": []}))},
            "responses": {"200": {"description": "", "content": content(json!({"id": 1}), shared)}},
        });
        let pet =
            json!({"type": "object", "required": ["id"], "properties": {"id": {"readOnly": true}}});
        let description = json!({
            "openapi": "3.0.3",
            "paths": {"/": {"post": operation}},
            "components": {"schemas": {"Pet": pet}, "examples": {"New": {"value": {}}}},
        });
        let found = Generator::new().edition(2).source("a.json", description.to_string()).check();
        let mut pointers = Vec::from_iter(found.iter().filter_map(|it| it.pointer()));
        pointers.sort_unstable();
        let expected = [
            "/components/examples/New/value",
            "/paths/~1/post/parameters/0/example",
            "/paths/~1/post/requestBody/content/application~1json/examples/bad/value",
        ];
        assert_eq!(pointers, expected, "{found:#?}");
    }

    #[test]
    fn formats_count_where_they_are_checked() {
        let schema = json!({"format": "date", "examples": ["May"]});
        finds(Dialect::Draft07, schema.clone(), &["/examples/0"]);
        finds(Dialect::Draft2020_12, schema, &[]);
    }

    #[test]
    fn an_attributes_example_must_match_its_pattern_or_what_overrides_it() {
        let code = json!({"type": ["string"], "pattern": "^[a-z]+$", "example": "A1"});
        let uses =
            |example| json!({"$ref": "#/definitions/code", "pattern": "^B", "example": example});
        let schema =
            json!({"definitions": {"code": code}, "properties": {"a": uses("B2"), "b": uses("c")}});
        finds(Dialect::Heroku, schema, &["/definitions/code/example", "/properties/b/example"]);
    }

    #[test]
    fn an_example_is_not_held_to_the_scopes_that_specialise_its_schema() {
        let item = |kind| json!({"item": {"$dynamicAnchor": "item", "type": kind}});
        let list = json!({"$id": "list", "items": {"$dynamicRef": "#item"}, "$defs": item("null"), "examples": [[null], [1]]});
        let names = json!({"$id": "names", "$ref": "list", "$defs": item("string")});
        let schema = json!({"$defs": {"a": names, "b": list}});
        finds(Dialect::Draft2020_12, schema, &["/$defs/b/examples/1"]);
    }
}
