//! `progenitor-part FILE` prints an OpenAPI description with only the operations that progenitor can
//! generate, and the components that those need, without their titles.

use std::error::Error;
use std::{env, fs, panic};

use serde_json::{Value, json};

fn main() -> Result<(), Box<dyn Error>> {
    let file = env::args_os().nth(1).ok_or("name a description")?;
    let mut whole: Value = serde_json::from_slice(&fs::read(file)?)?;
    remove_titles(&mut whole);
    // progenitor refuses most things with a panic.
    panic::set_hook(Box::new(|_| {}));
    let mut paths = json!({});
    for (path, item) in whole["paths"].as_object().into_iter().flatten() {
        for (method, operation) in item.as_object().into_iter().flatten() {
            if can_generate(part(&whole, json!({ path: { method: operation } }))) {
                paths[path][method] = operation.clone();
            }
        }
    }
    println!("{}", part(&whole, paths));
    Ok(())
}

/// progenitor names a nullable or inline schema after its title, even if another type has that name.
fn remove_titles(value: &mut Value) {
    let is_titled_schema = value["type"].is_string() && value["title"].is_string();
    match value {
        Value::Object(members) => {
            members.retain(|key, _| !(is_titled_schema && key == "title"));
            members.values_mut().for_each(remove_titles);
        }
        Value::Array(items) => items.iter_mut().for_each(remove_titles),
        _ => {}
    }
}

fn can_generate(description: Value) -> bool {
    let generate = || {
        let description = serde_json::from_value(description).ok()?;
        progenitor_impl::Generator::default().generate_tokens(&description).ok().map(drop)
    };
    panic::catch_unwind(generate).is_ok_and(|generated| generated.is_some())
}

fn part(whole: &Value, paths: Value) -> Value {
    let mut components = json!({});
    add_components(whole, &paths, &mut components);
    json!({ "openapi": whole["openapi"], "info": whole["info"], "paths": paths, "components": components })
}

/// Copies all that `value` refers to.
fn add_components(whole: &Value, value: &Value, components: &mut Value) {
    let reference = value["$ref"].as_str().and_then(|it| it.strip_prefix("#/components/"));
    if let Some((kind, name)) = reference.and_then(|it| it.split_once('/'))
        && components[kind][name].is_null()
    {
        components[kind][name] = whole["components"][kind][name].clone();
        add_components(whole, &whole["components"][kind][name], components);
    }
    let properties = value.as_object().into_iter().flat_map(|it| it.values());
    for child in properties.chain(value.as_array().into_iter().flatten()) {
        add_components(whole, child, components);
    }
}
