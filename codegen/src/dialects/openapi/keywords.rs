//! Where OpenAPI reads keywords otherwise than its draft does.

use schemacast_runtime::Kinds;

use crate::dialects::drafts::read_keywords;
use crate::graph::{Keyword, NodeId};
use crate::load::Json;
use crate::lower::{Lowering, Overrides, Reader};
use crate::resolve::Location;

pub(super) fn read_schema(lowering: &mut Lowering, node: NodeId, at: Location) {
    let tree = lowering.resolver.tree(at.document);
    let schema = tree.at(at.value);
    let mut reader = Reader::new(lowering, node, at, schema, &Differences);
    read_keywords(&mut reader);
    if schema.get("nullable").and_then(Json::as_bool) == Some(true)
        && let Some(Keyword::Type(kinds)) = reader.keywords.first_mut()
    {
        *kinds = *kinds | Kinds::NULL;
    }
    let mut notes = reader.notes();
    if schema.get("type").and_then(Json::as_str) == Some("file") {
        notes.format = Some("binary".to_owned());
    }
    reader.finish(notes);
}

struct Differences;

impl Overrides for Differences {
    fn type_named(&self, name: Json) -> Option<Kinds> {
        (name.as_str()? == "file").then_some(Kinds::STRING)
    }
}
