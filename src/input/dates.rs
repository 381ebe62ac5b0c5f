//! One written date, in each of the orders that it could have.

use super::DateOrder;
use crate::market::Stamp;
use crate::market::calendar::day;

pub const ORDERS: [DateOrder; 3] = [DateOrder::Dmy, DateOrder::Mdy, DateOrder::Ymd];

/// The starts of each month's name in English, German, French, Spanish, Italian, Portuguese and Dutch.
const MONTHS: [&str; 12] = [
    "january januar jänner janvier enero gennaio janeiro januari",
    "february februar février fevrier febrero febbraio fevereiro februari",
    "march märz maerz mrz mars marzo março maart mrt",
    "april avril abril aprile",
    "may mai mayo maggio maio mei",
    "june juni juin junio giugno junho",
    "july juli juillet julio luglio julho",
    "august août aout agosto augustus",
    "september septembre septiembre settembre setembro",
    "october oktober octobre octubre ottobre outubro",
    "november novembre noviembre novembro",
    "december dezember décembre decembre diciembre dicembre dezembro",
];
const WEEKDAYS: &str = "monday tuesday wednesday thursday friday saturday sunday montag dienstag mittwoch donnerstag \
    freitag samstag sonntag lundi mardi mercredi jeudi vendredi samedi dimanche";

/// The day that `cell` means in each of `ORDERS`. A time and a zone after it are ignored.
pub fn readings(cell: &str) -> [Option<Stamp>; 3] {
    if let Some(stamp) = iso(cell) {
        return [Some(stamp); 3];
    }
    parts(cell).and_then(|parts| parts.readings()).unwrap_or([None; 3])
}

pub fn is_date(cell: &str) -> bool {
    readings(cell) != [None; 3]
}

/// The common cases, `2024-01-02` and `20240102`, without taking the cell apart.
#[inline]
pub fn iso(cell: &str) -> Option<Stamp> {
    let number = |digits: &[u8]| {
        digits.iter().try_fold(0, |n, d| d.is_ascii_digit().then(|| 10 * n + u32::from(d - b'0')))
    };
    let bytes = cell.as_bytes();
    let (month, date) = match bytes {
        [_, _, _, _, b'-', _, _, b'-', _, _]
        | [_, _, _, _, b'-', _, _, b'-', _, _, b'T' | b' ', b'0'..=b'9', ..] => (5, 8),
        [b'1' | b'2', _, _, _, _, _, _, _] => (4, 6),
        _ => return None,
    };
    let year = number(&bytes[..4]).filter(|year| month == 5 || (1800..2200).contains(year))?;
    day(year as i32, number(&bytes[month..month + 2])?, number(&bytes[date..date + 2])?)
}

pub fn month_end(year: i32, month: u32) -> Option<Stamp> {
    (28..=31).rev().find_map(|date| day(year, month, date))
}

#[derive(Default)]
struct Parts<'a> {
    numbers: Vec<&'a str>,
    month: Option<u32>,
    month_first: bool,
    /// What stands between the numbers.
    marks: Vec<&'a str>,
}

fn parts(cell: &str) -> Option<Parts<'_>> {
    // One dot and nothing else but digits is a price, the commonest cell of all.
    let plain = cell.bytes().all(|b| b.is_ascii_digit() || b == b'.')
        && cell.bytes().filter(|&b| b == b'.').count() == 1;
    if !(5..=80).contains(&cell.len()) || (plain && !cell.ends_with(".0")) {
        return None;
    }
    let mut parts = Parts::default();
    // R puts an X before a heading that starts with a digit.
    let mut rest = cell.strip_prefix('X').unwrap_or(cell);
    rest = if plain { rest.strip_suffix(".0")? } else { rest };
    while let Some(first) = rest.chars().next() {
        let class = |c: char| (c.is_ascii_digit(), c.is_alphabetic());
        let (token, after) =
            rest.split_at(rest.find(|c| class(c) != class(first)).unwrap_or(rest.len()));
        if first.is_ascii_digit() && after.starts_with(':') {
            // The year may follow the time: `Tue Jan 2 16:00:00 EST 2024`.
            parts.numbers.push(
                rest.rsplit(' ').next().filter(|year| year.len() == 4 && parts.month.is_some())?,
            );
            break;
        } else if first.is_ascii_digit() {
            parts.numbers.push(token);
        } else if first.is_alphabetic() {
            parts.word(token)?;
        } else if !parts.numbers.is_empty() || parts.month.is_some() {
            parts.marks.push(token);
        } else if token.contains(|c| !matches!(c, ',' | '.' | ' ')) {
            return None;
        }
        rest = after;
        if parts.numbers.len() + usize::from(parts.month.is_some()) == 3
            || matches!(parts.numbers[..], [n] if n.len() >= 8)
        {
            let ends = rest.is_empty()
                || rest.starts_with([' ', 'T', '_', '日', '일', 'Z', '+'])
                || rest.contains(':')
                || rest == ".";
            return ends.then_some(parts);
        }
    }
    Some(parts)
}

