//! Swagger's servers, from `schemes`, `host` and `basePath`, and AutoRest's `x-ms-parameterized-host`.

use foldhash::{HashMap, HashSet};

use super::Operations;
use super::object::Object;
use super::servers::{server_variable, variable_names};
use crate::graph::http::{Server, ServerVariable, is_absolute};

const TEMPLATE: &str = "x-ms-parameterized-host";

/// A server's URL up to the base path.
struct Host {
    text: String,
    has_scheme: bool,
    variables: Vec<ServerVariable>,
}

impl Operations<'_, '_> {
    /// The position in the graph of an operation's servers.
    pub(super) fn hosts(&mut self, operation: &Object) -> Option<usize> {
        if operation.get("schemes").is_some() {
            let servers = self.read_hosts(operation);
            return self.lowering.add_servers(servers);
        }
        let root = self.root.clone();
        if let Some(known) = self.cache.servers.get(&root.at) {
            return *known;
        }
        let servers = self.read_hosts(&root);
        let position = self.lowering.add_servers(servers);
        self.cache.servers.insert(root.at, position);
        position
    }

    /// Each host with each of the `schemes` of `lister`, the secure one first.
    fn read_hosts(&mut self, lister: &Object) -> Vec<Server> {
        let path = self.root.text("basePath").unwrap_or_default().trim().trim_matches('/');
        let path = if path.is_empty() { String::new() } else { format!("/{path}") };
        // Some authors write a whole URL.
        let fixed = self.root.prose("host").map(|text| Host {
            has_scheme: is_absolute(&text),
            text,
            variables: Vec::new(),
        });
        let mut schemes = vec!["https", "http"];
        schemes.retain(|scheme| lister.texts("schemes").any(|listed| listed == *scheme));
        schemes.extend(schemes.is_empty().then_some("https"));

        let mut servers = Vec::new();
        for Host { text, has_scheme, variables } in self.host_template().into_iter().chain(fixed) {
            let url = format!("{}{path}", text.trim().trim_end_matches('/'));
            let server = |url| Server { url, description: None, variables: variables.clone() };
            if has_scheme {
                servers.push(server(url));
            } else {
                servers.extend(schemes.iter().map(|scheme| server(format!("{scheme}://{url}"))));
            }
        }
        if servers.is_empty() && !path.is_empty() {
            servers.push(Server { url: path, ..Server::default() });
        }
        // A template that lacks a default leaves the base URL to `host`.
        servers.sort_by_key(|server| server.base_url().is_none());
        servers
    }

    fn host_template(&mut self) -> Option<Host> {
        // AutoRest's manual puts it in `info`, and descriptions have it at the top.
        let object = self.root.get(TEMPLATE).or_else(|| self.root.get("info")?.get(TEMPLATE))?;
        let Some(text) = object.prose("hostTemplate") else {
            let problem =
                object.problem(format!("`{TEMPLATE}` has no `hostTemplate`, and is ignored"));
            self.warn(problem.help("add one, such as `{region}.example.com`"));
            return None;
        };
        if !self.lowering.charge(object.json().weight()) {
            return None;
        }
        let mut declared = HashMap::default();
        for parameter in object.items("parameters") {
            match self.follow(parameter, "a parameter") {
                Ok(followed) => {
                    let name = followed.target.prose("name");
                    declared.extend(name.map(|name| (name, followed.target)));
                }
                Err(problem) => self.warn(problem),
            }
        }
        let mut seen = HashSet::default();
        let names = variable_names(&text).filter(|name| seen.insert(*name));
        let variables =
            Vec::from_iter(names.map(|name| self.host_variable(name, declared.get(name))));

        let starts_with_url = variables
            .first()
            .is_some_and(|first| text.trim().starts_with('{') && is_absolute(&first.default));
        let has_scheme = object.flag("useSchemePrefix") == Some(false)
            || text.contains("://")
            || starts_with_url;
        Some(Host { text, has_scheme, variables })
    }

    /// Most have no default. Such a one stands for itself, which is no URL, until it is given a value.
    fn host_variable(&mut self, name: &str, parameter: Option<&Object>) -> ServerVariable {
        let parameter = parameter.filter(|object| self.lowering.charge(object.json().weight()));
        let declared = parameter.and_then(|object| {
            server_variable(
                name,
                object,
                object.get("default").or(object.get("x-ms-client-default")),
            )
        });
        declared.unwrap_or_else(|| ServerVariable {
            name: name.to_owned(),
            default: format!("{{{name}}}"),
            allowed: Vec::new(),
        })
    }
}
