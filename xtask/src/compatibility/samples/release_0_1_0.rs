//! The samples of release 0.1.0, which knows only edition 1.

use super::{Catalog, Files, Schemas, Share};

pub(in crate::compatibility) const CATALOG: Catalog = Catalog {
    edition: None,
    own: OWN,
    shared: SHARED,
    large: &[],
    sets: SETS,
    suite: Share { compared: 1, compiled: 7 },
    suite_formats: Share { compared: 1, compiled: 3 },
};

const OWN: &[Files] = &[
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

const SHARED: &[Files] = &[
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

const SETS: &[Schemas] = &[
    ("pitfalls", "cases/pitfalls.json", "", Share { compared: 1, compiled: 1 }),
    (
        "reschema-cases",
        "cases/reschema.json",
        "--dialect reschema",
        Share { compared: 1, compiled: 1 },
    ),
    ("kruse-cases", "cases/kruse.json", "--dialect kruse", Share { compared: 1, compiled: 1 }),
    ("schemastore", "schemastore", "", Share { compared: 1, compiled: 6 }),
    (
        "schemastore-tolerant",
        "schemastore",
        "--tolerant --formats all",
        Share { compared: 7, compiled: 28 },
    ),
    (
        "schemastore-literal",
        "schemastore",
        "--no-infer-types --no-builders",
        Share { compared: 5, compiled: 25 },
    ),
];
