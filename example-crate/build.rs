//! Generates the module `health` of `src/lib.rs`, and the module `order` of the tutorial's program.

fn main() -> Result<(), schemacast_codegen::Error> {
    schemacast_codegen::Generator::new()
        .edition(2)
        .schema("schemas/health.json")
        .build("health")?;
    schemacast_codegen::Generator::new().edition(2).schema("schemas/order.json").build("order")
}
