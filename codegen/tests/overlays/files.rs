//! Which files an overlay changes, and how it counts among a run's inputs.

use schemacast_codegen::{Cache, Generator};

use crate::project::{PET, Project, keys, overlay, quiet};

const ADD_ZONE: &str = "- { target: $.properties, update: { zone: { type: string } } }";
const ORDER: &str = "$id: https://example.com/order.yaml\nproperties: { pet: { $ref: pet.yaml } }";

/// Has `schemas/order.yaml`, which refers to `schemas/pet.yaml`.
fn shop(extends: &str) -> Project {
    let fixes = overlay(ADD_ZONE) + extends;
    let order = format!("$schema: http://json-schema.org/draft-07/schema#\n{ORDER}");
    Project::new(&[
        ("schemas/pet.yaml", PET),
        ("schemas/order.yaml", &order),
        ("fixes.yaml", &fixes),
    ])
}

/// The stems of the files whose root has gained the property.
fn with_zone(generator: Generator) -> Vec<String> {
    let output = quiet(generator);
    let roots = output.items().iter().filter(|item| item.pointer() == "#");
    let changed = roots.filter(|root| keys(&output, root.path()).contains(&"zone".to_owned()));
    changed.map(|root| root.path().rsplit(':').next().unwrap().to_lowercase()).collect()
}

#[test]
fn without_extends_the_inputs_change_and_the_files_that_they_refer_to_do_not() {
    let project = shop("");
    assert_eq!(with_zone(project.reading(&["schemas/order.yaml"])), ["order"]);
    assert_eq!(with_zone(project.reading(&["schemas"])), ["order", "pet"]);
    assert_eq!(with_zone(project.reading(&[]).source("cat.yaml", PET)), ["cat"]);
}

#[test]
fn extends_picks_an_input_or_a_file_that_is_referred_to() {
    for (extends, input, changed) in [
        ("schemas/pet.yaml", "schemas", "pet"),
        ("./schemas/../schemas/p%65t.yaml", "schemas/order.yaml", "pet"),
        ("https://example.com/order.yaml", "schemas", "order"),
        ("https://example.com/pet.yaml", "schemas/order.yaml", "pet"),
        ("https://example.org/v2/pet.yaml?raw", "schemas", "pet"),
        ("elsewhere/order.yaml", "schemas", "order"),
        ("https://example.org/latest", "schemas/order.yaml", "order"),
    ] {
        let project = shop(&format!("extends: {extends}"));
        assert_eq!(with_zone(project.reading(&[input])), [changed], "{extends}");
    }
    let project = shop("extends: urn:example:pet");
    let mapped =
        project.reading(&["schemas"]).map("urn:example:pet", project.path("schemas/pet.yaml"));
    assert_eq!(with_zone(mapped), ["pet"]);
}

#[test]
fn an_extends_that_leads_nowhere_is_reported() {
    for (extends, input, expected) in [
        ("cat.yaml", "schemas", "error: cannot find `cat.yaml`"),
        (
            "cat.yaml",
            "schemas/pet.yaml",
            "warning: cannot find `cat.yaml`, so the overlay is applied to `schemas/pet.yaml`",
        ),
        (
            "schemas/order.yaml",
            "schemas/pet.yaml",
            "warning: this overlay is not applied, since `schemas/order.yaml` is not read",
        ),
    ] {
        let project = shop(&format!("extends: {extends}"));
        let findings = project.describe(&project.reading(&[input]).check());
        assert_eq!(findings, [format!("fixes.yaml:5:10: {expected}")]);
    }
}

#[test]
fn a_target_need_match_in_one_input_only() {
    let fixes = overlay("- { target: $.properties.age, remove: true }");
    let cat = PET.replace("age", "lives");
    let project = Project::new(&[("pet.yaml", PET), ("cat.yaml", &cat), ("fixes.yaml", &fixes)]);
    // The overlay is in the folder, and is no schema.
    let output = quiet(project.reading(&[""]));
    assert_eq!(
        Vec::from_iter(output.items().iter().map(|item| item.path())),
        ["cat::Cat", "pet::Pet"]
    );
    assert_eq!(keys(&output, "pet::Pet"), ["name"]);
}

#[test]
fn what_was_added_has_its_place_in_the_changed_file() {
    let actions = "- { target: $, update: { definitions: { bed: { properties: { size: {} } } } } }";
    let project = Project::of(PET, &overlay(actions));
    let output = quiet(project.generator().rename("pet.yaml#/definitions/bed", "Basket"));
    let basket = output.items().iter().find(|item| item.path() == "Basket").unwrap();
    assert_eq!(
        (basket.file(), basket.pointer()),
        (&*project.path("pet.yaml"), "#/definitions/bed")
    );
    assert_eq!(keys(&quiet(project.reading(&["pet.yaml#/definitions/bed"])), "Bed"), ["size"]);
}

#[test]
fn an_overlay_is_among_the_files_read_even_if_it_is_broken_or_missing() {
    let project = Project::of(PET, &overlay(ADD_ZONE));
    let both = [project.path("fixes.yaml"), project.path("pet.yaml")];
    assert_eq!(quiet(project.generator()).files_read(), both);
    std::fs::write(&both[0], "actions: [").unwrap();
    assert_eq!(project.generator().generate().unwrap_err().files_read(), both);
    std::fs::remove_file(&both[0]).unwrap();
    assert_eq!(project.generator().generate().unwrap_err().files_read(), both);
}

#[test]
fn the_cache_depends_on_the_overlay_and_on_the_file_that_it_extends() {
    for changed in ["fixes.yaml", "order.yaml"] {
        let project = shop("extends: order.yaml");
        let program = [project.path("schemas/pet.yaml")];
        let cache = Cache::new(project.path("cache"), &program, "").unwrap();
        project.reading(&["schemas/order.yaml"]).plan(|plan| cache.store(&plan, "code")).unwrap();
        assert!(cache.load().is_some());
        std::fs::write(project.path(changed), "{}").unwrap();
        assert!(cache.load().is_none(), "{changed}");
    }
}
