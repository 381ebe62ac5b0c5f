//! A vector of R's as a column of cells, by its class.

use super::super::clock::Clock;
use super::super::writer::Cell;
use super::object::{Object, Value};
use jiff::civil::Date;

/// A compact vector can claim more moments than any table has rows.
const MOST_MOMENTS: usize = 1 << 24;

pub struct Column<'a> {
    vector: &'a Object<'a>,
    meaning: Meaning<'a>,
}

/// What a vector's numbers stand for.
enum Meaning<'a> {
    Themselves,
    Levels(&'a Object<'a>),
    Days,
    Seconds(Clock),
    /// With a fraction for the month or the quarter.
    Years,
    /// Whole numbers of 64 bits, stored as if they were reals.
    Integers64,
}

impl<'a> Column<'a> {
    pub fn of(vector: &'a Object) -> Self {
        let meaning = match vector.attribute("levels") {
            Some(levels) => Meaning::Levels(levels),
            None if vector.inherits("Date") => Meaning::Days,
            None if vector.inherits("POSIXct") => return Self::of_seconds(vector, zone_of(vector)),
            None if vector.inherits("yearmon") || vector.inherits("yearqtr") => Meaning::Years,
            None if vector.inherits("integer64") => Meaning::Integers64,
            None => Meaning::Themselves,
        };
        Self { vector, meaning }
    }

    pub fn of_seconds(vector: &'a Object, zone: Option<&str>) -> Self {
        let places = 0..vector.length().min(MOST_MOMENTS);
        let moments = places.filter_map(|place| Some(vector.number(place)? as i64));
        let clock = zone.and_then(Clock::named).unwrap_or_else(|| Clock::of_moments(moments));
        Self { vector, meaning: Meaning::Seconds(clock) }
    }

    pub fn length(&self) -> usize {
        self.vector.length()
    }

    pub fn cell(&self, place: usize) -> Cell<'a> {
        self.filled(place).unwrap_or(Cell::Missing)
    }

    fn filled(&self, place: usize) -> Option<Cell<'a>> {
        match (&self.vector.value, &self.meaning) {
            (Value::Strings(_), _) => return self.vector.string(place).map(Cell::text),
            (Value::Reals(items), Meaning::Integers64) => {
                let number = i64::from_be_bytes(*items.get(place)?);
                return (number != i64::MIN).then_some(Cell::Whole(number));
            }
            _ => {}
        }
        let number = self.vector.number(place)?;
        Some(match &self.meaning {
            Meaning::Themselves | Meaning::Integers64 => Cell::Number(number),
            Meaning::Levels(levels) => {
                let level = (number as usize).checked_sub(1)?;
                levels.string(level).map(Cell::text).or(levels.number(level).map(Cell::Number))?
            }
            Meaning::Days => Cell::days_after_1970(number.floor() as i64),
            Meaning::Seconds(clock) => clock.read(number.floor() as i64),
            Meaning::Years => month_of(number),
        })
    }
}

/// xts has kept the zone under either name.
pub fn zone_of<'a>(object: &'a Object) -> Option<&'a str> {
    object.attribute("tzone").or(object.attribute(".indexTZ"))?.string(0)
}

/// The first day of the month, which is also what R's `as.Date` gives.
pub fn month_of(years: f64) -> Cell<'static> {
    let months = (years * 12.0).round() as i32;
    let year = i16::try_from(months.div_euclid(12)).unwrap_or(i16::MAX);
    Cell::day(Date::new(year, months.rem_euclid(12) as i8 + 1, 1))
}
