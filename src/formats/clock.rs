//! From moments in UTC to the dates of the exchange. Midnight in Tokyo is the day before in UTC.

use super::writer::Cell;
use jiff::Timestamp;
use jiff::civil::{Date, Weekday};
use jiff::tz::{self, TimeZone};

const HOUR: i64 = 3600;
/// New Zealand in summer, in hours. Its clock is on the right day at the midnight of any exchange.
const FARTHEST_EAST: i8 = 13;

#[derive(Clone)]
pub struct Clock(TimeZone);

impl Clock {
    /// For moments that are local already.
    pub const AS_WRITTEN: Self = Self(TimeZone::UTC);
    const OF_MIDNIGHTS: Self = Self(TimeZone::fixed(tz::offset(FARTHEST_EAST)));

    /// `zone` is a name, or an offset such as `+09:00`.
    pub fn named(zone: &str) -> Option<Self> {
        let parser = jiff::fmt::temporal::DateTimeParser::new();
        parser.parse_time_zone(zone).ok().map(Self)
    }

    /// Moments at one time of day, give or take summer time, are midnights or closing times. New York's
    /// close is also Moscow's midnight, but read so it would put Fridays on Saturdays.
    pub fn of_moments(seconds: impl Iterator<Item = i64> + Clone) -> Self {
        let time_of_day = |moment: i64| {
            moment.saturating_add(i64::from(FARTHEST_EAST) * HOUR).rem_euclid(24 * HOUR)
        };
        let times = seconds.clone().map(time_of_day);
        let spread = times.clone().max().unwrap_or(0) - times.min().unwrap_or(0);
        let has_weekends = |clock: Self| {
            let mut days = seconds.clone().filter_map(|moment| clock.date(moment).ok());
            days.any(|day| matches!(day.weekday(), Weekday::Saturday | Weekday::Sunday))
        };
        let are_midnights =
            spread <= HOUR && (has_weekends(Self::AS_WRITTEN) || !has_weekends(Self::OF_MIDNIGHTS));
        if are_midnights { Self::OF_MIDNIGHTS } else { Self::AS_WRITTEN }
    }

    /// `moment` is in seconds since 1970.
    pub fn read(&self, moment: i64) -> Cell<'static> {
        Cell::day(self.date(moment))
    }

    fn date(&self, moment: i64) -> Result<Date, jiff::Error> {
        Ok(self.0.to_datetime(Timestamp::from_second(moment)?).date())
    }
}
