//! Shows what overlays make of the inputs, without reading those as schemas.

use std::collections::BTreeSet;

use serde_json::Value;

use super::diagnose;
use super::imports::Importer;
use crate::Error;
use crate::diagnostic::Problems;
use crate::load::Sources;
use crate::options::Options;
use crate::resolve::Resolver;

/// Each input file after the overlays, or `None` for one that holds an infinity or NaN.
pub(crate) fn overlaid(options: &Options) -> Result<Vec<Option<Value>>, Error> {
    let mut problems = Problems::default();
    let mut sources = Sources::with_texts(&options.texts, &mut problems);
    let mut resolver = Resolver::new(options, Vec::new(), None, &mut sources, &mut problems);
    let opened = options.schemas.iter().filter_map(|path| resolver.open(path, None, None));
    let inputs = BTreeSet::from_iter(opened);
    resolver.start_overlays(&inputs);
    resolver.finish_overlays();
    let values = inputs.iter().map(|input| resolver.tree(*input).root().to_value()).collect();
    if problems.errors.is_empty() {
        return Ok(values);
    }
    let files_read = sources.files_read();
    Err(Error::input(diagnose(problems, sources, Importer::default(), options), files_read))
}
