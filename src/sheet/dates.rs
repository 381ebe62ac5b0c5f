//! One written date, in each of the orders that it could have.

use super::numbers::is_number;
use super::vendors::{DIGIT_MARKS, ERAS, MONTHS, WEEKDAYS, Words};
use crate::market::Stamp;
use crate::market::calendar::day;
use jiff::civil::{ISOWeekDate, Weekday};
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub enum DateOrder {
    #[serde(alias = "day_first")]
    Dmy,
    #[serde(alias = "month_first")]
    Mdy,
    Ymd,
}

impl DateOrder {
    pub fn describe(self) -> &'static str {
        ["day first", "month first", "year first"][self as usize]
    }
}

pub const ORDERS: [DateOrder; 3] = [DateOrder::Dmy, DateOrder::Mdy, DateOrder::Ymd];

/// The day that `cell` means in each of `ORDERS`. A time and a zone after it are ignored.
pub fn readings(cell: &str) -> [Option<Stamp>; 3] {
    if let Some(stamp) = iso(cell) {
        return [Some(stamp); 3];
    }
    end_of_week(cell)
        .map_or_else(|| one_day(end_of_range(cell).unwrap_or(cell)), |day| [Some(day); 3])
}

/// The Friday of a week such as `2024-W05`.
fn end_of_week(cell: &str) -> Option<Stamp> {
    let bytes @ [_, _, _, _, b'-', b'W', _, _] = cell.as_bytes() else { return None };
    let (year, week) = (number(&bytes[..4])?, number(&bytes[6..])?);
    let friday = ISOWeekDate::new(year as i16, week as i8, Weekday::Friday).ok()?.date();
    day(friday.year().into(), friday.month() as u32, friday.day() as u32)
}

fn one_day(text: &str) -> [Option<Stamp>; 3] {
    parts(text).and_then(|parts| parts.readings()).unwrap_or([None; 3])
}

/// A week or a month may be written as its first and last days. Its value is known on the last.
fn end_of_range(cell: &str) -> Option<&str> {
    if !(13..=60).contains(&cell.len()) {
        return None;
    }
    let is_a_day = |text: &str| one_day(text) != [None; 3];
    let marks = ["/", "-", "–", "—", "~", "..", " to "].into_iter();
    let halves = marks.flat_map(|mark| {
        cell.match_indices(mark)
            .map(|(at, mark)| (cell[..at].trim(), cell[at + mark.len()..].trim()))
    });
    let mut alike = halves.filter(|(first, last)| first.len().abs_diff(last.len()) <= 2);
    alike.find(|&(first, last)| is_a_day(first) && is_a_day(last)).map(|(_, last)| last)
}

/// A number or a date.
pub fn is_figure(cell: &str) -> bool {
    is_number(cell) || is_date(cell)
}

/// Such as `31.12.2026`.
pub fn is_dotted_date(cell: &str) -> bool {
    cell.find('.').is_some_and(|at| at <= 2) && cell.matches('.').count() >= 2 && is_date(cell)
}

pub fn is_date(cell: &str) -> bool {
    readings(cell) != [None; 3]
}

/// The common cases, `2024-01-02` and `20240102`, without taking the cell apart.
#[inline]
pub fn iso(cell: &str) -> Option<Stamp> {
    let bytes = cell.as_bytes();
    let (month, date) = match bytes {
        [_, _, _, _, b'-', _, _, b'-', _, _]
        | [_, _, _, _, b'-', _, _, b'-', _, _, b'T' | b' ', b'0'..=b'9', ..] => (5, 8),
        [b'1' | b'2', _, _, _, _, _, _, _] => (4, 6),
        _ => return None,
    };
    let year = number(&bytes[..4])?;
    let has_dashes = month == 5;
    if !has_dashes && !(1800..2200).contains(&year) {
        return None;
    }
    day(year as i32, number(&bytes[month..month + 2])?, number(&bytes[date..date + 2])?)
}

#[inline]
fn number(digits: &[u8]) -> Option<u32> {
    let mut number = 0;
    for digit in digits {
        if !digit.is_ascii_digit() {
            return None;
        }
        number = 10 * number + u32::from(digit - b'0');
    }
    Some(number)
}

pub fn month_end(year: i32, month: u32) -> Option<Stamp> {
    (28..=31).rev().find_map(|date| day(year, month, date))
}

#[derive(Default)]
struct Parts<'a> {
    numbers: Vec<&'a str>,
    month: Option<u32>,
    month_first: bool,
    /// The year before the first of the era that the date names.
    era: Option<i32>,
    /// What stands between the numbers.
    marks: Vec<&'a str>,
}

fn parts(cell: &str) -> Option<Parts<'_>> {
    // One mark and nothing else but digits is a price, the commonest cell of all.
    let mut marks = cell.bytes().filter(|byte| !byte.is_ascii_digit());
    let plain = matches!((marks.next(), marks.next()), (Some(b'.' | b','), None));
    if !(5..=80).contains(&cell.len()) || (plain && !cell.ends_with(".0")) {
        return None;
    }
    let mut parts = Parts::default();
    let mut rest = DIGIT_MARKS.iter().find_map(|mark| cell.strip_prefix(mark)).unwrap_or(cell);
    rest = if plain { rest.strip_suffix(".0")? } else { rest };
    while let Some(first) = rest.chars().next() {
        let (token, after) = split_token(rest, first);
        if first.is_ascii_digit() && after.starts_with(':') {
            // The year may follow the time: `Tue Jan 2 16:00:00 EST 2024`.
            let year = rest.rsplit(' ').next()?;
            if year.len() != 4 || parts.month.is_none() {
                return None;
            }
            parts.numbers.push(year);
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
        if parts.are_complete() {
            return may_follow_a_date(rest).then_some(parts);
        }
    }
    Some(parts)
}

