//! The sheets of xlsx, xlsb, xls and ods workbooks.

use super::table::Refusal;
use super::writer::{Cell, Writer};
use calamine::{Data, Reader, Sheet, SheetType, Sheets};
use jiff::civil::Date;
use std::io::Cursor;

type Workbook<'a> = Sheets<Cursor<&'a [u8]>>;

/// A spreadsheet counts no further than the year 9999.
const SERIALS: std::ops::Range<f64> = 0.0..3e6;

pub fn write(bytes: &[u8], writer: &mut Writer) -> Result<(), Refusal> {
    let mut book = calamine::open_workbook_auto_from_rs(Cursor::new(bytes))?;
    let listed = book.sheets_metadata().to_vec();
    for Sheet { name, typ, .. } in listed {
        // A chart has no cells, and stays empty.
        if typ == SheetType::WorkSheet {
            Pen { writer, next: (0, 0), width: 0 }.fill(&mut book, &name)?;
            writer.end_row();
        }
        writer.end_table(&name);
    }
    Ok(())
}

/// A workbook lists only the cells that are filled. This writes the blanks between them.
struct Pen<'a> {
    writer: &'a mut Writer,
    /// A row and a column.
    next: (usize, usize),
    width: usize,
}

impl Pen<'_> {
    fn fill(&mut self, book: &mut Workbook, name: &str) -> Result<(), Refusal> {
        // xlsx is streamed, so that a far-flung cell does not allocate the rectangle that it spans.
        if let Sheets::Xlsx(book) = book {
            let mut reader = match book.worksheet_cells_reader(name) {
                Err(calamine::XlsxError::NotAWorksheet(_)) => return Ok(()),
                reader => reader?,
            };
            while let Some(cell) = reader.next_cell()? {
                let (row, column) = cell.get_position();
                self.put(row as usize, column as usize, &cell.get_value().clone().into())?;
            }
            return Ok(());
        }
        let range = book.worksheet_range(name)?;
        let (top, left) = range.start().unwrap_or_default();
        range.used_cells().try_for_each(|(row, column, value)| {
            self.put(top as usize + row, left as usize + column, value)
        })
    }

    fn put(&mut self, row: usize, column: usize, value: &Data) -> Result<(), Refusal> {
        if *value == Data::Empty {
            return Ok(());
        } else if (row, column) < self.next {
            return Err("its cells are out of order".into());
        }
        self.width = self.width.max(column.saturating_add(1));
        self.writer.check_size(row.saturating_add(1), self.width)?;
        (self.next.0..row).for_each(|_| self.writer.end_row());
        let first_blank = if row == self.next.0 { self.next.1 } else { 0 };
        (first_blank..column).try_for_each(|_| self.writer.put(&Cell::Missing))?;
        self.next = (row, column + 1);
        self.writer.put(&cell_of(value))
    }
}

fn cell_of(value: &Data) -> Cell<'_> {
    match value {
        Data::Int(number) => Cell::Whole(*number),
        Data::Float(number) => Cell::Number(*number),
        Data::String(text) => Cell::text(text),
        Data::DateTime(moment) if SERIALS.contains(&moment.as_f64()) => {
            let (year, month, day, ..) = moment.to_ymd_hms_milli();
            Cell::day(Date::new(year as i16, month as i8, day as i8))
        }
        other => Cell::Text(other.to_string().into()),
    }
}
