//! Trait implementations for generated types. Each form of type (struct, tuple, enum, newtype) has a
//! macro that generated code calls, and the functions that the macro's output shares.
//!
//! A macro names schemas by their position in the `RULES` that are in scope where it is called.

mod call;
pub(crate) mod checked_number;
mod checked_string;
pub(crate) mod constant;
mod editable;
pub mod failure;
pub(crate) mod field;
pub(crate) mod from_number;
mod keep_order;
mod kube_resource;
pub(crate) mod newtype;
mod object;
pub(crate) mod optimised;
pub(crate) mod residual;
pub(crate) mod string_enum;
pub(crate) mod tuple;
pub(crate) mod union;

/// The traits that every generated type has, given how it is written and read.
///
/// All that is not generic is `#[inline]`, so that no code is compiled for it until it is used.
#[doc(hidden)]
#[macro_export]
macro_rules! __common {
    ($name:ident {
        schema: $schema:literal,
        output: |$this:ident| $output:expr,
        $(view: |$viewed:ident| $view:expr,)?
        read: #[$hint:meta] |$input:ident, $place:ident| $read:expr,
        $(reads_itself: $reads_itself:expr,)?
        $(optimised: { $($optimised:tt)* },)?
    }) => {
        #[doc(hidden)]
        impl rt::Json for $name {
            #[inline]
            fn output(&$this) -> rt::Output<'_> {
                $output
            }

            $(#[inline]
            fn view(&$viewed) -> rt::View<'_> {
                $view
            })?
        }

        #[doc(hidden)]
        impl rt::FieldType for $name {
            const MAY_HAVE_USER_TYPES: bool = RULES.may_have_user_types();
            $(const READS_ITSELF: bool = $reads_itself;)?

            #[$hint]
            fn read<const STRICT: bool>($input: rt::Input<'_>, $place: &mut rt::Option<Self>) -> rt::Outcome {
                $read
            }

            #[inline]
            fn source_schema() -> rt::Option<rt::Schema<'static>> {
                rt::Some(RULES.at($schema))
            }

            $($crate::__optimised! { $($optimised)* })?
        }

        #[doc(hidden)]
        impl $crate::Convertible for $name {}

        impl<'de> rt::Deserialize<'de> for $name {
            #[inline]
            fn deserialize<__D: rt::Deserializer<'de>>(format: __D) -> rt::Result<Self, __D::Error> {
                rt::deserialize(format)
            }
        }

        impl rt::Serialize for $name {
            #[inline]
            fn serialize<__S: rt::Serializer>(&self, format: __S) -> rt::Result<__S::Ok, __S::Error> {
                rt::serialize(self, format)
            }
        }
    };
}

/// The first expression if there is anything between the brackets, and else the second.
#[doc(hidden)]
#[macro_export]
macro_rules! __if {
    ([] $then:expr, else $otherwise:expr) => {
        $otherwise
    };
    ($given:tt $then:expr $(, else $otherwise:expr)?) => {
        $then
    };
}

/// `validate` as an inherent method, so that callers need no import.
#[doc(hidden)]
#[macro_export]
macro_rules! __validate {
    ($name:ident) => {
        impl $name {
            /// Checks the value and all that it holds, as after changing a public field.
            ///
            /// # Errors
            ///
            /// With every violation of the schema.
            #[inline]
            pub fn validate(&self) -> $crate::__private::Result<(), $crate::Error> {
                $crate::Checked::validate(self)
            }
        }
    };
}

/// `?` without the conversion of the error, which costs the compiler several trait lookups a use.
#[doc(hidden)]
#[macro_export]
macro_rules! __try {
    ($result:expr) => {
        match $result {
            $crate::__private::Ok(value) => value,
            $crate::__private::Err(error) => return $crate::__private::Err(error),
        }
    };
}
