//! A description as the validators get it.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result};
use serde_json::{Value, json};

/// The description in `file`, served at the root of any host. If `operations` names any, the others
/// and what only they use are left out, since the validators take long to load all of GitHub.
pub(super) fn to_serve(file: &Path, operations: &[&str]) -> Result<Value> {
    let text = fs::read(file).with_context(|| format!("cannot read {file:?}"))?;
    let mut description: Value = serde_json::from_slice(&text)?;
    description["servers"] = json!([{ "url": "/" }]);
    if operations.is_empty() {
        return Ok(description);
    }
    let paths = description["paths"].as_object_mut().context("it has no paths")?;
    for item in paths.values_mut().filter_map(Value::as_object_mut) {
        item.retain(|_, it| it["operationId"].as_str().is_none_or(|id| operations.contains(&id)));
    }
    paths.retain(|_, item| item != &json!({}));

    let whole = description.clone();
    description["components"] = json!({});
    let mut unread = vec![&whole["paths"]];
    while let Some(value) = unread.pop() {
        unread.extend(value.as_array().into_iter().flatten());
        unread.extend(value.as_object().into_iter().flat_map(|object| object.values()));
        let target = value["$ref"].as_str().and_then(|it| it.strip_prefix("#/components/"));
        if let Some((kind, name)) = target.and_then(|it| it.split_once('/')) {
            let (kept, component) =
                (&mut description["components"][kind][name], &whole["components"][kind][name]);
            if kept.is_null() {
                *kept = component.clone();
                unread.push(component);
            }
        }
    }
    Ok(description)
}
