//! The generator's time and memory as schemas grow.

use std::process::{Command, Stdio};

use anyhow::Result;
use serde_json::json;

use super::{process, table, work_folder};
use crate::support::{workspace, write_if_changed};

const SIZES: [usize; 2] = [500, 5000];

pub(super) fn measure(rounds: u8) -> Result<()> {
    let mut build = process::cargo("build", workspace());
    process::output(build.args(["--release", "--package", "schemacast-cli"]))?;
    let path = |size: usize| work_folder("generator").join(format!("{size}.json"));
    for size in SIZES {
        write_if_changed(&path(size), &schema(size))?;
    }
    let costs = process::medians(rounds, &SIZES, |&size| {
        let mut command = Command::new(workspace().join("target/release/schemacast"));
        let output = std::fs::File::create(path(size).with_extension("rs"))?;
        process::cost(command.arg("generate").arg(path(size)).stdout(output).stderr(Stdio::null()))
    })?;
    table::start("The generator", "Definitions | Schema, MB | CPU seconds | Peak memory, MB");
    for (size, cost) in SIZES.into_iter().zip(&costs) {
        let (input, peak) = (path(size).metadata()?.len() as f64 / 1e6, cost.peak_bytes / 1e6);
        println!("| {size} | {input:.1} | {:.3} | {peak:.0} |", cost.cpu_seconds);
    }
    let slower = costs[1].cpu_seconds / costs[0].cpu_seconds;
    println!("| Ratio | | {slower:.1} | {:.1} |", costs[1].peak_bytes / costs[0].peak_bytes);
    Ok(())
}

/// Records that refer to each other, in cycles too, with unions, `allOf` and distinct patterns.
///
/// It is put together as text, since a child's peak memory starts from that of this process.
fn schema(size: usize) -> String {
    let reference = |n: usize| json!({ "$ref": format!("#/definitions/record{}", n % size) });
    let definition = |n: usize| {
        let mut record = json!({
            "description": format!("Record {n} of the catalogue, with its `state` and its *parts*."),
            "type": "object",
            "required": ["id", "state"],
            "properties": {
                "id": { "type": "string", "pattern": format!("^r{n}-[0-9a-f]{{8}}$") },
                "name": { "description": "What people call it.", "type": "string", "maxLength": 20 + n % 80 },
                "state": { "enum": ["new", "active", format!("stage-{n}")] },
                "count": { "type": "integer", "minimum": 0, "maximum": n + 1, "default": 1 },
                "changed": { "type": ["string", "null"], "format": "date-time" },
                "parts": { "type": "array", "items": reference(n * 7 + 1) },
                "owner": { "oneOf": [{ "type": "string" }, reference(n / 2)] },
            },
        });
        if n % 5 == 4 {
            let own = json!({ "properties": { "revision": { "type": "integer" } } });
            record["properties"]["base"] = json!({ "allOf": [reference(n - 1), own] });
        }
        format!(r#""record{n}":{record}"#)
    };
    let definitions = (0..size).map(definition).collect::<Vec<_>>().join(",");
    let head = r##""$schema":"http://json-schema.org/draft-07/schema#","type":"array""##;
    format!(r#"{{{head},"items":{},"definitions":{{{definitions}}}}}"#, reference(0))
}
