//! The samples of release 0.1.1, the first with edition 2.

use super::{Catalog, Files, Schemas, Share};

pub(in crate::compatibility) const CATALOG: Catalog = Catalog {
    edition: Some(2),
    own: OWN,
    shared: SHARED,
    large: LARGE,
    sets: SETS,
    suite: Share { compared: 1, compiled: 20 },
    suite_formats: Share { compared: 1, compiled: 10 },
};

const OWN: &[Files] = &[
    ("programs", "compatibility/schemas/edition2", ""),
    ("programs-options", "compatibility/schemas/edition2", "--tolerant --keep-order --schemars"),
    (
        "programs-only",
        "compatibility/schemas/edition2/depot.yaml",
        "--only parcels/list --no-builders --replace format:byte=String",
    ),
    ("kinds", "compatibility/schemas/kinds.json", "--schemars"),
    ("notes", "compatibility/schemas/notes", ""),
    (
        "options",
        "compatibility/schemas/order.json",
        "--root-name Purchase --formats none --rename Line.quantity=count --replace sku=String \
         --attribute Line=#[non_exhaustive]",
    ),
    ("health", "example-crate/schemas/health.json", ""),
    ("lending", "example-crate/schemas/lending", ""),
    ("clinic", "example-crate/schemas/clinic.yaml", ""),
    ("shelter", "example-crate/schemas/shelter.yaml", ""),
    ("client", "tests/client/notes.yaml", ""),
    ("kruse", "tests/dialects/boat.json", ""),
    ("reschema", "tests/dialects/harbour.yaml", ""),
    ("guarantees", "tests/guarantees/types.yaml", ""),
    ("links", "tests/requests/awkward.yaml", ""),
    ("templates", "tests/requests/templates.yaml", ""),
    ("strings", "tests/strings/2020-12.yaml", "--formats all"),
    ("types", "tests/types/schemas", ""),
    ("types-tolerant", "tests/types/schemas", "--tolerant --formats all --no-builders"),
    ("club", "tests/edition2/schemas/club.yaml", ""),
    ("firm", "tests/edition2/schemas/firm", ""),
    ("forms", "tests/edition2/schemas/forms.yaml", ""),
    ("greenhouses", "tests/edition2/schemas/greenhouses.yaml", ""),
    ("harbour", "tests/edition2/schemas/harbour.yaml", ""),
    ("mail", "tests/edition2/schemas/mail.yaml", ""),
    ("meter", "tests/edition2/schemas/meter.yaml", ""),
    ("parcels", "tests/edition2/schemas/parcels.yaml", ""),
    ("radio", "tests/edition2/schemas/radio.yaml", ""),
    ("sites", "tests/edition2/schemas/sites.yaml", ""),
    ("stock", "tests/edition2/schemas/stock.yaml", ""),
    ("zoo", "tests/edition2/schemas/zoo.yaml", ""),
    ("zoo-tolerant", "tests/edition2/schemas/zoo.yaml", "--tolerant"),
    ("openapi-awkward", "tests/requests/openapi/awkward.yaml", ""),
    ("openapi-kennel", "tests/requests/openapi/kennel.yaml", ""),
    ("openapi-stable", "tests/requests/openapi/stable.yaml", ""),
    ("openapi-styles", "tests/requests/openapi/styles.yaml", ""),
    ("text", "ecosystem/schemas/text.yaml", "--no-builders"),
    ("pipeline", "ecosystem/schemas/pipeline.yaml", "--keep-order"),
    ("library", "ecosystem/schemas/library.yaml", "--keep-order --schemars"),
    ("backups", "ecosystem/schemas/backups.yaml", ""),
    ("backups-kube", "ecosystem/schemas/backups.yaml", "--kube --schemars"),
    ("greenhouses-kube", "tests/edition2/schemas/greenhouses.yaml", "--kube --tolerant"),
    // The samples of 0.1.0 cover edition 1. These have what it has gained since.
    ("edition1-types", "tests/types/schemas", "--edition 1 --keep-order --schemars"),
    ("edition1-links", "tests/requests/awkward.yaml", "--edition 1"),
    ("edition1-templates", "tests/requests/templates.yaml", "--edition 1"),
];

