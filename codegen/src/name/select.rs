//! Applies the options that pick types and their members: renames, derives and attributes.

use super::{Named, Names, Side, is_declared};
use crate::diagnostic::{Origin, Problem, Problems, nearest, quoted};
use crate::graph::{ModuleId, NodeId, Pointer};
use crate::options::Options;
use crate::options::user_code::UserCode;
use crate::shape::{Model, Schemas, Shape, TypeId};
use crate::support::identifier::is_identifier;

/// What a selector picks.
#[derive(Clone, Copy)]
pub(crate) enum Target {
    Type(TypeId),
    Alias(NodeId),
    Member(TypeId, usize),
    /// The request type of the link at this position, or one of its fields.
    Request(usize, Option<usize>),
    /// The enum for some responses of that link, or one of its variants.
    Responses((usize, Side), Option<usize>),
}

struct Selection<'s, 'a> {
    schemas: &'s Schemas<'a>,
    model: &'s Model,
    names: &'s mut Names,
    options: &'s Options,
    problems: &'s mut Problems,
    /// The selectors of the renames, so that other options can go on using them.
    renamed: Vec<(&'s str, Vec<Target>)>,
}

pub(super) fn run(
    names: &mut Names,
    schemas: &Schemas<'_>,
    model: &Model,
    options: &Options,
    code: &UserCode,
    problems: &mut Problems,
) {
    let mut it = Selection { schemas, model, names, options, problems, renamed: Vec::new() };
    it.renamed = options
        .renames
        .iter()
        .map(|(selector, _)| (selector.as_str(), it.find(selector)))
        .collect();
    let renames = it.renamed.clone().into_iter().zip(&options.renames);
    let renames: Vec<_> = renames
        .flat_map(|((_, all), (_, name))| all.into_iter().map(move |it| (it, name)))
        .collect();
    // All old names go first, so that two types can swap theirs.
    renames.iter().for_each(|(target, _)| it.unname(*target));
    renames.iter().for_each(|(target, name)| it.rename(*target, name));

    for (selector, path) in &code.derives {
        for target in it.types_or(selector.as_deref()) {
            match target {
                Target::Type(id) => it.names[model.unaliased(id)].derives.push(path.clone()),
                Target::Request(link, None) => it.names.links[link].derives.push(path.clone()),
                Target::Responses(key, None) => it.responses(key).derives.push(path.clone()),
                _ => it.refuse(selector.as_deref(), "only a struct or an enum can have a derive"),
            }
        }
    }
    for (selector, attribute) in &code.attributes {
        for target in it.types_or(selector.as_deref()) {
            match target {
                Target::Type(id) => {
                    it.names[model.unaliased(id)].attributes.push((None, attribute.clone()))
                }
                Target::Member(id, index) => {
                    it.names[id].attributes.push((Some(index), attribute.clone()))
                }
                Target::Request(link, field) => {
                    it.names.links[link].attributes.push((field, attribute.clone()))
                }
                Target::Responses(key, variant) => {
                    it.responses(key).attributes.push((variant, attribute.clone()))
                }
                Target::Alias(_) => {
                    it.refuse(selector.as_deref(), "an alias cannot have an attribute")
                }
            }
        }
    }
}

impl<'a> Selection<'_, 'a> {
    fn responses(&mut self, key: (usize, Side)) -> &mut Named {
        self.names.responses.entry(key).or_default()
    }

    fn refuse(&mut self, selector: Option<&str>, why: &str) {
        let selector = selector.unwrap_or_default();
        let message = format!("{} does not suit this option: {why}", quoted(selector));
        self.problems.error(Problem::in_argument(selector, message));
    }

    fn types_or(&mut self, selector: Option<&str>) -> Vec<Target> {
        let model = self.model;
        let Some(selector) = selector else {
            return model
                .named()
                .filter(|id| model.unaliased(*id) == *id)
                .map(Target::Type)
                .collect();
        };
        let earlier =
            self.renamed.iter().find(|(known, _)| *known == selector).map(|(_, all)| all.clone());
        earlier.unwrap_or_else(|| self.find(selector))
    }

