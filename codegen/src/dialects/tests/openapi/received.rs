//! What the events of a stream are taken to hold, and what is said of unusable response headers.

use super::second_edition;
use crate::dialects::tests::Project;
use crate::graph::Response;
use crate::graph::http::EventData::{Fields, Json, JsonOrFields, Text};
use crate::graph::http::Role;

fn with_response(response: &str) -> Project {
    let paths = format!("{{/a: {{get: {{responses: {{200: {response}}}}}}}}}");
    second_edition().input("api.yaml", format!("openapi: 3.2.0\npaths: {paths}"))
}

#[test]
fn the_schema_says_what_a_server_sent_event_holds() {
    let json = "{type: string, contentMediaType: application/json}";
    let branches = "[{properties: {data: {const: a}}}, {properties: {data: {const: b}}}]";
    for (media, expected) in [
        ("schema: {type: string, format: binary}", Text),
        ("schema: {type: string, enum: [a]}", Text),
        ("schema: {enum: [a]}", Text),
        ("schema: {enum: [1]}", Json),
        ("schema: {required: [a]}", Json),
        ("schema: {oneOf: [{type: string}, {type: object}]}", Json),
        (&format!("schema: {json}"), Json),
        (&format!("schema: {{type: array, items: {{properties: {{data: {json}}}}}}}"), Json),
        ("schema: {properties: {data: {}, total: {}}}", Json),
        ("schema: {properties: {data: {}, event: {}, total: {}}}", JsonOrFields),
        ("schema: {properties: {data: {}, id: {}}}", JsonOrFields),
        ("itemSchema: {properties: {data: {type: string}, event: {}}}", Text),
        ("itemSchema: {properties: {data: {type: object}}}", Json),
        ("itemSchema: {properties: {data: {contentEncoding: base64, contentSchema: {}}}}", Text),
        ("itemSchema: {properties: {delta: {}}}", Json),
        (&format!("itemSchema: {{oneOf: {branches}}}"), Fields),
    ] {
        let lowered =
            with_response(&format!("{{content: {{text/event-stream: {{{media}}}}}}}")).clean();
        let role = &lowered.graph.links[0].additions[0].role;
        assert!(
            matches!(role, Role::Event(stream) if stream.data == expected),
            "{media}: {role:?}"
        );
    }
}

#[test]
fn a_broken_schema_of_an_event_costs_only_the_stream() {
    let content = "{content: {application/jsonl: {itemSchema: {$ref: '#/nowhere'}}}}";
    let lowered = with_response(content).warns(&["the event of the stream", "leads nowhere"]);
    assert_eq!(lowered.graph.links[0].additions, []);
}

#[test]
fn a_broken_schema_of_a_header_costs_only_its_constant() {
    let headers = "{headers: {A: {schema: {$ref: '#/nowhere'}}, B: {}}}";
    let lowered = with_response(headers).warns(&["the response header `A`", "leads nowhere"]);
    assert_eq!(lowered.graph.links[0].additions.len(), 1);
}

#[test]
fn headers_that_get_no_type_are_named() {
    let headers = "{headers: {'a b': {}, Content-Type: {}, X-Lost: {$ref: '#/nowhere'}}}";
    let lowered = with_response(headers).warns(&["cannot be the name of a header"]);
    let bodies = lowered.graph.links[0].additions.iter().map(|addition| addition.body);
    assert_eq!(Vec::from_iter(bodies), [Response::Text]);

    let many = Vec::from_iter((0..65).map(|number| format!("X-{number}: {{}}"))).join(", ");
    let lowered = with_response(&format!("{{headers: {{{many}}}}}")).clean();
    assert!(lowered.graph.links[0].notes.remarks[0].starts_with("Only the first 64"));
    assert_eq!(lowered.graph.links[0].additions.len(), 64);
}