impl<'a> Parts<'a> {
    fn word(&mut self, token: &'a str) -> Option<()> {
        let word = token.to_lowercase();
        let starts = |names: &str, least: usize| {
            word.len() >= least && names.split(' ').any(|name| name.starts_with(&word))
        };
        if let Some(month) = MONTHS.iter().position(|names| starts(names, 3)) {
            self.month_first = self.numbers.is_empty();
            return self.month.replace(month as u32 + 1).is_none().then_some(());
        } else if ["m", "q", "年", "月", "년", "월"].contains(&word.as_str()) {
            self.marks.push(token);
            return Some(());
        }
        (starts(WEEKDAYS, 2) || ["st", "nd", "rd", "th", "er", "of", "de"].contains(&word.as_str()))
            .then_some(())
    }

    fn readings(&self) -> Option<[Option<Stamp>; 3]> {
        let small = |digits: &str| digits.parse::<u32>().ok().filter(|_| digits.len() <= 2);
        let year = |digits: &str| match (digits.len(), digits.parse::<i32>().ok()?) {
            (2, year) => Some(year + if year < 50 { 2000 } else { 1900 }),
            (4, year) => Some(year),
            _ => None,
        };
        let date = |y: &str, m: Option<u32>, d: &str| day(year(y)?, m?, small(d)?);
        let last_year = |a: &str, b: &str, y: &str| [date(y, small(b), a), date(y, small(a), b)];
        let marks: Vec<&str> =
            self.marks.iter().map(|mark| mark.trim()).filter(|mark| !mark.is_empty()).collect();
        let joined = marks.iter().all(|mark| !mark.contains([',', '\'', '%'])) && !marks.is_empty();
        Some(match (&self.numbers[..], self.month) {
            (&[y, d], Some(month)) if y.len() == 4 => [date(y, Some(month), d); 3],
            (&[d, y], Some(month)) => [date(y, Some(month), d); 3],
            // `Jan-24` is a month, but `Jan 24` and `24-Jan` may be days.
            (&[y], Some(month))
                if y.len() == 4 || (self.month_first && matches!(marks[..], ["-" | "'"])) =>
            {
                [month_end(year(y)?, month); 3]
            }
            (&[y, m, d], None) if joined && y.len() == 4 => [date(y, small(m), d); 3],
            (&[a, b, y], None) if joined && marks.first() == marks.get(1) => {
                let [dmy, mdy] = last_year(a, b, y);
                [dmy, mdy, date(a, small(b), y).filter(|_| y.len() == 2)]
            }
            (&[y, n], None) if y.len() == 4 => match marks.last()?.to_uppercase().as_str() {
                "Q" => [month_end(year(y)?, 3 * small(n)?); 3],
                "-" | "/" | "M" | "月" => [month_end(year(y)?, small(n)?); 3],
                _ => return None,
            },
            (&[m, y], None) if y.len() == 4 && matches!(marks[..], ["/" | "-"]) => {
                [month_end(year(y)?, small(m)?); 3]
            }
            (&[digits], None) if [8, 12, 14].contains(&digits.len()) => match iso(&digits[..8]) {
                Some(stamp) => [Some(stamp); 3],
                None if digits.len() == 8 && ["19", "20"].contains(&&digits[4..6]) => {
                    let [dmy, mdy] = last_year(&digits[..2], &digits[2..4], &digits[4..]);
                    [dmy, mdy, None]
                }
                None => return None,
            },
            _ => return None,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_spelling_of_a_day_is_that_day() {
        let spellings = "2024-01-02|2024-01-02T23:30:00-05:00|2024-01-02 00:00:00+09:00|2024/1/2|20240102|20240102.0|\
            20240102 160000|02JAN2024|2-Jan-24|Jan 2, 2024|Tuesday, January 2nd, 2024|2. Januar 2024|2 de enero de 2024|\
            2024年1月2日|X2024.01.02|Tue Jan 02 2024 00:00:00 GMT+0100|2024-Jan-02|Tue Jan 02 16:00:00 EST 2024|2 janv. 2024|2024. 01. 02.";
        for cell in spellings.split('|') {
            assert_eq!(readings(cell), [day(2024, 1, 2); 3], "{cell}");
        }
        for cell in ["2024-02", "Feb 2024", "2024M02", "Feb-24", "02/2024"] {
            assert_eq!(readings(cell), [day(2024, 2, 29); 3], "{cell}");
        }
        assert_eq!(readings("1/2/2024 4:00 PM"), [day(2024, 2, 1), day(2024, 1, 2), None]);
        assert_eq!(readings("13.01.99"), [day(1999, 1, 13), None, None]);
    }

    #[test]
    fn numbers_and_tickers_are_not_dates() {
        for cell in [
            "4700.00",
            "2024.01",
            "1.250,96",
            "1,10,25",
            "MAR",
            "Jan 24",
            "24-Jan",
            "-1.2.24",
            "2024-02-30",
            "1 250 96",
            "SP500",
        ] {
            assert!(!is_date(cell), "{cell}");
        }
    }
}
