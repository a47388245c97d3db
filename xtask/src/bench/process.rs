//! Running programs, and what they cost.

use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use wait4::Wait4;

use super::{table, work_folder};
use crate::support::workspace;

/// What a program and its children used.
#[derive(Clone, Copy)]
pub(super) struct Cost {
    pub(super) seconds: f64,
    pub(super) cpu_seconds: f64,
    pub(super) peak_bytes: f64,
}

impl Cost {
    /// Sums up other costs, given how to sum up one part of them.
    fn from_parts(sum_up: impl Fn(fn(&Self) -> f64) -> f64) -> Self {
        Self {
            seconds: sum_up(|cost| cost.seconds),
            cpu_seconds: sum_up(|cost| cost.cpu_seconds),
            peak_bytes: sum_up(|cost| cost.peak_bytes),
        }
    }
}

/// `cargo ACTION` for the package or workspace in `folder`, with its own target folder.
pub(super) fn cargo(action: &str, folder: &Path) -> Command {
    let mut command = Command::new(std::env::var_os("CARGO").unwrap_or("cargo".into()));
    command.current_dir(folder).args([action, "--quiet"]);
    command.env("CARGO_TARGET_DIR", folder.join("target"));
    command
}

/// `cargo ACTION` in `xtask/bench/`.
pub(super) fn bench_cargo(action: &str) -> Command {
    let mut command = cargo(action, &workspace().join("xtask/bench"));
    command.arg("--ignore-rust-version").env("BENCH_CASES", work_folder("cases"));
    command
}

pub(super) fn output(command: &mut Command) -> Result<String> {
    let output = command.stderr(Stdio::inherit()).output();
    let output = output.with_context(|| format!("cannot run {command:?}"))?;
    ensure!(output.status.success(), "{command:?} failed");
    Ok(String::from_utf8(output.stdout)?)
}

pub(super) fn cost(command: &mut Command) -> Result<Cost> {
    let start = Instant::now();
    let used = command.spawn().with_context(|| format!("cannot run {command:?}"))?.wait4()?;
    ensure!(used.status.success(), "{command:?} failed");
    Ok(Cost {
        seconds: start.elapsed().as_secs_f64(),
        cpu_seconds: (used.rusage.utime + used.rusage.stime).as_secs_f64(),
        peak_bytes: used.rusage.maxrss as f64,
    })
}

/// The mean cost of several runs in a row, after one that is not counted. A virtual machine may
/// have to get idle memory back from its host, which only a first run would pay for.
pub(super) fn mean(runs: u8, run: impl Fn() -> Result<Cost>) -> Result<Cost> {
    run()?;
    let costs = (0..runs).map(|_| run()).collect::<Result<Vec<_>>>()?;
    Ok(Cost::from_parts(|part| costs.iter().map(part).sum::<f64>() / f64::from(runs)))
}

/// The median cost of each item. They take turns, so that a disturbance falls on all of them.
pub(super) fn medians<T>(
    rounds: u8,
    items: &[T],
    run: impl Fn(&T) -> Result<Cost>,
) -> Result<Vec<Cost>> {
    let rounds = (0..rounds).map(|_| items.iter().map(&run).collect::<Result<Vec<_>>>());
    let rounds = rounds.collect::<Result<Vec<_>>>()?;
    let of_item = |item: usize| {
        Cost::from_parts(|part| table::median(rounds.iter().map(|round| part(&round[item]))))
    };
    Ok((0..items.len()).map(of_item).collect())
}
