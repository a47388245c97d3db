//! The names and docs of edition 2.

use schemacast_codegen::{Dialect, Generator, Output};

fn generator(files: &[(&str, &str)]) -> Generator {
    let generator = Generator::new().edition(2).dialect(Dialect::Draft2020_12);
    files.iter().fold(generator, |it, (name, text)| it.source(*name, *text))
}

fn shop(schema: &str) -> Generator {
    generator(&[("shop.yaml", schema)])
}

fn paths(generator: &Generator) -> Vec<String> {
    let output = generator.generate().unwrap();
    let mut paths: Vec<_> = output.items().iter().map(|it| it.path().to_owned()).collect();
    paths.sort();
    paths
}

#[track_caller]
fn assert_names(schema: &str, expected: &str) {
    assert_eq!(paths(&shop(schema)).join(" "), expected);
}

/// The doc comment before the first line that starts with `start`, on one line.
fn docs(output: &Output, start: &str) -> String {
    let lines: Vec<_> = output.code().lines().map(str::trim).collect();
    let at = lines.iter().position(|line| line.starts_with(start)).expect(start);
    let before = lines[..at].iter().rev().skip_while(|line| line.starts_with('#'));
    let mut docs: Vec<_> = before.map_while(|line| line.strip_prefix("///")).collect();
    docs.reverse();
    docs.concat().trim().to_owned()
}

/// The names of an enum's variants.
fn variants(output: &Output, name: &str) -> Vec<String> {
    let (_, rest) = output.code().split_once(&format!("pub enum {name} {{")).expect(name);
    let lines = rest.lines().map(str::trim).take_while(|line| *line != "}");
    let variants = lines.filter(|line| line.starts_with(char::is_uppercase));
    variants.map(|line| line.split(['(', ',']).next().unwrap().to_owned()).collect()
}

