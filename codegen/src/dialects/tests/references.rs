//! Where references lead.

use serde_json::json;

use super::*;

#[test]
fn pointers_are_unescaped_and_reach_any_place() {
    for (reference, expected) in [
        ("#/definitions/a~1b~0c", "->#/definitions/a~1b~0c"),
        ("#/definitions/caf%C3%A9%20100%25", "->#/definitions/café 100%"),
        ("#/definitions/list/items/1", "->#/definitions/list/items/1"),
        ("#/elsewhere/deep", "->#/elsewhere/deep"),
        ("#", "->#"),
        ("#/", "->#"),
        ("schema.json", "->#"),
    ] {
        let definitions = json!({"a/b~c": {}, "café 100%": {}, "list": {"items": [{}, {}]}});
        let schema = json!({"definitions": definitions, "elsewhere": {"deep": {}}, "items": {"$ref": reference}});
        let lowered = Project::of(schema).clean();
        assert_eq!(lowered.show(lowered.at("/items")), expected);
    }
}

#[test]
fn identifiers_open_scopes_and_name_anchors() {
    let inner = json!({"$id": "shapes/", "$defs": {"dot": {"$id": "dot", "$defs": {"x": {"$anchor": "x"}}}}, "not": {"$ref": "dot#x"}});
    let schema = json!({"$id": "https://example.com/v1/all", "$defs": {"a": inner}, "not": {"$ref": "/v1/shapes/dot"}});
    let lowered = declared(DRAFT_2020, schema).clean();
    assert_eq!(lowered.show_root(), "Not(->#/$defs/a/$defs/dot)");
    assert_eq!(lowered.show(lowered.at("/$defs/a")), "Not(->#/$defs/a/$defs/dot/$defs/x)");

    let old = json!({"definitions": {"a": {"id": "#name"}}, "not": {"$ref": "#name"}});
    assert_eq!(Project::of(old).clean().show_root(), "Not(->#/definitions/a)");
    let in_data = json!({"enum": [{"id": "#name"}], "not": {"$ref": "#name"}});
    Project::of(in_data).fails(&["no schema has the anchor `name`"]);
}

#[test]
fn an_id_that_was_meant_as_a_label_is_forgiven() {
    let schema = json!({"definitions": {"a": {}}, "items": {"id": "item", "not": {"$ref": "#/definitions/a"}}});
    let lowered = Project::of(schema).warns(&["reading it from the file's root"]);
    assert_eq!(lowered.show_root(), "[..Not(->#/definitions/a)]");
}

#[test]
fn other_files_are_found_beside_the_referrer_and_are_watched() {
    let lowered = declared(
        DRAFT_07,
        json!({"$id": "https://example.com/a.json", "$ref": "my%20parts/b.yaml"}),
    )
    .file("my parts/b.yaml", "$ref: c#/definitions/one")
    .file("my parts/c.json", json!({"definitions": {"one": {"const": 1}}}))
    .file("unused.json", "{}")
    .clean();
    // `const` counts, since a file without `$schema` takes its referrer's draft.
    assert_eq!(lowered.show_target(lowered.root()), "Const(1)");
    assert_eq!(
        lowered.read,
        ["my parts/b.yaml", "my parts/c.json", "schema.json"].map(PathBuf::from)
    );
}

#[test]
fn each_file_keeps_its_own_draft() {
    let lowered = declared(DRAFT_04, json!({"$ref": "new.json"}))
        .file("new.json", json!({"$schema": DRAFT_2020, "prefixItems": [false]}))
        .clean();
    assert_eq!(lowered.show_target(lowered.root()), "[none]");
}

#[test]
fn the_longest_map_serves_a_uri() {
    let serve = |uri: &str| {
        let maps = [
            ("https://example.com/", "site"),
            ("https://example.com/one", "one.json"),
            ("urn:one", "one.json"),
        ];
        Project::of(json!({"$ref": uri}))
            .file("site/v1/two.json", json!({"minItems": 2}))
            .file("one.json", json!({"minItems": 1}))
            .with(|it| it.maps = maps.map(|(uri, path)| (uri.into(), path.into())).into())
    };
    for (uri, expected) in [
        ("https://example.com/v1/two.json", "MinItems(2)"),
        ("https://example.com/one#", "MinItems(1)"),
        ("urn:one", "MinItems(1)"),
    ] {
        let lowered = serve(uri).clean();
        assert_eq!(lowered.show_target(lowered.root()), expected);
    }
    serve("https://example.org/v1/two.json").fails(&["the network is never used"]);
}

