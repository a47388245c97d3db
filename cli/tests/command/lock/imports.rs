//! Imported types have the names that the other side's lock keeps.

use super::{Locked, SETTINGS, assert_has};
use crate::Folder;

const USER: &str = "[module.user]\nschema = 'user.yaml'\noutput = 'user.rs'\n\
                    import = { 'api.yaml' = 'crate::api' }\n";

const USER_SCHEMA: &str = "
oneOf: [{ $ref: 'api.yaml#/definitions/cat' }, { $ref: 'api.yaml#/definitions/dog' }]
definitions:
  state: { $ref: 'api.yaml#/definitions/cat/properties/mood' }";

/// Both definitions have these properties first.
fn pets(first: &str) -> String {
    let pet = |kind: &str| {
        let own = format!("kind: {{ const: {kind} }}, petId: {{ type: string }}");
        format!(
            "{{ required: [kind, Kind], properties: {{ {first} {own}, mood: {{ enum: [calm, {kind}] }} }} }}"
        )
    };
    format!("definitions: {{ cat: {}, dog: {} }}", pet("cat"), pet("dog"))
}

#[test]
fn members_and_constants_keep_their_locked_names_on_the_importing_side() {
    let project = Locked(Folder::new());
    project.0.write("schemacast.toml", &format!("{SETTINGS}{USER}"));
    project.0.write("user.yaml", USER_SCHEMA);
    project.edit(&pets(""));
    project.lock();
    let before = project.0.read("user.rs");
    assert_has(&before, &["imported::Cat::KIND", ".pet_id", "State = self::imported::CatMood"]);

    // Without the lock, these would take the names `KIND` and `pet_id`.
    project.edit(&pets("Kind: { const: 1 }, pet_id: { type: boolean },"));
    let after = project.0.read("user.rs");
    let method = |name: &str| {
        let (_, rest) = after.split_once(&format!("pub fn {name}(")).unwrap();
        rest.split_once("\n        }").unwrap().0.to_owned()
    };
    assert_has(&method("kind"), &["&'static str", "imported::Cat::KIND,"]);
    assert_has(&method("pet_id"), &["Option<&str>", ".pet_id.as_deref()"]);
    assert!(!project.0.read("schemacast.lock").contains("imported"));
}

#[test]
fn a_shared_type_is_imported_after_one_of_its_uses_is_reordered() {
    let schema = |second: &str| {
        format!(
            "definitions: {{a: {{properties: {{x: {{enum: [1, 2]}}}}}}, b: {{properties: {{y: {{enum: {second}}}}}}}}}"
        )
    };
    let project = Locked(Folder::new());
    project.0.write("schemacast.toml", &format!("{SETTINGS}{USER}"));
    project.0.write(
        "user.yaml",
        "properties: {z: {$ref: 'api.yaml#/definitions/b/properties/y', default: 2}}",
    );
    project.edit(&schema("[1, 2]"));
    project.lock();
    let types = || project.0.read("user.rs").split("static RULES").next().unwrap().to_owned();
    let before = types();
    project.keeps(&schema("[2, 1]"), &[]);
    assert_has(&before, &["z: Option<self::imported::"]);
    assert_eq!(types(), before);
}
