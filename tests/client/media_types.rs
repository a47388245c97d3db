//! Choosing the media type of a request and of a response, and keeping a redirect.

use std::io::Read;

use reqwest::redirect::Policy;
use schemacast::client::ErrorKind;
use schemacast::request::File;
use schemacast::{Client, Request};

use self::gallery::{
    Catalog, Enter, Hang, HangApplicationXml, HangJpeg, HangJsonPatch, HangTextXml, Painting,
    Search, SignCsv,
};
use crate::carrier::Carrier;
use crate::server::{Server, header, target};

#[derive(schemacast_derive::Schema)]
#[schema(path = "tests/client/gallery.yaml", edition = 2)]
struct Gallery;

through_both!(
    each_media_type_gives_its_own_type,
    a_chosen_media_type_wins_over_the_clients_default,
    another_status_or_media_type_has_no_body,
    a_chosen_response_is_checked,
    one_body_is_written_in_each_media_type,
    another_schema_has_a_request_of_its_own,
    a_kept_redirect_has_its_typed_body,
    an_undeclared_redirect_is_still_followed,
);

const JSON: &str = "content-type: application/json";
const IRISES: &str = r#"{"title":"Irises","tags":["oil","blue"]}"#;

fn irises() -> Painting {
    schemacast::from_str(IRISES).unwrap()
}

