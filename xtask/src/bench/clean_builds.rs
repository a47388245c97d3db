//! What the dependencies cost a user: clean debug builds of a program that does nothing.

use anyhow::Result;

use super::tools::{Tool, Way};
use super::{process, table, user};

/// Measures the cases whose names contain `filter`, and tells how many there are.
pub(super) fn measure(filter: &str, rounds: u8) -> Result<usize> {
    let peers = [Tool::Typify, Tool::Progenitor].into_iter();
    let cases =
        peers.flat_map(|peer| Way::ALL.map(|way| (format!("clean/{peer}/{way}"), peer, way)));
    let cases = Vec::from_iter(cases.filter(|(name, ..)| name.contains(filter)));
    if cases.is_empty() {
        return Ok(0);
    }
    let columns = "Case | Seconds | The peer's | ÷ peer | CPU, s | The peer's | ÷ peer";
    table::start("Clean builds of the dependencies", columns);
    for (name, peer, way) in &cases {
        let folders = [user::create_for(Tool::Schemacast, *way)?, user::create_for(*peer, *way)?];
        let costs = process::medians(rounds, &folders, |folder| {
            process::output(&mut process::cargo("clean", folder))?;
            process::cost(&mut user::build(folder))
        })?;
        let cells = |ours: f64, peer: f64| format!("{ours:.1} | {peer:.1} | {:.2}", ours / peer);
        let elapsed = cells(costs[0].seconds, costs[1].seconds);
        let cpu = cells(costs[0].cpu_seconds, costs[1].cpu_seconds);
        println!("| {name} | {elapsed} | {cpu} |");
    }
    Ok(cases.len())
}
