//! `new`, builders and constant properties.

use serde_json::{json, to_value};

use crate::golden::{Ticket, TicketBuilder, TicketKind};

#[test]
fn new_returns_a_result_and_sets_only_a_required_constant() {
    let ticket = Ticket::new().unwrap();
    assert_eq!((ticket.kind, ticket.valid), (TicketKind::Ticket, None));
    assert_eq!(to_value(ticket).unwrap(), json!({"kind": "ticket"}));
}

#[test]
fn a_builder_is_beside_its_type_and_leaves_out_an_optional_constant() {
    let builder: TicketBuilder = Ticket::builder();
    let ticket = builder.from("Oban").seats(vec![1, 2]).build().unwrap();
    let expected = json!({"kind": "ticket", "seats": [1, 2], "from": "Oban"});
    assert_eq!(to_value(ticket).unwrap(), expected);
}

#[test]
fn a_builder_reports_all_its_arguments_together() {
    let error = Ticket::builder().seats(vec![1]).from("").build().unwrap_err();
    let pointers = error.violations().iter().map(|violation| violation.pointer());
    assert_eq!(Vec::from_iter(pointers), ["/seats", "/from"]);
}
