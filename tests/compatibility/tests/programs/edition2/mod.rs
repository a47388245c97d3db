//! Edition 2. Each program runs on today's output, and on the code that was checked in.

#![allow(clippy::duplicate_mod)]

mod checked_in;
mod today;
