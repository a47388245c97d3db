//! The types of an OpenAPI description.

use schemacast::Maybe;
use schemacast::format::Base64;
use serde_json::{Value, json, to_value};

use self::zoo::{AnyAnimal, Otter, Owl, PageAnimal, Ticket, TicketDay, TicketYear};

#[derive(schemacast_derive::Schema)]
#[schema(path = "tests/dialects/zoo.yaml", module = "zoo", edition = 2)]
struct Zoo;

/// The pointer and keyword of each violation.
fn faults<T: schemacast::Checked + std::fmt::Debug>(value: Value) -> Vec<String> {
    let error = schemacast::from_value::<T>(value).unwrap_err();
    error
        .violations()
        .iter()
        .map(|violation| format!("{} {}", violation.pointer(), violation.keyword()))
        .collect()
}

#[test]
fn variants_hold_the_schemas_own_types() {
    let mate = json!({"name": "Bo", "species": "Animal"});
    let items = json!([
        {"span": 90, "name": "Al", "species": "owl"},
        {"species": "Otter", "name": "Cy", "mate": mate},
    ]);
    let document =
        json!({"items": items, "ticket": null, "gate": null, "cursor": "aGk=", "total": null});
    let page: PageAnimal = serde_json::from_str(&document.to_string()).unwrap();
    assert_eq!(to_value(&page).unwrap(), document);

    let [AnyAnimal::Owl(owl), AnyAnimal::Otter(otter)] = &page.items[..] else {
        panic!("{page:?}")
    };
    let (owl, otter): (&Owl, &Otter) = (owl, otter);
    assert_eq!((owl.span, page.items[1].name()), (90_u8, "Cy"));
    assert_eq!(otter.mate.as_ref().map(|mate| mate.name()), Some("Bo"));
    assert_eq!((page.ticket, page.total), (None::<Ticket>, Maybe::<i64>::Null));
    assert_eq!(page.cursor.unwrap().decode(), b"hi");
}

#[test]
fn an_error_is_the_chosen_branchs_or_names_the_tag() {
    assert_eq!(faults::<AnyAnimal>(json!({"species": "owl", "name": "Al"})), [" required"]);
    assert_eq!(faults::<Ticket>(json!({"sort": "child"})), [" required"]);
    assert_eq!(faults::<Ticket>(json!({"sort": "year", "visits": 0})), ["/visits minimum"]);
    let unknown = serde_json::from_value::<Ticket>(json!({"sort": "week"})).unwrap_err();
    assert!(unknown.to_string().contains("sort"), "{unknown}");
    let missing = serde_json::from_value::<AnyAnimal>(json!({"name": "Al"})).unwrap_err();
    assert!(missing.to_string().contains("species"), "{missing}");
}

#[test]
fn a_built_value_has_its_tag_and_a_wrong_one_is_not_written() {
    let mut owl = Owl::builder().name("Al").span(90).build().unwrap();
    assert_eq!(to_value(AnyAnimal::from(owl.clone())).unwrap()["species"], "owl");
    assert_eq!(to_value(Ticket::from(TicketYear::new())).unwrap(), json!({"sort": "year"}));
    assert_eq!(Otter::default().species, "Otter");
    assert!(TicketDay::builder().day("2024-05-01").build().is_err(), "it has two tags");

    owl.species = "Otter".into();
    assert!(to_value(&owl).is_ok() && to_value(AnyAnimal::from(owl)).is_err());
}

#[derive(schemacast_derive::Schema)]
#[schema(path = "tests/dialects/zoo.yaml", module = "tolerant_zoo", edition = 2, tolerant)]
struct TolerantZoo;

#[test]
fn with_tolerance_the_parent_takes_an_unknown_tag() {
    use tolerant_zoo::AnyAnimal;

    let read = |species| schemacast::from_value(json!({"species": species, "name": "Di"}));
    let newt: AnyAnimal = read("Newt").unwrap();
    assert!(matches!(newt, AnyAnimal::Animal(_)) && newt.validate().is_err());
    assert_eq!(to_value(newt).unwrap()["species"], "Newt");
    assert!(matches!(read("Otter"), Ok(AnyAnimal::Otter(_))));
}

#[test]
fn a_bounded_integer_keeps_its_width() {
    let ticket = TicketYear::builder().visits(3).build().unwrap();
    assert_eq!(ticket.visits.map(i32::from), Some(3));
}

#[test]
fn base64_keeps_its_text_and_gives_its_bytes() {
    for length in 0..=6 {
        let bytes = vec![0xfb; length];
        let text: Base64 = Base64::from(&bytes).as_str().parse().unwrap();
        assert_eq!(Vec::from(text), bytes);
    }
    let loose: Base64 = "aGl=".parse().unwrap();
    assert_eq!((loose.decode(), loose.as_str()), (b"hi".to_vec(), "aGl="));
}
