//! Lowers the standard's keywords to the schema graph, and defines what a dialect may add.
//!
//! [`inputs`] finds the schemas that the user asked for, and [`lowering`] makes a node of each one
//! that those reach, whose [`keywords`] are then read. [`links`] completes HTTP operations,
//! [`additions`] lowers what they have beyond the editions' types, [`dynamic`] resolves dynamic
//! references, and [`loops`] checks the result. A dialect takes part
//! through [`Dialect`] and, within one schema, through [`Overrides`].

mod additions;
mod dialect;
mod dynamic;
mod inputs;
mod keywords;
mod links;
mod loops;
mod lowering;
mod modules;
mod nullable;
mod patterns;

pub(crate) use self::dialect::Dialect;
pub(crate) use self::inputs::{Arguments, Input, Inputs, split_argument};
pub(crate) use self::keywords::{Overrides, Reader, kinds_named};
pub(crate) use self::links::title_key;
pub(crate) use self::lowering::Lowering;
use crate::diagnostic::Problems;
use crate::graph::Graph;
use crate::load::Sources;
use crate::options::Options;
use crate::resolve::{ImportedInputs, Resolver, Rules, Syntax};

/// Reads the schemas that `options` name. The graph has no meaning if `problems` gains an error.
///
/// `chosen` are the rules of the dialect that the user chose, which is one of `dialects`.
pub(crate) fn run(
    options: &Options,
    dialects: &[Box<dyn Dialect>],
    chosen: Option<Rules>,
    imported_inputs: Vec<ImportedInputs>,
    sources: &mut Sources,
    problems: &mut Problems,
) -> Graph {
    let syntaxes = dialects.iter().map(|it| &**it as &dyn Syntax).collect();
    let mut resolver = Resolver::new(options, syntaxes, chosen, sources, problems);
    resolver.imported_inputs = imported_inputs;
    let inputs = Inputs::read(&mut resolver, dialects);
    let graph = Lowering::new(resolver, dialects, &inputs).run(&inputs);
    loops::check(&graph, problems);
    problems.tidy();
    if problems.errors.is_empty() { graph } else { Graph::default() }
}
