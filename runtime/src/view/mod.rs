//! [`View`]: a reference to any value as JSON. With it, one checker works on generated types,
//! buffered input and constants without converting them to `serde_json::Value`.

mod array;
mod buffer;
mod compare;
mod field_index;
mod foreign;
mod impls;
mod layout;
mod object;
mod output;
mod recorded;

use serde_json::Value;

pub use self::array::{Array, Items};
pub use self::buffer::{Token, TokenBuffer};
pub(crate) use self::compare::{first_duplicate, first_duplicate_by};
pub use self::field_index::FieldIndex;
pub use self::foreign::{Foreign, Serialized};
pub use self::layout::Layout;
pub use self::object::{Entries, Key, Object};
pub use self::output::{Guarded, Objection, Output, Style};
pub use self::recorded::{Recorded, Shape, VariantName};
use crate::{Kinds, Num};

/// A value that can be seen as JSON.
pub trait Json {
    /// The value to be written.
    fn output(&self) -> Output<'_>;

    /// The value as JSON.
    #[inline]
    fn view(&self) -> View<'_> {
        self.output().view()
    }
}

/// One level of a JSON value.
#[derive(Clone, Copy)]
pub enum View<'a> {
    /// `null`.
    Null,
    /// A boolean.
    Bool(bool),
    /// A number.
    Number(Num),
    /// A string.
    String(&'a str),
    /// An array.
    Array(Array<'a>),
    /// An object.
    Object(Object<'a>),
    /// A user's own type, which must be serialized to be seen.
    Foreign(&'a dyn Foreign),
}

/// A generated struct or tuple.
pub trait Parts {
    /// What the parts are.
    fn layout(&self) -> &'static Layout;

    /// The field with this index. After the fields come the maps of other properties, or the list
    /// of further items.
    fn part(&self, index: usize) -> Output<'_>;

    /// Tells `visit` which fields are present. A struct can do that without asking for each.
    fn with_presence(&self, visit: &mut dyn FnMut(&[bool])) {
        let is_present = |index| !matches!(self.part(index), Output::Absent);
        visit(&Vec::from_iter((0..self.layout().fields.len()).map(is_present)));
    }
}

/// A JSON value written in a schema.
#[derive(Clone, Copy, Debug)]
pub enum Const<'a> {
    /// `null`.
    Null,
    /// A boolean.
    Bool(bool),
    /// A number.
    Number(Num),
    /// A string.
    String(&'a str),
    /// An array.
    Array(&'a [Const<'a>]),
    /// An object.
    Object(&'a [(&'a str, Const<'a>)]),
}

impl Json for Const<'_> {
    #[inline]
    fn output(&self) -> Output<'_> {
        Output::Plain(match *self {
            Self::Null => View::Null,
            Self::Bool(value) => View::Bool(value),
            Self::Number(value) => View::Number(value),
            Self::String(value) => View::String(value),
            Self::Array(items) => View::Array(Array::Constant(items)),
            Self::Object(entries) => View::Object(Object::Constant(entries)),
        })
    }
}

/// A cheap key for a borrowed value: its variant, and its address or bits. While the values stay
/// borrowed, equal keys mean equal values.
pub(crate) type Identity = (u8, usize, u64);

impl<'a> View<'a> {
    /// The number, if the value is one.
    #[inline]
    pub fn as_number(self) -> Option<Num> {
        if let Self::Number(number) = self { Some(number) } else { None }
    }

    /// The string, if the value is one.
    #[inline]
    pub fn as_str(self) -> Option<&'a str> {
        if let Self::String(string) = self { Some(string) } else { None }
    }

    /// The array, if the value is one.
    #[inline]
    pub fn as_array(self) -> Option<Array<'a>> {
        if let Self::Array(array) = self { Some(array) } else { None }
    }

    /// The object, if the value is one.
    #[inline]
    pub fn as_object(self) -> Option<Object<'a>> {
        if let Self::Object(object) = self { Some(object) } else { None }
    }

    /// The value's kind. NaN, the infinities and foreign values have none.
    #[inline]
    pub fn kind(self) -> Kinds {
        match self {
            Self::Null => Kinds::NULL,
            Self::Bool(_) => Kinds::BOOLEAN,
            Self::Number(number) => number.kind(),
            Self::String(_) => Kinds::STRING,
            Self::Array(_) => Kinds::ARRAY,
            Self::Object(_) => Kinds::OBJECT,
            Self::Foreign(_) => Kinds::NONE,
        }
    }

    /// A copy of the value. Numbers that JSON lacks become `null`.
    pub fn to_value(self) -> Value {
        match self {
            Self::Null => Value::Null,
            Self::Bool(value) => value.into(),
            Self::Number(Num::Int(value)) => value.into(),
            Self::Number(Num::UInt(value)) => value.into(),
            Self::Number(Num::Float(value)) => value.into(),
            Self::String(value) => value.into(),
            Self::Array(array) => {
                let mut items = Vec::new();
                array.all(&mut |_, item| {
                    items.push(item.to_value());
                    true
                });
                items.into()
            }
            Self::Object(object) => {
                let mut entries = serde_json::Map::new();
                object.all(&mut |key, value| {
                    entries.insert(key.to_owned(), value.to_value());
                    true
                });
                entries.into()
            }
            Self::Foreign(foreign) => {
                foreign.serialized().unwrap_or_default().top_level().to_value()
            }
        }
    }

    pub(crate) fn identity(self) -> Identity {
        fn address<T: ?Sized>(value: &T) -> usize {
            std::ptr::from_ref(value).addr()
        }
        match self {
            Self::Null => (0, 0, 0),
            Self::Bool(value) => (1, 0, value.into()),
            Self::Number(Num::Int(value)) => (2, 0, value as u64),
            Self::Number(Num::UInt(value)) => (3, 0, value),
            Self::Number(Num::Float(value)) => (4, 0, value.to_bits()),
            Self::String(text) => (5, address(text), text.len() as u64),
            Self::Array(Array::List(items)) => {
                (6, address(items), address(items.type_name()) as u64)
            }
            Self::Object(Object::Map(entries)) => (7, address(entries), 0),
            // A struct shares its address with its first field.
            Self::Array(Array::Tuple(parts)) | Self::Object(Object::Struct(parts)) => {
                (8, address(parts), address(parts.layout()) as u64)
            }
            Self::Array(Array::Constant(items)) => (9, address(items), items.len() as u64),
            Self::Object(Object::Constant(entries)) => (10, address(entries), entries.len() as u64),
            Self::Array(Array::Buffered(buffer, at))
            | Self::Object(Object::Buffered(buffer, at)) => (11, address(buffer), at as u64),
            Self::Foreign(foreign) => (12, address(foreign), 0),
        }
    }
}
