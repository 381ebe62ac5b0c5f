//! Numbers as people write them, and the marks for a missing one.

use super::Decimal;
use super::cells::NATIVE;
use super::vendors::ERROR_MARKS;
use crate::finding::{Diagnostic, Priority, warning};

const MISSING: [&str; 24] = [
    "na",
    "n/a",
    "n.a.",
    "n.a",
    "nan",
    "-nan",
    "nat",
    "null",
    "(null)",
    "none",
    "nil",
    "<na>",
    "missing",
    "nd",
    "n.d.",
    "n/d",
    "k.a.",
    "n.v.",
    "\\n",
    "?",
    "@na",
    "undefined",
    "n.c.",
    "no data",
];
const CURRENCIES: [&str; 30] = [
    "US$", "HK$", "NZ$", "CA$", "AU$", "A$", "C$", "R$", "S$", "USD", "EUR", "GBP", "GBp", "GBX",
    "JPY", "CHF", "CAD", "AUD", "CNY", "HKD", "INR", "SEK", "NOK", "DKK", "PLN", "BRL", "zł", "Kč",
    "kr.", "kr",
];

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Number {
    Plain(f64),
    /// Written with a percent sign, and already divided by 100.
    Percent(f64),
    Missing,
    Text,
}

pub fn is_missing(cell: &str) -> bool {
    let bare = cell.trim_matches(|c: char| is_currency(c) || c.is_whitespace());
    bare.chars().all(|c| matches!(c, '-' | '–' | '—' | '−' | '.' | '…'))
        || ERROR_MARKS.iter().any(|mark| cell.starts_with(mark))
        || MISSING.iter().any(|mark| mark.eq_ignore_ascii_case(cell))
}

/// Whether a cell is a number under either decimal mark.
pub fn is_number(cell: &str) -> bool {
    let reads_with = |mark| matches!(read(cell, mark), Number::Plain(_) | Number::Percent(_));
    reads_with(Decimal::Point) || reads_with(Decimal::Comma)
}

/// Neither a number nor a missing one.
pub fn is_text(cell: &str) -> bool {
    !is_number(cell) && !is_missing(cell)
}

/// Up to 15 characters of digits with perhaps a decimal mark between them, as most cells are.
/// Both sides of the division are exact, so it rounds as `str::parse` does.
#[inline]
pub fn bare(cell: &str, decimal: Decimal) -> Option<f64> {
    const POWERS: [f64; 15] =
        [1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14];
    let (bytes, mark) = (cell.as_bytes(), if decimal == Decimal::Point { b'.' } else { b',' });
    if !(1..=POWERS.len()).contains(&bytes.len()) {
        return None;
    }
    let (mut digits, mut decimals) = (0_i64, 0);
    for (place, &byte) in bytes.iter().enumerate() {
        if byte.is_ascii_digit() {
            digits = 10 * digits + i64::from(byte - b'0');
        } else if byte == mark && decimals == 0 && place > 0 && place + 1 < bytes.len() {
            decimals = bytes.len() - 1 - place;
        } else {
            return None;
        }
    }
    Some(digits as f64 / POWERS[decimals])
}

/// Reads a cell. Pass it with its `NATIVE` mark, if it has one.
#[inline]
pub fn read(cell: &str, decimal: Decimal) -> Number {
    if let Some(value) = bare(cell, decimal) {
        return Number::Plain(value);
    }
    let plain = cell.strip_prefix(NATIVE).or((decimal == Decimal::Point).then_some(cell));
    match plain.map(str::parse::<f64>) {
        Some(Ok(value)) if value.is_finite() => Number::Plain(value),
        _ if is_missing(cell) => Number::Missing,
        _ => decorated(cell, decimal).unwrap_or(Number::Text),
    }
}

fn is_currency(c: char) -> bool {
    matches!(c, '$' | '£' | '¥' | '¢' | '\u{20a0}'..='\u{20bf}' | '円' | '元' | '￥' | '¤')
}

/// The digits and marks of a number, its sign, and whether it is a percentage.
fn undecorated(cell: &str) -> (&str, bool, bool) {
    let mut body = cell.trim();
    let (mut negative, mut percent) = (false, false);
    for _ in 0..6 {
        if let Some(rest) = without_minus(body)
            && !negative
        {
            negative = true;
            body = rest.trim();
        } else if let Some(rest) = body.strip_suffix('%')
            && !percent
        {
            percent = true;
            body = rest.trim();
        } else if let Some(rest) = without_currency(body) {
            body = rest.trim();
        } else {
            break;
        }
    }
    (body, negative, percent)
}

/// A minus may stand before or after a number, and accountants use brackets.
fn without_minus(body: &str) -> Option<&str> {
    const MINUS: [char; 3] = ['-', '−', '–'];
    if let Some(rest) = body.strip_prefix(MINUS).or(body.strip_suffix(MINUS)) {
        return Some(rest);
    }
    body.strip_prefix('(')?.strip_suffix(')')
}

/// Without one currency's code or sign, or a plus.
fn without_currency(body: &str) -> Option<&str> {
    if body.bytes().any(|byte| byte.is_ascii_alphabetic()) {
        for code in CURRENCIES {
            if let Some(rest) = body.strip_prefix(code).or(body.strip_suffix(code)) {
                return Some(rest);
            }
        }
    }
    body.strip_prefix(|c| is_currency(c) || c == '+').or(body.strip_suffix(is_currency))
}

