//! Contests of reading and writing.

use std::hint::black_box;

use contender::Contender;

use crate::{Contest, Job};

/// Reads the documents that all contenders accept.
pub(crate) fn reading(name: &str, all: Vec<Contender>, mut documents: Vec<String>) -> Contest {
    documents.retain(|text| all.iter().all(|contender| (contender.read)(text)));
    assert!(!documents.is_empty(), "no document of {name} is accepted by all");
    let jobs = all.into_iter().map(|contender| read_job(contender, documents.clone())).collect();
    Contest { name: format!("read/{name}"), documents: documents.len(), jobs }
}

fn read_job(contender: Contender, documents: Vec<String>) -> Job {
    Box::new(move || documents.iter().for_each(|text| assert!((contender.read)(black_box(text)))))
}

/// The peers drop unknown properties and fill in defaults. So that all write the same, they start
/// from what the second contender makes of each document. Among the peers, that is the plain derive.
pub(crate) fn writing(name: &str, all: &[&Contender], documents: &[String]) -> Contest {
    let rewrite = |text: &String| {
        let mut bytes = Vec::new();
        (all[1].keep)(text)?(&mut bytes);
        String::from_utf8(bytes).ok().filter(|text| all.iter().all(|it| (it.keep)(text).is_some()))
    };
    let documents: Vec<String> = documents.iter().filter_map(rewrite).collect();
    assert!(!documents.is_empty(), "rewriting spoils each document of {name}");
    let job = |contender: &&Contender| -> Job {
        let writers: Vec<_> = documents.iter().filter_map(|text| (contender.keep)(text)).collect();
        let mut buffer = Vec::with_capacity(1 << 20);
        Box::new(move || {
            for writer in &writers {
                buffer.clear();
                writer(black_box(&mut buffer));
            }
        })
    };
    let jobs = all.iter().map(job).collect();
    Contest { name: format!("write/{name}"), documents: documents.len(), jobs }
}
