//! Generates the types that `src/lib.rs` includes as the module `health`.

fn main() -> Result<(), schemacast_codegen::Error> {
    schemacast_codegen::Generator::new().edition(2).schema("schemas/health.json").build("health")
}
