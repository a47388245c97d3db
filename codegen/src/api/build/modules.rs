//! The modules, and what each declares in which order.

use super::reported::Entries;
use super::{Context, data, docs, imported, operations, purpose, types};
use crate::api::{Declaration, Definition, Docs, ItemPath, Module, Reexport, Type};
use crate::graph::{ModuleId, NodeId};
use crate::name::{self, Side, is_declared};
use crate::shape::{Shape, Subject, TypeId};

/// All modules, by their ids. `reported` has the schemas that types report, with `--schemars`.
pub(super) fn all(
    context: &mut Context<'_, '_>,
    mut reported: Option<&mut Entries>,
) -> Vec<Module> {
    let ids = context.names.modules.ids();
    let mut modules = Vec::from_iter(ids.map(|id| without_declarations(context, id)));
    for reexport in &context.names.reexports {
        modules[reexport.module.0 as usize].reexports.extend(second_name(context, reexport));
    }
    let subjects = subjects_by_module(context);
    // Rules are numbered as they are first needed, so this goes in the order of the file.
    let mut pending = vec![ModuleId::TOP];
    while let Some(id) = pending.pop() {
        let module = &mut modules[id.0 as usize];
        let declarations = subjects[id.0 as usize].iter();
        module.declarations = declarations
            .filter_map(|subject| declare(context, *subject, reported.as_deref_mut()))
            .collect();
        module.declarations.shrink_to_fit();
        pending.extend(module.children.iter().rev());
    }
    modules
}

fn without_declarations(context: &Context<'_, '_>, id: ModuleId) -> Module {
    let names = context.names;
    let named = &names.modules[id];
    let exports = names.exports.get(&id).into_iter().flatten().filter_map(|(module, root)| {
        let name = names.of_node(context.model, *root)?;
        Some(ItemPath { module: *module, name: name.to_owned() })
    });
    let in_graph = context.graph.modules.get(id.0 as usize);
    Module {
        name: named.name.clone(),
        docs: module_docs(context, id),
        version: in_graph.and_then(|module| module.version.clone()),
        security_schemes: in_graph
            .map(|module| module.security_schemes.clone())
            .unwrap_or_default(),
        parent: named.parent,
        children: named.children.clone(),
        builders: named.builders,
        exports: exports.collect(),
        imported: imported::types_in(context, id),
        ..Module::default()
    }
}

fn second_name(context: &Context<'_, '_>, reexport: &name::Reexport) -> Option<Reexport> {
    let Context { model, names, .. } = *context;
    let module = name::module_of(reexport.target, context.schemas, model);
    let builder = match reexport.target {
        Subject::Type(id) if reexport.is_builder => {
            let module = names.modules[module].builders.unwrap_or(module);
            Some(ItemPath { module, name: names[id].builder.clone()? })
        }
        _ => None,
    };
    let target = ItemPath { module, name: names.of_subject(reexport.target)?.to_owned() };
    Some(Reexport { name: reexport.name.clone(), target, builder })
}

fn module_docs(context: &Context<'_, '_>, id: ModuleId) -> Docs {
    let modules = &context.names.modules;
    let name = &modules[id].name;
    let fallback = match modules[id].parent {
        None => String::new(),
        Some(parent) if modules[parent].builders == Some(id) => {
            "The builders of the types beside this module.".to_owned()
        }
        Some(_) => format!("The types of `{name}`."),
    };
    let Some(module) = context.graph.modules.get(id.0 as usize) else {
        return Docs::of(fallback);
    };
    let mut docs = Docs::describing(&module.notes, name, &fallback);
    docs.annotate(&module.notes);
    docs
}

fn subjects_by_module(context: &Context<'_, '_>) -> Vec<Vec<Subject>> {
    let Context { graph, model, names, .. } = *context;
    let schemas = &*context.schemas;
    let mut modules = Vec::from_iter(names.modules.ids().map(|_| Vec::new()));
    let mut add = |module: ModuleId, subject| modules[module.0 as usize].push(subject);

    let mut types = Vec::from_iter(model.named().filter(|id| is_declared(schemas, model, *id)));
    types.sort_by_cached_key(|id| {
        let def = &model[*id];
        let root = graph.modules[def.module.0 as usize].root;
        let is_root = root.is_some() && def.owner == root;
        let origin = &schemas[def.owner.unwrap_or(def.primary)].origin;
        (!is_root, origin.file, origin.offset)
    });
    for id in types {
        add(model[id].module, Subject::Type(id));
    }
    for node in names.aliases.keys() {
        add(schemas[*node].module, Subject::Alias(*node));
    }
    for (position, link) in graph.links.iter().enumerate() {
        add(link.module, Subject::Request(position));
        for side in [Side::Success, Side::Failure] {
            if names.responses.contains_key(&(position, side)) {
                add(link.module, Subject::Responses(position, side));
            }
        }
    }
    modules
}

fn declare(
    context: &mut Context<'_, '_>,
    subject: Subject,
    reported: Option<&mut Entries>,
) -> Option<Declaration> {
    match subject {
        Subject::Type(id) => declare_type(context, id, reported),
        Subject::Alias(node) => Some(declare_alias(context, node)),
        Subject::Request(link) => Some(operations::request(context, link)),
        Subject::Responses(link, side) => Some(operations::response_enum(context, link, side)),
    }
}

fn declare_type(
    context: &mut Context<'_, '_>,
    id: TypeId,
    reported: Option<&mut Entries>,
) -> Option<Declaration> {
    let def = &context.model[id];
    let definition = if let Shape::Alias(target) = def.shape {
        Definition::Alias(Type::Generated(target))
    } else {
        Definition::Data(Box::new(data::data_type(context, id, reported)?))
    };
    Some(Declaration {
        name: context.names[id].name.clone(),
        origin: context.schemas[def.owner.unwrap_or(def.primary)].origin.clone(),
        docs: docs::of_type(context, id),
        definition,
    })
}

fn declare_alias(context: &Context<'_, '_>, node: NodeId) -> Declaration {
    let name = &context.names.aliases[&node];
    let ty = &context.model.types[&node];
    let notes = docs::notes_with_items(context, &[node], ty);
    let mut docs = Docs::describing(&notes, name, &purpose::of_schema(context, node));
    docs.annotate(&notes);
    Declaration {
        name: name.clone(),
        origin: context.schemas[node].origin.clone(),
        docs,
        definition: Definition::Alias(types::rust_type(ty)),
    }
}
