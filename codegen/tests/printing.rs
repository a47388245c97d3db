//! A file says what the tokens say, in lines that can be read.

use proc_macro2::{TokenStream, TokenTree};
use schemacast_codegen::Generator;
use serde_json::{Value, json};

fn generator(schema: &Value) -> Generator {
    Generator::new().source("root.json", schema.to_string())
}

/// The tokens without what printing may change: commas, and how a string is quoted.
fn essence(tokens: TokenStream) -> String {
    let token = |token| match token {
        TokenTree::Group(it) => format!("{:?}({})", it.delimiter(), essence(it.stream())),
        TokenTree::Literal(it) => match syn::Lit::new(it.clone()) {
            syn::Lit::Str(text) => format!("{:?}", text.value()),
            _ => it.to_string(),
        },
        TokenTree::Punct(it) => it.to_string().replace(',', ""),
        TokenTree::Ident(it) => format!(" {it}"),
    };
    tokens.into_iter().map(token).collect()
}

fn wide_schema() -> Value {
    let words = Vec::from_iter((0..300).map(|n| format!("word-{n}")));
    let tagged = words[..40].iter().map(|it| json!({"properties": {"kind": {"enum": [it]}}}));
    json!({
        "description": words.join(" "),
        "properties": {
            "word": {"enum": words},
            "code": {"type": "string", "pattern": "^[a-f]{1,40}-[0-9 ]{1,20}$"},
            "ratio": {"type": "number", "minimum": -1e300, "maximum": 1, "multipleOf": 0.25},
            "mixed": {"enum": [null, -1, [1, {"a": "\"é\u{202e}"}]], "default": -1},
            "tagged": {"required": ["kind"], "oneOf": Vec::from_iter(tagged)},
        },
    })
}

#[test]
fn the_file_holds_the_tokens() {
    let generator = generator(&wide_schema());
    let emitted = generator.plan(|plan| plan.tokens()).unwrap();
    assert_eq!(essence(generator.generate().unwrap().tokens()), essence(emitted));
}

#[test]
fn lines_are_short() {
    let output = generator(&wide_schema()).generate().unwrap();
    let longest = output.code().lines().max_by_key(|line| line.len()).unwrap();
    assert!(longest.len() <= 100, "{longest}");
}

#[test]
fn a_constant_of_any_depth_is_printed_within_a_small_stack() {
    for depth in (1..20).chain([120]) {
        let constant = (0..depth).fold(json!(1), |inner, _| json!({"a": inner}));
        let generator = generator(&json!({"not": {"enum": [constant]}}));
        let thread = std::thread::Builder::new().stack_size(1 << 20);
        let output = thread.spawn(move || generator.generate()).unwrap().join().unwrap().unwrap();
        assert_eq!(essence(output.tokens()).matches("Const:: Object").count(), depth);
    }
}
