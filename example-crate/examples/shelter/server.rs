//! The shelter, on loopback. It uses no generated type.

use std::error::Error;
use std::{io, thread};

use serde_json::{Value, json};
use tiny_http::{Header, Request, Response, ResponseBox};

pub const TOKEN: &str = "let-me-in";

/// Starts serving until the program ends, and gives the base URL.
pub fn start() -> Result<String, Box<dyn Error + Send + Sync>> {
    let server = tiny_http::Server::http("127.0.0.1:0")?;
    let base_url = format!("http://{}/v1", server.server_addr());
    thread::spawn(move || -> io::Result<()> {
        let mut pets = Vec::new();
        for mut request in server.incoming_requests() {
            let response = answer(&mut pets, &mut request);
            request.respond(response)?;
        }
        Ok(())
    });
    Ok(base_url)
}

fn answer(pets: &mut Vec<Value>, request: &mut Request) -> ResponseBox {
    let has_token =
        |it: &Header| it.field.equiv("Authorization") && it.value == *format!("Bearer {TOKEN}");
    if !request.headers().iter().any(has_token) {
        return problem(401, "the token is wrong");
    }
    let url = request.url().to_owned();
    let (path, query) = url.split_once('?').unwrap_or((&url, ""));
    match (request.method().as_str(), path) {
        ("GET", "/v1/pets") => page(pets, query),
        ("POST", "/v1/pets") => match serde_json::from_reader(request.as_reader()) {
            Ok(mut pet @ Value::Object(_)) => {
                pet["id"] = json!(pets.len() + 1);
                pets.push(pet.clone());
                reply(201, "application/json", &pet)
            }
            _ => problem(400, "that is no pet"),
        },
        _ => match pets.iter().find(|pet| path == format!("/v1/pets/{}", pet["id"])) {
            Some(pet) => reply(200, "application/json", pet),
            None => problem(404, "no such pet"),
        },
    }
}

/// The pets that `query` asks for. The link to the next page repeats it, with another `skip`.
fn page(pets: &[Value], query: &str) -> ResponseBox {
    let values = |start| query.split('&').filter_map(move |pair| pair.strip_prefix(start));
    let number = |start| values(start).next_back().and_then(|it| it.parse::<usize>().ok());
    let (skip, limit) = (number("skip=").unwrap_or(0), number("limit=").unwrap_or(20));
    let has = |pet: &Value, tag| pet["tags"].as_array().is_some_and(|it| it.contains(&json!(tag)));
    let mut rest = pets.iter().filter(|pet| values("tags=").all(|tag| has(pet, tag))).skip(skip);
    let response = reply(200, "application/json", &rest.by_ref().take(limit).cloned().collect());
    match rest.next() {
        Some(_) => with(response, "Link", &format!("<?{query}&skip={}>; rel=next", skip + limit)),
        None => response,
    }
}

fn problem(status: u16, title: &str) -> ResponseBox {
    reply(status, "application/problem+json", &json!({ "title": title }))
}

fn reply(status: u16, media_type: &str, body: &Value) -> ResponseBox {
    let response = Response::from_data(body.to_string()).with_status_code(status);
    with(response.boxed(), "Content-Type", media_type)
}

fn with(response: ResponseBox, name: &str, value: &str) -> ResponseBox {
    response.with_header(Header::from_bytes(name, value).expect("it is ASCII"))
}
