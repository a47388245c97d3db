//! The servers of a host template, and what is said of requests that cannot be sent as described.

use super::second_edition;
use crate::dialects::tests::{Lowered, Project};

fn swagger(more: &str, operation: &str) -> Project {
    let text = format!("swagger: '2.0'\n{more}\npaths: {{/a: {{post: {operation}}}}}");
    second_edition().input("api.yaml", text)
}

/// The URL of each server, and the base URL.
fn servers(lowered: &Lowered) -> (Vec<&str>, Option<String>) {
    let servers = &lowered.graph.servers[0];
    (servers.iter().map(|server| &*server.url).collect(), servers[0].base_url())
}

#[test]
fn a_host_template_may_bring_its_own_scheme() {
    let site = "parameters: [{name: site, default: 'http://kiln.example'}]";
    for (template, url) in [
        (format!("hostTemplate: '{{site}}', useSchemePrefix: false, {site}"), "{site}/v1"),
        (format!("hostTemplate: '{{site}}/', {site}"), "{site}/v1"),
        ("hostTemplate: 'http://kiln.example'".to_owned(), "http://kiln.example/v1"),
    ] {
        let more = format!("basePath: /v1\ninfo: {{x-ms-parameterized-host: {{{template}}}}}");
        let lowered = swagger(&more, "{}").clean();
        assert_eq!(servers(&lowered), (vec![url], Some("http://kiln.example/v1".to_owned())));
    }
}

#[test]
fn a_host_variable_without_a_default_can_be_set_but_gives_no_base_url() {
    let template =
        "x-ms-parameterized-host: {hostTemplate: '{shop}.example', parameters: [{name: shop}]}";
    let lowered = swagger(template, "{}").clean();
    assert_eq!(servers(&lowered), (vec!["https://{shop}.example"], None));
    assert_eq!(lowered.graph.servers[0][0].variables[0].name, "shop");

    let lowered = swagger(&format!("host: kiln.example\n{template}"), "{}").clean();
    assert_eq!(servers(&lowered).0, ["https://kiln.example", "https://{shop}.example"]);
}

#[test]
fn a_broken_host_template_gets_a_warning() {
    swagger("x-ms-parameterized-host: {}", "{}").warns(&["has no `hostTemplate`"]);
    swagger("x-ms-parameterized-host: {hostTemplate: a, parameters: [{$ref: '#/b'}]}", "{}")
        .warns(&["leads nowhere"]);
}

#[test]
fn an_inner_list_without_a_delimiter_of_its_own_gets_a_warning() {
    let with_items = |items: &str| {
        let parameter =
            format!("{{name: a, in: query, type: array, collectionFormat: ssv, items: {items}}}");
        swagger("", &format!("{{parameters: [{parameter}]}}"))
    };
    with_items("{type: array}").clean();
    with_items("{type: array, collectionFormat: ssv}").warns(&["only one item"]);
    with_items("{type: array, items: {type: array}}").warns(&["only one item"]);
    with_items("{type: array, collectionFormat: dots}").warns(&["read as `csv`"]);
}

#[test]
fn parts_by_position_and_nested_parts_get_a_warning() {
    for (media, warning) in [
        ("{schema: {type: array}}", "this body is one `File`"),
        ("{schema: {type: array}, prefixEncoding: [{}]}", "this body is one `File`"),
        ("{itemSchema: {}}", "parts cannot be sent by position"),
        ("{encoding: {a: {contentType: multipart/mixed}}}", "parts are not nested"),
    ] {
        let operation = format!("{{requestBody: {{content: {{multipart/mixed: {media}}}}}}}");
        let text = format!("openapi: 3.2.0\npaths: {{/a: {{post: {operation}}}}}");
        second_edition().input("api.yaml", text).warns(&[warning]);
    }
}
