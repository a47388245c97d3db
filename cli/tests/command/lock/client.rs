//! `Api` and its methods keep their names.

use super::{Locked, SETTINGS, assert_has};

/// A description with a `GET` for each id, and these components.
fn api(ids: &[&str], components: &str) -> String {
    let operations = ids.iter().map(|id| {
        let (tag, id) = id.split_once('/').unwrap_or(("", id));
        format!("/{id}: {{ get: {{ operationId: {id}, tags: ['{tag}'], responses: {{}} }} }}")
    });
    let paths = Vec::from_iter(operations).join(", ");
    format!("{{ openapi: 3.1.0, paths: {{ {paths} }}, components: {{ {components} }} }}")
}

fn locked(schema: &str) -> Locked {
    Locked::with_settings(&SETTINGS.replace("dialect = 'draft-07'", "client = true"), schema)
}

#[test]
fn new_types_leave_the_names_of_the_client_alone() {
    let project = locked(&api(&["lamps/list"], ""));
    assert_eq!(project.line("lamps::LampsApi::list"), r#"{ kind = "method", at = "List" }"#);
    let types = "schemas: { Api: { type: object }, ApiCall: { type: object } }";
    project.keeps(
        &api(&["lamps/list"], types),
        &["pub struct Api<T>", "rt::call!(ApiCall);", "pub struct LampsApi<'a, T>"],
    );
}

#[test]
fn a_name_that_gave_way_stays_when_its_rival_goes() {
    let project = locked(&api(&["list"], "schemas: { Api: { type: object } }"));
    assert_has(&project.edit(&api(&["list"], "")), &["pub struct ApiClient<T>"]);
}

#[test]
fn a_new_tag_leaves_the_method_of_an_operation_alone() {
    let project = locked(&api(&["lamps"], ""));
    project.keeps(
        &api(&["lamps/list", "lamps"], ""),
        &["pub fn lamps(&self) -> ApiCall<'_, T, Lamps>", "pub fn lamps_api(&self)"],
    );
}

#[test]
fn a_new_scheme_leaves_the_method_of_another_alone() {
    let old = "apiKey: { type: apiKey, in: header, name: Old }";
    let new = "api_key: { type: apiKey, in: header, name: New }";
    let project = locked(&api(&["list"], &format!("securitySchemes: {{ {old} }}")));
    let code = project.edit(&api(&["list"], &format!("securitySchemes: {{ {new}, {old} }}")));
    let (_, method) = code.split_once("fn with_api_key(").unwrap();
    assert_has(method.split_once('}').unwrap().0, &["Header(\"Old\")"]);
    assert_eq!(
        project.lock(),
        ["added method api::Api::with_api_key_scheme: for security api_key"]
    );
}

#[test]
fn a_lost_method_is_reported() {
    let project = locked(&api(&["list", "count"], ""));
    project.edit(&api(&["list"], ""));
    assert_eq!(project.breaks(), ["removed method api::Api::count", "removed request api::Count"]);
}
