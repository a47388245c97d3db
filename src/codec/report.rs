//! Lists the violations in types that have no generated schema, such as what an alias stands for.

use schemacast_runtime::{Kinds, Report, Rule, Schema, View};

use super::with_rules;
use crate::Error;
use crate::read_error::ReadError;
use crate::reader::Input;

/// A type's [`with_schema`](super::FieldType::with_schema).
type WithSchema = fn(&mut dyn FnMut(Schema<'_>));

/// Says whether `value` is of these `kinds`, and reports it if not.
pub(crate) fn report_kind(report: &mut Report, kinds: Kinds, value: View<'_>) -> bool {
    let is_of_kind = kinds.meets(value.kind());
    if !is_of_kind {
        with_rules(&[Rule::Type(kinds)], &mut |schema| report.check(schema, value));
    }
    is_of_kind
}

/// Reports a value that is not of a library type's JSON type, or that the type `refuses` for another reason,
/// such as its range or format. A value that has the Rust type already has nothing to report.
pub(super) fn report_library_type(
    report: &mut Report,
    value: View<'_>,
    with_schema: WithSchema,
    refuses: fn(Input<'_>) -> Option<ReadError>,
) {
    if !report.is_for_reading() {
        return;
    }
    with_schema(&mut |schema| {
        let is_scalar = !matches!(value, View::Array(_) | View::Object(_) | View::Foreign(_));
        if !schema.accepts(value) {
            report.check(schema, value);
        } else if is_scalar && let Some(error) = refuses(Input::Scalar(value)) {
            Error::from(error).into_found().for_each(|violation| report.add(violation));
        }
    });
}
