//! A replaced type reads the input itself, and so keeps all its digits.

use serde::{Deserialize, Serialize};
use serde_json::json;

use self::bank::Account;
use crate::formats::{Format, Plain};
use crate::{all_readings, assert_refused, readings};

#[derive(schemacast_derive::Schema)]
#[schema(
    path = "tests/guarantees/own_types.yaml",
    edition = 2,
    module = "bank",
    replace(
        "serial" = "u128",
        "money" = "serde_json::Number",
        "address" = "std::net::Ipv4Addr",
        "unit" = "crate::own_types::Unit"
    )
)]
struct Schema;

#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
pub enum Unit {
    Euro,
}

/// Two more than `u64::MAX`, which no `f64` holds.
const BIG: &str = "18446744073709551617";

fn has_arbitrary_precision() -> bool {
    serde_json::Number::from_u128(u128::MAX).is_some()
}

#[track_caller]
fn survives(text: &str) {
    for account in readings::<Account>(text).map(Result::unwrap) {
        account.validate().unwrap();
        assert_eq!(serde_json::to_string(&account).unwrap(), text);
        assert_eq!(serde_json::to_string(&schemacast::without_transient(&account)).unwrap(), text);
    }
}

#[test]
fn a_wide_integer_is_read_validated_and_written() {
    survives(&format!(r#"{{"serial":{BIG}}}"#));
    survives(&format!(r#"{{"owed":{{"a":{}}}}}"#, u128::MAX));
    survives(&format!(r#"{{"list":[{BIG}]}}"#));
    survives(&format!(r#"{{"entry":{{"kind":"credit","serial":{BIG}}}}}"#));
}

#[test]
fn rules_see_every_digit_of_it() {
    survives(&format!(r#"{{"parts":[{BIG},18446744073709551618]}}"#));
    let twice = format!(r#"{{"parts":[{BIG},{BIG}]}}"#);
    readings::<Account>(&twice)
        .into_iter()
        .for_each(|outcome| assert_refused(outcome, "equal items"));
    survives(r#"{"third":18446744073709551618}"#);
    let outcome = serde_json::from_str::<Account>(&format!(r#"{{"third":{BIG}}}"#));
    assert_refused(outcome, "is not a multiple of 3");
}

#[test]
fn a_decimal_gets_all_that_the_format_gives() {
    let text = r#"{"total":0.1234567890123456789012}"#;
    let total = serde_json::from_str::<Account>(text).unwrap().total.unwrap();
    assert_eq!(total, serde_json::from_str("0.1234567890123456789012").unwrap());
    if has_arbitrary_precision() {
        survives(text);
    }
}

#[test]
fn a_buffer_keeps_the_digits_that_the_format_gives() {
    let text = format!(r#"{{"entry":{{"serial":{BIG},"kind":"credit"}}}}"#);
    let expected = format!(r#"{{"entry":{{"kind":"credit","serial":{BIG}}}}}"#);
    let account: Account = serde_norway::from_str(&text).unwrap();
    assert_eq!(serde_json::to_string(&account).unwrap(), expected);
    // Unless serde_json keeps digits, it has made a float of them, which `u128` refuses.
    match serde_json::from_str::<Account>(&text) {
        Ok(read) => assert!(has_arbitrary_precision() && read == account),
        Err(error) => assert!(error.to_string().starts_with("/entry/serial: "), "{error}"),
    }
}

#[test]
fn other_types_are_read_from_every_source() {
    let document = json!({
        "serial": 7, "unit": "Euro", "hosts": ["192.0.2.1"], "entry": {"unit": "Euro", "kind": "debit"},
    });
    let mut accounts = all_readings::<Account>(&document.to_string());
    for format in [Format::Yaml, Format::Cbor, Format::MessagePack, Format::Toml] {
        accounts.push(format.read(&format.write(&Plain(&document))));
    }
    accounts.push(
        serde_json::from_str::<Flat>(&document.to_string())
            .map(|flat| flat.account)
            .map_err(|error| error.to_string()),
    );
    for account in accounts {
        assert_eq!(serde_json::to_value(account.unwrap()).unwrap(), document);
    }
}

#[test]
fn other_types_are_written_in_the_form_that_they_are_read_in() {
    let document = json!({"unit": "Euro", "hosts": ["192.0.2.1"]});
    let account: Account = serde_json::from_value(document).unwrap();
    for format in [Format::Yaml, Format::Cbor, Format::MessagePack, Format::Toml] {
        assert_eq!(format.read(&format.write(&account)), Ok(account.clone()));
    }
}

#[derive(Deserialize)]
struct Flat {
    #[serde(flatten)]
    account: Account,
}

#[test]
fn its_errors_have_a_pointer_and_duplicates_are_still_refused() {
    for (text, words) in [
        (r#"{"hosts": ["192.0.2.1", "x"]}"#, "/hosts/1: invalid IPv4 address"),
        (r#"{"unit": "Yen"}"#, "/unit: unknown variant `Yen`"),
        (r#"{"owed": {"a": "x"}}"#, "/owed/a: "),
        (r#"{"owed": {"a": 1, "a": 2}}"#, r#""a" appears twice"#),
    ] {
        readings::<Account>(text).into_iter().for_each(|outcome| assert_refused(outcome, words));
    }
    assert!(serde_json::from_str::<Account>(r#"{"hosts": ["192."#).unwrap_err().is_eof());
    assert_refused(
        serde_json::from_str::<Account>(r#"{"total": null}"#),
        "/total: invalid type: null",
    );
}

#[derive(schemacast_derive::Schema)]
#[schema(path = "tests/guarantees/own_types_loose.yaml", edition = 2, module = "loose", replace("serial" = "u128"))]
struct LooseSchema;

/// Asked for a `u128`, serde_json gives the `2` of `2.0`, and only then fails.
#[test]
fn a_value_that_it_reads_only_the_start_of_goes_whole_to_the_map() {
    for memo in readings::<loose::Memo>(r#"{"serial": 2.0}"#).map(Result::unwrap) {
        assert_eq!(memo.serial, None);
        assert_eq!(memo.extra["serial"], json!(2.0));
    }
}

/// Generated requests call these for a parameter and for a response of a replaced type.
#[test]
fn a_request_and_its_response_keep_the_digits() {
    use schemacast::__private::{Encoder, Unchecked, decode_unchecked};

    let serial: u128 = decode_unchecked(BIG.as_bytes()).unwrap();
    let request = Encoder::new("/accounts/").variable("serial", &Unchecked(&serial)).finish();
    assert_eq!(request.unwrap().path_and_query(), format!("/accounts/{BIG}"));
}
