//! Reads the `links` of a resource.

use foldhash::{HashMap, HashSet};
use schemacast_runtime::pointer::unescape;
use schemacast_runtime::{Kinds, MediaType};

use super::merge::{Evaluator, Members, Term};
use crate::diagnostic::{Problem, quoted};
use crate::graph::http::{Binding, Scope, Template, is_absolute, is_token};
use crate::graph::{
    Body, Encoding, Keyword, Link, Module, ModuleId, NodeId, Notes, Outcome, Parameter, Piece,
    Place, Response,
};
use crate::load::Data;
use crate::resolve::{Location, can_be_schema, uri};

/// Lowers the links of the schema at `at`. Those of a resource go in a module of its `name`.
pub(super) fn lower(evaluator: &mut Evaluator, at: Location, name: Option<&str>) {
    let owner = evaluator.lowering.node(at);
    let module = evaluator.lowering.graph[owner].module;
    let mut reader = LinkReader { evaluator, at, owner, module };
    let links = reader.table(Term::Written(at), "links").unwrap_or_default();
    let own = links.iter().find(|(title, _)| title == "self").map(|(_, link)| *link);
    let mut requests = links.to_vec();
    requests.retain(|(title, link)| title != "self" || reader.get(*link, "method").is_some());
    if let Some(name) = name.filter(|_| !requests.is_empty()) {
        reader.add_module(name);
    }
    for (title, link) in &requests {
        reader.link(title, *link, own);
    }
    // These are checked even if no request has them.
    if let Some(own) = own {
        let route = reader.route(own);
        let schemas = route.iter().flat_map(|it| it.params.iter().chain(it.vars.iter()));
        for (name, schema) in schemas.filter(|_| requests.is_empty()) {
            if reader.evaluator.located(*schema).json().as_str().is_none() {
                reader.inline(*schema, name);
            }
        }
    }
}

struct LinkReader<'a, 'b, 'c> {
    evaluator: &'a mut Evaluator<'c, 'b>,
    /// The schema that has the links: its place and its node.
    at: Location,
    owner: NodeId,
    module: ModuleId,
}

/// Where a link leads.
struct Route {
    /// A string.
    template: Term,
    vars: Members,
    params: Members,
}

