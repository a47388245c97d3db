//! Conversions of dates and times: what those of `std` and of the three libraries share.

mod system_time;
#[cfg(feature = "chrono")]
mod with_chrono;
#[cfg(feature = "jiff")]
mod with_jiff;
#[cfg(feature = "time")]
mod with_time;

use schemacast_runtime::{DateParts, Format, TimeParts};

use super::{Date, DateTime, Time, invalid, unconvertible};
use crate::Error;

impl Date {
    fn parts(&self) -> Result<DateParts, Error> {
        DateParts::parse(self).ok_or_else(|| invalid(Format::Date, self))
    }

    fn from_fields(year: i32, month: i64, day: i64) -> Result<Self, Error> {
        let text = format!("{year:04}-{month:02}-{day:02}");
        text.parse().map_err(|_| unconvertible(text, "RFC 3339 has only the years 0 to 9999"))
    }
}

impl Time {
    fn parts(&self) -> Result<TimeParts, Error> {
        TimeParts::parse(self).ok_or_else(|| invalid(Format::Time, self))
    }

    fn parts_without_leap(&self) -> Result<TimeParts, Error> {
        match self.parts()? {
            TimeParts { second: 60, .. } => Err(unconvertible(self, "it is a leap second")),
            parts => Ok(parts),
        }
    }

    /// `offset` is in seconds ahead of UTC.
    fn from_fields(clock: [i64; 3], nanosecond: i64, offset: i32) -> Result<Self, Error> {
        let [hour, minute, second] = clock;
        let fraction = format!(".{nanosecond:09}");
        let fraction = fraction.trim_end_matches('0').trim_end_matches('.');
        let text = format!("{hour:02}:{minute:02}:{second:02}{fraction}");
        if offset % 60 != 0 || offset.abs() >= 86_400 {
            return Err(unconvertible(text, "an offset must be whole minutes, less than a day"));
        }
        let (sign, minutes) = (if offset < 0 { '-' } else { '+' }, offset.abs() / 60);
        match offset {
            0 => format!("{text}Z").try_into(),
            _ => format!("{text}{sign}{:02}:{:02}", minutes / 60, minutes % 60).try_into(),
        }
    }
}

impl DateTime {
    fn halves(&self) -> (Date, Time) {
        (Date(self[..10].into()), Time(self[11..].into()))
    }

    fn from_halves(date: Date, time: Time) -> Self {
        Self(format!("{date}T{time}").into())
    }
}
