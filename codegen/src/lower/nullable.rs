//! Adds `null` to whatever a schema allows, for the dialects that have a keyword for that.

use schemacast_runtime::Kinds;
use serde_json::Value;

use super::Lowering;
use crate::graph::{Keyword, NodeId, Place};

impl Lowering<'_> {
    /// Lets a schema take `null`. Its references must be connected.
    pub(crate) fn allow_null(&mut self, node: NodeId) {
        let keywords = &self.graph[node].keywords;
        let has_type = keywords.iter().any(|it| matches!(it, Keyword::Type(_)));
        let needs_own_branch = |keyword: &Keyword| match keyword {
            Keyword::AnyOf(_) => false,
            // These stand in for a missing `type`.
            Keyword::Properties(_) | Keyword::Items(_) => !has_type,
            _ => !keyword.in_place().is_empty(),
        };
        if keywords.iter().any(needs_own_branch) {
            let inner = self.move_keywords(node);
            let tags = self.graph[node].notes.tags.clone();
            let width = self.graph[node].notes.integer_width;
            if !tags.is_empty() || width.is_some() {
                let notes = &mut self.graph[inner].notes;
                (notes.tags, notes.integer_width) = (tags, width);
            }
            self.graph[node].keywords.push(Keyword::AnyOf(vec![inner]));
        }
        let mut keywords = std::mem::take(&mut self.graph[node].keywords);
        for keyword in &mut keywords {
            match keyword {
                Keyword::Type(kinds) => *kinds = *kinds | Kinds::NULL,
                Keyword::Enum(values) if !values.contains(&Value::Null) => values.push(Value::Null),
                Keyword::Const(value) if !value.is_null() => {
                    *keyword = Keyword::Enum(vec![value.take(), Value::Null]);
                }
                Keyword::AnyOf(branches) => {
                    let null = vec![Keyword::Type(Kinds::NULL)];
                    branches.push(self.implied_node(node, Place::Branch, null));
                }
                _ => {}
            }
        }
        self.graph[node].keywords = keywords;
    }
}
