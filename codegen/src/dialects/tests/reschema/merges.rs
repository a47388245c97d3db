//! `$merge`.

use serde_json::json;

use super::{definition, service};

const CRATE: &str = "types:
  size: {type: integer, minimum: 1}
  crate:
    type: object
    properties: {width: {$ref: '#/types/size'}, depth: {type: integer}, mark: {enum: [a, b]}}
    required: [width]
    additionalProperties: false
    default: {width: 1, depth: 1}
";

#[test]
fn objects_merge_lists_replace_and_null_deletes() {
    let lowered = service(&format!(
        "{CRATE}  flat:
    $merge:
      source: {{$ref: '#/types/crate'}}
      with:
        properties: {{width: {{maximum: 5}}, depth: null, mark: {{enum: [c]}}, lid: {{type: null}}}}
        required: [mark]
        default: {{depth: null, mark: c}}"
    ))
    .clean();
    let flat = lowered.at("/types/flat");
    lowered.sorts_at(
        flat,
        json!([{"mark": "c"}, {"mark": "c", "width": 5, "lid": null}]),
        json!([{"width": 1}, {"mark": "a"}, {"mark": "c", "width": 0}, {"mark": "c", "width": 6},
            {"mark": "c", "depth": 1}, {"mark": "c", "lid": 1}]),
    );
    let default = lowered.graph[flat].notes.default.as_ref().unwrap();
    assert_eq!(*default.value, json!({"width": 1, "mark": "c"}));
    lowered.sorts_at(lowered.at("/types/crate"), json!([{"width": 6, "depth": 1}]), json!([{}]));
}

#[test]
fn both_sides_may_be_references_and_merges() {
    let lowered = service(
        "types:
  low: {type: array, items: {type: number, minimum: 1, maximum: 9}}
  alias: {$ref: '#/types/low'}
  open: {$merge: {source: {$ref: '#/types/alias'}, with: {items: {minimum: null}}}}
  strict: {$merge: {source: {$ref: '#/types/open'}, with: {items: {exclusiveMaximum: true}}}}
  under: {$merge: {source: {items: {minimum: 5}, maxItems: 1}, with: {$ref: '#/types/open'}}}
  item: {$ref: '#/types/strict/items'}",
    )
    .clean();
    let sorts = |name, valid, invalid| lowered.sorts_at(lowered.at(name), valid, invalid);
    sorts("/types/strict", json!([[0, 8.5]]), json!([[9], ["a"]]));
    // What `open` deleted from its own source is not deleted from this one.
    sorts("/types/under", json!([[5]]), json!([[4], [10], [5, 5]]));
    sorts("/types/item", json!([0]), json!([9]));
}

#[test]
fn references_in_a_source_stay_in_its_file() {
    let lowered = service(
        "types:
  size: {type: string}
  own:
    $merge:
      source: {$ref: '/apis/cargo/1.0#/types/crate'}
      with: {properties: {name: {$ref: '#/types/size'}}}",
    )
    .input("cargo.yaml", definition("cargo", CRATE))
    .clean();
    let invalid = json!([{"width": "a"}, {"width": 1, "name": 1}]);
    lowered.sorts_at(lowered.at("/types/own"), json!([{"width": 1, "name": "a"}]), invalid);
}

#[test]
fn a_patch_that_only_describes_keeps_the_type() {
    let body = "  box: {$merge: {source: {$ref: '#/types/crate'}, with: {description: A box}}}";
    let lowered = service(&format!("{CRATE}{body}")).clean();
    let node = lowered.at("/types/box");
    assert_eq!(lowered.show(node), "->#/types/crate");
    assert_eq!(lowered.graph[node].notes.description.as_deref(), Some("A box"));
}

#[test]
fn recursive_types_can_be_merged() {
    let lowered = service(
        "types:
  stop: {type: object, properties: {next: {$ref: '#/types/stop'}}}
  timed:
    $merge:
      source: {$ref: '#/types/stop'}
      with: {required: [at], properties: {next: {$ref: '#/types/timed'}}}
  named: {required: [name], properties: {next: {$ref: '#/types/named'}}}
  both: {$merge: {source: {$ref: '#/types/stop'}, with: {$ref: '#/types/named'}}}",
    )
    .clean();
    for (name, key) in [("/types/timed", "at"), ("/types/both", "name")] {
        let ending = |last| json!({key: 1, "next": {key: 2, "next": last}});
        let invalid = json!([ending(json!({})), ending(json!(3))]);
        lowered.sorts_at(lowered.at(name), json!([ending(json!({key: 3}))]), invalid);
    }
}

#[test]
fn faults_are_reported_where_they_are_written() {
    service("types: {a: {$merge: {source: {type: string}}}}").fails(&["an object as its `with`"]);
    service("types: {a: {$merge: 1}}").fails(&["its `source`", "its `with`"]);
    service("types: {a: {$merge: {source: {minLength: x}, with: {type: string}}}}")
        .fails(&["@/types/a/$merge/source/minLength"]);
    service("types: {a: {$merge: {source: {$ref: '#/types/none'}, with: {}}}}")
        .fails(&["leads nowhere"]);
    service("types: {a: {$merge: {source: {type: string}, with: {type: null}}, maxLength: 1}}")
        .warns(&["`type: null` deletes the type", "`maxLength` is ignored beside `$merge`"]);
}

#[test]
fn merges_that_never_end_are_errors() {
    service("types: {a: {$merge: {source: {$ref: '#/types/a'}, with: {minimum: 1}}}}")
        .fails(&["`#/types/a` is made from itself"]);
    service(
        "types:
  a: {properties: {next: {$ref: '#/types/a'}, old: {}}}
  b: {$merge: {source: {$ref: '#/types/a'}, with: {properties: {old: null, next: {$ref: '#/types/b'}}}}}",
    )
    .fails(&["limit of 100 merges"]);
    let step = |at: usize| {
        format!(
            "  t{at}: {{$merge: {{source: {{$ref: '#/types/t{}'}}, with: {{minimum: 1}}}}}}\n",
            at + 1
        )
    };
    let chain: String = (0..2000).map(step).collect();
    service(&format!("types:\n{chain}  t2000: {{}}")).fails(&["limit of 100 merges"]);
}
