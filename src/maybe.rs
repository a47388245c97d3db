//! The three states of a property that is both optional and nullable.

/// A property that may be absent, `null` or a value.
///
/// ```
/// use schemacast::Maybe;
///
/// let nickname = Maybe::Value("Sam");
/// assert_eq!(nickname.value(), Some(&"Sam"));
/// assert_eq!(Maybe::<&str>::Null.value(), None);
/// assert!(Maybe::<&str>::default().is_absent());
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Maybe<T> {
    /// The object does not have the property.
    #[default]
    Absent,
    /// The property is `null`.
    Null,
    /// The property has this value.
    Value(T),
}

impl<T> Maybe<T> {
    /// Whether the property is absent.
    pub const fn is_absent(&self) -> bool {
        matches!(self, Self::Absent)
    }

    /// Whether the property is `null`.
    pub const fn is_null(&self) -> bool {
        matches!(self, Self::Null)
    }

    /// The value, unless the property is absent or `null`.
    pub const fn value(&self) -> Option<&T> {
        match self {
            Self::Value(value) => Some(value),
            _ => None,
        }
    }

    /// The value to change, unless the property is absent or `null`.
    pub const fn value_mut(&mut self) -> Option<&mut T> {
        match self {
            Self::Value(value) => Some(value),
            _ => None,
        }
    }

    /// The value to change, which is first set to `make()` if the property is absent or `null`.
    pub fn get_or_insert_with(&mut self, make: impl FnOnce() -> T) -> &mut T {
        match self {
            Self::Value(value) => value,
            Self::Absent | Self::Null => {
                *self = Self::Value(make());
                self.value_mut().expect("the value has just been set")
            }
        }
    }

    /// The value to change, which is first set to its default if the property is absent or `null`.
    /// For a list that has no default, see [`OptionalCollection`](crate::OptionalCollection).
    ///
    /// ```
    /// let mut tags = schemacast::Maybe::<Vec<&str>>::Null;
    /// tags.get_or_insert_default().push("new");
    /// tags.get_or_insert_default().push("red");
    /// assert_eq!(tags.into_value(), Some(vec!["new", "red"]));
    /// ```
    pub fn get_or_insert_default(&mut self) -> &mut T
    where
        T: Default,
    {
        self.get_or_insert_with(T::default)
    }

    /// Takes the value, unless the property is absent or `null`.
    pub fn into_value(self) -> Option<T> {
        match self {
            Self::Value(value) => Some(value),
            _ => None,
        }
    }

    /// The same state, with the value borrowed.
    pub const fn as_ref(&self) -> Maybe<&T> {
        match self {
            Self::Absent => Maybe::Absent,
            Self::Null => Maybe::Null,
            Self::Value(value) => Maybe::Value(value),
        }
    }

    /// The same state, with the value converted.
    pub fn map<U>(self, convert: impl FnOnce(T) -> U) -> Maybe<U> {
        match self {
            Self::Absent => Maybe::Absent,
            Self::Null => Maybe::Null,
            Self::Value(value) => Maybe::Value(convert(value)),
        }
    }
}

impl<T> From<T> for Maybe<T> {
    fn from(value: T) -> Self {
        Self::Value(value)
    }
}
