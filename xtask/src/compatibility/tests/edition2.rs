//! The comparison, on changed copies of edition 2's real output.

use super::broken_in;

const TYPES: &str = include_str!("../../../../tests/compatibility/generated/0.1.1.rs");
const OPTIONS: &str = include_str!("../../../../tests/compatibility/generated/0.1.1-options.rs");
const KUBE: &str = include_str!("../../../../tests/compatibility/generated/0.1.1-kube.rs");

/// Forms of macro calls that those files lack.
const CALLS: &str = r#"
    use ::schemacast::__private as rt;
    pub enum Level { Low, Other(i64) }
    rt::integers!(from Level(i64) { Low 1, } else Other(i64));
    rt::try_from_integers!(Level: u8, u16);
    impl Level { pub fn pair(a: impl Argument<u8>, b: impl Argument<u8>) {} }
    enum __Rules3 {}
    rt::json_schema!(__Rules3 as "Shared" = "true");
"#;

#[test]
fn each_kind_of_break_is_found() {
    for (code, from, to, item) in [
        (TYPES, "pub mod parcels", "pub mod parcel", "parcels::List"),
        (TYPES, "pub mod builder", "mod builder", "builder::StudioBuilder::build"),
        (TYPES, "pub fn with_limit", "pub fn limit", "List::with_limit"),
        (TYPES, "OptionalArgument<ListLimit>", "Argument<ListLimit>", "List::with_limit"),
        (TYPES, "Option<[i64; 2]>", "Option<[i64; 3]>", "studio::Studio"),
        (TYPES, "VERSION: i64 = 2", "VERSION: i64 = 3", "Studio::VERSION"),
        (TYPES, "Accepted(String),", "Accepted,", "AddParcelResponse"),
        (TYPES, "Failure = AddParcelError", "Failure = ()", "as DeclaresFailure>::Failure"),
        (TYPES, "const FAILURES", "const OTHER", "as Request>::FAILURES"),
        (TYPES, "application/json, text/plain", "application/json", "as Request>::ACCEPT"),
        (TYPES, r#"&["eu", "us"]"#, r#"&["eu"]"#, "List as Request>::SERVERS"),
        (TYPES, ">) growable", ">) mutable", "(growable) for studio::StudioTakes"),
        (TYPES, "rt::editable!", "rt::wrapper!", "for studio::StudioTakes"),
        (TYPES, "FromInteger, FromFloat", "FromInteger", "(FromFloat) for studio::NumberOrString"),
        (
            TYPES,
            "(NumberOrString::Number)",
            "(NumberOrString)",
            "(Number) for studio::NumberOrString",
        ),
        (TYPES, "NumberOrString any", "NumberOrString", "(any) for studio::NumberOrString"),
        (OPTIONS, "rt::json_schema!", "rt::other!", "rt::json_schema! for Recipe"),
        (OPTIONS, "OrderedMap", "BTreeMap", "Recipe"),
        (KUBE, "::kube::core::ObjectMeta", "rt::Value", "v1::Tug"),
        (KUBE, r#"plural: "tugs""#, r#"plural: "tug""#, r#"(plural: "tugs") for v1::Tug"#),
        (KUBE, "ClusterResource", "NamespaceResource", "ResourceScope) for v1alpha1::Quay"),
        (CALLS, "from Level", "Level", "rt::integers!(i64)(from) for Level"),
        (CALLS, "pair(", "pair<__Via>(", "Level::pair"),
        (
            CALLS,
            "(a: impl Argument<u8>, b: impl Argument<u8>",
            "<__Via>(a: impl Argument<u8, __Via>, b: impl Argument<u8, __Via>",
            "Level::pair",
        ),
        (CALLS, "u8, u16", "u8", "rt::try_from_integers!(u16) for Level"),
    ] {
        let broken = broken_in(code, from, to);
        let is_found = broken.iter().any(|name| name.ends_with(item));
        assert!(is_found, "`{from}` to `{to}` breaks {broken:?}");
    }
}

#[test]
fn bodies_private_data_and_further_traits_are_no_break() {
    for (code, from, to) in [
        (TYPES, r#"rt::Encoder::operation("/parcels")"#, "rt::Encoder::of(&LIST)"),
        (TYPES, "const METHOD", "#[doc(hidden)] const DATA: &Data = &DATA; const METHOD"),
        (TYPES, "static RULES", "static PART: [u8; 1] = [0]; static RULES"),
        (TYPES, "Studio = 22", "Studio = 220"),
        (TYPES, "SERVER_LISTS", "SERVER_TABLE"),
        (TYPES, r#"&["eu", "us"]"#, r#"&["eu", "us",],"#),
        (
            TYPES,
            "super::super::SERVER_LISTS[0]",
            r#"&[rt::Server::new("https://{zone}.example.com/v1").with_variables(
                &[rt::ServerVariable::new("zone", "eu").with_allowed(&["eu", "us"])])]"#,
        ),
        (TYPES, "ListLimit: FromInteger", "ListLimit: FromFloat, FromInteger"),
        (OPTIONS, "rt::keep_order!();", ""),
        (CALLS, "__Rules3", "__Rules4"),
        (CALLS, "(a: impl Argument<u8>", "<__Via>(a: impl Argument<u8, __Via>"),
    ] {
        assert_eq!(broken_in(code, from, to), [""; 0], "`{from}` to `{to}`");
    }
}
