//! Finds what each `replace` option picks, and checks that generated code can name its type.

use proc_macro2::TokenTree;
use quote::ToTokens;
use schemacast_runtime::Format;

use crate::diagnostic::{Problem, Problems, nearest, quoted};
use crate::graph::{Graph, NodeId, Place, RustTypeId};
use crate::name::{self, Names, Target};
use crate::options::Options;
use crate::options::user_code::{UserCode, flattened};
use crate::shape::{self, Arena, Imports, Model, Replacements, Schemas, Shape, Ty, TypeId};

/// Marks the schemas that are replaced, and gives the other replacements.
pub(crate) fn resolve(
    graph: &mut Graph,
    options: &Options,
    code: &UserCode,
    imports: Option<Imports>,
    problems: &mut Problems,
) -> Replacements {
    let mut replacements = Replacements::default();
    replacements.imports = imports;
    let mut by_name = Vec::new();
    for (selector, ty) in &code.replacements {
        let ty = graph.add_rust_type(ty);
        if !replacements.add(graph, selector, ty, problems) {
            by_name.push((selector.as_str(), ty));
        }
    }
    // What is left may be the name of a generated type, which only a trial run can tell. Marking a
    // schema changes the ids of types, so the inline ones are looked up in a run after the last mark.
    while !by_name.is_empty() {
        let trial = Trial::run(graph, options, &replacements, &by_name, problems);
        if trial.schemas.is_empty() {
            replacements.inline_types = trial.inline_types;
            break;
        }
        for (node, ty) in trial.schemas {
            graph[node].notes.rust_type = Some(ty);
        }
        by_name = trial.unsettled;
    }
    replacements
}

/// What some selectors pick among the names of generated types.
#[derive(Default)]
struct Trial<'s> {
    schemas: Vec<(NodeId, RustTypeId)>,
    inline_types: Vec<(TypeId, RustTypeId)>,
    /// The selectors that pick an inline type.
    unsettled: Vec<(&'s str, RustTypeId)>,
}

impl<'s> Trial<'s> {
    fn run(
        graph: &Graph,
        options: &Options,
        replacements: &Replacements,
        selectors: &[(&'s str, RustTypeId)],
        problems: &mut Problems,
    ) -> Self {
        // The real run reports the schema's own problems.
        let mut ignored = Problems::default();
        let arena = Arena::new(graph);
        let mut schemas = Schemas::new(graph, &arena, options);
        let model = shape::run(&mut schemas, options, replacements, &mut ignored);
        let names = name::generated(&schemas, &model, options, &mut ignored);

        let mut trial = Self::default();
        for &(selector, ty) in selectors {
            let before = (trial.schemas.len(), trial.inline_types.len());
            for target in name::called(selector, &schemas, &model, &names) {
                trial.add(target, ty, &model);
            }
            if trial.inline_types.len() > before.1 {
                trial.unsettled.push((selector, ty));
            } else if trial.schemas.len() == before.0 {
                options
                    .report_unmatched(matches_nothing(selector, graph, &model, &names), problems);
            }
        }
        trial
    }

    fn add(&mut self, target: Target, ty: RustTypeId, model: &Model) {
        match target {
            Target::Alias(node) => self.schemas.push((node, ty)),
            Target::Type(id) => match (model[id].owner, &model[id].shared_as) {
                (Some(node), _) => self.schemas.push((node, ty)),
                (None, None) => self.inline_types.push((id, ty)),
                (None, Some(_)) => {
                    let users = model.ids().filter(|it| model[*it].shape == Shape::Alias(id));
                    self.inline_types.extend(users.map(|id| (id, ty)));
                }
            },
            Target::Member(..) | Target::Request(..) | Target::Responses(..) => {}
        }
    }
}

fn matches_nothing(selector: &str, graph: &Graph, model: &Model, names: &Names) -> Problem {
    let keys = graph.nodes.iter().filter_map(|node| match &node.place {
        Place::Definition(key) => Some(key.as_str()),
        _ => None,
    });
    let types = model.named().map(|id| names[id].name.as_str());
    let help = match nearest(selector, keys.chain(types).chain(["type:integer", "type:number"])) {
        Some(near) => format!("did you mean {}?", quoted(near)),
        None => "give a type's name, a definition's key, `#/pointer`, `FILE#/pointer`, \
                 `format:NAME`, `type:integer` or `type:number`"
            .to_owned(),
    };
    let message = format!("{} matches nothing to replace", quoted(selector));
    Problem::in_argument(selector, message).help(help)
}

/// Refuses a replacement such as `Money`, which generated code would look for in its own module.
pub(crate) fn check_scope(
    code: &UserCode,
    schemas: &Schemas<'_>,
    model: &Model,
    names: &Names,
    problems: &mut Problems,
) {
    // `pub type Money = Money;`
    let is_defined_as = |target: &Target, name: &String| {
        let content = match *target {
            Target::Alias(node) => &model.types[&node],
            Target::Type(id) => match &model[id].shape {
                Shape::Wrapper(content) => content,
                _ => return false,
            },
            Target::Member(..) | Target::Request(..) | Target::Responses(..) => return false,
        };
        matches!(content.non_null(), Ty::Foreign(id) if bare_names(&schemas.graph[*id]).contains(name))
    };
    for (selector, ty) in &code.replacements {
        for name in bare_names(ty) {
            let found = name::called(&name, schemas, model, names);
            if found.is_empty() && !is_in_scope(&name)
                || found.iter().any(|target| is_defined_as(target, &name))
            {
                let message = format!("generated code cannot see your type {}", quoted(&name));
                let path = quoted(&format!("crate::{name}"));
                let help = format!("write its whole path, such as {path}");
                problems.error(Problem::in_argument(selector, message).help(help));
            }
        }
    }
}

/// The capitalised names in a type that are not part of a longer path.
fn bare_names(ty: &syn::Type) -> Vec<String> {
    let tokens = flattened(&ty.to_token_stream());
    let is = |at: Option<usize>, any_of: &str| matches!(at.and_then(|at| tokens.get(at)), Some(TokenTree::Punct(it)) if any_of.contains(it.as_char()));
    let names = tokens.iter().enumerate().filter_map(|(at, token)| match token {
        TokenTree::Ident(name) if !is(at.checked_sub(1), ":") && !is(Some(at + 1), ":=") => {
            Some(name.to_string())
        }
        _ => None,
    });
    names.filter(|name| name.starts_with(char::is_uppercase)).collect()
}

/// Whether a name is the prelude's, or one that generated code imports where it needs it.
fn is_in_scope(name: &str) -> bool {
    const NAMES: [&str; 16] = [
        "BTreeMap",
        "Box",
        "Error",
        "Fn",
        "Iterator",
        "Maybe",
        "Never",
        "Number",
        "Option",
        "OrderedMap",
        "Result",
        "Send",
        "String",
        "Sync",
        "Value",
        "Vec",
    ];
    NAMES.contains(&name) || Format::ALL.iter().any(|it| format!("{it:?}") == name)
}
