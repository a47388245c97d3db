//! What `--schemars` needs: `schemars::JsonSchema` for generated types and for the library's.

#[cfg(feature = "schemars")]
pub(crate) mod library;
#[cfg(feature = "schemars")]
pub mod report;

/// Implements `JsonSchema` from JSON text and the types that go at some of its pointers.
#[cfg(feature = "schemars")]
#[doc(hidden)]
#[macro_export]
macro_rules! __json_schema {
    (
        $ty:ident $(as $name:literal)? $(inline $inline:literal)? = $json:literal
        $({ $($pointer:literal: $linked:ty,)* })?
        $(replaced { $($replaced_pointer:literal: $replacement:ty,)* })?
    ) => {
        impl $crate::__private::report::JsonSchema for $ty {
            $(fn inline_schema() -> bool {
                $inline
            })?

            fn schema_name() -> $crate::__private::report::Name {
                $crate::__private::report::Name::Borrowed($crate::__either!($($name)?; ::core::stringify!($ty)))
            }

            fn schema_id() -> $crate::__private::report::Name {
                $crate::__private::report::Name::Borrowed(::core::any::type_name::<Self>())
            }

            fn json_schema(
                generator: &mut $crate::__private::report::SchemaGenerator,
            ) -> $crate::__private::report::Schema {
                use $crate::__private::report::{self as __report, NoSchema as _};
                __report::assemble(
                    generator,
                    $json,
                    &[$($(($replaced_pointer, <__report::UserType<$replacement>>::SCHEMA),)*)?],
                    &[$($(($pointer, __report::SchemaGenerator::subschema_for::<$linked>),)*)?],
                )
            }
        }
    };
}

/// Does nothing, so that the error of [`__needs_schemars`] is the only one.
#[cfg(not(feature = "schemars"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __json_schema {
    ($($any:tt)*) => {};
}

/// Does nothing, since the feature is on.
#[cfg(feature = "schemars")]
#[doc(hidden)]
#[macro_export]
macro_rules! __needs_schemars {
    () => {};
}

/// Fails clearly, since the feature is off.
#[cfg(not(feature = "schemars"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __needs_schemars {
    () => {
        ::core::compile_error!(
            "this code was generated with the option `schemars`, which needs the feature of that name: run `cargo add schemacast --features schemars`"
        );
    };
}
