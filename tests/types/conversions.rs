//! What constructors and builders take, and what checked types give back.

use schemacast::format::Email;

use self::pools::{Name, Pool, PoolMembers, PoolOwner, PoolSize};
use crate::violations;

#[derive(schemacast_derive::Schema)]
#[schema(path = "tests/types/schemas/pool.yaml", edition = 2, module = "pools")]
struct PoolSchema;

#[test]
fn checked_text_can_be_lent() {
    let (name, email): (Name, Email) = ("ann".parse().unwrap(), "a@example.com".parse().unwrap());
    let pool =
        Pool::builder().owner(&name).name(&name).contact(&email).note(&name).build().unwrap();
    assert_eq!((pool.name.as_ref(), pool.contact.as_ref()), (Some(&name), Some(&email)));
    assert_eq!(pool.note.as_deref(), Some("ann"));
    assert_eq!(Pool::new(&pool.owner).unwrap().owner, PoolOwner::Name(name));
}

#[test]
fn an_enum_with_a_checked_string_takes_an_owned_string() {
    assert_eq!(Pool::new("ann".to_owned()).unwrap(), Pool::new("ann").unwrap());
    assert_eq!(violations(&Pool::new("Ann".to_owned()).unwrap_err()), [("/owner", "pattern")]);
}

#[test]
fn an_enum_with_a_checked_number_takes_the_plain_number() {
    let pool = Pool::builder().owner("ann");
    let size = pool.clone().size(4).build().unwrap().size;
    assert!(matches!(size, Some(PoolSize::Integer(size)) if size == 4));
    assert_eq!(violations(&pool.size(0).build().unwrap_err()), [("/size", "minimum")]);
}

#[test]
fn a_checked_list_gives_up_its_items() {
    let names: Vec<Name> = vec!["ann".parse().unwrap(), "bo".parse().unwrap()];
    let members = PoolMembers::try_from(names.clone()).unwrap();
    assert!(names.iter().eq(&members));
    assert!(names.clone().into_iter().eq(members.clone()));
    assert_eq!(Vec::from(members), names);
}