fn decorated(cell: &str, decimal: Decimal) -> Option<Number> {
    let (body, negative, percent) = undecorated(cell);
    let (mark, other) = if decimal == Decimal::Point { ('.', ',') } else { (',', '.') };
    let (whole, fraction) = body.split_at(body.find([mark, 'e', 'E']).unwrap_or(body.len()));
    let mut digits = String::with_capacity(body.len());
    add_groups(&mut digits, whole, other)?;
    for c in fraction.chars() {
        if c == other {
            return None;
        }
        digits.push(if c == mark { '.' } else { c });
    }
    let value = digits.parse::<f64>().ok().filter(|value| value.is_finite())?;
    let value = if negative { -value } else { value };
    Some(if percent { Number::Percent(value / 100.0) } else { Number::Plain(value) })
}

/// Adds the digits of a whole number. `None` if its thousands marks are misplaced.
fn add_groups(digits: &mut String, whole: &str, thousands: char) -> Option<()> {
    let is_mark = |c: char| c == thousands || c.is_whitespace() || matches!(c, '\'' | '’');
    let mut groups = whole.split(is_mark).enumerate().peekable();
    while let Some((k, group)) = groups.next() {
        // Thousands come in threes; in India, the groups before the last come in twos.
        let sized = match (k, groups.peek().is_some()) {
            (0, false) => true,
            (0, true) => (1..=3).contains(&group.len()) && !group.starts_with('0'),
            (_, more) => group.len() == 3 || (more && group.len() == 2),
        };
        if !sized || !group.bytes().all(|byte| byte.is_ascii_digit()) {
            return None;
        }
        *digits += group;
    }
    Some(())
}

/// The decimal mark of a table's value cells, and whether it was only a guess, as in "1,234".
pub fn decimal_mark<'a>(
    cells: impl Iterator<Item = &'a str>,
    separator: Option<u8>,
) -> (Decimal, bool) {
    let (mut points, mut commas) = (0, 0);
    // The last mark that could be either, and whether some whole number has three digits.
    let (mut unclear, mut hundreds) = (None, false);
    for cell in cells.filter(|cell| !cell.is_empty() && !cell.starts_with(NATIVE)) {
        let Some(at) = cell.rfind(['.', ',']) else {
            hundreds |= cell.bytes().filter(u8::is_ascii_digit).count() == 3;
            continue;
        };
        match (decorated(cell, Decimal::Point), decorated(cell, Decimal::Comma)) {
            (Some(_), Some(_)) => unclear = Some(cell.as_bytes()[at]),
            (Some(_), None) => points += 1,
            (None, Some(_)) => commas += 1,
            (None, None) => {}
        }
        if points + commas >= 500 {
            break;
        }
    }
    match (points + commas, unclear) {
        (0, Some(b',')) if hundreds || separator == Some(b',') => (Decimal::Point, true),
        (0, Some(b',')) => (Decimal::Comma, true),
        (0, Some(_)) if hundreds && separator == Some(b';') => (Decimal::Comma, true),
        _ if commas > points => (Decimal::Comma, false),
        _ => (Decimal::Point, false),
    }
}

pub fn decimal_guessed(decimal: Decimal) -> Diagnostic {
    let mark = if decimal == Decimal::Comma { "comma" } else { "point" };
    let lead = format!("Every mark has three digits after it, so a decimal {mark} is only a guess");
    warning("decimal_guessed").in_files(lead).with_priority(Priority::Numbers)
}

#[cfg(test)]
mod tests {
    use super::*;
    use Decimal::{Comma, Point};

    #[test]
    fn bare_digits_round_as_the_standard_parser_does() {
        let mut random = crate::random::Random::new(1);
        for _ in 0..50_000 {
            let length = 3 + random.below(16);
            let mut cell: Vec<u8> = (0..length).map(|_| b'0' + random.below(10) as u8).collect();
            cell[random.below(length)] = b'.';
            let cell = String::from_utf8(cell).unwrap();
            assert_eq!(read(&cell, Point), Number::Plain(cell.parse().unwrap()), "{cell}");
        }
        assert!(crate::input::vendors::MISSING_CODES.iter().all(|&code| code < 0.0));
    }

    #[test]
    fn decorations_come_off() {
        let cases = [
            ("$1,250.96", Point, 1250.96),
            ("1.250,96 €", Comma, 1250.96),
            ("1\u{202f}250,96", Comma, 1250.96),
            ("CHF 1'250.96", Point, 1250.96),
            ("12,34,567.5", Point, 1234567.5),
            ("(0.5)", Point, -0.5),
            ("−1,5E-2", Comma, -0.015),
            ("-R$ 3,5", Comma, -3.5),
            ("\u{1}1.25", Comma, 1.25),
        ];
        for (cell, decimal, value) in cases {
            assert_eq!(read(cell, decimal), Number::Plain(value), "{cell}");
        }
        assert_eq!(read("-1,5 %", Comma), Number::Percent(-0.015));
        assert_eq!(read("#N/A N/A", Point), Number::Missing);
    }

    #[test]
    fn a_misplaced_mark_is_never_read_as_another_number() {
        for cell in
            ["48,03", "1,2345", "1.2.3", "0,123", "12abc", "inf", "1e999", "1 2", "--3", "1.20M"]
        {
            assert_eq!(read(cell, Point), Number::Text, "{cell}");
        }
        assert_eq!(read("48.03", Comma), Number::Text);
    }
}
