//! The roots and definitions for which the other side has a type of the user's.
//!
//! That type's path may mean nothing here, so we name it by the other side's alias.

use std::collections::BTreeMap;
use std::rc::Rc;
use std::sync::Arc;

use foldhash::HashMap;

use super::sides::Side;
use crate::diagnostic::FileId;
use crate::graph::Graph;
use crate::name::Names;
use crate::shape::{ImportedFile, Model, Schemas, Shape, Ty};

/// Each by its file and pointer.
pub(super) type Aliases = HashMap<(FileId, Arc<str>), Alias>;

/// An alias or a wrapper of a user's type.
pub(super) struct Alias {
    /// From the side's top module.
    path: String,
    /// Whether it is an `Option` of that type.
    is_nullable: bool,
}

pub(super) fn aliases(schemas: &Schemas<'_>, model: &Model, names: &Names) -> Aliases {
    let found = model.types.iter().filter_map(|(node, ty)| {
        let is_users = |ty: &Ty| matches!(ty.non_null(), Ty::Foreign(_));
        let is_wrapped =
            matches!(model.shape_of(ty), Some(Shape::Wrapper(content)) if is_users(content));
        let is_declared = names.aliases.contains_key(node)
            || ty.generated().is_some_and(|id| model[id].owner == Some(*node));
        let name =
            names.of_node(model, *node).filter(|_| is_declared && (is_wrapped || is_users(ty)))?;
        let schema = &schemas[*node];
        let path = names.modules.path(schema.module, name);
        let location = (schema.origin.file, Arc::clone(&schema.origin.pointer));
        Some((location, Alias { path, is_nullable: matches!(ty, Ty::Nullable(_)) }))
    });
    found.collect()
}

/// Gives each of those schemas the other side's type, as if `replace` had named it.
pub(super) fn mark(graph: &mut Graph, files: &BTreeMap<FileId, (ImportedFile, Rc<Side>)>) {
    // A schema that a dialect implies comes after the written one, and has its origin.
    let mut marked = foldhash::HashSet::default();
    for node in graph.ids() {
        let origin = &graph[node].origin;
        if let Some((file, side)) = files.get(&origin.file)
            && let Some(id_there) = file.id_there
            && let Some(alias) = side.replaced.get(&(id_there, Arc::clone(&origin.pointer)))
            && marked.insert(origin.clone())
            && let Ok(ty) = syn::parse_str(&type_text(&file.rust_path, alias))
        {
            graph[node].notes.rust_type = Some(graph.add_rust_type(&ty));
        }
    }
}

fn type_text(top_module: &[String], alias: &Alias) -> String {
    let root = if top_module.first().is_some_and(|first| first == "crate") { "" } else { "::" };
    let path = format!("{root}{}::{}", top_module.join("::"), alias.path);
    // Each use adds an `Option` of its own.
    if alias.is_nullable { format!("<{path} as ::core::iter::IntoIterator>::Item") } else { path }
}
