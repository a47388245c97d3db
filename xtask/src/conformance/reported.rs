//! Asking an independent validator whether the schema that a type reports gives the type's verdicts.

use std::process::Command;

use anyhow::{Context, Result};
use serde_json::Value;

use super::cases::Case;
use crate::oracle::{Options, Oracle};
use crate::support::{excerpt, has_whole_float};

/// Compares the verdicts for a case that was generated with `--schemars` and has run.
///
/// Formats are annotations in 2020-12, so a verdict may be the validator's with them checked or
/// unchecked. A document that the type refuses for a `format` is set aside. So is one with a number
/// such as `1.0` on which a type for draft 4 disagrees: 2020-12 cannot tell it from an integer.
pub(super) fn compare(oracle: &mut Oracle, case: &mut Case) -> Result<()> {
    let is_draft_4 = is_draft_4(case);
    let outcome = &mut case.outcome;
    let Some((program, position)) = &outcome.program else { return Ok(()) };
    if !case.flags.has("--schemars") || outcome.verdicts.is_empty() {
        return Ok(());
    }
    let output = Command::new(program).args([&position.to_string(), "schema"]).output();
    let output = output.with_context(|| format!("cannot run {program:?}"))?;
    let Ok(schema) = serde_json::from_slice::<Value>(&output.stdout) else {
        let said = String::from_utf8_lossy(&output.stderr);
        outcome.schema_failures.push(format!("it reports no schema: {}", excerpt(&said, 400)));
        return Ok(());
    };
    let (mut tests, mut documents) = (Vec::new(), Vec::new());
    for (test, verdict) in case.group.tests.iter().zip(&outcome.verdicts) {
        if let (Some(is_read), Ok(document)) = (verdict, serde_json::from_str(test.data.get())) {
            tests.push((test, *is_read));
            documents.push(document);
        }
    }
    let mut ask = |check_formats| {
        let options = Options { dialect: "2020-12", check_formats, folders: Vec::new() };
        oracle.findings(&schema, &options, &documents)
    };
    let (unchecked, checked) = match (ask(Some(false))?, ask(Some(true))?) {
        (Ok(unchecked), Ok(checked)) => (unchecked, checked),
        (Err(why), _) | (_, Err(why)) => {
            let why = excerpt(&why, 400);
            outcome
                .schema_failures
                .push(format!("the validator refuses the reported schema: {why}"));
            return Ok(());
        }
    };
    let findings = unchecked.iter().zip(checked);
    for (((test, is_read), document), (unchecked, checked)) in
        tests.iter().zip(&documents).zip(findings)
    {
        if unchecked.is_empty() == *is_read || checked.is_empty() == *is_read {
            outcome.agreed += 1;
            continue;
        }
        if is_draft_4 && has_whole_float(document) {
            continue;
        }
        let fault = match unchecked.first() {
            Some(it) => {
                format!("refuses what the type reads, by `{}` at {:?}", it.keyword, it.pointer)
            }
            None => "allows what the type refuses".to_owned(),
        };
        let (description, data) = (&test.description, excerpt(test.data.get(), 160));
        outcome
            .schema_failures
            .push(format!("{description}: the reported schema {fault}\n  document: {data}"));
    }
    Ok(())
}

fn is_draft_4(case: &Case) -> bool {
    let schema: Value = serde_json::from_str(case.group.schema.get()).unwrap_or_default();
    let dialect = schema["$schema"].as_str().or(case.flags.values("--dialect").last());
    dialect.is_none_or(|it| it.contains("draft-04"))
}
