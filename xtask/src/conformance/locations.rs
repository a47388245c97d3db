//! Comparing the pointers of violations with those of an independent validator.
//!
//! Each reported pointer must be a location of one of the validator's errors, and each of its
//! errors must have a location that is reported. An error's locations are its own pointer, the
//! properties or items that it refuses, and the locations of the errors in its branches.

use anyhow::Result;
use serde::Deserialize;
use serde_json::{Value, json};

use super::cases::Case;
use crate::oracle::{Finding, Options, Oracle};
use crate::support::excerpt;

/// A violation that generated code reports.
#[derive(Deserialize)]
pub(super) struct Violation {
    pointer: String,
    pub(super) keyword: String,
}

impl Violation {
    /// Whether it refuses, as a whole, a value that the finding is inside of.
    fn refuses_around(&self, finding: &Finding) -> bool {
        matches!(self.keyword.as_str(), "type" | "const" | "enum")
            && finding.pointer.starts_with(&format!("{}/", self.pointer))
    }
}

/// Gives a case the validator's findings, if the validator reads its schema as the generator does.
pub(super) fn ask(oracle: &mut Oracle, case: &mut Case, any_branch: bool) -> Result<()> {
    let flags = &case.flags;
    // Type inference adds rules and `--tolerant` drops some, and the validator knows neither.
    if !flags.has("--no-infer-types") || flags.has("--tolerant") || case.schema_file.is_none() {
        return Ok(());
    }
    let options = Options {
        dialect: flags.values("--dialect").last().unwrap_or("draft-04"),
        check_formats: match flags.values("--formats").last() {
            Some("all") => Some(true),
            Some("none") => Some(false),
            _ => None,
        },
        folders: flags.values("--map").filter_map(|it| it.split_once('=')).collect(),
    };
    let documents = case.group.tests.iter().map(|it| serde_json::from_str(it.data.get()));
    let documents: Result<Vec<Value>, _> = documents.collect();
    // What is not compared shows in the set's share of located documents.
    let (Ok(mut schema), Ok(documents)) =
        (serde_json::from_str(case.group.schema.get()), documents)
    else {
        return Ok(());
    };
    match oracle.findings(&schema, &options, &documents)? {
        Ok(findings) => case.findings = findings,
        Err(why) => eprintln!("{}: the validator refuses it: {}", case.name, excerpt(&why, 160)),
    }
    if any_branch {
        require_all_branches(&mut schema);
        case.branch_findings = oracle.findings(&schema, &options, &documents)?.unwrap_or_default();
    }
    Ok(())
}

/// Adds each union's branches to an `allOf` beside it, so that the validator gives their errors
/// even if another branch passes.
fn require_all_branches(schema: &mut Value) {
    match schema {
        Value::Array(items) => items.iter_mut().for_each(require_all_branches),
        Value::Object(keywords) => {
            let applied = keywords.iter_mut().filter(|(key, _)| *key != "if" && *key != "not");
            applied.for_each(|(_, value)| require_all_branches(value));
            let lists = ["allOf", "anyOf", "oneOf"].map(|it| keywords.get(it)?.as_array());
            let all = Vec::from_iter(lists.into_iter().flatten().flatten().cloned());
            if !all.is_empty() {
                keywords.insert("allOf".to_owned(), json!(all));
            }
        }
        _ => {}
    }
}

