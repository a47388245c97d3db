//! The readers and writers that schemacast is compared with.

use std::hint::black_box;

use contender::Contender;
use jsonschema::json::JsonText;
use serde::de::DeserializeOwned;
use serde_json::Value;

/// Reads a `T` with sonic-rs.
pub fn sonic<T: DeserializeOwned>() -> Contender {
    reading(|text| black_box(sonic_rs::from_str::<T>(text)).is_ok())
}

/// Reads a `Value`, validates it, and turns it into a `T`.
fn through_value<T: DeserializeOwned>(is_valid: impl Fn(&Value) -> bool + 'static) -> Contender {
    reading(move |text| {
        serde_json::from_str(text).is_ok_and(|value| {
            is_valid(&value) && black_box(serde_json::from_value::<T>(value)).is_ok()
        })
    })
}

/// Validates the text without building a `Value`, and then reads a `T` from it.
fn in_two_passes<T: DeserializeOwned>(schema: &Value) -> Contender {
    let validator = jsonschema::options_for::<JsonText>().build(schema);
    let validator = validator.expect("the schema is valid");
    reading(move |text| {
        JsonText::parse(text.as_bytes()).is_ok_and(|it| validator.is_valid(it.root()))
            && black_box(serde_json::from_str::<T>(text)).is_ok()
    })
}

/// Reads in this way, and writes a `Value`.
fn reading(read: impl Fn(&str) -> bool + 'static) -> Contender {
    Contender { read: Box::new(read), ..Contender::of::<Value>() }
}

fn prepared(schema: &Value) -> impl Fn(&Value) -> bool + use<> {
    let validator = jsonschema::validator_for(schema).expect("the schema is valid");
    move |value| validator.is_valid(value)
}

macro_rules! cases {
    ($($name:ident $schema:tt)*) => {
        $(#[allow(warnings, clippy::all)]
        mod $name {
            pub mod plain {
                include!(concat!(env!("BENCH_CASES"), "/", stringify!($name), ".plain.rs"));
            }
            pub mod typify {
                include!(concat!(env!("BENCH_CASES"), "/", stringify!($name), ".typify.rs"));
            }
            #[jsonschema::validator(
                path = $schema,
                methods = { validate = false, iter_errors = false, evaluate = false }
            )]
            pub struct Compiled;
        })*

        /// The plain derive, typify, the plain derive after each of `jsonschema`'s validators (the
        /// prepared, the compiled, and that of text), and the plain derive under sonic-rs.
        ///
        /// Inlined, so that all contenders are compiled in one crate and share serde_json's code.
        /// Two copies of its loops can differ in speed by a third.
        #[inline]
        pub fn find(name: &str, schema: &Value) -> Option<[Contender; 6]> {
            match name {
                $(stringify!($name) => Some([
                    Contender::of::<$name::plain::Root>(),
                    Contender::of::<$name::typify::Root>(),
                    through_value::<$name::plain::Root>(prepared(schema)),
                    through_value::<$name::plain::Root>($name::Compiled::is_valid),
                    in_two_passes::<$name::plain::Root>(schema),
                    sonic::<$name::plain::Root>(),
                ]),)*
                _ => None,
            }
        }
    };
}

include!(concat!(env!("BENCH_CASES"), "/compared.rs"));
