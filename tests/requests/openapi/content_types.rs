//! `Content-Type` picks among the media types of a response, and names its charset.

use schemacast::request::{DeclaresFailure, Received};
use schemacast::{Error, Request};

use super::studio::shows::ListShows;
use super::studio::{
    ExportRota, IssueBadge, PlayJingle, PrintPoster, ReadCallSign, ReadSerial, ReadSlogan, Show,
    WatchTicker,
};

const NOT_TEXT: &[u8] = b"\xff\xfe\x90\x00";

fn success<R: Request>(content_type: &str, body: &[u8]) -> Result<Option<R::Response>, Error> {
    let content_type = (!content_type.is_empty()).then_some(content_type);
    R::decode_success(Received::new(200, content_type, body))
}

fn text(charset: &str, body: &[u8]) -> String {
    match success::<ReadSlogan>(&format!("text/plain; charset={charset}"), body) {
        Ok(text) => text.unwrap(),
        Err(error) => error.violations()[0].message().to_owned(),
    }
}

#[test]
fn a_binary_body_is_bytes_if_text_cannot_be_asked_for() {
    assert_eq!(success::<PlayJingle>("audio/ogg", NOT_TEXT), Ok(Some(NOT_TEXT.to_vec())));
    assert_eq!(success::<PrintPoster>("image/png", NOT_TEXT), Ok(Some(NOT_TEXT.to_vec())));
    assert_eq!((PlayJingle::ACCEPT, PrintPoster::ACCEPT), (Some("audio/ogg"), Some("image/png")));
}

#[test]
fn text_that_can_be_asked_for_stays_a_string() {
    assert_eq!(ExportRota::ACCEPT, Some("text/csv"));
    assert_eq!(success::<ExportRota>("text/csv", b"a,b"), Ok(Some("a,b".to_owned())));
    assert_eq!(success::<ExportRota>("application/pdf", NOT_TEXT), Ok(None));
    assert_eq!(WatchTicker::decode(b"data: 1"), Ok("data: 1".to_owned()));
}

