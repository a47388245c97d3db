//! Swagger 2.0 and OpenAPI 3 descriptions, read as their authors mean them.
//!
//! [`detect`] recognises a description and the files that it refers to. Their schemas are those of
//! a draft, with the differences in [`keywords`]. [`operations`] reads the paths.

mod detect;
mod keywords;
mod operations;
mod version;

use self::version::Version;
use super::drafts::component_tables;
use crate::graph::NodeId;
use crate::load::Json;
use crate::lower::{Dialect, Inputs, Lowering};
use crate::resolve::{DocumentId, Location, Resolver, Rules, Syntax};

#[derive(Default)]
pub(super) struct OpenApi;

impl Syntax for OpenApi {
    fn recognise(
        &self,
        resolver: &mut Resolver,
        document: DocumentId,
        referrer: Option<Rules>,
        _picked: &[Json],
    ) -> Option<Rules> {
        detect::rules(resolver, document, referrer)
    }

    fn schema_tables<'a>(&self, root: Json<'a>) -> Option<Vec<Json<'a>>> {
        component_tables(root)
    }
}

impl Dialect for OpenApi {
    fn add_operations(&self, lowering: &mut Lowering, inputs: &Inputs) {
        for input in &inputs.documents {
            if let Some(version) =
                detect::description_version(&mut lowering.resolver, input.document)
            {
                operations::add_operations(lowering, input, version);
            }
        }
    }

    fn read_schema(&self, lowering: &mut Lowering, node: NodeId, at: Location) {
        keywords::read_schema(lowering, node, at);
    }
}
