//! Operations, their parameters and their responses.

use super::{Locked, SETTINGS, assert_has};

fn settings(more: &str) -> String {
    SETTINGS.replace("dialect = 'draft-07'\n", "") + more
}

fn api(paths: &[&str]) -> String {
    format!(
        "{{openapi: 3.1.0, info: {{title: Mail, version: '1'}}, paths: {{{}}}}}",
        paths.join(", ")
    )
}

fn get(path: &str, id: &str, parameters: &[&str], responses: &[&str]) -> String {
    let (parameters, responses) = (parameters.join(", "), responses.join(", "));
    format!(
        "'{path}': {{get: {{operationId: {id}, parameters: [{parameters}], responses: {{{responses}}}}}}}"
    )
}

fn query(name: &str, is_required: bool) -> String {
    format!("{{name: {name}, in: query, required: {is_required}, schema: {{type: boolean}}}}")
}

fn response(status: u16, schema: &str) -> String {
    format!("'{status}': {{description: d, content: {{application/json: {{schema: {schema}}}}}}}")
}

#[test]
fn parameters_keep_their_names_and_their_order() {
    let schema = |parameters: &[&str]| api(&[&get("/mail", "listMail", parameters, &[])]);
    let [read, sent, page] = [query("read", true), query("sent", true), query("perPage", false)];
    let project = Locked::with_settings(&settings(""), &schema(&[&read, &sent, &page]));
    project.keeps(&schema(&[&query("per_page", false), &page, &sent, &read]), &["new( read: impl"]);
    assert_has(&project.line("ListMail.per_page"), &["query perPage", "with_per_page\""]);
}

#[test]
fn an_operation_is_known_by_its_route_or_else_by_its_id() {
    let project =
        Locked::with_settings(&settings(""), &api(&[&get("/mail", "listMail", &[], &[])]));
    project.keeps(&api(&[&get("/mail", "getAll", &[], &[])]), &["pub struct ListMail"]);
    project.keeps(
        &api(&[&get("/drafts", "list_mail", &[], &[]), &get("/v2/mail", "getAll", &[], &[])]),
        &[],
    );
    assert_has(&project.line("ListMail"), &["GET /v2/mail"]);
}

#[test]
fn a_body_keeps_its_name_when_the_responses_become_an_enum() {
    let page = response(200, "{properties: {next: {type: string}}}");
    let queued = response(202, "{properties: {job: {type: string}}}");
    let project =
        Locked::with_settings(&settings(""), &api(&[&get("/mail", "listMail", &[], &[&page])]));
    let code = project.edit(&api(&[&get("/mail", "listMail", &[], &[&page, &queued])]));
    assert_has(&code, &["pub struct ListMailResponse", "Ok(ListMailResponse)"]);
    assert_has(&project.breaks().join("\n"), &["changed response api::ListMail::Response"]);
    assert_has(&project.line("ListMailResponse.next"), &["field"]);
}

#[test]
fn more_selectors_rename_nothing_and_fewer_give_no_name_away() {
    let order =
        |name: &str| format!("{{name: {name}, in: query, schema: {{enum: [newest, oldest]}}}}");
    let schema = api(&[
        &get("/a", "listDrafts", &[&order("by")], &[]),
        &get("/b", "listMail", &[&order("sort")], &[]),
    ]);
    let project = Locked::with_settings(&settings("only = ['listMail']"), &schema);
    let sort = project.line("ListMail.sort");
    for only in ["['listDrafts', 'listMail']", "['listDrafts']", "['listMail']"] {
        project.0.write("schemacast.toml", &settings(&format!("only = {only}")));
        assert_eq!(project.breaks().is_empty(), only.contains(','), "{only}");
    }
    assert_eq!(project.line("ListMail.sort"), sort);
}

#[test]
fn only_picks_by_the_locked_name() {
    let [old, new] = [get("/mail", "listMail", &[], &[]), get("/drafts", "list_mail", &[], &[])];
    let project = Locked::with_settings(&settings("only = ['ListMail']"), &api(&[&old]));
    let code = project.edit(&api(&[&new, &old]));
    assert!(code.contains("/mail") && !code.contains("/drafts"), "{code}");
}

#[test]
fn a_variable_of_the_path_is_known_by_its_position_and_a_header_in_any_case() {
    let schema = |first: &str, second: &str, header: &str| {
        let parameters =
            [(first, "path"), (second, "path"), (header, "header")].map(|(name, place)| {
                format!("{{name: {name}, in: {place}, required: true, schema: {{type: string}}}}")
            });
        api(&[&get(&format!("/{{{first}}}/{{{second}}}"), "read", &[&parameters.join(", ")], &[])])
    };
    let project = Locked::with_settings(&settings(""), &schema("user", "box", "X-Key"));
    project.keeps(&schema("box", "folder", "x-key"), &[]);
    assert_has(&project.line("Read::new"), &["\"user, box_, x_key\""]);
    assert_has(&project.line("Read.user"), &["at = \"path box\""]);
}
