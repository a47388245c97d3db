//! The media types that a request can ask for, beside the one that it usually does.

use std::rc::Rc;

use schemacast_runtime::Kinds;

use super::media::{Format, MAX_CHOICES, Media};
use super::responses::Declared;
use super::{Operation, Operations};
use crate::graph::http::{Addition, Role, Status, distinguishing_words, is_stream, media_key};
use crate::graph::{Link, Response};

/// A success in one media type.
struct Offer<'d> {
    response: &'d Declared,
    media: Media,
    format: Format,
}

impl Operations<'_, '_> {
    /// Adds each media type of the successes, unless there is no choice.
    pub(super) fn add_accepted(
        &mut self,
        link: &mut Link,
        operation: &Operation,
        all: &[Declared],
    ) {
        let is_success = |status: Status| link.successes.iter().any(|own| own.status == status);
        let successes = Vec::from_iter(all.iter().filter(|response| is_success(response.status)));
        let mut groups: Vec<(String, Vec<Offer>)> = Vec::new();
        let mut has_choice = false;
        for response in successes.iter().filter(|response| response.has_body()) {
            let choices = self.received_choices(operation, response);
            has_choice |= choices.len() > 1;
            for media in choices.iter() {
                let key = media_key(&media.name);
                let format = self.received_format(media);
                has_choice |= response.format() != Some(format);
                let offer = Offer { response, format, media: media.clone() };
                match groups.iter().position(|(other, _)| *other == key) {
                    Some(position) => groups[position].1.push(offer),
                    None if groups.len() < MAX_CHOICES => {
                        groups.push((key, vec![offer]));
                    }
                    None => {}
                }
            }
        }
        if !has_choice {
            return;
        }
        let names = Vec::from_iter(groups.iter().map(|(_, offers)| &*offers[0].media.name));
        for ((_, offers), words) in groups.iter().zip(distinguishing_words(&names)) {
            let first = &offers[0];
            let alike = offers.iter().filter(|offer| {
                offer.format == first.format
                    && (first.format != Format::Json || self.is_alike(&offer.media, &first.media))
            });
            let mut statuses = Vec::from_iter(alike.map(|offer| offer.response.status));
            if statuses.len() == successes.len() {
                statuses.clear();
            }
            let body = self.accepted_body(link, first, &words);
            let role = Role::Accepted { media_type: first.media.name.clone(), statuses };
            link.additions.push(Addition { role, body });
        }
    }

    /// The media types of a response that can be asked for by name, and read as one value.
    fn received_choices(&mut self, operation: &Operation, response: &Declared) -> Rc<[Media]> {
        let holder = &response.source.target;
        let is_listed = holder.get("schema").is_some() && holder.get("content").is_none();
        let list = is_listed.then_some("produces");
        let choices = self.choices(operation, holder, list);
        choices.iter().filter(|media| !is_stream(&media.name)).cloned().collect()
    }

    fn accepted_body(&mut self, link: &Link, offer: &Offer, words: &str) -> Response {
        let Offer { response, media, format } = offer;
        match format {
            Format::Text => return Response::Text,
            Format::Bytes | Format::Form | Format::Multipart => return Response::Bytes,
            Format::Json => {}
        }
        let usual = response.usual_json().filter(|usual| self.is_alike(usual, media));
        let outcome = link.successes.iter().find(|outcome| outcome.status == response.status);
        if let (Some(_), Some(outcome)) = (usual, outcome) {
            return outcome.body;
        }
        let home = self.home(&response.source, link, "", &format!("{words} response"));
        Response::One(match &media.schema {
            Some(schema) => self.inline(schema, home),
            None => self.implied(&media.object, home, Kinds::ANY),
        })
    }
}
