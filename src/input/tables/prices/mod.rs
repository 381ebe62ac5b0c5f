//! Tables of prices or returns: find the frame, recognise the columns, and read the numbers.

mod date_columns;
mod frame;
mod guess;
mod header;
mod long;
mod long_columns;
mod lookalikes;
mod rows;
mod series;
mod values;
mod wide;

pub use series::{Point, Series};

use super::{Table, flags};
use crate::fault::Result;
use crate::finding::Findings;
use crate::input::cells::Sheet;
use crate::input::timeline::Timeline;
use crate::input::vendors::Field;
use crate::input::vendors::headings::field;
use crate::input::{Decimal, Layout, Options, Source};
use frame::Frame;

/// The series of one sheet.
pub struct Prices {
    pub series: Vec<Series>,
    /// How its dates are written.
    pub timeline: Timeline,
    pub source: Source,
}

impl Prices {
    /// Whether the sheet is named after a field such as the volume, and no heading says otherwise.
    pub fn are_of_another_field(&self, sheet: &Sheet) -> bool {
        self.series.len() > 1
            && self.source.field.is_none()
            && field(&sheet.title) == Some(Field::Other)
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

/// `None` if the sheet has no table of dated or numbered rows.
pub fn read(
    sheet: &mut Sheet,
    options: &Options,
    findings: &mut Findings,
    progress: &dyn Fn(f64),
) -> Result<Option<Table>> {
    let dates_run_across = match options.layout {
        Some(layout) => layout == Layout::Transposed,
        None => date_columns::run_across(sheet),
    };
    if dates_run_across {
        sheet.transpose();
    }
    let Some(frame) = Frame::find(sheet, options, findings)? else { return Ok(None) };
    let Found { mut series, layout, field, fields, decimal } =
        match long_columns::Columns::find(&frame)? {
            Some(columns) => long::read(&frame, &columns, findings, progress)?,
            None => wide::read(&frame, findings, progress)?,
        };
    for series in &mut series {
        series.dated = frame.timeline != Timeline::Numbered;
    }

    let are_flags = options.layout == Some(Layout::Membership)
        || (options.values.is_none() && flags::are_flags(&series));
    let values =
        if are_flags { None } else { Some(values::settle(&mut series, &frame, findings)?) };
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
    let prices = Prices { series, timeline: frame.timeline, source };
    Ok(Some(if are_flags { Table::Flags(prices) } else { Table::Prices(prices) }))
}
