//! The operations of a description.

use super::Version;
use crate::lower::{Input, Lowering};

/// Adds the operations of the description `input`.
pub(super) fn add_operations(_lowering: &mut Lowering, _input: &Input, _version: Version) {}
