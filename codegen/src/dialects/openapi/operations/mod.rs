//! The operations of a description, as links of the HTTP model.
//!
//! [`path`], [`parameters`], [`body`], [`responses`] and [`servers`] each read one part of an
//! operation. A problem with any of them leaves that operation out. [`names`] places operations and
//! their inline schemas, and [`payloads`] reads webhooks and callbacks.

mod body;
mod form_data;
mod media;
mod names;
mod object;
mod parameters;
mod path;
mod payloads;
mod responses;
mod schemas;
mod servers;
mod styles;

use foldhash::{HashMap, HashSet};

use self::object::{Followed, Object};
use super::Version;
use crate::diagnostic::{Problem, quoted};
use crate::graph::http::is_token;
use crate::graph::{Link, ModuleId, Notes, Parameter};
use crate::lower::{Input, Lowering};
use crate::resolve::Location;

const METHODS: [&str; 9] =
    ["get", "put", "post", "delete", "options", "head", "patch", "trace", "query"];

/// Adds the operations of the description `input`, unless the user picked only a part of it.
pub(super) fn add_operations(lowering: &mut Lowering, input: &Input, version: Version) {
    if !input.is_whole {
        return;
    }
    let root = Object::new(&lowering.resolver, input.document.root());
    let home = lowering.modules.of(root.at, &lowering.resolver, &mut lowering.graph);
    let (modules, placed, payloads) = Default::default();
    let mut operations =
        Operations { lowering, version, root: root.clone(), home, modules, placed, payloads };
    for (path, item) in root.table("paths").filter(|(key, _)| !key.starts_with("x-")) {
        operations.add_path(path, item);
    }
    operations.add_webhooks();
}

/// Reads the operations of one description.
struct Operations<'l, 'a> {
    lowering: &'l mut Lowering<'a>,
    version: Version,
    root: Object,
    /// The module of the description.
    home: ModuleId,
    /// The module of each tag, by its letters and digits.
    modules: HashMap<String, ModuleId>,
    /// The schemas that have been given a name and a module.
    placed: HashSet<Location>,
    /// The operations of webhooks and callbacks that have been read, each with its name.
    payloads: HashSet<(Location, String)>,
}

/// An operation as it is written.
struct Operation<'o> {
    /// In upper case.
    method: String,
    object: Object,
    item: &'o Followed,
}

impl Operations<'_, '_> {
    fn add_path(&mut self, path: &str, item: Object) {
        let item = match self.follow(item, "a path item") {
            Ok(item) => item,
            Err(problem) => {
                return self.lowering.leave_out(problem, &format!("the path {}", quoted(path)));
            }
        };
        for operation in operations_of(&item) {
            if let Err(problem) = self.add_operation(path, &operation) {
                let name = quoted(&format!("{} {path}", operation.method));
                self.lowering.leave_out(problem, &format!("the operation {name}"));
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
        // What can fail is read first, so that an operation that is left out leaves nothing behind.
        let template = path::parse(path).map_err(|why| object.problem(why))?;
        let parameters = self.read_parameters(operation)?;
        let bodies = self.read_bodies(operation, &parameters)?;
        let responses = self.read_responses(operation)?;

        let notes = Notes {
            title: object
                .prose("summary")
                .or_else(|| item.layers().find_map(|it| it.prose("summary"))),
            description: object.prose("description").or_else(|| item.description()),
            deprecated: object.flag("deprecated") == Some(true),
            ..Notes::default()
        };
        let (module, origin) = (self.module_of(object), self.lowering.origin(object.json()));
        let mut link =
            Link::new(module, self.title(operation, path, module), method.clone(), notes, origin);
        link.has_styles = true;
        link.title = self.lowering.free_title(&link);
        link.selectors = object
            .text("operationId")
            .into_iter()
            .chain(object.texts("tags"))
            .map(str::to_owned)
            .collect();
        link.servers = self.servers(operation);
        self.add_parameters(&mut link, operation, &template, &parameters);
        self.add_responses(&mut link, &responses);
        self.add_callbacks(&link, object);

        let size = link.parameters().map(|it| {
            size_of::<Parameter>() + it.name.len() + it.description.as_ref().map_or(0, String::len)
        });
        self.lowering
            .charge(size.sum::<usize>() + link.notes.description.as_ref().map_or(0, String::len));
        let upload = bodies.upload.map(|body| (link.clone(), body));
        bodies.usual.iter().for_each(|body| self.add_body(&mut link, body));
        self.lowering.add_link(link, None);
        if let Some((link, body)) = upload {
            self.add_upload(link, &body);
        }
        Ok(())
    }

    fn warn(&mut self, problem: Problem) {
        self.lowering.resolver.warn(problem);
    }
}

/// The operations of a path item, in the order written.
fn operations_of(item: &Followed) -> Vec<Operation<'_>> {
    let mut seen = HashSet::default();
    let all = item.layers().flat_map(|layer| {
        let usual = layer.members().filter(|(key, _)| METHODS.contains(key));
        usual.chain(layer.table("additionalOperations"))
    });
    let all = all.map(|(key, object)| Operation { method: key.to_ascii_uppercase(), object, item });
    all.filter(|it| seen.insert(it.method.clone())).collect()
}
