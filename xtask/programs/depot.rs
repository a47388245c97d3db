//! The eleven operations of `faults/operations.json`, each held to what its description says.

mod depot;

use depot::*;
use schemacast::request::{DeclaresFailure, Received};
use schemacast::{Error, Request};

/// The method and the URL after the host, then the headers and the body.
fn sent<R: Request>(request: R) -> Result<String, Error> {
    let encoded = request.encode()?;
    let base = R::BASE_URL.and_then(|it| it.strip_prefix("https://depot.example")).unwrap();
    let mut text = format!("{} {base}{}", R::METHOD, encoded.path_and_query());
    text.extend(encoded.headers().map(|(name, value)| format!("\n{name}: {value}")));
    // Each byte becomes the character of that number.
    let body = encoded.body().into_iter().flat_map(|it| b"\n\n".iter().chain(it));
    text.extend(body.map(|it| char::from(*it)));
    Ok(text)
}

fn json(status: u16, body: &str) -> Received<'_> {
    Received::new(status, Some("application/json"), body.as_bytes())
}

fn main() -> Result<(), Error> {
    parameters()?;
    bodies()?;
    responses()
}

fn parameters() -> Result<(), Error> {
    let list =
        ListBins::new().with_rows([1, 2])?.with_tags(["a,b", "c"])?.with_zones(["n", "s"])?;
    assert_eq!(sent(list)?, "GET /v1/bins?rows=1&rows=2&tags=a%2Cb,c&zones=n%7Cs");
    let search =
        SearchBins::new().with_match(SearchBinsMatch::builder().label("a b").row(3).build()?)?;
    assert_eq!(sent(search)?, "GET /v1/search?match%5Blabel%5D=a%20b&match%5Brow%5D=3");
    assert_eq!(sent(GetSheet::new("north/row 1?%")?)?, "GET /v1/sheets/north%2Frow%201%3F%25");
    assert_eq!(sent(GetZonesZoneLoad::new("n")?)?, "GET /v1/zones/n/load");
    let rack = GetRack::new("a")?.with_slot_query(2)?.with_slot_header(true)?;
    assert_eq!(sent(rack)?, "GET /v1/racks/a?slot=2\nslot: true");
    Ok(())
}

fn bodies() -> Result<(), Error> {
    let scan = UploadScanBody::builder().bin(Bin::new("a")).note("hi").picture([0, 0xff, 13]);
    let scan = sent(UploadScan::new(scan.build()?)?)?;
    let (head, body) = scan.split_once("\n\n").unwrap();
    let boundary =
        head.strip_prefix("POST /v1/scans\nContent-Type: multipart/form-data; boundary=");
    let parts = [
        "",
        "\r\nContent-Disposition: form-data; name=\"bin\"\r\n\
         Content-Type: application/json\r\n\r\n{\"label\":\"a\"}\r\n",
        "\r\nContent-Disposition: form-data; name=\"note\"\r\nContent-Type: text/plain\r\n\r\nhi\r\n",
        "\r\nContent-Disposition: form-data; name=\"picture\"; filename=\"picture\"\r\n\
         Content-Type: image/png\r\n\r\n\0\u{ff}\r\r\n",
        "--\r\n",
    ];
    assert_eq!(Vec::from_iter(body.split(&format!("--{}", boundary.unwrap()))), parts);

    let count = SubmitCount::new(SubmitCountBody::builder().note("a b&c").rows([1, 2]).build()?)?;
    assert_eq!(
        sent(count)?,
        "POST /v1/counts\nContent-Type: application/x-www-form-urlencoded\n\nnote=a%20b%26c&rows=1&rows=2"
    );
    let patch = PatchBin::new("a", schemacast::from_str::<PatchBinBody>(r#"{"note": null}"#)?)?;
    assert_eq!(
        sent(patch)?,
        "PATCH /v1/bins/a\nContent-Type: application/merge-patch+json\n\n{\"note\":null}"
    );
    Ok(())
}

fn responses() -> Result<(), Error> {
    let (bin, both) = (r#"{"label":"a"}"#, r#"{"ticket":7,"label":"a"}"#);
    assert_eq!(
        StartMove::decode_success(json(200, bin))?,
        Some(StartMoveResponse::Ok(Bin::new("a")))
    );
    let queued = StartMove::decode_success(json(202, both))?;
    assert!(matches!(queued, Some(StartMoveResponse::Accepted(Ticket { ticket: 7, .. }))));

    let audit = |status| StartAudit::decode_success(json(status, both));
    assert!(matches!(audit(202)?, Some(StartAuditResponse::Accepted(Ticket { .. }))));
    for status in [200, 201] {
        assert!(matches!(audit(status)?, Some(StartAuditResponse::Success(Bin { .. }))));
    }
    for status in [404, 503] {
        let problem: Option<Problem> =
            StartAudit::decode_failure(json(status, r#"{"title":"x"}"#))?;
        assert_eq!(problem.and_then(|it| it.title).as_deref(), Some("x"));
    }

    assert_eq!(NextBin::decode_success(json(204, ""))?, None);
    assert!(NextBin::decode_success(json(200, "")).is_err());
    assert_eq!(GetSheet::decode(b"not JSON")?, "not JSON");

    let changed =
        Received::new(200, Some("application/vnd.depot.v1+json; charset=utf-8"), bin.as_bytes());
    assert_eq!(PatchBin::decode_success(changed)?, Some(Bin::new("a")));
    let refused =
        Received::new(409, Some("application/problem+json; charset=utf-8"), br#"{"status":409}"#);
    assert_eq!(PatchBin::decode_failure(refused)?.and_then(|it| it.status), Some(409));
    Ok(())
}
