//! Enums, and how a value chooses its variant.

use schemacast_runtime::Kinds;
use serde_json::Value;

use super::{Codec, Member, RuleNumber, Type};

pub(crate) struct Enum {
    pub(crate) schema: RuleNumber,
    pub(crate) units: Vec<UnitVariant>,
    /// They are declared after the unit variants.
    pub(crate) variants: Vec<ValueVariant>,
    pub(crate) named_values: Vec<NamedValue>,
    /// The position of the unit variant that is the default.
    pub(crate) default_unit: Option<usize>,
    /// `None` for an enum of listed strings, whose one further variant, if any, takes the others.
    pub(crate) union: Option<Box<Union>>,
}

/// A variant for one listed value.
pub(crate) struct UnitVariant {
    pub(crate) member: Member,
    pub(crate) value: Value,
    /// The ways in which the value may be written.
    pub(crate) kinds: Kinds,
}

/// An associated `const` that gives a unit variant the name that its schema has for it.
pub(crate) struct NamedValue {
    pub(crate) name: String,
    /// The position of the unit variant.
    pub(crate) unit: usize,
}

/// A variant that holds a value.
pub(crate) struct ValueVariant {
    pub(crate) member: Member,
    pub(crate) ty: Type,
}

/// What an enum of any values has beyond one of strings.
pub(crate) struct Union {
    /// One for each variant that holds a value.
    pub(crate) branches: Vec<Branch>,
    /// The property whose value tells objects apart, and the variant for each value.
    pub(crate) tag: Option<(String, Lookup)>,
    /// The variant for each property that only one of them allows.
    pub(crate) keys: Lookup,
    pub(crate) accessors: Vec<Accessor>,
    pub(crate) variant_accessors: Vec<VariantAccessors>,
}

/// Sorted strings, each with the position of a [`Branch`].
pub(crate) type Lookup = Vec<(String, usize)>;

/// The values that go to a variant.
pub(crate) struct Branch {
    pub(crate) codec: Option<Codec>,
    pub(crate) kinds: Kinds,
    /// All that it demands.
    pub(crate) schema: RuleNumber,
    /// The part of that which the variant's type does not check.
    pub(crate) guard: Option<RuleNumber>,
    pub(crate) required: Vec<String>,
    /// The properties that speak for it, where an object goes to the variant that declares most.
    pub(crate) declared: Vec<String>,
}

/// The methods `as_NAME` and `as_NAME_mut`.
pub(crate) struct VariantAccessors {
    pub(crate) name: String,
    pub(crate) mut_name: String,
    /// The position among the variants that hold a value.
    pub(crate) variant: usize,
    /// What the variant holds, less any `Box`.
    pub(crate) content: Type,
    /// The reference that `as_NAME` returns, unless it returns a copy.
    pub(crate) lent: Option<Type>,
}

/// A method that gives a property which all variants have.
pub(crate) struct Accessor {
    pub(crate) name: String,
    pub(crate) key: String,
    pub(crate) returned: Type,
    /// One for each variant.
    pub(crate) arms: Vec<AccessorArm>,
}

/// How an [`Accessor`] gets the property from what one variant holds.
pub(crate) struct AccessorArm {
    /// The name of the constant, method or field.
    pub(crate) member: String,
    pub(crate) source: AccessorSource,
    /// Whether the property is required in this variant, and optional in another.
    pub(crate) needs_some: bool,
}

pub(crate) enum AccessorSource {
    /// An associated `const` of this type.
    Constant(Type),
    /// The accessor of an enum inside the variant.
    Method,
    Field(FieldRead),
}

/// How a field becomes what an accessor returns.
#[derive(Clone, Copy)]
pub(crate) enum FieldRead {
    Copy,
    CopyFromBox,
    /// It is an `Option` or `Maybe` of a `Box`.
    CopyFromOptionalBox,
    Borrow,
    AsRef,
    /// It is an `Option` of a string, a list or a `Box`.
    AsDeref,
    /// It is a `Maybe` of one of those.
    DerefInMaybe,
}
