//! The narrower `email` of 2019-09 and later.

use schemacast_runtime::{Format, Json, Output, Style, View};

use crate::Error;
use crate::codec::{Codec, FieldType};
use crate::reader::{Input, Outcome};

/// The codec for an [`Email`](super::Email) that must be an RFC 5321 mailbox, and for collections
/// of one.
pub struct Mailboxes;

impl<T: FieldType> Codec<T> for Mailboxes {
    const STYLE: Style = Style::Mailboxes;

    fn read(input: Input<'_>, place: &mut Option<T>) -> Outcome {
        let mut addresses = None;
        T::read::<false>(input, &mut addresses)?;
        check(addresses.view())?;
        *place = addresses;
        Ok(())
    }

    fn output(addresses: &T) -> Output<'_> {
        Output::Styled(Style::Mailboxes, addresses)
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
