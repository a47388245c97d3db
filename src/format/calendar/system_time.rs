//! The standard library's `SystemTime`, whose days all have 86,400 seconds.

use std::time::{Duration, SystemTime, UNIX_EPOCH};

use schemacast_runtime::DateParts;

use crate::format::{Date, DateTime, Time, unconvertible};

const NANOSECONDS_PER_SECOND: i128 = 1_000_000_000;
const SECONDS_PER_DAY: i64 = 86_400;
/// The number of 1970-01-01. Days are numbered from 0000-01-01, which is 0.
const EPOCH_DAY: i64 = days_before_year(1970);

impl DateTime {
    /// The present moment in UTC, with as many digits as the system's clock has. A clock that is
    /// set outside the years 0 to 9999 gives the nearest moment within them.
    ///
    /// # Panics
    ///
    /// On a target without a clock, as [`SystemTime::now`] does.
    pub fn now() -> Self {
        Self::nearest_to(SystemTime::now())
    }

    fn nearest_to(moment: SystemTime) -> Self {
        Self::try_from(moment).unwrap_or_else(|_| {
            let is_early = moment < UNIX_EPOCH;
            Self::__valid(if is_early { "0000-01-01T00:00:00Z" } else { "9999-12-31T23:59:59Z" })
        })
    }
}

convert!(try |moment: &SystemTime| -> DateTime {
    // A `Duration` has fewer than 2^94 nanoseconds.
    let nanoseconds = match moment.duration_since(UNIX_EPOCH) {
        Ok(after) => after.as_nanos().cast_signed(),
        Err(before) => -before.duration().as_nanos().cast_signed(),
    };
    let seconds = nanoseconds.div_euclid(NANOSECONDS_PER_SECOND);
    let out_of_range = || {
        unconvertible(format!("Unix time {seconds}"), "RFC 3339 has only the years 0 to 9999")
    };
    let seconds = i64::try_from(seconds).map_err(|_| out_of_range())?;
    let date = date_of_day(EPOCH_DAY + seconds.div_euclid(SECONDS_PER_DAY));
    let second = seconds.rem_euclid(SECONDS_PER_DAY);
    let clock = [second / 3600, second / 60 % 60, second % 60];
    let nanosecond = nanoseconds.rem_euclid(NANOSECONDS_PER_SECOND) as i64;
    Ok(Self::from_halves(date.ok_or_else(out_of_range)?, Time::from_fields(clock, nanosecond, 0)?))
});

convert!(try |text: &DateTime| -> SystemTime {
    let (date, time) = text.halves();
    let time = time.parts_without_leap()?;
    let minutes = i64::from(time.hour) * 60 + i64::from(time.minute) - i64::from(time.offset);
    let days = day_of_date(date.parts()?) - EPOCH_DAY;
    let seconds = days * SECONDS_PER_DAY + minutes * 60 + i64::from(time.second);
    let distance = Duration::from_secs(seconds.unsigned_abs());
    let whole =
        if seconds < 0 { UNIX_EPOCH.checked_sub(distance) } else { UNIX_EPOCH.checked_add(distance) };
    whole
        .and_then(|whole| whole.checked_add(Duration::from_nanos(time.nanosecond.into())))
        .ok_or_else(|| unconvertible(text, "it is out of this system's range"))
});

/// For a year that is not negative. The year 0 is a leap year.
const fn days_before_year(year: i64) -> i64 {
    365 * year + (year + 3) / 4 - (year + 99) / 100 + (year + 399) / 400
}

/// The number of the first day of a month, which is from 1 to 12.
fn first_day(year: i64, month: u8) -> i64 {
    let february = days_before_year(year + 1) - days_before_year(year) - 365 + 28;
    let lengths = [31, february, 31, 30, 31, 30, 31, 31, 30, 31, 30];
    days_before_year(year) + lengths.iter().take(usize::from(month) - 1).sum::<i64>()
}

fn day_of_date(date: DateParts) -> i64 {
    first_day(date.year.into(), date.month) + i64::from(date.day) - 1
}

