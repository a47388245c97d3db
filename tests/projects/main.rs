//! The build script and the derive, in projects of their own that Cargo builds.

mod imports;
mod large;
mod lock;
mod messages;
mod project;
mod project_file;
mod rebuilds;
mod surroundings;
mod text;
