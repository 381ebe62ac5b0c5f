//! From a sheet to series: find the table, recognise its columns, and read its numbers.

mod header;
mod long;
mod long_columns;
mod rows;
mod series;
mod table;
mod values;
mod wide;

pub use series::{Point, Series};

use super::cells::Sheet;
use super::timeline::Timeline;
use super::{Layout, Options, Source};
use crate::fault::Result;
use crate::finding::Findings;
use table::Table;

/// What a layout's reader found.
struct Found {
    series: Vec<Series>,
    layout: &'static str,
    /// The heading of the field that was read, and of all that could have been.
    field: Option<String>,
    fields: Vec<String>,
    decimal: super::Decimal,
}

/// The series of a sheet, whose source has no `values` if they are membership flags; `None` if it has no table of dated or numbered rows.
pub fn read(
    sheet: &mut Sheet,
    options: &Options,
    findings: &mut Findings,
    progress: &dyn Fn(f64),
) -> Result<Option<(Vec<Series>, Source)>> {
    if options
        .layout
        .map_or_else(|| table::dates_run_across(sheet), |layout| layout == Layout::Transposed)
    {
        sheet.transpose();
    }
    let Some(table) = Table::find(sheet, options, findings)? else { return Ok(None) };
    let mut found = match long_columns::Columns::find(&table)? {
        Some(columns) => columns.read(&table, findings, progress)?,
        None => wide::read(&table, findings, progress)?,
    };
    let flags = options.layout == Some(Layout::Membership)
        || (options.values.is_none() && values::are_flags(&found.series));
    found.series.iter_mut().for_each(|series| series.dated = table.timeline != Timeline::Numbered);
    let values =
        (!flags).then(|| values::settle(&mut found.series, &table, findings)).transpose()?;
    let source = Source {
        holds: format!("{} series", found.series.len()),
        layout: if sheet.is_transposed() { "dates across" } else { found.layout }.into(),
        dates: Some(table.timeline.describe().into()),
        decimal: Some(found.decimal),
        values,
        field: found.field,
        fields: found.fields,
        ..Source::of(sheet)
    };
    Ok(Some((found.series, source)))
}
