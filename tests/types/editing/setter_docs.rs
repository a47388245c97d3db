//! What the docs of setters say.

use schemacast_codegen::Generator;

/// The doc comment of a method in the code for `studio.yaml`.
fn docs_of(method: &str) -> String {
    let generator = Generator::new().edition(2).schema("tests/types/apis/studio.yaml");
    let output = generator.generate().unwrap();
    let (before, _) = output.code().split_once(&format!("pub fn {method}(")).unwrap();
    let lines = before.trim_end().lines().rev();
    let mut lines = Vec::from_iter(lines.map_while(|line| line.trim().strip_prefix("///")));
    lines.reverse();
    Vec::from_iter(lines.into_iter().map(str::trim)).join("\n")
}

#[test]
fn a_setter_has_the_first_paragraph_of_the_description() {
    let docs = docs_of("lens");
    assert!(docs.starts_with("Sets `lens`.\n\nIn millimetres, as "), "{docs}");
    assert!(!docs.contains(" <b>") && !docs.contains("equivalent"), "{docs}");

    let docs = docs_of("with_exposure");
    let expected =
        "Sets `exposure`.\n\nHow much light reaches the \\[film\\], in *stops*.\n\n# Errors";
    assert!(docs.starts_with(expected), "{docs}");
}

#[test]
fn without_one_it_has_a_title_that_says_more_than_the_name() {
    assert_eq!(docs_of("iso"), "Sets `iso`.\n\nFilm speed");
    assert_eq!(docs_of("flash"), "Sets `flash`.");
}

#[test]
fn a_block_of_code_is_never_cut() {
    assert_eq!(docs_of("macro_"), "Sets `macro`.");
}