    fn find(&mut self, selector: &str) -> Vec<Target> {
        let mut found = match selector.split_once('.') {
            _ if selector.starts_with('#') => Vec::new(),
            Some((ty, member)) => called(ty, self.schemas, self.model, self.names)
                .into_iter()
                .filter_map(|it| self.member(it, member))
                .collect(),
            None => called(selector, self.schemas, self.model, self.names),
        };
        if found.is_empty() {
            found.extend(self.first_at_pointer(selector));
        }
        if found.is_empty() {
            let mut known: Vec<_> = self.names.aliases.values().cloned().collect();
            for it in self
                .model
                .named()
                .map(|id| &self.names[id])
                .chain(&self.names.links)
                .chain(self.names.responses.values())
                .filter(|it| !it.name.is_empty())
            {
                known.push(it.name.clone());
                known.extend(it.members.iter().map(|member| format!("{}.{member}", it.name)));
            }
            let help = match nearest(selector, known.iter().map(String::as_str)) {
                Some(near) => format!("did you mean {}?", quoted(near)),
                None => "give `Type`, `Type.field`, `Type.Variant`, `#/pointer` or `FILE#/pointer`"
                    .to_owned(),
            };
            self.options.report_unmatched(
                Problem::in_argument(selector, format!("{} matches nothing", quoted(selector)))
                    .help(help),
                self.problems,
            );
        }
        found
    }

    /// A field by its name in Rust or in JSON, or a variant.
    fn member(&self, target: Target, name: &str) -> Option<Target> {
        let position = |it: &Named| it.members.iter().position(|member| member == name);
        if let Target::Request(link, _) = target {
            return Some(Target::Request(link, Some(position(&self.names.links[link])?)));
        }
        if let Target::Responses(key, _) = target {
            return Some(Target::Responses(key, Some(position(&self.names.responses[&key])?)));
        }
        let Target::Type(id) = target else { return None };
        let id = self.model.unaliased(id);
        let by_key = || match &self.model[id].shape {
            Shape::Struct(it) => it.fields.iter().position(|field| field.key == name),
            _ => None,
        };
        let index = position(&self.names[id]).or_else(by_key)?;
        Some(Target::Member(id, index))
    }

    /// What a pointer picks. If it matches in several files, that is reported.
    fn first_at_pointer(&mut self, selector: &str) -> Option<Target> {
        let files = &self.schemas.graph.files;
        let found = self.at_pointer(&files.pointer(selector)?);
        let (target, origin) = *found.first()?;
        let outcome = format!("taking {}", files.selector(origin));
        let places = found.iter().map(|(_, origin)| *origin);
        if let Some(warning) = files.ambiguity(selector, places, &outcome) {
            self.problems.warn(warning);
        }
        Some(target)
    }

    /// All that is at a place, best first: definitions, aliases, inline types and requests.
    fn at_pointer(&self, pointer: &Pointer<'_>) -> Vec<(Target, &'a Origin)> {
        let (schemas, model) = (self.schemas, self.model);
        let origin = |node: NodeId| &schemas.node(node).origin;
        let owned =
            model.named().filter_map(|id| Some((Target::Type(id), origin(model[id].owner?))));
        let aliases = self.names.aliases.keys().map(|node| (Target::Alias(*node), origin(*node)));
        let inline = model.named().filter(|id| model[*id].shared_as.is_none()).map(|id| {
            let declared = if is_declared(schemas, model, id) { id } else { model.unaliased(id) };
            (Target::Type(declared), origin(model[id].primary))
        });
        let links = schemas.graph.links.iter().enumerate();
        let requests =
            links.map(|(position, link)| (Target::Request(position, None), &link.origin));
        let all = owned.chain(aliases).chain(inline).chain(requests);
        let (added, usual): (Vec<_>, Vec<_>) = all
            .filter(|(_, origin)| pointer.picks(origin))
            .partition(|(target, _)| is_added(*target, schemas, model));
        if usual.is_empty() { added } else { usual }
    }

    fn unname(&mut self, target: Target) {
        let (module, name) = match target {
            Target::Type(id) => (self.model[id].module, self.names[id].name.clone()),
            Target::Alias(node) => (self.schemas[node].module, self.names.aliases[&node].clone()),
            Target::Member(id, index) => return self.names[id].members[index].insert(0, ' '),
            Target::Request(link, None) => {
                (self.schemas.graph.links[link].module, self.names.links[link].name.clone())
            }
            Target::Request(link, Some(index)) => {
                return self.names.links[link].members[index].insert(0, ' ');
            }
            Target::Responses(key, None) => {
                (self.schemas.graph.links[key.0].module, self.responses(key).name.clone())
            }
            Target::Responses(key, Some(index)) => {
                return self.responses(key).members[index].insert(0, ' ');
            }
        };
        self.names.scope(module).release(&name);
    }

