//! Where an operation is served.

use foldhash::HashSet;

use super::object::Object;
use super::{Operation, Operations, Version};
use crate::diagnostic::quoted;
use crate::graph::http::{Server, ServerVariable, is_absolute};
use crate::load::Json;

impl Operations<'_, '_> {
    /// The position in the graph of the nearest list of servers.
    pub(super) fn servers(&mut self, operation: &Operation) -> Option<usize> {
        if self.version == Version::Swagger2 {
            let hosts = self.hosts(&operation.object);
            return self.lowering.add_servers(hosts);
        }
        let root = self.root.clone();
        let mut levels =
            [&operation.object].into_iter().chain(operation.item.layers()).chain([&root]);
        let nearest = levels.find(|level| {
            level.json().get("servers").is_some_and(|list| list.items().next().is_some())
        })?;
        if let Some(known) = self.cache.servers.get(&nearest.at) {
            return *known;
        }
        let listed = nearest.items("servers");
        let servers = listed.iter().filter_map(|server| self.server(server)).collect();
        let position = self.lowering.add_servers(servers);
        self.cache.servers.insert(nearest.at, position);
        position
    }

    fn server(&mut self, object: &Object) -> Option<Server> {
        if !self.lowering.charge(object.json().weight()) {
            return None;
        }
        let Some(url) = object.text("url") else {
            self.warn(
                object
                    .problem("a server has no `url`, and is ignored")
                    .help("add one, or remove the server"),
            );
            return None;
        };
        let variables = object.table("variables").filter_map(|(name, variable)| {
            let allowed = Vec::from_iter(
                variable.items("enum").iter().filter_map(|value| value.json().to_text()),
            );
            let default = variable
                .json()
                .get("default")
                .and_then(Json::to_text)
                .or(allowed.first().cloned())?;
            Some(ServerVariable { name: name.to_owned(), default, allowed })
        });
        let server = Server {
            url: url.trim().to_owned(),
            description: object.prose("description"),
            variables: variables.collect(),
        };
        let mut names = url.split('{').skip(1).filter_map(|it| Some(it.split_once('}')?.0));
        let known: HashSet<_> = server.variables.iter().map(|it| &*it.name).collect();
        if let Some(name) = names.find(|name| !known.contains(name)) {
            let message = format!("the server's variable {} has no default", quoted(name));
            self.warn(object.problem(message).help("give it one under `variables`"));
        }
        Some(server)
    }

    /// Swagger's `host` and `basePath` with each of the `schemes`, the secure one first.
    fn hosts(&self, operation: &Object) -> Vec<Server> {
        let path = self.root.text("basePath").unwrap_or_default().trim().trim_matches('/');
        let path = if path.is_empty() { String::new() } else { format!("/{path}") };
        let server = |url| Server { url, ..Server::default() };
        // Some authors write a whole URL.
        if let Some(site) = self.root.text("host").filter(|it| is_absolute(it)) {
            return vec![server(format!("{}{path}", site.trim().trim_end_matches('/')))];
        }
        let Some(host) = self.root.prose("host") else {
            return Vec::from_iter((!path.is_empty()).then(|| server(path)));
        };
        let lister = if operation.get("schemes").is_some() { operation } else { &self.root };
        let listed = ["https", "http"]
            .into_iter()
            .filter(|scheme| lister.texts("schemes").any(|it| it == *scheme));
        let mut schemes = Vec::from_iter(listed);
        schemes.extend(schemes.is_empty().then_some("https"));
        let host = host.trim().trim_end_matches('/');
        schemes.into_iter().map(|scheme| server(format!("{scheme}://{host}{path}"))).collect()
    }
}
