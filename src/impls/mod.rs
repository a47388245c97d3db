//! Trait implementations for generated types. Each form of type (struct, tuple, enum, newtype) has a
//! macro that generated code calls, and the functions that the macro's output shares.
//!
//! A macro names schemas by their position in the `RULES` that are in scope where it is called.

pub(crate) mod checked_number;
mod checked_string;
pub(crate) mod constant;
mod editable;
pub(crate) mod field;
pub(crate) mod from_number;
mod keep_order;
mod kube_resource;
pub(crate) mod newtype;
pub(crate) mod object;
pub(crate) mod properties;
pub(crate) mod residual;
pub(crate) mod string_enum;
pub(crate) mod tuple;
pub(crate) mod union;

/// The traits that every generated type has, given how it is seen, read and written.
///
/// All that is not generic is `#[inline]`, so that no code is compiled for it until it is used.
#[doc(hidden)]
#[macro_export]
macro_rules! __common {
    ($name:ident = $schema:literal, |$this:ident| $view:expr, |$input:ident| $read:expr, |$output:ident| $write:expr $(, $more:item)?) => {
        #[doc(hidden)]
        impl $crate::__private::Json for $name {
            #[inline]
            fn view(&$this) -> $crate::__private::View<'_> {
                $view
            }
        }

        #[doc(hidden)]
        impl $crate::__private::FieldType for $name {
            #[inline]
            fn source_schema() -> $crate::__private::Option<$crate::__private::Schema<'static>> {
                $crate::__private::Some(RULES.at($schema))
            }

            $($more)?
        }

        #[doc(hidden)]
        impl $crate::Convertible for $name {}

        impl<'de> $crate::__private::Deserialize<'de> for $name {
            #[inline]
            fn deserialize<__D: $crate::__private::Deserializer<'de>>(
                $input: __D,
            ) -> $crate::__private::Result<Self, __D::Error> {
                $read
            }
        }

        impl $crate::__private::Serialize for $name {
            #[inline]
            fn serialize<__S: $crate::__private::Serializer>(
                &$this,
                $output: __S,
            ) -> $crate::__private::Result<__S::Ok, __S::Error> {
                $write
            }
        }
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
