//! The edges of `i64`, `u64` and `f64`.

use crate::types::Config;
use crate::{all_readings, assert_refused, readings};

fn document(key: &str, number: &str) -> String {
    format!(r#"{{"name":"a","port":1,"{key}":{number}}}"#)
}

#[track_caller]
fn is_written_as(key: &str, number: &str, written: &str) {
    for config in all_readings::<Config>(&document(key, number)) {
        let text = serde_json::to_string(&config.unwrap()).unwrap();
        assert_eq!(text.replace("e+", "e"), document(key, written));
    }
}

#[test]
fn an_integer_fits_or_is_an_error() {
    for number in ["9223372036854775807", "-9223372036854775808"] {
        is_written_as("offset", number, number);
    }
    is_written_as("offset", "1.0", "1");
    is_written_as("offset", "1e18", "1000000000000000000");
    for number in ["9223372036854775808", "-9223372036854775809", "18446744073709551616", "1e308"] {
        let outcomes = all_readings::<Config>(&document("offset", number));
        outcomes
            .into_iter()
            .for_each(|outcome| assert_refused(outcome, "does not fit the integer type i64"));
    }
}

#[test]
fn any_other_number_is_the_nearest_float() {
    for key in ["ratio", "any"] {
        for number in ["0.1", "2.2250738585072014e-308", "1.7976931348623157e308"] {
            is_written_as(key, number, number);
        }
        is_written_as(key, "0.10000000000000000001", "0.1");
        is_written_as(key, "100000000000000000001", "1e20");
        is_written_as(key, "-100000000000000000001", "-1e20");
        let outcomes = readings::<Config>(&document(key, "1e309"));
        outcomes.into_iter().for_each(|outcome| assert_refused(outcome, "number out of range"));
    }
    is_written_as("ratio", "9007199254740993", "9007199254740992");
    is_written_as("any", "18446744073709551615", "18446744073709551615");
    is_written_as("offset", "1.00000000000000000001", "1");
}
