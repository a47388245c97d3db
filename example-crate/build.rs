//! Generates the modules of `schemacast.toml`.

fn main() -> Result<(), schemacast_codegen::Error> {
    schemacast_codegen::build_project()
}
