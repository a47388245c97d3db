//! `readOnly` and `writeOnly`: the types that requests send, and those that responses hold.

use schemacast::{Error, Request, from_value};
use serde_json::{Value, json, to_value};

use self::club::*;

#[derive(schemacast_derive::Schema)]
#[schema(path = "tests/dialects/club.yaml", module = "club", edition = 2)]
struct Club;

fn sent(request: &impl Request) -> Value {
    serde_json::from_slice(request.encode().unwrap().body().unwrap()).unwrap()
}

#[test]
fn a_request_has_its_own_required_properties() -> Result<(), Error> {
    let mut member = MemberInput::new("Al", "secret");
    member.level = Some(MemberLevel::Junior);
    let expected = json!({"name": "Al", "password": "secret", "level": "junior"});
    assert_eq!(sent(&Join::new(member)?), expected);
    assert!(from_value::<MemberInput>(json!({"name": "Al"})).is_err());

    let MemberInput { name: _, level: _, password: _, sponsor: _, extra } =
        from_value(json!({"name": "Al", "password": "", "id": 1, "changed": "today"}))?;
    assert_eq!(Vec::from_iter(extra.keys()), ["changed", "id"]);
    Ok(())
}

#[test]
fn a_response_has_its_own_required_properties() -> Result<(), Error> {
    let member: Member = Join::decode(br#"{"id": 1, "name": "Al"}"#)?;
    assert_eq!((member.id, member.password), (1, None));
    assert!(Join::decode(br#"{"name": "Al", "password": "secret"}"#).is_err());
    Ok(())
}

#[test]
fn what_holds_a_twin_has_a_twin_and_nothing_else_does() -> Result<(), Error> {
    let member = json!({"name": "Al", "password": "a", "sponsor": {"name": "Bo", "password": "b"}});
    let document = json!({"team": {"members": [member]}, "note": {"text": "hi"}});
    let body: FoundBody = from_value(document.clone())?;
    let (team, _): (&TeamRequestInput, &Option<Note>) = (&body.team, &body.note);
    let [MemberInput { name, .. }] = &team.members[..] else { panic!("{team:?}") };
    assert_eq!(name, "Al");
    assert_eq!(sent(&Found::new(body)?), document);
    assert_eq!(TeamInput::Mouse.as_str(), "mouse");
    Ok(())
}

#[test]
fn a_twin_keeps_the_tag_that_picks_it() -> Result<(), Error> {
    let document = json!({"sort": "Shirt", "size": 3});
    let kit: AnyKitInput = from_value(document.clone())?;
    assert!(matches!(&kit, AnyKitInput::Shirt(ShirtInput { size: 3, .. })), "{kit:?}");
    assert_eq!(to_value(kit).unwrap(), document);
    assert!(from_value::<AnyKitInput>(json!({"sort": "Shirt"})).is_err());
    assert!(from_value::<AnyKit>(document).is_err());
    Ok(())
}

#[test]
fn branches_that_differ_only_in_secrets_may_overlap_in_a_response() {
    assert!(from_value::<Login>(json!({})).is_ok());
    assert!(from_value::<LoginInput>(json!({"pin": "1"})).is_ok());
    for document in [json!({}), json!({"pin": "1", "token": "t"})] {
        assert!(from_value::<LoginInput>(document).is_err());
    }
}
