//! How an operation is found to page.

use schemacast_codegen::{Diagnostic, Generator};

/// A description with one operation. `parameters` are of the query, as `name` or `name:type`.
/// `members` are the properties of the response, or with a leading `=` its whole schema.
fn description(method: &str, parameters: &str, members: &str, more: &str) -> Generator {
    let parameters = parameters.split_whitespace().map(|parameter| {
        let (name, kind) = parameter.split_once(':').unwrap_or((parameter, "string"));
        format!("{{name: '{name}', in: query, schema: {{type: {kind}}}}}")
    });
    let parameters = Vec::from_iter(parameters).join(", ");
    let schema =
        members.strip_prefix('=').map_or(format!("{{properties: {{{members}}}}}"), Into::into);
    let schema = schema
        .replace("LIST", "{type: array, items: {$ref: '#/components/schemas/Pet'}}")
        .replace("TEXT", "{type: string}")
        .replace("FLAG", "{type: boolean}")
        .replace("URI", "{type: string, format: uri}");
    let text = format!(
        "openapi: 3.1.0
x-fern-pagination: {{cursor: $request.from, next_cursor: $response.to, results: $response.pets}}
components: {{schemas: {{Pet: {{properties: {{id: {{type: string}}}}}}}}}}
paths:
  /{{nextLink}}:
    post: {{operationId: byLink, parameters: [{{name: nextLink, in: path, schema: {{}}}}]}}
  /other: {{get: {{operationId: other}}}}
  /pets:
    {method}:
      operationId: pets
      parameters: [{parameters}]
      responses: {{'200': {{content: {{application/json: {{schema: {schema}}}}}}}}}
      {more}"
    );
    Generator::new().edition(2).source("api.yaml", text)
}

/// The style, the parameter, the cursor's pointers, and then in brackets where `items` are from.
fn paging(generator: &Generator) -> String {
    let output = generator.generate().unwrap();
    let request = output.items().iter().find(|item| item.path() == "Pets").unwrap();
    let Some(paging) = request.paging() else { return String::new() };
    let items = paging.item_type().and(paging.items()).map(|pointer| format!("[{pointer}]"));
    let words = [paging.style()].into_iter().chain(paging.parameter());
    let words = words.chain(paging.next().iter().map(String::as_str)).chain(paging.has_more());
    Vec::from_iter(words.chain(items.as_deref())).join(" ")
}

fn messages(diagnostics: &[Diagnostic]) -> Vec<&str> {
    let all = diagnostics.iter().map(Diagnostic::message);
    all.filter(|message| message.contains("pag")).collect()
}

