//! What resolving needs to know of a dialect.

use std::any::Any;

use super::{DocumentId, Location, Resolver, ResourceId, Role, Rules, Unresolved, vocabulary};
use crate::diagnostic::Origin;
use crate::load::Json;

/// How a dialect's documents are recognised, and where their schemas, ids and references are.
///
/// Every method has the standard's behaviour as its default. One value serves a whole run, and may
/// keep what it learns in a cell. The user's options are in [`Resolver::options`].
pub(crate) trait Syntax: Any {
    /// The rules of `document`, if it is of this dialect.
    ///
    /// `referrer` has the rules of the document that first referred to it, and `picked` the values
    /// in it that the user points at. [`Resolver::chosen`] has the user's choice of a dialect.
    fn recognise(
        &self,
        _resolver: &mut Resolver,
        _document: DocumentId,
        _referrer: Option<Rules>,
        _picked: &[Json],
    ) -> Option<Rules> {
        None
    }

    /// Whether a file of several documents, which are the items of `root`, is of this dialect.
    fn takes_several_documents(&self, _root: Json) -> bool {
        false
    }

    /// The rules of a subschema that has an id and the `$schema` `declared`, if they are to replace
    /// those around it.
    fn embedded_rules(
        &self,
        _resolver: &mut Resolver,
        _document: DocumentId,
        _declared: Json,
    ) -> Option<Rules> {
        None
    }

    /// The URI that a document gives itself otherwise than by a schema's id. It may be relative.
    fn own_uri<'a>(&self, _root: Json<'a>) -> Option<&'a str> {
        None
    }

    /// If the document is no schema but a container of them, its tables of named schemas.
    fn schema_tables<'a>(&self, _root: Json<'a>) -> Option<Vec<Json<'a>>> {
        None
    }

    /// Whether the dialect finds more in this document than its tables hold, so that those may be empty.
    fn may_lack_schemas(&self, _root: Json) -> bool {
        false
    }

    /// Whether `name` is a keyword. Ids and anchors count only where their keywords are known.
    fn knows(&self, rules: Rules, name: &str) -> bool {
        rules.has_standard_keyword(name)
    }

    /// The schemas directly inside `schema`, in document order.
    fn subschemas<'a>(&self, rules: Rules, schema: Json<'a>) -> Vec<(Json<'a>, Role)> {
        vocabulary::subschemas(schema, |name| self.knows(rules, name))
    }

    /// Follows a reference of the dialect's own form. `None` leaves it to be read as a URI.
    fn resolve_reference(
        &self,
        _resolver: &mut Resolver,
        _from: ResourceId,
        _reference: &str,
        _at: &Origin,
    ) -> Option<Result<Location, Unresolved>> {
        None
    }
}

/// The standard with nothing added: the default of everything that a dialect may supply.
pub(crate) struct Standard;

impl Syntax for Standard {}
