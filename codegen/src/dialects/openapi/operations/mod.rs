//! The operations of a description, as links of the HTTP model.
//!
//! [`path`], [`parameters`], [`body`], [`responses`] and [`servers`] each read one part of an
//! operation. A problem with any of them leaves that operation out. [`names`] places operations and
//! their inline schemas, and [`payloads`] reads webhooks and callbacks. [`schemas`] and [`files`]
//! search the [`parts`] of a schema, and the [`cache`] keeps what operations share. [`contract`]
//! and [`security`] read what no type is made for. [`additions`] reads what comes after all else.

mod accepted;
mod additions;
mod body;
mod cache;
mod contract;
mod encodings;
mod event_branches;
mod events;
mod files;
mod form_data;
mod hosts;
mod media;
mod names;
mod negotiation;
mod object;
mod other_bodies;
mod paging;
mod parameters;
mod parts;
mod path;
mod payloads;
mod response_headers;
mod responses;
mod schemas;
mod security;
mod servers;
mod styles;
mod variables;

use foldhash::{HashMap, HashSet};

pub(super) use self::additions::{Visited, add_additions};
pub(super) use self::cache::Cache;
pub(super) use self::contract::Contracts;
use self::object::{Followed, Object};
use super::Version;
use crate::diagnostic::{Problem, quoted};
use crate::graph::http::is_token;
use crate::graph::{Link, Module, ModuleId, Notes};
use crate::load::Json;
use crate::lower::{Input, Lowering};
use crate::resolve::Location;

const METHODS: [&str; 9] =
    ["get", "put", "post", "delete", "options", "head", "patch", "trace", "query"];

/// Adds the operations of the description `input`, unless the user picked only a part of it.
pub(super) fn add_operations(
    lowering: &mut Lowering,
    input: &Input,
    version: Version,
    cache: &mut Cache,
    contracts: &mut Contracts,
) {
    if !input.is_whole {
        return;
    }
    let root = Object::new(&lowering.resolver, input.document.root());
    let home = lowering.modules.of(root.at, &lowering.resolver, &mut lowering.graph);
    let tags = root.items("tags").into_iter();
    let tags = tags.filter_map(|it| Some((it.prose("name")?, it.prose("description")?))).collect();
    if let Some(info) = root.get("info") {
        describe_module(&mut lowering.graph.modules[home.0 as usize], &info);
    }
    lowering.graph.modules[home.0 as usize].description = Some(home);
    contracts.start_description(root.clone(), home);
    let mut operations = Operations {
        lowering,
        cache,
        contracts,
        version,
        root,
        home,
        tags,
        modules: HashMap::default(),
        placed: HashSet::default(),
        payloads: HashSet::default(),
        routes: None,
    };
    operations.add_paths();
    operations.add_webhooks();
}

/// Gives the module of a description the API's title, description and version.
fn describe_module(module: &mut Module, info: &Object) {
    let texts = ["summary", "description"].into_iter().filter_map(|key| info.prose(key));
    module.notes.title = info.prose("title");
    module.notes.description = texts.reduce(|summary, rest| format!("{summary}\n\n{rest}"));
    module.version = info.json().get("version").and_then(Json::to_text);
}

/// Reads the operations of one description.
struct Operations<'l, 'a> {
    lowering: &'l mut Lowering<'a>,
    cache: &'l mut Cache,
    contracts: &'l mut Contracts,
    version: Version,
    root: Object,
    /// The module of the description.
    home: ModuleId,
    /// The description of each tag that has one.
    tags: HashMap<String, String>,
    /// The module of each tag, by its letters and digits.
    modules: HashMap<String, ModuleId>,
    /// The schemas that have been given a name and a module.
    placed: HashSet<Location>,
    /// The operations of webhooks and callbacks that have been read, each with its name.
    payloads: HashSet<(Location, String)>,
    /// Made when a pagination extension first names an operation.
    routes: Option<paging::Routes>,
}

/// An operation as it is written.
struct Operation<'o> {
    /// As it is sent.
    method: String,
    object: Object,
    item: &'o Followed,
}

impl Operations<'_, '_> {
    fn add_paths(&mut self) {
        let Some(paths) = self.root.get("paths") else { return };
        // Some authors keep all paths in another file.
        match self.follow(paths, "`paths`") {
            Ok(paths) => {
                let all = paths.layers().flat_map(Object::members);
                let all = all.filter(|(key, _)| *key != "$ref" && !key.starts_with("x-"));
                all.for_each(|(path, item)| self.add_path(path, item));
            }
            Err(problem) => self.lowering.leave_out(problem, "every operation"),
        }
    }

