//! A Parquet file as the table that pandas' `to_csv` would write.

mod column;
mod pages;
mod pandas;

use super::writer::{Cell, Writer};
use bytes::Bytes;
use column::{Column, Meaning};
use pandas::Pandas;
use parquet::errors::{ParquetError, Result};
use parquet::file::metadata::ParquetMetaDataReader;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;

/// The file is stored by columns, and is turned into rows this many at a time.
const BATCH: usize = 256;
/// Each column has a reader, with buffers. A download with every field of 10,000 stocks fits.
const MOST_COLUMNS: usize = 100_000;

pub fn write(bytes: &[u8], writer: &mut Writer) -> std::result::Result<(), String> {
    // The reader can panic on a damaged file.
    match catch_unwind(AssertUnwindSafe(|| write_table(bytes, writer))) {
        Ok(Ok(())) => Ok(()),
        Ok(Err(ParquetError::General(cause))) => Err(cause),
        Ok(Err(other)) => Err(other.to_string()),
        Err(_) => Err("its structure is broken".into()),
    }
}

fn refusal(cause: impl ToString) -> ParquetError {
    ParquetError::General(cause.to_string())
}

fn write_table(bytes: &[u8], writer: &mut Writer) -> Result<()> {
    let file = Arc::new(Bytes::copy_from_slice(bytes));
    let metadata = ParquetMetaDataReader::new().parse_and_finish(&*file)?;
    let pandas = Pandas::of(metadata.file_metadata());
    let fields = metadata.file_metadata().schema_descr().columns();
    if fields.len() > MOST_COLUMNS {
        return Err(refusal(format!("it has over {MOST_COLUMNS} columns")));
    }

    // A list or a record within a cell is no price. The index is stored last, and belongs first.
    let mut order: Vec<usize> = (0..fields.len()).collect();
    order.retain(|&k| fields[k].path().parts().len() == 1 && fields[k].max_rep_level() == 0);
    order.sort_by_key(|&k| pandas.place_in_index(fields[k].name()).unwrap_or(usize::MAX));
    if order.is_empty() {
        return Err(refusal("it has no plain columns"));
    }
    let names: Vec<&str> = order.iter().map(|&k| fields[k].name()).collect();
    let mut meanings: Vec<Meaning> =
        order.iter().map(|&k| Meaning::of(&fields[k], pandas.zone(fields[k].name()))).collect();
    let needs_row_numbers = order.iter().all(|&k| column::holds_reals(&fields[k]));

    for headings in pandas.header(&names) {
        let corner = needs_row_numbers.then_some(Cell::Missing);
        writer.row(corner.into_iter().chain(headings.iter().map(|heading| Cell::text(heading))));
    }
    let (mut bytes_left, mut rows_written) = (writer.bytes_left(), 0);
    for group in metadata.row_groups() {
        let mut rows_left = usize::try_from(group.num_rows()).map_err(refusal)?;
        let open = |&k: &usize| Column::open(&file, group.column(k), rows_left, &mut bytes_left);
        let mut columns = order.iter().map(open).collect::<Result<Vec<_>>>()?;
        while rows_left > 0 && !writer.is_full() {
            let rows = rows_left.min(BATCH);
            let read =
                columns.iter_mut().zip(&mut meanings).map(|(c, meaning)| c.read(rows, meaning));
            let batch = read.collect::<Result<Vec<_>>>()?;
            for row in 0..rows {
                rows_written += 1;
                let number = needs_row_numbers.then_some(Cell::Whole(rows_written));
                writer.row(number.into_iter().chain(batch.iter().map(|cells| cells[row].clone())));
            }
            rows_left -= rows;
        }
    }
    writer.end_table("");
    Ok(())
}
