//! Failures, measures and thresholds.

use std::time::Duration;

use anyhow::Result;

use super::Set;
use super::cases::{Case, Outcome};
use crate::support::{excerpt, workspace, write_if_changed};

const FAILURES_PER_SCHEMA: usize = 4;
const LINES_PER_FAILURE: usize = 16;

const HEADINGS: [&str; 14] = [
    "set",
    "schemas",
    "generated",
    "compiled",
    "exact",
    "documents right",
    "invalid accepted",
    "located",
    "schema agrees",
    "typed",
    "numbered",
    "longest name",
    "time",
    "result",
];

pub(super) fn print_failures(cases: &[Case]) {
    for case in cases.iter().filter(|case| !case.outcome.is_exact()) {
        let Outcome { generated, build_failures, run_failures, schema_failures, .. } =
            &case.outcome;
        let file = if *generated { &case.code_file } else { &case.inputs[0] };
        let file = file.strip_prefix(workspace()).unwrap_or(file);
        println!("FAIL {}: {}", file.display(), case.group.description);
        let mut failures = build_failures.iter().chain(schema_failures).chain(run_failures);
        for failure in failures.by_ref().take(FAILURES_PER_SCHEMA) {
            for line in failure.trim_end().lines().take(LINES_PER_FAILURE) {
                println!("    {}", excerpt(line, 500));
            }
        }
        match failures.count() {
            0 => println!(),
            more => println!("    and {more} more\n"),
        }
    }
}

/// Lists the names behind the typed and numbered shares.
pub(super) fn write_names(set: &Set, cases: &[Case]) -> Result<()> {
    let mut text = String::new();
    for Case { name, outcome, .. } in cases {
        text.extend(outcome.untyped.iter().map(|n| format!("untyped\t{name}\t{n:?}\n")));
        text.extend(outcome.numbered.iter().map(|n| format!("numbered\t{name}\t{n}\n")));
    }
    write_if_changed(&set.folder().join("names.txt"), &text)
}

/// The measures of one set.
pub(super) struct Row {
    cells: [String; HEADINGS.len()],
    passes: bool,
}

impl Row {
    pub(super) fn new(set: &Set, cases: &[Case], time: Duration) -> Self {
        let sum = |of: fn(&Outcome) -> usize| cases.iter().map(|c| of(&c.outcome)).sum::<usize>();
        let share = |part, all| (all > 0).then(|| 100.0 * part as f64 / all as f64);
        let percent = |share: Option<f64>| share.map_or("-".to_owned(), |s| format!("{s:.2}%"));
        let documents: usize = cases.iter().map(|case| case.group.tests.len()).sum();
        let exact = sum(|o| o.is_exact().into());
        let invalid_accepted = sum(|o| o.invalid_accepted);
        let typed = share(sum(|o| o.declared - o.untyped.len()), sum(|o| o.declared));
        let (located, invalid) = (sum(|o| o.located), sum(|o| o.invalid));
        let agreed = sum(|o| o.agreed);
        let passes = sum(|o| o.build_failures.len() + o.schema_failures.len()) == 0
            && (agreed > 0 || !set.settings.generator.has("--schemars"))
            && invalid_accepted == 0
            && exact >= set.settings.min_exact.unwrap_or(cases.len())
            && share(located, invalid).is_none_or(|it| it >= set.settings.min_located)
            && typed.is_none_or(|typed| typed >= set.settings.min_typed);
        let cells = [
            set.name.clone(),
            cases.len().to_string(),
            sum(|o| o.generated.into()).to_string(),
            sum(|o| o.program.is_some().into()).to_string(),
            exact.to_string(),
            format!("{}/{documents}", sum(|o| o.documents_right)),
            invalid_accepted.to_string(),
            format!("{located}/{invalid}"),
            if agreed > 0 { format!("{agreed}/{documents}") } else { "-".to_owned() },
            percent(typed),
            percent(share(sum(|o| o.numbered.len()), sum(|o| o.names))),
            cases.iter().map(|case| case.outcome.longest_name).max().unwrap_or(0).to_string(),
            format!("{:.0} s", time.as_secs_f64()),
            if passes { "pass" } else { "FAIL" }.to_owned(),
        ];
        Self { cells, passes }
    }

    pub(super) fn passes(&self) -> bool {
        self.passes
    }
}

pub(super) fn print_table(rows: &[Row]) {
    let headings = HEADINGS.map(str::to_owned);
    let lines = || std::iter::once(&headings).chain(rows.iter().map(|row| &row.cells));
    for line in lines() {
        for (column, cell) in line.iter().enumerate() {
            let width = lines().map(|line| line[column].len()).max().unwrap_or(0);
            match column {
                0 => print!("{cell:<width$}"),
                _ => print!("  {cell:>width$}"),
            }
        }
        println!();
    }
}
