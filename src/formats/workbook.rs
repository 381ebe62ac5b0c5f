//! xlsx, xlsb, xls and ods workbooks as CSV.

use calamine::{Data, Reader, Sheet, SheetType, Sheets};
use std::fmt::{Display, Write};
use std::io::Cursor;

type Workbook<'a> = Sheets<Cursor<&'a [u8]>>;

/// Each sheet's name, then its cells. `number_mark` goes before a cell that is stored as a number.
/// Writing stops just past `most_cells` or `most_bytes`, for the caller to refuse.
pub fn sheets(
    bytes: &[u8],
    number_mark: char,
    most_cells: usize,
    most_bytes: usize,
) -> Result<Vec<String>, String> {
    let read = || {
        let mut book = calamine::open_workbook_auto_from_rs(Cursor::new(bytes)).map_err(damaged)?;
        let (mut all, mut bytes_left) = (vec![], most_bytes);
        let listed = book.sheets_metadata().to_vec();
        for Sheet { name, typ, .. } in listed {
            let mut csv = Csv {
                text: String::new(),
                at: (0, 0),
                cells_left: most_cells + 1,
                most_bytes: bytes_left,
                number_mark,
            };
            // A chart has no cells, and stays empty.
            if typ == SheetType::WorkSheet {
                csv.fill(&mut book, &name)?;
            }
            bytes_left = bytes_left.saturating_sub(csv.text.len());
            all.extend([name, csv.text]);
        }
        Ok(all)
    };
    // The reader can panic on a damaged file.
    std::panic::catch_unwind(read).unwrap_or_else(|_| Err(damaged("its structure is broken")))
}

fn damaged(cause: impl Display) -> String {
    format!("the workbook cannot be opened ({cause}). Save it again without a password, or as CSV.")
}

struct Csv {
    text: String,
    /// The row and column being written.
    at: (usize, usize),
    cells_left: usize,
    most_bytes: usize,
    number_mark: char,
}

impl Csv {
    fn fill(&mut self, book: &mut Workbook, name: &str) -> Result<(), String> {
        // xlsx is streamed, so that a far-flung cell does not allocate the rectangle that it spans.
        if let Sheets::Xlsx(book) = book {
            let mut reader = match book.worksheet_cells_reader(name) {
                Err(calamine::XlsxError::NotAWorksheet(_)) => return Ok(()),
                reader => reader.map_err(damaged)?,
            };
            while let Some(cell) = reader.next_cell().map_err(damaged)?.filter(|_| !self.is_full())
            {
                let (row, column) = cell.get_position();
                self.put((row as usize, column as usize), &cell.get_value().clone().into())?;
            }
            return Ok(());
        }
        let range = book.worksheet_range(name).map_err(damaged)?;
        let (top, left) = range.start().unwrap_or_default();
        range.used_cells().try_for_each(|(row, column, value)| {
            self.put((top as usize + row, left as usize + column), value)
        })
    }

    fn is_full(&self) -> bool {
        self.cells_left == 0 || self.text.len() > self.most_bytes
    }

    fn put(&mut self, place: (usize, usize), value: &Data) -> Result<(), String> {
        if *value == Data::Empty {
            return Ok(());
        } else if place <= self.at && !self.text.is_empty() && !self.is_full() {
            return Err(damaged("its cells are out of order"));
        }
        while self.at < place && !self.is_full() {
            let new_row = self.at.0 < place.0;
            self.at = if new_row { (self.at.0 + 1, 0) } else { (self.at.0, self.at.1 + 1) };
            self.text.push(if new_row { '\n' } else { ',' });
            self.cells_left -= 1;
        }
        let written = match value {
            _ if self.is_full() => Ok(()),
            Data::Int(_) | Data::Float(_) => write!(self.text, "{}{value}", self.number_mark),
            Data::DateTime(date) if (0.0..3e6).contains(&date.as_f64()) => {
                let (year, month, day, ..) = date.to_ymd_hms_milli();
                write!(self.text, "{year:04}-{month:02}-{day:02}")
            }
            other => write!(self.text, "\"{}\"", other.to_string().replace('"', "\"\"")),
        };
        written.map_err(damaged)
    }
}
