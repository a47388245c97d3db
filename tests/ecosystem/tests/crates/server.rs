//! An axum server on loopback that answers bad input with every violation.

use std::net::SocketAddr;

use axum::extract::{Path, Query};
use axum::http::StatusCode;
use axum::routing::{get, post};
use axum::{Form, Json, Router};
use schemacast::{Error, Textual, Validated};
use serde_json::{Value, json};
use tokio::io::{AsyncReadExt, AsyncWriteExt};
use tokio::net::{TcpListener, TcpStream};

use self::search::Search;

#[derive(schemacast::Schema)]
#[schema(path = "schemas/search.yaml", module = search, edition = 2, no_builders)]
struct SearchSchema;

const FORM: &str = "application/x-www-form-urlencoded";
const JSON: &str = "application/json";

fn echo<T>(Validated(input): Validated<T>) -> Result<Json<T>, (StatusCode, Json<Error>)> {
    input.map(Json).map_err(|error| (StatusCode::UNPROCESSABLE_ENTITY, Json(error)))
}

async fn serve() -> SocketAddr {
    let app = Router::new()
        .route("/plain", get(async |Query(it): Query<Textual<Search>>| Json(it.limit)))
        .route("/path/{q}/{limit}", get(async |Path(it): Path<Textual<Search>>| Json(it)))
        .route("/query", get(async |Query(it)| echo::<Textual<Search>>(it)))
        .route("/form", post(async |Form(it)| echo::<Textual<Search>>(it)))
        .route("/json", post(async |Json(it)| echo::<Search>(it)));
    let listener = TcpListener::bind("127.0.0.1:0").await.unwrap();
    let address = listener.local_addr().unwrap();
    tokio::spawn(axum::serve(listener, app).into_future());
    address
}

/// The status and the body of the answer. A body that is not JSON is given as a string.
async fn send(server: SocketAddr, line: &str, media_type: &str, body: &str) -> (u16, Value) {
    let request = format!(
        "{line} HTTP/1.1\r\nhost: {server}\r\nconnection: close\r\ncontent-type: {media_type}\r\n\
         content-length: {}\r\n\r\n{body}",
        body.len()
    );
    let (mut stream, mut answer) = (TcpStream::connect(server).await.unwrap(), String::new());
    stream.write_all(request.as_bytes()).await.unwrap();
    stream.read_to_string(&mut answer).await.unwrap();
    let (head, body) = answer.split_once("\r\n\r\n").unwrap();
    let status = head.split(' ').nth(1).unwrap().parse().unwrap();
    (status, serde_json::from_str(body).unwrap_or_else(|_| body.into()))
}

/// Sends the same input as a query, a form and JSON, which must get one answer.
async fn send_each_way(text: &str, json: &Value) -> (u16, Value) {
    let server = serve().await;
    let answer = send(server, "POST /json", JSON, &json.to_string()).await;
    assert_eq!(send(server, &format!("GET /query?{text}"), FORM, "").await, answer);
    assert_eq!(send(server, "POST /form", FORM, text).await, answer);
    answer
}

#[tokio::test]
async fn good_input_reaches_the_handler() {
    let json = json!({"q": "007", "limit": 10, "tags": ["a", "1"]});
    assert_eq!(send_each_way("q=007&limit=10&tags=a&tags=1&price=", &json).await, (200, json));
    let answer = send(serve().await, "GET /path/007/5", FORM, "").await;
    assert_eq!(answer, (200, json!({"q": "007", "limit": 5})));
}

#[tokio::test]
async fn bad_input_is_answered_with_every_violation() {
    let violations = json!([
        {"pointer": "/limit", "keyword": "maximum", "message": "101 is more than 100"},
        {"pointer": "/q", "keyword": "minLength", "message": "\"\" is shorter than 1 character"},
    ]);
    let answer = send_each_way("limit=101&q=", &json!({"limit": 101, "q": ""})).await;
    assert_eq!(answer, (422, violations));
}

#[tokio::test]
async fn no_violation_is_left_out_of_a_long_list() {
    let body = json!({"q": "a", "tags": vec![0; 50]}).to_string();
    let (status, violations) = send(serve().await, "POST /json", JSON, &body).await;
    assert_eq!((status, violations.as_array().unwrap().len()), (422, 50));
}

#[tokio::test]
async fn axum_refuses_what_the_handler_does_not_ask_to_see() {
    let server = serve().await;
    assert_eq!(send(server, "GET /plain?q=a&limit=10", FORM, "").await, (200, json!(10)));
    let (status, message) = send(server, "GET /plain?q=a&limit=0", FORM, "").await;
    assert_eq!(status, 400);
    assert!(message.as_str().unwrap().ends_with("/limit: 0 is less than 1"), "{message}");
    assert_eq!(send(server, "POST /json", JSON, "{").await.0, 400);
}
