//! What the `jsonschema` crate finds in documents, as a second opinion.
//!
//! Each line of input is a [`Question`]. Each line of output is `{"Ok": findings}`, with a list for
//! each document that is empty if it is valid, or `{"Err": message}` if the schema is refused.

use std::error::Error;
use std::{fs, io};

use jsonschema::error::ValidationErrorKind as Kind;
use jsonschema::{Draft, Retrieve, Uri, ValidationError};
use serde_json::{Value, json};

/// A schema, its draft unless it names one, whether formats are checked (by default, as its draft
/// says), the folders that serve URIs, and the documents.
type Question = (Value, String, Option<bool>, Vec<(String, String)>, Vec<Value>);

/// Prefixes of URIs, and the folders that serve them.
struct Folders(Vec<(String, String)>);

impl Retrieve for Folders {
    fn retrieve(&self, uri: &Uri<String>) -> Result<Value, Box<dyn Error + Send + Sync>> {
        let file = |(prefix, folder): &(String, String)| {
            Some(format!("{folder}/{}", uri.as_str().strip_prefix(prefix)?))
        };
        let file = self.0.iter().find_map(file).ok_or("no folder serves this URI")?;
        Ok(serde_json::from_slice(&fs::read(file)?)?)
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    for line in io::stdin().lines() {
        let answer = answer(serde_json::from_str(&line?)?);
        println!("{}", serde_json::to_string(&answer)?);
    }
    Ok(())
}

fn answer((schema, draft, formats, folders, documents): Question) -> Result<Vec<Value>, String> {
    let mut options = jsonschema::options().with_retriever(Folders(folders));
    if schema.get("$schema").is_none() {
        options = options.with_draft(match draft.as_str() {
            "draft-04" => Draft::Draft4,
            "draft-06" => Draft::Draft6,
            "draft-07" => Draft::Draft7,
            "2019-09" => Draft::Draft201909,
            "2020-12" => Draft::Draft202012,
            _ => return Err(format!("{draft} is not a standard draft")),
        });
    }
    if let Some(formats) = formats {
        options = options.should_validate_formats(formats);
    }
    let validator = options.build(&schema).map_err(|error| error.to_string())?;
    let findings = |document| validator.iter_errors(document).map(|it| finding(&it)).collect();
    Ok(documents.iter().map(findings).collect())
}

/// An error's keyword and pointer, the properties or items there that it refuses, and the errors
/// in the branches of a union.
fn finding(error: &ValidationError<'_>) -> Value {
    let keyword = match error.kind() {
        Kind::FalseSchema => error.schema_path().as_str().rsplit('/').next().unwrap_or_default(),
        kind => kind.keyword(),
    };
    let items_from = |start| {
        let length = error.instance().as_array().map_or(0, Vec::len);
        Vec::from_iter((start..length).map(|index| index.to_string()))
    };
    let members = match error.kind() {
        Kind::AdditionalProperties { unexpected } | Kind::UnevaluatedProperties { unexpected } => {
            unexpected.clone()
        }
        Kind::PropertyNames { error } => Vec::from_iter(error.instance().as_str().map(Into::into)),
        Kind::FalseSchema if keyword == "propertyNames" => {
            error.instance().as_object().into_iter().flatten().map(|it| it.0.clone()).collect()
        }
        Kind::AdditionalItems { limit } => items_from(*limit),
        Kind::UnevaluatedItems { .. } => items_from(0),
        _ => Vec::new(),
    };
    let branches = match error.kind() {
        Kind::AnyOf { context } | Kind::OneOfNotValid { context } => {
            context.iter().flatten().map(finding).collect()
        }
        _ => Vec::new(),
    };
    let pointer = error.instance_path().as_str();
    json!({ "keyword": keyword, "pointer": pointer, "members": members, "branches": branches })
}