#[test]
fn a_convention_needs_both_the_request_and_the_response() {
    for (parameters, members, expected) in [
        (
            "after",
            "data: LIST, has_more: FLAG, last_id: TEXT",
            "cursor after /last_id /data/-1/id /has_more [/data]",
        ),
        (
            "starting_after",
            "data: LIST, has_more: FLAG",
            "cursor starting_after /data/-1/id /has_more [/data]",
        ),
        ("after", "data: LIST, has_more: FLAG, next: TEXT", "cursor after /next /has_more [/data]"),
        ("page", "data: LIST, next_page: TEXT", "cursor page /next_page [/data]"),
        (
            "pageToken",
            "pets: LIST, errors: LIST, nextPageToken: TEXT",
            "cursor pageToken /nextPageToken [/pets]",
        ),
        ("NextToken", "cats: LIST, dogs: LIST, NextToken: TEXT", "cursor NextToken /NextToken"),
        (
            "after cursor",
            "pets: LIST, meta: {properties: {next_cursor: TEXT}}",
            "cursor cursor /meta/next_cursor [/pets]",
        ),
        (
            "cursor",
            "data: {properties: {items: LIST, next_cursor: TEXT}}",
            "cursor cursor /data/next_cursor [/data/items]",
        ),
        (
            "cursor",
            "={allOf: [{properties: {a/b: LIST}}, {properties: {next: TEXT}}]}",
            "cursor cursor /next [/a~1b]",
        ),
        ("cursor", "results: LIST, next: URI", "url /next [/results]"),
        ("", "value: LIST, '@odata.nextLink': TEXT", "url /@odata.nextLink [/value]"),
        ("cursor", "data: LIST, links: {properties: {next: TEXT}}", "url /links/next [/data]"),
        (
            "",
            "pets: LIST, _links: {properties: {next: {properties: {href: TEXT}}}}",
            "url /_links/next/href [/pets]",
        ),
        (
            "continue",
            "items: LIST, metadata: {properties: {continue: TEXT}}",
            "cursor continue /metadata/continue [/items]",
        ),
        (
            "Marker",
            "Users: LIST, Marker: TEXT, IsTruncated: FLAG",
            "cursor Marker /Marker /IsTruncated [/Users]",
        ),
        ("page:integer", "=LIST", "headers []"),
        ("page:integer", "pets: LIST, total_count: {type: integer}", "headers [/pets]"),
        // One side does not fit.
        ("", "data: LIST, has_more: FLAG, last_id: TEXT", "unknown /has_more [/data]"),
        ("page:integer", "pets: LIST, next_page: TEXT", "unknown /next_page [/pets]"),
        ("after", "data: {items: TEXT}, has_more: FLAG", "unknown /has_more [/data]"),
        ("after", "data: LIST, last_id: TEXT", "headers"),
        ("cursor", "data: LIST, cursor: TEXT", "headers"),
        ("offset:integer", "=LIST", "headers"),
        ("before", "=LIST", "headers"),
        ("ExclusiveStartKey", "Items: LIST, LastEvaluatedKey: TEXT", "headers"),
        // These are no lists.
        ("", "id: TEXT, links: {properties: {data: LIST, has_more: FLAG}}", ""),
        ("cursor", "next_cursor: TEXT", ""),
        ("", "id: TEXT, friends: LIST, next_url: URI", ""),
        ("", "name: TEXT, friends: LIST", ""),
    ] {
        assert_eq!(paging(&description("get", parameters, members, "")), expected, "{members}");
    }
    let members = "pets: LIST, name: TEXT, next_cursor: TEXT, next_url: URI";
    assert_eq!(paging(&description("delete", "cursor", members, "")), "");
    assert_eq!(paging(&description("post", "", members, "")), "");
}

const MEMBERS: &str = "pets: LIST, items: LIST, value: LIST, to: TEXT, next_page: TEXT, more: FLAG";

#[test]
fn extensions_are_honoured() {
    for (extension, expected) in [
        ("x-ms-pageable: {nextLinkName: to}", "url /to [/value]"),
        ("x-ms-pageable: {nextLinkName: null, itemName: pets}", "headers [/pets]"),
        ("x-ms-pageable: {nextLinkName: to, operationName: byLink}", "url /to [/value]"),
        ("x-ms-pageable: {nextLinkName: to, operationName: unwritten}", "url /to [/value]"),
        ("x-dropshot-pagination: {required: []}", "cursor page_token /next_page [/items]"),
        ("x-fern-pagination: true", "cursor from /to [/pets]"),
        (
            "x-fern-pagination: {offset: $request.n, results: $response.pets, has-next-page: $response.more}",
            "page n /more [/pets]",
        ),
        (
            "x-fern-pagination: {offset: $request.n, step: $request.size, results: $response.pets}",
            "offset n [/pets]",
        ),
        ("x-fern-pagination: {next_uri: $response.to, results: $response.pets}", "url /to [/pets]"),
        ("x-speakeasy-pagination: {type: url, outputs: {nextUrl: \"$['to']\"}}", "url /to"),
        (
            "x-speakeasy-pagination: {type: cursor, inputs: [{name: from, in: parameters, type: cursor}], outputs: {results: $.pets, nextCursor: '$.pets[-1].id'}}",
            "cursor from /pets/-1/id [/pets]",
        ),
        (
            "x-speakeasy-pagination: {type: offsetLimit, inputs: [{name: n, in: parameters, type: offset}], outputs: {results: $.pets}}",
            "offset n [/pets]",
        ),
        ("x-schemacast-pagination: {items: /pets, page: n, first: 0}", "page n [/pets]"),
        (
            "x-schemacast-pagination: {items: /pets}\n      x-fern-pagination: true",
            "headers [/pets]",
        ),
    ] {
        let generator = description("post", "page_token from n:integer", MEMBERS, extension);
        assert_eq!(paging(&generator), expected, "{extension}");
        assert_eq!(messages(&generator.check()), [""; 0], "{extension}");
    }
}

