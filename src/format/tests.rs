use super::*;

#[test]
fn text_is_checked_and_kept() {
    let time: DateTime = serde_json::from_str(r#""2024-02-29t13:05:00.500z""#).unwrap();
    assert_eq!(time, "2024-02-29t13:05:00.500z");
    assert_eq!(String::from("2024-02-29t13:05:00.500z"), time);
    assert_eq!(serde_json::to_string(&time).unwrap(), r#""2024-02-29t13:05:00.500z""#);
    assert!(serde_json::from_str::<DateTime>(r#""2023-02-29T13:05:00Z""#).is_err());
    assert!(serde_json::from_str::<DateTime>("1").is_err());

    let error = Email::try_from("x".repeat(10_000)).unwrap_err();
    assert_eq!(error.violations()[0].keyword(), "format");
    assert!(error.to_string().len() < 200);
}

#[test]
fn international_names_need_no_feature() {
    assert_eq!("zoë@bücher.example".parse::<IdnEmail>().unwrap(), "zoë@bücher.example");
    assert!("☃.example".parse::<IdnHostname>().is_err());
}

/// Converts `text` to `T` and back.
fn via<F, T>(text: &str) -> Option<String>
where
    F: std::str::FromStr<Err = Error> + TryFrom<T> + Into<String>,
    T: TryFrom<F>,
{
    let value = T::try_from(text.parse().unwrap()).ok()?;
    F::try_from(value).ok().map(Into::into)
}

#[test]
fn addresses_convert() {
    assert_eq!(via::<Ipv4, std::net::Ipv4Addr>("192.0.2.1").unwrap(), "192.0.2.1");
    assert_eq!(via::<Ipv6, std::net::Ipv6Addr>("2001:DB8:0::1").unwrap(), "2001:db8::1");
}

fn check_fixed_durations(via: fn(&str) -> Option<String>) {
    assert_eq!(via("P1DT61S").unwrap(), "PT24H1M1S");
    assert_eq!(via("PT3601S").unwrap(), "PT1H0M1S");
    assert_eq!(via("p1w").unwrap(), "PT168H");
    assert_eq!(via("P0Y").unwrap(), "PT0S");
    for unfit in ["P1M", "P18446744073709551615W", "PT99999999999999999999S"] {
        assert_eq!(via(unfit), None);
    }
}

#[test]
fn durations_convert() {
    check_fixed_durations(via::<Duration, std::time::Duration>);
    assert!(Duration::try_from(std::time::Duration::from_millis(1500)).is_err());
}

#[cfg(any(feature = "chrono", feature = "jiff", feature = "time"))]
fn check_moments(via: fn(&str) -> Option<String>, has_leap_seconds: bool) {
    for text in
        ["0000-01-01T00:00:00+23:59", "2024-02-29T13:05:00.25-00:30", "9999-01-01T00:00:10Z"]
    {
        assert_eq!(via(text).unwrap(), text);
    }
    assert_eq!(via("2000-01-01t00:00:00.1234567891z").unwrap(), "2000-01-01T00:00:00.123456789Z");
    let leap = "2016-12-31T15:59:60.5-08:00";
    assert_eq!(via(leap).as_deref(), has_leap_seconds.then_some(leap));
}

#[cfg(feature = "chrono")]
#[test]
fn chrono_converts() {
    use chrono::{FixedOffset, Utc};
    check_moments(via::<DateTime, chrono::DateTime<FixedOffset>>, true);
    check_fixed_durations(via::<Duration, chrono::TimeDelta>);
    assert_eq!(via::<DateTime, chrono::DateTime<Utc>>("0000-01-01T00:00:00+01:00"), None);
    let ahead = FixedOffset::east_opt(3600).unwrap();
    assert!(DateTime::try_from(chrono::DateTime::<Utc>::MAX_UTC.with_timezone(&ahead)).is_err());
    assert!(Time::try_from((chrono::NaiveTime::MIN, FixedOffset::east_opt(1).unwrap())).is_err());
}

#[cfg(feature = "jiff")]
#[test]
fn jiff_converts() {
    check_moments(via::<DateTime, jiff::ZonedDateTime>, false);
    assert_eq!(via::<DateTime, jiff::Timestamp>("9999-12-31T23:59:59Z"), None);
    assert!(DateTime::try_from(jiff::Timestamp::MIN).is_err());
    for text in ["P1Y0M3DT4H0M6S", "P2W", "PT0S"] {
        assert_eq!(via::<Duration, jiff::Span>(text).unwrap(), text);
    }
    assert_eq!(via::<Duration, jiff::Span>("P99999Y"), None);
    let span = |text: &str| Duration::try_from(text.parse::<jiff::Span>().unwrap()).ok();
    assert_eq!(span("P1W1D").unwrap(), "P8D");
    assert_eq!((span("-P1D"), span("PT0.5S")), (None, None));
}

#[cfg(feature = "time")]
#[test]
fn time_converts() {
    check_moments(via::<DateTime, time::OffsetDateTime>, false);
    check_fixed_durations(via::<Duration, time::Duration>);
    assert!(Date::try_from(time::Date::MIN).is_err());
    assert!(Duration::try_from(time::Duration::seconds(-1)).is_err());
}

#[cfg(feature = "uuid")]
#[test]
fn uuid_converts() {
    let text = "0A1B2C3D-0000-4000-8000-00000000000F";
    assert_eq!(via::<Uuid, uuid::Uuid>(text).unwrap(), text.to_lowercase());
}

#[cfg(feature = "url")]
#[test]
fn url_converts() {
    assert_eq!(
        via::<Iri, url::Url>("https://example.com/é").unwrap(),
        "https://example.com/%C3%A9"
    );
    assert_eq!(via::<UriReference, url::Url>("../a"), None);
    assert!(Uri::try_from(url::Url::parse("https://example.com/?a|b").unwrap()).is_err());
}
