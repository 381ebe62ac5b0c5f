//! A Parquet file as one table, laid out as pandas would print it.

mod arrow;
mod column;
mod pages;
mod pandas;
mod period;

use super::table::Refusal;
use super::writer::{Cell, Writer};
use bytes::Bytes;
use column::{Column, Meaning};
use pandas::Pandas;
use parquet::file::metadata::{FileMetaData, ParquetMetaDataReader};
use std::sync::Arc;

type Result<T> = std::result::Result<T, Refusal>;

/// The file is stored by columns, and is turned into rows this many at a time.
const BATCH: usize = 256;
/// Each column has a reader, with buffers. A download with every field of 10,000 stocks fits.
const MOST_COLUMNS: usize = 100_000;

pub fn write(bytes: &[u8], writer: &mut Writer) -> Result<()> {
    let file = Arc::new(Bytes::copy_from_slice(bytes));
    let metadata = ParquetMetaDataReader::new().parse_and_finish(&*file)?;
    let pandas = Pandas::of(note(metadata.file_metadata(), "pandas"));
    let zones = note(metadata.file_metadata(), "ARROW:schema").and_then(arrow::zones);
    let fields = metadata.file_metadata().schema_descr().columns();
    if fields.len() > MOST_COLUMNS {
        return Err(format!("it has over {MOST_COLUMNS} columns").into());
    }

    // A list or a record within a cell is no price. The index is stored last, and belongs first.
    let mut order: Vec<usize> = (0..fields.len()).collect();
    order.retain(|&k| fields[k].path().parts().len() == 1 && fields[k].max_rep_level() == 0);
    order.sort_by_key(|&k| pandas.place_in_index(fields[k].name()).unwrap_or(usize::MAX));
    if order.is_empty() {
        return Err("it has no plain columns".into());
    }
    let group_rows = metadata.row_groups().iter().map(|group| usize::try_from(group.num_rows()));
    let group_rows = group_rows.collect::<std::result::Result<Vec<usize>, _>>()?;
    writer.check_size(group_rows.iter().copied().fold(0, usize::saturating_add), order.len())?;

    let mut bytes_left = writer.bytes_left();
    let mut open = |group: usize, k: usize| {
        Column::open(&file, metadata.row_group(group).column(k), group_rows[group], &mut bytes_left)
    };
    let mut meanings = vec![];
    for &k in &order {
        let name = fields[k].name();
        let zone = zones.as_ref().and_then(|zones| zones.get(name)).or(pandas.zone(name));
        let all_ticks = || {
            let of_group = |group| open(group, k)?.integers(group_rows[group]);
            Ok((0..group_rows.len()).map(of_group).collect::<Result<Vec<_>>>()?.concat())
        };
        meanings.push(Meaning::of(&fields[k], zone, pandas.period(name), all_ticks)?);
    }

    let names: Vec<&str> = order.iter().map(|&k| fields[k].name()).collect();
    let needs_row_numbers = order.iter().all(|&k| column::holds_reals(&fields[k]));
    for headings in pandas.header(&names) {
        let corner = needs_row_numbers.then_some(Cell::Missing);
        writer.row(corner.into_iter().chain(headings.iter().map(|heading| Cell::text(heading))))?;
    }
    let mut rows_written = 0;
    for (group, &all_rows) in group_rows.iter().enumerate() {
        let mut columns = order.iter().map(|&k| open(group, k)).collect::<Result<Vec<_>>>()?;
        for first in (0..all_rows).step_by(BATCH) {
            let rows = BATCH.min(all_rows - first);
            let read = columns.iter_mut().zip(&meanings).map(|(c, meaning)| c.read(rows, meaning));
            let batch = read.collect::<Result<Vec<_>>>()?;
            for row in 0..rows {
                rows_written += 1;
                let number = needs_row_numbers.then_some(Cell::Whole(rows_written));
                writer
                    .row(number.into_iter().chain(batch.iter().map(|cells| cells[row].clone())))?;
            }
        }
    }
    writer.end_table("");
    Ok(())
}

/// What the file's writer noted under a key.
fn note<'a>(file: &'a FileMetaData, key: &str) -> Option<&'a str> {
    file.key_value_metadata()?.iter().find(|pair| pair.key == key)?.value.as_deref()
}