#[test]
fn an_extension_that_cannot_be_honoured_gets_a_warning() {
    for (extension, expected) in [
        ("x-ms-pageable: {nextLinkName: to, operationName: other}", "another operation, `other`"),
        ("x-ms-pageable: {nextLinkName: to, itemName: more}", "no array at `/more`"),
        ("x-ms-pageable: 7", "must be an object"),
        ("x-dropshot-pagination: true", "no query parameter or header `page_token`"),
        ("x-fern-pagination: {type: custom}", "none of `cursor`"),
        ("x-fern-pagination: {cursor: from}", "must start with `$request.`"),
        (
            "x-speakeasy-pagination: {type: url, outputs: {nextUrl: $..to}}",
            "not a path of plain names",
        ),
        ("x-schemacast-pagination: {cursor: from}", "`cursor` needs `next`"),
        ("x-schemacast-pagination: {cursor: /from, next: /to}", "the body has no member `/from`"),
        ("x-schemacast-pagination: {url: /to, page: from}", "`page` does not go with `url`"),
        ("x-schemacast-pagination: {itmes: /pets}", "but `items` is"),
        ("x-schemacast-pagination: {items: pets}", "must be a JSON Pointer"),
        ("x-schemacast-pagination: {offset: from}", "where the items are"),
        ("x-schemacast-pagination: {url: /too}", "`/too`, which the response does not declare"),
    ] {
        let output = description("get", "from", MEMBERS, extension).generate().unwrap();
        let found = messages(output.warnings());
        assert!(found.len() == 1 && found[0].contains(expected), "{extension}: {found:?}");
    }
    // One response would pass for the whole list.
    assert_eq!(paging(&description("get", "", "=LIST", "x-fern-pagination: {type: custom}")), "");
}

#[test]
fn a_guess_can_be_turned_off() {
    let off = "x-schemacast-pagination: false";
    let generator = description("get", "cursor", "data: LIST, next_cursor: TEXT", off);
    assert_eq!(paging(&generator), "");
    assert_eq!(messages(&generator.check()), [""; 0]);
}

#[test]
fn only_check_names_what_looks_paged_but_fits_nothing() {
    for (parameters, members, expected) in [
        ("offset:integer", "=LIST", "`pets` looks paged, as it takes `offset`"),
        ("", "data: LIST, has_more: FLAG", "as its response has `/has_more`"),
    ] {
        let generator = description("get", parameters, members, "");
        assert_eq!(messages(generator.generate().unwrap().warnings()), [""; 0]);
        let findings = generator.check();
        assert!(
            matches!(messages(&findings)[..], [only] if only.contains(expected)),
            "{findings:?}"
        );
    }
}

#[test]
fn a_link_header_anywhere_vouches_for_every_list() {
    let other = "    head: {responses: {'200': {headers: {Link: {schema: {type: string}}}}}}";
    let generator = description("get", "cursor", "=LIST", &format!("\n{other}"));
    assert_eq!(paging(&generator), "headers []");
    assert_eq!(messages(&generator.check()), [""; 0]);
}

#[test]
fn the_docs_say_how_a_request_pages() {
    let generator = description("get", "after before", "data: LIST, has_more: FLAG", "");
    let code = generator.generate().unwrap().code().replace("\n    /// ", " ");
    let expected = "Paging: `/data/-1/id` is sent as `after` while `/has_more` is true. With `before`, \
                    a second page is an error. `Client::items` gives the items of `/data`.";
    assert!(code.contains(expected), "{code}");
}
