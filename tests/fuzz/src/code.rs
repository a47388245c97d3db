//! Checks of generated code.

#[path = "../../../codegen/src/emit/print/layout.rs"]
#[expect(dead_code, reason = "the rows of tables are checked with the whole file")]
mod layout;

use proc_macro2::{TokenStream, TokenTree};
use schemacast_codegen::{Generator, Output};

/// For `layout`.
const INDENT: &str = "    ";

/// Generates, and checks that the result is a diagnostic or a file that parses.
pub fn generate(generator: &Generator) -> Option<Output> {
    let output = generator.generate().inspect_err(|error| {
        assert!(!error.diagnostics().is_empty() && !error.to_string().is_empty());
    });
    output.ok().inspect(|output| assert_parses(output.code()))
}

/// Checks that the layout without prettyplease has the generator's tokens, and parses.
pub fn check_layout(generator: &Generator) {
    let Ok(tokens) = generator.plan(|plan| plan.tokens()) else { return };
    let text = layout::lines(tokens.clone(), 0);
    assert_parses(&text);
    assert!(words(text.parse().unwrap()) == words(tokens), "{text}");
}

fn assert_parses(code: &str) {
    if let Err(error) = syn::parse_file(code) {
        panic!("{error}:\n{code}");
    }
}

fn words(tokens: TokenStream) -> Vec<String> {
    let of_token = |token| match token {
        TokenTree::Group(it) => {
            [vec![format!("{:?}", it.delimiter())], words(it.stream()), vec![String::new()]]
                .concat()
        }
        other => vec![other.to_string()],
    };
    tokens.into_iter().flat_map(of_token).collect()
}
