//! Writes tables of typed cells as CSV, within the limits on size.

use std::borrow::Cow;
use std::fmt::Write;
use time::OffsetDateTime;

pub const SECONDS_A_DAY: i64 = 86_400;

#[derive(Clone)]
pub enum Cell<'a> {
    Missing,
    Whole(i64),
    Single(f32),
    Number(f64),
    Text(Cow<'a, str>),
    /// Seconds since 1970, by the local clock.
    Moment(i64),
}

impl<'a> Cell<'a> {
    pub fn text(text: &'a str) -> Self {
        Self::Text(text.into())
    }

    /// The date this many days after 1 January 1970.
    pub fn day(days: i64) -> Self {
        Self::Moment(days.saturating_mul(SECONDS_A_DAY))
    }
}

pub struct Writer {
    /// The name and the text of each finished table.
    parts: Vec<String>,
    text: String,
    number_mark: char,
    most_cells: usize,
    cells: usize,
    /// For the table being written and those after it.
    bytes_left: usize,
}

impl Writer {
    pub fn new(number_mark: char, most_cells: usize, most_bytes: usize) -> Self {
        let (parts, text) = Default::default();
        Self { parts, text, number_mark, most_cells, cells: 0, bytes_left: most_bytes }
    }

    pub fn bytes_left(&self) -> usize {
        self.bytes_left
    }

    pub fn is_full(&self) -> bool {
        self.cells > self.most_cells || self.text.len() > self.bytes_left
    }

    pub fn row<'a>(&mut self, cells: impl IntoIterator<Item = Cell<'a>>) {
        for (column, cell) in cells.into_iter().enumerate() {
            if self.is_full() {
                return;
            } else if column > 0 {
                self.text.push(',');
            }
            self.put(&cell);
            self.cells += 1;
        }
        self.text.push('\n');
    }

    /// Names the rows written since the last table. A table over a limit is the last to be kept.
    pub fn end_table(&mut self, name: &str) {
        let (is_full, text) = (self.is_full(), std::mem::take(&mut self.text));
        if text.is_empty() {
            return;
        }
        self.bytes_left = self.bytes_left.saturating_sub(text.len() + name.len());
        self.cells = if is_full { usize::MAX } else { 0 };
        self.parts.extend([name.into(), text]);
    }

    pub fn finish(self) -> Vec<String> {
        self.parts
    }

    fn put(&mut self, cell: &Cell) {
        let Self { text, number_mark, .. } = self;
        let written = match cell {
            Cell::Missing => Ok(()),
            Cell::Number(number) if number.is_nan() => Ok(()),
            Cell::Single(number) if number.is_nan() => Ok(()),
            Cell::Whole(number) => write!(text, "{number_mark}{number}"),
            Cell::Single(number) => write!(text, "{number_mark}{number}"),
            Cell::Number(number) => write!(text, "{number_mark}{number}"),
            Cell::Text(words) => write!(text, "\"{}\"", words.replace('"', "\"\"")),
            Cell::Moment(seconds) => write_moment(text, *seconds),
        };
        written.expect("a string takes any text");
    }
}

fn write_moment(text: &mut String, seconds: i64) -> std::fmt::Result {
    let Ok(moment) = OffsetDateTime::from_unix_timestamp(seconds) else {
        return write!(text, "a date out of range");
    };
    let (year, month, day) = moment.to_calendar_date();
    write!(text, "{year:04}-{:02}-{day:02}", u8::from(month))?;
    match moment.to_hms() {
        (0, 0, 0) => Ok(()),
        (hour, minute, second) => write!(text, " {hour:02}:{minute:02}:{second:02}"),
    }
}
