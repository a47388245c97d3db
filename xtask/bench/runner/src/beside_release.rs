//! The contests between schemacast and its latest release alone.

use crate::jobs::{reading, writing};
use crate::{Case, Contest};

/// `read/NAME` and `write/NAME`, each with a job for schemacast and one for the release.
pub(crate) fn contests(case: &Case, _filter: &str) -> Vec<Contest> {
    let today = (case.today)();
    let released = (case.released)();
    let documents = case.documents();
    vec![
        writing(case.name, &[&today, &released], &documents),
        reading(case.name, vec![today, released], documents),
    ]
}
