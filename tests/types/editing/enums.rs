//! The methods and constants of enums.

use schemacast::Error;
use schemacast_codegen::Generator;

use super::stage::{Actor, Axis, Facing, Finish, Look, Mesh, Part, Ref, Topology};

fn stage_code(generator: Generator) -> String {
    generator.schema("tests/types/schemas/stage.yaml").generate().unwrap().code().to_owned()
}

#[test]
fn a_variant_is_read_and_changed_by_its_name() {
    let mut look = Look::from("plain");
    look.as_string_mut().unwrap().push('!');
    assert_eq!((look.as_string(), look.as_boolean()), (Some("plain!"), None));
    assert_eq!(look.as_array_mut(), None);
    assert_eq!(Look::from(true).as_boolean(), Some(true));

    let mut look = Look::from(Actor::default());
    look.as_actor_mut().unwrap().mass = Some(2.0);
    let actor: &Actor = look.as_actor().unwrap();
    assert_eq!(actor.mass, Some(2.0));
}

#[test]
fn the_methods_of_properties_and_traits_keep_their_names() {
    let mut part = Part::from(Mesh::new("cube.obj", true));
    assert!(part.as_mesh());
    assert_eq!(part.as_mesh_variant_mut().unwrap().file, "cube.obj");
    assert_eq!(part.as_ref_variant(), None::<&Ref>);
}

#[test]
fn a_derive_of_the_same_methods_wins() {
    let generator = Generator::new().edition(2);
    assert!(stage_code(generator.clone()).contains("as_boolean"));
    assert!(!stage_code(generator.derive("enum_as_inner::EnumAsInner")).contains("as_boolean"));
}

#[test]
fn a_value_that_the_schema_names_has_a_constant() {
    let describe = |topology| match topology {
        Topology::DOTS => "dots",
        Topology::LINE_STRIP => "strip",
        Topology::TRIANGLE_FAN => "fan",
        _ => "other",
    };
    let all = [0, 1, 2, 3].map(|number| describe(Topology::from(number)));
    assert_eq!(all, ["dots", "strip", "other", "fan"]);
    assert_eq!((Topology::DOTS, Topology::N0.get()), (Topology::N0, 0));
    assert_eq!((Facing::BACK.get(), Axis::VERTICAL.as_str()), (1, "v"));
}

#[test]
fn a_name_that_is_not_one_values_own_gives_no_constant() {
    let code = stage_code(Generator::new().edition(2));
    for name in ["RESERVED", "N0", "READS_ITSELF", "THREE_CORNERS_EACH"] {
        assert!(!code.contains(&format!("const {name}:")), "{name}");
    }
}

#[test]
fn edition_1_gets_neither() {
    let code = stage_code(Generator::new().edition(1));
    assert!(!code.contains("as_variants") && !code.contains("const DOTS"));
}

/// A `From<&str>` would make the error of `try_from` an `Infallible`.
#[test]
fn listed_strings_or_any_string_are_made_by_conversions_that_return_an_error() {
    let listed: Result<Finish, Error> = Finish::try_from("matte");
    assert_eq!(listed, Ok(Finish::Matte));
    assert_eq!("satin".parse(), Ok(Finish::Other("satin".to_owned())));
}
