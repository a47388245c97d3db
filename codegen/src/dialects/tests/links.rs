//! Links of the Heroku dialect.

use serde_json::json;

use super::*;
use crate::graph::{Encoding, Link, Parameter, Piece, Place, Response};

const ID: &str = "{(%2Fschemata%2Fpet%23%2Fdefinitions%2Fidentity)}";

fn pet(links: Value) -> Project {
    let definitions = json!({"identity": {"type": "string"}, "age": {"type": "integer"}, "either": {"anyOf": [{}]}});
    let properties = json!({"id": {"$ref": "#/definitions/age"}});
    declared(
        HYPER,
        json!({"id": "schemata/pet", "definitions": definitions, "properties": properties, "links": links}),
    )
}

impl Lowered {
    /// The name of a definition, or the words and keywords of a schema in a link.
    fn brief(&self, node: NodeId) -> String {
        match &self.graph[node].place {
            Place::Definition(name) => name.clone(),
            Place::Inline(words) => format!("({words}) {}", self.show(node)),
            _ => self.show(node),
        }
    }

    fn parameter(&self, parameter: &Parameter) -> String {
        let mark = if parameter.required { "" } else { "?" };
        format!("<{}{mark}: {}>", parameter.name, self.brief(parameter.schema))
    }

    fn request(&self, link: &Link) -> String {
        let path = link.path.iter().map(|piece| match piece {
            Piece::Literal(text) => text.clone(),
            Piece::Variable(at, _) => self.parameter(&link.variables[*at]),
        });
        let others =
            link.query.iter().chain(&link.headers).map(|it| format!(" {}", self.parameter(it)));
        let body = link.body.map(|body| format!(" with {}", self.brief(body.schema)));
        format!("{} {}", link.method, path.chain(others).chain(body).collect::<String>())
    }

    fn response(&self, link: &Link) -> String {
        match link.successes[0].body {
            Response::Nothing => "nothing".to_owned(),
            Response::Text => "text".to_owned(),
            Response::Bytes => "bytes".to_owned(),
            Response::One(node) => self.brief(node),
            Response::List(node) => format!("list of {}", self.brief(node)),
        }
    }
}

#[test]
fn variables_take_the_types_that_they_name() {
    for (href, expected) in [
        (&*format!("/pets/{ID}"), "/pets/<pet identity: identity>"),
        (&format!("/{ID}/{ID}"), "/<pet identity: identity>/<pet identity 2: identity>"),
        (
            "/{(%23%2Fdefinitions%2Fage)}/{(/schemata/pet#/definitions/age)}",
            "/<age: age>/<pet age: age>",
        ),
        (
            "/{id}/{age}/{id}",
            "/<id: ->pet#/definitions/age>/<age: age>/<id: ->pet#/definitions/age>",
        ),
        ("/{other}", "/<other: (Info other) string>"),
        ("/pets?min={age}{&identity}", "/pets <min: age> <identity?: identity>"),
    ] {
        let lowered = pet(json!([{"title": "Info", "href": href}])).clean();
        assert_eq!(lowered.request(&lowered.graph.links[0]), format!("GET {expected}"));
    }
    let lowered = pet(json!([{"href": "/{either}"}])).clean();
    assert!(lowered.graph[lowered.at("/definitions/either")].notes.identity);
}

#[test]
fn the_schema_is_the_query_of_a_get_and_else_the_body() {
    let schema = json!({"properties": {"a": {"type": "null"}, "b": {}}, "required": ["b"]});
    let alternatives = json!({"allOf": [{"$ref": "#"}], "anyOf": [schema]});
    for (method, schema, expected) in [
        ("get", &schema, "GET / <a?: null> <b: any>"),
        ("GET", &alternatives, "GET / <id?: ->pet#/definitions/age> <a?: null> <b?: any>"),
        ("POST", &schema, "POST / with (Act body) {a: null, b: any} Required(b)"),
        ("DELETE", &json!({"$ref": "/schemata/pet"}), "DELETE / with pet"),
    ] {
        let lowered =
            pet(json!([{"title": "Act", "href": "/", "method": method, "schema": schema}])).clean();
        assert_eq!(lowered.request(&lowered.graph.links[0]), expected);
    }
    let undeclared = json!({"properties": {"a": {}}, "required": ["z"]});
    pet(json!([{"href": "/", "schema": undeclared}])).warns(&["the query requires `z`"]);
}

#[test]
fn the_response_is_the_target_or_follows_from_the_rel() {
    let age = json!({"$ref": "#/definitions/age"});
    for (rel, target, expected) in [
        ("self", Value::Null, "pet"),
        ("", Value::Null, "pet"),
        ("instances", Value::Null, "list of pet"),
        ("empty", Value::Null, "nothing"),
        ("empty", age.clone(), "age"),
        ("self", json!({"type": ["null"]}), "nothing"),
        ("self", json!({"items": age}), "list of age"),
        (
            "self",
            json!({"type": ["array"], "items": {"type": "string"}}),
            "list of (Act response item) string",
        ),
        ("instances", json!({"items": {}, "maxItems": 1}), "(Act response) [..any] MaxItems(1)"),
    ] {
        let lowered =
            pet(json!([{"title": "Act", "href": "/", "rel": rel, "targetSchema": target}])).clean();
        assert_eq!(lowered.response(&lowered.graph.links[0]), expected);
    }
    let misplaced = pet(json!([{"href": "/", "method": "PUT", "schema": {"targetSchema": age}}]));
    let lowered = misplaced.warns(&["`targetSchema` is inside `schema`"]);
    assert_eq!(lowered.response(&lowered.graph.links[0]), "age");
}

