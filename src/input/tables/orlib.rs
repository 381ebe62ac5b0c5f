//! OR-Library's form: the counts of stocks and of weeks, then each series in turn, the index first.

use super::Table;
use super::choice::{Evidence, Kind, Reading};
use super::prices::Prices;
use crate::finding::{Diagnostic, Error, Findings, Result, note};
use crate::input::series::Series;
use crate::input::{Options, Source, Values};
use crate::market::Stamp;
use crate::sheet::Sheet;
use crate::sheet::timeline::Timeline;
use crate::sheet::{Decimal, limits};
use crate::text::{count, quoted};

pub const KIND: Kind = Kind { recognise, read };

fn recognise(sheet: &Sheet, options: &Options) -> Option<Evidence> {
    opening_counts(sheet).filter(|_| options.layout.is_none()).map(|_| Evidence::OpeningCounts)
}

fn read(reading: &mut Reading, _: Evidence) -> Result<Option<Table>> {
    Ok(read_prices(reading.sheet, reading.findings)?.map(Table::Prices))
}

/// Each filled cell with its row and column, in reading order.
fn cells(sheet: &Sheet) -> impl Iterator<Item = (usize, usize, &str)> {
    let cells_of = |row| sheet.filled(row).map(move |(column, cell)| (row, column, cell));
    sheet.filled_rows(0).flat_map(cells_of)
}

/// The stocks and the weeks, if the sheet opens with two counts on lines of their own, or on one.
fn opening_counts(sheet: &Sheet) -> Option<(usize, usize)> {
    let mut cells = cells(sheet);
    let mut next_count = || {
        let (row, _, cell) = cells.next()?;
        cell.parse::<u16>().ok().filter(|&count| count > 0 && sheet.filled(row).count() <= 2)
    };
    Some((next_count()?.into(), next_count()?.into()))
}

fn read_prices(sheet: &Sheet, findings: &mut Findings) -> Result<Option<Prices>> {
    let Some((stated, weeks)) = opening_counts(sheet) else { return Ok(None) };
    let (cells, rows) = (cells(sheet).skip(2).collect::<Vec<_>>(), weeks + 1);
    let series = cells.len() / rows;
    // A file may understate its stocks. That is believed if each series starts on a new line.
    let starts_a_line = |place: usize| cells[place * rows].0 > cells[place * rows - 1].0;
    let has_more = series > stated + 1 && rows > sheet.columns() && (1..series).all(starts_a_line);
    if !cells.len().is_multiple_of(rows) || !(series == stated + 1 || has_more) {
        let is_cut = sheet.filled_rows(0).take(2).all(|row| sheet.filled(row).count() == 1)
            && sheet.columns() > 2;
        let cause = format!(
            "it opens as OR-Library's files do, with {} and {}, but does not hold that many prices. Download it again.",
            count(stated, "stock"),
            count(rows - 1, "week"),
        );
        return if is_cut {
            Err(Error::file(&sheet.name, cause).sparing_the_rest())
        } else {
            Ok(None)
        };
    }
    limits::check_series(&sheet.name, series)?;

    let mut all = vec![];
    for (place, cells) in cells.chunks(rows).enumerate() {
        let name = if place == 0 { "index".into() } else { format!("s{place:03}") };
        let mut series =
            Series { stated_periods: Some(52.0), ..Series::new(&name, &sheet.name, 0) };
        for (week, &(row, column, cell)) in cells.iter().enumerate() {
            let Some(price) = cell.parse().ok().filter(|price| (1e-30..1e30).contains(price))
            else {
                let cause = format!("{} is not a price above zero. Correct it.", quoted(cell));
                return Err(sheet.error(row, column, &name, cause));
            };
            series.add(week as Stamp, row, Some(price));
        }
        all.push(series);
    }
    if has_more {
        findings.add_about(more_stocks(stated, series - 1), &sheet.name);
    }
    let source = Source {
        dates: Some("as week numbers".into()),
        decimal: Some(Decimal::Point),
        values: Some(Values::Prices),
        ..Source::of(sheet, &format!("{series} series"), "OR-Library")
    };
    Ok(Some(Prices {
        holds: super::Holds::Quotes,
        are_unnamed: false,
        series: all,
        timeline: Timeline::Numbered,
        source,
    }))
}

fn more_stocks(stated: usize, found: usize) -> Diagnostic {
    note("column_inferred")
        .in_files(format!("The first line counts {stated} stocks, but {found} were found and read"))
}
