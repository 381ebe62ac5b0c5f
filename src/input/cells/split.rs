//! Text to cells.

use super::{Sheet, full_width, separator};
use crate::finding::{Error, Result};
use crate::input::limits;
use csv_core::{ReadRecordResult, Reader, ReaderBuilder};

/// Splits `text` into the rows of `sheet`. `progress` hears the fraction done.
pub fn fill(
    sheet: &mut Sheet,
    text: &str,
    stated: Option<char>,
    progress: &dyn Fn(f64),
) -> Result<()> {
    let separator = separator::of(text, stated)?;
    sheet.format = format!("{}, {}-separated", sheet.format, separator::name(separator));
    sheet.separator = Some(separator);
    let (cells, quotes) = census(text.as_bytes(), separator);
    limits::check_cells(&sheet.name, cells)?;
    sheet.ends.reserve_exact(cells as usize);

    let mut splitter = Splitter::new(text, separator);
    let is_plain = quotes == 0 && separator != b' ';
    while !splitter.rest.is_empty() {
        let (start, left_before) = (splitter.written, splitter.rest.len());
        match splitter.rest {
            // The reader would skip a blank line, and messages would then name the wrong rows.
            [b'\r' | b'\n', after @ ..] => splitter.rest = after,
            _ if is_plain => splitter.read_plain_row(&mut sheet.ends),
            _ => splitter.read_row(sheet)?,
        }
        let left = splitter.rest.len();
        let row = &splitter.output[start..splitter.written];
        if left == 0 && quotes % 2 == 1 && row.iter().any(|byte| matches!(byte, b'\n' | b'\r')) {
            let place = format!("row {}", sheet.row_ends.len() + 1);
            let cause = "a quote opens here and never closes. Remove it or close it.";
            return Err(Error::at(&sheet.name, place, cause).sparing_the_rest());
        }
        splitter.finish_line();
        sheet.end_row();
        // About every 2 MB.
        if left_before >> 21 != left >> 21 {
            progress(1.0 - left as f64 / text.len() as f64);
        }
    }
    // Later stages walk the whole rectangle, however short some rows are.
    limits::check_cells(&sheet.name, sheet.rows() as u64 * sheet.columns() as u64)?;
    splitter.output.truncate(splitter.written);
    sheet.text = String::from_utf8(splitter.output)
        .map_err(|_| Error::file(&sheet.name, "the text is damaged."))?;
    full_width::narrow_cells(sheet);
    Ok(())
}

struct Splitter<'a> {
    reader: Reader,
    separator: u8,
    text: &'a [u8],
    /// The end of `text` that is still to be read.
    rest: &'a [u8],
    /// The cells' text, end to end, in the first `written` bytes.
    output: Vec<u8>,
    written: usize,
    /// Where the reader notes the ends of a row's cells.
    ends: Vec<usize>,
}

impl<'a> Splitter<'a> {
    fn new(text: &'a str, separator: u8) -> Self {
        Self {
            reader: ReaderBuilder::new().delimiter(separator).build(),
            separator,
            text: text.as_bytes(),
            rest: text.as_bytes(),
            output: vec![0; text.len() + 1],
            written: 0,
            ends: vec![0; 1024],
        }
    }

    /// With no quotes, every separator ends a cell. As a function of its own, a browser optimises
    /// this while the first file is still being read.
    #[inline(never)]
    fn read_plain_row(&mut self, ends: &mut Vec<u32>) {
        let length = memchr::memchr2(b'\r', b'\n', self.rest).unwrap_or(self.rest.len());
        let (output, separator, mut written) = (&mut self.output[..], self.separator, self.written);
        for &byte in &self.rest[..length] {
            if byte == separator {
                ends.push(written as u32);
            } else {
                output[written] = byte;
                written += 1;
            }
        }
        ends.push(written as u32);
        self.written = written;
        self.rest = self.rest.get(length + 1..).unwrap_or_default();
    }

    fn read_row(&mut self, sheet: &mut Sheet) -> Result<()> {
        let start = self.written;
        loop {
            let (result, read, wrote, ended) = self.reader.read_record(
                self.rest,
                &mut self.output[self.written..],
                &mut self.ends,
            );
            self.rest = &self.rest[read..];
            self.written += wrote;
            for end in &self.ends[..ended] {
                let end = (start + end) as u32;
                // A run of spaces is one separator.
                if self.separator != b' ' || end > sheet.ends.last().copied().unwrap_or(0) {
                    sheet.ends.push(end);
                }
            }
            limits::check_cells(&sheet.name, sheet.ends.len() as u64)?;
            if !matches!(result, ReadRecordResult::InputEmpty | ReadRecordResult::OutputEndsFull) {
                return Ok(());
            }
        }
    }

    /// A row ends at its carriage return, and a line feed after that belongs to it too.
    fn finish_line(&mut self) {
        let read = &self.text[..self.text.len() - self.rest.len()];
        if read.ends_with(b"\r") {
            self.rest = self.rest.strip_prefix(b"\n").unwrap_or(self.rest);
        }
    }
}

/// About how many cells there are, and how many quotes.
fn census(bytes: &[u8], separator: u8) -> (u64, u64) {
    let count = |wanted: u8| memchr::memchr_iter(wanted, bytes).count() as u64;
    let quotes = count(b'"');
    let rows = count(b'\n').max(count(b'\r')) + 1;
    if quotes == 0 && separator != b' ' {
        return (rows + count(separator), 0);
    }
    (rows + separator::count_in(bytes, separator) as u64, quotes)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn cells(text: &str) -> Vec<Vec<String>> {
        let mut sheet = Sheet::default();
        fill(&mut sheet, text, Some(','), &|_| {}).unwrap();
        let row =
            |row| (0..sheet.length(row)).map(|column| sheet.raw(row, column).into()).collect();
        (0..sheet.rows()).map(row).collect()
    }

    #[test]
    fn text_without_quotes_splits_as_the_full_reader_splits_it() {
        let mut random = crate::random::Random::new(1);
        for _ in 0..3000 {
            let piece = |_| ["a", "é", ",", ",", " ", "\n", "\r", "\r\n"][random.below(8)];
            let text: String = (0..9).map(piece).collect();
            assert_eq!(cells(&format!("x,{text}")), cells(&format!("\"x\",{text}")), "{text:?}");
        }
    }
}