const SHARED: &[Files] = &[
    ("openapi/operations", "faults/operations.json", ""),
    // Inputs that the release got wrong, so that a correction changes no more than it must.
    ("faults/closed-all-of", "faults/types/closed-all-of.yaml", ""),
    ("faults/crd", "faults/types/crd.yaml", ""),
    ("faults/integer-names", "faults/types/integer-names.json", ""),
    ("faults/open-enum", "faults/types/open-enum.yaml", ""),
    ("faults/optional-tag", "faults/types/optional-tag.yaml", ""),
    ("faults/archive", "faults/requests/archive.yaml", ""),
    ("faults/bare-multipart", "faults/requests/bare-multipart.yaml", ""),
    ("faults/endpoint", "faults/requests/endpoint.yaml", ""),
    ("faults/host-template", "faults/requests/host-template.yaml", ""),
    ("faults/http", "faults/requests/http.yaml", ""),
    ("faults/nested-lists", "faults/requests/nested-lists.yaml", ""),
    ("faults/slashes", "faults/requests/slashes.yaml", ""),
    ("faults/sound", "faults/requests/sound.yaml", ""),
    ("faults/token", "faults/requests/token.yaml", ""),
    ("openapi/github", "openapi/github/api.json", "--only gists --only issues/create"),
    // Stripe's errors refer to most of its other types.
    (
        "openapi/stripe",
        "openapi/stripe/api.yaml",
        "--only GetBalance --only PostCoupons --only PostProducts \
         --replace api_errors=serde_json::Value",
    ),
    (
        "kubernetes/gateways-kube",
        "kubernetes/crds/gateway.networking.k8s.io_gateways.yaml",
        "--kube",
    ),
    (
        "kubernetes/classes-kube",
        "kubernetes/crds/gateway.networking.k8s.io_gatewayclasses.yaml",
        "--kube --keep-order",
    ),
    ("kubernetes/grants", "kubernetes/crds/gateway.networking.k8s.io_referencegrants.yaml", ""),
    ("heroku/iruka", "heroku/iruka/schemata", ""),
    ("heroku/laa", "heroku/laa-court-data-adaptor/schemata", "--tolerant"),
    ("heroku/risu", "heroku/risu/schema.json", "--no-builders"),
    ("reschema/bookstore", "reschema/bookstore.yaml", ""),
    ("reschema/service", "reschema/service_test.yaml reschema/service_test_ref.yaml", ""),
];

const LARGE: &[Files] = &[
    ("openapi/discord", "openapi/discord/api.json", "--no-builders"),
    ("openapi/openai", "openapi/openai/api.yaml", "--no-builders"),
    ("heroku/platform-api", "heroku/platform-api/schema.json", ""),
    ("kubernetes/gateway-api", "kubernetes/crds", "--no-builders"),
    ("protocols/compose", "protocols/compose/schema.json", "--keep-order"),
    ("protocols/cyclonedx", "protocols/cyclonedx/bom-1.6.schema.json", "--no-builders"),
    ("protocols/dap", "protocols/dap/schema.json", "--no-builders"),
    ("protocols/mcp", "protocols/mcp/schema.json", "--formats all --schemars"),
];

const SETS: &[Schemas] = &[
    ("openapi-2.0", "openapi/oas-examples/2.0/json/*.json", "", Share { compared: 1, compiled: 4 }),
    ("openapi-3.0", "openapi/oas-examples/3.0/json/*.json", "", Share { compared: 1, compiled: 4 }),
    ("openapi-3.1", "openapi/oas-examples/3.1/json/*.json", "", Share { compared: 1, compiled: 4 }),
    ("openapi-cases", "cases/openapi.json", "", Share { compared: 1, compiled: 1 }),
    ("pitfalls", "cases/pitfalls.json", "", Share { compared: 1, compiled: 2 }),
    (
        "reschema-cases",
        "cases/reschema.json",
        "--dialect reschema",
        Share { compared: 1, compiled: 2 },
    ),
    ("kruse-cases", "cases/kruse.json", "--dialect kruse", Share { compared: 1, compiled: 2 }),
    ("schemastore", "schemastore", "", Share { compared: 2, compiled: 30 }),
    (
        "schemastore-options",
        "schemastore",
        "--tolerant --keep-order --schemars",
        Share { compared: 19, compiled: 76 },
    ),
];
