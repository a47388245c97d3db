//! Whatever a schema's text holds, it stays text in code and in docs.

use schemacast_codegen::Generator;
use serde_json::{Value, json};

use crate::project::{Project, Way};

const TEXT: &str = "Say \"q\" 'r' \\n \"# */ /* {x} $y <script>alert(1)</script> &amp; [Missing] \
                    `a\n\n```\npanic!()\n```\n\n    panic!()\n\n~~~\npanic!()\r\0\t\u{202e}\u{2066}\u{200f} end";

/// A schema with the text in all of its notes.
fn noted(mut schema: Value) -> Value {
    for keyword in ["title", "description", "$comment"] {
        schema[keyword] = TEXT.into();
    }
    schema
}

fn schema(other_file: &str) -> Value {
    let key = |suffix: &str| format!("{TEXT}{suffix}");
    let escape = |c: char| if "\\*{}$()[]".contains(c) { format!("\\{c}") } else { c.into() };
    let pattern: String = TEXT.chars().map(escape).collect();
    let encoded = |text: &str| text.bytes().map(|it| format!("%{it:02X}")).collect::<String>();
    let tagged = |tag: &str, own: &str| {
        let properties = json!({TEXT: {"enum": [tag]}, own: {"type": "string"}});
        noted(json!({"type": "object", "required": [TEXT], "properties": properties}))
    };
    let link = json!({"href": TEXT.replace(['{', '}'], ""), "rel": TEXT, "method": "POST",
                      "schema": {"type": "object", "properties": {TEXT: {"type": "string"}}}});
    noted(json!({
        "$schema": "http://json-schema.org/draft-04/hyper-schema",
        "type": "object",
        "required": [TEXT],
        "properties": {
            TEXT: noted(json!({"type": "string", "pattern": pattern})),
            key("1"): noted(json!({"type": "string", "default": TEXT, "examples": [TEXT]})),
            key("2"): noted(json!({"enum": [TEXT, key("!")], "default": TEXT})),
            key("3"): {"enum": [TEXT, [TEXT], {TEXT: TEXT}], "default": {TEXT: TEXT}},
            key("4"): {"oneOf": [tagged(TEXT, &key("a")), tagged(&key("!"), &key("b"))]},
            key("5"): {"type": "string", "format": TEXT, "not": {"enum": [TEXT]}},
            key("6"): {"$ref": encoded(other_file)},
            key("7"): {"type": "array", "items": [noted(json!({"type": "integer"}))]},
        },
        "patternProperties": {format!("{pattern}x"): {"type": "integer"}},
        "dependencies": {key("1"): [key("2")]},
        "definitions": {
            TEXT: {"type": "string", "minLength": 1},
            key("!"): noted(json!({"type": "object", "links": [noted(link)]})),
        },
    }))
}

#[test]
fn awkward_text_compiles_clean_runs_no_doctest_and_is_shown() {
    // Windows allows few of these characters in a file's name.
    let name = if cfg!(unix) { TEXT.replace(['/', '\0'], "") } else { "{x} `a' [b] #".to_owned() };
    let (file, other_file) = (format!("{name}.json"), format!("{name}2.json"));
    let project = Project::new("text", Way::Derive);
    project.write(&file, &schema(&other_file).to_string());
    project.write(&other_file, r#"{"type": "object", "properties": {"a": {"maximum": 1}}}"#);
    project.write("plain.json", r#"{"type": "string"}"#);
    let generator = |file: &str| Generator::new().schema(project.path(file));
    let code = |generator: Generator| generator.generate().unwrap().code().to_owned();
    project.write("src/types.rs", &code(generator(&file).root_name("Root")));
    project
        .write("src/modules.rs", &code(generator(&other_file).schema(project.path("plain.json"))));
    project.write(
        "src/lib.rs",
        &format!(
            "pub mod modules;\npub mod types;\n\
             #[derive(schemacast::Schema)]\n#[schema(path = {file:?})]\npub struct Derived;\n"
        ),
    );
    let document = json!({TEXT: TEXT, format!("{TEXT}3"): {TEXT: TEXT}}).to_string();
    project.write(
        "src/main.rs",
        &format!(
            "fn main() {{
                let root: text_derive::types::Root = schemacast::from_str({document:?}).unwrap();
                print!(\"{{root:?}}\");
            }}"
        ),
    );
    assert!(project.run().clean().contains(&format!("{TEXT:?}")));

    project.passes(&["clippy"]);
    assert!(project.passes(&["test", "--doc"]).contains("running 0 tests"));
    project.passes(&["doc", "--lib", "--no-deps"]);
    let page = project.page("types/struct.Root.html");
    let (_, body) = page.split_once("<main>").unwrap();
    for shown in ["*/ /* {x} $y", "&lt;script&gt;alert(1)&lt;/script&gt;", "[Missing]", "panic!()"]
    {
        assert!(body.contains(shown), "{shown}");
    }
    assert!(!page.contains("<script>alert") && !page.contains(['\0', '\u{202e}', '\u{2066}']));
}

/// A description with the text wherever docs show more than a schema's notes.
fn description() -> Value {
    let media_type = "text/x-`a`-[Missing]-<b>";
    let content = json!({"application/json": {"example": {TEXT: TEXT}}, media_type: {}});
    let header = json!({"description": TEXT, "schema": {"type": "string"}});
    let operation = json!({
        "security": [{TEXT: [TEXT]}],
        "parameters": [{"name": "q", "in": "query", "example": TEXT}],
        "requestBody": {"content": content},
        "responses": {"200": {"headers": {TEXT: header}, "content": content}},
    });
    let schemes = json!({
        TEXT: {"type": "apiKey", "in": "query", "name": TEXT, "description": TEXT},
        "other": {"type": "http", "scheme": TEXT},
    });
    json!({
        "openapi": "3.1.0",
        "info": {"title": TEXT, "summary": TEXT, "description": TEXT, "version": TEXT},
        "paths": {"/": {"post": operation}},
        "components": {"securitySchemes": schemes},
    })
}

#[test]
fn the_text_of_an_api_stays_text_and_documents_the_module_of_the_derive() {
    let project = Project::new("api_text", Way::Derive);
    project.write("api.json", &description().to_string());
    let generator = Generator::new().edition(2).schema(project.path("api.json"));
    project.write("src/types.rs", generator.generate().unwrap().code());
    project.write(
        "src/lib.rs",
        "pub mod types;\n\
         #[derive(schemacast::Schema)]\n#[schema(path = \"api.json\", edition = 2)]\npub struct Derived;\n",
    );
    project.write("src/main.rs", "fn main() {}");

    project.passes(&["clippy"]);
    assert!(project.passes(&["test", "--doc"]).contains("running 0 tests"));
    project.passes(&["doc", "--lib", "--no-deps", "--document-private-items"]);
    for (path, heading) in [
        ("derived/index.html", "Security schemes:"),
        ("types/generated/index.html", "Version:"),
        ("types/struct.PostRoot.html", "Response headers:"),
    ] {
        let page = project.page(path);
        for shown in [heading, "&lt;script&gt;alert(1)&lt;/script&gt;", "[Missing]"] {
            assert!(page.contains(shown), "{path} lacks {shown}");
        }
        assert!(!page.contains("<script>alert") && !page.contains(['\0', '\u{202e}', '\u{2066}']));
    }
}