#[test]
fn a_description_on_an_inline_part_documents_the_merged_type_in_every_edition() {
    let schema = "
        $defs:
          Note: {description: Any note., properties: {topic: {type: string}}}
          Memo:
            allOf:
            - $ref: '#/$defs/Note'
            - {title: Heading, description: For colleagues., properties: {to: {type: string}}}
          Draft: {allOf: [{$ref: '#/$defs/Note'}, {description: Not sent yet.}]}
          Letter:
            description: Its own.
            allOf: [{$ref: '#/$defs/Note'}, {description: A part's., required: [topic]}]";
    for edition in [1, 2] {
        let output = shop(schema).edition(edition).generate().unwrap();
        assert_eq!(docs(&output, "pub struct Memo "), "For colleagues.");
        assert_eq!(docs(&output, "pub type Draft "), "Not sent yet.");
        assert_eq!(docs(&output, "pub struct Letter "), "Its own.");
    }
}

#[test]
fn a_name_of_the_prelude_gets_a_word_from_its_context() {
    let definitions =
        "$defs: {result: {properties: {a: {}}}, option: {type: string}, From: {enum: [a, b]}}";
    assert_names(definitions, "Shop ShopFrom ShopOption ShopResult");
    assert_eq!(paths(&generator(&[("box.yaml", "properties: {a: {}}")])), ["BoxObject"]);
    let titled = "properties: {next: {title: Iterator, properties: {a: {}}}}";
    assert_names(titled, "Shop ShopNext");

    let chosen = shop(definitions).root_name("Vec").rename("#/$defs/result", "Result");
    assert_eq!(paths(&chosen), ["Result", "Vec", "VecFrom", "VecOption"]);
}

#[test]
fn identical_inline_types_are_named_for_what_they_have_in_common() {
    let cases = [
        ("{enum: [new, paid, sent, lost]}", ["status", "status"], "Status"),
        ("{enum: [new, paid, sent, lost]}", ["old_state", "new_state"], "State"),
        ("{enum: [new, paid, sent, lost]}", ["from", "to"], "FromOrTo"),
        ("{enum: [new, paid, sent, lost]}", ["stage", "stages"], "Stage"),
        ("{enum: [asc, desc]}", ["rows", "columns"], "AscOrDesc"),
        ("{type: integer, minimum: 1, maximum: 65535}", ["http", "ssh"], "Integer1To65535"),
        ("{type: string, maxLength: 64}", ["city", "street"], "StringUpTo64Chars"),
        ("{type: array, items: {type: string}, uniqueItems: true}", ["x", "y"], "UniqueStringList"),
        ("{properties: {lat: {}, lon: {}}}", ["home", "work"], "LatAndLon"),
        ("{title: Place, properties: {lat: {}, lon: {}}}", ["home", "work"], "Place"),
    ];
    for (inline, [first, second], name) in cases {
        for (a, b) in [(first, second), (second, first)] {
            let schema = format!(
                "$defs: {{A: {{properties: {{{a}: {inline}}}}}, B: {{properties: {{{b}: {inline}}}}}}}"
            );
            let mut expected = ["A", "B", "Shop", name];
            expected.sort_unstable();
            assert_eq!(paths(&shop(&schema)), expected);
        }
    }
}

#[test]
fn the_parts_of_a_shared_type_are_named_after_it() {
    let address = "{properties: {address: {properties: {kind: {enum: [home, work]}}}}}";
    assert_names(&format!("$defs: {{A: {address}, B: {address}}}"), "A Address AddressKind B Shop");
}

#[test]
fn a_second_use_does_not_rename_a_common_type() {
    let text = "{type: string, minLength: 1}";
    assert_names(&format!("properties: {{a: {text}}}"), "NonEmptyString Shop");
    assert_names(&format!("properties: {{a: {text}, b: {text}}}"), "NonEmptyString Shop");
}

const SORTED: &str = "
    properties:
      rows: {enum: [asc, desc], title: Row order, description: Of rows., default: asc}
      columns: {enum: [asc, desc], description: Of columns., default: desc}";

#[test]
fn what_one_property_says_stays_on_its_field() {
    let output = shop(SORTED).generate().unwrap();
    assert_eq!(
        docs(&output, "pub enum AscOrDesc"),
        "The type of `Shop::rows` and `Shop::columns`."
    );
    assert_eq!(docs(&output, "pub columns:"), "Of columns. Default: `\"desc\"`.");
    assert!(!output.code().contains("#[default]"));
}

#[test]
fn the_pointer_of_any_user_selects_a_shared_type() {
    let renamed = shop(SORTED).rename("#/properties/columns", "Direction");
    assert_eq!(paths(&renamed), ["Direction", "Shop"]);
    assert!(renamed.generate().unwrap().code().contains("pub rows: Option<Direction>"));
    let replaced = shop(SORTED).replace("AscOrDesc", "crate::Direction");
    assert_eq!(paths(&replaced), ["Shop"]);
}

#[test]
fn names_have_no_empty_or_repeated_words() {
    assert_names(
        "properties:
          buses: {items: {properties: {a: {}}}}
          staff: {items: {properties: {b: {}}}}
          stock: {minItems: 1, items: {properties: {c: {}}}}
          rota: {type: object, additionalProperties: {properties: {day: {enum: [mon, tue]}}}}
          mode: {title: Mode, enum: [open, shut]}
          shop: {properties: {size: {enum: [s, m]}}}",
        "Shop ShopBus ShopDetails ShopMode ShopRotaDay ShopRotaValue ShopSize ShopStaff ShopStock \
         ShopStockItem",
    );
    assert_names("{title: Feed 2.0, properties: {kind: {enum: [a, b]}}}", "Feed2_0 FeedKind");
    let overlap = "$defs: {AppConfig: {properties: {configFile: {properties: {a: {}}}}}}";
    assert_names(overlap, "AppConfig AppConfigFile Shop");
}

#[test]
fn brackets_and_acronyms_are_read_as_words() {
    let schema = "
        oneOf: [{$ref: '#/$defs/List<Layer>'}, {$ref: '#/$defs/Page«Pet»'}]
        $defs:
          List<Layer>: {properties: {podIPs: {}}, required: [podIPs]}
          Page«Pet»: {properties: {enableIPv6: {}}, required: [enableIPv6]}
          'Map[string,Pet]': {properties: {a: {}}}";
    assert_names(schema, "ListLayer MapStringPet PagePet Shop");
    let output = shop(schema).generate().unwrap();
    assert_eq!(variants(&output, "Shop"), ["ListLayer", "PagePet"]);
    assert!(["pub pod_ips:", "pub enable_ipv6:"].iter().all(|it| output.code().contains(it)));
}

#[test]
fn variants_do_not_repeat_their_enum() {
    let schema = "
        $defs:
          AnyResult: {oneOf: [{$ref: '#/$defs/CallResult'}, {$ref: '#/$defs/ListResult'}]}
          CallResult: {type: object, properties: {a: {}}, required: [a]}
          ListResult: {type: object, properties: {b: {}}, required: [b]}
          OrderStatus: {enum: [STATUS_OPEN, STATUS_PAID]}
          Level: {enum: [level_up, down]}";
    let output = shop(schema).generate().unwrap();
    assert_eq!(variants(&output, "AnyResult"), ["Call", "List"]);
    assert_eq!(variants(&output, "OrderStatus"), ["Open", "Paid"]);
    assert_eq!(variants(&output, "Level"), ["LevelUp", "Down"]);
}

#[test]
fn docs_say_what_an_undescribed_type_or_list_is_for() {
    let schema = "
        properties:
          lines: {items: {properties: {a: {}}}}
          tags: {items: {type: string, description: A keyword.}}
        $defs: {Codes: {type: array, items: {type: string, description: A bar code.}}}";
    let output = shop(schema).generate().unwrap();
    assert_eq!(docs(&output, "pub struct ShopLine "), "The type of each item of `Shop::lines`.");
    assert_eq!(docs(&output, "pub tags:"), "Each item: A keyword.");
    assert_eq!(docs(&output, "pub type Codes"), "Each item: A bar code.");
}

#[test]
fn a_selector_leads_through_nested_modules() {
    let object = "properties: {a: {}}";
    let files = [("a/b/c.yaml", object), ("a/c.schema.yaml", object), ("a.yaml", object)];
    let renamed = generator(&files).rename("a::b::c::C", "Deep");
    assert_eq!(paths(&renamed), ["a::A", "a::b::c::Deep", "a::c::C"]);
    assert!(renamed.generate().unwrap().code().contains("pub use self::c::Deep;"));
}

#[test]
fn a_long_key_keeps_the_words_that_tell_it_from_others() {
    let start = "balance_resource_cash_balance_transaction_resource_funded_transaction";
    let definition = |end| format!("{start}_{end}: {{type: string, minLength: 2}}");
    let name = "BalanceResourceCashBalanceTransactionResourceFundedTransaction";
    assert_names(
        &format!("$defs: {{{}, {}}}\ntype: object", definition("eu"), definition("us")),
        &format!("{name}Eu {name}Us Shop"),
    );
}

#[test]
fn a_short_property_of_a_long_name_keeps_the_end_of_that_name() {
    let start = "InteractionApplicationCommandAutocompleteCallback";
    let definition = |end: &str| {
        let choices = format!("{{enum: [a, b, c, {end}]}}");
        format!("{start}{end}Data: {{properties: {{choices: {choices}}}}}")
    };
    assert_names(
        &format!("$defs: {{{}, {}}}\ntype: object", definition("Integer"), definition("String")),
        &format!(
            "AutocompleteCallbackIntegerDataChoices AutocompleteCallbackStringDataChoices \
             {start}IntegerData {start}StringData Shop"
        ),
    );
}
