//! What lowering lets a dialect do.

use super::{Arguments, Inputs, Lowering, Reader};
use crate::graph::NodeId;
use crate::resolve::{Location, Resolver, Standard, Syntax};

/// The steps of a run in which a dialect may take part, in the order in which they happen.
///
/// Every method has the standard's behaviour as its default. [`Self::read_schema`] is called for
/// the dialect's own schemas. The others are called once a run on every dialect, which finds its
/// own documents with [`Rules::is`](crate::resolve::Rules::is).
pub(crate) trait Dialect: Syntax {
    /// Looks at the input files together, before any is indexed. It may add or drop some.
    fn gather(&self, _resolver: &mut Resolver, _arguments: &mut Arguments) {}

    /// Changes which schemas of the inputs are roots and definitions, and so get a type.
    fn choose_definitions(&self, _resolver: &mut Resolver, _inputs: &mut Inputs) {}

    /// Adds modules, and assigns schemas to them. No schema has a node yet.
    fn add_modules(&self, _lowering: &mut Lowering) {}

    /// Adds operations, and whatever else the inputs have besides their roots and definitions.
    /// Those have their nodes, but no keywords yet.
    fn add_operations(&self, _lowering: &mut Lowering, _inputs: &Inputs) {}

    /// Gives `node` the keywords and notes of the schema at `at`.
    fn read_schema(&self, lowering: &mut Lowering, node: NodeId, at: Location) {
        let tree = lowering.resolver.tree(at.document);
        let mut reader = Reader::new(lowering, node, at, tree.at(at.value), &Standard);
        reader.read_keywords();
        let notes = reader.notes();
        reader.finish(notes);
    }

    /// Rewrites the graph where that takes a view of several schemas. Every node has its keywords
    /// and every reference its target, so new nodes come from [`Lowering::implied_node`] only.
    fn finish(&self, _lowering: &mut Lowering) {}

    /// Gives the finished links their [additions](crate::graph::http::Addition), and appends the
    /// added links. If that makes new nodes, they are read, and [`Self::finish`] is called again on
    /// the schemas as it first found them, with only the added links in the graph.
    fn add_additions(&self, _lowering: &mut Lowering) {}
}

impl Dialect for Standard {}
