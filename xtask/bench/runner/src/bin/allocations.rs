//! Prints the allocations a document of each contest's jobs, or for `grow` the bytes allocated.
//!
//! It is a program of its own because counting takes time.

use std::alloc::System;

use stats_alloc::{INSTRUMENTED_SYSTEM, Region, StatsAlloc};

#[global_allocator]
static ALLOCATOR: &StatsAlloc<System> = &INSTRUMENTED_SYSTEM;

fn main() {
    for mut contest in runner::contests("") {
        let count = |job: &mut runner::Job| {
            job();
            let region = Region::new(ALLOCATOR);
            job();
            let used = region.change();
            let calls = used.allocations + used.reallocations;
            let amount =
                if contest.name.starts_with("grow/") { used.bytes_allocated } else { calls };
            amount as f64 / contest.documents as f64
        };
        let counts: Vec<f64> = contest.jobs.iter_mut().map(count).collect();
        println!("{}", serde_json::json!([contest.name, counts]));
    }
}
