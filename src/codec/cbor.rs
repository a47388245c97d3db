//! CBOR's tagged strings, which `ciborium` passes to a visitor as an enum.

use std::fmt;

use serde_core::de::{EnumAccess, Error, SeqAccess, VariantAccess, Visitor};

use crate::reader::invalid_type;

/// The name of the variant that holds a tag and its content.
const TAGGED: &str = "@@TAGGED@@";

/// The tags whose content is the text that JSON would hold: an RFC 3339 date and time and a URI
/// (RFC 8949), and an RFC 3339 date (RFC 8943).
const TEXT_TAGS: [u64; 3] = [0, 32, 1004];

/// The text of a tagged date or URI. Any other tag is an error, in CBOR as in YAML.
#[cold]
pub(crate) fn tagged_text<'de, A: EnumAccess<'de>>(tagged: A) -> Result<String, A::Error> {
    let (name, content) = tagged.variant::<String>()?;
    if name != TAGGED {
        return Err(unknown_tag());
    }
    content.tuple_variant(2, TagAndText)
}

fn unknown_tag<E: Error>() -> E {
    invalid_type("a tagged value", "a JSON value").raise()
}

struct TagAndText;

impl<'de> Visitor<'de> for TagAndText {
    type Value = String;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a JSON value")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut parts: A) -> Result<String, A::Error> {
        let tag = parts.next_element::<u64>()?;
        let text = if tag.is_some_and(|tag| TEXT_TAGS.contains(&tag)) {
            parts.next_element()?
        } else {
            None
        };
        text.ok_or_else(unknown_tag)
    }
}
