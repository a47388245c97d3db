//! Swagger's `formData` parameters, which are the properties of one body.

use schemacast_runtime::Kinds;

use super::body::Sent;
use super::media::FORM;
use super::names::Home;
use super::object::Object;
use super::parameters::{Declared, In};
use super::schemas::is_binary;
use super::{Operation, Operations};
use crate::diagnostic::Problem;
use crate::graph::http::{PartEncoding, Style};
use crate::graph::{Body, Encoding, Keyword, Link, Properties};

const FORM_DATA: &str = "multipart/form-data";

/// How the fields are sent.
pub(super) struct Form {
    encoding: Encoding,
    /// The media type with its parameters, if `consumes` lists it.
    content_type: Option<String>,
}

impl Operations<'_, '_> {
    /// The body that the `formData` among `parameters` make, if there are any.
    pub(super) fn read_form_data<'d>(
        &self,
        operation: &Operation,
        parameters: &'d [Declared],
    ) -> Result<Option<Sent<'d>>, Problem> {
        let fields = Vec::from_iter(parameters.iter().filter(|it| it.place == In::FormData));
        if fields.is_empty() {
            return Ok(None);
        }
        let listed = self.listed(operation, "consumes", &operation.object)?;
        let find = |name: &str| listed.iter().find(|media| media.media_type().is(name));
        let is_multipart = fields.iter().any(|it| file_of(it).is_some())
            || find(FORM_DATA).is_some() && find(FORM).is_none();
        let (encoding, name) =
            if is_multipart { (Encoding::Multipart, FORM_DATA) } else { (Encoding::Form, FORM) };
        let content_type = find(name).map(|media| media.name.clone());
        Ok(Some(Sent::Fields(fields, Form { encoding, content_type })))
    }

    pub(super) fn add_form_data(&mut self, link: &mut Link, fields: &[&Declared], form: &Form) {
        let Some(first) = fields.first() else { return };
        let home = Home { module: Some(link.module), words: format!("{} body", link.title) };
        let schema = self.implied(&first.source.target, home, Kinds::OBJECT);
        let mut properties = Properties::default();
        let mut parts = Vec::new();
        for field in fields {
            let home = self.home(&field.source, link, &field.name, "parameter");
            let node = self.parameter_schema(field, home, schema);
            file_of(field).iter().for_each(|it| self.make_file(it));
            properties.named.push((field.name.clone(), node));
            if field.expansion.style != Style::Pairs || !field.expansion.inner_delimiters.is_empty()
            {
                parts.push((field.name.clone(), PartEncoding::Style(field.expansion.clone())));
            }
        }
        link.parts = parts.into();
        let required =
            Vec::from_iter(fields.iter().filter(|it| it.is_required()).map(|it| it.name.clone()));
        link.content_type.clone_from(&form.content_type);
        link.body = Some(Body { schema, encoding: form.encoding, required: !required.is_empty() });
        let keywords = &mut self.lowering.graph[schema].keywords;
        keywords.push(Keyword::Properties(Box::new(properties)));
        keywords.extend((!required.is_empty()).then_some(Keyword::Required(required)));
    }
}

/// The schema of a field or of its items, if that is a file.
fn file_of(field: &Declared) -> Option<Object> {
    let schema = field.schema.clone()?;
    schema.get("items").into_iter().chain([schema]).find(is_binary)
}
