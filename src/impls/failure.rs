//! The enums for the declared failures of a request, as errors.

use std::fmt::{Formatter, Result};

use serde_core::Serialize;

use crate::request::excerpt;

/// Implements `Display` and `Error`. Each variant has its status in words, and between its
/// parentheses the function of this module that shows its body.
#[doc(hidden)]
#[macro_export]
macro_rules! __failure {
    ($name:ident { $($variant:ident $(($body:ident))? => $status:literal,)* }) => {
        impl ::core::fmt::Display for $name {
            #[inline]
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                match self {
                    $(Self::$variant $(($body))? => {
                        $crate::__try!(f.write_str($status));
                        $crate::__either!(
                            $($crate::__private::failure_body::$body($body, f))?;
                            $crate::__private::Ok(())
                        )
                    })*
                }
            }
        }

        impl ::core::error::Error for $name {}
    };
}

/// Shows the start of a value as JSON. One that breaks its schema cannot be written, and is left out.
pub fn json(body: &impl Serialize, f: &mut Formatter<'_>) -> Result {
    text(&serde_json::to_string(body).unwrap_or_default(), f)
}

/// Shows the start of a text.
pub fn text(body: &str, f: &mut Formatter<'_>) -> Result {
    f.write_str(&excerpt(body))
}

/// Shows nothing: for bytes, and for a type of the user's, which need not be `Serialize`.
pub fn opaque<T>(_: &T, _: &mut Formatter<'_>) -> Result {
    Ok(())
}
