//! The other side's options come from its project file.

use crate::{Folder, TO_ADDRESS, assert_has, outline};

/// The project `common` has the module `types` with these keys, and the outer one imports from it.
pub(crate) fn two_projects(keys: &str, order: &str) -> Folder {
    let folder = Folder::new();
    folder.write(
        "common/schemacast.toml",
        &format!("edition = 2\n[module.types]\nschema = 'places.yaml'\n{keys}"),
    );
    folder.write(
        "schemacast.toml",
        "edition = 2\n[module.order]\nschema = 'order.yaml'\nimport = { common = 'common::types' }",
    );
    folder.schema("order.yaml", order);
    folder
}

#[test]
fn the_nearest_project_gives_the_names_and_is_an_input() {
    let folder = two_projects("rename = { Address = 'Postal' }", TO_ADDRESS);
    let output = folder.module("", "order").unwrap();
    assert_eq!(outline(&output), ["Order to: common::types::Postal;"]);
    assert!(output.files_read().iter().any(|file| file.ends_with("common/schemacast.toml")));
}

#[test]
fn a_path_dependency_leads_to_a_project_whose_schemas_lie_elsewhere() {
    for (manifest, workspace) in [
        ("shop-types = { path = '../library' }", ""),
        ("shop-types.workspace = true", "[workspace.dependencies]\nshop-types.path = 'library'"),
    ] {
        let folder = Folder::new();
        folder.write("Cargo.toml", workspace);
        folder.write("app/Cargo.toml", &format!("[dependencies]\n{manifest}"));
        let library = "[module.geo]\nschema = '../common'\nrename = { Address = 'Postal' }";
        folder.write("library/schemacast.toml", &format!("edition = 2\n{library}"));
        folder.schema("order.yaml", TO_ADDRESS);
        for rust_path in ["shop_types::geo", "shop_types::geo::places"] {
            let import = format!("import = {{ '../common/places.yaml' = '{rust_path}' }}");
            let app = format!("edition = 2\n[module.order]\nschema = '../order.yaml'\n{import}");
            folder.write("app/schemacast.toml", &app);
            let output = folder.module("app", "order").unwrap();
            assert_eq!(outline(&output), ["Order to: shop_types::geo::places::Postal;"]);
        }
    }
}

#[test]
fn a_shared_setting_leaves_the_module_that_generates_the_types_alone() {
    let folder = Folder::new();
    folder.schema("order.yaml", TO_ADDRESS);
    let modules = "[module.common]\nschema = 'common'\n[module.order]\nschema = 'order.yaml'";
    folder.write("schemacast.toml", &format!("edition = 2\n{modules}"));
    let plain = folder.module("", "common").unwrap();
    let import = "import = { common = 'crate::common' }";
    folder.write("schemacast.toml", &format!("edition = 2\n{import}\n{modules}"));
    assert_eq!(folder.module("", "common").unwrap().code(), plain.code());
    let order = folder.module("", "order").unwrap();
    assert_eq!(outline(&order), ["Order to: crate::common::places::Address;"]);
}

#[test]
fn modules_that_import_from_each_other_box_what_they_hold_in_turn() {
    let folder = Folder::new();
    folder.schema("hen.yaml", "properties: { egg: { $ref: egg.yaml } }");
    folder.schema("egg.yaml", "properties: { hen: { $ref: hen.yaml } }");
    let project = "edition = 2
import = { 'hen.yaml' = 'crate::hen', 'egg.yaml' = 'crate::egg' }
module.hen = { schema = 'hen.yaml', rename = { Hen = 'Egg' } }
module.egg = { schema = 'egg.yaml' }";
    folder.write("schemacast.toml", project);
    let outline_of = |name| outline(&folder.module("", name).unwrap());
    assert_eq!(outline_of("hen"), ["Egg egg: Option<Box<crate::egg::Egg>>;"]);
    assert_eq!(outline_of("egg"), ["Egg hen: Option<Box<crate::hen::Egg>>;"]);
}

#[test]
fn a_type_that_the_other_side_replaces_is_named_by_its_alias() {
    let order = "required: [to, zip]\nproperties:
  to: { $ref: common/places.yaml }
  zip: { $ref: 'common/places.yaml#/definitions/zip' }";
    let folder = two_projects("replace = { zip = 'crate::Zip' }", order);
    let output = folder.module("", "order").unwrap();
    assert_eq!(outline(&output), ["Order to: common::types::Address; zip: ::common::types::Zip;"]);
    // Nothing says that the user's type has `Eq`, so the imported struct lacks it.
    assert_has(output.code(), &["#[derive(Debug, Clone, PartialEq)]\n    pub struct Order "]);
}

#[test]
fn the_maps_and_the_dialect_of_the_other_side_apply_to_its_files() {
    let keys = "dialect = 'draft-07'\nmap = { 'urn:zip' = 'parts/zip.yaml' }";
    let folder = two_projects(keys, TO_ADDRESS);
    folder.write(
        "common/places.yaml",
        "properties: { zip: { $ref: 'urn:zip' }, mail: { format: idn-email } }",
    );
    folder.write("common/parts/zip.yaml", "{ type: string, maxLength: 5 }");
    let output = folder.module("", "order").unwrap();
    assert_eq!(outline(&output), ["Order to: common::types::Places;"]);
}

#[test]
#[cfg(feature = "overlay")]
fn the_overlays_of_the_other_side_apply_to_its_files() {
    for extends in ["", "extends: places.yaml", "extends: https://example.com/v1/places"] {
        let folder = two_projects(
            "overlay = 'fix.yaml'",
            "allOf: [{ $ref: common/places.yaml }]\nrequired: [floor]",
        );
        let action = "{ target: $.properties, update: { floor: { enum: [top, ground] } } }";
        let head = "overlay: 1.0.0\ninfo: { title: Fix, version: '1' }";
        folder.write("common/fix.yaml", &format!("{head}\n{extends}\nactions: [{action}]"));
        let output = folder.module("", "order").unwrap();
        assert_has(&outline(&output)[0], &["floor: common::types::AddressFloor;"]);
        assert!(output.warnings().is_empty() && output.items().len() == 1);
        assert!(output.files_read().iter().any(|file| file.ends_with("fix.yaml")));
    }
}

#[test]
fn the_warnings_of_the_other_side_are_not_repeated() {
    let folder = two_projects("", TO_ADDRESS);
    folder.schema("common/places.yaml", "properties: { zip: { type: string, default: 5 } }");
    assert_eq!(folder.module("common", "types").unwrap().warnings().len(), 1);
    assert_eq!(folder.module("", "order").unwrap().warnings(), []);
}
