//! pandas stores a period as its number, counted from 1970.

use super::super::writer::{Cell, EPOCH};
use jiff::Span;
use jiff::civil::Date;

#[derive(Clone, Copy)]
pub enum Period {
    /// So many of them make a day.
    PartOfDay(i64),
    BusinessDay,
    /// It ends this many days after a Sunday.
    Week(i64),
    /// It is so many months long, and its year ends so many months before December.
    Months {
        length: i64,
        early: i64,
    },
}

impl Period {
    /// `dtype` is such as `period[M]` or `period[W-FRI]`.
    pub fn of(dtype: &str) -> Option<Self> {
        let frequency = dtype.strip_prefix("period[")?.strip_suffix(']')?;
        let (unit, end) = frequency.split_once('-').unwrap_or((frequency, ""));
        let place_in =
            |names: &str| names.split(' ').position(|name| name == end).unwrap_or(0) as i64;
        let early = place_in("DEC NOV OCT SEP AUG JUL JUN MAY APR MAR FEB JAN");
        Some(match unit.trim_start_matches(|c: char| c.is_ascii_digit()) {
            "s" | "S" => Self::PartOfDay(86_400),
            "min" | "T" => Self::PartOfDay(1440),
            "h" | "H" => Self::PartOfDay(24),
            "D" => Self::PartOfDay(1),
            "B" => Self::BusinessDay,
            "W" => Self::Week(place_in("SUN MON TUE WED THU FRI SAT")),
            "M" => Self::Months { length: 1, early },
            "Q" => Self::Months { length: 3, early },
            "Y" | "A" => Self::Months { length: 12, early },
            _ => return None,
        })
    }

    /// The last day of a period, which is when its close or its return is known.
    pub fn last_day(self, number: i64) -> Cell<'static> {
        // Far beyond any date, and safe from overflow. 1 January 1970 was a Thursday.
        let number = number.clamp(-1 << 40, 1 << 40);
        let days = match self {
            Self::PartOfDay(a_day) => number.div_euclid(a_day),
            Self::BusinessDay => 7 * (number + 3).div_euclid(5) + (number + 3).rem_euclid(5) - 3,
            Self::Week(late) => 7 * number - 4 + late,
            Self::Months { length, early } => {
                let months = Span::new().try_months(length * (number + 1) - 1 - early);
                let first = months.and_then(|months| EPOCH.checked_add(months));
                return Cell::day(first.map(Date::last_of_month));
            }
        };
        Cell::days_after_1970(days)
    }
}
