//! Sends generated requests to Prism and to openapi-core, each through ureq and through reqwest.
//!
//! The first argument is a JSON object with the two servers' URLs for each description. The second
//! is the URL of sse-starlette, whose events are read through both as well.

#![deny(warnings)]

mod bodies;
mod events;
mod github;
mod judge;
mod petstore;
mod styles;

#[allow(dead_code)]
mod generated {
    include!(concat!(env!("CARGO_MANIFEST_DIR"), "/src/generated.rs"));
}

use std::collections::BTreeMap;
use std::process::ExitCode;

use crate::judge::Judge;

type Outcome = Result<(), Box<dyn std::error::Error>>;

/// Bytes that are not text, and that look like the end of a part.
const PICTURE: &[u8] = b"\x89PNG\r\n--\r\n\x00\xff";

/// [`PICTURE`] as the server for openapi-core shows it.
fn picture_as_text() -> String {
    PICTURE.iter().map(|byte| char::from(*byte)).collect()
}

/// A value of a generated type.
fn typed<T: serde_core::de::DeserializeOwned>(value: &serde_json::Value) -> T {
    T::deserialize(value).unwrap_or_else(|error| panic!("{value}: {error}"))
}

fn main() -> Result<ExitCode, Box<dyn std::error::Error>> {
    let urls: BTreeMap<String, [String; 2]> =
        serde_json::from_str(&std::env::args().nth(1).ok_or("no servers were named")?)?;
    let sets: [(&str, fn(&Judge) -> Outcome); 5] = [
        ("petstore", petstore::run),
        ("styles", styles::run),
        ("form_data", bodies::form_data),
        ("uploads", bodies::uploads),
        ("github", github::run),
    ];
    let mut passed = true;
    for (name, run) in sets {
        let judge = Judge::new(&urls[name])?;
        if let Err(error) = run(&judge) {
            judge.fail(error.to_string());
        }
        passed &= judge.report(name);
    }
    events::run(&std::env::args().nth(2).ok_or("no server of events was named")?)?;
    Ok(if passed { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}
