//! Where edition 2's precise collections and named constants end.

use schemacast_codegen::Output;

use crate::generate;

fn output(schema: &str) -> Output {
    generate(schema, |it| it.edition(2)).unwrap()
}

/// A schema of arrays inside one another, the innermost first.
fn arrays(item: &str, lengths: &[u64]) -> String {
    lengths.iter().fold(item.to_owned(), |item, length| {
        format!("{{type: array, items: {item}, minItems: {length}, maxItems: {length}}}")
    })
}

#[test]
fn an_array_is_fixed_only_while_it_is_small() {
    let content = |item: &str, lengths: &[u64]| {
        let output = output(&arrays(item, lengths));
        let (_, rest) = output.code().split_once("pub struct Root(").unwrap();
        rest.split_once(");").unwrap().0.trim_start_matches("pub ").to_owned()
    };
    assert_eq!(content("{type: boolean}", &[32]), "[bool; 32]");
    assert_eq!(content("{type: boolean}", &[33]), "Vec<bool>");
    assert_eq!(content("{type: boolean}", &[0]), "Vec<bool>");
    assert_eq!(content("{type: boolean}", &[16, 8]), "[[bool; 16]; 8]");
    assert_eq!(content("{type: boolean}", &[16, 9]), "Vec<[bool; 16]>");
    assert_eq!(content("{$ref: '#'}", &[1]), "Vec<Root>");
    assert_eq!(content("{type: array, items: {$ref: '#'}}", &[2]), "[Vec<Root>; 2]");
}

#[test]
fn a_repeated_value_does_not_shift_the_names_of_an_enum() {
    let output = output(
        "{enum: [1, 1, 2], x-enum-varnames: [a, b, c], x-enum-descriptions: ['', '', Twice.]}",
    );
    let code: String = output.code().split_whitespace().collect();
    assert!(code.contains("///`1`A,///Twice.//////`2`C,"), "{}", output.code());
}

#[test]
fn names_that_do_not_match_the_values_are_ignored() {
    let output = output("{enum: [1, 2], x-enum-varnames: [a]}");
    assert!(output.code().contains("N1,"));
    assert!(output.warnings()[0].to_string().contains("one string for each value"));
}
