//! Which types are imported, where the other side has no project.

use schemacast_codegen::Generator;

use crate::{Folder, TO_ADDRESS, assert_has, outline};

const OPENAPI: &str = "openapi: 3.0.3\ninfo: { title: Shop, version: '1' }\n";

#[test]
fn roots_definitions_aliases_and_inline_schemas_are_not_made_again() {
    let order = "
required: [root, definition, alias, inline]
properties:
  root: { $ref: common/places.yaml }
  definition: { $ref: 'common/places.yaml#/definitions/country' }
  alias: { $ref: 'common/places.yaml#/definitions/zips' }
  inline: { $ref: 'common/places.yaml#/properties/kind' }";
    for edition in [1, 2] {
        let output = Folder::new().order(order).edition(edition).generate().unwrap();
        let expected = "Order root: common::types::Address; definition: common::types::Country; \
                        alias: Vec<common::types::Zip>; inline: common::types::AddressKind;";
        assert_eq!(outline(&output), [expected]);
        let line =
            "pub use ::common::types::Zip; // option `import`: places.yaml#/definitions/zip\n";
        assert_has(output.code(), &[line, ".with_user_types()"]);
        assert!(!output.code().contains("AddressBuilder"));
    }
}

#[test]
fn a_child_has_the_inline_types_of_its_parent_unless_it_narrows_them() {
    let order = "
allOf: [{ $ref: common/places.yaml }]
required: [kind]
properties: { zip: { maxLength: 4 } }";
    let output = Folder::new().order(order).generate().unwrap();
    let order = &outline(&output)[0];
    assert_has(order, &["zip: OrderZip;", "kind: common::types::AddressKind;"]);
    assert_eq!(output.items().len(), 2);
}

#[test]
fn our_own_types_keep_their_names_beside_identical_imported_ones() {
    let order = "
required: [to, kind]
properties: { to: { $ref: '#/definitions/address' }, kind: { enum: [home, work] } }
definitions:
  address: { $ref: common/places.yaml }
  sort: { $ref: 'common/places.yaml#/properties/kind' }
  zip: { type: string, maxLength: 3 }";
    let output = Folder::new().order(order).generate().unwrap();
    let expected = [
        "Order to: common::types::Address; kind: OrderKind;",
        "OrderKind",
        "Zip = String",
        "Address = common::types::Address",
        "Sort = common::types::AddressKind",
    ];
    assert_eq!(outline(&output), expected);
}

#[test]
fn a_root_that_only_refers_is_an_alias() {
    let output = Folder::new().order("$ref: common/places.yaml").generate().unwrap();
    assert_eq!(outline(&output), ["Order = common::types::Address"]);
    assert_eq!(output.root_name(), Some("Order"));
}

#[test]
fn an_import_that_nothing_refers_to_changes_nothing() {
    let folder = Folder::new();
    folder.write("common/places.yaml", "type: strng");
    let imported = folder.order("type: string").generate().unwrap();
    let plain = Generator::new().edition(2).schema(folder.path("order.yaml")).generate().unwrap();
    assert_eq!(imported.code(), plain.code());
}

#[test]
fn schemas_in_an_imported_path_are_generated_by_the_run_that_names_them() {
    let folder = Folder::new();
    folder.schema("common/depot.yaml", "properties: { at: { $ref: places.yaml } }");
    let plain = Generator::new().edition(2).schema(folder.path("common/depot.yaml"));
    let imported = plain.clone().import(folder.path("common"), "crate::common");
    assert_eq!(imported.generate().unwrap().code(), plain.generate().unwrap().code());
}

#[test]
fn an_imported_folder_inside_our_own_leaves_no_modules() {
    let folder = Folder::new();
    folder.schema("order.yaml", TO_ADDRESS);
    let generator = Generator::new().edition(2).schema(folder.path(""));
    let output = generator.import(folder.path("common"), "crate::common").generate().unwrap();
    assert_eq!(outline(&output), ["order::Order to: crate::common::places::Address;"]);
    assert!(!output.code().contains("mod places"));
}

#[test]
fn what_only_an_imported_type_needs_is_not_generated() {
    let folder = Folder::new();
    folder.schema(
        "third.yaml",
        "definitions: { unit: { enum: [m] }, units: { items: { $ref: '#/definitions/unit' } } }",
    );
    folder.schema(
        "common/places.yaml",
        "properties: { units: { $ref: '../third.yaml#/definitions/units' } }",
    );
    let output = folder.order(TO_ADDRESS).generate().unwrap();
    assert_eq!(outline(&output), ["Order to: common::types::Places;"]);
}

#[test]
fn a_rename_states_the_name_that_an_imported_type_or_member_has() {
    let order = "properties: { to: { $ref: common/places.yaml }, in: { allOf: [{ $ref: 'common/places.yaml#/definitions/country' }], default: fr } }";
    let folder = Folder::new();
    let generator = folder.order(order).rename("Address", "Postal").rename("Country.Fr", "France");
    let output = generator.rename("#", "Purchase").generate().unwrap();
    assert_has(
        output.code(),
        &["::common::types::Postal;", "imported::Country::France", "struct Purchase"],
    );
}