fn each_media_type_gives_its_own_type<T: Carrier>() {
    let server = Server::start();
    server
        .answer(200, &[JSON], IRISES)
        .answer(200, &[JSON], IRISES)
        .answer(200, &[JSON], r#"{"titles":["Irises"]}"#)
        .answer(200, &["content-type: application/pdf"], "%PDF")
        .answer_bytes(200, &["content-type: text/csv; charset=iso-8859-1"], b"caf\xe9");
    let client = T::client(&server);
    assert_eq!(T::call(&client, &Catalog).unwrap().body(), Some(&irises()));
    assert_eq!(T::call(&client, &Catalog.accept_json()).unwrap().body(), Some(&irises()));
    let newer = T::call(&client, &Catalog.accept_gallery_version_2()).unwrap();
    assert_eq!(newer.into_body().unwrap().titles[0], "Irises");
    let pdf: Vec<u8> = T::call(&client, &Catalog.accept_pdf()).unwrap().into_body().unwrap();
    assert_eq!(pdf, b"%PDF");
    let csv: String = T::call(&client, &Catalog.accept_csv()).unwrap().into_body().unwrap();
    assert_eq!(csv, "café");

    let sent = server.received();
    let asked = Vec::from_iter(sent.iter().flat_map(|request| header(request, "accept")));
    let newer = "application/vnd.gallery+json; version=2";
    assert_eq!(
        asked,
        ["application/json", "application/json", newer, "application/pdf", "text/csv"]
    );
}

fn a_chosen_media_type_wins_over_the_clients_default<T: Carrier>() {
    let server = Server::start();
    server.answer(200, &[], "%PDF");
    T::call(&T::client(&server).header("Accept", "text/html"), &Catalog.accept_pdf()).unwrap();
    assert_eq!(header(&server.received()[0], "accept"), ["application/pdf"]);
}

fn another_status_or_media_type_has_no_body<T: Carrier>() {
    let server = Server::start();
    server.answer(202, &[], "wait").answer(200, &[JSON], IRISES);
    for bytes in ["wait", IRISES] {
        let reply = T::call(&T::client(&server), &Catalog.accept_pdf()).unwrap();
        assert_eq!((reply.body(), reply.bytes()), (None, bytes.as_bytes()));
    }
}

fn a_chosen_response_is_checked<T: Carrier>() {
    let server = Server::start();
    server.answer(200, &[JSON], r#"{"titles":[]}"#).answer(404, &[JSON], IRISES);
    let call = || T::call(&T::client(&server), &Catalog.accept_gallery_version_2()).unwrap_err();
    assert_eq!(call().kind(), ErrorKind::InvalidResponse);
    let failure = call();
    assert_eq!(failure.kind(), ErrorKind::DeclaredFailure);
    assert_eq!(failure.failure::<Catalog>(), Some(irises()));
}

/// The `Content-Type`, the `Accept` and the body that arrive.
fn sent<T: Carrier, R: Request>(request: &R) -> [String; 3] {
    let server = Server::start();
    server.answer(200, &[], "done");
    assert!(T::call(&T::client(&server), request).is_ok());
    let request = server.received().remove(0);
    let (_, body) = request.split_once("\r\n\r\n").unwrap();
    [header(&request, "content-type").concat(), header(&request, "accept").concat(), body.into()]
}

fn one_body_is_written_in_each_media_type<T: Carrier>() {
    let hang = || Hang::new(irises()).unwrap();
    assert_eq!(sent::<T, _>(&hang()), ["application/json", "text/plain", IRISES]);
    let patch = sent::<T, _>(&hang().body_as_merge_patch());
    assert_eq!(patch, ["application/merge-patch+json", "text/plain", IRISES]);
    let form = sent::<T, _>(&hang().body_as_form().map(Hang::accept_pdf));
    let expected = "title=Irises&tags=oil,blue";
    assert_eq!(form, ["application/x-www-form-urlencoded", "application/pdf", expected]);
    let [media_type, _, parts] = sent::<T, _>(&hang().body_as_multipart());
    assert!(media_type.starts_with("multipart/form-data; boundary="), "{media_type}");
    assert_eq!(parts.matches("name=\"tags\"").count(), 2, "{parts}");
}

fn another_schema_has_a_request_of_its_own<T: Carrier>() {
    let steps = r#"[{"op":"add"}]"#;
    let patch = HangJsonPatch { body: serde_json::from_str(steps).unwrap() };
    assert_eq!(sent::<T, _>(&patch), ["application/json-patch+json", "text/plain", steps]);
    let xml = HangApplicationXml::new("<a/>").unwrap();
    assert_eq!(sent::<T, _>(&xml), ["application/xml", "text/plain", "<a/>"]);
    assert_eq!(
        sent::<T, _>(&HangTextXml::new("<a/>").unwrap()),
        ["text/xml", "text/plain", "<a/>"]
    );
    let photo = HangJpeg::new(File::new(b"JFIF".to_vec())).unwrap();
    assert_eq!(sent::<T, _>(&photo.accept_pdf()), ["image/jpeg", "application/pdf", "JFIF"]);

    // The extension does not choose what another request is for.
    let file = tempfile::NamedTempFile::with_suffix(".json").unwrap();
    let photo = HangJpeg::new(File::open(file.path()).unwrap()).unwrap();
    assert_eq!(sent::<T, _>(&photo)[0], "image/jpeg");
    assert_eq!(sent::<T, _>(&SignCsv::new().with_body("Ann").unwrap())[0], "text/csv");
}

fn a_kept_redirect_has_its_typed_body<T: Carrier>() {
    let server = Server::start();
    server.answer(302, &[JSON, "location: /irises"], IRISES).answer(200, &[], "").answer(
        302,
        &[JSON, "location: /irises"],
        "{}",
    );
    let call = || T::call(&T::client(&server), &Search.keep_redirect());
    let found = call().unwrap();
    assert_eq!((found.status().as_u16(), found.body()), (302, Some(&irises())));
    assert_eq!(found.headers()["location"], "/irises");
    assert_eq!(call().unwrap().body(), None);
    assert_eq!(call().unwrap_err().kind(), ErrorKind::InvalidResponse);
    assert_eq!(server.targets(), ["GET /v1/search"; 3]);
}

fn an_undeclared_redirect_is_still_followed<T: Carrier>() {
    let server = Server::start();
    server.redirect(308, "/v2/search").redirect(302, "/irises");
    assert_eq!(T::call(&T::client(&server), &Search.keep_redirect()).unwrap().status(), 302);
    assert_eq!(server.targets(), ["GET /v1/search", "GET /v2/search"]);
}

#[test]
fn only_the_plain_request_follows_a_303() {
    fn check<T: Carrier>(transport: T) {
        let server = Server::start();
        let headers = ["location: /hall", "set-cookie: ticket=1"];
        server.answer(303, &headers, "").answer(303, &headers, "").answer(200, &[], "hall");
        let client = Client::new(transport).base_url(server.url("/"));
        let kept = T::call(&client, &Enter.keep_redirect()).unwrap();
        assert_eq!(kept.headers()["set-cookie"], "ticket=1");
        kept.into_body().unwrap();
        assert_eq!(T::call(&client, &Enter).unwrap().bytes(), b"hall");
        assert_eq!(server.targets(), ["POST /visits", "POST /visits", "GET /hall"]);
    }
    check(ureq::Agent::plain());
    check(reqwest::Client::builder().no_proxy().redirect(Policy::none()).build().unwrap());
}

#[test]
fn a_reqwest_client_that_would_follow_the_303_says_so() {
    let server = Server::start();
    server.redirect(303, "/hall");
    let client = reqwest::Client::client(&server);
    let error = reqwest::Client::call(&client, &Enter.keep_redirect()).unwrap_err();
    assert!(format!("{error:?}").contains("Policy::none()"), "{error:?}");
    assert_eq!(server.targets(), ["POST /v1/visits"]);
}

#[test]
fn a_download_keeps_the_choice() {
    let server = Server::start();
    server.answer(200, &[], "%PDF").answer(302, &["location: /irises"], IRISES);
    let client = ureq::Agent::client(&server);
    let mut text = String::new();
    client.download(&Catalog.accept_pdf()).unwrap().read_to_string(&mut text).unwrap();
    client.download(&Search.keep_redirect()).unwrap().read_to_string(&mut text).unwrap();
    assert_eq!(text, format!("%PDF{IRISES}"));
    let sent = server.received();
    assert_eq!(header(&sent[0], "accept"), ["application/pdf"]);
    assert_eq!((sent.len(), target(&sent[1])), (2, "GET /v1/search"));
}

#[test]
fn no_client_is_needed() {
    let pdf = Catalog.accept_pdf();
    assert_eq!(pdf.to_http().unwrap().headers()["accept"], "application/pdf");
    let redirect = || http::Response::builder().status(302).body(IRISES).unwrap();
    assert_eq!(Search.keep_redirect().read_http(redirect()).unwrap().body(), Some(&irises()));
    assert!(Search.read_http(redirect()).is_err());
}
