//! The links and relations of resources.

use serde_json::json;

use super::{Lowered, service};
use crate::graph::{Parameter, Piece, Response};

/// Each link in one line.
fn links(lowered: &Lowered) -> Vec<String> {
    let parameter = |it: &Parameter| format!("{}: {}", it.name, lowered.show_target(it.schema));
    let lines = lowered.graph.links.iter().map(|link| {
        let module = lowered.graph.modules[link.module.0 as usize].words.join("/");
        let mut line = format!("{module} {}: {} ", link.title, link.method);
        line.extend(link.path.iter().map(|piece| match piece {
            Piece::Literal(text) => text.clone(),
            Piece::Variable(at, _) => format!("<{}>", parameter(&link.variables[*at])),
        }));
        let mark = |it: &Parameter| if it.required { "!" } else { "?" };
        line.extend(link.query.iter().map(|it| format!(" {}{}", mark(it), parameter(it))));
        line.extend(link.body.map(|it| format!(" <- {}", lowered.name(it.schema))));
        match link.successes[0].body {
            Response::Nothing | Response::Text | Response::Bytes => line,
            Response::One(node) => format!("{line} -> {}", lowered.name(node)),
            Response::List(node) => format!("{line} -> [{}]", lowered.name(node)),
        }
    });
    lines.collect()
}

#[test]
fn links_take_the_path_and_the_parameters_of_self() {
    let lowered = service(
        "defaultAuthorization: required
resources:
  boat:
    type: object
    properties: {id: {type: integer}}
    links:
      get: {method: GET, response: {$ref: '#/resources/boat'}, description: One boat}
      self: {path: '$/boats/{id}', params: {fields: {type: string}}}
      set: {method: put, request: {$ref: '#/resources/boat'}, response: {type: null}}
      moor:
        path: $/boats/{id}/berths/{berth}
        method: POST
        authorization: none
        request: {type: object, required: [nights]}
        response: {type: array, items: {$ref: '#/resources/boat'}}
      find:
        path: $
        method: GET
        request: {type: object, properties: {q: {type: string}, max: {type: integer}}, required: [q]}
  tide: {type: number, links: {self: {path: $/tide}}}",
    )
    .clean();
    assert_eq!(
        links(&lowered),
        [
            "boat get: GET /boats/<id: integer> ?fields: string -> #/resources/boat",
            "boat set: PUT /boats/<id: integer> ?fields: string <- #/resources/boat",
            "boat moor: POST /boats/<id: integer>/berths/<berth: string> \
             <- boat#/resources/boat/links/moor/request -> [#/resources/boat]",
            "boat find: GET / !q: string ?max: integer",
        ]
    );
    assert_eq!((lowered.modules(), &lowered.graph.base_url), (vec!["boat".to_owned()], &None));
    let [get, _, moor, _] = &lowered.graph.links[..] else { unreachable!() };
    assert_eq!(get.notes.description.as_deref(), Some("One boat"));
    assert_eq!(get.notes.remarks, ["Authorization: required."]);
    assert_eq!(moor.notes.remarks, ["Authorization: none."]);
    lowered.sorts_at(moor.body.unwrap().schema, json!([{"nights": 1}]), json!([{}]));
}

#[test]
fn variables_are_declared_or_point_into_the_resource() {
    let lowered = service(
        "resources:
  log:
    properties: {page: {properties: {from: {type: integer}}}, days: {items: {type: number}}}
    links:
      self:
        path:
          template: '$/logs/{day}/{lost}{?from,all}'
          vars: {day: 0/days/0, lost: 1/id, from: 0/page/from, all: {type: boolean}}
      get: {method: GET}",
    )
    .warns(&["`1/id` leads to no schema"]);
    let expected = "log get: GET /logs/<day: number>/<lost: string> ?from: integer ?all: boolean";
    assert_eq!(links(&lowered), [expected]);
}

#[test]
fn a_merge_brings_links_and_changes_them() {
    let lowered = service(
        "resources:
  boat:
    properties: {id: {type: integer}}
    links: {self: {path: '$/boats/{id}'}, get: {method: GET}, delete: {method: DELETE}}
  wreck:
    $merge:
      source: {$ref: '#/resources/boat'}
      with: {properties: {id: {type: string}}, links: {self: {path: '$/wrecks/{id}'}, delete: null}}",
    )
    .clean();
    assert_eq!(links(&lowered)[2..], ["wreck get: GET /wrecks/<id: string>"]);
}

#[test]
fn a_body_that_is_not_json_is_left_to_the_caller() {
    let chart = "{type: data, content_type: image/png}";
    let link = format!("{{path: $/chart, method: PUT, request: {chart}, response: {chart}}}");
    let lowered = service(&format!("resources: {{chart: {{links: {{set: {link}}}}}}}"))
        .warns(&["this request is `image/png`", "this response is `image/png`"]);
    assert_eq!(links(&lowered), ["chart set: PUT /chart"]);
    assert_eq!(lowered.graph.links[0].notes.remarks.len(), 2);
}

#[test]
fn a_link_that_cannot_be_read_drops_only_itself() {
    let with = |links: &str| service(&format!("resources: {{a: {{links: {links}}}}}"));
    for (link, expected) in [
        ("{method: GET}", "needs a `path`"),
        ("{path: $/a}", "needs an HTTP `method`"),
        ("{path: $/a, method: 'GET /b'}", "needs an HTTP `method`"),
        ("{path: '$/{a', method: GET}", "invalid path"),
        ("{path: $/a, method: GET, response: text}", "`response` must be a schema"),
        ("{path: $/a, method: GET, params: [a]}", "`params` must be an object"),
        ("{path: $/a, method: GET, params: {a: 1}}", "`a` must be a schema"),
    ] {
        let both = with(&format!("{{bad: {link}, good: {{path: $/a, method: PUT}}}}"));
        assert_eq!(links(&both.warns(&[expected])), ["a good: PUT /a"]);
    }
    with("[]").warns(&["`links` must be an object"]);
    with("{get: {path: /a, method: GET}}").warns(&["does not start with `$`"]);
}

#[test]
fn a_head_has_no_body_and_a_variable_has_one_value() {
    let link = "{path: '$/a/{id}{?id,a%20b}', method: HEAD, response: {type: object}}";
    let lowered = service(&format!("resources: {{a: {{links: {{ask: {link}}}}}}}")).clean();
    assert_eq!(links(&lowered), ["a ask: HEAD /a/<id: string> ?a b: string"]);
}

#[test]
fn relations_are_told_in_the_docs() {
    let lowered = service(
        "resources:
  port: {type: object}
  boat:
    relations:
      home: {resource: '#/resources/port', vars: {id: 0/port_id, land: 2/land}}
      gone: {resource: '#/resources/dock'}",
    )
    .warns(&["`#/resources/dock` leads nowhere"]);
    assert_eq!(
        lowered.graph[lowered.at("/resources/boat")].notes.remarks,
        [
            "Relation \"home\": the resource port, its id being the port_id of this value, \
             its land being the land of the value 2 levels up.",
            "Relation \"gone\": the resource dock.",
        ]
    );
}
