//! Options that pick a type or member, and what they refuse.

use schemacast_codegen::Generator;

use crate::generate;

const SCHEMA: &str = "
    properties: {petName: {type: string}, size: {enum: [small, large]}}
    $defs: {tag: {type: string}}";

#[test]
fn a_pointer_or_a_json_name_picks_too() {
    let rename = |it: Generator| {
        it.rename("#/properties/size", "Size").rename("Root.petName", "name").rename("Tag", "Label")
    };
    let output = generate(SCHEMA, rename).unwrap();
    for declaration in ["pub enum Size {", "pub name: Option<String>", "pub type Label = String;"] {
        assert!(output.code().contains(declaration), "{declaration}");
    }
}

#[test]
fn two_types_can_swap_names() {
    let output =
        generate(SCHEMA, |it| it.rename("Root", "RootSize").rename("RootSize", "Root")).unwrap();
    assert_eq!(output.root_name(), Some("RootSize"));
}

#[test]
fn a_wrong_option_says_what_is_wrong() {
    type Options = fn(Generator) -> Generator;
    let cases: [(Options, &str); 19] = [
        (|it| it.rename("RootSise", "Size"), "did you mean `RootSize`?"),
        (|it| it.rename("RootSize", "Root"), "`Root` is taken"),
        (|it| it.rename("Root.size", "pet_name"), "`pet_name` is taken"),
        (|it| it.rename("Root.size", "type"), "try `type_`"),
        (|it| it.root_name("my root"), "try `MyRoot`"),
        (|it| it.derive_for("Tag", "Eq"), "only a struct or an enum"),
        (|it| it.derive("Eq)] struct X;"), "not a Rust path"),
        (|it| it.attribute("inline"), "not an attribute"),
        (|it| it.attribute("#[a(]"), "not an attribute"),
        (|it| it.attribute("#[a] struct B;"), "not an attribute"),
        (|it| it.crate_path("a b"), "not a Rust path"),
        (|it| it.replace("tag", "Vec<"), "`Vec<` is not a Rust type"),
        (|it| it.replace("tag", "&'static str"), "owns its data"),
        (|it| it.replace("tag", "Cow<'a, str>"), "owns its data"),
        (|it| it.replace("tag", "Tag"), "such as `crate::Tag`"),
        (|it| it.replace("tag", "Vec<Label>"), "such as `crate::Label`"),
        (|it| it.replace("tag", "Vec<".repeat(100_000)), "nested too deeply"),
        (|it| it.attribute(format!("#[a = {}1]", "!".repeat(100_000))), "nested too deeply"),
        (|it| it.replace("tags", "crate::Tag"), "did you mean `tag`?"),
    ];
    for (options, words) in cases {
        let error = generate(SCHEMA, options).unwrap_err().to_string();
        assert!(error.contains(words), "{error}");
    }
}

#[test]
fn the_deepest_rust_that_is_taken_is_printed() {
    let output = generate(SCHEMA, |it| {
        let ty = format!("{}u8{}", "Vec<".repeat(32), ">".repeat(32));
        it.replace("tag", ty).attribute(format!("#[a = {}1{}]", "(".repeat(30), ")".repeat(30)))
    });
    assert!(output.unwrap().code().contains("pub type Tag = Vec<"));
}

#[test]
fn replacing_a_type_by_name_drops_the_types_inside_it() {
    let schema = "
        properties:
          owner: {properties: {name: {type: string, minLength: 2}}}
          first: {type: string, minLength: 1}
          last: {type: string, minLength: 1}
        $defs: {1st: {type: string}}";
    let output = generate(schema, |it| {
        it.replace("RootOwner", "crate::Owner")
            .replace("NonEmptyString", "crate::Word")
            .replace("V1st", "u8")
    });
    let output = output.unwrap();
    assert_eq!(Vec::from_iter(output.items().iter().map(|it| it.path())), ["Root", "V1st"]);
    for part in ["owner: Option<crate::Owner>", "last: Option<crate::Word>", "V1st = u8"] {
        assert!(output.code().contains(part), "{part}");
    }
}
