//! The names and docs of OpenAPI operations, and what is said of those that are broken.

use schemacast_codegen::{Generator, ItemKind, Output};

/// A generator for a description. `rest` starts with its paths.
fn generator(rest: &str) -> Generator {
    let text = format!("openapi: 3.1.0\ninfo: {{title: T, version: '1'}}\npaths:{rest}");
    Generator::new().edition(2).source("api.yaml", text)
}

fn generate(rest: &str) -> Output {
    generator(rest).generate().unwrap()
}

fn paths(output: &Output, kind: ItemKind) -> Vec<&str> {
    output.items().iter().filter(|it| it.kind() == kind).map(|it| it.path()).collect()
}

fn warnings(output: &Output) -> Vec<&str> {
    let messages = output.warnings().iter().map(|it| it.message());
    messages.filter(|it| !it.contains("no schemas")).collect()
}

#[test]
fn a_request_is_named_for_its_id_or_else_its_route() {
    let output = generate(
        "
  /: {get: {}}
  /a/{b}/c.json: {parameters: [{name: b, in: path}], get: {}}
  /d:
    get: {tags: [Big Cats], operationId: list}
    put: {tags: [big-cats], operationId: bigCats.list}
    post: {tags: [Big Cats, other], operationId: big_cats/feed}
    patch: {operationId: cat}
components: {schemas: {Cat: {type: object}}}",
    );
    assert_eq!(
        paths(&output, ItemKind::Request),
        [
            "GetRoot",
            "GetABCJson",
            "CatRequest",
            "big_cats::List",
            "big_cats::BigCatsList",
            "big_cats::Feed"
        ]
    );
}

#[test]
fn a_request_keeps_its_whole_name() {
    let long = "CancelAllTheInboundTransfersOfEveryConnectedAccountAtOnceAndForGood";
    let body =
        "requestBody: {content: {application/json: {schema: {type: object, required: [a]}}}}";
    let output = generate(&format!(
        "
  /a:
    get: {{operationId: postBody}}
    put: {{operationId: post, {body}}}
    post: {{operationId: {long}, {body}}}"
    ));
    assert_eq!(paths(&output, ItemKind::Request), ["PostBody", "Post", long]);
    assert!(paths(&output, ItemKind::Struct).contains(&&*format!("{long}Body")));
}

#[test]
fn identical_parameters_and_responses_share_a_type() {
    let sort = "parameters: [{name: sort, in: query, schema: {enum: [up, down]}}]";
    let response = "{content: {application/json: {schema: {type: object, required: [a]}}}}";
    let output = generate(&format!(
        "
  /a:
    get: {{operationId: read, {sort}}}
    put: {{operationId: write, {sort}, responses: {{200: {response}, 201: {response}}}}}"
    ));
    assert_eq!(paths(&output, ItemKind::Enum), ["Sort"]);
    assert_eq!(paths(&output, ItemKind::Struct), ["WriteResponse"]);
}

#[test]
fn options_pick_the_enums_of_responses() {
    let generator = generator(
        "\n  /a: {get: {responses: {200: {content: {text/plain: {}}}, 201: {content: {image/png: {}}}}}}",
    );
    let output = generator.rename("GetAResponse", "Page").rename("GetAResponse.Created", "Picture");
    let output = output.derive_for("GetAResponse", "Hash").generate().unwrap();
    assert!(output.code().contains("Eq, Hash)]\n    pub enum Page {"));
    assert!(output.code().contains("Page::Picture"));
}

#[test]
fn docs_say_what_the_description_says() {
    let output = generate(
        "
  /cats/{catId}:
    delete:
      summary: Lets a cat go
      description: It will *not* be back.
      deprecated: true
      parameters: [{name: catId, in: path, description: On its collar., deprecated: true}]",
    );
    let docs = output.code().lines().filter_map(|it| it.trim().strip_prefix("/// "));
    let docs = Vec::from_iter(docs).join("|");
    let request = "Lets a cat go|It will *not* be back.|`DELETE /cats/{catId}`|**Deprecated.**";
    assert!(
        docs.contains(&format!(
            "{request}|Response: `Vec<u8>`.|`{{catId}}` in the path.|On its collar.|**Deprecated.**"
        )),
        "{docs}"
    );
}