#[test]
fn headers_and_encodings_are_read() {
    let post = |key: &str, value: Value| {
        pet(json!([{"title": "Add", "href": "/", "method": "POST", "schema": {}, key: value}]))
    };
    let lowered =
        post("http_header", json!({"Content-Type": "application/x+json", "X-Key": "abc"})).clean();
    let link = &lowered.graph.links[0];
    assert_eq!(lowered.request(link), "POST / <X-Key?: (Add X-Key) string> with (Add body) any");
    assert_eq!(*lowered.graph[link.headers[0].schema].notes.examples[0].value, "abc");
    assert_eq!(link.content_type.as_deref(), Some("application/x+json"));
    post("http_header", json!({"A\r\nB": ""})).warns(&["cannot be the name of a header"]);

    let form = post("encType", "application/x-www-form-urlencoded".into()).clean();
    assert_eq!(form.graph.links[0].body.unwrap().encoding, Encoding::Form);
    let multipart = post("encType", "multipart/form-data".into());
    assert!(multipart.warns(&["so this link is left out"]).graph.links.is_empty());
}

#[test]
fn every_link_gets_a_title_of_its_own() {
    let links = json!([
        {"title": "List", "href": "/pets"},
        {"title": "list", "href": "/owners/{id}/pets"},
        {"rel": "self", "href": "/"},
        {"title": "?", "method": "PUT", "href": "/"},
    ]);
    let lowered = pet(links).warns(&["another link has the title `list`"]);
    let titles: Vec<_> = lowered.graph.links.iter().map(|it| &it.title).collect();
    assert_eq!(titles, ["List", "list owners", "info", "put"]);
}

#[test]
fn a_plain_hyper_schema_has_its_links_at_the_top() {
    let project = |base: &str| {
        let links = json!([{"rel": "self", "href": base}, {"rel": "self", "href": "/notes/{id}"}]);
        declared(HYPER, json!({"properties": {"id": {"type": "integer"}}, "links": links}))
    };
    let lowered = project("http://localhost:5000").clean();
    assert!(lowered.modules().is_empty());
    assert_eq!(lowered.graph.base_url.as_deref(), Some("http://localhost:5000"));
    let [link] = &lowered.graph.links[..] else { panic!("the base URL is no request") };
    assert_eq!(lowered.request(link), "GET /notes/<id: integer>");
    assert_eq!(link.successes[0].body, Response::One(lowered.root()));
    assert_eq!(
        project("https://<host>/v1").warns(&["cannot be the base URL"]).graph.base_url,
        None
    );
}

#[test]
fn links_follow_their_schemas_when_dynamic_references_renumber_them() {
    let inner = json!({"$id": "inner", "$dynamicAnchor": "a", "items": {"$dynamicRef": "#a"}});
    let tree = json!({"$schema": DRAFT_2020, "$dynamicAnchor": "a", "$ref": "inner", "$defs": {"inner": inner}});
    let links = json!([{"href": "/{age}", "targetSchema": {"$ref": "tree.json"}}]);
    let lowered = declared(HYPER, json!({"definitions": {"age": {}}, "links": links}))
        .file("tree.json", tree)
        .clean();
    assert_eq!(lowered.request(&lowered.graph.links[0]), "GET /<age: age>");
    assert_eq!(lowered.response(&lowered.graph.links[0]), "->#/$defs/inner");
}

#[test]
fn the_media_type_decides_whether_a_response_is_json() {
    for (media_type, expected) in [
        ("application/vnd.pets+json; version=3", "pet"),
        ("*/*", "pet"),
        ("Text/CSV; charset=\"UTF-8\"", "text"),
        ("application/atom+xml", "text"),
        ("text/plain; charset=utf-16", "bytes"),
        ("application/x-ndjson", "bytes"),
    ] {
        let lowered = pet(json!([{"href": "/", "mediaType": media_type}])).clean();
        assert_eq!(lowered.response(&lowered.graph.links[0]), expected, "{media_type}");
    }
}

#[test]
fn a_bad_link_drops_only_itself() {
    for (link, expected) in [
        (json!("/pets"), "must be an object, not a string, so this link is left out @/links/0"),
        (json!({"title": "Info"}), "there is no `href`, so this link is left out"),
        (json!({"href": "/{id"}), "a `{` has no `}`, so this link is left out @/links/0/href"),
        (json!({"href": "/", "method": "GET /x"}), "is not an HTTP method"),
        (json!({"href": "/", "title": 1}), "`title` must be a string"),
        (json!({"href": "/", "schema": []}), "`schema` must be a schema, not an array"),
        (json!({"href": "/", "targetSchema": "pet"}), "`targetSchema` must be a schema"),
        (json!({"href": "/", "http_header": []}), "`http_header` must be an object"),
        (
            json!({"href": ID.replace("pet", "pets")}),
            "did you mean `/schemata/pet#/definitions/identity`?",
        ),
    ] {
        let lowered = pet(json!([link, {"title": "Info", "href": "/pets"}])).warns(&[expected]);
        assert_eq!(Vec::from_iter(lowered.graph.links.iter().map(|it| &it.title)), ["Info"]);
    }
    pet(json!({})).warns(&["`links` must be an array"]);
}
