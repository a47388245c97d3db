//! The shape of each kind of schema.

use crate::{declares, generate, outline};

#[test]
fn a_type_that_adds_nothing_is_a_standard_one() {
    declares(
        "properties:
          a: {type: integer, minimum: 0}
          b: {type: integer, minimum: 0, maximum: 255}
          c: {type: string, minLength: 0, pattern: '.*'}
          d: {type: object, propertyNames: {type: string}, additionalProperties: {type: boolean}}
          e: {anyOf: [{type: number}, {type: 'null'}]}
          f: {}
        ",
        &[
            "Root { a: Option<u64>, b: Option<u8>, c: Option<String>, d: Option<BTreeMap<String, bool>>, \
           e: Maybe<f64>, f: Option<Value> }",
        ],
    );
}

#[test]
fn a_maximum_that_is_a_types_own_gives_that_type() {
    declares("{type: integer, minimum: 1, maximum: 65535}", &["Root(u16);"]);
    declares("{type: integer, minimum: -1, maximum: 2147483647}", &["Root(i32);"]);
    declares("{type: integer, minimum: -1, maximum: 65535}", &["Root(i64);"]);
    declares("{type: integer, minimum: 1, maximum: 100}", &["Root(u64);"]);
    declares("{type: integer, maximum: 127}", &["Root(i64);"]);
}

#[test]
fn all_of_is_one_struct_and_a_described_reference_is_its_target() {
    declares(
        "
        allOf: [{$ref: '#/$defs/base'}, {properties: {next: {allOf: [{$ref: '#/$defs/base'}], description: More}}}]
        $defs: {base: {properties: {id: {type: string}}, required: [id]}}",
        &["Root { id: String, next: Option<Base> }", "Base { id: String }"],
    );
}

#[test]
fn a_chain_of_conditions_on_a_tag_is_an_enum() {
    let found = outline(
        "
        type: object
        required: [kind]
        properties: {kind: {enum: [circle, square]}}
        allOf:
        - {if: {properties: {kind: {const: circle}}}, then: {properties: {radius: {type: number}}}}
        - {if: {properties: {kind: {const: square}}}, then: {properties: {side: {type: number}}}}",
    );
    assert_eq!(found[0], "Root { Circle(RootCircle), Square(RootSquare) }");
    assert!(
        found.contains(&"RootCircle { kind: RootCircleKind, radius: Option<f64> }".to_owned()),
        "{found:?}"
    );
}

#[test]
fn listed_values_are_variants() {
    declares("oneOf: [{const: 1, title: Low}, {const: 2, title: High}]", &["Root { Low, High }"]);
    declares("enum: [a, 1, -1.5, true, []]", &["Root { A, N1, Minus1_5, True, EmptyArray }"]);
    declares(
        "anyOf: [{enum: [red, blue]}, {type: string}]",
        &["Root { Red, Blue, Other(String) }"],
    );
}

#[test]
fn branches_that_only_add_rules_leave_the_type_alone() {
    declares("{type: string, anyOf: [{maxLength: 1}, {pattern: ^a}]}", &["Root(rt::Text);"]);
    declares(
        "{properties: {a: {type: string}, b: {type: string}}, oneOf: [{required: [a]}, {required: [b]}]}",
        &["Root { a: Option<String>, b: Option<String> }"],
    );
}

#[test]
fn a_property_under_a_condition_is_a_field() {
    declares(
        "{properties: {card: {type: string}}, dependentSchemas: {card: {properties: {address: {type: string}}}}}",
        &["Root { card: Option<String>, address: Option<String> }"],
    );
}

#[test]
fn only_a_cycle_is_boxed() {
    declares(
        "properties: {next: {$ref: '#'}, all: {items: {$ref: '#'}}}",
        &["Root { next: Option<Box<Root>>, all: Option<Vec<Root>> }"],
    );
}

#[test]
fn identical_inline_types_are_emitted_once() {
    declares(
        "properties: {a: {type: string, maxLength: 3}, b: {type: string, maxLength: 3}}",
        &["Root { a: Option<RootA>, b: Option<RootB> }", "RootA(rt::Text);", "RootB = RootA;"],
    );
    declares(
        "properties: {a: {type: string, minLength: 1}, b: {type: string, minLength: 1}}",
        &[
            "Root { a: Option<RootA>, b: Option<RootB> }",
            "RootA = NonEmptyString;",
            "NonEmptyString(rt::Text);",
            "RootB = NonEmptyString;",
        ],
    );
}

#[test]
fn what_no_value_can_meet_gets_a_warning_that_says_why() {
    let cases = [
        ("{type: string, minLength: 3, maxLength: 2}", "least size is more than its greatest"),
        ("{allOf: [{type: string}, {type: array}]}", "nothing in common"),
        ("{oneOf: [{type: string}, {type: string}]}", "exactly one branch"),
        ("{type: integer, enum: [a]}", "no value can meet"),
        ("{type: object, required: [a], additionalProperties: false}", "requires a property"),
        ("{type: string, default: 1}", "breaks its own schema"),
    ];
    for (schema, words) in cases {
        let output = generate(&format!("properties: {{it: {schema}}}"), |it| it).unwrap();
        assert!(
            matches!(output.warnings(), [only] if only.to_string().contains(words)),
            "{schema}"
        );
    }
    assert!(generate("properties: {it: false}", |it| it).unwrap().warnings().is_empty());
}

#[test]
fn property_names_may_refer_to_their_own_object() {
    declares("{type: object, propertyNames: {$ref: '#'}}", &["Root(BTreeMap<String, Value>);"]);
}

#[test]
fn only_the_tightest_bounds_are_tested() {
    for (bounds, test) in [
        (
            "minimum: 1, exclusiveMinimum: 1, allOf: [{maximum: 9}, {maximum: 3}]",
            "n > 1.0 && n <= 3.0",
        ),
        ("minimum: 2, maximum: 2", "n == 2.0"),
    ] {
        let output = generate(&format!("{{type: number, {bounds}}}"), |it| it).unwrap();
        assert!(output.code().contains(&format!("|n| {test} && n.is_finite()")), "{bounds}");
    }
    let empty = generate("{type: number, minimum: 0.7, maximum: 0.2}", |it| it).unwrap();
    assert!(empty.warnings()[0].to_string().contains("within its bounds"));
}

#[test]
fn a_cycle_through_conditional_properties_closes() {
    let types = super::outline(
        "{type: object, dependentSchemas: {b: {properties: {a: {minItems: 1}}}},
          anyOf: [{required: [c]}, {properties: {a: {$ref: '#'}}}]}",
    );
    assert!(types.len() <= 4, "there are {} types", types.len());
}

/// The workspace's tests have the feature `idn`, and those of this package alone do not.
#[test]
fn edition_2_is_the_same_with_and_without_the_feature_idn() {
    let schema = r#"
        type: object
        properties: { host: { type: string, format: idn-hostname, default: "bu\u0308cher" } }"#;
    let options =
        |it: schemacast_codegen::Generator| it.edition(2).formats(schemacast_codegen::Formats::All);
    let output = crate::generate(schema, options).unwrap();
    assert!(output.code().contains("pub host: Option<IdnHostname>"), "{}", output.code());
    assert!(output.code().contains("fn host_or_default"));
    assert!(output.warnings().is_empty());
}