#[test]
fn an_imported_file_is_read_as_on_its_own_side_and_found_by_its_id() {
    let folder = Folder::new();
    // In draft-04, which is the default, `exclusiveMinimum` is a switch.
    let count = "{ id: 'urn:shop:count', type: integer, minimum: 3, exclusiveMinimum: true }";
    folder.write("common/count.yaml", count);
    let order = "required: [size]\nproperties: { size: { $ref: 'urn:shop:count' } }";
    let output = folder.order(order).import(folder.path("common"), "shop").generate().unwrap();
    assert_eq!(outline(&output), ["Order size: shop::count::Count;"]);
}

#[test]
fn operations_use_imported_types_and_make_only_the_forms_for_requests() {
    let folder = Folder::new();
    let common = "paths: {}
components:
  schemas:
    Size: { type: string, enum: [small, large] }
    Pet:
      type: object
      required: [id, size]
      properties: { id: { type: string, readOnly: true }, size: { $ref: '#/components/schemas/Size' } }
  responses:
    Gone: { description: Gone, content: { application/json: { schema: { properties: { why: { type: string } } } } } }";
    let api = "paths:
  /pets:
    post:
      operationId: addPet
      parameters: [{ name: size, in: query, required: true, schema: { $ref: 'common.yaml#/components/schemas/Size' } }]
      requestBody: { required: true, content: { application/json: { schema: { $ref: 'common.yaml#/components/schemas/Pet' } } } }
      responses:
        '200': { description: Added, content: { application/json: { schema: { $ref: 'common.yaml#/components/schemas/Pet' } } } }
        '410': { $ref: 'common.yaml#/components/responses/Gone' }";
    folder.write("common.yaml", &format!("{OPENAPI}{common}"));
    folder.write("api.yaml", &format!("{OPENAPI}{api}"));
    let generator = Generator::new().edition(2).schema(folder.path("api.yaml"));
    let output = generator.import(folder.path("common.yaml"), "shop").generate().unwrap();
    let items = outline(&output).join("\n");
    assert_has(&items, &["PetInput size: shop::Size;", "AddPet size: shop::Size;", " why: "]);
    assert_eq!(output.items().len(), 3, "{items}");
    assert_has(output.code(), &["type Response = self::imported::Pet;"]);
}

#[test]
fn a_reported_schema_links_to_the_imported_type() {
    let order = "properties: { to: { $ref: common/places.yaml } }";
    let output = Folder::new().order(order).schemars(true).generate().unwrap();
    assert_has(output.code(), &[r#""/properties/to": self::imported::Address"#]);
    assert_eq!(output.code().matches("rt::json_schema!").count(), 1);
}

#[test]
fn a_key_cannot_leave_the_comment_that_shows_it() {
    let folder = Folder::new();
    folder.schema("common/places.yaml", r#"properties: { "a\nb\u202e": { enum: [x, y] } }"#);
    let output = folder.order("items: { $ref: common/places.yaml }").generate().unwrap();
    assert_has(output.code(), &["places.yaml#/properties/a\\nb\\u{202e}\n"]);
}

#[test]
fn a_new_child_of_a_discriminator_gets_the_types_that_can_hold_it() {
    let folder = Folder::new();
    let common = "
    Pet: { required: [kind], discriminator: { propertyName: kind }, properties: { kind: { type: string } } }
    Cat: { allOf: [{ $ref: '#/components/schemas/Pet' }, { properties: { purrs: { type: boolean } } }] }
    Owner: { required: [pet], properties: { pet: { $ref: '#/components/schemas/Pet' } } }";
    let api = "
    Dog: { allOf: [{ $ref: 'common.yaml#/components/schemas/Pet' }, { properties: { barks: { type: boolean } } }] }
    Home: { required: [owner], properties: { owner: { $ref: 'common.yaml#/components/schemas/Owner' } } }";
    for (file, schemas) in [("common.yaml", common), ("api.yaml", api)] {
        folder.write(file, &format!("{OPENAPI}paths: {{}}\ncomponents:\n  schemas:{schemas}"));
    }
    let generator = Generator::new().edition(2).schema(folder.path("api.yaml"));
    let output = generator.import(folder.path("common.yaml"), "shop").generate().unwrap();
    assert_has(&outline(&output).join("\n"), &["Home owner: Owner;"]);
    assert_has(output.code(), &["Cat(self::imported::Cat)", "Dog(Dog)"]);
    assert_has(output.warnings()[0].message(), &["gets a type here too, since that of `shop`"]);
}

#[test]
fn a_resource_is_found_by_its_name_in_an_imported_folder() {
    let folder = Folder::new();
    let head = "$schema: http://json-schema.org/draft-04/hyper-schema\ntype: object\nid: schemata";
    let lamp = "definitions: { state: { enum: [lit, dark] } }";
    folder.write("lights/lamps.yaml", &format!("{head}/lamp\n{lamp}"));
    let room = "properties: { state: { $ref: '/schemata/lamp#/definitions/state' } }";
    folder.write("rooms/room.yaml", &format!("{head}/room\n{room}"));
    let generator = Generator::new().edition(2).schema(folder.path("rooms"));
    let output = generator.import(folder.path("lights"), "lights").generate().unwrap();
    assert_has(&outline(&output).join("\n"), &["room::Room state: Option<lights::lamp::State>;"]);
}
