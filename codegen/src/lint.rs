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
        for example in schemas[id].notes.examples.iter().filter(|it| seen.insert(&it.origin)) {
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
