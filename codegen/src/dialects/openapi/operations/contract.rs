//! Every media type of an operation, its response headers and its security.
//!
//! These are read once all schemas are lowered. A file that only they refer to is then opened last,
//! so it has no say in any name or order, and a problem with it costs no operation.

use std::rc::Rc;

use foldhash::HashMap;
use schemacast_runtime::Kinds;

use super::media::Media;
use super::object::{COST, Object, follow};
use super::parameters::{Declared, In};
use super::security::Security;
use super::{Operation, Operations, responses};
use crate::dialects::openapi::examples::ExampleCache;
use crate::graph::ModuleId;
use crate::graph::http::{Content, Contract, DeclaredResponse, ResponseHeader, Status};
use crate::lower::{Lowering, kinds_named};
use crate::resolve::Location;

/// The contracts that wait to be read, in the order of their positions in the graph.
#[derive(Default)]
pub(in crate::dialects::openapi) struct Contracts {
    /// The root of each description, and its module.
    descriptions: Vec<(Object, ModuleId)>,
    pending: Vec<Pending>,
    /// The media types of each body and response of OpenAPI 3, and of each of Swagger's lists.
    contents: HashMap<Location, Rc<[Content]>>,
    pub(super) examples: ExampleCache,
    /// The operation of each contract.
    pub(in crate::dialects::openapi) visited: Vec<super::Visited>,
}

struct Pending {
    /// A position in [`Contracts::descriptions`].
    description: usize,
    operation: Object,
    body: Rc<[Content]>,
    responses: Vec<(Status, Object, Rc<[Content]>)>,
}

impl Operations<'_, '_> {
    /// Notes an operation's contract, and gives the position that it will have in the graph.
    pub(super) fn add_contract(
        &mut self,
        operation: &Operation,
        parameters: &[Declared],
        responses: &[responses::Declared],
    ) -> usize {
        let body = self.sent_contents(operation, parameters);
        let responses = responses.iter().map(|response| {
            let holder = &response.source.target;
            let contents = match (holder.get("schema"), holder.get("content")) {
                _ if !response.has_body() => Rc::default(),
                (Some(_), None) => self.listed_contents(operation, "produces", holder),
                _ => self.contents(holder),
            };
            (response.status, holder.clone(), contents)
        });
        let responses = responses.collect();
        let description = self.contracts.descriptions.len() - 1;
        let operation = operation.object.clone();
        self.contracts.pending.push(Pending { description, operation, body, responses });
        self.contracts.pending.len() - 1
    }

    fn sent_contents(&mut self, operation: &Operation, parameters: &[Declared]) -> Rc<[Content]> {
        let in_place = |place| parameters.iter().find(|parameter| parameter.place == place);
        // The operation has been read, so its body is sound.
        if let Some(body) = operation.object.get("requestBody") {
            let body = self.follow(body, "a request body");
            body.map(|body| self.contents(&body.target)).unwrap_or_default()
        } else if let Some(body) = in_place(In::Body) {
            self.listed_contents(operation, "consumes", &body.source.target)
        } else if in_place(In::FormData).is_some() && self.lister(operation, "consumes").is_some() {
            self.listed_contents(operation, "consumes", &operation.object)
        } else {
            Rc::default()
        }
    }

    /// The `content` of a body or a response that has been read.
    fn contents(&mut self, holder: &Object) -> Rc<[Content]> {
        if let Some(known) = self.contracts.contents.get(&holder.at) {
            return Rc::clone(known);
        }
        let media = self.content(holder).unwrap_or_default();
        let contents = self.with_examples(media);
        self.contracts.contents.insert(holder.at, Rc::clone(&contents));
        contents
    }

    /// The media types that Swagger lists under `key`, for a body or a response that has been read.
    fn listed_contents(
        &mut self,
        operation: &Operation,
        key: &str,
        holder: &Object,
    ) -> Rc<[Content]> {
        // Without examples of its own, it has what all that use the same list have.
        let has_examples = !self.contracts.examples.beside(self.lowering, holder.at).is_empty();
        let list = self.lister(operation, key).and_then(|lister| lister.get(key));
        let source = list.filter(|_| !has_examples).map(|list| list.at);
        if let Some(known) = source.and_then(|list| self.contracts.contents.get(&list)) {
            return Rc::clone(known);
        }
        let media = self.listed(operation, key, holder).unwrap_or_default();
        if !self.lowering.charge(media.iter().map(|media| COST + media.name.len()).sum()) {
            return Rc::default();
        }
        let contents = self.with_examples(media);
        self.contracts.contents.extend(source.map(|list| (list, Rc::clone(&contents))));
        contents
    }

