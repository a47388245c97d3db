//! Decides which `format`s are checked.

use schemacast_runtime::{Format, Kinds, Num};

use super::Reader;
use crate::graph::Keyword;
use crate::options::Formats;
use crate::resolve::{Draft, Vocabulary};

impl Reader<'_, '_> {
    pub(crate) fn format(&mut self) {
        let Some(value) = self.get("format") else { return };
        let Some(name) = self.string(value) else { return };
        let (draft, mode) = (self.rules.draft, self.lowering.resolver.options.formats);
        let range = integer_range(name).filter(|_| mode == Formats::All);
        let width = self.integer_width();
        if width.is_some() && width != integer_range(name) {
            let message =
                format!("the bounds go beyond the format `{name}`; reading it as `int64`");
            self.warn(value, message, "write `format: int64`, or narrow the bounds");
        }
        if let Some((min, max)) = width.or(range) {
            return self.narrow(min, max);
        }
        if Format::from_name(name).is_none() {
            return self.warn_of_format_typo(name, value);
        }
        let is_checked = |format: &Format| match mode {
            Formats::Draft | Formats::All if !is_standard(*format) => {
                self.overrides.checks_format(name)
            }
            Formats::Draft => {
                self.rules.uses(Vocabulary::FormatAssertion) && since(*format) <= draft
                    || self.overrides.checks_format(name)
            }
            Formats::All => true,
            Formats::None => false,
        };
        let format = match Format::from_name(name).filter(is_checked) {
            Some(Format::Hostname) if draft >= Draft::V7 => Format::PunycodeHostname,
            Some(Format::Email) if draft >= Draft::V2019 => Format::Mailbox,
            Some(format) => self.overrides.format_meant(self, format),
            None => return,
        };
        let edition = self.lowering.resolver.options.edition();
        if format.is_available() || edition.ignores_idn_feature() {
            self.keywords.push(Keyword::Format(format));
        } else if self.lowering.warned.insert((None, name.to_owned())) {
            let message = format!("the format `{name}` is not checked in this build");
            self.warn(
                value,
                message,
                "use edition 2, or turn on the feature `idn` of `schemacast-codegen`, or for the derive that of `schemacast`",
            );
        }
    }

    /// The range of the integer type that `format` names, if the dialect has such formats. On a
    /// string or a fraction it says nothing that could be checked.
    pub(super) fn integer_width(&self) -> Option<(Num, Num)> {
        let name = self.get("format")?.as_str()?;
        let is_for_integers = match self.keywords.first() {
            Some(Keyword::Type(kinds)) => {
                kinds.meets(Kinds::INTEGER) && !kinds.meets(Kinds::FRACTION)
            }
            _ => true,
        };
        let is_checked = self.lowering.resolver.options.formats != Formats::None
            && self.overrides.checks_format(name);
        let range = integer_range(name).filter(|_| is_for_integers && is_checked)?;
        let is_too_narrow = self.overrides.widens_integer_formats()
            && self.keywords.iter().any(|bound| reaches_beyond(bound, range));
        if is_too_narrow { integer_range("int64") } else { Some(range) }
    }

    /// Adds bounds, or tightens those that the schema has.
    fn narrow(&mut self, mut min: Num, mut max: Num) {
        self.keywords.retain(|keyword| {
            match keyword {
                Keyword::Minimum(own) if *own > min => min = *own,
                Keyword::Maximum(own) if *own < max => max = *own,
                Keyword::Minimum(_) | Keyword::Maximum(_) => {}
                _ => return true,
            }
            false
        });
        self.keywords.extend([Keyword::Minimum(min), Keyword::Maximum(max)]);
    }
}

/// Whether some draft defines a format. The others are only for the dialects that ask for them.
pub(super) fn is_standard(format: Format) -> bool {
    format != Format::Base64
}

/// The first draft that defines a format.
fn since(format: Format) -> Draft {
    match format.name() {
        "date-time" | "email" | "hostname" | "ipv4" | "ipv6" | "uri" => Draft::V4,
        "uri-reference" | "uri-template" | "json-pointer" => Draft::V6,
        "duration" | "uuid" => Draft::V2019,
        _ => Draft::V7,
    }
}

fn integer_range(name: &str) -> Option<(Num, Num)> {
    let unused_bits = match name.strip_prefix('u').unwrap_or(name) {
        "int8" => 56,
        "int16" => 48,
        "int32" => 32,
        "int64" | "int" => 0,
        _ => return None,
    };
    Some(if name.starts_with('u') {
        let max = u64::MAX >> unused_bits;
        (Num::Int(0), i64::try_from(max).map_or(Num::UInt(max), Num::Int))
    } else {
        (Num::Int(i64::MIN >> unused_bits), Num::Int(i64::MAX >> unused_bits))
    })
}

/// Whether a keyword is a bound that lets in an `i64` just outside this range.
fn reaches_beyond(keyword: &Keyword, (min, max): (Num, Num)) -> bool {
    let neighbour =
        |end: Num, step: i128| i64::try_from(end.to_integer()? + step).ok().map(Num::Int);
    match *keyword {
        Keyword::Minimum(bound) => neighbour(min, -1).is_some_and(|below| bound <= below),
        Keyword::ExclusiveMinimum(bound) => neighbour(min, -1).is_some_and(|below| bound < below),
        Keyword::Maximum(bound) => neighbour(max, 1).is_some_and(|above| bound >= above),
        Keyword::ExclusiveMaximum(bound) => neighbour(max, 1).is_some_and(|above| bound > above),
        _ => false,
    }
}
