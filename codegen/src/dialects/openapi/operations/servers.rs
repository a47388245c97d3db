//! Where an operation is served.

use foldhash::HashSet;

use super::object::Object;
use super::{Operation, Operations, Version};
use crate::diagnostic::quoted;
use crate::graph::http::{Server, ServerVariable};

impl Operations<'_, '_> {
    /// The position in the graph of the nearest list of servers.
    pub(super) fn servers(&mut self, operation: &Operation) -> Option<usize> {
        if self.version == Version::Swagger2 {
            return self.hosts(&operation.object);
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
            server_variable(name, &variable, variable.get("default"))
        });
        let server = Server {
            url: url.trim().to_owned(),
            description: object.prose("description"),
            variables: variables.collect(),
        };
        let known: HashSet<_> = server.variables.iter().map(|it| &*it.name).collect();
        if let Some(name) = variable_names(url).find(|name| !known.contains(name)) {
            let message = format!("the server's variable {} has no default", quoted(name));
            self.warn(object.problem(message).help("give it one under `variables`"));
        }
        Some(server)
    }
}

/// The names between braces in a server's URL.
pub(super) fn variable_names(url: &str) -> impl Iterator<Item = &str> {
    url.split('{').skip(1).filter_map(|piece| Some(piece.split_once('}')?.0))
}

/// The variable that `object` declares, if it has a `default` or else an `enum`.
pub(super) fn server_variable(
    name: &str,
    object: &Object,
    default: Option<Object>,
) -> Option<ServerVariable> {
    let allowed =
        Vec::from_iter(object.items("enum").iter().filter_map(|value| value.json().to_text()));
    let default = default.and_then(|value| value.json().to_text()).or(allowed.first().cloned())?;
    Some(ServerVariable { name: name.to_owned(), default, allowed })
}
