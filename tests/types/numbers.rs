//! How numbers are written, and enums of integers.

use schemacast::{Checked, from_str};

use self::meter::{Code, Id, Level, Meter, Percent, Retries, Size, Unit};

#[derive(schemacast_derive::Schema)]
#[schema(path = "tests/types/schemas/meter.yaml", edition = 2, module = "meter")]
struct MeterSchema;

#[derive(schemacast_derive::Schema)]
#[schema(path = "tests/types/schemas/forms.yaml", edition = 2, module = "forms")]
struct FormsSchema;

fn rewritten<T: Checked>(text: &str) -> String {
    let value: T = from_str(text).unwrap();
    value.validate().unwrap();
    serde_json::to_string(&value).unwrap()
}

#[test]
fn a_whole_number_has_no_fraction_wherever_it_is_held() {
    let text = r#"{"plain":80,"share":1,"maybe":-2,"list":[3,null,0.5],"some":[4],"map":{"a":5},"pair":[6,7],"percent":8}"#;
    assert_eq!(rewritten::<Meter>(text), text);
    assert_eq!(rewritten::<Meter>(r#"{"plain":8e1}"#), r#"{"plain":80}"#);
}

#[test]
fn a_float_that_no_integer_stands_for_stays_a_float() {
    let written = |plain| serde_json::to_value(Meter { plain: Some(plain), ..Meter::default() });
    for float in [-0.0, 0.5, 1e20, -1e19, 2f64.powi(60), 2f64.powi(63), 2f64.powi(64)] {
        let number = &written(float).unwrap()["plain"];
        assert!(number.is_f64(), "{number}");
        assert_eq!(number.as_f64().map(f64::to_bits), Some(float.to_bits()));
    }
    assert_eq!(written(1e19).unwrap()["plain"].as_u64(), Some(10_000_000_000_000_000_000));
    assert_eq!(written(-(2f64.powi(53))).unwrap()["plain"].as_i64(), Some(-(1 << 53)));
    assert!(written(f64::NAN).is_err() && written(f64::INFINITY).is_err());
    rewritten::<Meter>(&rewritten::<Meter>(r#"{"thousands":1.152921504606847e18}"#));
}

#[test]
fn a_number_in_a_union_keeps_every_digit() {
    for key in ["either", "branches", "id", "size"] {
        for digits in ["9007199254740993", "18446744073709551615", "80"] {
            let text = format!(r#"{{"{key}":{digits}}}"#);
            assert_eq!(rewritten::<Meter>(&text), text);
        }
    }
    assert!(from_str::<Meter>(r#"{"branches":0.5}"#).is_err());
    assert!(from_str::<Meter>(r#"{"size":-1}"#).is_err());
    assert_eq!(Meter::default().either_or_default().as_f64(), Some(0.5));
}

#[test]
fn a_union_is_made_from_any_number() {
    assert_eq!(Id::from(7), Id::Number(7.into()));
    assert_eq!(Id::try_from(7.0).unwrap(), Id::from(7_usize));
    assert_eq!(Size::try_from(0.5).unwrap().to_string(), "0.5");
    assert!(Size::try_from(-1).is_err() && Id::try_from(f64::NAN).is_err());
    assert!(matches!(Percent::try_from(0.5), Ok(Percent::Number(share)) if share == 0.5));
}

#[test]
fn draft_4_keeps_the_fraction_that_a_rule_asks_for() {
    let text = r#"{"float":1.0,"one":1.0,"floats":[1.0],"pair":[1,2],"code":2}"#;
    assert_eq!(rewritten::<forms::Forms>(text), text);
    assert_eq!(rewritten::<forms::Forms>(r#"{"code":1.0}"#), r#"{"code":1}"#);
    for text in [r#"{"float":1}"#, r#"{"one":1}"#, r#"{"pair":[1,2.0]}"#, r#"{"code":2.0}"#] {
        assert!(from_str::<forms::Forms>(text).is_err(), "{text}");
    }
}

#[test]
fn listed_integers_are_variants_beside_the_others() {
    for (number, code) in [(-32700, Code::ParseError), (404, Code::NotFound), (7, Code::Other(7))] {
        assert_eq!(from_str::<Code>(&number.to_string()).unwrap(), code);
        assert_eq!(serde_json::to_string(&code).unwrap(), number.to_string());
        assert_eq!((Code::from(number), code.get(), i64::from(code)), (code, number, number));
    }
    assert_eq!(Meter::builder().code(200_u16).build().unwrap().code, Some(Code::Ok));
    assert_eq!(Code::default(), Code::NotFound);
    assert!(from_str::<Code>("0.5").is_err());
}

#[test]
fn the_other_integers_keep_their_rules() {
    assert_eq!(Retries::try_from(-1).unwrap(), Retries::Forever);
    assert_eq!((Retries::Forever.get(), Retries::try_from(3).unwrap().get()), (-1, 3));
    assert!(Retries::try_from(0).is_err() && from_str::<Retries>("-2").is_err());
}

#[test]
fn extensions_name_the_variants() {
    assert_eq!((Level::try_from(2).unwrap(), Level::Low.get()), (Level::High, 1));
    assert!(Level::try_from(3).is_err());
    assert_eq!((Unit::Metre.as_str(), "s".parse().ok()), ("m", Some(Unit::Second)));
}
