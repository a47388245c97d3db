//! Changes a document's tree, since changes to its text rarely get past the parser.

use std::sync::LazyLock;

use libfuzzer_sys::arbitrary::{Result, Unstructured};
use serde_json::{Value, json};

static SEEDS: LazyLock<Vec<Value>> =
    LazyLock::new(|| serde_norway::from_str(include_str!("../schemas/descriptions.yaml")).unwrap());

/// Each value in the seeds, with its key.
static PARTS: LazyLock<Vec<(String, Value)>> = LazyLock::new(|| {
    let parts = |seed: &'static Value| {
        pointers(seed).into_iter().map(|pointer| {
            let key = pointer.rsplit('/').next().unwrap().replace("~1", "/");
            (key, seed.pointer(&pointer).unwrap().clone())
        })
    };
    SEEDS.iter().flat_map(parts).collect()
});

/// One of the seeds, with a few changes.
pub fn description(input: &mut Unstructured<'_>) -> Result<Value> {
    let mut document = input.choose(&SEEDS)?.clone();
    for _ in 0..input.int_in_range(1..=6)? {
        change(&mut document, input)?;
    }
    Ok(document)
}

fn change(document: &mut Value, input: &mut Unstructured<'_>) -> Result<()> {
    let all = pointers(document);
    let (pointer, other) = (input.choose(&all)?, input.choose(&all)?);
    let (key, part) = input.choose(&PARTS)?.clone();
    let odd = [json!(null), json!(true), json!(-1), json!(1e308), json!(""), json!([]), json!({})];
    let value = document.pointer_mut(pointer).unwrap();
    match (input.int_in_range(0..=8)?, value) {
        (0, value) => *value = input.choose(&odd)?.clone(),
        (1, value) => *value = json!({ "$ref": format!("#{other}") }),
        (2 | 3, Value::Object(members)) => _ = members.insert(key, part),
        (2 | 3, Value::Array(items)) => items.push(items.first().cloned().unwrap_or(part)),
        (4..=6, Value::Object(members)) if !members.is_empty() => {
            let old = members.keys().nth(input.choose_index(members.len())?).unwrap().clone();
            let member = members.remove(&old).unwrap();
            match input.int_in_range(0..=2)? {
                0 => {}
                1 => _ = members.insert(key, member),
                _ => _ = members.insert(edit(&old, input)?, member),
            }
        }
        (2..=7, Value::String(text)) => *text = edit(text, input)?,
        (_, value) => *value = part,
    }
    Ok(())
}

/// Some of `text` and then any text, unless as a reference that could name a file elsewhere.
fn edit(text: &str, input: &mut Unstructured<'_>) -> Result<String> {
    let mut edited: String = text.chars().take(input.int_in_range(0..=text.len())?).collect();
    let (was_empty, length) = (edited.len() < 2, input.int_in_range(0..=12)?.min(input.len()));
    edited += &String::from_utf8_lossy(input.bytes(length)?);
    let may_leave = was_empty && edited.contains(['/', '%', '\\']) || edited.contains("..");
    Ok(if may_leave && !edited.starts_with("/{") { text.to_owned() } else { edited })
}

fn pointers(value: &Value) -> Vec<String> {
    let children: Vec<_> = match value {
        Value::Array(items) => (0..).map(|at: usize| at.to_string()).zip(items).collect(),
        Value::Object(members) => members
            .iter()
            .map(|(key, it)| (key.replace('~', "~0").replace('/', "~1"), it))
            .collect(),
        _ => Vec::new(),
    };
    let below = children.into_iter().flat_map(|(step, child)| {
        pointers(child).into_iter().map(move |rest| format!("/{step}{rest}"))
    });
    below.chain([String::new()]).collect()
}
