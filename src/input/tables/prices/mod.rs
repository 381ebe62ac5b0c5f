//! Tables of prices or returns: find the frame, give the columns their roles, and read the numbers.

// Each module uses only those above it.
mod date_numbers;
mod second_table;

mod date_columns;
mod frame;

mod rank;
mod rows;
mod sample;

mod lookalikes;

mod header;

mod beside;
mod clues;
mod guess;
mod holds;

mod long_table;
mod misspelt;
mod segments;
mod values;

mod long;
mod wide;

pub use holds::Holds;

use super::choice::{Evidence, Kind, Reading};
use super::{Table, flags};
use crate::finding::{Diagnostic, Findings, Result, warning};
use crate::input::series::Series;
use crate::input::{Layout, Options, Source};
use crate::sheet::timeline::Timeline;
use crate::sheet::{Columns, Heading, Role, Sheet};
use frame::Frame;
use long_table::LongTable;

/// The series of one sheet.
pub struct Prices {
    pub series: Vec<Series>,
    pub holds: Holds,
    /// Nothing says that the values of this long table are prices.
    pub are_unnamed: bool,
    /// How its dates are written.
    pub timeline: Timeline,
    pub source: Source,
}

/// What a layout's reader found.
struct Found<'a> {
    series: Vec<Series>,
    layout: String,
    /// The field that was read, and the headings of all that could have been.
    field: Option<Heading<'a>>,
    fields: Vec<String>,
}

pub const KIND: Kind = Kind { recognise, read };

fn recognise(sheet: &Sheet, options: &Options) -> Option<Evidence> {
    (options.layout != Some(Layout::Sectors) && sheet.has_digits()).then_some(Evidence::Numbers)
}

/// `None` if the sheet has no table of dated or numbered rows.
fn read(reading: &mut Reading, _: Evidence) -> Result<Option<Table>> {
    let Reading { sheet, options, findings, progress, columns } = reading;
    let dates_run_across = match options.shape() {
        Some(layout) => layout == Layout::Transposed,
        None => date_columns::run_across(sheet),
    };
    if dates_run_across {
        sheet.transpose(&options.stated());
    }
    let mut found = Findings::default();
    let mut table = read_table(sheet, options, columns, &mut found, *progress);
    if !matches!(table, Ok(Some(_)))
        && !dates_run_across
        && let Some(row) = second_table::start(sheet)
    {
        sheet.cut_at(row);
        found = Findings::default();
        table = read_table(sheet, options, columns, &mut found, *progress)?
            .map_or(table, |first| Ok(Some(first)));
        found.add_about(second_table_skipped(row + 1), &sheet.name);
    }
    if matches!(table, Ok(Some(_))) {
        findings.merge(found);
    }
    table
}

fn read_table(
    sheet: &Sheet,
    options: &Options,
    columns: &mut Columns,
    findings: &mut Findings,
    progress: &dyn Fn(f64),
) -> Result<Option<Table>> {
    let Some(frame) = Frame::find(sheet, options, findings)? else { return Ok(None) };
    *columns = frame.columns();
    let Found { mut series, layout, field, fields } =
        match LongTable::find(&frame, columns, findings)? {
            Some(table) => long::read(&frame, &table, columns, findings, progress)?,
            None => wide::read(&frame, columns, findings, progress)?,
        };
    for series in &mut series {
        series.dated = frame.timeline.is_dated();
    }

    let mut holds = holds::of(&frame, &series, field);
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
        holds = holds::of_quotes(&frame, &series, field);
        Some(values)
    } else {
        holds::check_amounts(&mut series, &frame)?;
        for series in &mut series {
            series.beside.factors_have_splits = field.is_some_and(beside::has_splits);
        }
        if field.is_some() {
            let role = if holds == Holds::Dividends { Role::Dividend } else { Role::Factor };
            columns.set(Role::Price, None);
            columns.add(role, series.iter().map(|series| series.column));
        }
        None
    };
    let is_named = |field: Heading| {
        field.names_its_field()
            || frame.role(field.column).is_some()
            || options.field.is_some()
            || options.values.is_some()
    };
    let are_unnamed = layout == "long" && holds == Holds::Quotes && !field.is_some_and(is_named);
    let source = Source {
        dates: Some(frame.timeline.describe(sheet).into()),
        decimal: Some(sheet.dialect.decimal.value),
        values,
        field: field.map(|field| field.text.into()),
        fields,
        ..Source::of(
            sheet,
            &format!("{} series", series.len()),
            if sheet.is_transposed() { "dates across" } else { &layout },
        )
    };
    let prices = Prices { series, holds, are_unnamed, timeline: frame.timeline, source };
    Ok(Some(if are_flags { Table::Flags(prices) } else { Table::Prices(prices) }))
}

fn second_table_skipped(row: usize) -> Diagnostic {
    warning("rows_skipped")
        .in_files(format!("Only the first table was read, and not the one from row {row} on,"))
}
