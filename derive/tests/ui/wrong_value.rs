#[derive(schemacast::Schema)]
#[schema(path = 1, dialect = "draft-05", tolerant = "yes", rename("Pet"), root_name)]
struct AllTogether;

#[derive(schemacast::Schema)]
#[schema(path = "pet.json", no_builders)]
#[schema(no_builders)]
struct Twice;

#[derive(schemacast::Schema)]
#[schema(path = "pet.json", module = "my pets")]
struct BadModule;

#[derive(schemacast::Schema)]
#[schema(path = "pet.json")]
struct Crate;

#[derive(schemacast::Schema)]
#[schema(path = "pet.json", formats = most, edition = "2")]
struct BadChoice;

fn main() {}