#[test]
fn bytes_that_come_as_a_json_string_lose_their_quotes() {
    let badge = |body: &[u8]| success::<IssueBadge>("application/json", body).unwrap().unwrap();
    assert_eq!(badge(br#""a.b\/c""#), b"a.b/c");
    assert_eq!(badge(b"a.b"), b"a.b");
}

#[test]
fn a_string_has_quotes_only_in_json() {
    let call_sign = |content_type, body: &str| {
        let read = success::<ReadCallSign>(content_type, body.as_bytes());
        read.map(|sign| sign.unwrap().to_string())
    };
    assert_eq!(call_sign("Text/Plain", "K\"9\n").unwrap(), "K\"9\n");
    assert_eq!(call_sign("text/plain", r#""K9""#).unwrap(), r#""K9""#);
    for json in ["application/json", "text/json", "image/png", ""] {
        assert_eq!(call_sign(json, r#""K9""#).unwrap(), "K9", "{json}");
    }
    let too_long = call_sign("text/plain", "far too long").unwrap_err();
    assert_eq!(too_long.violations()[0].keyword(), "maxLength");

    let serial = |content_type, body| success::<ReadSerial>(content_type, body).unwrap().unwrap();
    assert_eq!(serial("application/json", br#""a\tb""#), "a\tb");
    assert_eq!(serial("application/json", b"bare"), "bare");
    assert_eq!([serial("text/plain", br#""a""#), serial("", br#""a""#)], [r#""a""#; 2]);
}

#[test]
fn a_declared_media_type_that_the_type_cannot_hold_gives_no_value() {
    assert_eq!(success::<ListShows>("application/xml", b"<shows/>"), Ok(None));
    assert!(success::<ListShows>("text/html", b"<p>").is_err());
    assert!(success::<ListShows>("text/plain", b"[{}]").is_err());
    for content_type in ["text/plain", "application/xml", "text/html", ""] {
        assert_eq!(success::<ListShows>(content_type, b"[]"), Ok(Some(Vec::new())));
    }
    let page = Received::new(502, Some("text/html"), b"<h1>Bad gateway</h1>");
    assert_eq!(ListShows::decode_failure(page), Ok(None));
}

#[test]
fn text_is_read_in_its_charset() {
    assert_eq!(text("ISO-8859-1", b"na\xefve \x80"), "naïve \u{80}");
    assert_eq!(text("\"utf-16LE\"", b"o\0k\0\x3d\xd8\x00\xde"), "ok😀");
    assert_eq!(text("UTF-16BE", b"\0o\0k"), "ok");
    assert_eq!([text("utf-16", b"\0o\0k"), text("utf-16", b"o\0k\0")], ["ok"; 2]);
    assert_eq!([text("utf-32", b"\0\0\0o"), text("utf-32", b"o\0\0\0")], ["o"; 2]);
    for utf_8 in ["", "'utf8'", "us-ascii", "utf-8, text/plain"] {
        assert_eq!(text(utf_8, "ü".as_bytes()), "ü");
    }
    let failure = Received::new(500, Some("text/plain;charset=latin1"), b"\xfc");
    assert_eq!(ReadSlogan::decode_failure(failure), Ok(Some("ü".to_owned())));
}

#[cfg(feature = "http")]
#[test]
fn other_charsets_are_exact_too() {
    assert_eq!(text("windows-1252", b"\x80\xe9"), "€é");
    assert_eq!(text("l1", b"\x80\xe9"), "\u{80}é");
    assert_eq!(text("iso-8859-9", b"\x80\xf0"), "\u{80}ğ");
    assert_eq!(text("Shift_JIS", b"\x82\xa0"), "あ");
    assert_eq!(text("Shift_JIS", b"\x82"), "the body is not Shift_JIS text");
}

#[test]
fn a_byte_order_mark_wins_and_is_dropped() {
    for body in [&b"\xef\xbb\xbfo"[..], b"\xff\xfeo\0", b"\xfe\xff\0o", b"\xff\xfe\0\0o\0\0\0"] {
        assert_eq!(text("iso-8859-1", body), "o");
        assert_eq!(ReadSlogan::decode(body).unwrap(), "o");
    }
    assert_eq!(ListShows::decode(b"\xef\xbb\xbf[]"), Ok(Vec::new()));
}

#[test]
fn text_is_never_garbled() {
    assert!(text("klingon", b"ok").starts_with(r#"the charset "klingon" is unknown"#));
    assert!(text("iso-2022-kr", b"ok").starts_with(r#"the charset "iso-2022-kr" is unknown"#));
    assert_eq!(text("utf-16le", b"o\0k"), "the body is not utf-16le text");
    assert_eq!(text("utf-16le", b"\x3d\xd8"), "the body is not utf-16le text");
    assert!(text("us-ascii", b"\xfc").starts_with("the body is not us-ascii text"));
}

#[test]
fn json_is_utf_8_if_it_can_be_and_else_in_its_charset() {
    let json = r#"[{"title": "Zoë"}]"#;
    let latin_1 = Vec::from_iter(json.chars().map(|own| own as u8));
    let utf_16 = Vec::from_iter(json.encode_utf16().flat_map(u16::to_le_bytes));
    for (parameter, body) in [
        ("", [b"\xef\xbb\xbf", json.as_bytes()].concat()),
        ("", [b"\xff\xfe", &utf_16[..]].concat()),
        ("; charset=utf-16le", utf_16),
        ("; charset=iso-8859-1", latin_1.clone()),
        ("; charset=iso-8859-1", json.into()),
        ("; charset=utf8mb4", json.into()),
    ] {
        let shows = success::<ListShows>(&format!("application/json{parameter}"), &body);
        assert_eq!(shows, Ok(Some(vec![Show::new("Zoë")])), "{parameter}");
    }
    let unknown = success::<ListShows>("application/json; charset=klingon", &latin_1);
    assert!(unknown.unwrap_err().to_string().contains("klingon"));
    let unnamed = success::<ListShows>("application/json", &latin_1).unwrap_err();
    assert_eq!(unnamed.violations()[0].keyword(), "syntax");
}
