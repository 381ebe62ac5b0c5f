//! Whether a table holds prices or returns, and whether its values can be either.

use super::table::Table;
use super::{Point, Series};
use crate::fault::{Fault, Result};
use crate::finding::{Findings, Kind, Remedy};
use crate::input::Values;
use crate::input::names::{Likeness, likeness};
use crate::input::timeline::Timeline;
use crate::input::vocabulary::{Field, squashed};
use crate::linalg::median;
use crate::market::calendar::{label, typical_step};

/// Prices beyond this factor from 1 would overflow when squared and summed.
const EXTREME: f64 = 1e30;

/// Leaves each series in order of date, as prices or as simple returns, and says which the table held.
pub fn settle(all: &mut [Series], table: &Table, findings: &mut Findings) -> Result<Values> {
    let dated = table.timeline != Timeline::Numbered;
    let heading = table.headers.first().map_or("", |&row| table.heading(row, table.dates[0]));
    let periods =
        [("week", 52.0), ("month", 12.0), ("quarter", 4.0), ("day", 252.0), ("year", 1.0)];
    let stated_periods =
        periods.iter().find(|known| squashed(heading).starts_with(known.0)).map(|known| known.1);
    for series in all.iter_mut() {
        series.stated_periods = stated_periods;
        if let Some([first, second]) = series.order() {
            let (date, other) = (label(first.stamp, dated), first.row + 1);
            let cause = format!(
                "{date} is given twice with different values: {} here and {} in row {other}.",
                second.value, first.value
            );
            return Err(complaint(table, series, second, cause + " Keep one row for each date."));
        }
    }
    // An index is sometimes given as a level beside the stocks' returns, or the other way round.
    let is_index = |series: &Series| matches!(likeness(&series.name), Likeness::Index(_));
    let stocks: Vec<&Series> =
        all.iter().filter(|series| !is_index(series) || all.len() == 1).collect();
    let values = table.options.values.unwrap_or_else(|| guess(&stocks, table));
    // A first row of zeros stands for "no return yet".
    let start =
        all.iter().filter_map(|series| series.points.first()).map(|point| point.stamp).min();
    let opening =
        |series: &Series| series.points.first().copied().filter(|point| Some(point.stamp) == start);
    if values != Values::Prices && all.iter().filter_map(opening).all(|point| point.value == 0.0) {
        all.iter_mut().for_each(|series| series.points.retain(|point| Some(point.stamp) != start));
    }
    for series in all.iter_mut() {
        let own =
            (table.options.values.is_none() && is_index(series)).then(|| guess(&[series], table));
        let differs = |own: &Values| {
            (*own == Values::Prices) != (values == Values::Prices)
                && (series.points.len() >= 10 || series.field != Some(Field::Return))
        };
        match own.filter(differs).unwrap_or(values) {
            Values::Prices => check_prices(series, table, findings)?,
            returns => to_simple_returns(series, returns, table)?,
        }
    }
    if values != Values::Prices && table.options.values.is_none() {
        findings.add_about(Kind::ReadAsReturns { form: values.describe() }, &table.sheet.name);
    }
    Ok(values)
}

/// Whether the table says who is a member, in ones and zeros.
pub fn are_flags(all: &[Series]) -> bool {
    let values = || all.iter().flat_map(|series| &series.points).map(|point| point.value);
    all.len() > 1
        && values().all(|value| value == 0.0 || value == 1.0)
        && values().any(|value| value == 0.0)
        && values().any(|value| value == 1.0)
}

fn complaint(table: &Table, series: &Series, point: Point, cause: String) -> Fault {
    table.sheet.error(point.row as usize, series.column, &series.name, cause)
}