#[test]
fn a_summary_is_markdown_and_as_safe_as_a_description() {
    let output = generate(
        r#"
  /cats:
    summary: "Feeds *all* `cats`:\n\n1. [Tom] <b>\n\n```rust\npanic!()"
    post: {description: At **noon**.}"#,
    );
    let docs = output.code().lines().filter_map(|line| line.trim().strip_prefix("/// "));
    let docs = Vec::from_iter(docs).join("|");
    let expected = r"Feeds *all* `cats`:|1. \[Tom\] \<b>|```text|panic!()|```|At **noon**.|";
    assert!(docs.contains(expected), "{docs}");
}

#[test]
fn a_broken_operation_is_left_out_with_its_reason() {
    let json = |schema| format!("{{content: {{application/json: {{schema: {schema}}}}}}}");
    for (operation, reason) in [
        ("[]", "an operation must be an object"),
        ("{parameters: {}}", "`parameters` must be an array"),
        ("{parameters: [{name: a}]}", "a parameter has no `in`"),
        ("{parameters: [{in: query}]}", "a parameter has no `name`"),
        ("{parameters: [{name: a, in: air}]}", "cannot be in `air`"),
        ("{parameters: [{name: 'a: b', in: header}]}", "cannot be the name of a header"),
        ("{parameters: [{name: a, in: query, style: label}]}", "`label` is not a style"),
        ("{parameters: [{$ref: '#/nowhere'}]}", "leads nowhere"),
        ("{parameters: [{$ref: '#/paths/~1bad/put/parameters/0'}]}", "in a circle"),
        ("{responses: {200: {$ref: 'missing.yaml'}}}", "missing.yaml"),
        ("{requestBody: {content: {\"a/b\\r\\nc: d\": {}}}}", "is not a media type"),
        (&format!("{{requestBody: {}}}", json("{type: strng}")), "strng"),
        (&format!("{{responses: {{200: {}}}}}", json("{$ref: '#/nowhere'}")), "leads nowhere"),
    ] {
        let output = generate(&format!("\n  /bad: {{put: {operation}}}\n  /good: {{get: {{}}}}"));
        assert_eq!(paths(&output, ItemKind::Request), ["GetGood"], "{operation}");
        let [warning] = warnings(&output)[..] else { panic!("{:?}", warnings(&output)) };
        assert!(warning.contains(reason), "{warning}");
        assert!(warning.ends_with("so the operation `PUT /bad` is left out"), "{warning}");
    }
}

#[test]
fn a_broken_component_costs_only_its_users() {
    let output = generate(
        "
  /a:
    get: {responses: {404: {$ref: '#/components/responses/gone'}}}
    put: {}
  /b/{: {get: {}}
webhooks:
  left: {post: {requestBody: {content: {application/json: {schema: {minimum: low}}}}}}
components:
  responses:
    gone: {content: {application/json: {schema: {items: {type: strng}}}}}",
    );
    assert_eq!(Vec::from_iter(output.items().iter().map(|it| it.path())), ["PutA"]);
    let all = warnings(&output).join("\n");
    for part in ["`GET /a` is left out", "`GET /b/{` is left out", "strng", "`minimum`"] {
        assert!(all.contains(part), "{all}");
    }
}

#[test]
fn a_slip_gets_a_warning_and_its_likely_meaning() {
    let output = generate(
        "
  /a/{b}?fixed=1&q={q}#again:
    get:
      parameters: [{name: c, in: path}, {name: q, in: query}]
      responses: {ok: {}}",
    );
    let all = warnings(&output).join("\n");
    for part in ["`b` is not declared", "the path has no `{c}`", "`ok` is not a status"] {
        assert!(all.contains(part), "{all}");
    }
    let code: String = output.code().split_whitespace().collect();
    let query = r#"rt::Piece::Text("&fixed=1")]"#;
    let fields = r#"fields:&[("b",rt::Place::Template),("q",rt::Place::Pairs("q"))]"#;
    assert!(code.contains(&format!("{query},{fields}")), "{code}");
}
