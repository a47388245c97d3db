//! Limits the time and the memory that the overlays of a run may take.

use crate::diagnostic::Problem;
use crate::load::{Json, MAX_DEPTH};

/// How many steps one query may take. A step is about one look at one value.
pub(super) const MAX_QUERY_STEPS: u64 = 50_000_000;
/// How many steps all actions may take together.
const MAX_STEPS: u64 = 1_000_000_000;
/// How much all actions may add, counted as what YAML's aliases add is.
const MAX_ADDED_BYTES: u64 = 64 << 20;

/// What has been spent so far.
#[derive(Default)]
pub(crate) struct Budget {
    steps: u64,
    added_bytes: u64,
}

/// A limit that an action would pass.
#[derive(Clone, Copy)]
pub(super) enum Exceeded {
    QuerySteps,
    Steps,
    AddedBytes,
    Depth,
}

impl Budget {
    /// Whether a limit on all actions has been passed, and so has been reported.
    pub(crate) fn is_spent(&self) -> bool {
        self.steps > MAX_STEPS || self.added_bytes > MAX_ADDED_BYTES
    }

    pub(super) fn steps_left(&self) -> u64 {
        MAX_STEPS.saturating_sub(self.steps)
    }

    pub(super) fn take_steps(&mut self, steps: u64) -> Result<(), Exceeded> {
        self.steps = self.steps.saturating_add(steps);
        if self.steps > MAX_STEPS { Err(Exceeded::Steps) } else { Ok(()) }
    }

    /// A query that is refused still counts, since its cost had to be worked out.
    pub(super) fn take_query_steps(&mut self, steps: u64) -> Result<(), Exceeded> {
        self.take_steps(steps.min(MAX_QUERY_STEPS))?;
        if steps > MAX_QUERY_STEPS { Err(Exceeded::QuerySteps) } else { Ok(()) }
    }

    pub(super) fn take_bytes(&mut self, bytes: u64) -> Result<(), Exceeded> {
        self.added_bytes = self.added_bytes.saturating_add(bytes);
        if self.added_bytes > MAX_ADDED_BYTES { Err(Exceeded::AddedBytes) } else { Ok(()) }
    }
}

impl Exceeded {
    /// The error, at the value in an overlay that passes the limit.
    pub(super) fn at(self, place: Json) -> Problem {
        let narrow =
            "start with the names that lead to the part to search, and use `..` less often";
        let refer = "use `$ref`, which makes no copy";
        let (message, help) = match self {
            Self::QuerySteps => (
                format!("this JSONPath may take more than the limit of {MAX_QUERY_STEPS} steps"),
                narrow,
            ),
            Self::Steps => {
                (format!("the overlays take more than the limit of {MAX_STEPS} steps"), narrow)
            }
            Self::AddedBytes => {
                let limit = MAX_ADDED_BYTES >> 20;
                (format!("the overlays add more than the limit of {limit} MiB"), refer)
            }
            Self::Depth => {
                (format!("this would nest deeper than the limit of {MAX_DEPTH} levels"), refer)
            }
        };
        Problem::at(&place.origin(), message).help(help)
    }
}
