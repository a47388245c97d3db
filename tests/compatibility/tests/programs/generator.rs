//! The generator as a library.

use schemacast_codegen::{Dialect, Generator, Item, ItemKind, Output};

const API: &str = "
paths: { /a: { get: { operationId: getA } } }
components: { schemas: { Level: { enum: [low, high] }, Unused: { type: string } } }
openapi: 3.0.3
";

#[test]
fn lists_what_it_generates() -> crate::Outcome {
    let generator = Generator::new().edition(2).source("api.yaml", API).only("Level").only("getA");
    let generator = generator.keep_order(true).schemars(true);
    let output: Output = std::thread::spawn(move || generator.generate()).join().unwrap()?;
    let items: &[Item] = output.items();
    let found = Vec::from_iter(items.iter().map(|it| (it.path(), it.kind(), it.pointer())));
    let level = ("Level", ItemKind::Enum, "#/components/schemas/Level");
    assert_eq!(found, [level, ("GetA", ItemKind::Request, "#/paths/~1a/get")]);
    assert!(output.tokens().to_string().contains("pub enum Level"));

    let kinds = [ItemKind::Struct, ItemKind::Newtype, ItemKind::Alias].map(ItemKind::as_str);
    assert_eq!(kinds, ["struct", "newtype", "alias"]);
    assert_eq!("openapi".parse::<Dialect>()?, Dialect::OpenApi);
    assert_eq!("kubernetes".parse::<Dialect>()?, Dialect::Kubernetes);
    Ok(())
}
