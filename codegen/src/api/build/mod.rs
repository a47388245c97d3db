//! Decides the [`Api`], from the types that `shape` chose and the names that `name` gave.

mod arguments;
mod attributes;
mod builder;
mod client;
mod constraints;
mod constructor;
mod data;
mod defaults;
mod docs;
mod enums;
mod expression;
mod imported;
mod item_sources;
mod modules;
mod newtypes;
mod numbering;
mod operations;
mod purpose;
mod reported;
mod structs;
mod types;

use foldhash::HashMap;

use self::item_sources::ItemSources;
use self::numbering::Numbering;
use super::{Api, PatternNumber, RuleNumber};
use crate::graph::{Graph, NodeId, PatternId};
use crate::name::{Methods, Names};
use crate::options::Options;
use crate::options::edition::Edition;
use crate::options::user_code::UserCode;
use crate::shape::{Model, Schemas, TypeId};

/// What the earlier stages found, and the rules that have been given numbers so far.
struct Context<'c, 'a> {
    graph: &'a Graph,
    /// It is mutable only because it remembers its answers.
    schemas: &'c mut Schemas<'a>,
    model: &'c Model,
    names: &'c Names,
    edition: Edition,
    keeps_order: bool,
    /// What each body and response that is written in an operation is for.
    purposes: HashMap<NodeId, String>,
    item_sources: ItemSources<'c>,
    numbering: Numbering,
    part_encodings: operations::EncodingLists,
    shared_properties: enums::SharedProperties,
}

impl<'c> Context<'c, '_> {
    /// The position of a schema in the table of rules.
    fn rule(&mut self, node: NodeId) -> RuleNumber {
        self.numbering.schema(self.schemas, node)
    }

    /// For naming the methods or constants of a type.
    fn methods<'n>(&self, id: TypeId, taken: impl IntoIterator<Item = &'n str>) -> Methods<'c> {
        Methods::without(taken, self.model.heritage_on_its_side(id))
    }

    fn pattern(&mut self, pattern: PatternId) -> PatternNumber {
        self.numbering.pattern(pattern)
    }
}

pub(crate) fn build<'a>(
    mut schemas: Schemas<'a>,
    model: Model,
    mut names: Names,
    options: &Options,
    code: &UserCode,
) -> Api<'a> {
    let graph = schemas.graph;
    let mut context = Context {
        graph,
        schemas: &mut schemas,
        model: &model,
        names: &names,
        edition: options.edition(),
        keeps_order: options.keep_order,
        purposes: operations::purposes(graph, &names),
        item_sources: ItemSources::new(&model),
        numbering: Numbering::default(),
        part_encodings: operations::EncodingLists::default(),
        shared_properties: enums::SharedProperties::default(),
    };
    let mut reported = options.schemars.then(|| reported::describe_types(&mut context));
    let mut modules = modules::all(&mut context, reported.as_mut());
    let shared_schemas = reported.map(|entries| reported::shared_schemas(&context, entries));
    let Context { numbering, part_encodings, .. } = context;
    let root = graph.modules.first().and_then(|top| top.root);
    let root_name = root.and_then(|root| names.of_node(&model, root)).map(str::to_owned);
    let type_paths = model.ids().map(|id| types::path(&model, &names, id)).collect();
    let client = names.client.take().map(|names| client::add_calls(names, &mut modules));
    // The table of rules can use the memory of these.
    drop(model);
    for (module, taken_names) in modules.iter_mut().zip(names.into_taken_names()) {
        module.taken_names = taken_names;
    }
    Api {
        modules,
        root_name,
        rules: numbering.into_table(&mut schemas, options.null_as_absent),
        servers: operations::server_lists(graph),
        part_encodings: part_encodings.into_lists(),
        shared_schemas,
        client,
        keeps_order: options.keep_order,
        has_fuller_docs: options.edition().has_idiomatic_names(),
        crate_path: code.crate_path(),
        type_paths,
        user_types: graph.rust_types.clone(),
    }
}
