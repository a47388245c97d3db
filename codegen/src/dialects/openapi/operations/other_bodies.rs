//! The media types that a request's body can be sent in, beside the one that it usually is.
//!
//! A request can send another media type if its body's type suits that too. Each that is left gets
//! a request of its own, so that a further media type cannot change what a request sends.

use std::rc::Rc;

use super::body::{Chosen, Encoded};
use super::media::{Format, Media};
use super::{Operation, Operations, copied_bytes};
use crate::diagnostic::quoted;
use crate::graph::http::{OtherBody, distinguishing_words, media_key};
use crate::graph::{Encoding, Link};

/// One request of an operation.
#[derive(Clone)]
pub(super) struct Form {
    encoded: Rc<Encoded>,
    /// What its name has after the operation's.
    words: String,
    others: Vec<OtherBody>,
}

impl Operations<'_, '_> {
    /// Gives `links`, which send the `chosen` bodies, their other media types, and adds the requests
    /// for the rest.
    pub(super) fn add_other_bodies(
        &mut self,
        links: &mut [Link],
        operation: &Operation,
        chosen: &[Chosen],
    ) {
        let Some(usual) = chosen.first().filter(|_| chosen.len() == links.len()) else {
            return links.iter_mut().for_each(|link| self.offer_parts(link, operation));
        };
        let forms = self.forms(operation, chosen);
        for (link, form) in links.iter_mut().zip(forms.iter()) {
            link.other_bodies.clone_from(&form.others);
        }
        for Form { encoded, words, .. } in &forms[chosen.len()..] {
            if !self.lowering.charge(size_of::<Link>() + copied_bytes(&links[0])) {
                return;
            }
            let added_for = Some(encoded.media.name.clone());
            let mut link = Link { added_for, other_bodies: Vec::new(), ..links[0].clone() };
            link.title = format!("{} {words}", link.title);
            link.origin = self.lowering.origin(encoded.media.object.json());
            let is_shared = usual.source.component(&self.lowering.resolver).is_some();
            let noun = if is_shared { format!("{words} body") } else { "body".to_owned() };
            let body = Chosen { source: usual.source.clone(), encoded: Rc::clone(encoded) };
            self.add_whole_body(&mut link, &body, &noun);
            self.lowering.add_link(link, None);
        }
    }

    /// The requests for the `chosen` bodies, and then the added ones.
    fn forms(&mut self, operation: &Operation, chosen: &[Chosen]) -> Rc<[Form]> {
        let holder = &chosen[0].source.target;
        let list = operation.object.get("requestBody").is_none().then_some("consumes");
        if let Some(known) = self.cache.forms.get(&holder.at).filter(|_| list.is_none()) {
            return Rc::clone(known);
        }
        let declared = self.choices(operation, holder, list);
        let names = Vec::from_iter(declared.iter().map(|media| media.name.as_str()));
        let is_chosen = |media: &Media| {
            chosen.iter().any(|body| media_key(&body.encoded.media.name) == media_key(&media.name))
        };
        let left = declared.iter().zip(distinguishing_words(&names));
        let left = left.filter(|(media, _)| !is_chosen(media));
        let mut left =
            Vec::from_iter(left.map(|(media, words)| (self.sent_format(media), media, words)));
        left.sort_by_key(|(format, media, _)| (*format, media.rank()));

        let form = |encoded, words| Form { encoded, words, others: Vec::new() };
        let forms = chosen.iter().map(|body| form(Rc::clone(&body.encoded), String::new()));
        let mut forms = Vec::from_iter(forms);
        for (format, media, words) in left {
            let other = match self.encoded(media, format) {
                Ok(other) => other,
                Err(problem) => {
                    self.lowering
                        .leave_out(problem, &format!("the body as {}", quoted(&media.name)));
                    continue;
                }
            };
            match forms[..chosen.len()].iter_mut().find(|form| self.suits(&form.encoded, &other)) {
                // A file has a media type of its own.
                Some(_) if format == Format::Bytes => {}
                Some(form) => form.others.push(OtherBody {
                    content_type: media.content_type(format),
                    encoding: other.encoding,
                    parts: other.parts,
                }),
                None => forms.push(form(Rc::new(other), words)),
            }
        }
        let forms = Rc::from(forms);
        self.cache.forms.extend(list.is_none().then(|| (holder.at, Rc::clone(&forms))));
        forms
    }

    /// Whether the type of `body` can be written as `other` too.
    fn suits(&mut self, body: &Encoded, other: &Encoded) -> bool {
        use Format::{Bytes, Form, Json, Multipart, Text};
        let is_alike = self.is_alike(&body.media, &other.media);
        match (body.format, other.format) {
            (Json, Json | Form | Multipart) | (Form, Form | Multipart) | (Multipart, Multipart) => {
                is_alike
            }
            (Json, Text) => is_alike && self.is_scalar(&other.media),
            (Text, Text) => {
                is_alike || !self.is_scalar(&body.media) && !self.is_scalar(&other.media)
            }
            (Bytes, Bytes) => body.encoding == Encoding::Raw && other.encoding == Encoding::Raw,
            (Json | Form | Multipart | Text | Bytes, _) => false,
        }
    }

    /// Lets Swagger's `formData` be sent as parts, if it is a form and `consumes` lists both.
    fn offer_parts(&mut self, link: &mut Link, operation: &Operation) {
        let is_form = link.body.is_some_and(|body| body.encoding == Encoding::Form);
        if is_form && operation.object.get("requestBody").is_none() {
            let declared = self.choices(operation, &operation.object, Some("consumes"));
            let parts = declared.iter().find(|media| media.media_type().is("multipart/form-data"));
            link.other_bodies.extend(parts.map(|media| OtherBody {
                content_type: media.name.clone(),
                encoding: Encoding::Multipart,
                parts: Rc::clone(&link.parts),
            }));
        }
    }
}