impl LinkReader<'_, '_, '_> {
    fn add_module(&mut self, name: &str) {
        let modules = &mut self.evaluator.lowering.graph.modules;
        let words = [&modules[self.module.0 as usize].words[..], &[name.to_owned()]].concat();
        let description = Some(format!("The requests of the resource {name}."));
        let notes = Notes { description, ..Notes::default() };
        self.module = ModuleId(modules.len() as u32);
        modules.push(Module { words, notes, ..Module::default() });
    }

    /// `own` is the `self` link, whose route a link without a path takes.
    fn link(&mut self, title: &str, link: Term, own: Option<Term>) -> Option<()> {
        let method = self.evaluator.text(link, "method").map(|it| it.to_ascii_uppercase());
        let Some(method) = method.filter(|it| is_token(it)) else {
            let at = self.get(link, "method").unwrap_or(link);
            let message = format!("{} needs an HTTP `method`", quoted(title));
            return self.leave_out(at, message, "write one such as `GET`");
        };
        let (route, more) = match own.filter(|_| self.get(link, "path").is_none()) {
            Some(own) => (self.route(own)?, self.declarations(link, "params")?),
            None => (self.route(link)?, Members::default()),
        };
        for key in ["request", "response"] {
            self.get(link, key).map_or(Some(()), |schema| self.require_schema(key, schema))?;
        }
        let has_words = title.contains(char::is_alphanumeric);
        let title = if has_words { title.to_owned() } else { method.to_ascii_lowercase() };
        let origin = self.evaluator.lowering.origin(self.evaluator.located(link).json());
        let mut lowered = Link::new(self.module, title, method, self.notes(link), origin);
        self.address(&mut lowered, &route, &more)?;
        lowered.title = self.evaluator.lowering.free_title(&lowered);

        let has_query = matches!(&*lowered.method, "GET" | "HEAD");
        let words = if has_query { "query" } else { "body" };
        let request = self.payload(&mut lowered, link, "request", words);
        let body = request.filter(|_| !has_query);
        lowered.body = body.map(|schema| Body { schema, encoding: Encoding::Json, required: true });
        let response = self.payload(&mut lowered, link, "response", "response");
        let response = response.filter(|_| lowered.method != "HEAD");
        lowered.successes = vec![Outcome::any(response.map_or(Response::Nothing, Response::One))];
        let written = self.evaluator.located(link);
        lowered.paging = self.evaluator.lowering.own_paging(written.json()).unwrap_or_default();
        self.evaluator.lowering.add_link(lowered, request.filter(|_| has_query));
        Some(())
    }

    fn notes(&mut self, link: Term) -> Notes {
        let service = Term::Written(self.at.document.root());
        let authorization = self.evaluator.text(link, "authorization");
        let authorization =
            authorization.or_else(|| self.evaluator.text(service, "defaultAuthorization"));
        let remarks = [
            self.evaluator.text(link, "notes"),
            authorization.map(|it| format!("Authorization: {it}.")),
        ];
        let description = self.evaluator.text(link, "description");
        Notes { description, remarks: remarks.into_iter().flatten().collect(), ..Notes::default() }
    }

    fn route(&mut self, link: Term) -> Option<Route> {
        let path = self.get(link, "path");
        let template = path.and_then(|path| self.get(path, "template")).or(path);
        let is_text = |it: &Term| self.evaluator.located(*it).json().as_str().is_some();
        let Some((path, template)) = path.zip(template.filter(is_text)) else {
            let message = "a link needs a `path`, or a `self` link that has one";
            let help = "write a string such as `$/items/{id}`, or `{template: ..., vars: ...}`";
            return self.leave_out(template.unwrap_or(link), message, help);
        };
        Some(Route {
            template,
            vars: self.declarations(path, "vars")?,
            params: self.declarations(link, "params")?,
        })
    }

    /// Gives a link its path and its query. `more` are parameters besides those of the route.
    fn address(&mut self, link: &mut Link, route: &Route, more: &Members) -> Option<()> {
        let located = self.evaluator.located(route.template);
        let text = located.json().as_str()?.trim();
        if !text.starts_with('$') && !is_absolute(text) {
            let message = "this path does not start with `$`; reading it as if it did";
            self.warn(route.template, message, "`$` stands for the base URL");
        }
        let template = match Template::parse(text.strip_prefix('$').unwrap_or(text)) {
            Ok(template) => template,
            Err(why) => {
                let help = "write one such as `$/items/{id}`";
                return self.leave_out(route.template, format!("invalid path: {why}"), help);
            }
        };
        let declared = route.params.iter().chain(route.vars.iter()).chain(more.iter());
        let declared: HashMap<&str, Term> = declared.map(|(name, it)| (&**name, *it)).collect();
        let work = declared.len() * size_of::<Parameter>() + text.len() * size_of::<Piece>();
        self.evaluator.lowering.charge(work).then_some(())?;

        let mut named = HashSet::default();
        link.bind(template, |variable| {
            // A name that is sent is percent-encoded again then.
            let is_sent = variable.expansion.style.is_named();
            let name = if is_sent { uri::decode(&variable.name) } else { (&variable.name).into() };
            named.insert(variable.key.clone().unwrap_or_else(|| name.to_string()));
            let schema = self.variable(&name, declared.get(&*name).copied());
            Some(Binding { name: name.into_owned(), schema, scope: Scope::Template })
        })?;
        let edition = self.evaluator.lowering.resolver.options.edition();
        let vars = route.vars.iter().filter(|_| edition.sends_unnamed_vars());
        for (name, _) in route.params.iter().chain(vars).chain(more.iter()) {
            if named.insert(name.to_string()) {
                let schema = self.variable(name, declared.get(&**name).copied());
                link.query.push(Parameter::new(name.to_string(), schema, false));
            }
        }
        Some(())
    }

    /// The schema of a variable: the one declared, the one that a declared pointer leads to, that
    /// of the property of its name, or else a string.
    fn variable(&mut self, name: &str, declared: Option<Term>) -> NodeId {
        let resource = Term::Written(self.at);
        let found = match declared.map(|term| (term, self.evaluator.located(term))) {
            Some((term, located)) => match located.json().as_str() {
                Some(pointer) => self.pointed(pointer).or_else(|| {
                    let message =
                        format!("{} leads to no schema of this resource", quoted(pointer));
                    self.warn(term, message, "the variable is taken for a string");
                    None
                }),
                None => return self.inline(term, name),
            },
            None => self.evaluator.property(resource, name),
        };
        match found.filter(|it| can_be_schema(self.evaluator.located(*it).json())) {
            Some(schema) => {
                self.evaluator.term_node(schema, self.owner, Place::Property(name.into()))
            }
            None => {
                let string = vec![Keyword::Type(Kinds::STRING)];
                let node = self.evaluator.lowering.implied_node(
                    self.owner,
                    Place::Inline(name.to_owned()),
                    string,
                );
                self.detach(node)
            }
        }
    }

    /// The schema of the part of the resource that a relative JSON Pointer names.
    fn pointed(&mut self, pointer: &str) -> Option<Term> {
        let mut segments = pointer.split('/').map(unescape);
        segments.next().filter(|levels| levels == "0")?;
        segments.try_fold(Term::Written(self.at), |schema, segment| {
            let property = self.evaluator.property(schema, &segment);
            property
                .or_else(|| self.get(schema, "items").filter(|_| segment.parse::<u32>().is_ok()))
        })
    }

    /// The schema of a request or a response, if it has JSON to carry.
    fn payload(
        &mut self,
        lowered: &mut Link,
        link: Term,
        key: &str,
        words: &str,
    ) -> Option<NodeId> {
        let schema = self.get(link, key)?;
        let kind = self.evaluator.member(schema, "type").map(|it| self.evaluator.located(it));
        let name = kind.as_ref().map(|it| it.json().data());
        match name {
            Some(Data::Null) => return None,
            Some(Data::String("null")) => return None,
            Some(Data::String("data")) => {
                let media = self.evaluator.text(schema, "content_type");
                if !media.as_deref().is_some_and(|name| MediaType::new(name).is_json()) {
                    let media = media.unwrap_or_else(|| "raw data".to_owned());
                    let message = format!("this {key} is {}, not JSON", quoted(&media));
                    self.warn(schema, message, "its body is left to the caller");
                    let remark =
                        format!("The body of the {key} is {media}, and is left to the caller.");
                    lowered.notes.remarks.push(remark);
                    return None;
                }
            }
            _ => {}
        }
        Some(self.inline(schema, &format!("{} {words}", lowered.title)))
    }

    /// The node of a schema that is written in a link. The first to use it names it.
    fn inline(&mut self, schema: Term, words: &str) -> NodeId {
        let count = self.evaluator.lowering.graph.nodes.len();
        let place = Place::Inline(words.to_owned());
        let node = self.evaluator.term_node(schema, self.owner, place.clone());
        if node.0 as usize >= count {
            if let Term::Written(at) = schema {
                self.evaluator.lowering.modules.assign(at, self.module);
                self.evaluator.lowering.detached_node(at, place);
            }
            self.detach(node);
        }
        node
    }

    fn detach(&mut self, node: NodeId) -> NodeId {
        self.evaluator.lowering.graph[node].parent = None;
        self.evaluator.lowering.graph[node].module = self.module;
        node
    }

    /// A member that is not null.
    fn get(&mut self, object: Term, key: &str) -> Option<Term> {
        let member = self.evaluator.member(object, key)?;
        (!matches!(self.evaluator.located(member).json().data(), Data::Null)).then_some(member)
    }

    /// The members of a link's member, which must be an object.
    fn table(&mut self, object: Term, key: &str) -> Option<Members> {
        let Some(table) = self.get(object, key) else { return Some(Members::default()) };
        let located = self.evaluator.located(table);
        if located.json().is_object() {
            return Some(self.evaluator.members(table).unwrap_or_default());
        }
        let message = format!("`{key}` must be an object, not {}", located.json().kind());
        self.leave_out(table, message, "give each entry a name")
    }

    /// The `vars` or `params` of a link. Each is a schema or a pointer.
    fn declarations(&mut self, object: Term, key: &str) -> Option<Members> {
        let members = self.table(object, key)?;
        for (name, value) in members.iter() {
            if self.evaluator.located(*value).json().as_str().is_none() {
                self.require_schema(name, *value)?;
            }
        }
        Some(members)
    }

    fn require_schema(&mut self, key: &str, value: Term) -> Option<()> {
        let located = self.evaluator.located(value);
        if can_be_schema(located.json()) {
            return Some(());
        }
        let message = format!("{} must be a schema, not {}", quoted(key), located.json().kind());
        self.leave_out(value, message, "write one such as `{type: string}`")
    }

    fn leave_out<T>(&mut self, at: Term, message: impl Into<String>, help: &str) -> Option<T> {
        let at = self.evaluator.located(at).json().origin();
        self.evaluator.lowering.leave_out_link(Problem::at(&at, message).help(help));
        None
    }

    fn warn(&mut self, at: Term, message: impl Into<String>, help: &str) {
        let at = self.evaluator.located(at).json().key_origin();
        self.evaluator.lowering.resolver.warn(Problem::at(&at, message).help(help));
    }
}
