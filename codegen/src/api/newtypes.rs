//! Structs around one value.

use schemacast_runtime::{Format, Num};

use super::{Codec, PatternNumber, RuleNumber, Type};

pub(crate) struct Newtype {
    pub(crate) schema: RuleNumber,
    pub(crate) content: Type,
    pub(crate) codec: Option<Codec>,
    pub(crate) kind: NewtypeKind,
}

pub(crate) enum NewtypeKind {
    /// A string that passes these tests.
    Text(Vec<Test>),
    /// A number that passes these tests.
    Number(Vec<Test>),
    /// A collection that can be changed in place, and must meet `residual` when it is written.
    Editable { residual: RuleNumber },
    /// A value that always meets `residual`, and dereferences to `target`.
    Checked { residual: RuleNumber, target: Type },
    /// It only gives its content a name, so its field is public.
    Wrapper,
}

/// A condition on a string or a number, which generated code spells out.
pub(crate) enum Test {
    NotEmpty,
    MinLength(u64),
    MaxLength(u64),
    Format(Format),
    Pattern(PatternNumber),
    Compare(Comparison, Bound),
    MultipleOf(Num),
    Finite,
    /// `is_strict` if the table's rules are lenient, and these must hold by the letter.
    Rules {
        schema: RuleNumber,
        is_strict: bool,
    },
}

#[derive(Clone, Copy)]
pub(crate) enum Comparison {
    Equal,
    AtLeast,
    Above,
    AtMost,
    Below,
}

/// What a number is compared with, in that number's own type.
#[derive(Clone, Copy)]
pub(crate) enum Bound {
    Integer(i128),
    Float(f64),
}
