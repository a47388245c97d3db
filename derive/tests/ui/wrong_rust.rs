#[derive(schemacast::Schema)]
#[schema(path = "pet.json", replace("a" = "Vec<", "b" = &'static str, "c" = Vec<_>, "d" = 1 + 1))]
struct Types;

#[derive(schemacast::Schema)]
#[schema(path = "pet.json", derive(Eq, Vec<u8>, "Eq)] struct X;"), crate_path = "1")]
struct Paths;

#[derive(schemacast::Schema)]
#[schema(path = "pet.json", attribute("#[unbalanced(]", non_exhaustive), attribute_for(Pet = ""))]
struct Attributes;

#[derive(schemacast::Schema)]
#[schema(path = "pet.json", replace(crate::Money), derive_for(Eq), map("a" = b), lang = en)]
struct Forms;

fn main() {}
