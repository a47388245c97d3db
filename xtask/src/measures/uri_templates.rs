//! Holds requests to the test suite of RFC 6570.
//!
//! Each template becomes the `href` of a link, whose generated request is compiled and encoded.

use std::fmt::Write;
use std::fs;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use schemacast_codegen::Generator;
use serde_json::{Map, Value, json};

use crate::conformance::run_program;

/// One row of the suite.
struct Case {
    template: String,
    variables: Value,
    /// The expansion, a list of the acceptable ones, or `false` if there is none.
    expected: Value,
}

pub(super) fn suite_passes(data: &Path) -> Result<()> {
    let cases = read_cases(&data.join("uri-templates"))?;
    let folder = tempfile::tempdir()?;
    let (schema_file, cases_file) = (folder.path().join("links.json"), folder.path().join("cases"));
    fs::write(&schema_file, schema(&cases).to_string())?;
    let output = Generator::new().schema(schema_file).generate()?;
    let requests = struct_fields(output.code())?;

    let (mut calls, mut rows) = (String::new(), Vec::new());
    for (number, case) in cases.iter().enumerate() {
        let name = format!("Case{number}");
        let Some((_, fields)) = requests.iter().find(|(it, _)| *it == name) else {
            ensure!(case.expected == false, "the link for {:?} is left out", case.template);
            continue;
        };
        let field = |(at, field)| format!("{field}: value({at}).into(), ");
        let fields: String = fields.iter().enumerate().map(field).collect();
        writeln!(calls, "        |value| links::{name} {{ {fields}}}.encode(),")?;
        let values: Vec<_> = case.names().iter().map(|name| &case.variables[name]).collect();
        rows.push(json!([case.template, case.prefix(), values, case.expected]));
    }
    fs::write(&cases_file, Value::from(rows).to_string())?;
    let main =
        include_str!("../../programs/uri_templates.rs").replace("        // CALLS\n", &calls);
    run_program("links", output.code(), &main, &cases_file)?;
    println!("      {} templates of RFC 6570's suite", cases.len());
    Ok(())
}

fn read_cases(folder: &Path) -> Result<Vec<Case>> {
    let files = fs::read_dir(folder).with_context(|| format!("cannot read {folder:?}"))?;
    let mut files = files.map(|entry| Ok(entry?.path())).collect::<Result<Vec<_>>>()?;
    files.retain(|file| file.extension().is_some_and(|it| it == "json"));
    files.sort();
    let mut cases = Vec::new();
    for file in files {
        let groups: Map<String, Value> = serde_json::from_slice(&fs::read(&file)?)?;
        for group in groups.values() {
            let rows: Vec<(String, Value)> = serde_json::from_value(group["testcases"].clone())?;
            let case = |(template, expected)| Case {
                template,
                expected,
                variables: group["variables"].clone(),
            };
            cases.extend(rows.into_iter().map(case));
        }
    }
    ensure!(!cases.is_empty(), "{folder:?} has no cases");
    Ok(cases)
}

impl Case {
    /// What makes the template a whole path, which most of the suite's are not.
    fn prefix(&self) -> &'static str {
        if self.template.starts_with("{&") { "/p?q" } else { "/p" }
    }

    /// The template's variables, each once, in the order of the request's fields.
    fn names(&self) -> Vec<&str> {
        let mut names = Vec::new();
        for expression in self.template.split('{').skip(1).filter_map(|it| it.split('}').next()) {
            let list = expression.strip_prefix(|c| "+#./;?&".contains(c)).unwrap_or(expression);
            for name in list.split(',').filter_map(|it| it.split([':', '*']).next()) {
                names.extend((!names.contains(&name)).then_some(name));
            }
        }
        names
    }
}

/// A hyper-schema with a link for each case, whose variables take any value.
fn schema(cases: &[Case]) -> Value {
    let decoded =
        |name| percent_encoding::percent_decode_str(name).decode_utf8_lossy().into_owned();
    let names = cases.iter().flat_map(Case::names);
    let properties: Map<_, _> = names.map(|name| (decoded(name), json!({}))).collect();
    let link = |(number, case): (usize, &Case)| {
        let href = format!("{}{}", case.prefix(), case.template);
        json!({ "title": format!("Case{number}"), "href": href, "rel": "empty" })
    };
    json!({
        "$schema": "http://json-schema.org/draft-04/hyper-schema",
        "type": "object",
        "properties": properties,
        "links": Vec::from_iter(cases.iter().enumerate().map(link)),
    })
}

/// The name of each struct at the top of the generated code, and the names of its fields.
fn struct_fields(code: &str) -> Result<Vec<(String, Vec<String>)>> {
    let (mut items, mut structs) = (syn::parse_file(code)?.items, Vec::new());
    while let Some(item) = items.pop() {
        if let syn::Item::Mod(module) = item {
            items.extend(module.content.into_iter().flat_map(|(_, items)| items));
        } else if let syn::Item::Struct(it) = item {
            let fields =
                it.fields.iter().filter_map(|field| Some(field.ident.as_ref()?.to_string()));
            structs.push((it.ident.to_string(), fields.collect()));
        }
    }
    Ok(structs)
}
