//! Numbers as people write them, and the marks for a missing one.

use super::vendors::ERROR_MARKS;
use serde::{Deserialize, Serialize};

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

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub enum Decimal {
    #[serde(rename = ".")]
    Point,
    #[serde(rename = ",")]
    Comma,
}

impl Decimal {
    pub fn other(self) -> Self {
        if self == Self::Point { Self::Comma } else { Self::Point }
    }

    pub fn describe(self) -> &'static str {
        if self == Self::Point { "a decimal point" } else { "a decimal comma" }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Number {
    Plain(f64),
    /// Written with a percent sign, and already divided by 100.
    Percent(f64),
    Missing,
    Text,
}

impl Number {
    pub fn value(self) -> Option<f64> {
        match self {
            Self::Plain(value) | Self::Percent(value) => Some(value),
            Self::Missing | Self::Text => None,
        }
    }
}

pub fn is_missing(cell: &str) -> bool {
    let bare = cell.trim_matches(|c: char| is_currency(c) || c.is_whitespace());
    bare.chars().all(|c| matches!(c, '-' | '–' | '—' | '−' | '.' | '…'))
        || ERROR_MARKS.iter().any(|mark| cell.starts_with(mark))
        || MISSING.iter().any(|mark| mark.eq_ignore_ascii_case(cell))
}

/// Whether a cell is a number under either decimal mark.
pub fn is_number(cell: &str) -> bool {
    let reads_with = |mark| read(cell, mark).value().is_some();
    cell.bytes().any(|byte| byte.is_ascii_digit())
        && (reads_with(Decimal::Point) || reads_with(Decimal::Comma))
}

/// Whether it is one number under a decimal point, and another under a comma, as 1,234 is.
pub fn reads_either_way(cell: &str) -> bool {
    cell.contains(['.', ','])
        && [Decimal::Point, Decimal::Comma].iter().all(|&mark| read(cell, mark).value().is_some())
}

/// Neither a number nor a missing one.
pub fn is_text(cell: &str) -> bool {
    !is_number(cell) && !is_missing(cell)
}

#[inline]
pub fn read(cell: &str, decimal: Decimal) -> Number {
    let plain = if decimal == Decimal::Point { cell.parse().ok() } else { with_comma(cell) };
    match plain {
        Some(value) if f64::is_finite(value) => Number::Plain(value),
        _ if is_missing(cell) => Number::Missing,
        _ => decorated(cell, decimal).unwrap_or(Number::Text),
    }
}

/// The parser knows only the point, so the two marks change places.
fn with_comma(cell: &str) -> Option<f64> {
    let mut buffer = [0; 32];
    let swapped = buffer.get_mut(..cell.len())?;
    for (new, old) in swapped.iter_mut().zip(cell.bytes()) {
        *new = match old {
            b',' => b'.',
            b'.' => b',',
            other => other,
        };
    }
    str::from_utf8(swapped).ok()?.parse().ok()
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

#[cfg(test)]
mod tests {
    use super::*;
    use Decimal::{Comma, Point};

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
