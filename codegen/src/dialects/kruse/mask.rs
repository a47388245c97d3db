//! Turns a date and time mask into a pattern that allows just the real dates and times.

/// The mask of a `datetime` that has none.
pub(super) const DEFAULT_MASK: &str = "YYYY-MM-DDThh:mm:ss";

const YEAR: &str = "[0-9]{4}";
const LEAP_YEAR: &str =
    "(?:[0-9]{2}(?:0[48]|[2468][048]|[13579][26])|(?:[02468][048]|[13579][26])00)";
const MONTH: &str = "(?:0[1-9]|1[0-2])";

/// Patterns for a year, a month and a day. A date is real if it fits one row.
const CALENDAR: [[&str; 3]; 4] = [
    [YEAR, MONTH, "(?:0[1-9]|1[0-9]|2[0-8])"],
    [YEAR, "(?:0[13-9]|1[0-2])", "(?:29|30)"],
    [YEAR, "(?:0[13578]|1[02])", "31"],
    [LEAP_YEAR, "02", "29"],
];
/// The same for a date that lacks its month or its day.
const ANY_DATE: [&str; 3] = [YEAR, MONTH, "(?:0[1-9]|[12][0-9]|3[01])"];

#[derive(Clone, Copy, PartialEq)]
enum Token {
    /// With its column in [`CALENDAR`].
    Date(usize),
    /// With its pattern.
    Time(&'static str),
    Literal(char),
}

const TOKENS: [(&str, Token); 6] = [
    ("YYYY", Token::Date(0)),
    ("MM", Token::Date(1)),
    ("DD", Token::Date(2)),
    ("hh", Token::Time("(?:[01][0-9]|2[0-3])")),
    ("mm", Token::Time("[0-5][0-9]")),
    ("ss", Token::Time("[0-5][0-9]")),
];

/// Whether a mask has any part of a date or a time.
pub(super) fn has_fields(mask: &str) -> bool {
    TOKENS.iter().any(|(name, _)| mask.contains(name))
}

/// The pattern of the strings that fit a mask. A part of a date that comes again starts a new date.
pub(super) fn mask_pattern(mut mask: &str) -> String {
    let mut pattern = "^".to_owned();
    let (mut run, mut seen) = (Vec::new(), [false; 3]);
    while let Some(first) = mask.chars().next() {
        let known = TOKENS.iter().find(|(name, _)| mask.starts_with(name));
        mask = &mask[known.map_or(first.len_utf8(), |(name, _)| name.len())..];
        let token = known.map_or(Token::Literal(first), |(_, token)| *token);
        if let Token::Date(column) = token {
            if seen[column] {
                pattern += &one_date(&std::mem::take(&mut run));
                seen = [false; 3];
            }
            seen[column] = true;
        }
        run.push(token);
    }
    pattern + &one_date(&run) + "$"
}

/// The pattern of tokens that have each part of a date at most once.
fn one_date(tokens: &[Token]) -> String {
    if ![1, 2].iter().all(|column| tokens.contains(&Token::Date(*column))) {
        return spell(tokens, ANY_DATE);
    }
    let is_date = |token: &Token| matches!(token, Token::Date(_));
    let (before, rest) = tokens.split_at(tokens.iter().position(is_date).unwrap_or(0));
    let (date, after) = rest.split_at(rest.iter().rposition(is_date).map_or(0, |at| at + 1));
    let rows = CALENDAR.map(|row| spell(date, row)).join("|");
    format!("{}(?:{rows}){}", spell(before, ANY_DATE), spell(after, ANY_DATE))
}

fn spell(tokens: &[Token], date: [&str; 3]) -> String {
    let mut pattern = String::new();
    for token in tokens {
        match *token {
            Token::Date(column) => pattern.push_str(date[column]),
            Token::Time(time) => pattern.push_str(time),
            Token::Literal(c) if r"^$\.*+?()[]{}|".contains(c) => pattern.extend(['\\', c]),
            Token::Literal(c) => pattern.push(c),
        }
    }
    pattern
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::pattern::compile;

    fn days_in(year: u32, month: u32) -> u32 {
        let is_leap =
            year.is_multiple_of(4) && (!year.is_multiple_of(100) || year.is_multiple_of(400));
        match month {
            2 => 28 + u32::from(is_leap),
            4 | 6 | 9 | 11 => 30,
            1..=12 => 31,
            _ => 0,
        }
    }

    #[test]
    fn the_pattern_agrees_with_the_calendar() {
        let pattern = compile(&mask_pattern("DD.YYYY.MM")).unwrap();
        let agrees = |year, month, day| {
            let text = format!("{day:02}.{year:04}.{month:02}");
            assert_eq!(
                pattern.is_match(&text),
                (1..=days_in(year, month)).contains(&day),
                "{text}"
            );
        };
        (0..10_000).for_each(|year| agrees(year, 2, 29));
        for year in [1900, 2000, 2023, 2024] {
            (0..100 * 100).for_each(|it| agrees(year, it / 100, it % 100));
        }
    }

    #[test]
    fn masks_may_lack_parts_repeat_them_and_hold_any_text() {
        for (mask, fits, misfits) in [
            ("MM/DD", "02/29", &["02/30", "04/31", "2/9"][..]),
            ("DD", "31", &["32", "00"]),
            ("YYYYMM", "202412", &["202413", "2024121"]),
            ("hh:mm:ss", "23:59:59", &["24:00:00", "00:60:00", "00:00:60", "23:59:59\n"]),
            ("hh:mm+hh:mm", "09:30+01:00", &["09:30 01:00", "09:3001:00"]),
            ("YYYY-MM-DD/YYYY-MM-DD", "2024-02-29/2025-01-31", &["2024-01-31/2025-02-29"]),
            ("[YY.] (é|\\) MMM", "[YY.] (é|\\) 07M", &["[YYx] (é|\\) 07M", "[24.] (é|\\) 07M"]),
        ] {
            let pattern = compile(&mask_pattern(mask)).unwrap();
            assert!(pattern.is_match(fits), "{mask}");
            misfits.iter().for_each(|it| assert!(!pattern.is_match(it), "{mask} {it}"));
        }
    }
}