    fn rename(&mut self, target: Target, name: &str) {
        let shape =
            if let Target::Member(id, _) = target { Some(&self.model[id].shape) } else { None };
        let is_position = |id: TypeId, index: usize| {
            self.names[id].members[index].trim().parse::<usize>().is_ok()
        };
        if matches!(target, Target::Member(id, index) if is_position(id, index)) {
            return self.refuse(Some(name), "the positions of a tuple have no names");
        }
        let is_field = matches!(shape, Some(Shape::Struct(_) | Shape::Tuple(_)))
            || matches!(target, Target::Request(_, Some(_)));
        if let Err(problem) = check_name(name, is_field) {
            return self.problems.error(problem);
        }
        let is_free = match target {
            Target::Type(id) => {
                name.clone_into(&mut self.names[id].name);
                self.names.scope(self.model[id].module).take_for_user(name)
            }
            Target::Alias(node) => {
                self.names.aliases.insert(node, name.to_owned());
                self.names.scope(self.schemas[node].module).take_for_user(name)
            }
            Target::Request(link, None) => {
                name.clone_into(&mut self.names.links[link].name);
                self.names.scope(self.schemas.graph.links[link].module).take_for_user(name)
            }
            Target::Responses(key, None) => {
                name.clone_into(&mut self.responses(key).name);
                self.names.scope(self.schemas.graph.links[key.0].module).take_for_user(name)
            }
            Target::Responses(key, Some(index)) => rename_member(self.responses(key), index, name),
            Target::Member(id, index) => rename_member(&mut self.names[id], index, name),
            Target::Request(link, Some(index)) => {
                rename_member(&mut self.names.links[link], index, name)
            }
        };
        if !is_free {
            let problem = Problem::in_argument(name, format!("the name {} is taken", quoted(name)));
            self.problems.error(problem.help("choose another, or rename what has it too"));
        }
    }
}

/// The types and requests called `Name` or `path::to::Name`.
pub(crate) fn called(
    path: &str,
    schemas: &Schemas<'_>,
    model: &Model,
    names: &Names,
) -> Vec<Target> {
    let (module, name) = path.rsplit_once("::").map_or((None, path), |(it, name)| (Some(it), name));
    let is_in = |id: ModuleId| module.is_none() || names.modules.path(id, name) == path;
    let types = model.named().filter(|id| is_declared(schemas, model, *id));
    let types = types.filter(|id| names[*id].name == name && is_in(model[*id].module));
    let aliases = names.aliases.iter();
    let aliases = aliases.filter(|(node, it)| *it == name && is_in(schemas[**node].module));
    let requests = schemas.graph.links.iter().zip(&names.links).enumerate();
    let requests = requests.filter(|(_, (link, it))| it.name == name && is_in(link.module));
    let responses = names.responses.iter();
    let responses =
        responses.filter(|(key, it)| it.name == name && is_in(schemas.graph.links[key.0].module));
    let all = types
        .map(Target::Type)
        .chain(aliases.map(|(node, _)| Target::Alias(*node)))
        .chain(requests.map(|(link, _)| Target::Request(link, None)))
        .chain(responses.map(|(key, _)| Target::Responses(*key, None)));
    let (added, usual): (Vec<_>, Vec<_>) =
        all.partition(|target| is_added(*target, schemas, model));
    if usual.is_empty() { added } else { usual }
}

/// A selector picks what only the additions of links need only if it picks nothing else.
fn is_added(target: Target, schemas: &Schemas<'_>, model: &Model) -> bool {
    match target {
        Target::Type(id) | Target::Member(id, _) => model[id].is_added,
        Target::Alias(node) => model.is_added_schema(node),
        Target::Request(link, _) | Target::Responses((link, _), _) => {
            schemas.graph.links[link].is_added()
        }
    }
}

/// Tells whether the name was free.
fn rename_member(owner: &mut Named, index: usize, name: &str) -> bool {
    name.clone_into(&mut owner.members[index]);
    owner.members.iter().filter(|member| *member == name).count() == 1
}

/// Whether the user's name suits a field, or else a type or variant.
pub(super) fn check_name(name: &str, is_field: bool) -> Result<(), Problem> {
    let is_capital = name.starts_with(|c: char| c.is_ascii_uppercase());
    if is_identifier(name)
        && is_capital != is_field
        && !name.starts_with("__")
        && !name.starts_with("PATTERN_")
        && name != "RULES"
    {
        return Ok(());
    }
    let (what, example) = if is_field {
        ("a field", super::field_name(name))
    } else {
        ("a type or variant", super::type_name(name))
    };
    Err(Problem::in_argument(name, format!("{} cannot name {what}", quoted(name)))
        .help(format!("try {}", quoted(&example))))
}
