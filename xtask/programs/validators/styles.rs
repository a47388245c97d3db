//! Every operation of `parameters-style`.

use serde_json::{Value, json};

use crate::generated::styles::{
    cookie, header, multipart_form_data_encoding as parts, path, query,
};
use crate::judge::{Crashes, Disagrees, Judge, OpenapiCore, Prism};
use crate::{Outcome, typed};

/// The value of each parameter, by its name.
fn value(name: &str) -> Value {
    match name {
        "primitive" => json!("blue"),
        "array" => json!(["blue", "black"]),
        _ => json!({ "description": "dark", "name": "navy" }),
    }
}

/// A request with these parameters set, and what it means.
macro_rules! with {
    ($place:literal $request:path: $($name:ident),*) => {{
        let mut request = <$request>::new();
        $(request.$name = typed(&value(stringify!($name)));)*
        (request, json!({ $place: { $(stringify!($name): value(stringify!($name))),* } }))
    }};
}

macro_rules! in_path {
    ($request:ident) => {{
        let [primitive, array, object] = ["primitive", "array", "object"].map(value);
        let meant = json!({ "primitive": primitive, "array": array, "object": object });
        let (primitive, array, object) = (typed(&primitive), typed(&array), typed(&object));
        (path::$request { primitive, array, object }, json!({ "path": meant }))
    }};
}

macro_rules! in_parts {
    ($request:ident: $body:expr) => {
        (parts::$request { body: typed(&$body) }, json!({ "body": $body }))
    };
}

pub fn run(judge: &Judge) -> Outcome {
    macro_rules! check {
        ($case:expr) => {{
            let (request, meant) = $case;
            judge.check(&request, meant);
        }};
        ($case:expr, $departures:expr, $prescribed:expr) => {{
            let (request, meant) = $case;
            judge.check_despite(&request, meant, &$departures, $prescribed);
        }};
    }

    let (core, prism) = ([Disagrees(OpenapiCore)], [Disagrees(Prism)]);
    let crash = [Crashes(Prism)];
    let (both, core_and_crash) = ([core[0], prism[0]], [core[0], crash[0]]);

    check!(with!("cookie" cookie::CookiesStandard: primitive, array));
    check!(with!("cookie" cookie::CookiesStandard: object), core, "description=dark; name=navy");
    check!(with!("cookie" cookie::CookiesFormNonExploded: primitive));
    check!(with!("cookie" cookie::CookiesFormNonExploded: array), core, "array=blue,black");
    check!(
        with!("cookie" cookie::CookiesFormNonExploded: object),
        core,
        "object=description,dark,name,navy"
    );
    check!(with!("cookie" cookie::CookiesFormExploded: primitive, array));

    check!(with!("header" header::HeadersStandard: primitive, array, object));
    check!(with!("header" header::HeadersSimpleNonExploded: primitive, array, object));
    check!(with!("header" header::HeadersSimpleExploded: primitive, array, object));

    // A comma in the path ends Prism.
    check!(in_path!(PathsStandard), crash, "/blue/blue,black/description,dark,name,navy");
    check!(in_path!(PathsSimpleNonExploded), crash, "/blue/blue,black/description,dark,name,navy");
    check!(in_path!(PathsSimpleExploded), crash, "/blue/blue,black/description=dark,name=navy");
    check!(in_path!(PathsMatrixNonExploded), crash, "/;array=blue,black/;object=description,dark,");
    check!(in_path!(PathsMatrixExploded));
    check!(
        in_path!(PathsLabelNonExploded),
        crash,
        "/.blue/.blue,black/.description,dark,name,navy"
    );
    check!(in_path!(PathsLabelExploded));

    check!(with!("query" query::Standard: primitive, array));
    check!(with!("query" query::Standard: object), core, "?description=dark&name=navy");
    check!(with!("query" query::FormNonExploded: primitive, array, object));
    check!(with!("query" query::FormExploded: primitive, array));
    check!(with!("query" query::FormExploded: object), core, "?description=dark&name=navy");
    check!(with!("query" query::DeepObjectNonExploded: object));
    // So does an operation that has a delimited object, whether that is sent or not.
    check!(
        with!("query" query::SpaceDelimitedNonExploded: array),
        core_and_crash,
        "?array=blue%20black"
    );
    check!(
        with!("query" query::SpaceDelimitedNonExploded: object),
        core_and_crash,
        "=description%20dark%20name%20navy"
    );
    check!(with!("query" query::PipeDelimitedNonExploded: array), crash, "?array=blue%7Cblack");
    check!(
        with!("query" query::PipeDelimitedNonExploded: object),
        crash,
        "=description%7Cdark%7Cname%7Cnavy"
    );

    let object = json!({ "bar": "b", "foo": "f" });
    let all = json!({ "primitive": "blue", "array": ["blue", "black"], "object": object });
    let (array, object) = (json!({ "array": ["blue", "black"] }), json!({ "object": object }));
    check!(in_parts!(FormDataStandard: all), prism, r#"{"bar":"b","foo":"f"}"#);
    check!(in_parts!(FormDataFormNonExploded: all), both, "\r\n\r\nblue,black\r\n");
    check!(in_parts!(FormDataFormExploded: array), core, "\r\n\r\nblack\r\n");
    check!(in_parts!(FormDataFormExploded: object), core, "name=\"foo\"");
    check!(
        in_parts!(FormDataSpaceDelimitedNonExploded: array),
        core_and_crash,
        "\r\n\r\nblue black\r\n"
    );
    check!(
        in_parts!(FormDataPipeDelimitedNonExploded: array),
        core_and_crash,
        "\r\n\r\nblue|black\r\n"
    );
    check!(in_parts!(FormDataDeepObjectExploded: object), core, "name=\"object[foo]\"");

    let (request, _) = in_path!(PathsMatrixExploded);
    judge.control(&[OpenapiCore], request, ";primitive=", ";");
    Ok(())
}
