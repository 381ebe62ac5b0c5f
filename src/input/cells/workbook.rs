//! Spreadsheet workbooks to sheets.

use super::{NATIVE, Sheet};
use crate::error::{Error, Result};
use crate::input::{INSIDE, limits};
use calamine::{Data, Reader, Sheets};
use std::fmt::Write;
use std::io::Cursor;
use std::panic::{AssertUnwindSafe, catch_unwind};

type Workbook<'a> = Sheets<Cursor<&'a [u8]>>;

/// Hands each sheet of an xlsx, xlsb, xls or ods file to `take`.
pub fn sheets(
    file: &str,
    title: &str,
    bytes: &[u8],
    take: &mut dyn FnMut(Sheet) -> Result<()>,
) -> Result<()> {
    let mut book = guarded(file, || {
        calamine::open_workbook_auto_from_rs(Cursor::new(bytes)).map_err(|e| damaged(file, &e))
    })?;
    let names = book.sheet_names();
    for name in &names {
        let mut sheet = Sheet::default();
        sheet.name = if names.len() == 1 { file.into() } else { format!("{file}{INSIDE}{name}") };
        sheet.title =
            if names.len() == 1 || is_default(name) { title.into() } else { name.clone() };
        sheet.format = "workbook".into();
        guarded(file, || fill(&mut book, name, &mut sheet))?;
        take(sheet)?;
    }
    Ok(())
}

/// The reader has been known to panic on damaged files.
fn guarded<T>(file: &str, read: impl FnOnce() -> Result<T>) -> Result<T> {
    catch_unwind(AssertUnwindSafe(read))
        .unwrap_or_else(|_| Err(damaged(file, &"its structure is broken")))
}

fn damaged(file: &str, cause: &dyn std::fmt::Display) -> Error {
    Error::file(
        file,
        format!(
            "the workbook cannot be opened ({cause}). Save it again without a password, or as CSV."
        ),
    )
}

fn is_default(name: &str) -> bool {
    let word = name.trim_end_matches(|c: char| c.is_ascii_digit() || c == ' ').to_lowercase();
    ["sheet", "tabelle", "feuil", "feuille", "hoja", "foglio", "blad", "planilha", "data"]
        .contains(&word.as_str())
}

fn fill(book: &mut Workbook, name: &str, sheet: &mut Sheet) -> Result<()> {
    let file = sheet.name.clone();
    // xlsx is streamed, so that a far-flung cell does not allocate the rectangle that it spans.
    if let Sheets::Xlsx(book) = book {
        let mut reader = match book.worksheet_cells_reader(name) {
            Err(calamine::XlsxError::NotAWorksheet(_)) => return Ok(()),
            reader => reader.map_err(|e| damaged(&file, &e))?,
        };
        while let Some(cell) = reader.next_cell().map_err(|e| damaged(&file, &e))? {
            let (row, column) = cell.get_position();
            put(sheet, row as usize, column as usize, &cell.get_value().clone().into())?;
        }
    } else {
        let range = book.worksheet_range(name).map_err(|e| damaged(&file, &e))?;
        let (top, left) = range.start().unwrap_or_default();
        for (row, column, value) in range.used_cells() {
            put(sheet, top as usize + row, left as usize + column, value)?;
        }
    }
    sheet.end_row();
    Ok(())
}

/// Appends a cell, with blanks before it as needed.
fn put(sheet: &mut Sheet, row: usize, column: usize, value: &Data) -> Result<()> {
    if *value == Data::Empty {
        return Ok(());
    }
    limits::check_cells(&sheet.name, sheet.ends.len() as u64 + row as u64 + column as u64)?;
    while sheet.row_ends.len() < row {
        sheet.end_row();
    }
    let place = sheet.row_ends.last().map_or(0, |&end| end as usize) + column;
    if sheet.row_ends.len() > row || sheet.ends.len() > place {
        return Err(damaged(&sheet.name, &"its cells are out of order"));
    }
    sheet.ends.resize(place, sheet.text.len() as u32);
    let written = match value {
        Data::Int(_) | Data::Float(_) => write!(sheet.text, "{NATIVE}{value}"),
        Data::DateTime(date) if (0.0..3e6).contains(&date.as_f64()) => {
            let (year, month, day, ..) = date.to_ymd_hms_milli();
            write!(sheet.text, "{year:04}-{month:02}-{day:02}")
        }
        other => write!(sheet.text, "{other}"),
    };
    if written.is_err() || sheet.text.len() > limits::MOST_BYTES {
        return Err(limits::too_many_bytes(&sheet.name));
    }
    sheet.ends.push(sheet.text.len() as u32);
    Ok(())
}
