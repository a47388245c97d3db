//! The contests among all contenders.

use std::hint::black_box;

use contender::Contender;

use crate::jobs::{reading, writing};
use crate::{Case, Contest, Job};

/// A case's contests, and their jobs:
///
/// - `read/NAME`: schemacast, each peer, schemacast under sonic-rs, and the latest release;
/// - `write/NAME`: schemacast, the plain derive, typify, `Value`, and the latest release;
/// - `grow/NAME`, for a case without peers: ten small documents, and one ten times as large;
/// - `editions/NAME`, only if `filter` starts with `editions/`: reading in edition 2, and in 1.
pub(crate) fn contests(case: &Case, filter: &str) -> Vec<Contest> {
    let Case { name, today, released, sonic, edition1 } = case;
    let documents = case.documents();
    if filter.starts_with("editions/") {
        let contest = reading(name, vec![today(), edition1()], documents);
        return vec![Contest { name: format!("editions/{name}"), ..contest }];
    }
    let schema = serde_json::from_str(&case.file("json")).expect("the schema is JSON");
    let Some(peers) = peers::find(name, &schema) else {
        let sizes = documents.into_iter().zip([10, 1]);
        let jobs = sizes.map(|(text, copies)| hold_job(today(), text, copies)).collect();
        return vec![Contest { name: format!("grow/{name}"), documents: 1, jobs }];
    };
    let all = Vec::from_iter([today()].into_iter().chain(peers).chain([sonic(), released()]));
    let writers = Vec::from_iter(all[..4].iter().chain(all.last()));
    vec![writing(name, &writers, &documents), reading(name, all, documents)]
}

/// Holds all copies at once, so that ten small documents fill the caches as a large one does.
fn hold_job(contender: Contender, text: String, copies: usize) -> Job {
    let mut held = Vec::with_capacity(copies);
    Box::new(move || {
        held.extend((0..copies).map(|_| (contender.keep)(black_box(&text)).expect("it is valid")));
        held.clear();
    })
}
