//! The sheets of a file whose cells have types: a workbook, or data frames.

use crate::finding::{Error, Result};
use crate::formats::{self, Refusal, Table};
use crate::sheet::cells::Cells;
use crate::sheet::file::{INSIDE, stem};
use crate::sheet::limits::{self, MOST_CELLS};
use crate::sheet::vendors::headings::UNNAMED_SHEET;

pub fn tables(file: &str, format: &str, bytes: &[u8], most_bytes: usize) -> Result<Vec<Table>> {
    let tables =
        formats::tables(bytes, format, MOST_CELLS, most_bytes).map_err(
            |refusal| match refusal {
                Refusal::TooManyCells => limits::too_many_cells(file),
                Refusal::TooManyBytes => limits::too_many_bytes(file),
                Refusal::Unreadable(cause) => Error::file(file, cause).sparing_the_rest(),
            },
        )?;
    limits::check_files(file, tables.len())?;
    Ok(tables)
}

/// A table goes by its file's name if it is the only one.
pub fn cells(file: &str, format: &str, Table { name, grid }: Table, is_alone: bool) -> Cells {
    let mut cells = match is_alone {
        true => Cells::new(file, stem(file), grid),
        false => Cells::new(
            &format!("{file}{INSIDE}{name}"),
            title(&name, format).unwrap_or(stem(file)),
            grid,
        ),
    };
    cells.format = format.into();
    cells
}

/// `None` for a name that says nothing of what is in the table.
fn title<'a>(name: &'a str, format: &str) -> Option<&'a str> {
    let word = name.trim_end_matches(|c: char| c.is_ascii_digit() || c == ' ').to_lowercase();
    let member = name.rsplit_once('$').filter(|_| format == "R");
    (!UNNAMED_SHEET.lists(&word)).then(|| member.map_or(name, |(_, last)| last))
}
