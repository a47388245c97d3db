//! The crates whose conventions differ from those of a query string.

/// The crate that the input comes from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Source {
    /// Guesses a cell's type unless it is asked for a string.
    Csv,
    /// Puts names in lower case, and separates items by commas.
    Envy,
    /// Puts the names of environment variables in lower case, and has more words for booleans.
    Config,
    /// Takes integer keys for the indices of a list unless it is asked for a map.
    Qs,
    Other,
}

impl Source {
    /// Tells the crate by its error type, since serde has no way to ask. Unlike the deserializer's
    /// type, that stays the same inside adapters such as `serde_path_to_error`.
    pub(super) fn of<E>() -> Self {
        match std::any::type_name::<E>().split("::").next() {
            Some("csv") => Self::Csv,
            Some("envy") => Self::Envy,
            Some("config") => Self::Config,
            Some("serde_qs") => Self::Qs,
            _ => Self::Other,
        }
    }
}
