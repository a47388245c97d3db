#[derive(schemacast::Schema)]
#[schema(path = "pet.json", edition = 2024)]
struct Pets;

fn main() {}
