//! The schemas and options on which releases are compared.

use std::path::{Path, PathBuf};

use anyhow::Result;

use crate::conformance::{DRAFTS, read_groups, suite_flags};
use crate::support::write_if_changed;

/// Schemas in the release's own checkout: a name, the inputs, and the flags.
const OWN: &[(&str, &str, &str)] = &[
    ("programs", "compatibility/schemas/order.json compatibility/schemas/harbour.yaml", ""),
    ("config", "compatibility/schemas/config.yaml", ""),
    ("employee", "compatibility/schemas/employee.json", ""),
    ("notes", "compatibility/schemas/notes", ""),
    ("player", "compatibility/schemas/player.json", ""),
    ("route", "compatibility/schemas/route.json", ""),
    ("shape", "compatibility/schemas/shape.json", "--tolerant"),
    ("health", "example-crate/schemas/health.json", ""),
    ("lending", "example-crate/schemas/lending", ""),
    ("kruse", "tests/dialects/boat.json", ""),
    ("reschema", "tests/dialects/harbour.yaml", ""),
    ("guarantees", "tests/guarantees/types.yaml", ""),
    ("links", "tests/requests/awkward.yaml", ""),
    ("types", "tests/types/schemas", ""),
    ("types-tolerant", "tests/types/schemas", "--tolerant --formats all --no-builders"),
    ("prelude", "tests/types/schemas/prelude.yaml", ""),
    (
        "options",
        "compatibility/schemas/order.json",
        "--root-name Purchase --formats none --rename Line.quantity=count --replace sku=String \
         --attribute Line=#[non_exhaustive]",
    ),
];

/// Schemas in the data folder, in the same form.
const SHARED: &[(&str, &str, &str)] = &[
    ("heroku/platform-api", "heroku/platform-api/schema.json", ""),
    ("heroku/iruka", "heroku/iruka/schemata", ""),
    ("heroku/laa", "heroku/laa-court-data-adaptor/schemata", ""),
    ("heroku/laa-combined", "heroku/laa-court-data-adaptor/schema.json", "--tolerant"),
    ("heroku/risu", "heroku/risu/schema.json", "--no-builders"),
    ("reschema/bookstore", "reschema/bookstore.yaml", ""),
    ("reschema/service", "reschema/service_test.yaml reschema/service_test_ref.yaml", ""),
    ("protocols/compose", "protocols/compose/schema.json", ""),
    ("protocols/cyclonedx", "protocols/cyclonedx/bom-1.6.schema.json", ""),
    ("protocols/dap", "protocols/dap/schema.json", "--no-builders"),
    ("protocols/mcp", "protocols/mcp/schema.json", "--formats all"),
];

/// Case files in the data folder: a name, the path, the flags, and how many schemas are passed
/// for each one that is compared, and for each one that is compiled.
const CASES: &[(&str, &str, &str, usize, usize)] = &[
    ("pitfalls", "cases/pitfalls.json", "", 1, 1),
    ("reschema-cases", "cases/reschema.json", "--dialect reschema", 1, 1),
    ("kruse-cases", "cases/kruse.json", "--dialect kruse", 1, 1),
    ("schemastore", "schemastore", "", 1, 6),
    ("schemastore-tolerant", "schemastore", "--tolerant --formats all", 7, 28),
    ("schemastore-literal", "schemastore", "--no-infer-types --no-builders", 5, 25),
];

/// One run of the generator.
pub(super) struct Sample {
    pub(super) name: String,
    pub(super) inputs: Vec<PathBuf>,
    pub(super) flags: Vec<String>,
    /// Whether the release's code is compiled too, which takes far longer than comparing it.
    pub(super) compile: bool,
}

fn words(text: &str) -> Vec<String> {
    text.split_whitespace().map(str::to_owned).collect()
}

/// All samples. The schemas of case files are written to `folder`.
pub(super) fn all(checkout: &Path, data: Option<&Path>, folder: &Path) -> Result<Vec<Sample>> {
    let in_place = |root: &Path, name: &str, inputs: &str, flags| Sample {
        name: name.to_owned(),
        inputs: inputs.split(' ').map(|input| root.join(input)).collect(),
        flags: words(flags),
        compile: true,
    };
    let own = |&(name, inputs, flags)| in_place(checkout, &format!("own/{name}"), inputs, flags);
    let mut samples = Vec::from_iter(OWN.iter().map(own));
    let regressions = checkout.join("xtask/regressions.json");
    samples.extend(from_cases("own/regressions", &regressions, &[], (1, 1), folder)?);

    let Some(data) = data else { return Ok(samples) };
    samples.extend(SHARED.iter().map(|&(name, inputs, flags)| in_place(data, name, inputs, flags)));
    for &(name, path, flags, compared, compiled) in CASES {
        let path = data.join(path);
        samples.extend(from_cases(name, &path, &words(flags), (compared, compiled), folder)?);
    }
    let suite = data.join("json-schema-test-suite");
    for &(draft, dialect) in DRAFTS {
        let (path, mut flags) = (suite.join("tests").join(draft), suite_flags(&suite, dialect));
        samples.extend(from_cases(draft, &path, &flags, (1, 7), folder)?);
        flags.extend(words("--formats all"));
        let (name, path) = (format!("{draft}-formats"), path.join("optional/format"));
        samples.extend(from_cases(&name, &path, &flags, (1, 3), folder)?);
    }
    Ok(samples)
}

fn from_cases(
    set: &str,
    path: &Path,
    flags: &[String],
    (compared, compiled): (usize, usize),
    folder: &Path,
) -> Result<Vec<Sample>> {
    let mut samples = Vec::new();
    for (position, (name, group)) in read_groups(path)?.into_iter().enumerate().step_by(compared) {
        let name = format!("{set}/{name}");
        let file = folder.join("samples").join(format!("{name}.json"));
        write_if_changed(&file, group.schema.get())?;
        let mut flags = group.flags.as_deref().map_or_else(|| flags.to_vec(), words);
        flags.extend(words("--root-name Root"));
        samples.push(Sample { name, inputs: vec![file], flags, compile: position % compiled == 0 });
    }
    Ok(samples)
}
