//! What releases got wrong, and has been changed on purpose.

use super::api::Break;

/// The changes to one sample that have one reason.
pub(super) struct Correction {
    pub(super) sample: &'static str,
    pub(super) reason: &'static str,
    /// Each item as a failure prints it, with a part of its new signature, or `None` if it is gone.
    pub(super) changes: &'static [Change],
}

pub(super) type Change = (&'static str, Option<&'static str>);

/// A change, with the correction that it is a part of.
#[derive(Clone, Copy)]
pub(super) struct Listed {
    pub(super) correction: &'static Correction,
    pub(super) change: &'static Change,
}

impl Listed {
    pub(super) fn all(corrections: &'static [Correction]) -> Vec<Self> {
        let listed = corrections.iter().flat_map(|correction| {
            correction.changes.iter().map(move |change| Self { correction, change })
        });
        listed.collect()
    }

    pub(super) fn covers(self, sample: &str, found: &Break) -> bool {
        let (item, expected) = *self.change;
        let is_as_expected = match (expected, &found.today) {
            (Some(part), Some(signature)) => signature.contains(part),
            (None, None) => true,
            (Some(_), None) | (None, Some(_)) => false,
        };
        self.correction.sample == sample && item == found.item && is_as_expected
    }
}

const AUDIO_AS_TEXT: &str = "a binary response beside an event stream was read as text, and failed";
const CLOSED_PARTS: &str = "an `allOf` of closed objects refused the properties that it declares";

pub(super) const OF_0_1_1: &[Correction] = &[
    Correction {
        sample: "openapi/openai",
        reason: AUDIO_AS_TEXT,
        changes: &[
            ("<crate::audio::CreateSpeech as Request>::ACCEPT", Some("application/octet-stream")),
            ("<crate::audio::CreateSpeech as Request>::Response", Some("Vec<u8>")),
        ],
    },
    Correction {
        sample: "faults/sound",
        reason: AUDIO_AS_TEXT,
        changes: &[
            ("<crate::GetSound as Request>::ACCEPT", Some("application/octet-stream")),
            ("<crate::GetSound as Request>::Response", Some("Vec<u8>")),
        ],
    },
    Correction {
        sample: "faults/closed-all-of",
        reason: CLOSED_PARTS,
        changes: &[
            ("crate::Ferry", Some("struct { name: Option<String>, decks: Option<i64> }")),
            ("crate::Tug", Some("struct { name: Option<String>, pull: i64 }")),
            ("impl Copy for crate::Ferry", None),
        ],
    },
    Correction {
        sample: "openapi-3.0/schema-additional-properties",
        reason: CLOSED_PARTS,
        changes: &[
            ("crate::PostPostBody", Some("WithinAnAllOf>")),
            (
                "crate::builder::PostPostBodyBuilder::object_with_additional_propeties_within_an_all_of",
                Some("WithinAnAllOf>"),
            ),
        ],
    },
    Correction {
        sample: "faults/crd",
        reason: "an `i32` could not hold what the stated bounds allow",
        changes: &[("impl rt::number!(i32) for crate::v1::ThingAsn", None)],
    },
    Correction {
        sample: "faults/crd",
        reason: "`new` always failed, although a default meets the branch's `required`",
        changes: &[("crate::v1::ThingPick::new", Some("fn() -> crate::v1::ThingPick"))],
    },
    Correction {
        sample: "faults/crd",
        reason: "a struct could not hold the other values that a schema with no type preserves",
        changes: &[
            (
                "crate::v1::ThingFree",
                Some("enum { Object(crate::v1::ThingFreeObject), Other(Value) }"),
            ),
            ("crate::v1::ThingFree::builder", None),
            ("crate::v1::ThingFree::new", None),
            ("crate::v1::builder::ThingFreeBuilder", None),
            ("crate::v1::builder::ThingFreeBuilder::a", None),
            ("crate::v1::builder::ThingFreeBuilder::build", None),
            ("crate::v1::builder::ThingFreeBuilder::extra", None),
            ("impl Clone for crate::v1::builder::ThingFreeBuilder", None),
            ("impl Debug for crate::v1::builder::ThingFreeBuilder", None),
            ("impl Default for crate::v1::ThingFree", None),
            ("impl Default for crate::v1::builder::ThingFreeBuilder", None),
            ("impl rt::object! for crate::v1::ThingFree", None),
        ],
    },
    Correction {
        sample: "faults/host-template",
        reason: "`x-ms-parameterized-host` was ignored, so there was no host to send to",
        changes: &[
            ("<crate::List as Request>::BASE_URL", Some("north.example.test")),
            ("<crate::List as Request>::SERVERS", Some("{region}.example.test")),
        ],
    },
    Correction {
        sample: "faults/http",
        reason: "a method is case-sensitive, and was sent in upper case",
        changes: &[("<crate::Purge as Request>::METHOD", Some("Purge"))],
    },
];
