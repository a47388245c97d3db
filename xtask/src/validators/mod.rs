//! Having other people's software judge the requests that generated code sends.

mod description;
mod servers;

use std::path::PathBuf;

use anyhow::Result;
use schemacast_codegen::Generator;
use serde_json::{Map, json};

use self::servers::Server;
use crate::client_program::ClientProgram;
use crate::support::{workspace, write_if_changed};

/// The module for each description, its file in `openapi/` of the data, and the operations to take
/// if not all.
const APIS: [(&str, &str, &[&str]); 5] = [
    ("petstore", "oas-examples/3.0/json/petstore.json", &[]),
    ("styles", "oas-examples/3.0/json/parameters-style.json", &[]),
    ("form_data", "oas-examples/3.0/json/form-data.json", &[]),
    ("uploads", "oas-examples/3.0/json/file-uploads.json", &[]),
    ("github", "github/api.json", &GITHUB_SAMPLE),
];

const GITHUB_SAMPLE: [&str; 12] = [
    "activity/star-repo-for-authenticated-user",
    "gists/create",
    "git/get-ref",
    "issues/create",
    "issues/get-label",
    "issues/list-for-repo",
    "issues/lock",
    "issues/update",
    "markdown/render-raw",
    "pulls/merge",
    "rate-limit/get",
    "search/repos",
];

#[derive(clap::Args)]
pub(crate) struct Args {
    /// The folder of data sets, with `openapi/` in it
    data: PathBuf,
}

impl Args {
    pub(crate) fn run(&self) -> Result<bool> {
        let folder = workspace().join("target").join("validators");
        let mut program = ClientProgram::new("validators");
        let mut servers = Vec::new();
        for (name, file, operations) in APIS {
            let file = self.data.join("openapi").join(file);
            let text = description::to_serve(&file, operations)?.to_string();
            let code = Generator::new().edition(2).source("api.json", text).generate()?;
            program.add_module(name, code.code())?;

            let served = folder.join(format!("{name}.json"));
            write_if_changed(&served, &description::to_serve(&file, operations)?.to_string())?;
            let pair = [Server::prism(&folder, &served)?, Server::openapi_core(&folder, &served)?];
            servers.push((name, pair));
        }
        let events = workspace().join("xtask/validators/events.json");
        let code = Generator::new().edition(2).schema(events).generate()?;
        program.add_module("events", code.code())?;
        let mut events = Server::sse_starlette(&folder)?;

        let mut urls = Map::new();
        for (name, [prism, openapi_core]) in &mut servers {
            urls.insert((*name).to_owned(), json!([prism.url()?, openapi_core.url()?]));
        }
        program.run(&[json!(urls).to_string(), events.url()?])
    }
}
