//! Small tools that know nothing of schemas.

pub(crate) mod identifier;
pub(crate) mod manifest;
#[cfg(test)]
pub(crate) mod random;
pub(crate) mod tables;

/// Takes the next piece of some text.
pub(crate) type Sink<'s> = &'s mut dyn FnMut(&str) -> std::io::Result<()>;
