//! The work that is measured, from the folder that `cargo xtask bench` prepares.

use std::hint::black_box;

use peers::Contender;

macro_rules! cases {
    ($($name:ident)*) => {
        $(#[allow(dead_code)]
        mod $name {
            include!(concat!(env!("BENCH_CASES"), "/", stringify!($name), ".schemacast.rs"));
        })*

        mod edition1 {
            $(#[allow(dead_code)]
            pub(crate) mod $name {
                include!(concat!(env!("BENCH_CASES"), "/", stringify!($name), ".edition1.rs"));
            })*
        }

        /// Each case's name, and its types: in edition 2, the same under sonic-rs, and in edition 1.
        const CASES: &[(&str, [fn() -> Contender; 3])] = &[$((
            stringify!($name),
            [
                Contender::of::<$name::Root>,
                Contender::sonic::<$name::Root>,
                Contender::of::<edition1::$name::Root>,
            ],
        )),*];
    };
}

include!(concat!(env!("BENCH_CASES"), "/all.rs"));

/// Handles each of a case's documents once.
pub type Job = Box<dyn FnMut()>;

/// Jobs to compare.
pub struct Contest {
    /// `read/NAME` has a job for schemacast, each peer, and schemacast under sonic-rs. `write/NAME`
    /// has one for schemacast, the plain derive, typify and `Value`, and `grow/NAME` one
    /// for ten small documents and one for a document ten times as large. `editions/NAME` has one for
    /// reading in edition 2 and one for edition 1.
    pub name: String,
    /// How many documents each job handles.
    pub documents: usize,
    /// The jobs, in the order of the report's columns.
    pub jobs: Vec<Job>,
}

/// The contests whose names contain `filter`. Those of the editions must be asked for by a filter
/// that starts with `editions/`.
pub fn contests(filter: &str) -> Vec<Contest> {
    let mut contests = Vec::new();
    let is_wanted = |name: &str| {
        ["read", "write", "grow", "editions"]
            .iter()
            .any(|kind| format!("{kind}/{name}").contains(filter))
    };
    for (name, [ours, sonic, earlier]) in CASES.iter().filter(|(name, _)| is_wanted(name)) {
        let file = |kind| {
            let path = format!("{}/{name}.{kind}", env!("BENCH_CASES"));
            std::fs::read_to_string(path).expect("the case was prepared")
        };
        let documents: Vec<String> = serde_json::from_str(&file("documents")).unwrap();
        if filter.starts_with("editions/") {
            let contest = reading(name, vec![ours(), earlier()], documents);
            contests.push(Contest { name: format!("editions/{name}"), ..contest });
            continue;
        }
        match peers::find(name, &serde_json::from_str(&file("json")).unwrap()) {
            Some(peers) => {
                let all = [ours()].into_iter().chain(peers).chain([sonic()]).collect::<Vec<_>>();
                contests.push(writing(name, &all[..4], &documents));
                contests.push(reading(name, all, documents));
            }
            None => {
                let sizes = documents.into_iter().zip([10, 1]);
                let jobs = sizes.map(|(text, copies)| hold_job(ours(), text, copies)).collect();
                contests.push(Contest { name: format!("grow/{name}"), documents: 1, jobs });
            }
        }
    }
    contests.retain(|contest| contest.name.contains(filter));
    contests
}

/// Reads the documents that all contenders accept.
fn reading(name: &str, all: Vec<Contender>, mut documents: Vec<String>) -> Contest {
    documents.retain(|text| all.iter().all(|contender| (contender.read)(text)));
    assert!(!documents.is_empty(), "the peers accept no document of {name}");
    let jobs = all.into_iter().map(|contender| read_job(contender, documents.clone())).collect();
    Contest { name: format!("read/{name}"), documents: documents.len(), jobs }
}

fn read_job(contender: Contender, documents: Vec<String>) -> Job {
    Box::new(move || documents.iter().for_each(|text| assert!((contender.read)(black_box(text)))))
}

/// Holds all copies at once, so that ten small documents fill the caches as a large one does.
fn hold_job(contender: Contender, text: String, copies: usize) -> Job {
    let mut held = Vec::with_capacity(copies);
    Box::new(move || {
        held.extend((0..copies).map(|_| (contender.keep)(black_box(&text)).expect("it is valid")));
        held.clear();
    })
}

/// The peers drop unknown properties and fill in defaults. So that all write the same, they start
/// from what the plain derive makes of each document.
fn writing(name: &str, all: &[Contender], documents: &[String]) -> Contest {
    let rewrite = |text: &String| {
        let mut bytes = Vec::new();
        (all[1].keep)(text)?(&mut bytes);
        String::from_utf8(bytes).ok().filter(|text| all.iter().all(|it| (it.keep)(text).is_some()))
    };
    let documents: Vec<String> = documents.iter().filter_map(rewrite).collect();
    assert!(!documents.is_empty(), "the plain derive spoils each document of {name}");
    let job = |contender: &Contender| -> Job {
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
