//! Everything that generated code names. It imports this module as `rt`. Not for direct use.
//!
//! Checked-in code from an earlier generator must keep compiling, so what a release has emitted stays. When
//! the generator starts to need something new, [`interface`] gains a number.

pub use core::fmt;
pub use core::option::Option::{self, None, Some};
pub use core::result::Result::{self, Err, Ok};
pub use std::collections::BTreeMap;
#[cfg(not(feature = "indexmap"))]
pub use std::collections::BTreeMap as OrderedMap;
pub use std::sync::{LazyLock, OnceLock};

pub use schemacast_runtime::{
    Array, Const, Format, Guarded, Json, Key, Kinds, Layout, LenientRules, Memo, Num, Object,
    Objection, Output, Parts, Pattern, Report, Residual, Rule, RuleTable, Rules, Schema, Tolerance,
    View, max_length, min_length,
};
pub use serde_core::{Deserialize, Deserializer, Serialize, Serializer};
pub use serde_json::{Number, Value};

pub use crate::__as_variants as as_variants;
pub use crate::arguments::from_float;
pub use crate::arguments::{
    ArgumentErrors, ArgumentErrors as Faults, FromFloat, FromInteger, FromItems, given,
    optional_argument, set_field, set_optional_field, settled,
};
pub use crate::checked::{refusal, validated};
#[cfg(feature = "client")]
pub use crate::client::api::{Call, Caller, Scheme, Security};
#[cfg(feature = "client")]
pub use crate::client::{Client, Token};
pub use crate::codec::{Codec, FieldType, FieldType as Data, Own, Strict, Text, Whole, With};
pub use crate::format::mailbox::Mailboxes;
pub use crate::format::*;
pub use crate::impls::checked_number::{is_multiple, parse};
pub use crate::impls::constant::{Expected, to_value};
pub use crate::impls::failure as failure_body;
pub use crate::impls::field::{
    Optional, Optional as Loose, Required, Tristate, map_output, rest_output, unset,
};
pub use crate::impls::from_number::to_number;
pub use crate::impls::newtype::{read_newtype, refuse};
pub use crate::impls::optimised::sum;
pub use crate::impls::residual::{objection, read_checked, stream_checked};
pub use crate::impls::string_enum::unknown;
pub use crate::impls::tuple::{item, read_tuple};
pub use crate::impls::union::convert::display_scalar;
pub use crate::impls::union::{Choice, Union, Variant, Variants, no_variant, read_union};
#[cfg(feature = "indexmap")]
pub use crate::ordered_map::OrderedMap;
pub use crate::reader::direct::{part_for, refuse_key, stream_as, stream_entry, stream_field};
pub use crate::reader::user_type::Foreign;
pub use crate::reader::{
    Coded, Input, Outcome, Slot, State, Stream, content_size, deserialize, fill, missing_field,
    payload_size, read_as, read_struct, struct_footprint,
};
pub use crate::request::accepting::BodyReader;
pub use crate::request::cursor::{Cursor, CursorPlace, HasItems};
pub use crate::request::encoder::{Encoder, JsonBody, Unchecked, argument, sendable};
pub use crate::request::events::{EventData, EventFormat, HasEvents, is_stream_on};
pub use crate::request::expansion::Expansion;
pub use crate::request::operation::{
    HasOperation, Operation, Piece, Place, Task, ready, ready_after,
};
pub use crate::request::parts::Encoding;
pub use crate::request::response::{
    Content, decode_bytes, decode_json as from_slice, decode_text, decode_unchecked, read_bytes,
    read_json, read_text, undeclared_status,
};
pub use crate::request::{
    Accepting, Accepts, DeclaresFailure, DeclaresRedirect, Encoded, Failures, File, Received,
    Request, Sending, Server, ServerVariable, Unfollowed,
};
pub use crate::request::{HeaderStyle, ResponseHeader as Header};
#[cfg(feature = "schemars")]
pub use crate::schemars::report;
pub use crate::writer::{Writer, serialize};
pub use crate::{
    __call as call, __failure as failure, __json_schema as json_schema,
    __needs_schemars as needs_schemars,
};
pub use crate::{
    __checked as checked, __collection as collection, __common as common, __display as display,
    __from_items as from_items, __from_numbers as from_numbers, __from_text as from_text,
    __interface as interface, __number as number, __object as object, __strings as strings,
    __text as text, __tuple as tuple, __union as union, __validate as validate,
    __variants_from as variants_from, __wrapper as wrapper,
};
pub use crate::{
    __editable as editable, __integers as integers, __keep_order as keep_order,
    __kube_resource as kube_resource, __numeric as numeric,
    __try_from_integers as try_from_integers,
};
pub use crate::{Argument, Error, IntoChecked, Maybe, Never, OptionalArgument};

/// Fails clearly if the generated code needs more than this version has.
#[doc(hidden)]
#[macro_export]
macro_rules! __interface {
    (1) => {};
    (2) => {};
    (3) => {};
    ($later:tt) => {
        ::core::compile_error!(
            "this code comes from a newer schemacast generator: run `cargo update schemacast`"
        );
    };
}

/// The expression before the `;`, or if there is none the one after it.
#[doc(hidden)]
#[macro_export]
macro_rules! __either {
    (; $otherwise:expr) => {
        $otherwise
    };
    ($given:expr; $otherwise:expr) => {
        $given
    };
}
