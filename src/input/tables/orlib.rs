//! OR-Library's form: the counts of stocks and of weeks, then each series in turn, the index first.

use super::prices::{Prices, Series};
use crate::fault::{Fault, Result};
use crate::input::cells::Sheet;
use crate::input::timeline::Timeline;
use crate::input::{Decimal, Source, Values, limits};
use crate::market::Stamp;
use crate::text::{count, quoted};

/// `None` if the sheet does not open with two counts on lines of their own, or on one.
pub fn read(sheet: &Sheet) -> Result<Option<Prices>> {
    let cells_of = |row| sheet.filled(row).map(move |(column, cell)| (row, column, cell));
    let mut cells = sheet.filled_rows(0).flat_map(cells_of);
    let mut next_count = || {
        let (row, _, cell) = cells.next()?;
        cell.parse::<u16>().ok().filter(|&count| count > 0 && sheet.filled(row).count() <= 2)
    };
    let (Some(stocks), Some(weeks)) = (next_count(), next_count()) else { return Ok(None) };
    let (series, rows) = (usize::from(stocks) + 1, usize::from(weeks) + 1);
    let cells: Vec<(usize, usize, &str)> = cells.collect();
    if cells.len() as u64 != series as u64 * rows as u64 {
        let is_cut = sheet.filled_rows(0).take(2).all(|row| sheet.filled(row).count() == 1)
            && sheet.columns() > 2;
        let cause = format!(
            "it opens as OR-Library's files do, with {} and {}, but does not hold that many prices. Download it again.",
            count(series - 1, "stock"),
            count(rows - 1, "week"),
        );
        return if is_cut {
            Err(Fault::file(&sheet.name, cause).sparing_the_rest())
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
    let source = Source {
        holds: format!("{series} series"),
        layout: "OR-Library".into(),
        dates: Some("as week numbers".into()),
        decimal: Some(Decimal::Point),
        values: Some(Values::Prices),
        ..Source::of(sheet)
    };
    Ok(Some(Prices { series: all, timeline: Timeline::Numbered, source }))
}
