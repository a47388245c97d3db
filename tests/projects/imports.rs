//! Two crates that share types, each with a project file.

use std::fs;

use crate::project::{Project, Way};

const DRAFT: &str = "$schema: http://json-schema.org/draft-07/schema#";
const BUILD: &str =
    "fn main() -> Result<(), schemacast_codegen::Error> { schemacast_codegen::build_project() }";

const COMMON_PROJECT: &str = "edition = 2
[module.types]
schema = 'schemas'
rename = { Address = 'Postal', 'Card.id' = 'number' }
replace = { cents = 'crate::Cents' }";

const COMMON_LIBRARY: &str = "pub type Cents = u32;
pub mod types { schemacast::include_types!(\"types\"); }";

const SHARED: &str = "
definitions:
  zip: { type: string, pattern: '^[0-9]{5}$' }
  count: { type: integer, minimum: 2, maximum: 9 }
  tags: { type: array, items: { type: string }, maxItems: 2 }
  cents: { type: [integer, 'null'] }
  address:
    required: [zip]
    properties:
      zip: { $ref: '#/definitions/zip' }
      kind: { enum: [home, work] }
      next: { $ref: '#/definitions/address' }
  card:
    required: [by, id]
    properties: { by: { const: card }, id: { type: string }, fee: { $ref: '#/definitions/cents' } }
  cash:
    required: [by, id]
    properties: { by: { const: cash }, id: { type: string }, fee: { $ref: '#/definitions/cents' } }
";

const APP_PROJECT: &str = "edition = 2
import = { 'common/schemas' = 'common::types', 'depot.yaml' = 'crate::depot', 'order.yaml' = 'crate::order' }
module.depot.schema = 'depot.yaml'
module.order.schema = 'order.yaml'";

const DEPOT: &str = "
allOf: [{ $ref: 'SHARED/address' }]
properties: { last: { $ref: order.yaml } }
";

const ORDER: &str = "
required: [zip, count, tags]
properties:
  zip: { $ref: 'SHARED/zip' }
  count: { $ref: 'SHARED/count' }
  tags: { $ref: 'SHARED/tags' }
  tip: { $ref: 'SHARED/cents' }
  from: { $ref: depot.yaml }
  pay: { oneOf: [{ $ref: 'SHARED/card' }, { $ref: 'SHARED/cash' }] }
  either: { oneOf: [{ $ref: 'SHARED/zip' }, { $ref: 'SHARED/count' }, { $ref: 'SHARED/tags' }] }
  to: { allOf: [{ $ref: 'SHARED/address' }], default: { zip: '11111', next: { zip: '22222' } } }
  least: { allOf: [{ $ref: 'SHARED/count' }], default: 3 }
  marks: { allOf: [{ $ref: 'SHARED/tags' }], default: [new] }
";

const MODULES: &str = r#"
mod depot { schemacast::include_types!("depot"); }
mod order { schemacast::include_types!("order"); }
"#;

const PROGRAM: &str = r##"
use common::types::shared::{AddressKind, Postal, Zip};
use order::Order;

fn main() {
    let made = Order::new("12345", 4, ["a"]).unwrap();
    let _: &Zip = &made.zip;
    let to: &Postal = made.to_or_default();
    println!("{} {} {:?}", to.next.as_ref().unwrap().zip, made.least_or_default(), made.marks_or_default());
    println!("{}", Order::new("1", 1, ["a", "b", "c"]).unwrap_err().violations().len());
    println!("{:?}", order::OrderEither::from(made.zip.clone()));

    let text = r#"{"zip":"12345","count":2,"tags":[],"tip":5,"from":{"zip":"54321","kind":"work"},"pay":{"by":"card","id":"c1","fee":3}}"#;
    let read: Order = schemacast::from_str(text).unwrap();
    let _: schemacast::Maybe<u32> = read.tip;
    assert_eq!(read.from.as_ref().unwrap().kind, Some(AddressKind::Work));
    read.validate().unwrap();
    println!("{}", read.pay.as_ref().unwrap().id());
    let error = schemacast::from_str::<Order>(&text.replace("54321", "5")).unwrap_err();
    println!("{}", error.violations()[0].pointer());
}
"##;

/// A program whose folder holds the library `common`, which it depends on.
fn two_crates() -> Project {
    let project = Project::new("imports", Way::BuildScript);
    let manifest = fs::read_to_string(project.path("Cargo.toml")).unwrap();
    let (package, _) = manifest.split_once("[profile").unwrap();
    project.write("common/Cargo.toml", &package.replace("imports-buildscript", "common"));
    let dependency = "[dependencies]\ncommon = { path = \"common\" }";
    project.write("Cargo.toml", &manifest.replace("[dependencies]", dependency));
    for (file, text) in [
        ("common/build.rs", BUILD),
        ("common/schemacast.toml", COMMON_PROJECT),
        ("common/src/lib.rs", COMMON_LIBRARY),
        ("build.rs", BUILD),
        ("schemacast.toml", APP_PROJECT),
        ("src/main.rs", &format!("{MODULES}{PROGRAM}")),
    ] {
        project.write(file, text);
    }
    let schemas =
        [("common/schemas/shared.yaml", SHARED), ("depot.yaml", DEPOT), ("order.yaml", ORDER)];
    for (file, text) in schemas {
        let text = text.replace("SHARED", "common/schemas/shared.yaml#/definitions");
        project.write(file, &format!("{DRAFT}{text}"));
    }
    project
}

#[test]
fn two_crates_share_types() {
    let project = two_crates();
    let printed = "22222 3 [\"new\"]\n3\nZip(\"12345\")\nc1\n/from/zip\n";
    assert_eq!(project.run().clean(), printed);
    assert!(!project.run().rebuilt);

    // Only the other side's project file says that the field has another name now.
    project.write("common/schemacast.toml", &COMMON_PROJECT.replace("number", "digits"));
    assert_eq!(project.run().clean(), printed);

    // And only its lock says that a new definition, which comes first, does not have the name `Zip`.
    project.lock("common");
    let rival = SHARED.replace("definitions:", "definitions:\n  Zip: { enum: [1, 2] }");
    project.write("common/schemas/shared.yaml", &format!("{DRAFT}{rival}"));
    assert_eq!(project.run().clean(), printed);

    project.write("common/src/lib.rs", "pub mod types { pub mod shared {} }");
    project.write("src/main.rs", &format!("{MODULES}fn main() {{}}"));
    let messages = project.run().messages;
    let line = "// option `import`: schemas/shared.yaml#/definitions/";
    assert!(
        messages[0].contains("unresolved import") && messages[0].contains(line),
        "{}",
        messages[0]
    );
}
