//! How many of the cursor lists of real APIs have `items`. Nothing is compiled.
//!
//! The lists are counted here from the description, without the generator's conventions.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use schemacast_codegen::Generator;
use serde_json::Value;

/// The name of the set.
pub(super) const NAME: &str = "paging";

/// The share of cursor lists that must have a cursor and `items`, in percent.
const MIN_SHARE: usize = 95;

/// The parameters by which these APIs take a cursor.
const CURSORS: [&str; 3] = ["after", "starting_after", "page"];

/// GitHub's lists of issues, which page by `Link`.
const ISSUE_LISTS: [&str; 5] = [
    "/issues",
    "/orgs/{org}/issues",
    "/repos/{owner}/{repo}/issues",
    "/search/issues",
    "/user/issues",
];

/// Prints the outcome, and tells whether the set passes.
pub(super) fn check(data: &Path) -> bool {
    let folder = data.join("openapi");
    let outcomes = [
        ("Stripe", cursor_lists(&folder.join("stripe/api.yaml"))),
        ("OpenAI", cursor_lists(&folder.join("openai/api.yaml"))),
        ("GitHub", issue_lists(&folder.join("github/api.json"))),
    ];
    for (api, outcome) in &outcomes {
        match outcome {
            Ok(figures) => println!("pass  {NAME}, {api}: {figures}"),
            Err(error) => println!("FAIL  {NAME}, {api}: {error:#}"),
        }
    }
    outcomes.iter().all(|(_, outcome)| outcome.is_ok())
}

fn cursor_lists(file: &Path) -> Result<String> {
    let description = read(file)?;
    let paths = description["paths"].as_object().context("there are no paths")?;
    let lists = paths.iter().filter_map(|(path, item)| {
        Some((pointer_of(path), Some(cursor_of(&description, item.get("get")?)?.to_owned())))
    });
    let lists = BTreeSet::from_iter(lists);
    let generated = with_items(file)?;
    let missed = Vec::from_iter(lists.difference(&generated));
    let found = lists.len() - missed.len();
    let figures = format!("{found} of {} cursor lists have `items`", lists.len());
    ensure!(found > 0 && found * 100 >= lists.len() * MIN_SHARE, "{figures}, but not {missed:#?}");
    Ok(figures)
}

fn issue_lists(file: &Path) -> Result<String> {
    let generated = with_items(file)?;
    for path in ISSUE_LISTS {
        ensure!(generated.contains(&(pointer_of(path), None)), "{path} has no `items`");
    }
    Ok(format!("{} requests have `items`, the lists of issues among them", generated.len()))
}

/// The pointer of each operation that has `items`, with the parameter of its cursor.
fn with_items(file: &Path) -> Result<BTreeSet<(String, Option<String>)>> {
    let output = Generator::new().edition(2).schema(file).no_builders(true).generate()?;
    let requests = output.items().iter().filter_map(|item| {
        let paging = item.paging().filter(|paging| paging.item_type().is_some())?;
        Some((item.pointer().to_owned(), paging.parameter().map(str::to_owned)))
    });
    Ok(requests.collect())
}

/// The parameter for a cursor, if the operation has one and its response has `has_more`.
fn cursor_of<'d>(description: &'d Value, operation: &'d Value) -> Option<&'d str> {
    let follow = |value: &'d Value| {
        let pointer = value["$ref"].as_str().and_then(|reference| reference.strip_prefix('#'));
        pointer.and_then(|pointer| description.pointer(pointer)).unwrap_or(value)
    };
    let response = follow(&operation["responses"]["200"]);
    follow(&response["content"]["application/json"]["schema"])["properties"].get("has_more")?;
    let parameters = operation["parameters"].as_array()?.iter().map(follow);
    parameters
        .filter_map(|parameter| parameter["name"].as_str())
        .find(|name| CURSORS.contains(name))
}

fn pointer_of(path: &str) -> String {
    format!("#/paths/{}/get", path.replace('~', "~0").replace('/', "~1"))
}

/// Another YAML parser than the generator's reads the description.
fn read(file: &Path) -> Result<Value> {
    let text = fs::read_to_string(file).with_context(|| file.display().to_string())?;
    // That parser refuses an integer beyond 64 bits, as one of OpenAI's bounds is.
    let is_bound = |line: &&str| {
        let number = line.trim_start().strip_prefix("minimum: ");
        number.is_some_and(|number| number.parse::<i128>().is_ok_and(|n| i64::try_from(n).is_err()))
    };
    let lines = Vec::from_iter(text.lines().filter(|line| !is_bound(line)));
    Ok(serde_norway::from_str(&lines.join("\n"))?)
}