/// The run of digits, of letters or of marks that `text` starts with, and the rest.
fn split_token(text: &str, first: char) -> (&str, &str) {
    let class = |c: char| (c.is_ascii_digit(), c.is_alphabetic());
    let end = text.find(|c| class(c) != class(first)).unwrap_or(text.len());
    text.split_at(end)
}

/// Nothing, or a time or a zone.
fn may_follow_a_date(rest: &str) -> bool {
    matches!(rest, "" | ".")
        || rest.starts_with([' ', 'T', '_', '日', '일', 'Z', '+'])
        || rest.contains(':')
}

/// Whether a word of at least `least` bytes is the start of one of these names.
fn abbreviates(word: &str, names: Words, least: usize) -> bool {
    word.len() >= least && names.iter().any(|name| name.starts_with(word))
}

/// A day or a month.
fn small(digits: &str) -> Option<u32> {
    if digits.len() <= 2 { digits.parse().ok() } else { None }
}

fn year(digits: &str) -> Option<i32> {
    match (digits.len(), digits.parse().ok()?) {
        (2, year @ ..50) => Some(2000 + year),
        (2, year) => Some(1900 + year),
        (4, year) => Some(year),
        _ => None,
    }
}

fn date(y: &str, month: Option<u32>, d: &str) -> Option<Stamp> {
    day(year(y)?, month?, small(d)?)
}

/// Day first, and month first.
fn year_last(a: &str, b: &str, y: &str) -> [Option<Stamp>; 2] {
    [date(y, small(b), a), date(y, small(a), b)]
}

impl<'a> Parts<'a> {
    fn are_complete(&self) -> bool {
        let is_one_run = matches!(self.numbers[..], [digits] if digits.len() >= 8);
        is_one_run || self.numbers.len() + usize::from(self.month.is_some()) == 3
    }

    /// Takes in a word. `None` if it has no place in a date.
    fn word(&mut self, token: &'a str) -> Option<()> {
        let word = token.to_lowercase();
        if let Some(month) = MONTHS.iter().position(|&names| abbreviates(&word, names, 3)) {
            self.month_first = self.numbers.is_empty();
            let earlier = self.month.replace(month as u32 + 1);
            return earlier.is_none().then_some(());
        }
        if let Some(&(_, base)) = ERAS.iter().find(|(name, _)| *name == word) {
            self.era = Some(base);
            return Some(());
        }
        if Words("m q 年 月 년 월").lists(&word) {
            self.marks.push(token);
            return Some(());
        }
        let is_filler = Words("st nd rd th er of de").lists(&word);
        (is_filler || abbreviates(&word, *WEEKDAYS, 2)).then_some(())
    }

    fn readings(&self) -> Option<[Option<Stamp>; 3]> {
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
            (&[y, m, d], None) if self.era.is_some() => {
                [day(self.era? + i32::from(y.parse::<u8>().ok()?), small(m)?, small(d)?); 3]
            }
            // Taiwan's exchange leaves out the name of the era.
            (&[y, m, d], None) if y.len() == 3 && y.starts_with('1') && marks == ["/", "/"] => {
                [day(1911 + y.parse::<i32>().ok()?, small(m)?, small(d)?); 3]
            }
            (&[y, m, d], None) if joined && y.len() == 4 => [date(y, small(m), d); 3],
            (&[a, b, y], None) if joined && marks.first() == marks.get(1) => {
                let [dmy, mdy] = year_last(a, b, y);
                [dmy, mdy, date(a, small(b), y).filter(|_| y.len() == 2)]
            }
            (&[y, n], None) if y.len() == 4 => match marks.last()?.to_ascii_uppercase().as_str() {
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
                    let [dmy, mdy] = year_last(&digits[..2], &digits[2..4], &digits[4..]);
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
            2024年1月2日|X2024.01.02|Tue Jan 02 2024 00:00:00 GMT+0100|2024-Jan-02|Tue Jan 02 16:00:00 EST 2024|2 janv. 2024|2024. 01. 02.|\
            2024년 1월 2일|2024- 01- 02|令和6年1月2日|113/01/02|2 января 2024 г.|2 sty 2024|2 Ocak 2024";
        for cell in spellings.split('|') {
            assert_eq!(readings(cell), [day(2024, 1, 2); 3], "{cell}");
        }
        for cell in ["2024-02", "Feb 2024", "2024M02", "Feb-24", "02/2024"] {
            assert_eq!(readings(cell), [day(2024, 2, 29); 3], "{cell}");
        }
        for week in [
            "2023-12-27/2024-01-02",
            "2023-12-27 - 2024-01-02",
            "20231227-20240102",
            "27 Dec 2023 to 2 Jan 2024",
        ] {
            assert_eq!(readings(week), [day(2024, 1, 2); 3], "{week}");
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
