//! Which mark stands between the cells of a text.

use crate::finding::{Error, Result};

/// In order of trust: a comma may be a decimal mark, and a space part of a name.
const SEPARATORS: [(u8, &str); 5] =
    [(b'\t', "tab"), (b';', "semicolon"), (b'|', "bar"), (b',', "comma"), (b' ', "space")];

pub fn of(text: &str, stated: Option<char>) -> Result<u8> {
    match stated {
        None => Ok(declared(text).unwrap_or_else(|| guess(text))),
        Some(mark) if mark.is_ascii() && !matches!(mark, '"' | '\r' | '\n') => Ok(mark as u8),
        Some(_) => {
            Err(Error::setting("input.separator", "use one plain character, such as \";\"."))
        }
    }
}

pub fn name(separator: u8) -> &'static str {
    let known = SEPARATORS.iter().find(|(mark, _)| *mark == separator);
    known.map_or("custom", |(_, name)| name)
}

/// Separators outside quotes. A run of spaces is one.
fn count_in(bytes: &[u8], separator: u8) -> usize {
    let (mut quoted, mut last, mut found) = (false, b' ', 0);
    for &byte in bytes {
        quoted ^= byte == b'"';
        found += usize::from(byte == separator && !quoted && (byte, last) != (b' ', b' '));
        last = byte;
    }
    found
}

/// Excel's `sep=;` line.
fn declared(text: &str) -> Option<u8> {
    let rest = text.trim_start_matches('"').strip_prefix("sep=")?;
    let mark = rest.bytes().next()?;
    let is_usable = mark == b'\t' || (mark.is_ascii_punctuation() && mark != b'"');
    is_usable.then_some(mark)
}

fn guess(text: &str) -> u8 {
    let filled = text.split(['\n', '\r']).filter(|line| !line.trim().is_empty());
    let lines: Vec<&[u8]> = filled.take(200).map(str::as_bytes).collect();
    let [tabs, semicolons, bars, mut commas, spaces] =
        SEPARATORS.map(|(mark, _)| lines_with(&lines, mark));
    if spaces > commas && lines.iter().all(|line| has_commas_only_in_numbers(line)) {
        commas = 0;
    }
    let counts = [tabs, semicolons, bars, commas];
    let most = counts.into_iter().max().unwrap_or(0);
    match counts.iter().position(|&count| 2 * count > most) {
        Some(first) if 3 * most >= spaces => SEPARATORS[first].0,
        _ => b' ',
    }
}

fn lines_with(lines: &[&[u8]], separator: u8) -> usize {
    let has_one = |line: &[u8]| match memchr::memchr(separator, line) {
        None => false,
        Some(first) => count_in(&line[..=first], separator) > 0 || count_in(line, separator) > 0,
    };
    lines.iter().filter(|line| has_one(line)).count()
}

fn has_commas_only_in_numbers(line: &[u8]) -> bool {
    let is_inside =
        |three: &[u8]| three[1] != b',' || (three[0].is_ascii_digit() && three[2].is_ascii_digit());
    !line.starts_with(b",") && line.windows(3).all(is_inside)
}
