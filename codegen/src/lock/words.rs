//! The words of a lock: the kinds of its lines, and their keys.

/// Declares an enum whose variants are words of the file.
macro_rules! words {
    ($(#[$doc:meta])* $name:ident { $($(#[$variant_doc:meta])* $variant:ident = $word:literal,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
        pub enum $name {
            $($(#[$variant_doc])* $variant,)*
        }

        impl $name {
            /// As the file spells it.
            pub fn word(self) -> &'static str {
                match self {
                    $(Self::$variant => $word,)*
                }
            }

            pub(super) fn from_word(word: &str) -> Option<Self> {
                match word {
                    $($word => Some(Self::$variant),)*
                    _ => None,
                }
            }
        }
    };
}

words! {
    /// What a line names. Those from `Field` on are members.
    Kind {
        /// A Rust module.
        Module = "module",
        /// A struct for an object, or for an array with positions.
        Struct = "struct",
        /// An enum.
        Enum = "enum",
        /// A struct around one value.
        Newtype = "newtype",
        /// A type alias.
        Alias = "alias",
        /// A request.
        Request = "request",
        /// A second name for a type or a request.
        Reexport = "reexport",
        /// The builder of a struct.
        Builder = "builder",
        /// `Api`, a struct that it leads to, or the type of its calls.
        Client = "client",
        /// A field for a property.
        Field = "field",
        /// A field for the properties that match some patterns, or for all others.
        Map = "map",
        /// A field for an item of a tuple, or for the rest.
        Item = "item",
        /// A field of a request.
        Parameter = "parameter",
        /// A variant for one listed value.
        Value = "value",
        /// A variant that holds a value.
        Variant = "variant",
        /// A variant for a response.
        Status = "status",
        /// An associated `const`.
        Constant = "constant",
        /// A method that gives a property which all variants have.
        Accessor = "accessor",
        /// A `new`.
        Constructor = "constructor",
        /// The type of a request's successes or failures.
        Response = "response",
        /// A method of `Api`, or of a struct that it leads to.
        Method = "method",
    }
}

words! {
    /// What a line can say.
    Key {
        /// Its place: in a file, or for a member in its type.
        At = "at",
        /// For an inline type, the use that keeps the name if its uses come to differ.
        In = "in",
        /// Where an inline type is written that nothing holds.
        Near = "near",
        /// How many types come before it at one place, or how many variables in a request's path.
        Nth = "nth",
        /// For an inline type with several uses, where the first is written.
        First = "first",
        /// For a type that is named for what it is, those words.
        Any = "any",
        /// The id or title of an operation.
        Id = "id",
        /// The key of the definition that a branch refers to.
        Ref = "ref",
        /// The values of the tag that choose a branch.
        Tag = "tag",
        /// The title of a branch.
        Title = "title",
        /// A digest of the rules of a branch that has neither `ref` nor `tag`.
        Rules = "rules",
        /// The value of a constant property.
        Value = "value",
        /// The arguments of a `new`, in order.
        Arguments = "arguments",
        /// The type that it has, holds or stands for.
        Type = "type",
        /// Its name before the option `rename` changed it.
        Was = "was",
        /// A field's setter, unless that has the field's name.
        Setter = "setter",
        /// The builder's method that sets a field to `null`.
        NullSetter = "null_setter",
        /// The method that gives a field or its default.
        OrDefault = "or_default",
        /// The method that lends what a variant holds.
        As = "as",
        /// The method that lends it mutably.
        AsMut = "as_mut",
    }
}

impl Kind {
    pub(super) fn is_member(self) -> bool {
        self >= Self::Field
    }

    /// What stands between a type's name and that of such a member.
    pub(super) fn separator(self) -> &'static str {
        if (Self::Field..=Self::Parameter).contains(&self) { "." } else { "::" }
    }
}

impl Key {
    /// Those that name a member's methods.
    pub const METHODS: [Self; 5] =
        [Self::Setter, Self::NullSetter, Self::OrDefault, Self::As, Self::AsMut];
}
