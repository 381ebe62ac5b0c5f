//! Tables of prices or returns: find the frame, recognise the columns, and read the numbers.

mod bars;
mod beside;
mod clues;
mod date_columns;
mod date_numbers;
mod field_choice;
mod frame;
mod guess;
mod header;
mod holds;
mod long;
mod long_columns;
mod lookalikes;
mod misspelt;
mod rows;
mod second_table;
mod segments;
mod series;
mod strays;
mod unknown_fields;
mod values;
mod wide;

pub use clues::{Clue, LEAST_JUMP};
pub use holds::Holds;
pub use series::{Point, Series};

use super::choice::{Evidence, Kind, Reading};
use super::{Table, flags};
use crate::finding::{Diagnostic, Findings, Result, Site, warning};
use crate::input::cells::Sheet;
use crate::input::timeline::Timeline;
use crate::input::vendors::Field;
use crate::input::vendors::headings::{NOT_PRICES, field};
use crate::input::{Decimal, Layout, Options, Source};
use frame::Frame;

/// The series of one sheet.
pub struct Prices {
    pub series: Vec<Series>,
    pub holds: Holds,
    /// How its dates are written.
    pub timeline: Timeline,
    pub source: Source,
}

impl Prices {
    /// Whether the sheet's title or its one field is something such as the volume, and not a price.
    pub fn are_of_another_field(&self, sheet: &Sheet, options: &Options) -> bool {
        match &self.source.field {
            _ if self.series.iter().any(|series| series.pair.is_some()) => false,
            Some(heading) => NOT_PRICES.has(heading) && options.field.is_none(),
            None => self.series.len() > 1 && field(&sheet.title) == Some(Field::Other),
        }
    }
}

/// What a layout's reader found.
struct Found {
    series: Vec<Series>,
    layout: String,
    /// The heading of the field that was read, and of all that could have been.
    field: Option<String>,
    fields: Vec<String>,
    decimal: Decimal,
}

pub const KIND: Kind = Kind { recognise, read };

fn recognise(sheet: &Sheet, options: &Options) -> Option<Evidence> {
    (options.layout != Some(Layout::Sectors) && sheet.has_digits()).then_some(Evidence::Numbers)
}

/// `None` if the sheet has no table of dated or numbered rows.
fn read(reading: &mut Reading, _: Evidence) -> Result<Option<Table>> {
    let Reading { sheet, options, findings, progress } = reading;
    let dates_run_across = match options.shape() {
        Some(layout) => layout == Layout::Transposed,
        None => date_columns::run_across(sheet),
    };
    if dates_run_across {
        sheet.transpose();
    }
    let mut found = Findings::default();
    let whole = read_table(sheet, options, &mut found, *progress);
    let is_settled = match &whole {
        Ok(table) => table.is_some(),
        Err(fault) => matches!(fault.site(), Site::AmbiguousDates { .. }),
    };
    if !is_settled
        && !dates_run_across
        && let Some(row) = second_table::start(sheet)
    {
        sheet.cut_at(row);
        found = Findings::default();
        let first = read_table(sheet, options, &mut found, *progress)?;
        found.add_about(second_table_skipped(row + 1), &sheet.name);
        if first.is_some() {
            findings.merge(found);
            return Ok(first);
        }
    } else if matches!(whole, Ok(Some(_))) {
        findings.merge(found);
    }
    whole
}

fn read_table(
    sheet: &Sheet,
    options: &Options,
    findings: &mut Findings,
    progress: &dyn Fn(f64),
) -> Result<Option<Table>> {
    let Some(frame) = Frame::find(sheet, options, findings)? else { return Ok(None) };
    let Found { mut series, layout, field, fields, decimal } =
        match long_columns::Columns::find(&frame, findings)? {
            Some(columns) => long::read(&frame, &columns, findings, progress)?,
            None => wide::read(&frame, findings, progress)?,
        };
    for series in &mut series {
        series.dated = frame.timeline.is_dated();
    }

    let holds = holds::of(&frame, &series, field.as_deref());
    let are_flags = options.layout == Some(Layout::Membership)
        || (holds == Holds::Quotes && options.values.is_none() && flags::are_flags(&series));
    let values = if are_flags {
        None
    } else if holds == Holds::Quotes {
        holds::mark_rates(&mut series, &frame);
        let values = values::settle(&mut series, &frame, findings)?;
        if layout == "long" {
            misspelt::mend(&mut series, findings);
        }
        Some(values)
    } else {
        holds::check_amounts(&mut series, &frame)?;
        for series in &mut series {
            series.beside.factors_have_splits = field.as_deref().is_some_and(beside::has_splits);
        }
        None
    };
    let source = Source {
        holds: format!("{} series", series.len()),
        layout: if sheet.is_transposed() { "dates across".into() } else { layout },
        dates: Some(frame.timeline.describe().into()),
        decimal: Some(decimal),
        values,
        field,
        fields,
        ..Source::of(sheet)
    };
    let prices = Prices { series, holds, timeline: frame.timeline, source };
    Ok(Some(if are_flags { Table::Flags(prices) } else { Table::Prices(prices) }))
}

fn second_table_skipped(row: usize) -> Diagnostic {
    warning("rows_skipped")
        .in_files(format!("Only the first table was read, and not the one from row {row} on,"))
}
