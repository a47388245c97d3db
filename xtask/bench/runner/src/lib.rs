//! The work that is measured, from the folder that `cargo xtask bench` prepares.

#[cfg(feature = "peers")]
mod beside_peers;
#[cfg(not(feature = "peers"))]
mod beside_release;
mod jobs;

use contender::Contender;

#[cfg(feature = "peers")]
use crate::beside_peers::contests as contests_of;
#[cfg(not(feature = "peers"))]
use crate::beside_release::contests as contests_of;

/// Declares `$module`, with a module for each case that holds its file `NAME.$module.rs`.
macro_rules! generated {
    ($module:ident: $($name:ident)*) => {
        mod $module {
            $(#[allow(dead_code)]
            pub(crate) mod $name {
                include!(concat!(
                    env!("BENCH_CASES"), "/", stringify!($name), ".", stringify!($module), ".rs"
                ));
            })*
        }
    };
}

macro_rules! cases {
    ($($name:ident)*) => {
        generated!(today: $($name)*);
        generated!(released: $($name)*);
        #[cfg(feature = "peers")]
        generated!(edition1: $($name)*);

        const CASES: &[Case] = &[$(Case {
            name: stringify!($name),
            today: Contender::of::<today::$name::Root>,
            released: Contender::of::<released::$name::Root>,
            #[cfg(feature = "peers")]
            sonic: peers::sonic::<today::$name::Root>,
            #[cfg(feature = "peers")]
            edition1: Contender::of::<edition1::$name::Root>,
        }),*];
    };
}

include!(concat!(env!("BENCH_CASES"), "/all.rs"));

/// A schema, and the types that schemacast generates for it.
struct Case {
    name: &'static str,
    /// The working tree's, in edition 2.
    today: fn() -> Contender,
    /// The latest release's, in edition 2 and with that release's library.
    released: fn() -> Contender,
    /// The working tree's, under sonic-rs.
    #[cfg(feature = "peers")]
    sonic: fn() -> Contender,
    /// The working tree's, in edition 1.
    #[cfg(feature = "peers")]
    edition1: fn() -> Contender,
}

impl Case {
    fn file(&self, extension: &str) -> String {
        let path = format!("{}/{}.{extension}", env!("BENCH_CASES"), self.name);
        std::fs::read_to_string(path).expect("the case was prepared")
    }

    fn documents(&self) -> Vec<String> {
        serde_json::from_str(&self.file("documents")).expect("the file is a list of texts")
    }
}

/// Handles each of a case's documents once.
pub type Job = Box<dyn FnMut()>;

/// Jobs to compare.
pub struct Contest {
    /// `read/`, `write/`, `grow/` or `editions/`, and the case's name.
    pub name: String,
    /// How many documents each job handles.
    pub documents: usize,
    /// The jobs, in the order of the report's columns.
    pub jobs: Vec<Job>,
}

/// The contests whose names contain `filter`. Those of the editions must be asked for by a filter
/// that starts with `editions/`.
pub fn contests(filter: &str) -> Vec<Contest> {
    let is_wanted = |case: &&Case| {
        ["read", "write", "grow", "editions"]
            .iter()
            .any(|kind| format!("{kind}/{}", case.name).contains(filter))
    };
    let contests = CASES.iter().filter(is_wanted).flat_map(|case| contests_of(case, filter));
    contests.filter(|contest| contest.name.contains(filter)).collect()
}
