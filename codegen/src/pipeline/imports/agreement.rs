//! The options that two sides must have alike to share types.

use crate::options::Options;

/// Compares the options that change every type.
///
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

/// An option that differs, and matters only for some schemas.
pub(super) fn differing_option(ours: &Options, theirs: &Options) -> Option<&'static str> {
    let formats = (ours.formats != theirs.formats).then_some("formats");
    formats.or((ours.no_infer_types != theirs.no_infer_types).then_some("no_infer_types"))
}
