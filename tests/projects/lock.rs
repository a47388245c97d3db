//! A program that keeps compiling, and keeps its meaning, while its schema changes under a lock.

use crate::project::{Project, WAYS, Way};

const SETTINGS: &str =
    "edition = 2\ndialect = 'draft-07'\n[module.trips]\nschema = ['trip.yaml']\n";

const FIRST: &str = "
title: Trip
required: [from, to]
properties:
  from: { type: string }
  to: { type: string }
  seatId: { type: string }
  fare: { enum: [TRIP_FARE_LOW, TRIP_FARE_HIGH] }
  stop: { properties: { town: { type: string }, next: { $ref: '#' } } }
";

/// Each line differs from the first form in a way that changes a name without a lock.
const SECOND: &str = "
title: Journey
required: [from, to]
properties:
  stop: { $ref: '#/definitions/halt' }
  fare: { enum: [FREE, TRIP_FARE_HIGH, TRIP_FARE_LOW] }
  seat_id: { type: string }
  seatId: { type: string }
  to: { type: string }
  from: { type: string }
definitions:
  halt: { properties: { next: { $ref: '#' }, town: { type: string } } }
";

const PROGRAM: &str = r##"
use trips::builder::{TripBuilder, TripStopBuilder};
use trips::{Trip, TripFare::*, TripStop};

const TEXT: &str = r#"{"from": "C", "to": "D", "seatId": "7", "fare": "TRIP_FARE_LOW",
    "stop": {"town": "Ulm", "next": {"from": "A", "to": "B"}}}"#;

fn main() {
    let stop: TripStopBuilder = TripStop::builder().town("Ulm");
    let stop = TripStop { next: Some(Box::new(Trip::new("A", "B"))), ..stop.build().unwrap() };
    let trip: TripBuilder = Trip::builder().from("C").to("D").seat_id("7").fare(Low).stop(stop);
    let trip = trip.build().unwrap();
    let read: Trip = schemacast::from_str(TEXT).unwrap();
    print!("{}", trip == read);
}
"##;

#[test]
fn each_way_keeps_the_names_of_the_lock_and_notices_when_it_changes() {
    for way in WAYS {
        let project = Project::new("lock", way);
        let module = match way {
            Way::BuildScript => {
                let main = "fn main() -> Result<(), Error> { build_project() }";
                project.write("build.rs", &format!("use schemacast_codegen::*;\n{main}"));
                r#"mod trips { schemacast::include_types!("trips"); }"#
            }
            Way::Derive => "#[derive(schemacast::Schema)] #[schema(project = trips)] struct Trips;",
        };
        project.write("src/main.rs", &format!("{module}{PROGRAM}"));
        project.write("schemacast.toml", SETTINGS);
        project.write("trip.yaml", FIRST);
        project.lock("");

        // A second file also moves the types into a module.
        project.write("trip.yaml", SECOND);
        project.write("bus.yaml", "enum: [day, night]");
        project.write("schemacast.toml", &SETTINGS.replace("['", "['bus.yaml', '"));
        assert_eq!(project.run_incrementally().clean(), "true", "{way:?}");
        assert!(!project.run_incrementally().rebuilt, "{way:?}");

        project.write("schemacast.lock", "version = 99");
        let run = project.run_incrementally();
        let said = run.messages.concat() + &run.stderr;
        assert!(run.printed.is_none() && said.contains("the lock has version 99"), "{said}");
    }
}
