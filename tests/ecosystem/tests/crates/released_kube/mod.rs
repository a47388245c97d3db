//! The program of `tests/compatibility/` for `--kube`, which is here since it needs kube.
//!
//! It runs on the code that release 0.1.1 wrote, and on today's. A change that needs an edit to it
//! breaks users too.

#![allow(clippy::duplicate_mod)]

mod checked_in;
mod today;
