//! Where an API is served.

use foldhash::HashMap;
use schemacast_runtime::push_url_piece;

use super::{encode_path, is_site, split_site};

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Server {
    /// It may be relative, and `{name}` in it stands for a variable.
    pub(crate) url: String,
    pub(crate) description: Option<String>,
    pub(crate) variables: Vec<ServerVariable>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct ServerVariable {
    pub(crate) name: String,
    pub(crate) default: String,
    /// Empty if any value is.
    pub(crate) allowed: Vec<String>,
}

impl Server {
    /// The URL with the defaults of its variables and no `/` at its end, if that is a plain and
    /// absolute one.
    pub(crate) fn base_url(&self) -> Option<String> {
        let defaults: HashMap<_, _> =
            self.variables.iter().map(|it| (&*it.name, &*it.default)).collect();
        let mut pieces = self.url.split('{');
        let mut url = pieces.next()?.to_owned();
        for piece in pieces {
            let (name, rest) = piece.split_once('}')?;
            push_url_piece(&mut url, defaults.get(name)?);
            push_url_piece(&mut url, rest);
            if url.len() > MAX_URL {
                return None;
            }
        }
        let (site, path) = split_site(&url)?;
        let is_plain = is_site(site) && !path.contains(['?', '#', '{', '<']);
        is_plain.then(|| format!("{site}{}", encode_path(path.trim_end_matches('/'))))
    }
}

/// No HTTP client takes a longer URL.
const MAX_URL: usize = 1 << 16;