    fn add_path(&mut self, path: &str, item: Object) {
        let item = match self.follow(item, "a path item") {
            Ok(item) => item,
            Err(problem) => {
                return self.lowering.leave_out(problem, &format!("the path {}", quoted(path)));
            }
        };
        for operation in operations_of(&item) {
            if let Err(problem) = self.add_operation(path, &operation) {
                let route = format!("{} {path}", operation.method);
                let what = format!("the operation {}", quoted(&route));
                let selectors = selectors(&operation.object).chain([route]).collect();
                self.lowering.leave_out(Problem { selectors, ..problem }, &what);
            }
        }
    }

    fn add_operation(&mut self, path: &str, operation: &Operation) -> Result<(), Problem> {
        let Operation { method, object, item } = operation;
        if !self.lowering.charge(size_of::<Link>() + path.len()) {
            return Ok(());
        } else if !is_token(method) {
            return Err(object.problem(format!("{} is not an HTTP method", quoted(method))));
        }
        let object = &self.follow(object.clone(), "an operation")?.target;
        let operation = &Operation { method: method.clone(), object: object.clone(), item };
        self.cache.refresh(&self.lowering.resolver);
        // What can fail is read first, so that an operation that is left out leaves nothing behind.
        let template = path::parse(path).map_err(|why| object.problem(why))?;
        let parameters = self.read_parameters(operation)?;
        let bodies = self.read_bodies(operation, &parameters)?;
        let responses = self.read_responses(operation)?;

        let mut link = self.link(operation, path);
        link.servers = self.servers(operation);
        self.add_parameters(&mut link, operation, &template, &parameters);
        self.add_responses(&mut link, &responses);
        self.add_callbacks(&link, object);
        link.contract = Some(self.add_contract(operation, &parameters, &responses));
        self.note_visit(operation, bodies.chosen(), responses);

        self.lowering.charge(copied_bytes(&link));
        link.paging = self.paging(object, method);
        let upload = bodies.upload.map(|body| (link.clone(), body));
        bodies.usual.iter().for_each(|body| self.add_body(&mut link, body));
        self.lowering.add_link(link, None);
        if let Some((link, body)) = upload {
            self.add_upload(link, &body);
        }
        Ok(())
    }

    /// A link with the names and docs of an operation.
    fn link(&mut self, operation: &Operation, path: &str) -> Link {
        let Operation { method, object, item } = operation;
        let prose = |key| [object].into_iter().chain(item.layers()).find_map(|it| it.prose(key));
        let notes = Notes {
            title: prose("summary"),
            has_markdown_title: true,
            description: prose("description"),
            deprecated: object.flag("deprecated") == Some(true),
            remarks: Vec::from_iter(super::keywords::external_docs(object.json())),
            ..Notes::default()
        };
        let (module, origin) = (self.module_of(object), self.lowering.origin(object.json()));
        let title = self.title(operation, path, module);
        let mut link = Link::new(module, title, method.clone(), notes, origin);
        link.has_styles = true;
        link.title = self.lowering.free_title(&link);
        link.selectors = selectors(object).collect();
        link.responses_origin = object.get("responses").map(|it| self.lowering.origin(it.json()));
        link
    }

    fn warn(&mut self, problem: Problem) {
        self.lowering.resolver.warn(problem);
    }
}

/// Roughly how much a link has copied from objects that any number of operations may share.
fn copied_bytes(link: &Link) -> usize {
    let outcomes = link.successes.iter().chain(&link.failures).map(|it| &it.description);
    let texts = link.parameters().map(|it| &it.description).chain(outcomes);
    let texts = texts.chain([&link.notes.title, &link.notes.description, &link.accept]).flatten();
    texts.chain(link.parameters().map(|it| &it.name)).chain(&link.selectors).map(String::len).sum()
}

/// The id and the tags of an operation.
fn selectors(operation: &Object) -> impl Iterator<Item = String> {
    operation.text("operationId").into_iter().chain(operation.texts("tags")).map(str::to_owned)
}

/// The operations of a path item, in the order written.
fn operations_of(item: &Followed) -> Vec<Operation<'_>> {
    let is_usual = |key: &str| METHODS.iter().any(|method| method.eq_ignore_ascii_case(key));
    let mut seen = HashSet::default();
    let all = item.layers().flat_map(|layer| {
        let usual = layer.members().filter(|(key, _)| is_usual(key));
        usual.chain(layer.table("additionalOperations"))
    });
    let all = all.map(|(key, object)| {
        let method = if is_usual(key) { key.to_ascii_uppercase() } else { key.to_owned() };
        Operation { method, object, item }
    });
    all.filter(|it| seen.insert(it.method.clone())).collect()
}
