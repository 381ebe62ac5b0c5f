//! The files whose cells have types: workbooks, and the data frames of R and of pandas.

use super::table::{Refusal, Table};
use super::writer::Writer;
use super::{parquet, r, workbook};
use std::panic::{AssertUnwindSafe, catch_unwind};

/// `format` is `"Parquet"`, `"R"` or `"workbook"`. `most_cells` is of one table, and `most_bytes` of all.
pub fn tables(
    bytes: &[u8],
    format: &str,
    most_cells: usize,
    most_bytes: usize,
) -> Result<Vec<Table>, Refusal> {
    type Reader = fn(&[u8], &mut Writer) -> Result<(), Refusal>;
    let (read, what, advice): (Reader, _, _) = match format {
        "Parquet" => (parquet::write, "the Parquet file cannot be read", "it again"),
        "R" => (r::write, "the R file cannot be read", "the prices alone with saveRDS()"),
        _ => (workbook::write, "the workbook cannot be opened", "it again without a password"),
    };
    let mut writer = Writer::new(most_cells, most_bytes);
    // The libraries can panic on a damaged file.
    let outcome = catch_unwind(AssertUnwindSafe(|| read(bytes, &mut writer)));
    match outcome.unwrap_or_else(|_| Err("its structure is broken".into())) {
        Ok(()) => Ok(writer.finish()),
        Err(Refusal::Unreadable(cause)) => {
            Err(format!("{what} ({cause}). Save {advice}, or as CSV.").into())
        }
        Err(over_a_limit) => Err(over_a_limit),
    }
}