/// How the `reported` violations disagree with the validator's `findings`, if they do. The
/// locations of `optional` may be reported too.
pub(super) fn disagreement(
    reported: &[Violation],
    findings: &[Finding],
    optional: &[Finding],
) -> Option<String> {
    let pointers = Vec::from_iter(reported.iter().map(|it| it.pointer.as_str()));
    let is_found = |at: &str| findings.iter().chain(optional).any(|it| is_at(it, at));
    if let Some(pointer) = pointers.iter().find(|at| !is_found(at)) {
        let found = Vec::from_iter(findings.iter().map(|it| (&it.keyword, &it.pointer)));
        return Some(format!("reported {pointer:?}, but the validator finds only {found:?}"));
    }
    let is_missed = |finding: &&Finding| {
        // A failed subschema evaluates nothing, so any error can leave members unevaluated.
        let is_consequence = is_unevaluated(finding) && !findings.iter().all(is_unevaluated);
        let covers = |it: &Violation| is_at(finding, &it.pointer) || it.refuses_around(finding);
        !is_consequence && !reported.iter().any(covers)
    };
    let Finding { keyword, pointer, .. } = findings.iter().find(is_missed)?;
    Some(format!("reported {pointers:?}, but not the validator's `{keyword}` at {pointer:?}"))
}

fn is_unevaluated(finding: &Finding) -> bool {
    matches!(finding.keyword.as_str(), "unevaluatedItems" | "unevaluatedProperties")
}

/// Whether `pointer` is one of the finding's locations.
fn is_at(finding: &Finding, pointer: &str) -> bool {
    let Some(rest) = pointer.strip_prefix(&finding.pointer) else { return false };
    let is_member = |member: &String| {
        let step = format!("/{}", member.replace('~', "~0").replace('/', "~1"));
        // The validator does not say where inside an unevaluated member the error is.
        rest == step || is_unevaluated(finding) && rest.starts_with(&(step + "/"))
    };
    rest.is_empty()
        || finding.members.iter().any(is_member)
        || finding.branches.iter().any(|branch| is_at(branch, pointer))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn finding(keyword: &str, pointer: &str, member: Option<&str>) -> Finding {
        let members = Vec::from_iter(member.map(str::to_owned));
        Finding { keyword: keyword.into(), pointer: pointer.into(), members, branches: Vec::new() }
    }

    fn violation(keyword: &str, pointer: &str) -> Violation {
        Violation { pointer: pointer.into(), keyword: keyword.into() }
    }

    fn judge(reported: &[&str]) -> Option<String> {
        let branches = vec![finding("type", "/pet/age", None)];
        let findings = [
            Finding { branches, ..finding("oneOf", "/pet", None) },
            finding("additionalProperties", "/owner", Some("a/b")),
            finding("unevaluatedProperties", "/tags", Some("x")),
        ];
        disagreement(
            &Vec::from_iter(reported.iter().map(|it| violation("not", it))),
            &findings,
            &[],
        )
    }

    #[test]
    fn any_location_of_each_error_will_do() {
        assert_eq!(judge(&["/pet", "/owner"]), None);
        assert_eq!(judge(&["/pet/age", "/owner/a~1b", "/tags/x/0"]), None);
    }

    #[test]
    fn a_pointer_with_no_error_fails() {
        for wrong in ["", "/pets", "/pet/name", "/owner/a", "/owner/a~1b/0", "/tags/xy"] {
            let fault = judge(&["/pet", "/owner", wrong]).unwrap();
            assert!(fault.starts_with(&format!("reported {wrong:?}, but")), "{fault}");
        }
    }

    #[test]
    fn an_error_that_is_not_reported_fails() {
        assert!(judge(&["/pet"]).unwrap().ends_with("`additionalProperties` at \"/owner\""));
        assert!(judge(&[]).unwrap().ends_with("`oneOf` at \"/pet\""));
        assert!(disagreement(&[], &[finding("unevaluatedItems", "", None)], &[]).is_some());
    }

    #[test]
    fn only_a_wrong_whole_excuses_the_errors_inside_it() {
        let passes = |keyword, inner| {
            let findings = [finding(keyword, "/a", None), finding("minimum", inner, None)];
            disagreement(&[violation(keyword, "/a")], &findings, &[]).is_none()
        };
        assert!(passes("type", "/a/0"));
        assert!(!passes("type", "/ab"));
        assert!(!passes("maxItems", "/a/0"));
    }
}
