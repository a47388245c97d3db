//! Standard types as JSON.

use std::collections::BTreeMap;

use serde_json::{Map, Number, Value};

use super::{Array, Entries, Guarded, Items, Json, Key, Object, Output, View};
use crate::{Memo, Num, Objection, Violation};

macro_rules! scalars {
    ($($ty:ty: |$value:ident| $view:expr;)*) => {$(
        impl Json for $ty {
            #[inline]
            fn output(&self) -> Output<'_> {
                let $value = self;
                Output::Plain($view)
            }
        }
    )*};
}

scalars! {
    (): |_unit| View::Null;
    bool: |value| View::Bool(*value);
    String: |value| View::String(value);
    i8: |value| View::Number(Num::Int((*value).into()));
    i16: |value| View::Number(Num::Int((*value).into()));
    i32: |value| View::Number(Num::Int((*value).into()));
    i64: |value| View::Number(Num::Int(*value));
    u8: |value| View::Number(Num::UInt((*value).into()));
    u16: |value| View::Number(Num::UInt((*value).into()));
    u32: |value| View::Number(Num::UInt((*value).into()));
    u64: |value| View::Number(Num::UInt(*value));
    f64: |value| View::Number(Num::Float(*value));
    Number: |value| View::Number(value.into());
}

impl Json for i128 {
    fn view(&self) -> View<'_> {
        View::Number(match (i64::try_from(*self), u64::try_from(*self)) {
            (Ok(int), _) => Num::Int(int),
            (_, Ok(int)) => Num::UInt(int),
            _ => Num::Float(*self as f64),
        })
    }

    fn output(&self) -> Output<'_> {
        Output::Guarded(self)
    }
}

impl Guarded for i128 {
    fn content(&self) -> Output<'_> {
        Output::Plain(self.view())
    }

    fn objection(&self, _: &mut Memo) -> Option<Objection> {
        let is_rounded = matches!(self.view(), View::Number(Num::Float(_)));
        is_rounded
            .then(|| vec![Violation::new("type", "the integer does not fit 64 bits".to_owned())])
    }
}

impl Json for Value {
    fn output(&self) -> Output<'_> {
        Output::Plain(match self {
            Self::Null => View::Null,
            Self::Bool(value) => value.view(),
            Self::Number(value) => value.view(),
            Self::String(value) => value.view(),
            Self::Array(items) => items.view(),
            Self::Object(entries) => View::Object(Object::Map(entries)),
        })
    }
}

impl<T: Json> Json for Option<T> {
    #[inline]
    fn output(&self) -> Output<'_> {
        match self {
            Some(value) => value.output(),
            None => Output::Plain(View::Null),
        }
    }
}

impl<T: Json> Json for Box<T> {
    #[inline]
    fn output(&self) -> Output<'_> {
        T::output(self)
    }
}

impl<T: Json> Json for Vec<T> {
    #[inline]
    fn output(&self) -> Output<'_> {
        Output::Plain(View::Array(Array::List(self)))
    }
}

impl<T: Json> Items for Vec<T> {
    fn count(&self) -> usize {
        self.len()
    }

    fn item(&self, index: usize) -> Output<'_> {
        let items = self.as_slice();
        if index < items.len() { items[index].output() } else { Output::Absent }
    }
}

impl<T: Json, const N: usize> Json for [T; N] {
    fn output(&self) -> Output<'_> {
        Output::Plain(View::Array(Array::List(self)))
    }
}

impl<T: Json, const N: usize> Items for [T; N] {
    fn count(&self) -> usize {
        N
    }

    fn item(&self, index: usize) -> Output<'_> {
        if index < N { self[index].output() } else { Output::Absent }
    }

    fn type_name(&self) -> &'static str {
        std::any::type_name::<Self>()
    }
}

impl<K: Key, T: Json> Json for BTreeMap<K, T> {
    fn output(&self) -> Output<'_> {
        Output::Plain(View::Object(Object::Map(self)))
    }
}

macro_rules! entries {
    ($find:path) => {
        fn count(&self) -> usize {
            self.len()
        }

        fn entry(&self, key: &str) -> Option<View<'_>> {
            Some($find(self, key)?.view())
        }

        fn all<'a>(&'a self, visit: &mut dyn FnMut(&'a str, Output<'a>) -> bool) -> bool {
            for (key, value) in self {
                if !visit(key.as_ref(), value.output()) {
                    return false;
                }
            }
            true
        }
    };
}

impl<K: Key, T: Json> Entries for BTreeMap<K, T> {
    entries!(K::find);
}

impl Entries for Map<String, Value> {
    entries!(Self::get);
}
