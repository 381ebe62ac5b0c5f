//! A grid of text cells, held in one buffer.

use crate::finding::Error;
use std::ops::Range;

/// Starts a cell that a workbook stored as a number, which always has a decimal point.
pub const NATIVE: char = '\u{1}';

#[derive(Default)]
pub struct Sheet {
    /// The file's name, with the archive member or sheet.
    pub name: String,
    /// The name of a lone series: the sheet's or the file's.
    pub title: String,
    /// Such as "UTF-8, comma".
    pub format: String,
    /// Its encoding is not Unicode, so names may have been misread.
    pub legacy_encoding: bool,
    /// `None` for a workbook.
    pub separator: Option<u8>,
    pub(super) text: String,
    /// Where each cell ends in `text`.
    pub(super) ends: Vec<u32>,
    /// Where each row ends in `ends`.
    pub(super) row_ends: Vec<u32>,
    width: usize,
    transposed: bool,
}

impl Sheet {
    pub(super) fn new(name: &str, title: &str) -> Self {
        let title = super::full_width::plain(title).unwrap_or(title.into());
        Self { name: name.into(), title, ..Self::default() }
    }

    pub(super) fn end_row(&mut self) {
        self.row_ends.push(self.ends.len() as u32);
        self.width = self.width.max(self.stored(self.row_ends.len() - 1).len());
    }

    /// Swaps rows and columns. Messages still name the place in the file.
    pub fn transpose(&mut self) {
        self.transposed = !self.transposed;
    }

    /// Drops the rows from this one on.
    pub fn cut_at(&mut self, row: usize) {
        self.row_ends.truncate(row);
        self.width = (0..row).map(|row| self.stored(row).len()).max().unwrap_or(0);
    }

    pub fn is_transposed(&self) -> bool {
        self.transposed
    }

    pub fn rows(&self) -> usize {
        if self.transposed { self.width } else { self.row_ends.len() }
    }

    pub fn columns(&self) -> usize {
        if self.transposed { self.row_ends.len() } else { self.width }
    }

    /// The number of cells written in a row, blank ones included.
    pub fn length(&self, row: usize) -> usize {
        if self.transposed { self.columns() } else { self.stored(row).len() }
    }

    #[inline]
    fn stored(&self, row: usize) -> Range<usize> {
        let Some(&end) = self.row_ends.get(row) else { return 0..0 };
        row.checked_sub(1).map_or(0, |before| self.row_ends[before] as usize)..end as usize
    }

    /// A cell as stored; empty beyond the grid.
    #[inline]
    pub fn raw(&self, row: usize, column: usize) -> &str {
        let (row, column) = if self.transposed { (column, row) } else { (row, column) };
        let Some(cell) = self.stored(row).nth(column) else { return "" };
        let start = cell.checked_sub(1).map_or(0, |before| self.ends[before]);
        self.text.get(start as usize..self.ends[cell] as usize).unwrap_or_default()
    }

    /// A cell without its padding.
    #[inline]
    pub fn cell(&self, row: usize, column: usize) -> &str {
        let raw = self.raw(row, column);
        match raw.as_bytes() {
            [] | [b'0'..=b'9' | b'A'..=b'Z', .., b'0'..=b'9' | b'A'..=b'Z'] => raw,
            _ => unwrapped(raw),
        }
    }

    /// The same, but a workbook's number keeps its `NATIVE` mark.
    #[inline]
    pub fn written(&self, row: usize, column: usize) -> &str {
        let raw = self.raw(row, column);
        if raw.starts_with(NATIVE) { raw } else { self.cell(row, column) }
    }

    /// The cells of a row that are not blank, with their columns.
    pub fn filled(&self, row: usize) -> impl Iterator<Item = (usize, &str)> {
        (0..self.length(row))
            .map(move |column| (column, self.cell(row, column)))
            .filter(|(_, c)| !c.is_empty())
    }

    /// The rows that are not blank, from `first` on.
    pub fn filled_rows(&self, first: usize) -> impl Iterator<Item = usize> {
        (first..self.rows()).filter(|&row| self.filled(row).next().is_some())
    }

    pub fn has_digits(&self) -> bool {
        self.text.bytes().any(|byte| byte.is_ascii_digit())
    }

    /// A complaint about one cell. `label` says whose it is.
    pub fn error(&self, row: usize, column: usize, label: &str, cause: impl Into<String>) -> Error {
        let (row, column) = if self.transposed { (column, row) } else { (row, column) };
        let label = if label.is_empty() { String::new() } else { format!(" ({label})") };
        Error::at(&self.name, format!("row {}, column {}{label}", row + 1, column + 1), cause)
    }
}

/// Takes off padding, invisible marks, and quotes that the splitter left: `'x'`, `"x"`, `="x"`.
fn unwrapped(raw: &str) -> &str {
    let cell = raw.trim_matches(|c: char| {
        c.is_whitespace() || c.is_control() || matches!(c, '\u{feff}' | '\u{200b}'..='\u{200f}')
    });
    let pairs = [("=\"", '"'), ("\"", '"'), ("'", '\'')];
    let inner =
        pairs.iter().find_map(|&(open, close)| cell.strip_prefix(open)?.strip_suffix(close));
    inner.map_or(cell, str::trim)
}
