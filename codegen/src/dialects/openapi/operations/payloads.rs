//! Webhooks and callbacks: requests that the API sends. Their bodies get types.

use super::body::{Encoded, Sent};
use super::media::Format;
use super::object::Object;
use super::{Operations, operations_of};
use crate::diagnostic::{Problem, quoted};
use crate::graph::{Keyword, Link, ModuleId, Place};

impl Operations<'_, '_> {
    /// Their types are in the module `webhooks`.
    pub(super) fn add_webhooks(&mut self) {
        let root = self.root.clone();
        for (name, item) in root.table("webhooks").chain(root.table("x-webhooks")) {
            if let Err(problem) = self.add_payloads(name, item, None) {
                self.lowering.leave_out(problem, &format!("the webhook {}", quoted(name)));
            }
        }
    }

    /// Their types are beside the link.
    pub(super) fn add_callbacks(&mut self, link: &Link, operation: &Object) {
        for (name, callback) in operation.table("callbacks") {
            let added = self.follow(callback, "a callback").and_then(|callback| {
                let (words, module) = match callback.component(&self.lowering.resolver) {
                    Some(component) => (component, self.home),
                    None => (format!("{} {name}", link.title), link.module),
                };
                let mut items = callback.target.members().filter(|(key, _)| !key.starts_with("x-"));
                items.try_for_each(|(_, item)| self.add_payloads(&words, item, Some(module)))
            });
            if let Err(problem) = added {
                self.lowering.leave_out(problem, &format!("the callback {}", quoted(name)));
            }
        }
    }

    /// Makes a definition of each body in a path item. `module` is `None` for a webhook.
    fn add_payloads(
        &mut self,
        name: &str,
        item: Object,
        module: Option<ModuleId>,
    ) -> Result<(), Problem> {
        let item = self.follow(item, "a path item")?;
        let operations = operations_of(&item);
        for operation in &operations {
            if !self.payloads.insert((operation.object.at, name.to_owned()))
                || !self.lowering.charge(size_of::<Link>())
            {
                continue;
            }
            let Some(Sent::Whole(body)) = self.read_bodies(operation, &[])?.usual else { continue };
            let Encoded { media, format, .. } = &*body.encoded;
            let Some(schema) = media.schema.clone().filter(|_| *format < Format::Text) else {
                continue;
            };
            let method =
                if operations.len() > 1 { operation.method.to_lowercase() } else { String::new() };
            let place = Place::Definition(format!("{name} {method} payload"));
            let module = module.unwrap_or_else(|| self.module_named("webhooks"));
            let shared = self.component_home(&body.source, "body");
            let node = if shared.is_none() && self.claim(&schema, Some(module)) {
                self.lowering.detached_node(schema.at, place)
            } else {
                // The schema has a name of its own, so this payload is an alias.
                let target = match shared {
                    Some(home) => self.inline(&schema, home),
                    None => self.lowering.node(schema.at),
                };
                self.lowering.implied_node_at(
                    operation.object.at,
                    module,
                    place,
                    vec![Keyword::Ref(target)],
                )
            };
            self.lowering.add_payload(node);
        }
        Ok(())
    }
}
