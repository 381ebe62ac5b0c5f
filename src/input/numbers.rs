//! Numbers as people write them, and the marks for a missing one.

use super::Decimal;
use super::cells::NATIVE;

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
    // Spreadsheet errors start with `#`, and Datastream's with `$$ER`.
    let bare = cell.trim_matches(|c: char| is_currency(c) || c.is_whitespace());
    bare.chars().all(|c| matches!(c, '-' | '–' | '—' | '−' | '.' | '…'))
        || cell.starts_with('#')
        || cell.starts_with("$$ER")
        || MISSING.iter().any(|mark| mark.eq_ignore_ascii_case(cell))
}

/// Whether a cell is a number under either decimal mark.
pub fn is_number(cell: &str) -> bool {
    [Decimal::Point, Decimal::Comma]
        .iter()
        .any(|&mark| matches!(read(cell, mark), Number::Plain(_) | Number::Percent(_)))
}

/// Neither a number nor a missing one.
pub fn is_text(cell: &str) -> bool {
    !is_number(cell) && !is_missing(cell)
}

/// Reads a cell. Pass it with its `NATIVE` mark, if it has one.
#[inline]
pub fn read(cell: &str, decimal: Decimal) -> Number {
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
    let (mut body, mut negative, mut percent) = (cell.trim(), false, false);
    for _ in 0..6 {
        let minus = ['-', '−', '–'];
        let signed = body.strip_prefix(minus).or_else(|| body.strip_suffix(minus));
        let signed =
            signed.or_else(|| body.strip_prefix('(')?.strip_suffix(')')).filter(|_| !negative);
        let of_hundred = body.strip_suffix('%').filter(|_| !percent);
        (negative, percent) =
            (negative || signed.is_some(), percent || (signed.is_none() && of_hundred.is_some()));
        let sign = || {
            body.strip_prefix(|c| is_currency(c) || c == '+')
                .or_else(|| body.strip_suffix(is_currency))
        };
        let code = || {
            CURRENCIES
                .iter()
                .find_map(|code| body.strip_prefix(code).or_else(|| body.strip_suffix(code)))
        };
        let lettered = || body.bytes().any(|byte| byte.is_ascii_alphabetic()).then(code).flatten();
        match signed.or(of_hundred).or_else(lettered).or_else(sign) {
            Some(rest) => body = rest.trim(),
            None => break,
        }
    }
    (body, negative, percent)
}

fn decorated(cell: &str, decimal: Decimal) -> Option<Number> {
    let (body, negative, percent) = undecorated(cell);
    let (mark, other) = if decimal == Decimal::Point { ('.', ',') } else { (',', '.') };
    let (whole, fraction) = body.split_at(body.find([mark, 'e', 'E']).unwrap_or(body.len()));
    let mut digits = String::with_capacity(body.len());
    let mut groups = whole
        .split(|c: char| c == other || c.is_whitespace() || matches!(c, '\'' | '’'))
        .enumerate()
        .peekable();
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
        digits += group;
    }
    digits.extend(fraction.chars().map(|c| {
        if c == mark {
            '.'
        } else if c == other {
            '?'
        } else {
            c
        }
    }));
    let value = digits.parse::<f64>().ok().filter(|value| value.is_finite())?;
    let value = if negative { -value } else { value };
    Some(if percent { Number::Percent(value / 100.0) } else { Number::Plain(value) })
}

/// The decimal mark of a table's value cells, and whether it was only a guess, as in "1,234".
pub fn decimal_mark<'a>(
    cells: impl Iterator<Item = &'a str>,
    separator: Option<u8>,
) -> (Decimal, bool) {
    let (mut votes, mut unclear, mut hundreds) = ([0; 2], None, false);
    for cell in cells.filter(|cell| !cell.is_empty() && !cell.starts_with(NATIVE)) {
        let Some(at) = cell.rfind(['.', ',']) else {
            hundreds |= cell.bytes().filter(u8::is_ascii_digit).count() == 3;
            continue;
        };
        match [Decimal::Point, Decimal::Comma].map(|mark| decorated(cell, mark).is_some()) {
            [true, true] => unclear = Some(cell.as_bytes()[at]),
            [point, comma] => {
                votes = [votes[0] + usize::from(point), votes[1] + usize::from(comma)]
            }
        }
        if votes[0] + votes[1] >= 500 {
            break;
        }
    }
    match (votes, unclear) {
        ([0, 0], Some(b',')) if hundreds || separator == Some(b',') => (Decimal::Point, true),
        ([0, 0], Some(b',')) => (Decimal::Comma, true),
        ([0, 0], Some(_)) if hundreds && separator == Some(b';') => (Decimal::Comma, true),
        ([points, commas], _) => {
            (if commas > points { Decimal::Comma } else { Decimal::Point }, false)
        }
    }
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
