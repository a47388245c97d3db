//! The traits that the library's macros gave generated types in release 0.1.0.

use std::borrow::Borrow;
use std::fmt::{Debug, Display};
use std::ops::{Deref, DerefMut};
use std::str::FromStr;

use schemacast::Checked;
use serde_json::Value;

#[derive(schemacast::Schema)]
#[schema(path = "schemas/kinds.json", module = "kinds")]
struct KindsSchema;

use self::kinds::{Code, Count, Either, Level, Names, Pair, Record, Tree};

/// Compiles only if the type has the traits, beside those that every generated type has.
macro_rules! has_traits {
    ($ty:ty: $($bounds:tt)*) => {{
        fn check<T: Checked + Debug + $($bounds)*>(text: &str) {
            let value: T = schemacast::from_str(text).unwrap();
            assert!(value.validate().is_ok());
        }
        |text: &str| {
            check::<$ty>(text);
            let value: $ty = serde_json::from_str(text).unwrap();
            assert_eq!(serde_json::to_value(value).unwrap(), text.parse::<Value>().unwrap());
        }
    }};
}

trait Textual:
    Display
    + FromStr
    + AsRef<str>
    + Into<String>
    + TryFrom<String>
    + PartialEq<str>
    + PartialEq<String>
    + for<'a> TryFrom<&'a str>
    + for<'a> TryFrom<&'a String>
    + for<'a> PartialEq<&'a str>
    + for<'a> From<&'a Self>
{
}

impl Textual for Code {}
impl Textual for Level {}

#[test]
fn each_kind_of_type_keeps_its_traits() {
    has_traits!(Code: Deref<Target = str> + Borrow<str>)(r#""ab""#);
    has_traits!(Level: Textual)(r#""low""#);
    has_traits!(Count: Deref<Target = u64> + Into<u64> + TryFrom<u64> + PartialOrd<u64>)("3");
    has_traits!(Count: Display + FromStr)("3");
    has_traits!(Names: Deref<Target = [String]> + TryFrom<Vec<String>>)(r#"["a"]"#);
    has_traits!(Names: Into<Vec<String>> + IntoIterator<Item = String>)(r#"["a"]"#);
    has_traits!(Tree: DerefMut<Target = Vec<Tree>> + From<Vec<Tree>>)("[[]]");
    has_traits!(Either: From<Count> + TryFrom<u64> + From<String> + Display + FromStr)("3");
    has_traits!(Either: for<'a> TryFrom<&'a str> + for<'a> From<&'a Either>)(r#""a""#);
    has_traits!(Pair: Clone)("[true, 1]");
    has_traits!(Record: Clone)(r#"{"on": true}"#);
}
