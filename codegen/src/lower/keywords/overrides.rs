//! Where a dialect may depart from the standard within one schema.

use schemacast_runtime::{Format, Kinds};

use super::Reader;
use crate::graph::NodeId;
use crate::load::Json;
use crate::resolve::{Location, Standard};

/// The questions that a [`Reader`] asks while it reads the standard's keywords. Every method has the
/// standard's answer as its default.
pub(crate) trait Overrides {
    /// The value of a keyword in `schema` or, failing that, in the schemas that it inherits from.
    fn keyword<'a>(
        &'a self,
        schema: Json<'a>,
        inherited: &[(Location, Json<'a>)],
        name: &str,
    ) -> Option<Json<'a>> {
        schema.get(name).or_else(|| inherited.iter().find_map(|(_, it)| it.get(name)))
    }

    /// The members of a keyword such as `properties`, if they are not just those of its value.
    fn table(&self, _keyword: &str) -> Option<Vec<(&str, Json<'_>)>> {
        None
    }

    /// The node of a subschema, if it is not that of the value as written.
    fn subschema(&self, _value: Json) -> Option<NodeId> {
        None
    }

    /// What a name in `type` allows, if it is one of the dialect's own.
    fn type_named(&self, _name: Json) -> Option<Kinds> {
        None
    }

    /// Whether a number or boolean in quotes is read as one, with a warning.
    fn reads_quoted_values(&self) -> bool {
        false
    }

    /// Whether a format is checked by default although the draft does not check it. That may also
    /// be `byte`, or the width of an integer, such as `int32`.
    fn checks_format(&self, _name: &str) -> bool {
        false
    }

    /// Whether an integer whose bounds go beyond its format is read as an `int64`, with a warning.
    fn widens_integer_formats(&self) -> bool {
        false
    }

    /// The format that the dialect's own tools check where a schema names this one.
    fn format_meant(&self, _reader: &Reader, named: Format) -> Format {
        named
    }

    /// Whether patterns are for another engine than ECMA-262's, so that its syntax needs no warning.
    fn has_other_pattern_syntax(&self) -> bool {
        false
    }

    /// Whether undeclared properties are forbidden, whatever `additionalProperties` says.
    fn forbids_other_properties(&self, _reader: &mut Reader) -> bool {
        false
    }

    /// The names of the required properties.
    fn required(&self, reader: &mut Reader) -> Vec<String> {
        reader.required_names()
    }
}

impl Overrides for Standard {}
