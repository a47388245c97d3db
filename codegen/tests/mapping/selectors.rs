//! Options that pick a type or member, and what they refuse.

use std::path::PathBuf;

use schemacast_codegen::{Dialect, Generator, Output};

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

/// A root that refers to a definition `part` in `bolt.yaml` and in `spare/bolt.yaml`.
fn two_parts() -> Generator {
    let part = |key: &str| format!("definitions: {{part: {{properties: {{{key}: {{}}}}}}}}");
    let root = "properties: {a: {$ref: 'bolt.yaml#/definitions/part'}, \
                b: {$ref: 'spare/bolt.yaml#/definitions/part'}}";
    Generator::new()
        .edition(2)
        .dialect(Dialect::Draft07)
        .source("root.yaml", root)
        .source("bolt.yaml", part("thread"))
        .source("spare/bolt.yaml", part("shelf"))
}

/// The files of the items that are called `name`.
fn files_of(output: &Output, name: &str) -> Vec<PathBuf> {
    let items = output.items().iter().filter(|item| item.path().ends_with(name));
    items.map(|item| item.file().to_owned()).collect()
}

#[test]
fn a_selector_may_name_a_file() {
    for (name, file) in [
        ("bolt.yaml", "bolt.yaml"),
        ("./bolt.yaml", "bolt.yaml"),
        ("spare/bolt.yaml", "spare/bolt.yaml"),
        ("../spare/bolt.yaml", "spare/bolt.yaml"),
    ] {
        let selector = format!("{name}#/definitions/part");
        let generator = two_parts().rename(&selector, "Picked").derive_for(&selector, "Marked");
        let output = generator.attribute_for(&selector, "#[marked]").generate().unwrap();
        assert!(output.warnings().is_empty(), "{:?}", output.warnings());
        assert_eq!(files_of(&output, "Picked"), [PathBuf::from(file)]);
        assert_eq!(output.code().matches("Marked").count(), 1);
        assert_eq!(output.code().matches("#[marked]").count(), 1);
    }

    let selector = "spare/bolt.yaml#/definitions/part";
    let replaced = two_parts().replace(selector, "u8").generate().unwrap();
    assert!(replaced.code().contains("pub thread") && !replaced.code().contains("pub shelf"));
    let only = two_parts().only(selector).generate().unwrap();
    assert!(only.code().contains("pub shelf") && !only.code().contains("pub thread"));

    let error = two_parts().rename("nut.yaml#/definitions/part", "Nut").generate().unwrap_err();
    assert!(error.to_string().contains("matches nothing"), "{error}");
}

#[test]
fn an_ambiguous_selector_lists_the_choices() {
    let pointer = "#/definitions/part";
    for (generator, outcome) in [
        (two_parts().rename(pointer, "Picked"), "taking `bolt.yaml#/definitions/part`"),
        (two_parts().derive_for(pointer, "Marked"), "taking `bolt.yaml#/definitions/part`"),
        (two_parts().replace(pointer, "u8"), "all are replaced"),
        (two_parts().replace("part", "u8"), "all are replaced"),
        (two_parts().only(pointer), "all are generated"),
    ] {
        let output = generator.generate().unwrap();
        let [warning] = output.warnings() else { panic!("{:?}", output.warnings()) };
        assert!(warning.message().ends_with(outcome), "{warning}");
        let choices = "`bolt.yaml#/definitions/part` or `spare/bolt.yaml#/definitions/part`";
        assert!(warning.help().unwrap().ends_with(choices), "{warning}");
    }
}

#[test]
fn a_property_with_a_hash_in_its_name_is_no_pointer() {
    let output = generate("properties: {'#text': {}}", |g| g.rename("Root.#text", "body")).unwrap();
    assert!(output.code().contains("pub body"));
}
