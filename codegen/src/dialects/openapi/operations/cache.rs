//! What has been read from objects that any number of operations may share.

use std::rc::Rc;

use foldhash::{HashMap, HashSet};

use super::body::Choice;
use super::media::Media;
use super::negotiation::Received;
use super::object::Object;
use super::other_bodies::Form;
use super::parts::Walk;
use super::schemas::{Outline, Test};
use crate::graph::http::PartEncodings;
use crate::resolve::{DocumentId, Location, Resolver};

/// Lets each shared object be read once. It serves all descriptions of one version.
#[derive(Default)]
pub(in crate::dialects::openapi) struct Cache {
    /// The schemas that each schema refers to or lists in a combinator.
    pub(super) direct_parts: HashMap<Location, Rc<[Object]>>,
    /// The schemas that each walk has reached so far.
    pub(super) visited: HashMap<Walk, HashSet<Location>>,
    /// The schemas that pass a test, or have a part that does.
    pub(super) passed: HashSet<(Location, Test)>,
    pub(super) outlines: HashMap<Location, Outline>,
    /// For each schema, the files among its own properties that name a media type.
    pub(super) media_types: HashMap<Location, Rc<[(String, String)]>>,
    /// The encodings of each form that is a whole query.
    pub(super) query_forms: HashMap<Location, PartEncodings>,
    /// What is chosen from the `content` of each request body.
    pub(super) bodies: HashMap<Location, Choice>,
    /// The requests that each request body needs.
    pub(super) forms: HashMap<Location, Rc<[Form]>>,
    /// What is chosen from the `content` of each response.
    pub(super) responses: HashMap<Location, Option<Received>>,
    /// The media types to choose from, in the `content` of each body and response.
    pub(super) choices: HashMap<Location, Rc<[Media]>>,
    /// For each schema of a response, the first one in its document that is written the same.
    pub(super) first_equal: HashMap<Location, Location>,
    /// The same, by the document and the fingerprint.
    pub(super) fingerprints: HashMap<(DocumentId, String), Location>,
    /// For each object with `servers`, and each root of Swagger, the position of its list in the graph.
    pub(super) servers: HashMap<Location, Option<usize>>,
    /// How many resources there were when a schema's reference first led nowhere.
    pub(super) resources_at_miss: Option<usize>,
}

impl Cache {
    /// Forgets everything if a reference that led nowhere may now find its `$id` in a new file.
    pub(super) fn refresh(&mut self, resolver: &Resolver) {
        if self.resources_at_miss.is_some_and(|count| count < resolver.resource_count()) {
            *self = Self::default();
        }
    }
}
