//! The part of the conformance runner that is linked with generated code.
//!
//! A batch of schemas becomes one program. It takes the position of a schema as its argument and a
//! JSON array of document texts on standard input. For each document it prints a line that says
//! what each way of reading did, which the runner judges, and how constructors fared. Little here
//! is generic, so that a schema adds as little as possible to the build.
//!
//! With a second argument, it prints the schema that the type reports.

mod rebuild;

use std::time::Duration;
use std::{env, io, process, thread};

use serde_json::{Value, json};

use self::rebuild::Tally;
pub use self::rebuild::{Rebuilder, written};

const TIME_LIMIT: Duration = Duration::from_secs(60);

/// How a document is read.
pub enum Way<'a> {
    /// With `serde_json::from_str`.
    Text(&'a str),
    /// With `serde_json::from_value`.
    Value(Value),
    /// With `schemacast::from_str`.
    Checked(&'a str),
}

/// What came of reading a document.
pub enum Reading {
    /// It was read.
    Accepted {
        /// The value, written back.
        written: serde_json::Result<String>,
        /// What `validate` had against the value.
        objection: Option<String>,
    },
    /// It was refused.
    Rejected {
        /// The error.
        message: String,
        /// The pointer and keyword of each violation, if this way of reading lists them.
        violations: Option<Vec<[String; 2]>>,
    },
}

/// Reads a document into one schema's root type.
pub type Subject = fn(Way<'_>) -> Reading;

/// Gives the schema that a root type reports, if it was generated with `--schemars`.
pub type Reporter = Option<fn() -> Value>;

/// The [`Subject`] for a root type.
#[macro_export]
macro_rules! subject {
    ($root:ty) => {
        |way| {
            use $crate::{Reading, Way};
            let read = match way {
                Way::Text(text) => ::serde_json::from_str::<$root>(text),
                Way::Value(value) => ::serde_json::from_value::<$root>(value),
                Way::Checked(text) => match ::schemacast::from_str::<$root>(text) {
                    Ok(value) => Ok(value),
                    Err(e) => {
                        let violations = e.violations().iter();
                        let violations = violations.map(|it| [it.pointer(), it.keyword()]);
                        let violations = Some(violations.map(|it| it.map(Into::into)).collect());
                        return Reading::Rejected { message: e.to_string(), violations };
                    }
                },
            };
            match &read {
                Ok(value) => Reading::Accepted {
                    written: ::serde_json::to_string(value),
                    objection: match ::schemacast::Checked::validate(value) {
                        Ok(()) => None,
                        Err(e) => Some(e.to_string()),
                    },
                },
                Err(e) => Reading::Rejected { message: e.to_string(), violations: None },
            }
        }
    };
}

/// The whole of a batch's `main`.
pub fn run(subjects: &[(Subject, &[Rebuilder], Reporter)]) {
    thread::spawn(|| {
        thread::sleep(TIME_LIMIT);
        eprintln!("no answer within {TIME_LIMIT:?}");
        process::exit(1);
    });
    let position = env::args().nth(1).and_then(|text| text.parse::<usize>().ok());
    let (subject, rebuilders, reporter) =
        subjects[position.expect("the argument is a schema's position")];
    if env::args().nth(2).is_some() {
        return println!("{}", reporter.expect("the type reports a schema")());
    }
    let documents: Vec<String> =
        serde_json::from_reader(io::stdin().lock()).expect("the input is an array of strings");
    for text in &documents {
        let mut readings = vec![describe("serde_json::from_str", subject(Way::Text(text)))];
        let mut tally = Tally::default();
        if let Ok(value) = serde_json::from_str(text) {
            tally.rebuild(&value, rebuilders);
            readings.push(describe("serde_json::from_value", subject(Way::Value(value))));
        }
        readings.push(describe("schemacast::from_str", subject(Way::Checked(text))));
        println!("{}", json!({ "readings": readings, "built": tally.calls, "fault": tally.fault }));
    }
}

fn describe(way: &str, reading: Reading) -> Value {
    match reading {
        Reading::Accepted { written: Ok(text), objection } => {
            json!({ "way": way, "accepted": true, "text": text, "objection": objection })
        }
        Reading::Accepted { written: Err(e), .. } => {
            let fault = format!("gave a value that cannot be written: {e}");
            json!({ "way": way, "accepted": true, "text": "", "fault": fault })
        }
        Reading::Rejected { message, violations } => {
            json!({ "way": way, "accepted": false, "text": message, "violations": violations })
        }
    }
}
