//! A client for `schemas/shelter.yaml`, against a server that it starts itself.
//!
//! `cargo run -p example-crate --example shelter`

mod server;

use std::error::Error;

use example_crate::shelter::{NewPet, pets};
use schemacast::Client;

fn main() -> Result<(), Box<dyn Error + Send + Sync>> {
    tour(&server::start()?)?.iter().for_each(|line| println!("{line}"));
    Ok(())
}

fn tour(base_url: &str) -> Result<Vec<String>, schemacast::ClientError> {
    // A proxy of the environment could not reach the server.
    let agent = ureq::Agent::config_builder().proxy(None).build().new_agent();
    let client = Client::new(agent).base_url(base_url).bearer(server::TOKEN);
    let mut lines = Vec::new();

    for (name, tag) in [("Tom", "cat"), ("Rex", "dog"), ("Mog", "cat"), ("Kit", "cat")] {
        let admit = pets::AdmitPet::new(NewPet::new(name, [tag])?)?;
        let pet = client.send(&admit)?.into_body()?;
        lines.push(format!("{} is number {}", pet.name, pet.id));
    }

    for page in client.pages(pets::ListPets::new().with_limit(2)?.with_tags(["cat"])?) {
        let names = Vec::from_iter(page?.into_body()?.into_iter().map(|pet| pet.name.to_string()));
        lines.push(format!("a page of cats: {}", names.join(", ")));
    }

    lines.push(match client.send(&pets::GetPet::new(9)?) {
        Ok(reply) => format!("number 9 is {}", reply.into_body()?.name),
        Err(error) => match error.failure::<pets::GetPet>() {
            Some(problem) => format!("number 9: {}", problem.title),
            None => return Err(error),
        },
    });
    Ok(lines)
}

#[test]
fn the_tour_admits_pages_and_reads_a_failure() {
    let lines = tour(&server::start().unwrap()).unwrap();
    let end = ["a page of cats: Tom, Mog", "a page of cats: Kit", "number 9: no such pet"];
    assert_eq!((lines[3].as_str(), &lines[4..]), ("Kit is number 4", &end.map(String::from)[..]));
}
