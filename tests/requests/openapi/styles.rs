//! The specification's table of styles, and values that try to leave their place.

use schemacast::{Error, Request};
use schemacast_derive::Schema;
use serde_json::{Value, json};

use self::styles::*;
use super::wire;

#[derive(Schema)]
#[schema(path = "tests/requests/openapi/styles.yaml", edition = 2)]
struct Styles;

fn color(value: &Value) -> Color {
    schemacast::from_value(value.clone()).unwrap()
}

/// What a request has after the first segment of its path, or `None` if it is refused.
fn written<R: Request>(request: Result<R, Error>) -> Option<String> {
    let text = wire(&request.ok()?);
    let start = text[1..].find(['/', '?', '\n'])?;
    Some(text[start + 2..].to_owned())
}

/// Each row has the text for `""`, a string, a list and an object. `-` stands for a refusal.
macro_rules! table {
    ($($request:ident $expected:tt)*) => {
        let values = [json!(""), json!("blue"), json!(["blue", "black", "brown"]), json!({"R": 100, "G": 200, "B": 150})];
        $(let found = values.each_ref().map(|it| written($request::new(color(it))).unwrap_or("-".to_owned()));
        assert_eq!(found, $expected, stringify!($request));)*
    };
}

/// As OpenAPI 3.0.4 and 3.1.1 have it. An empty segment would be another route.
#[test]
fn the_table_of_styles_holds() {
    table! {
        Matrix [";color", ";color=blue", ";color=blue,black,brown", ";color=R,100,G,200,B,150"]
        MatrixExploded [";color", ";color=blue", ";color=blue;color=black;color=brown", ";R=100;G=200;B=150"]
        Label ["-", ".blue", ".blue,black,brown", ".R,100,G,200,B,150"]
        LabelExploded ["-", ".blue", ".blue.black.brown", ".R=100.G=200.B=150"]
        Simple ["-", "blue", "blue,black,brown", "R,100,G,200,B,150"]
        SimpleExploded ["-", "blue", "blue,black,brown", "R=100,G=200,B=150"]
        Form ["color=", "color=blue", "color=blue,black,brown", "color=R,100,G,200,B,150"]
        FormExploded ["color=", "color=blue", "color=blue&color=black&color=brown", "R=100&G=200&B=150"]
        Space ["color=", "color=blue", "color=blue%20black%20brown", "color=R%20100%20G%20200%20B%20150"]
        Pipe ["color=", "color=blue", "color=blue%7Cblack%7Cbrown", "color=R%7C100%7CG%7C200%7CB%7C150"]
        Deep [
            "color=",
            "color=blue",
            "color%5B0%5D=blue&color%5B1%5D=black&color%5B2%5D=brown",
            "color%5BR%5D=100&color%5BG%5D=200&color%5BB%5D=150",
        ]
    }
}

#[test]
fn headers_and_cookies_have_styles_too() {
    table! {
        Header ["color: ", "color: blue", "color: blue,black,brown", "color: R,100,G,200,B,150"]
        HeaderExploded ["color: ", "color: blue", "color: blue,black,brown", "color: R=100,G=200,B=150"]
        Cookie ["Cookie: color=", "Cookie: color=blue", "Cookie: color=blue,black,brown", "Cookie: color=R,100,G,200,B,150"]
        CookieExploded ["Cookie: color=", "Cookie: color=blue", "Cookie: color=blue; color=black; color=brown", "Cookie: R=100; G=200; B=150"]
        RawCookie ["Cookie: color=", "Cookie: color=blue", "Cookie: color=blue,black,brown", "Cookie: color=R,100,G,200,B,150"]
    }
}

#[test]
fn a_value_stays_in_its_place() {
    assert_eq!(written(Simple::new("a/b c?%#")).unwrap(), "a%2Fb%20c%3F%25%23");
    assert_eq!(written(Matrix::new("a;b=/")).unwrap(), ";color=a%3Bb%3D%2F");
    assert_eq!(written(Form::new(["a,b", "&c"])).unwrap(), "color=a%2Cb,%26c");
    assert_eq!(written(Header::new("a b, 100%")).unwrap(), "color: a b, 100%");
    assert_eq!(written(Cookie::new("a; admin=1")).unwrap(), "Cookie: color=a%3B%20admin%3D1");
    assert_eq!(written(RawCookieExploded::new("a/b==")).unwrap(), "Cookie: color=a/b==");
    let reserved = Reserved::new("a/b").and_then(|it| it.with_via("a/b?c:d&e#f%41"));
    assert_eq!(written(reserved).unwrap(), "a%2Fb?via=a/b?c:d%26e%23f%41");
}

#[test]
fn a_value_that_cannot_stay_there_is_refused() {
    let none: [&str; 0] = [];
    assert!(Simple::new("..").is_err() && Label::new(".").is_err());
    assert!(Simple::new(none).is_err() && Label::new(none).is_err() && Matrix::new(none).is_err());
    assert!(Space::new(["a b"]).is_err() && Pipe::new(["a|b"]).is_err());
    assert!(Header::new("a\r\nAdded: b").is_err() && Header::new(["a\nb"]).is_err());
    assert!(Header::new(["a,b"]).is_err() && HeaderExploded::new(["a,b"]).is_err());
    assert!(RawCookie::new("a;admin=1").is_err() && RawCookie::new("a\r\nb").is_err());
    assert!(CookieExploded::new(color(&json!({"a=1; b": 2}))).is_err());
    assert!(Deep::new(color(&json!({"a][b": 2}))).is_err());
}

#[test]
fn a_parameter_with_content_is_written_in_that_format() -> Result<(), Error> {
    let request = Content::new("a")?.with_q(["b"])?.with_h(color(&json!({"R": 1, "B": 2})))?;
    assert_eq!(
        wire(&request.with_c("c")?.with_t("d e")?),
        "/content/%22a%22?q=%5B%22b%22%5D\nh: {\"R\":1,\"B\":2}\nCookie: c=%22c%22; t=d%20e"
    );
    Ok(())
}

#[test]
fn version_3_2_has_more_methods_and_a_whole_query() {
    let all = schemacast::from_value(json!({"a": [1, 2], "b": "c d"})).ok();
    assert_eq!(wire(&WholeQuery { all }), "/whole?a=1&a=2&b=c%20d");
    assert_eq!((WholeQuery::METHOD, Purge::METHOD), ("QUERY", "PURGE"));
}
