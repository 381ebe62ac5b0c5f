//! Gathers typed cells into tables, within the limits on size.

use super::table::{Grid, Refusal, Stored, Table};
use jiff::civil::{Date, date};
use std::borrow::Cow;
use std::fmt::{Display, Write};

#[derive(Clone)]
pub enum Cell<'a> {
    Missing,
    Whole(i64),
    Number(f64),
    Text(Cow<'a, str>),
    Day(Date),
}

pub const EPOCH: Date = date(1970, 1, 1);

impl<'a> Cell<'a> {
    pub fn text(text: &'a str) -> Self {
        Self::Text(text.into())
    }

    /// A day that could not be worked out is text, which no reader takes for a date.
    pub fn day(day: Result<Date, jiff::Error>) -> Self {
        day.map_or(Self::text("a date out of range"), Self::Day)
    }

    pub fn days_after_1970(days: i64) -> Self {
        Self::day(jiff::Span::new().try_days(days).and_then(|span| EPOCH.checked_add(span)))
    }
}

pub struct Writer {
    finished: Vec<Table>,
    grid: Grid,
    most_cells: usize,
    /// For the table being written and those after it.
    bytes_left: usize,
}

impl Writer {
    pub fn new(most_cells: usize, most_bytes: usize) -> Self {
        Self { finished: vec![], grid: Grid::default(), most_cells, bytes_left: most_bytes }
    }

    pub fn bytes_left(&self) -> usize {
        self.bytes_left
    }

    /// A few bytes can claim any number of cells, so a table's size is checked before it is written.
    pub fn check_size(&self, rows: usize, columns: usize) -> Result<(), Refusal> {
        let is_too_large = rows.saturating_mul(columns) > self.most_cells;
        if is_too_large { Err(Refusal::TooManyCells) } else { Ok(()) }
    }

    pub fn put(&mut self, cell: &Cell) -> Result<(), Refusal> {
        let (shown, stored): (&dyn Display, _) = match cell {
            Cell::Missing => (&"", Stored::Text),
            Cell::Number(number) if number.is_nan() => (&"", Stored::Text),
            Cell::Number(number) if number.is_infinite() => (number, Stored::Text),
            Cell::Number(number) => (number, Stored::Number(*number)),
            Cell::Whole(number) => (number, Stored::Number(*number as f64)),
            Cell::Text(text) => (text, Stored::Text),
            Cell::Day(day) => (day, Stored::Day((*day - EPOCH).get_days())),
        };
        let Grid { text, ends, stored: types, .. } = &mut self.grid;
        let start = text.len();
        write!(text, "{shown}").expect("a string takes any text");
        let size = text.len() - start + 1;
        self.bytes_left = self.bytes_left.checked_sub(size).ok_or(Refusal::TooManyBytes)?;
        ends.push(text.len() as u32);
        types.push(stored);
        Ok(())
    }

    pub fn end_row(&mut self) {
        self.grid.row_ends.push(self.grid.ends.len() as u32);
    }

    pub fn row<'a>(&mut self, cells: impl IntoIterator<Item = Cell<'a>>) -> Result<(), Refusal> {
        cells.into_iter().try_for_each(|cell| self.put(&cell))?;
        self.end_row();
        Ok(())
    }

    /// Names the rows written since the last table.
    pub fn end_table(&mut self, name: &str) {
        self.finished.push(Table { name: name.into(), grid: std::mem::take(&mut self.grid) });
    }

    pub fn finish(self) -> Vec<Table> {
        self.finished
    }
}
