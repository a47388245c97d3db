//! Editions: the sets of names and shapes that generated code can have.

use crate::diagnostic::Problem;

/// What a user who has chosen no edition is told.
pub const HINT: &str = "no edition is set, so this is edition 1; new code should use edition 2";

/// Generated names and shapes are API, so better ones come as a new edition.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Edition {
    #[default]
    V1,
    V2,
}

impl Edition {
    /// The edition that the user chose, or else the first.
    pub(crate) fn new(number: Option<u32>) -> Result<Self, Problem> {
        match number {
            None | Some(1) => Ok(Self::V1),
            Some(2) => Ok(Self::V2),
            Some(other) => {
                let message = format!("there is no edition {other}; the editions are 1 and 2");
                Err(Problem::in_argument(&other.to_string(), message))
            }
        }
    }
}

/// The switches that the stages read, each with the first edition in which it is on.
macro_rules! switches {
    ($($(#[$doc:meta])* $switch:ident: $since:ident,)*) => {
        impl Edition {
            $($(#[$doc])*
            pub(crate) fn $switch(self) -> bool {
                self >= Self::$since
            })*
        }
    };
}

switches! {
    /// Warnings of one kind are one with a count, except in `check`.
    folds_warnings: V2,
    /// Names that are spelled alike get a warning, unless they are locked.
    warns_of_clashes: V2,
    /// A derive of schemars or serde is an error, even where it might compile.
    refuses_misleading_derives: V2,
    /// Identical inline types are one type with no aliases, named for what it is.
    shares_inline_types: V2,
    /// No type has a name of the prelude, unless the user gives it.
    avoids_prelude_names: V2,
    /// Names have real singulars and no repeated or empty words, and docs say what a type is for.
    has_idiomatic_names: V2,
    /// A request keeps all the words of its name, and no type in a link takes that name from it.
    puts_requests_first: V2,
    /// A custom resource definition gives a type for each version of its kind.
    reads_resource_definitions: V2,
    /// Folders are modules, which re-export the root types of their files.
    has_nested_modules: V2,
    /// Builders are in a module `builder` beside their types.
    has_builder_modules: V2,
    /// With `--tolerant`, reading and writing check only types and required properties.
    has_lenient_reading: V2,
    /// A Heroku-style `format: uri` is a URI reference, and a list is sent as `ids[]=a&ids[]=b`.
    follows_ruby_tools: V2,
    /// The `vars` of a reschema path that its template does not name are query parameters.
    sends_unnamed_vars: V2,
    /// The generator's feature `idn` changes no code: the international formats are always types.
    ignores_idn_feature: V2,
    /// A `new` that cannot fail returns `Self`.
    has_infallible_constructors: V2,
    /// Arguments may be any integer type, an `Option`, or a list of what converts.
    has_flexible_arguments: V2,
    /// A required property with one possible value has no field, and an optional one is preset.
    folds_constant_properties: V2,
    /// In an `anyOf`, an object goes to the branch that declares most of its properties.
    chooses_closest_branch: V2,
    /// A definition that others extend, each fixing one property, gets an enum of them.
    lists_descendants: V2,
    /// An enum has a method for each property that all its variants have.
    has_enum_accessors: V2,
    /// A bound that JavaScript rounded, such as 9223372036854776000, chooses the type that it meant.
    types_by_corrected_bounds: V2,
    /// A whole `f64` is written without `.0`, and a number in a union keeps every digit.
    keeps_integers: V2,
    /// A list or map with rules can be changed in place, and is checked when it is written.
    has_editable_collections: V2,
    /// A map has the type of its `propertyNames` as its key, and one pattern of keys needs no struct.
    has_typed_keys: V2,
    /// An array of one small length is a `[T; N]`.
    has_fixed_arrays: V2,
    /// Listed integers beside other integers are variants, and `x-enum-varnames` names variants.
    has_named_constants: V2,
    /// The description of an HTTP API is read as its author means it, not as plain JSON Schema.
    reads_api_descriptions: V2,
}
