//! The same schema and options through the derive.

#[derive(schemacast::Schema)]
#[schema(path = "../compatibility/schemas/fleet.yaml", module = fleet, edition = 2, kube)]
struct Fleet;

#[path = "program.rs"]
mod program;
