//! Structs that stand for arrays with a schema for each position.

use std::fmt;
use std::marker::PhantomData;

use serde_core::Deserializer;
use serde_core::de::{self, SeqAccess, Visitor};
use serde_json::Value;

use crate::codec::{Codec, Depth, Own, Seed, refuse, wrong_type};
use crate::read_error::{check_inference, locate, raise};
use schemacast_runtime::{Schema, Step, View};

/// Implements the traits of a tuple. After its schema and its residual rules come its positions,
/// and then the list of further items if it has one.
#[doc(hidden)]
#[macro_export]
macro_rules! __tuple {
    (
        $name:ident = $schema:literal $(check $residual:literal)? {
            $($index:literal $field:tt: $mode:ident $(<$codec:ident>)?,)*
        } $({ $rest_index:literal $rest:tt $(<$rest_codec:ident>)? })?
    ) => {
        const _: () = {
            use $crate::__private as rt;

            static __LAYOUT: rt::Layout = rt::Layout {
                fields: &[$(::core::stringify!($index)),*],
                field_index: |_| rt::None,
                loose: &[],
                maps: &[],
            };

            #[doc(hidden)]
            impl rt::Parts for $name {
                #[inline]
                fn layout(&self) -> &'static rt::Layout {
                    &__LAYOUT
                }

                #[inline]
                fn part(&self, index: usize) -> rt::Option<rt::View<'_>> {
                    match index {
                        $($index => <rt::$mode<$(rt::$codec)?>>::view(&self.$field),)*
                        $($rest_index => rt::Some(rt::Json::view(&self.$rest)),)?
                        _ => rt::None,
                    }
                }
            }

            #[doc(hidden)]
            impl rt::Positions for $name {
                #[inline]
                fn schema() -> rt::Schema<'static> {
                    RULES.at($schema)
                }

                fn read_positions<'de, __A: rt::SeqAccess<'de>>(items: __A) -> rt::Result<Self, __A::Error> {
                    let mut input = rt::TupleReader::new(items)?;
                    let value = Self {
                        $($field: <rt::$mode<$(rt::$codec)?>>::read_item(&mut input)?,)*
                        $($rest: <rt::Rest<$(rt::$rest_codec)?>>::read(&mut input)?,)?
                    };
                    input.end()?;
                    $(rt::for_reading(rt::check_rules(RULES.at($residual), &value))?;)?
                    rt::Ok(value)
                }
            }

            rt::validate!($name);
            rt::common!(
                $name = $schema,
                |self| rt::View::Array(rt::Array::Tuple(self)),
                |input| rt::read_tuple(input),
                |output| {
                    rt::check_parts(self)?;
                    $(rt::for_writing(rt::check_rules(RULES.at($residual), self))?;)?
                    let count = rt::count(&[$($crate::__field!(count $mode self.$field),)* $(self.$rest.len())?]);
                    let mut output = output.serialize_seq(rt::Some(count))?;
                    $(<rt::$mode<$(rt::$codec)?>>::write_item(&mut output, &self.$field)?;)*
                    $(<rt::Rest<$(rt::$rest_codec)?>>::write(&mut output, &self.$rest)?;)?
                    rt::SerializeSeq::end(output)
                }
            );
        };
    };
}

/// A struct that is read from an array's items.
pub trait Positions: Sized {
    /// The tuple's schema.
    fn schema() -> Schema<'static>;

    /// Reads all items.
    fn read_positions<'de, A: SeqAccess<'de>>(items: A) -> Result<Self, A::Error>;
}

/// Reads a tuple.
pub fn read_tuple<'de, T: Positions, D: Deserializer<'de>>(input: D) -> Result<T, D::Error> {
    input.deserialize_any(TupleVisitor(PhantomData))
}

struct TupleVisitor<T>(PhantomData<T>);

impl<'de, T: Positions> Visitor<'de> for TupleVisitor<T> {
    type Value = T;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an array")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, items: A) -> Result<T, A::Error> {
        T::read_positions(items).map_err(|error| check_inference(error, T::schema()))
    }

    refuse!(null bool number string object; Self::refuse);
}

impl<T: Positions> TupleVisitor<T> {
    fn refuse<E: de::Error>(found: View<'_>) -> Result<T, E> {
        Err(wrong_type(found, &"an array", Some(T::schema())))
    }
}

/// Reads an array's items into the fields of a tuple.
pub struct TupleReader<A> {
    /// `None` after the last item, since some formats fail if asked for more after the end.
    items: Option<A>,
    index: usize,
    _depth: Depth,
}

impl<'de, A: SeqAccess<'de>> TupleReader<A> {
    /// Starts an array.
    pub fn new(items: A) -> Result<Self, A::Error> {
        Ok(Self { items: Some(items), index: 0, _depth: Depth::enter()? })
    }

    /// Refuses further items.
    pub fn end(mut self) -> Result<(), A::Error> {
        match self.item::<Own, Value>()? {
            Some(_) => Err(raise("the array has too many items")),
            None => Ok(()),
        }
    }

    pub(super) fn item<C: Codec<T>, T>(&mut self) -> Result<Option<T>, A::Error> {
        let Some(items) = &mut self.items else { return Ok(None) };
        let item = items.next_element_seed(Seed::<C, T>::NEW);
        let item = item.map_err(|error| locate(error, Step::Index(self.index)))?;
        self.index += 1;
        if item.is_none() {
            self.items = None;
        }
        Ok(item)
    }
}
