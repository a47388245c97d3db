//! The values that the API server takes beside those of a schema's type: `null`, or any.

use foldhash::HashMap;
use schemacast_runtime::Kinds;
use serde_json::Value;

use crate::graph::{Dependency, Keyword, NodeId, Place, Properties};
use crate::lower::Lowering;

/// Keeps the `properties` or `items` of a schema with no `type` from standing in for one.
pub(super) fn allow_any_type(lowering: &mut Lowering, node: NodeId) {
    let mut suggested = Kinds::NONE;
    for keyword in &lowering.graph[node].keywords {
        match keyword {
            Keyword::Properties(list) if !list.named.is_empty() => {
                suggested = suggested | Kinds::OBJECT
            }
            Keyword::Items(_) => suggested = suggested | Kinds::ARRAY,
            _ => {}
        }
    }
    if suggested.is_empty() {
        return;
    }
    let rules = lowering.move_keywords(node);
    let mut other = vec![Keyword::Type(Kinds::ANY - suggested)];
    other.extend(
        lowering.graph[rules].keywords.iter().filter(|keyword| !is_structural(keyword)).cloned(),
    );
    let other = lowering.implied_node(node, Place::Branch, other);
    lowering.graph[rules].keywords.insert(0, Keyword::Type(suggested));
    lowering.graph[node].keywords.push(Keyword::AnyOf(vec![rules, other]));
}

fn is_structural(keyword: &Keyword) -> bool {
    matches!(keyword, Keyword::Properties(_) | Keyword::Items(_))
}

/// Gives `nullable` its effect. The server checks `null` against `enum`, and no other keyword.
///
/// Editions fix the field of a nullable `enum` as one that can hold `null`, so where the list
/// lacks that, it is the object that refuses it.
pub(super) fn allow_nulls(lowering: &mut Lowering, nullable: &[NodeId]) {
    let mut lists = HashMap::default();
    for node in nullable {
        let list = lowering.graph[*node].keywords.iter().find(
            |keyword| matches!(keyword, Keyword::Enum(values) if !values.contains(&Value::Null)),
        );
        lists.extend(list.map(|list| (*node, list.clone())));
        lowering.allow_null(*node);
    }
    for object in lowering.graph.ids().filter(|_| !lists.is_empty()) {
        let mut listed = Vec::new();
        for keyword in &lowering.graph[object].keywords {
            if let Keyword::Properties(properties) = keyword {
                let named = properties.named.iter();
                listed
                    .extend(named.filter_map(|(key, node)| Some((key.clone(), lists.get(node)?))));
            }
        }
        for (key, list) in listed {
            add_late_rule(lowering, object, key, list.clone());
        }
    }
}

/// Holds a property of `object` to a keyword that has no say in its type.
fn add_late_rule(lowering: &mut Lowering, object: NodeId, key: String, keyword: Keyword) {
    let value = lowering.implied_node(object, Place::Property(key.clone()), vec![keyword]);
    let properties = Properties { named: vec![(key.clone(), value)], ..Properties::default() };
    let rule = vec![Keyword::Properties(Box::new(properties))];
    let rule = lowering.implied_node(object, Place::Branch, rule);
    lowering.graph[rule].notes.spares_constructors = true;
    let dependency = Dependency {
        keyword: "dependencies",
        trigger: key,
        required: Vec::new(),
        schema: Some(rule),
    };
    lowering.graph[object].keywords.push(Keyword::Dependency(Box::new(dependency)));
}
