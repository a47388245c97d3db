//! Strings and numbers.

use schemacast_runtime::{Format, Kinds, Num};
use serde_json::Value;

use super::{Builder, Job};
use crate::graph::Keyword;
use crate::options::edition::Edition;
use crate::shape::scalar_test::{FLOAT_LIMIT, are_within_floats};
use crate::shape::{Shape, Test, Ty};

const INTEGERS: [(&str, i128, i128); 8] = [
    ("u8", 0, u8::MAX as i128),
    ("i8", i8::MIN as i128, i8::MAX as i128),
    ("u16", 0, u16::MAX as i128),
    ("i16", i16::MIN as i128, i16::MAX as i128),
    ("u32", 0, u32::MAX as i128),
    ("i32", i32::MIN as i128, i32::MAX as i128),
    ("u64", 0, u64::MAX as i128),
    ("i64", i64::MIN as i128, i64::MAX as i128),
];

/// The type for all values of these kinds, if there is a standard one.
pub(super) fn plain(kinds: Kinds) -> Option<Ty> {
    Some(match kinds {
        Kinds::NULL => Ty::Null,
        Kinds::BOOLEAN => Ty::Bool,
        Kinds::INTEGER | Kinds::PLAIN_INTEGER => {
            Ty::Integer { name: "i64", strict: kinds == Kinds::PLAIN_INTEGER }
        }
        Kinds::NUMBER => Ty::Float,
        Kinds::STRING => Ty::String,
        Kinds::ARRAY => Ty::List(Box::new(Ty::Value)),
        Kinds::OBJECT => Ty::Map(Box::new(Ty::Value)),
        Kinds::ANY => Ty::Value,
        _ => return None,
    })
}

fn is_bound(keyword: &Keyword) -> bool {
    matches!(
        keyword,
        Keyword::Minimum(_)
            | Keyword::ExclusiveMinimum(_)
            | Keyword::Maximum(_)
            | Keyword::ExclusiveMaximum(_)
    )
}

impl<'a> Builder<'_, 'a> {
    pub(super) fn string(&mut self, job: &Job<'a>) -> Shape {
        let mut tests = Vec::new();
        for keyword in job.all.keywords() {
            let test = match *keyword {
                Keyword::Format(format) => Test::Format(format),
                Keyword::Pattern(pattern) => Test::Pattern(pattern),
                _ => continue,
            };
            if !tests.contains(&test) {
                tests.push(test);
            }
        }
        if tests.contains(&Test::Format(Format::Mailbox)) {
            tests.retain(|it| *it != Test::Format(Format::Email));
        }
        let limits = job.all.limits(Kinds::STRING);
        let implied = tests
            .iter()
            .filter_map(|it| if let Test::Format(it) = it { Some(it.min_length()) } else { None });
        if limits.min > implied.max().unwrap_or(0) {
            tests.insert(0, Test::MinLength(limits.min));
        }
        if limits.max < u64::MAX {
            tests.insert(0, Test::MaxLength(limits.max));
        }
        let is_lenient = self.schemas.is_lenient();
        let opens_enums = self.schemas.tolerant && !is_lenient;
        let residual = self.residual(job, Vec::new(), |keyword| match keyword {
            Keyword::MinLength(_)
            | Keyword::MaxLength(_)
            | Keyword::Pattern(_)
            | Keyword::Format(_) => true,
            Keyword::Enum(values) => opens_enums && values.iter().any(Value::is_string),
            _ => false,
        });
        tests.extend(residual.map(Test::Schema));
        match tests[..] {
            [] => Shape::Inline(Ty::String),
            [Test::Format(format)] if is_lenient && !format.is_a_type() => {
                Shape::Inline(Ty::String)
            }
            [Test::Format(format)] => Shape::Inline(Ty::Format(format)),
            _ => Shape::Scalar { ty: Ty::String, tests },
        }
    }

    pub(super) fn number(&mut self, job: &Job<'a>) -> Shape {
        let kinds = job.all.kinds;
        if let Some(ty) = self.replacements.of_numbers(kinds) {
            return self.checked(job, ty, Vec::new(), |_| false);
        }
        let (ty, mut tests) = match kinds {
            Kinds::INTEGER | Kinds::PLAIN_INTEGER => {
                let notes = job.all.atoms.iter().map(|atom| &self.schemas[atom.node].notes);
                let widths = notes.filter_map(|it| it.integer_width);
                let width = widths.map(|(min, max)| (whole(min), whole(max))).min_by_key(|it| it.1);
                integer(job, width, self.schemas.edition, self.schemas.is_lenient())
            }
            _ => (Ty::Float, job.all.bounds().iter().flatten().map(|it| it.test).collect()),
        };
        let mut bounds = job.all.bounds().into_iter().flatten().map(|it| it.at.to_f64().abs());
        let needs_all_digits = bounds.any(|it| (FLOAT_LIMIT..=u64::MAX as f64).contains(&it));
        if ty == Ty::Float && (kinds != Kinds::NUMBER || needs_all_digits) {
            return self.checked(job, Ty::Number, vec![Keyword::Type(kinds)], |_| false);
        }
        if ty == Ty::Float && !are_within_floats(&tests) && self.has_integer_branch(job) {
            return self.checked(job, Ty::Number, Vec::new(), |_| false);
        }
        let is_implied = |unit: Num| ty != Ty::Float && Num::Int(1).is_multiple_of(unit);
        for keyword in job.all.keywords() {
            if let Keyword::MultipleOf(unit) = *keyword
                && !is_implied(unit)
            {
                tests.push(Test::MultipleOf(unit));
            }
        }
        let residual = self
            .residual(job, Vec::new(), |it| is_bound(it) || matches!(it, Keyword::MultipleOf(_)));
        tests.extend(residual.map(Test::Schema));
        if tests.is_empty() { Shape::Inline(ty) } else { Shape::Scalar { ty, tests } }
    }
}