/// `None` outside the years 0 to 9999.
fn date_of_day(day: i64) -> Option<Date> {
    if !(0..days_before_year(10_000)).contains(&day) {
        return None;
    }
    // No year has more than 366 days, so the search starts early enough.
    let year = (day / 366..).find(|year| days_before_year(year + 1) > day)?;
    let month = (1..=12).rfind(|month| first_day(year, *month) <= day)?;
    Date::from_fields(year.try_into().ok()?, month.into(), day - first_day(year, month) + 1).ok()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Error;

    fn unix(seconds: i64, nanoseconds: u64) -> SystemTime {
        let distance = Duration::from_secs(seconds.unsigned_abs());
        let whole = if seconds < 0 { UNIX_EPOCH - distance } else { UNIX_EPOCH + distance };
        whole + Duration::from_nanos(nanoseconds)
    }

    fn read(text: &str) -> Result<SystemTime, Error> {
        text.parse::<DateTime>().unwrap().try_into()
    }

    #[test]
    fn moments_convert_both_ways() {
        for (text, moment) in [
            ("1970-01-01T00:00:00Z", unix(0, 0)),
            ("1969-12-31T23:59:59.75Z", unix(-1, 750_000_000)),
            ("1900-03-01T00:00:00Z", unix(-2_203_891_200, 0)),
            ("2000-02-29T12:00:00.5Z", unix(951_825_600, 500_000_000)),
            ("2038-01-19T03:14:08Z", unix(1 << 31, 0)),
            ("9999-12-31T23:59:59Z", unix(253_402_300_799, 0)),
        ] {
            assert_eq!(DateTime::try_from(moment).unwrap(), text);
            assert_eq!(read(text).unwrap(), moment);
        }
    }

    #[test]
    fn offsets_count_and_digits_past_nanoseconds_do_not() {
        assert_eq!(read("1970-01-01t05:30:00+05:30").unwrap(), unix(0, 0));
        assert_eq!(read("1969-12-31T16:00:01-08:00").unwrap(), unix(1, 0));
        assert_eq!(read("1970-01-01T00:00:00.1234567009z").unwrap(), unix(0, 123_456_700));
    }

    #[test]
    fn a_leap_second_is_an_error() {
        assert!(read("2016-12-31T23:59:60Z").unwrap_err().to_string().contains("leap second"));
    }

    /// Other systems cannot hold all these moments.
    #[cfg(unix)]
    #[test]
    fn a_year_without_four_digits_is_an_error() {
        let first = read("0000-01-01T00:00:00Z").unwrap();
        assert_eq!(DateTime::try_from(first).unwrap(), "0000-01-01T00:00:00Z");
        let early = [first - Duration::from_nanos(1), unix(i64::MIN, 0)];
        let late = [read("9999-12-31T23:59:59-00:01").unwrap(), unix(i64::MAX, 0)];
        for moment in early.into_iter().chain(late) {
            assert!(DateTime::try_from(moment).unwrap_err().to_string().contains("0 to 9999"));
        }
        assert_eq!(DateTime::nearest_to(early[0]), "0000-01-01T00:00:00Z");
        assert_eq!(DateTime::nearest_to(late[0]), "9999-12-31T23:59:59Z");
    }

    #[cfg(feature = "chrono")]
    #[test]
    fn days_are_those_of_chrono() {
        let start = chrono::NaiveDate::from_ymd_opt(0, 1, 1).unwrap();
        for day in (0..days_before_year(10_000)).step_by(97) {
            let date = date_of_day(day).unwrap();
            assert_eq!(date, (start + chrono::Days::new(day.unsigned_abs())).to_string());
            assert_eq!(day_of_date(date.parts().unwrap()), day);
        }
    }

    #[test]
    fn now_is_the_time_of_the_clock() {
        let before = SystemTime::now();
        let now = SystemTime::try_from(DateTime::now()).unwrap();
        assert!((before..=SystemTime::now()).contains(&now));
    }
}
