use super::Format::{self, *};

#[track_caller]
fn check(format: Format, valid: &[&str], invalid: &[&str]) {
    for (texts, expected) in [(valid, true), (invalid, false)] {
        for text in texts {
            assert_eq!(format.accepts(text), expected, "{format:?} on {text:?}");
        }
    }
}

#[test]
fn each_format_has_a_name_and_a_shortest_text() {
    for format in Format::ALL {
        let (name, shortest) = format.facts();
        assert!(format.accepts(shortest), "{name}");
        assert!(shortest.is_empty() || !format.accepts(&shortest[1..]), "{name}");
        assert_eq!(Format::from_name(name).map(Format::name), Some(name));
    }
}

#[test]
fn dates_follow_the_calendar() {
    check(
        Date,
        &["2000-02-29", "2024-02-29", "0000-12-31"],
        &["1900-02-29", "2023-04-31", "2023-00-10", "2023-01-00", "2023-1-01", "२०२३-01-01"],
    );
    check(
        Time,
        &["08:15:00.123456789012z", "23:59:60Z", "00:29:60+00:30", "12:00:00-23:59"],
        &["08:15:00", "24:00:00Z", "23:59:60+01:00", "08:15:00.Z", "08:15:00+0100", "08:15:00Z\n"],
    );
    check(
        DateTime,
        &["2031-07-04t09:30:00+05:45"],
        &["2031-07-04 09:30:00Z", "2031-07-04T", "2031-07-0éT09:30:00Z", "2031-06-31T09:30:00Z"],
    );
    check(
        Duration,
        &["P3W", "P1Y2M3DT4H5M6S", "PT90M", "P2M1D"],
        &["P", "PT", "P1DT", "P1Y3D", "P1W2D", "PT1.5S", "P1H", "-P1D", "P5"],
    );
}

#[test]
fn hosts_and_mailboxes() {
    let label = "a".repeat(63);
    let longest = format!("{label}.{label}.{label}.{}", &label[2..]);
    check(
        Hostname,
        &["db-1.internal", "3com", &longest],
        &["", "a..b", "a.", "-a", "a-.b", "a_b", "é", &format!("{label}a"), &format!("{longest}a")],
    );
    check(
        Ipv4,
        &["198.51.100.255"],
        &["198.51.100", "198.51.100.256", "198.051.100.1", " 1.1.1.1"],
    );
    check(Ipv6, &["2001:db8::", "::ffff:192.0.2.1"], &["1::2::3", "fe80::1%1", "[::1]", "12345::"]);
    check(
        Mailbox,
        &["a.b+c@example.org", r#""a\"@ b"@c"#, "a@[192.0.2.01]", "a@[ipv6:2001:db8::1]"],
        &["a", "a..b@c", "a@b@c", r#""a\"@c"#, "é@c", "a@[::1]", "a@[1.2.3.+4]", "a@-b"],
    );
}

#[test]
fn an_email_is_an_addr_spec() {
    check(
        Email,
        &["a.b+c@example.org", "a@build_host", "a@-b=c", "\"a\t\\\"@\"@c", "a@[any thing@]"],
        &["a", "a@", "@b", "a..b@c", "a@b.", "a@b@c", r#""a\"@c"#, "é@c", "a@[[]]", "a@[\\]]"],
    );
    check(
        Email,
        &["a@b (Ann (\\)) Lee)", "(x) a(y)@(z)[::1]"],
        &["a@b (", "a(x)b@c", " a@b", "a@b ", "a@b\r\n (x)", "\"a\nb\"@c", "Ann <a@b>"],
    );
}

#[test]
fn international_names() {
    check(
        IdnHostname,
        &["bücher.example", "straße。example", "xn--bcher-kva.example", "col·la"],
        &["Bücher\u{ad}", "Ü", "☃.example", "co·la", "\u{301}a", "aא", "ab--ü", "ü."],
    );
    check(PunycodeHostname, &["xn--bcher-kva.example"], &["xn--n3h", "xn--0", "bücher"]);
    check(IdnEmail, &["zoë@bücher.example", "a@bu\u{308}cher", "a@Über"], &["zoë", "zoë@☃"]);
}

#[test]
fn resource_identifiers() {
    check(
        Uri,
        &["s://u:p@[2001:db8::1]:80/a%20b?c=/?#d", "urn:a:b", "file:///a", "s://[v1.a]", "s://h:"],
        &["/a", "1s:a", "s://h:x", "s://a@b@c", "s:%2", "s:a b", "s:#a#", "s:é", "s://[::1]a"],
    );
    check(UriReference, &["//h", "./a:b", "?a:b", "#"], &["a_b:c", ":a", "\\a", "[a]"]);
    check(Iri, &["s://é/ü?\u{e000}#ß"], &["é", "s:\u{e000}", "s:\u{fffe}", "s:\u{85}"]);
    check(IriReference, &["é/ü"], &["é:ü"]);
    check(
        UriTemplate,
        &["/a{/b*,c.d:9999}é{?%41}"],
        &["{", "}", "{}", "{a,}", "{a:0}", "{a:10000}", "{a..b}", "{a*:1}", "a b", "{{a}}"],
    );
    check(JsonPointer, &["/", "/a~0~1/é"], &["a", "/~", "/~~0", "#/a"]);
    check(RelativeJsonPointer, &["0#", "12/a"], &["", "00", "1a", "-1", "1#/"]);
    let id = "0a1B2c3d-0000-4000-8000-00000000000f";
    check(Uuid, &[id], &[&id[1..], &id.replace('-', "0"), &id.replace('f', "g")]);
}

#[test]
fn regular_expressions_are_strict() {
    check(
        Regex,
        &[r"(?<é>\p{sc=Han})\k<\u00e9>\1", r"[\-\b]\/", "(?i-s:a)", &"a|".repeat(200_000)],
        &[r"\-", r"\1", r"\p{Nope}", r"[\d-a]", "a{", "]", "(?=a)*", r"\b+", r"\01", "(?-:a)"],
    );
    assert!(!Regex.accepts(&"(".repeat(200_000)));
}

#[test]
fn a_date_time_is_a_date_and_a_time_whichever_byte_is_changed() {
    for base in ["2023-02-28T23:59:59Z", "2000-10-01T00:00:00.5+01:00", "1999-02-19T19:09:50Z"] {
        for (at, byte) in (0..base.len()).flat_map(|at| (0..128).map(move |byte| (at, byte))) {
            let mut text = base.to_owned();
            text.replace_range(at..=at, &char::from_u32(byte).unwrap().to_string());
            let is_valid = text.split_once(['T', 't']).is_some_and(|(date, time)| {
                Format::Date.accepts(date) && Format::Time.accepts(time)
            });
            assert_eq!(Format::DateTime.accepts(&text), is_valid, "{text:?}");
        }
    }
}
