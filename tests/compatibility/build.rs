use schemacast_codegen::{Dialect, Error, Formats, Generator};

fn main() -> Result<(), Error> {
    Generator::new().schema("schemas/order.json").build("order")?;
    Generator::new()
        .schema("schemas/order.json")
        .root_name("Purchase")
        .dialect(Dialect::Draft04)
        .formats(Formats::None)
        .tolerant(true)
        .no_builders(true)
        .rename("Line.quantity", "count")
        .replace("sku", "String")
        .attribute_for("Line", "#[must_use]")
        .build("purchase")
}
