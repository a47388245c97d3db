//! Reading and writing documents.

use std::process::Command;

use anyhow::Result;

use super::{process, table};
use crate::support::workspace;

/// A contest's name, and a figure for each of its jobs.
type Figures = (String, Vec<f64>);

/// Where the linker puts each function moves a ratio by up to a tenth, so several orders are timed.
const LINK_ORDERS: u8 = 9;

/// A column of ratios: its heading, a job of schemacast's, and the job that it is divided by.
type Column = (&'static str, usize, usize);

const READING: &[Column] = &[
    ("÷ latest release", 0, 8),
    ("÷ plain derive", 0, 1),
    ("÷ typify", 0, 2),
    ("÷ prepared validator", 0, 3),
    ("÷ compiled validator", 0, 4),
    ("÷ text validator", 0, 5),
    ("Both under sonic-rs, ÷ plain derive", 7, 6),
    ("Under sonic-rs ÷ serde_json", 7, 0),
];
const WRITING: &[Column] = &[
    ("÷ latest release", 0, 4),
    ("÷ plain derive", 0, 1),
    ("÷ typify", 0, 2),
    ("÷ `Value`", 0, 3),
];

/// Whom the runner is built with, besides schemacast and its latest release.
#[derive(Clone, Copy, PartialEq)]
enum Peers {
    All,
    None,
}

/// The times of one contest's jobs, for each link order.
struct Times<'a>(Vec<&'a [f64]>);

impl Times<'_> {
    fn of(&self, job: usize) -> f64 {
        table::median(self.0.iter().map(|jobs| jobs[job]))
    }

    fn ratio(&self, job: usize, other: usize) -> f64 {
        table::median(self.0.iter().map(|jobs| jobs[job] / jobs[other]))
    }
}

pub(super) fn measure() -> Result<()> {
    let orders = (1..=LINK_ORDERS)
        .map(|order| run("time", Peers::All, order, ""))
        .collect::<Result<Vec<_>>>()?;
    let allocations = run("allocations", Peers::All, 1, "")?;
    let rows = |kind: &'static str| {
        let times = |at: usize| Times(orders.iter().map(|all| &all[at].1[..]).collect());
        let rows = allocations.iter().enumerate();
        rows.filter_map(move |(at, (name, used))| Some((name.strip_prefix(kind)?, times(at), used)))
    };
    for (kind, title, columns) in [("read/", "Reading", READING), ("write/", "Writing", WRITING)] {
        let heads = Vec::from_iter(columns.iter().map(|(head, ..)| *head)).join(" | ");
        table::start(
            title,
            &format!("Schema | µs a document | {heads} | Allocations | Plain derive's"),
        );
        let mut all = Vec::new();
        for (name, time, used) in rows(kind) {
            let ratios =
                Vec::from_iter(columns.iter().map(|&(_, ours, peer)| time.ratio(ours, peer)));
            let (micros, ratio_cells) = (time.of(0) / 1e3, table::ratios(&ratios));
            println!("| {name} | {micros:.2} | {ratio_cells} | {:.0} | {:.0} |", used[0], used[1]);
            all.push(ratios);
        }
        let mean = |column: usize| table::geometric_mean(all.iter().map(|row| row[column]));
        let means = Vec::from_iter((0..columns.len()).map(mean));
        println!("| **Geometric mean** | | {} | | |", table::ratios(&means));
    }
    table::start("A document 10 times as large", "Case | µs before | × time | × bytes allocated");
    for (name, time, bytes) in rows("grow/") {
        // The first job reads ten small documents.
        let (slower, larger) = (10.0 * time.ratio(1, 0), 10.0 * bytes[1] / bytes[0]);
        println!("| {name} | {:.1} | {slower:.1} | {larger:.1} |", time.of(0) / 1e4);
    }
    Ok(())
}

/// Times both editions in one program, on the same documents.
pub(super) fn compare_editions() -> Result<()> {
    const KIND: &str = "editions/";
    let orders = (1..=LINK_ORDERS).map(|order| run("time", Peers::All, order, KIND));
    let orders = orders.collect::<Result<Vec<_>>>()?;
    print_pairs("Reading in edition 2", "edition 1", KIND, &orders);
    Ok(())
}

/// Times today's code and the release's in one program, which is built without the peers.
pub(super) fn compare_with_release(version: &str, link_orders: u8) -> Result<()> {
    let orders = (1..=link_orders).map(|order| run("time", Peers::None, order, ""));
    let orders = orders.collect::<Result<Vec<_>>>()?;
    print_pairs(&format!("Reading beside {version}"), version, "read/", &orders);
    print_pairs(&format!("Writing beside {version}"), version, "write/", &orders);
    Ok(())
}

/// Prints a table of the contests of one kind. Each has two jobs, and the second is `other`'s.
fn print_pairs(title: &str, other: &str, kind: &str, orders: &[Vec<Figures>]) {
    table::start(title, &format!("Case | µs a document | ÷ {other}"));
    let mut ratios = Vec::new();
    for (at, (name, _)) in orders[0].iter().enumerate() {
        let Some(name) = name.strip_prefix(kind) else { continue };
        let time = Times(orders.iter().map(|all| &all[at].1[..]).collect());
        let ratio = time.ratio(0, 1);
        println!("| {name} | {:.2} | {ratio:.2} |", time.of(0) / 1e3);
        ratios.push(ratio);
    }
    println!("| **Geometric mean** | | {:.2} |", table::geometric_mean(ratios.into_iter()));
}

fn run(program: &str, peers: Peers, link_order: u8, filter: &str) -> Result<Vec<Figures>> {
    let mut build = process::bench_cargo("rustc");
    build.args(["--release", "--package", "runner", "--bin", program]);
    if peers == Peers::None {
        build.arg("--no-default-features");
    }
    // Only here is Rust's linker lld, which can shuffle.
    if cfg!(all(target_arch = "x86_64", target_os = "linux")) {
        build.args(["--", &format!("-Clink-arg=-Wl,--shuffle-sections=.text*={link_order}")]);
    }
    process::output(&mut build)?;
    let built = workspace().join("xtask/bench/target/release").join(program);
    let printed = process::output(Command::new(built).arg(filter))?;
    Ok(printed.lines().map(serde_json::from_str).collect::<Result<_, _>>()?)
}
