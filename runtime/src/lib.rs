//! JSON Schema validation, shared by schemacast's generator and by generated code. This crate has
//! no stable interface. Depend on `schemacast` instead.
//!
//! A schema is a table of [`Rule`]s, in which a position stands for a subschema:
//!
//! ```
//! use schemacast_runtime::{Json, Kinds, Report, Rule, Rules};
//! use serde_json::json;
//!
//! // {"type": "array", "items": {"type": "string", "minLength": 1}}
//! static RULES: Rules = Rules {
//!     nodes: &[
//!         &[Rule::Type(Kinds::ARRAY), Rule::Items(&[], Some(1), "items")],
//!         &[Rule::Type(Kinds::STRING), Rule::MinLength(1)],
//!     ],
//!     tolerant: false,
//! };
//! assert!(RULES.at(0).accepts(json!(["a", "b"]).view()));
//!
//! let mut report = Report::default();
//! report.check(RULES.at(0), json!(["a", ""]).view());
//! assert_eq!(report.finish()[0].pointer(), "/1");
//! ```
//!
//! The generator checks defaults and examples with these rules, and then writes the same rules into
//! the code. What only generated code needs, such as reading through serde, is in `schemacast`.
//!
//! # Views
//!
//! The checker sees a value through a [`View`], one level at a time. Generated types, buffered input
//! and `serde_json::Value` all implement [`Json`], so nothing is converted in order to be checked.
//!
//! # Formats and patterns
//!
//! [`Format`] checks the string formats. [`Pattern`] matches the regular expressions of ECMA-262.
//!
//! ```
//! use schemacast_runtime::{Format, Pattern};
//!
//! assert!(Format::Date.accepts("2024-02-29") && !Format::Date.accepts("2023-02-29"));
//! assert!(Pattern::lazy(r"^\d{4}$").is_match("2024"));
//! ```
//!
//! # Cargo features
//!
//! `idn` adds Unicode normalization for international host names, which needs large tables.

mod check;
mod format;
mod framing;
mod kinds;
mod media_type;
mod number;
pub mod pattern;
pub mod pointer;
mod rule;
mod table;
mod url;
mod view;

pub use check::{
    INFERENCE_HINT, LenientRules, Memo, NULL_HINT, NullAsAbsent, Report, Residual, Step, Tally,
    Tolerance, Violation, duplicate_property, excerpt, misplaced_property, missing_property,
    not_finite, record, unknown_property, why_not_json, wrong_length,
};
pub use format::{DateParts, Format, NormalForm, TimeParts};
pub use framing::Framing;
pub use kinds::Kinds;
pub use media_type::{MediaType, is_token};
pub use number::Num;
pub use pattern::Pattern;
pub use rule::{Node, Rule, Rules, Schema, max_length, min_length};
pub use table::RuleTable;
pub use url::push_url_piece;
pub use view::{
    Array, Const, Entries, FieldIndex, Foreign, Guarded, Items, Json, Key, Layout, Object,
    Objection, Output, Parts, Recorded, Serialized, Shape, Style, Token, TokenBuffer, VariantName,
    View,
};
