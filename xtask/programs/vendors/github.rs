//! Every open issue of a repository, and a new one.

use std::path::Path;

use schemacast::Client;
use serde_json::json;

use crate::generated::github::{Api, issues};
use crate::server::{Server, header, target};
use crate::{JSON, Outcome, body, example};

pub async fn list_and_open_issues(descriptions: &Path) -> Outcome {
    let server = Server::start();
    let response = |method: &str, status: u16| {
        let end =
            format!("%7D~1issues/{method}/responses/{status}/content/application~1json/schema");
        example(&descriptions.join("github"), &format!("%7Brepo{end}"))
    };
    let page = |number: i64| {
        let mut issue = response("get", 200)?[0].take();
        issue["number"] = json!(number);
        Outcome::Ok(json!([issue]).to_string())
    };
    let next = format!("link: <{}>; rel=\"next\"", server.url("/repositories/7/issues?page=2"));
    server.answer(200, &[JSON, &next], &page(12)?).answer(200, &[JSON], &page(11)?);
    server.answer(201, &[JSON, "location: /issues/13"], &response("post", 201)?.to_string());

    // GitHub's description has no security scheme, so the token is the client's.
    let client = Client::new(super::transport()?).base_url(server.url(""));
    let api = Api::new(client.bearer("token").header("User-Agent", "triage"));
    let mut open = api.issues().list_for_repo("ann", "notes").state("open").per_page(1).items();
    let mut numbers = Vec::new();
    while let Some(issue) = wait!(open.next()) {
        numbers.push(issue?.number);
    }
    assert_eq!(numbers, [12, 11]);

    let issue = issues::CreateBody::builder().title("It rains").labels(["bug"]).build()?;
    let reply = wait!(api.issues().create("ann", "notes", issue).reply())?;
    assert_eq!(reply.header(issues::Create::LOCATION)?.as_deref(), Some("/issues/13"));

    let received = server.received();
    assert_eq!(target(&received[0]), "GET /repos/ann/notes/issues?state=open&per_page=1");
    assert_eq!(target(&received[1]), "GET /repositories/7/issues?page=2");
    assert_eq!(header(&received[1], "authorization"), ["Bearer token"]);
    assert_eq!(body(&received[2])?, json!({ "title": "It rains", "labels": ["bug"] }));
    Ok(())
}
