//! Lowers the documents of every dialect to one schema graph, with references resolved.
//!
//! [`library`] knows the documents, their [`rules`] and their identifiers. [`inputs`] finds the
//! schemas that the user asked for, and [`lowering`] makes a node of each one that those reach.
//! Then [`dynamic`] settles dynamic references, and [`loops`] checks the result.
//! [`heroku`] adds the resources of an API, with their [`links`], and so does [`reschema`].
//! [`kruse`] has keywords and identifiers of its own.

mod dynamic;
mod heroku;
mod inputs;
mod keywords;
mod kruse;
mod library;
mod links;
mod loops;
mod lowering;
mod modules;
mod patterns;
mod reschema;
mod rules;
#[cfg(test)]
mod tests;
mod uri;
mod vocabulary;

use foldhash::HashSet;

use self::inputs::Inputs;
use self::library::Library;
use self::lowering::Lowering;
use crate::diagnostic::Problems;
use crate::graph::Graph;
use crate::load::Sources;
use crate::options::Options;

/// Reads the schemas that `options` name. The graph has no meaning if `problems` gains an error.
pub(crate) fn lower(options: &Options, sources: &mut Sources, problems: &mut Problems) -> Graph {
    let mut library = Library::new(options, sources, problems);
    let inputs = Inputs::read(&mut library);
    let mut graph = Lowering::new(library, &inputs).run(&inputs);
    loops::check(&graph, problems);
    if !problems.errors.is_empty() {
        graph = Graph::default();
    }
    for list in [&mut problems.errors, &mut problems.warnings] {
        list.sort_by_key(|problem| problem.origin.as_ref().map(|at| (at.file, at.offset)));
        let mut seen = HashSet::default();
        list.retain(|problem| seen.insert(problem.clone()));
    }
    graph
}
