#[derive(schemacast::Schema)]
#[schema(project = pet)]
struct NoProjectFile;

// Uses of the module add no errors of their own.
use pet::Pet;

fn adopt(_: Pet) {}

#[derive(schemacast::Schema)]
#[schema(tolerant, project = order, module = orders, path = "order.json")]
struct WithOptions;

#[derive(schemacast::Schema)]
#[schema(project)]
struct Unnamed;

fn main() {}