fn guess(all: &[&Series], table: &Table) -> Values {
    let step = all.len().div_ceil(200).max(1);
    let some =
        || all.iter().step_by(step).map(|series| &series.points[..series.points.len().min(2000)]);
    let values: Vec<f64> = some()
        .flatten()
        .map(|point| point.value)
        .filter(|&value| value != 0.0 && value > -55.0)
        .collect();
    let share = |test: fn(&f64) -> bool| {
        values.iter().filter(|value| test(value)).count() as f64 / values.len().max(1) as f64
    };
    let size =
        median(&mut values.iter().map(|value| value.abs()).collect::<Vec<_>>()).unwrap_or(0.0);

    // Prices near 1 move little from row to row; gross returns jump about as far as they are from 1.
    let jumps: f64 = some()
        .flat_map(|points| points.windows(2))
        .map(|pair| (pair[1].value - pair[0].value).powi(2))
        .sum();
    let around_one = (0.25..0.75).contains(&share(|&value| value < 1.0))
        && (0.9..1.1).contains(&size)
        && share(|&value| value < 0.0) == 0.0;
    if values.len() >= 30
        && around_one
        && jumps > 1.2 * values.iter().map(|value| (value - 1.0).powi(2)).sum::<f64>()
    {
        return Values::GrossReturns;
    }
    let signs = all.iter().any(|series| series.percent_signs);
    let named = all.iter().any(|series| series.field == Some(Field::Return)) && size < 5.0;
    // One stock with the wrong sign throughout is a fault in prices, not a table of returns.
    let is_mixed = |points: &&[Point]| {
        points.iter().any(|p| p.value < 0.0) && points.iter().any(|p| p.value > 0.0)
    };
    let mixed =
        2 * some().filter(is_mixed).count() > some().filter(|points| !points.is_empty()).count();
    if !(signs || named || (mixed && share(|&value| value < 0.0) >= 0.15 && size < 30.0)) {
        return Values::Prices;
    }
    let stamps: Vec<_> = some()
        .max_by_key(|points| points.len())
        .unwrap_or_default()
        .iter()
        .map(|point| point.stamp)
        .collect();
    let days = if table.timeline == Timeline::Numbered { 7.0 } else { typical_step(&stamps) };
    // A typical daily move is near 0.01 as a fraction and near 1 in percent.
    let crsp = all.iter().any(|series| series.id.is_some());
    let percent = !signs && !crsp && size > 0.08 * libm::pow(days, 0.45);
    match (mentions_logs(table), percent) {
        (false, false) => Values::Returns,
        (false, true) => Values::PercentReturns,
        (true, false) => Values::LogReturns,
        (true, true) => Values::PercentLogReturns,
    }
}

/// Log returns look like simple ones, so only a title, a heading or the file's name can tell.
fn mentions_logs(table: &Table) -> bool {
    let cells =
        table.headers.iter().flat_map(|&row| table.sheet.filled(row).take(20)).map(|cell| cell.1);
    let phrases = [
        "logret",
        "logarithmicret",
        "lnret",
        "continuouslycompounded",
        "returnslog",
        "returnlog",
        "logrendite",
    ];
    cells
        .chain([table.sheet.title.as_str()])
        .any(|text| phrases.iter().any(|phrase| squashed(text).contains(phrase)))
}

fn check_prices(series: &mut Series, table: &Table, findings: &mut Findings) -> Result<()> {
    let first =
        series.points.iter().position(|point| point.value != 0.0).unwrap_or(series.points.len());
    let end =
        series.points.iter().rposition(|point| point.value != 0.0).map_or(first, |last| last + 1);
    if end - first < series.points.len() {
        findings.add_about(Kind::ZerosAsMissing, &series.name);
        series.points.truncate(end);
        series.points.drain(..first);
    }
    let Some(&point) =
        series.points.iter().find(|point| !(1.0 / EXTREME..EXTREME).contains(&point.value))
    else {
        return Ok(());
    };
    let (date, value) =
        (label(point.stamp, series.dated), table.sheet.cell(point.row as usize, series.column));
    let fault =
        if point.value > 0.0 { "is too extreme to be a price" } else { "is not above zero" };
    let cause = format!(
        "the price {} on {date} {fault}. Correct it, or leave the cell empty.",
        crate::text::quoted(value)
    );
    Err(complaint(table, series, point, cause))
}

fn to_simple_returns(series: &mut Series, values: Values, table: &Table) -> Result<()> {
    series.returns = true;
    if values == Values::Returns {
        series.points.retain(|point| ![-55.0, -66.0, -77.0, -88.0, -99.0].contains(&point.value));
    }
    let scale = if series.percent_signs { 1.0 } else { 0.01 };
    let mut level: f64 = 1.0;
    for k in 0..series.points.len() {
        let point = series.points[k];
        let simple = match values {
            Values::PercentReturns => point.value * scale,
            Values::LogReturns => libm::expm1(point.value),
            Values::PercentLogReturns => libm::expm1(point.value * scale),
            Values::GrossReturns => point.value - 1.0,
            Values::Returns | Values::Prices => point.value,
        };
        // A total loss has no logarithm, so a millionth is left.
        series.points[k].value = simple.max(1e-6 - 1.0);
        level *= 1.0 + series.points[k].value;
        if simple < -1.0 || !(1.0 / EXTREME..EXTREME).contains(&level) {
            let fault = if simple < -1.0 {
                "is a loss of more than 100%"
            } else {
                "compounds to an impossible level"
            };
            let cause = format!(
                "the return {} on {} {fault}.",
                point.value,
                label(point.stamp, series.dated)
            );
            return Err(complaint(table, series, point, cause)
                .or(Remedy::other("correct it"))
                .or(Remedy::choose("input.values", "what the values are", &Values::KEYS)));
        }
    }
    Ok(())
}
