//! A small program for each way in and each dialect.
//!
//! These programs, their schemas and `build.rs` stand for code that users have written. Add to them
//! freely. A change that needs an edit to one of them breaks users too, and takes a major release.

#![deny(warnings)]

mod build_script;
mod checked_in;
mod drafts;
mod edition2;
mod generator;
mod heroku;
mod kruse;
mod macro_traits;
mod reschema;

type Outcome = Result<(), Box<dyn std::error::Error + Send + Sync>>;
