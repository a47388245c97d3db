//! What users of OpenAI's, Stripe's and GitHub's APIs write first, against servers on loopback.
//!
//! Each program is compiled twice, for ureq and for reqwest. `wait!` is `.await` only with reqwest.
//! The argument is the folder of the descriptions.

#![deny(warnings)]

#[allow(dead_code)]
#[path = "../../../tests/client/server.rs"]
mod server;

mod generated {
    include!(concat!(env!("CARGO_MANIFEST_DIR"), "/src/generated.rs"));
}

use std::path::{Path, PathBuf};

use serde_json::Value;

type Outcome<T = ()> = Result<T, Box<dyn std::error::Error>>;

const JSON: &str = "content-type: application/json";

macro_rules! programs {
    () => {
        mod github;
        mod openai;
        mod stripe;

        pub async fn run(descriptions: &crate::Path) -> crate::Outcome {
            openai::chat_with_a_tool().await?;
            openai::chat_as_a_stream().await?;
            openai::upload_a_file().await?;
            openai::list_every_file().await?;
            openai::save_speech().await?;
            stripe::list_customers(descriptions).await?;
            github::list_and_open_issues(descriptions).await
        }
    };
}

#[path = "."]
mod with_ureq {
    macro_rules! wait {
        ($result:expr) => {
            $result
        };
    }

    type Transport = ureq::Agent;

    fn transport() -> crate::Outcome<Transport> {
        Ok(ureq::Agent::config_builder().proxy(None).build().into())
    }

    programs!();
}

#[path = "."]
mod with_reqwest {
    macro_rules! wait {
        ($future:expr) => {
            $future.await
        };
    }

    type Transport = reqwest::Client;

    fn transport() -> crate::Outcome<Transport> {
        Ok(reqwest::Client::builder().no_proxy().build()?)
    }

    programs!();
}

/// The first valid example that a vendor gives for the schema whose pointer ends like this.
fn example(folder: &Path, pointer_end: &str) -> Outcome<Value> {
    let examples: Vec<Value> =
        serde_json::from_slice(&std::fs::read(folder.join("examples.json"))?)?;
    let found = examples.into_iter().find(|example| {
        let pointer = example["pointer"].as_str().unwrap_or_default();
        example["valid"] == true && pointer.ends_with(pointer_end)
    });
    Ok(found.ok_or("there is no such example")?["data"].take())
}

/// The JSON body of a request that a server received.
fn body(request: &str) -> Outcome<Value> {
    Ok(serde_json::from_str(request.split_once("\r\n\r\n").ok_or("there is no body")?.1)?)
}

/// A file in the folder of this program's package.
fn scratch(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(name)
}

fn main() -> Outcome {
    let descriptions = PathBuf::from(std::env::args_os().nth(1).ok_or("no folder was named")?);
    let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build()?;
    runtime.block_on(with_ureq::run(&descriptions))?;
    println!("pass  the programs for OpenAI, Stripe and GitHub, through ureq");
    runtime.block_on(with_reqwest::run(&descriptions))?;
    println!("pass  the same through reqwest");
    Ok(())
}
