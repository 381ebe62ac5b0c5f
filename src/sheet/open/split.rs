//! Text to cells.

use crate::finding::{Error, Result};
use crate::formats::Grid;
use crate::sheet::limits;
use csv_core::{ReadRecordResult, Reader, ReaderBuilder};

/// `progress` hears the fraction done.
pub fn grid(file: &str, text: &str, separator: u8, progress: &dyn Fn(f64)) -> Result<Grid> {
    let has_open_quote = memchr::memchr_iter(b'"', text.as_bytes()).count() % 2 == 1;
    let mut splitter = Splitter::new(text, separator);
    let mut row_ends = vec![];
    while !splitter.rest.is_empty() {
        let (start, left_before) = (splitter.written, splitter.rest.len());
        match splitter.rest {
            // The reader would skip a blank line, and messages would then name the wrong rows.
            [b'\r' | b'\n', after @ ..] => splitter.rest = after,
            _ => splitter.read_row(file)?,
        }
        let left = splitter.rest.len();
        let row = &splitter.output[start..splitter.written];
        if left == 0 && has_open_quote && row.iter().any(|byte| matches!(byte, b'\n' | b'\r')) {
            let cause = "a quote opens here and never closes. Remove it or close it.";
            return Err(
                Error::at(file, format!("row {}", row_ends.len() + 1), cause).sparing_the_rest()
            );
        }
        // A row ends at its carriage return, and a line feed after that belongs to it too.
        if text.as_bytes()[..text.len() - left].ends_with(b"\r") {
            splitter.rest = splitter.rest.strip_prefix(b"\n").unwrap_or(splitter.rest);
        }
        row_ends.push(splitter.ends.len() as u32);
        limits::check_cells(file, row_ends.len() as u64)?;
        // About every 2 MB.
        if left_before >> 21 != left >> 21 {
            progress(1.0 - left as f64 / text.len() as f64);
        }
    }
    let Splitter { mut output, written, ends, .. } = splitter;
    output.truncate(written);
    let text = String::from_utf8(output).map_err(|_| Error::file(file, "the text is damaged."))?;
    Ok(Grid { text, ends, row_ends, stored: vec![] })
}

struct Splitter<'a> {
    reader: Reader,
    /// A run of spaces is one separator.
    skips_blanks: bool,
    rest: &'a [u8],
    /// The cells' text, end to end, in the first `written` bytes.
    output: Vec<u8>,
    written: usize,
    ends: Vec<u32>,
    /// Where the reader notes the ends of a row's cells.
    ends_in_row: Vec<usize>,
}

impl<'a> Splitter<'a> {
    fn new(text: &'a str, separator: u8) -> Self {
        Self {
            reader: ReaderBuilder::new().delimiter(separator).build(),
            skips_blanks: separator == b' ',
            rest: text.as_bytes(),
            output: vec![0; text.len() + 1],
            written: 0,
            ends: vec![],
            ends_in_row: vec![0; 1024],
        }
    }

    fn read_row(&mut self, file: &str) -> Result<()> {
        let start = self.written;
        loop {
            let output = &mut self.output[self.written..];
            let (result, read, wrote, ended) =
                self.reader.read_record(self.rest, output, &mut self.ends_in_row);
            self.rest = &self.rest[read..];
            self.written += wrote;
            for end in &self.ends_in_row[..ended] {
                let end = (start + end) as u32;
                if !self.skips_blanks || end > self.ends.last().copied().unwrap_or(0) {
                    self.ends.push(end);
                }
            }
            limits::check_cells(file, self.ends.len() as u64)?;
            if !matches!(result, ReadRecordResult::InputEmpty | ReadRecordResult::OutputEndsFull) {
                return Ok(());
            }
        }
    }
}
