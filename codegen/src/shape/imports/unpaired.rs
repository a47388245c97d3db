//! Tells why a schema in an imported file has no imported type.

use foldhash::HashSet;
use schemacast_runtime::Format;

use super::ImportedFile;
use super::exports::{Location, is_plain};
use super::pairing::Pairing;
use crate::diagnostic::{Problem, Problems, quoted};
use crate::graph::{NodeId, Place};
use crate::shape::{Model, Ty, TypeId};

impl Pairing<'_, '_> {
    /// Reports the types that are still ours although the other side should have them. It need not
    /// have one that adds to an imported schema, or that only an operation of ours needs.
    pub(super) fn report_unpaired(&self, model: &Model, problems: &mut Problems) {
        let mut absent = Vec::new();
        let usual = model.named().filter(|id| !model[*id].is_added);
        for id in usual.filter(|id| is_plain(model, &self.written, *id)) {
            let primary = model[id].primary;
            let Some(file) = self.imports.file_of(self.schemas, primary) else { continue };
            let candidates = self.candidates(file, model, id);
            if candidates.iter().any(|candidate| file.exports.plain_types.contains(candidate)) {
                self.report_difference(file, model, id, problems);
            } else {
                absent.extend(self.absence(file, primary).map(|problem| (id, problem)));
            }
        }
        // A type brings those that it holds, so only the outermost need be asked for.
        let parts = absent.iter().flat_map(|(id, _)| model[*id].shape.types());
        let held = model.reachable(parts);
        if absent.iter().any(|(id, _)| !held.contains(id)) {
            absent.retain(|(id, _)| !held.contains(id));
        }
        problems.errors.extend(absent.into_iter().map(|(_, problem)| problem));
    }

    fn report_difference(
        &self,
        file: &ImportedFile,
        model: &Model,
        id: TypeId,
        problems: &mut Problems,
    ) {
        let title = &file.exports.title;
        let origin = &self.schemas[self.named_around(model[id].primary)].origin;
        if let Some(option) = file.differing_option {
            let message = format!("cannot import this schema: {title} reads it differently");
            let help = format!("give both sides the same `{option}`");
            return problems.error(Problem::at(origin, message).help(help));
        }
        // A body that uploads files is a form for a request of ours.
        let holds_file = |ty: &&Ty| *ty.leaf() == Ty::Format(Format::File);
        let held = model.reachable([Ty::Generated(id)].iter());
        if !held.iter().any(|held| model[*held].shape.types().iter().any(holds_file)) {
            let message =
                format!("this schema gets a type here too, since that of {title} does not fit");
            let help = "an overlay, an operation or a discriminator's child on one side changes what it means";
            let problem = Problem::at(origin, message).help(help);
            problems.warn(Problem { argument: Some(file.rust_path.join("::").into()), ..problem });
        }
    }

    fn absence(&self, file: &ImportedFile, node: NodeId) -> Option<Problem> {
        let named = self.named_around(node);
        let schema = &self.schemas[named];
        let exports = &file.exports;
        let location = self.location_there(file, named);
        let is_among =
            |all: &HashSet<Location>| location.as_ref().is_some_and(|at| all.contains(at));
        if is_among(&exports.generated) || matches!(schema.place, Place::Inline(_)) {
            return None;
        }
        let help = if is_among(&exports.unselected) {
            format!(
                "add {} to its option `only`",
                self.schemas.graph.files.selector(&schema.origin)
            )
        } else if file.is_input_there {
            return None;
        } else {
            let label = quoted(&file.label);
            format!("add {label} to its schemas, or import only the files that it has")
        };
        let message = format!("cannot import this schema: {} has no type for it", exports.title);
        Some(Problem::at(&schema.origin, message).help(help))
    }

    /// The root or definition that a schema is, or is written in.
    fn named_around(&self, node: NodeId) -> NodeId {
        let mut around = std::iter::successors(Some(node), |inner| self.schemas[*inner].parent);
        around.find(|outer| self.schemas.is_named(*outer)).unwrap_or(node)
    }
}
