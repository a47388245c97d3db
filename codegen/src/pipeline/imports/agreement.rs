//! The options that two sides must have alike to share any type.
//!
//! Others, such as `formats`, matter only for some schemas, whose rules are compared later.

use crate::options::Options;

/// The error is words that follow the other side's name, such as "has `tolerant`, and this side does not".
pub(super) fn check(ours: &Options, theirs: &Options) -> Result<(), String> {
    if ours.edition() != theirs.edition() {
        let [ours, theirs] = [ours, theirs].map(|options| options.edition_number.unwrap_or(1));
        return Err(format!("has `edition` {theirs}, and this side has {ours}"));
    }
    let switches = [
        ("tolerant", ours.tolerant, theirs.tolerant),
        ("null_as_absent", ours.null_as_absent, theirs.null_as_absent),
        ("keep_order", ours.keep_order, theirs.keep_order),
        // Their types may report schemas although ours do not.
        ("schemars", ours.schemars, ours.schemars && theirs.schemars),
    ];
    match switches.into_iter().find(|(_, ours, theirs)| ours != theirs) {
        Some((name, true, _)) => Err(format!("does not have `{name}`, and this side does")),
        Some((name, false, _)) => Err(format!("has `{name}`, and this side does not")),
        None => Ok(()),
    }
}
