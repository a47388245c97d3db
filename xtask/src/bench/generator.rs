//! The generator's time and memory beside the latest release's, and as schemas grow.

use std::fs::File;
use std::io::{BufWriter, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::Result;
use serde_json::json;

use super::process::{self, Cost};
use super::{table, work_folder};
use crate::compatibility::latest_release;
use crate::support::workspace;

const SIZES: [usize; 3] = [500, 5000, 50_000];

/// The size at which today's generator is compared with the latest release's.
const COMPARED_SIZE: usize = SIZES[1];

pub(super) fn measure(rounds: u8) -> Result<()> {
    std::fs::create_dir_all(work_folder("generator"))?;
    for size in SIZES {
        write_schema(size, File::create(schema_path(size))?)?;
    }
    let today = build_command(workspace())?;
    compare_with_release(&today, rounds)?;
    measure_growth(&today, rounds)
}

/// Builds the command of the checkout in `folder` in release mode, and gives its path.
fn build_command(folder: &Path) -> Result<PathBuf> {
    let mut build = process::cargo("build", folder);
    process::output(build.args(["--release", "--package", "schemacast-cli"]))?;
    Ok(folder.join("target/release/schemacast"))
}

fn schema_path(size: usize) -> PathBuf {
    work_folder("generator").join(format!("{size}.json"))
}

fn generate(program: &Path, size: usize) -> Result<Cost> {
    let output = File::create(schema_path(size).with_extension("rs"))?;
    let mut command = Command::new(program);
    command.args(["generate", "--edition=2"]).arg(schema_path(size));
    process::cost(command.stdout(output).stderr(Stdio::null()))
}

fn compare_with_release(today: &Path, rounds: u8) -> Result<()> {
    let (version, checkout) = latest_release()?;
    let released = build_command(&checkout)?;
    let costs = process::medians(rounds, &[released.as_path(), today], |program| {
        process::mean(1, || generate(program, COMPARED_SIZE))
    })?;
    let title = format!("The generator on {COMPARED_SIZE} definitions, beside {version}");
    table::start(&title, "Version | CPU seconds | Peak memory, MB | × time | × memory");
    for (name, cost) in [version, "today"].into_iter().zip(&costs) {
        println!(
            "| {name} | {:.2} | {:.0} | {:.2} | {:.2} |",
            cost.cpu_seconds,
            cost.peak_bytes / 1e6,
            cost.cpu_seconds / costs[0].cpu_seconds,
            cost.peak_bytes / costs[0].peak_bytes,
        );
    }
    Ok(())
}

fn measure_growth(program: &Path, rounds: u8) -> Result<()> {
    let columns = "Definitions | Schema, MB | CPU seconds | Peak memory, MB | × time | × memory";
    table::start("The generator", columns);
    for (&smaller, &size) in SIZES.iter().zip(&SIZES[1..]) {
        // Both sides last equally long, so that a change in the host's speed falls on them alike.
        let sides = [(smaller, 10), (size, 1)];
        let costs = process::medians(rounds, &sides, |&(size, runs)| {
            process::mean(runs, || generate(program, size))
        })?;
        let (small, large) = (costs[0], costs[1]);
        let input = schema_path(size).metadata()?.len() as f64 / 1e6;
        println!(
            "| {size} | {input:.1} | {:.2} | {:.0} | {:.1} | {:.1} |",
            large.cpu_seconds,
            large.peak_bytes / 1e6,
            large.cpu_seconds / small.cpu_seconds,
            large.peak_bytes / small.peak_bytes,
        );
    }
    Ok(())
}

/// Records that refer to each other, in cycles too, with unions, `allOf` and distinct patterns.
///
/// It is written piece by piece, since a child's peak memory starts from that of this process.
fn write_schema(size: usize, file: File) -> Result<()> {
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
        record
    };
    let mut file = BufWriter::new(file);
    let head = r##""$schema":"http://json-schema.org/draft-07/schema#","type":"array""##;
    write!(file, r#"{{{head},"items":{},"definitions":{{"#, reference(0))?;
    for n in 0..size {
        let comma = if n == 0 { "" } else { "," };
        write!(file, r#"{comma}"record{n}":{}"#, definition(n))?;
    }
    file.write_all(b"}}")?;
    Ok(file.flush()?)
}