    fn with_examples(&mut self, media: Vec<Media>) -> Rc<[Content]> {
        let contents = media.into_iter().map(|media| {
            // Swagger's media types share one object, and only its examples in JSON are read.
            let has_examples = self.version.has_media_objects() || media.media_type().is_json();
            let examples = self.contracts.examples.beside(self.lowering, media.object.at);
            Content {
                media_type: media.name,
                examples: if has_examples { examples } else { Rc::default() },
            }
        });
        contents.collect()
    }
}

impl Contracts {
    /// Makes this the description of the operations that follow.
    pub(super) fn start_description(&mut self, root: Object, module: ModuleId) {
        self.descriptions.push((root, module));
    }

    /// Adds the contracts to the graph, and each description's security schemes to its module.
    pub(in crate::dialects::openapi) fn finish(self, lowering: &mut Lowering) {
        let earlier_errors = lowering.resolver.problems.errors.len();
        let earlier_warnings = lowering.resolver.problems.warnings.len();
        let mut securities = Vec::new();
        for (root, module) in &self.descriptions {
            let security = Security::read(lowering, root);
            lowering.graph.modules[module.0 as usize].security_schemes.extend(security.schemes());
            securities.push(security);
        }
        let mut headers = Headers::default();
        for Pending { description, operation, body, responses } in self.pending {
            let responses = responses.into_iter().map(|(status, response, body)| {
                DeclaredResponse { status, body, headers: headers.of_response(lowering, &response) }
            });
            let responses = responses.collect();
            let security = securities[description].of_operation(lowering, &operation);
            lowering.graph.contracts.push(Rc::new(Contract { body, responses, security }));
        }
        for problem in lowering.resolver.problems.errors.split_off(earlier_errors) {
            lowering.resolver.warn(problem);
        }
        // Without an `Api`, these problems cost the code only a line of its docs, so only `check`
        // reports them.
        let options = &lowering.resolver.options;
        if !options.lints && !options.client {
            lowering.resolver.problems.warnings.truncate(earlier_warnings);
        }
    }
}

/// The headers that have been read.
#[derive(Default)]
struct Headers {
    by_response: HashMap<Location, Rc<[ResponseHeader]>>,
    descriptions: HashMap<Location, Option<Rc<str>>>,
}

impl Headers {
    fn of_response(&mut self, lowering: &mut Lowering, response: &Object) -> Rc<[ResponseHeader]> {
        if let Some(known) = self.by_response.get(&response.at) {
            return Rc::clone(known);
        }
        // OpenAPI says to ignore this one.
        let declared = response.table("headers");
        let declared = declared.filter(|(name, _)| !name.eq_ignore_ascii_case("content-type"));
        let headers: Rc<[_]> =
            declared.map(|(name, header)| self.header(lowering, name, header)).collect();
        self.by_response.insert(response.at, Rc::clone(&headers));
        headers
    }

    /// One that cannot be read keeps its name.
    fn header(&mut self, lowering: &mut Lowering, name: &str, header: Object) -> ResponseHeader {
        let name = name.to_owned();
        let header = match follow(lowering, header, "a header") {
            Ok(header) => header,
            Err(problem) => {
                lowering.resolver.warn(problem);
                return ResponseHeader {
                    name,
                    description: None,
                    kinds: Kinds::ANY,
                    is_required: false,
                };
            }
        };
        let description = header.layers().find_map(|layer| {
            let read = || layer.shared_description();
            self.descriptions.entry(layer.at).or_insert_with(read).clone()
        });
        // Swagger's header is its own schema.
        let schema = header.target.get("schema").unwrap_or_else(|| header.target.clone());
        ResponseHeader {
            name,
            description,
            kinds: stated_kinds(lowering, schema),
            is_required: header.target.flag("required") == Some(true),
        }
    }
}

/// What the `type` of a schema, or of what it refers to, allows.
fn stated_kinds(lowering: &mut Lowering, schema: Object) -> Kinds {
    let schema = match follow(lowering, schema, "the schema of a header") {
        Ok(schema) => schema,
        Err(problem) => {
            lowering.resolver.warn(problem);
            return Kinds::ANY;
        }
    };
    let Some(typed) = schema.layers().find(|layer| layer.get("type").is_some()) else {
        return Kinds::ANY;
    };
    let names = typed.text("type").into_iter().chain(typed.texts("type"));
    let kinds = names.map(|name| kinds_named(name).unwrap_or(Kinds::ANY));
    kinds.reduce(Kinds::or).unwrap_or(Kinds::ANY)
}
