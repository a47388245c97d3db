//! JSON Schema validation, shared by schemacast's generator and by generated code.
//!
//! The generator checks defaults and examples with the same code that later checks documents, so
//! what both need is here: schemas as tables of [`Rule`]s, the [`View`] of a value as JSON, the
//! checker, formats and patterns. What only generated code needs, such as reading and writing
//! through serde, is in the crate `schemacast`.
//!
//! This crate has no stable interface. Depend on `schemacast` instead.

mod check;
mod format;
mod kinds;
mod number;
pub mod pattern;
mod rule;
mod view;

pub use check::{
    INFERENCE_HINT, LenientRules, Memo, Report, Step, Tolerance, Violation, duplicate_property,
    excerpt, misplaced_property, missing_property, unknown_property, why_not_json,
};
pub use format::{DateParts, Format, NormalForm, TimeParts};
pub use kinds::Kinds;
pub use number::Num;
pub use pattern::Pattern;
pub use rule::{Node, Rule, Rules, Schema, max_length, min_length};
pub use view::{
    Array, Const, Entries, Foreign, Items, Json, Key, Layout, Object, Parts, Serialized, Token,
    TokenBuffer, View,
};