/// The integer type for the bounds, and those of them that it does not guarantee. If `is_lenient`,
/// it also holds the integers beyond them. `width` is the range of a type that a format asks for.
fn integer(
    job: &Job<'_>,
    width: Option<(i128, i128)>,
    edition: Edition,
    is_lenient: bool,
) -> (Ty, Vec<Test>) {
    let (low, high) = job.all.integer_range();
    let (least, most) = (i128::from(i64::MIN), i128::from(u64::MAX));
    if low > most || high < least {
        // Only floats are this large.
        return (Ty::Float, Vec::new());
    }
    let written =
        if edition.types_by_corrected_bounds() { high } else { written_maximum(job, high) };
    // An author who writes a type's greatest value, as in 1 to 65535, means that type.
    let meant = INTEGERS.into_iter().find(|(_, min, max)| low >= *min && written == *max);
    let asked = INTEGERS.into_iter().find(|(_, min, max)| width == Some((*min, *max)));
    let asked = asked.filter(|(name, ..)| !is_lenient || *name == "u64");
    let (name, min, max) = asked.or(meant.filter(|_| !is_lenient)).unwrap_or(match () {
        () if low >= 0 && !is_lenient => INTEGERS[6],
        () if written > i128::from(i64::MAX) + 1 && written <= most => {
            ("i128", least - 1, most + 1)
        }
        () => INTEGERS[7],
    });
    let number = |bound: i128| i64::try_from(bound).map_or(Num::UInt(bound as u64), Num::Int);
    let mut tests = Vec::new();
    if low > min || name == "i128" {
        tests.push(Test::Minimum(number(low.max(least))));
    }
    if high < max {
        tests.push(Test::Maximum(number(high)));
    }
    (Ty::Integer { name, strict: job.all.kinds == Kinds::PLAIN_INTEGER }, tests)
}

/// The greatest integer that the bounds allow as written, where `high` corrects one that was rounded.
fn written_maximum(job: &Job<'_>, high: i128) -> i128 {
    let rounded = job.all.keywords().filter(|it| it.rounded_maximum().map(whole) == Some(high));
    let written = rounded.filter_map(|keyword| match *keyword {
        Keyword::Maximum(bound) => Some(whole(bound)),
        Keyword::ExclusiveMaximum(bound) => Some(whole(bound) - 1),
        _ => None,
    });
    written.min().unwrap_or(high)
}

fn whole(number: Num) -> i128 {
    match number {
        Num::Int(int) => int.into(),
        Num::UInt(int) => int.into(),
        Num::Float(float) => float as i128,
    }
}
