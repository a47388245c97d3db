//! How a parameter is written into a URL.

/// An operator and the modifiers of RFC 6570, for one variable, with some that API descriptions add.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Expansion {
    pub(crate) style: Style,
    /// Whether reserved characters stay as they are, as in `{+x}` and `{#x}`.
    pub(crate) allows_reserved: bool,
    /// Whether it continues a simple expression, as the `y` of `{x,y}` does.
    pub(crate) follows_comma: bool,
    pub(crate) modifier: Option<Modifier>,
    /// What stands between the items of the lists within a list, the outermost first.
    pub(crate) inner_delimiters: Vec<char>,
    /// The segments of a path that the value stands for, such as `shelves/*`. Its slashes then stay.
    pub(crate) span: Option<String>,
}

/// What comes before a value, and between its items.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Style {
    /// `{x}`
    #[default]
    Simple,
    /// `{.x}`
    Label,
    /// `{/x}`
    Segments,
    /// `{;x}`
    Matrix,
    /// `{?x}` and `{&x}`
    Form,
    /// As `{?x*}`, but the keys of an object are names whatever it holds.
    Pairs,
    /// `x[key][0]=value`
    Deep,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Modifier {
    /// `{x*}`
    Explode,
    /// `{x:3}`
    Prefix(u16),
    /// This stands between items, in place of a comma.
    Delimiter(char),
    /// The value is written as JSON text.
    Json,
}

impl Style {
    /// Whether the parameter's name is written before its value. Such a parameter is optional.
    pub(crate) fn is_named(self) -> bool {
        match self {
            Self::Simple | Self::Label | Self::Segments => false,
            Self::Matrix | Self::Form | Self::Pairs | Self::Deep => true,
        }
    }
}