#[test]
fn the_standard_meta_schemas_are_built_in() {
    for uri in
        [DRAFT_04, "https://json-schema.org/draft-06/schema", DRAFT_07, DRAFT_2019, DRAFT_2020]
    {
        let lowered = Project::of(json!({"$ref": uri})).clean();
        assert_eq!(lowered.show(lowered.at("/properties/title")), "string");
        assert_eq!(lowered.read.len(), 1);
    }
}

#[test]
fn a_dangling_reference_suggests_the_near_match() {
    for (reference, expected) in [
        ("#/definitions/adress", "@/not/$ref (did you mean `#/definitions/address`?)"),
        ("#/$defs/address", "did you mean `#/definitions/address`?"),
        ("#address", "did you mean `#/definitions/address`?"),
        ("#/definitions/owner", "`#/definitions` has no `owner`"),
        ("#/definitions/address/title", "leads to a string"),
        ("pats.json", "did you mean `pets.json`?"),
    ] {
        let schema =
            json!({"definitions": {"address": {"title": "A"}}, "not": {"$ref": reference}});
        Project::of(schema).file("pets.json", "{}").fails(&[expected]);
    }
}

#[test]
fn a_loop_must_pass_through_an_item_or_a_property() {
    Project::of(json!({"$ref": "#"})).fails(&["reference loop"]);
    let definitions = json!({"a": {"anyOf": [{"$ref": "#/definitions/b"}]}, "b": {"not": {"$ref": "#/definitions/a"}}});
    Project::of(json!({"definitions": definitions})).fails(&["reference loop"]);
    Project::of(json!({"properties": {"next": {"$ref": "#"}}})).clean();
}

/// The schema of the items of the array that `node` refers to.
fn item(lowered: &Lowered, node: NodeId) -> NodeId {
    let keywords = &lowered.graph[node].keywords;
    let found = keywords.iter().find_map(|keyword| match keyword {
        Keyword::Items(items) => items.rest,
        Keyword::Ref(target) => Some(item(lowered, *target)),
        _ => None,
    });
    found.unwrap()
}

#[test]
fn a_dynamic_reference_is_specialised_for_each_scope() {
    let list = json!({"$id": "list", "items": {"$dynamicRef": "#item"}, "$defs": {"item": {"$dynamicAnchor": "item"}}});
    let of = |kind| json!({"$id": kind, "$ref": "list", "$defs": {"item": {"$dynamicAnchor": "item", "type": kind}}});
    let definitions = json!({"list": list, "names": of("string"), "flags": of("boolean")});
    let lowered = declared(DRAFT_2020, json!({"$defs": definitions})).clean();
    for (name, expected) in [("list", "any"), ("names", "string"), ("flags", "boolean")] {
        let list = lowered.at(&format!("/$defs/{name}"));
        assert_eq!(lowered.show_target(item(&lowered, list)), expected);
    }
}

#[test]
fn a_recursive_reference_leads_to_the_outermost_anchor() {
    for (is_anchor, expected) in [(true, "->#"), (false, "->#/$defs/tree")] {
        let tree =
            json!({"$id": "tree", "$recursiveAnchor": true, "items": {"$recursiveRef": "#"}});
        let schema = json!({"$recursiveAnchor": is_anchor, "$ref": "tree", "maxItems": 2, "$defs": {"tree": tree}});
        let lowered = declared(DRAFT_2019, schema).clean();
        assert_eq!(lowered.show(item(&lowered, lowered.root())), expected);
    }
}

#[test]
fn relative_ids_share_one_base() {
    let schema = |id: &str, reference: &str| json!({"$schema": DRAFT_07, "$id": id, "not": {"$ref": reference}});
    let target = |id: &str, size: u8| json!({"$schema": DRAFT_07, "$id": id, "minItems": size});
    let embedded = json!({"$id": "parts/all", "items": {"$id": "deep/one", "items": {"$ref": "../bolt.json"}}});
    let lowered = Project::default()
        .file("all/v1/parts/bolt.json", target("parts/bolt.json", 1))
        .file("all/v1/orders/placed.json", schema("order$placed", "parts/bolt.json"))
        .file("all/v2/parts/bolt.json", target("parts/bolt.json", 2))
        .file("all/v2/orders/placed.json", schema("orders/placed", "/parts/bolt.json#"))
        .file("all/v2/orders/parts.json", embedded)
        .file("all/v2/plain.json", json!({"not": {"$ref": "order$placed"}}))
        .argument("all")
        .warns(&["has no `$schema`"]);
    let references = lowered.graph.ids().filter(|id| lowered.show(*id).starts_with("->"));
    let mut found: Vec<_> = references.map(|id| lowered.name(id) + &lowered.show(id)).collect();
    found.sort();
    let expected = [
        "v1/orders/placed#/not->v1/parts/bolt#",
        "v2/orders/parts#/items/items->v2/parts/bolt#",
        "v2/orders/placed#/not->v2/parts/bolt#",
        "v2/plain#/not->v1/orders/placed#",
    ];
    assert_eq!(found, expected);
}

