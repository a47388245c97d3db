//! Having other people's software judge the requests that generated code sends.

mod description;
mod servers;

use std::path::{Path, PathBuf};
use std::{env, fs};

use anyhow::{Context, Result};
use schemacast_codegen::Generator;
use serde_json::{Map, json};

use self::servers::Server;
use crate::support::{cargo, workspace, write_if_changed};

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
        let (mut servers, mut generated) = (Vec::new(), String::new());
        for (name, file, operations) in APIS {
            let file = self.data.join("openapi").join(file);
            let text = description::to_serve(&file, operations)?.to_string();
            let code = Generator::new().edition(2).source("api.json", text).generate()?;
            let path = folder.join(format!("program/src/{name}.rs"));
            write_if_changed(&path, code.code())?;
            generated += &format!("#[path = {path:?}] pub mod {name};\n");

            let served = folder.join(format!("{name}.json"));
            write_if_changed(&served, &description::to_serve(&file, operations)?.to_string())?;
            let pair = [Server::prism(&folder, &served)?, Server::openapi_core(&folder, &served)?];
            servers.push((name, pair));
        }
        let events = workspace().join("xtask/validators/events.json");
        let code = Generator::new().edition(2).schema(events).generate()?;
        let path = folder.join("program/src/events.rs");
        write_if_changed(&path, code.code())?;
        generated += &format!("#[path = {path:?}] pub mod events;\n");
        let mut events = Server::sse_starlette(&folder)?;
        write_if_changed(&folder.join("program/src/generated.rs"), &generated)?;

        let mut urls = Map::new();
        for (name, [prism, openapi_core]) in &mut servers {
            urls.insert((*name).to_owned(), json!([prism.url()?, openapi_core.url()?]));
        }
        run_program(&folder.join("program"), [&json!(urls).to_string(), &events.url()?])
    }
}

/// Builds and runs `xtask/programs/validators/`, with the code that was generated into `package`.
fn run_program(package: &Path, urls: [&str; 2]) -> Result<bool> {
    let root = workspace();
    let main = root.join("xtask/programs/validators/main.rs");
    let manifest = format!(
        r#"[package]
name = "validators"
edition = "2024"

[[bin]]
name = "validators"
path = {main:?}

[dependencies]
reqwest = {{ version = "0.13", default-features = false }}
schemacast = {{ path = {root:?}, features = ["reqwest", "ureq"] }}
serde_core = "1"
serde_json = "1"
tokio = "1"
ureq = {{ version = "3", default-features = false }}

# With the workspace's profile and target folder, most dependencies are built already.
[profile.dev]
debug = "line-tables-only"

[workspace]
"#
    );
    write_if_changed(&package.join("Cargo.toml"), &manifest)?;
    fs::copy(root.join("Cargo.lock"), package.join("Cargo.lock"))?;
    let target = env::var_os("CARGO_TARGET_DIR").map(std::path::absolute).transpose()?;
    let mut run = cargo(package);
    run.env("CARGO_TARGET_DIR", target.unwrap_or(root.join("target")));
    let status =
        run.args(["run", "--quiet", "--"]).args(urls).status().context("cannot run cargo")?;
    Ok(status.success())
}
