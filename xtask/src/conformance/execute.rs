//! Giving a compiled schema its documents, and judging what it does with them.

use std::io::Write;
use std::process::{Command, Stdio};

use anyhow::{Context, Result};
use serde::Deserialize;

use super::cases::Case;
use super::equality::difference;
use super::locations::{Violation, disagreement};
use crate::support::excerpt;

/// The driver's line about one document.
#[derive(Deserialize)]
struct Answer {
    readings: Vec<Reading>,
    /// How often `new` or a builder was called, and the first wrong result.
    built: usize,
    fault: Option<String>,
}

/// What one way of reading did with a document, as the driver reports it.
#[derive(Deserialize)]
struct Reading {
    way: String,
    accepted: bool,
    /// The value written back, or the error.
    text: String,
    /// What is wrong whatever the document's label.
    fault: Option<String>,
    /// What `validate` has against the value that was read.
    objection: Option<String>,
    /// The violations, if this way of reading lists them.
    violations: Option<Vec<Violation>>,
}

/// Runs the case in a process of its own, so that a crash or a hang costs no other case.
pub(super) fn execute(case: &mut Case) -> Result<()> {
    let outcome = &mut case.outcome;
    let Some((program, position)) = &outcome.program else { return Ok(()) };
    let texts: Vec<_> = case.group.tests.iter().map(|document| document.data.get()).collect();
    let mut child = Command::new(program)
        .arg(position.to_string())
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .with_context(|| format!("cannot run {program:?}"))?;
    // The driver reads all of its input before it prints, so this cannot block for good.
    child.stdin.take().context("no pipe")?.write_all(&serde_json::to_vec(&texts)?)?;
    let output = child.wait_with_output()?;

    let mut lines = output.stdout.split(|&byte| byte == b'\n');
    for (index, document) in case.group.tests.iter().enumerate() {
        let mut fail = |reason: &str| {
            let data = document.data.get().split_whitespace().collect::<Vec<_>>().join(" ");
            let (description, data) = (&document.description, excerpt(&data, 160));
            outcome.run_failures.push(format!("{description}: {reason}\n  document: {data}"));
        };
        let Ok(answer) = serde_json::from_slice::<Answer>(lines.next().unwrap_or_default()) else {
            let said = String::from_utf8_lossy(&output.stderr);
            fail(&format!("crashed ({}): {}", output.status, excerpt(said.trim(), 400)));
            break;
        };
        let readings = &answer.readings;
        let mut violations = readings.iter().flat_map(|it| it.violations.iter().flatten());
        let is_about_formats = violations.any(|it| it.keyword == "format");
        outcome.verdicts.push((!is_about_formats).then_some(readings[0].accepted));
        let valid = document.valid.unwrap_or(readings[0].is_valid());
        // A lenient type may read an invalid document, if all ways do and `validate` then refuses it.
        let is_read =
            valid || case.flags.is_lenient() && (document.tolerated || readings[0].accepted);
        if !valid && readings.iter().any(Reading::is_valid) {
            outcome.invalid_accepted += 1;
        }
        let findings = case.findings.get(index).filter(|findings| !findings.is_empty());
        let compared = readings.iter().find_map(|it| it.violations.as_ref()).zip(findings);
        outcome.invalid += usize::from(!valid);
        outcome.located += usize::from(!valid && compared.is_some());
        outcome.built += answer.built;

        let text = document.data.get();
        let misread =
            |it: &Reading| Some(format!("{} {}", it.way, fault(text, is_read, valid, it)?));
        let optional = case.branch_findings.get(index).map_or(&[][..], Vec::as_slice);
        let misplaced =
            || compared.and_then(|(reported, found)| disagreement(reported, found, optional));
        match readings.iter().find_map(misread).or_else(misplaced).or(answer.fault) {
            Some(fault) => fail(&excerpt(&fault, 400)),
            None => outcome.documents_right += 1,
        }
    }
    Ok(())
}

impl Reading {
    fn is_valid(&self) -> bool {
        self.accepted && self.objection.is_none()
    }
}

/// What is wrong with a reading of a document that must or must not be read, and is valid or not.
fn fault(document: &str, is_read: bool, valid: bool, reading: &Reading) -> Option<String> {
    match (is_read, reading.accepted) {
        (false, true) => Some("accepted an invalid document".to_owned()),
        (true, false) => Some(format!(
            "rejected a {} document: {}",
            if valid { "valid" } else { "tolerable" },
            reading.text
        )),
        (true, true) if reading.fault.is_none() => match (valid, &reading.objection) {
            (true, Some(why)) => Some(format!("gave a value that `validate` refuses: {why}")),
            (false, None) => Some("gave an invalid value that `validate` accepts".to_owned()),
            _ => difference(document, &reading.text).map(|at| format!("changed {at}")),
        },
        _ => reading.fault.clone(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn judge(valid: bool, accepted: bool, text: &str, flaw: Option<&str>) -> Option<String> {
        let (text, flaw) = (text.to_owned(), flaw.map(str::to_owned));
        let reading = Reading {
            way: String::new(),
            accepted,
            text,
            fault: flaw,
            objection: None,
            violations: None,
        };
        fault("[1.0]", valid, valid, &reading)
    }

    #[test]
    fn validate_must_give_the_verdict_on_what_was_read() {
        let judge = |valid, text: &str, objection: Option<&str>| {
            let (way, text, objection) = (String::new(), text.into(), objection.map(Into::into));
            let reading =
                Reading { way, accepted: true, text, fault: None, objection, violations: None };
            fault("1", true, valid, &reading)
        };
        assert_eq!(judge(false, "1", Some("no")), None);
        assert!(judge(false, "2", Some("no")).unwrap().starts_with("changed"));
        assert!(judge(false, "1", None).unwrap().ends_with("`validate` accepts"));
        assert!(judge(true, "1", Some("no")).unwrap().ends_with("`validate` refuses: no"));
    }

    #[test]
    fn a_document_is_right_only_with_the_right_verdict_and_value() {
        assert_eq!(judge(true, true, "[1]", None), None);
        assert_eq!(judge(false, false, "no", None), None);
        assert_eq!(judge(false, true, "[1]", None).unwrap(), "accepted an invalid document");
        assert_eq!(judge(true, false, "no", None).unwrap(), "rejected a valid document: no");
        assert_eq!(judge(true, true, "[2]", None).unwrap(), "changed #/0: 1.0 became 2");
        assert_eq!(judge(true, true, "[1]", Some("flaw")).unwrap(), "flaw");
        assert_eq!(judge(false, false, "no", Some("flaw")).unwrap(), "flaw");
    }
}
