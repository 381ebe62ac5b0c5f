//! Text to cells.

use super::Sheet;
use crate::fault::{Fault, Result};
use crate::input::limits;
use csv_core::{ReadRecordResult, ReaderBuilder};

/// In order of trust: a comma may be a decimal mark, and a space part of a name.
const SEPARATORS: [(u8, &str); 5] =
    [(b'\t', "tab"), (b';', "semicolon"), (b'|', "bar"), (b',', "comma"), (b' ', "space")];

/// Splits `text` into the rows of `sheet`. `progress` hears the fraction done.
pub fn fill(
    sheet: &mut Sheet,
    text: &str,
    stated: Option<char>,
    progress: &dyn Fn(f64),
) -> Result<()> {
    let stated = stated.map(|mark| {
        u8::try_from(mark).ok().filter(|byte| byte.is_ascii() && !b"\"\r\n".contains(byte))
    });
    let separator = match stated {
        Some(byte) => byte.ok_or_else(|| {
            Fault::setting("input.separator", "use one plain character, such as \";\".")
        })?,
        None => declared(text).unwrap_or_else(|| guess(text)),
    };
    let name =
        SEPARATORS.iter().find(|known| known.0 == separator).map_or("custom", |known| known.1);
    sheet.format = format!("{}, {name}-separated", sheet.format);
    sheet.separator = Some(separator);
    let (cells, quotes) = census(text.as_bytes(), separator);
    limits::check_cells(&sheet.name, cells)?;
    sheet.ends.reserve_exact(cells as usize);

    let mut reader = ReaderBuilder::new().delimiter(separator).build();
    let (mut rest, mut output, mut ends) =
        (text.as_bytes(), vec![0; text.len() + 1], vec![0; 1024]);
    let mut written = 0;
    while !rest.is_empty() {
        if let Some(after) =
            [&b"\r\n"[..], b"\n", b"\r"].iter().find_map(|end| rest.strip_prefix(*end))
        {
            rest = after;
            sheet.end_row();
            continue;
        }
        let (start, before) = (written, rest);
        loop {
            let (result, read, wrote, ended) =
                reader.read_record(rest, &mut output[written..], &mut ends);
            (rest, written) = (&rest[read..], written + wrote);
            for end in ends[..ended].iter().map(|end| (start + end) as u32) {
                // A run of spaces is one separator.
                if separator != b' ' || end > sheet.ends.last().copied().unwrap_or(0) {
                    sheet.ends.push(end);
                }
            }
            limits::check_cells(&sheet.name, sheet.ends.len() as u64)?;
            if !matches!(result, ReadRecordResult::InputEmpty | ReadRecordResult::OutputEndsFull) {
                break;
            }
        }
        if rest.is_empty()
            && quotes % 2 == 1
            && output[start..written].iter().any(|byte| matches!(byte, b'\n' | b'\r'))
        {
            let place = format!("row {}", sheet.row_ends.len() + 1);
            return Err(Fault::at(
                &sheet.name,
                place,
                "a quote opens here and never closes. Remove it or close it.",
            ));
        }
        if before[..before.len() - rest.len()].ends_with(b"\r") {
            rest = rest.strip_prefix(b"\n").unwrap_or(rest);
        }
        sheet.end_row();
        if (before.len() ^ rest.len()) >> 21 != 0 {
            progress(1.0 - rest.len() as f64 / text.len() as f64);
        }
    }
    // Later stages walk the whole rectangle, however short some rows are.
    limits::check_cells(&sheet.name, sheet.rows() as u64 * sheet.columns() as u64)?;
    output.truncate(written);
    sheet.text =
        String::from_utf8(output).map_err(|_| Fault::file(&sheet.name, "the text is damaged."))?;
    Ok(())
}

/// About how many cells there are, and how many quotes.
fn census(bytes: &[u8], separator: u8) -> (u64, u64) {
    let count = |wanted: u8| memchr::memchr_iter(wanted, bytes).count() as u64;
    let (quotes, rows) = (count(b'"'), count(b'\n').max(count(b'\r')) + 1);
    if quotes == 0 && separator != b' ' {
        return (rows + count(separator), 0);
    }
    (rows + separators_in(bytes, separator) as u64, quotes)
}

/// Separators outside quotes.
fn separators_in(bytes: &[u8], separator: u8) -> usize {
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
    rest.bytes()
        .next()
        .filter(|byte| byte.is_ascii_punctuation() && *byte != b'"' || *byte == b'\t')
}

fn guess(text: &str) -> u8 {
    let lines: Vec<&[u8]> = text
        .split(['\n', '\r'])
        .filter(|line| !line.trim().is_empty())
        .take(200)
        .map(str::as_bytes)
        .collect();
    let lines_with =
        |separator: u8| lines.iter().filter(|line| separators_in(line, separator) > 0).count();
    let [tabs, semicolons, bars, mut commas, spaces] = SEPARATORS.map(|known| lines_with(known.0));
    let inside_number =
        |three: &[u8]| three[1] != b',' || (three[0].is_ascii_digit() && three[2].is_ascii_digit());
    if spaces > commas
        && lines.iter().all(|line| !line.starts_with(b",") && line.windows(3).all(inside_number))
    {
        commas = 0;
    }
    let counts = [tabs, semicolons, bars, commas];
    let most = counts.into_iter().max().unwrap_or(0);
    match counts.iter().position(|&count| 2 * count > most) {
        Some(first) if 3 * most >= spaces => SEPARATORS[first].0,
        _ => b' ',
    }
}
