//! Random OpenAPI descriptions, and their translation to JSON Schema.

mod author;
mod translate;

use fastrand::Rng;
use serde_json::Value;

use self::translate::Side;
use super::schema::Schema;

#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Version {
    Swagger2,
    V3_0,
    V3_1,
}

impl Version {
    /// The JSON Pointer to the table of named schemas.
    fn table(self) -> &'static str {
        if self == Self::Swagger2 { "/definitions" } else { "/components/schemas" }
    }
}

pub(super) struct Description {
    pub(super) document: Value,
    /// The pointer to the schema to read: a definition, or the body of a request.
    pub(super) root: String,
    /// What it means, as JSON Schema.
    pub(super) meaning: Schema,
    /// Another translation. Where the two disagree, either verdict is right.
    pub(super) other_meaning: Value,
    /// Whether `1.0` is an integer in its version of OpenAPI.
    pub(super) has_whole_floats: bool,
}

impl Description {
    pub(super) fn random(random: &mut Rng) -> Self {
        let author::Written { document, version, root, is_request, names } = author::write(random);
        // A request should have no `readOnly` property. A twin ignores one, and a plain type checks it.
        let sides = match is_request {
            true => [true, false].map(|allows_read_only| Side::Request { allows_read_only }),
            false => [Side::Response; 2],
        };
        let [meaning, other] = sides.map(|side| translate::run(&document, version, &root, side));
        let meaning = Schema::with_definitions(meaning, names);
        let has_whole_floats = version == Version::V3_1;
        Self { document, root: format!("#{root}"), meaning, other_meaning: other, has_whole_floats }
    }
}