#[test]
fn a_file_at_the_path_comes_before_a_relative_id() {
    let lowered = Project::default()
        .input("a/main.json", json!({"id": "main", "not": {"$ref": "part.json"}}))
        .input("b/other.json", json!({"id": "part.json"}))
        .file("a/part.json", json!({"minItems": 1}))
        .clean();
    assert_eq!(lowered.show_target(lowered.at("/not")), "MinItems(1)");
}

fn referring_to(references: &[&str]) -> Value {
    json!({"allOf": references.iter().map(|it| json!({"$ref": it})).collect::<Vec<_>>()})
}

#[test]
fn references_that_fail_for_one_cause_give_one_error() {
    let schema = referring_to(&[
        "https://example.com/v1/a/one.json",
        "https://example.org/alone.json",
        "https://example.com/v1/b/two.json#/x",
        "https://example.com/v1/b/two.json",
        "#/definitions/gone",
        "#/definitions/gone",
        "#/definitions/lost",
        "gone.json",
        "gone.json#/x",
        "#/definitions/gone",
        "#/definitions/gone",
        "#/definitions/lost",
    ]);
    Project::of(schema).fails(&[
        "3 references that fail for this reason) @/allOf/0/$ref (pass `--map https://example.com/v1/=FOLDER` with the folder that holds `a/one.json`",
        "cannot find `https://example.org/alone.json` @",
        "`#/definitions/gone` leads nowhere (the first of 4 ",
        "`#/definitions/lost` leads nowhere @",
        "2 references that fail for this reason) @/allOf/7/$ref (there is no file",
        "`#/definitions/lost` leads nowhere @/allOf/11/$ref",
    ]);
}

#[test]
fn the_suggested_map_mends_the_references() {
    for prefix in ["https://example.com/v1/parts/", "parts/", "urn:parts:"] {
        let folder = tempfile::tempdir().unwrap();
        let path = |name: &str| folder.path().join(name);
        let schema = referring_to(&[&format!("{prefix}bolt"), &format!("{prefix}nut.json")]);
        let holder = if prefix.starts_with("urn") { "" } else { "parts/" };
        let generator = crate::Generator::new().schema(path("orders/order.json"));
        ["orders", "parts"].iter().for_each(|name| fs::create_dir(path(name)).unwrap());
        fs::write(path("orders/order.json"), schema.to_string()).unwrap();
        for name in ["bolt", "nut"] {
            fs::write(path(&format!("{holder}{name}.json")), "{}").unwrap();
        }
        let error = generator.generate().unwrap_err();
        let [diagnostic] = error.diagnostics() else { panic!("{error}") };
        let map = diagnostic.help().unwrap().strip_prefix("pass `--map ").unwrap();
        let (uri, folder) = map.trim_end_matches('`').split_once('=').unwrap();
        assert_eq!(uri, prefix);
        generator.map(uri, folder).generate().unwrap();
    }
}

#[test]
fn backslashes_get_a_hint() {
    for (reference, meant) in [
        ("parts\\nut.json", "parts/nut.json"),
        ("..\\parts\\nut.json#/a", "../parts/nut.json"),
        ("parts\types.json", "parts/types.json"),
        ("#\\definitions\\nut", "#/definitions/nut"),
    ] {
        let schema = json!({"definitions": {"nut": {}}, "not": {"$ref": reference}});
        Project::of(schema).fails(&[&format!("`/` rather than `\\`; did you mean `{meant}`?")]);
    }
    let in_key =
        json!({"definitions": {"App\\Nut": {}}, "not": {"$ref": "#/definitions/App\\Nut"}});
    Project::of(in_key).clean();
}
