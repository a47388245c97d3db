//! A sample of GitHub's operations. Prism answers with GitHub's own examples.

use schemacast::ClientError;
use serde_json::json;

use crate::generated::github::{activity, gists, git, issues, markdown, pulls, rate_limit, search};
use crate::judge::{Judge, OpenapiCore, Prism};
use crate::{Outcome, typed};

pub fn run(judge: &Judge) -> Outcome {
    about_issues(judge)?;

    let star = activity::StarRepoForAuthenticatedUser::new("o", "r")?;
    judge.check(&star, json!({ "path": { "owner": "o", "repo": "r" } }));
    judge.read(&star, |nothing| nothing, ());

    let body = json!({ "files": { "a.rs": { "content": "fn main() {}\n" } }, "public": true });
    let gist = gists::Create { body: typed(&body) };
    judge.check(&gist, json!({ "body": body }));
    judge.read(&gist, |gist| json!(gist)["id"].take(), "aa5a315d61ae9438b18d");

    let get = git::GetRef::new("o", "r", "v1.0")?;
    judge.check(&get, json!({ "path": { "owner": "o", "repo": "r", "ref": "v1.0" } }));
    judge.read(&get, |it| it.object.sha.to_string(), "aa218f56b14c9653891f9e74264a383fa43fefbd");

    let render = markdown::RenderRaw::new().with_body("# Héllo")?;
    judge.check(&render, json!({ "body": "# Héllo" }));
    judge.read(&render, |html| html, "string");

    let body = json!({ "merge_method": "squash" });
    let merge = pulls::Merge { body: Some(typed(&body)), ..pulls::Merge::new("o", "r", 5)? };
    let path = json!({ "owner": "o", "repo": "r", "pull_number": 5 });
    judge.check(&merge, json!({ "path": path, "body": body }));
    judge.read(&merge, |result| result.merged, true);
    let is_conflict = |error: ClientError| {
        matches!(error.failure::<pulls::Merge>(), Some(pulls::MergeError::Conflict(_)))
    };
    judge.read_error(&merge, 409, is_conflict, true);
    judge.control(&[Prism, OpenapiCore], merge, "squash", "smash");

    judge.check(&rate_limit::Get::new(), json!({}));
    judge.read(&rate_limit::Get::new(), |limits| limits.resources.core.remaining, 4999);

    let text = "tetris language:c++ stars:>=10";
    let find = search::Repos::new(text)?.with_sort("stars")?.with_order("asc")?;
    let query = json!({ "q": text, "sort": "stars", "order": "asc", "per_page": 2, "page": 3 });
    let find = find.with_per_page(2)?.with_page(3)?;
    judge.check(&find, json!({ "query": query }));
    judge.read(&find, |found| found.total_count, 40);
    judge.control(&[Prism, OpenapiCore], find, "?q=", "?query=");
    Ok(())
}

fn about_issues(judge: &Judge) -> Outcome {
    let repository = json!({ "owner": "o", "repo": "r" });
    let issue = json!({ "owner": "o", "repo": "r", "issue_number": 5 });

    let since = "2024-05-01T09:00:00+02:00";
    let list =
        issues::ListForRepo::new("o", "r")?.with_labels("bug,good first")?.with_since(since)?;
    // openapi-core fills in the defaults.
    let query = json!({
        "labels": "bug,good first", "since": since,
        "state": "open", "sort": "created", "direction": "desc", "per_page": 30, "page": 1,
    });
    judge.check(&list, json!({ "path": repository, "query": query }));
    judge.read(&list, |issues| issues[0].number, 1347);

    let body = json!({ "title": "Crash", "labels": ["bug", { "name": "ui" }], "milestone": 1 });
    let create = issues::Create { owner: "o".into(), repo: "r".into(), body: typed(&body) };
    judge.check(&create, json!({ "path": repository, "body": body }));
    judge.read(&create, |issue| issue.title.to_string(), "Found a bug");
    let is_invalid = |error: ClientError| {
        let failure = error.failure::<issues::Create>();
        matches!(failure, Some(issues::CreateError::UnprocessableEntity(_)))
    };
    judge.read_error(&create, 422, is_invalid, true);
    // Prism takes any body here, since it cannot compile the schema.
    judge.control(&[OpenapiCore], create, "title", "heading");

    let body = json!({ "state": "closed", "body": null });
    let update = issues::Update { body: Some(typed(&body)), ..issues::Update::new("o", "r", 5)? };
    judge.check(&update, json!({ "path": issue, "body": body }));

    let body = json!({ "lock_reason": "too heated" });
    let lock = issues::Lock { body: Some(typed(&body)), ..issues::Lock::new("o", "r", 5)? };
    judge.check(&lock, json!({ "path": issue, "body": body }));

    let label = issues::GetLabel::new("o", "r", "good? first")?;
    judge.check(&label, json!({ "path": { "owner": "o", "repo": "r", "name": "good? first" } }));
    judge.read(&label, |label| label.color.to_string(), "f29513");
    Ok(())
}
