//! The servers that an API's description lists.

/// A server that offers an operation: a URL template and its variables.
///
/// ```
/// use schemacast::request::{Server, ServerVariable};
///
/// const LIVE: Server = Server::new("https://{region}.example.com/v1")
///     .with_description("Production")
///     .with_variables(&[ServerVariable::new("region", "eu").with_allowed(&["eu", "us"])]);
///
/// assert_eq!(LIVE.variables()[0].default_value(), "eu");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Server {
    url: &'static str,
    description: Option<&'static str>,
    variables: &'static [ServerVariable],
}

impl Server {
    /// Creates a server from its URL, in which `{name}` stands for a variable.
    pub const fn new(url: &'static str) -> Self {
        Self { url, description: None, variables: &[] }
    }

    /// Sets the description.
    #[must_use]
    pub const fn with_description(self, description: &'static str) -> Self {
        Self { description: Some(description), ..self }
    }

    /// Sets the variables.
    #[must_use]
    pub const fn with_variables(self, variables: &'static [ServerVariable]) -> Self {
        Self { variables, ..self }
    }

    /// The URL as a template. It may be relative, such as `/v1`.
    pub const fn url(&self) -> &'static str {
        self.url
    }

    /// What the server is for.
    pub const fn description(&self) -> Option<&'static str> {
        self.description
    }

    /// The variables of the URL.
    pub const fn variables(&self) -> &'static [ServerVariable] {
        self.variables
    }
}

/// A variable in the URL of a [`Server`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ServerVariable {
    name: &'static str,
    default: &'static str,
    allowed: &'static [&'static str],
}

impl ServerVariable {
    /// Creates a variable that allows any value.
    pub const fn new(name: &'static str, default: &'static str) -> Self {
        Self { name, default, allowed: &[] }
    }

    /// Allows only these values.
    #[must_use]
    pub const fn with_allowed(self, allowed: &'static [&'static str]) -> Self {
        Self { allowed, ..self }
    }

    /// The name, without braces.
    pub const fn name(&self) -> &'static str {
        self.name
    }

    /// The value that is used if none is given.
    pub const fn default_value(&self) -> &'static str {
        self.default
    }

    /// The values that are allowed. If there are none, any value is.
    pub const fn allowed(&self) -> &'static [&'static str] {
        self.allowed
    }
}
