//! The checks that schemacast's generator and generated code share.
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
    Memo, Report, Violation, duplicate_property, excerpt, misplaced_property, missing_property,
    unknown_property, why_not_json,
};
pub use format::{DateParts, Format, TimeParts};
pub use kinds::Kinds;
pub use number::Num;
pub use pattern::Pattern;
pub use rule::{Node, Rule, Rules, Schema, max_length, min_length};
pub use view::{
    Array, Const, Entries, Foreign, Items, Json, Layout, Object, Parts, Token, TokenBuffer, View,
};
