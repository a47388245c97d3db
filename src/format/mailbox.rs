//! The narrower `email` of 2019-09 and later.

use schemacast_runtime::{Format, Kinds, View};
use serde_core::{Deserializer, Serializer, ser};

use crate::Error;
use crate::codec::{Codec, FieldType, Own};

/// The codec for an [`Email`](super::Email) that must be an RFC 5321 mailbox, and for collections
/// of one.
pub struct Mailboxes;

impl<T: FieldType> Codec<T> for Mailboxes {
    const COLLECTION: Kinds = T::COLLECTION;

    fn size(value: &T) -> usize {
        value.size()
    }

    fn read<'de, D: Deserializer<'de>>(input: D) -> Result<T, D::Error> {
        let value: T = Own::read(input)?;
        check(value.view()).map_err(Error::raise)?;
        Ok(value)
    }

    fn write<S: Serializer>(value: &T, output: S) -> Result<S::Ok, S::Error> {
        check(value.view()).map_err(ser::Error::custom)?;
        Own::write(value, output)
    }

    fn view(value: &T) -> View<'_> {
        value.view()
    }
}

fn check(value: View<'_>) -> Result<(), Error> {
    let mut result = Ok(());
    let mut passes = |part| {
        result = check(part);
        result.is_ok()
    };
    match value {
        View::String(text) if !Format::Mailbox.accepts(text) => {
            return Err(super::invalid(Format::Mailbox, text));
        }
        View::Array(items) => _ = items.all(&mut |_, item| passes(item)),
        View::Object(members) => _ = members.all(&mut |_, member| passes(member)),
        View::Null | View::Bool(_) | View::Number(_) | View::String(_) | View::Foreign(_) => {}
    }
    result
}
