//! `time [FILTER]` prints the median CPU time a document, in nanoseconds, of each contest's jobs.
//!
//! `time FILTER COLUMN REPEATS` only runs one job of each contest, for a profiler.

use cpu_time::ThreadTime;
use runner::Job;

const ROUNDS: usize = 41;
const SAMPLE_NANOSECONDS: f64 = 2e6;

fn main() {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    for mut contest in runner::contests(arguments.first().map_or("", String::as_str)) {
        if let [_, column, repeats] = &arguments[..] {
            let column: usize = column.parse().expect("COLUMN is a number");
            sample(&mut contest.jobs[column], repeats.parse().expect("REPEATS is a number"));
            continue;
        }
        let size = |job: &mut Job| {
            job();
            (SAMPLE_NANOSECONDS / sample(job, 1)).ceil() as u32
        };
        let repeats: Vec<u32> = contest.jobs.iter_mut().map(size).collect();
        let mut samples = vec![Vec::new(); repeats.len()];
        // The jobs take turns, so that a disturbance falls on all of them.
        for _ in 0..ROUNDS {
            for (column, job) in contest.jobs.iter_mut().enumerate() {
                samples[column].push(sample(job, repeats[column]) / contest.documents as f64);
            }
        }
        let median = |samples: &mut Vec<f64>| {
            samples.sort_by(f64::total_cmp);
            samples[ROUNDS / 2]
        };
        let medians: Vec<f64> = samples.iter_mut().map(median).collect();
        println!("{}", serde_json::json!([contest.name, medians]));
    }
}

#[inline(never)]
fn sample(job: &mut Job, repeats: u32) -> f64 {
    let start = ThreadTime::now();
    (0..repeats).for_each(|_| job());
    (start.elapsed().as_nanos() as f64).max(1.0) / f64::from(repeats)
}
