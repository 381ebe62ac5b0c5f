//! The cells of a file, an archive's member or a workbook's sheet.

use super::full_width;
use crate::finding::Error;
use crate::formats::{Grid, Stored};
use std::ops::Range;

#[derive(Default)]
pub struct Cells {
    /// The file's name, with the archive member or sheet.
    pub name: String,
    /// The name of a lone series: the sheet's or the file's.
    pub title: String,
    /// Such as "UTF-8, comma-separated".
    pub format: String,
    /// Its encoding is not Unicode, so names may have been misread.
    pub legacy_encoding: bool,
    /// `None` for a file whose cells have types.
    pub separator: Option<u8>,
    grid: Grid,
    width: usize,
    transposed: bool,
    /// By column, the row from which it reads as blank. Empty unless some column is to be ignored.
    pub(super) hidden_from: Vec<usize>,
}

impl Cells {
    pub(super) fn new(name: &str, title: &str, mut grid: Grid) -> Self {
        full_width::narrow_cells(&mut grid);
        let title = full_width::plain(title).unwrap_or(title.into());
        let mut cells = Self { name: name.into(), title, grid, ..Self::default() };
        cells.cut_at(cells.rows());
        cells
    }

    /// Swaps rows and columns. Messages still name the place in the file.
    pub(super) fn transpose(&mut self) {
        self.transposed = !self.transposed;
    }

    /// Drops the rows from this one on.
    pub(super) fn cut_at(&mut self, row: usize) {
        self.grid.row_ends.truncate(row);
        self.width = (0..row).map(|row| self.places(row).len()).max().unwrap_or(0);
    }

    pub fn is_transposed(&self) -> bool {
        self.transposed
    }

    pub fn rows(&self) -> usize {
        if self.transposed { self.width } else { self.grid.row_ends.len() }
    }

    pub fn columns(&self) -> usize {
        if self.transposed { self.grid.row_ends.len() } else { self.width }
    }

    /// The number of cells written in a row, blank ones included.
    pub fn length(&self, row: usize) -> usize {
        if self.transposed { self.columns() } else { self.places(row).len() }
    }

    /// Of one of the file's own rows, among all the cells.
    #[inline]
    fn places(&self, row: usize) -> Range<usize> {
        let row_ends = &self.grid.row_ends;
        let Some(&end) = row_ends.get(row) else { return 0..0 };
        row.checked_sub(1).map_or(0, |before| row_ends[before] as usize)..end as usize
    }

    #[inline]
    fn place(&self, row: usize, column: usize) -> Option<usize> {
        let (row, column) = if self.transposed { (column, row) } else { (row, column) };
        self.places(row).nth(column)
    }

    #[inline]
    fn is_hidden(&self, row: usize, column: usize) -> bool {
        self.hidden_from.get(column).is_some_and(|&first| row >= first)
    }

    /// A cell without its padding. It is empty beyond the grid, and in a column that is ignored.
    #[inline]
    pub fn cell(&self, row: usize, column: usize) -> &str {
        if self.is_hidden(row, column) { "" } else { self.written(row, column) }
    }

    /// The same, even if its column is ignored.
    #[inline]
    pub(super) fn written(&self, row: usize, column: usize) -> &str {
        let Some(place) = self.place(row, column) else { return "" };
        let Grid { text, ends, .. } = &self.grid;
        let start = place.checked_sub(1).map_or(0, |before| ends[before]);
        let raw = text.get(start as usize..ends[place] as usize).unwrap_or_default();
        match raw.as_bytes() {
            [] | [b'0'..=b'9' | b'A'..=b'Z', .., b'0'..=b'9' | b'A'..=b'Z'] => raw,
            _ => unwrapped(raw),
        }
    }

    /// The number or the day that the file stores in a cell, which needs no reading.
    #[inline]
    pub(super) fn stored(&self, row: usize, column: usize) -> Stored {
        if self.grid.stored.is_empty() || self.is_hidden(row, column) {
            return Stored::Text;
        }
        self.place(row, column).map_or(Stored::Text, |place| self.grid.stored[place])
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

    /// Those with more than one cell, as a title or a footnote has not.
    pub fn lines(&self, rows: Range<usize>) -> impl Iterator<Item = usize> {
        rows.filter(|&row| self.filled(row).nth(1).is_some())
    }

    pub fn has_digits(&self) -> bool {
        self.grid.text.bytes().any(|byte| byte.is_ascii_digit())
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
