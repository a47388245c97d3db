//! The names by which users choose among an option's values.

use std::fmt;

use crate::options::Formats;

/// A name that is none of an option's values. Its message lists them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseOptionError {
    pub(crate) given: String,
    pub(crate) expected: &'static [&'static str],
}

impl fmt::Display for ParseOptionError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "expected one of `{}`, found {:?}", self.expected.join("`, `"), self.given)
    }
}

impl std::error::Error for ParseOptionError {}

/// Gives an enum `NAMES`, `Display` and `FromStr`.
macro_rules! names {
    ($option:ident { $($variant:ident = $name:literal,)* }) => {
        impl $option {
            /// The names that `FromStr` reads and `Display` writes.
            pub const NAMES: &'static [&'static str] = &[$($name),*];
        }

        impl std::fmt::Display for $option {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.pad(match self {
                    $(Self::$variant => $name,)*
                })
            }
        }

        impl std::str::FromStr for $option {
            type Err = $crate::options::names::ParseOptionError;

            fn from_str(name: &str) -> Result<Self, $crate::options::names::ParseOptionError> {
                match name {
                    $($name => Ok(Self::$variant),)*
                    _ => Err($crate::options::names::ParseOptionError { given: name.to_owned(), expected: Self::NAMES }),
                }
            }
        }
    };
}

pub(crate) use names;

names!(Formats {
    Draft = "draft",
    All = "all",
    None = "none",
});
