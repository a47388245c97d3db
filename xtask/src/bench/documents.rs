//! Reading and writing documents.

use anyhow::Result;

use super::{process, table};

/// A contest's name, and a figure for each of its jobs.
type Figures = (String, Vec<f64>);

pub(super) fn measure() -> Result<()> {
    let (times, allocations) = (run("time")?, run("allocations")?);
    let rows = |kind: &'static str| {
        let rows = times.iter().zip(&allocations);
        rows.filter_map(move |(time, used)| Some((time.0.strip_prefix(kind)?, &time.1, &used.1)))
    };
    for (kind, title, third) in
        [("read/", "Reading", "`Value` + `jsonschema`"), ("write/", "Writing", "`Value`")]
    {
        let peers = format!("÷ plain derive | ÷ typify | ÷ {third}");
        table::start(
            title,
            &format!("Schema | µs a document | {peers} | Allocations, in that order"),
        );
        let mut all = Vec::new();
        for (name, time, used) in rows(kind) {
            let ratios = [1, 2, 3].map(|peer| time[0] / time[peer]);
            let used =
                used.iter().map(|count| format!("{count:.0}")).collect::<Vec<_>>().join(", ");
            println!("| {name} | {:.2} | {} | {used} |", time[0] / 1e3, cells(ratios));
            all.push(ratios);
        }
        let means = [0, 1, 2].map(|peer| table::geometric_mean(all.iter().map(|row| row[peer])));
        println!("| **Geometric mean** | | {} | |", cells(means));
    }
    table::start("A document 10 times as large", "Case | µs before | × time | × bytes allocated");
    for (name, time, bytes) in rows("grow/") {
        // The first job reads ten small documents.
        let (slower, larger) = (10.0 * time[1] / time[0], 10.0 * bytes[1] / bytes[0]);
        println!("| {name} | {:.1} | {slower:.1} | {larger:.1} |", time[0] / 1e4);
    }
    Ok(())
}

fn cells(ratios: [f64; 3]) -> String {
    ratios.map(|ratio| format!("{ratio:.2}")).join(" | ")
}

fn run(program: &str) -> Result<Vec<Figures>> {
    let printed = process::output(process::bench_program().args(["--release", "--bin", program]))?;
    Ok(printed.lines().map(serde_json::from_str).collect::<Result<_, _>>()?)
}
