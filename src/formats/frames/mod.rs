//! The data frames of R and of pandas, as CSV.

mod clock;
mod parquet;
mod r;
mod writer;

use writer::Writer;

/// Each table's name, then its cells, from a Parquet file or an unpacked file of R's. `number_mark`
/// goes before a number. Writing stops just past `most_cells` in one table or `most_bytes` in all,
/// for the caller to refuse.
pub fn frames(
    bytes: &[u8],
    number_mark: char,
    most_cells: usize,
    most_bytes: usize,
) -> Result<Vec<String>, String> {
    let mut writer = Writer::new(number_mark, most_cells, most_bytes);
    if bytes.starts_with(b"PAR1") {
        parquet::write(bytes, &mut writer).map_err(|cause| {
            format!("the Parquet file cannot be read ({cause}). Save it again, or as CSV.")
        })?;
    } else {
        r::write(bytes, &mut writer).map_err(|cause| {
            format!("the R file cannot be read ({cause}). Save the prices alone with saveRDS(), or as CSV.")
        })?;
    }
    Ok(writer.finish())
}
