//! Makes checked prices or simple returns of a table's numbers.

use super::frame::Frame;
use super::guess::returns::values_of;
use crate::finding::{Diagnostic, Error, Findings, Remedy, Result, note};
use crate::input::Values;
use crate::input::series::{Point, Series};
use crate::market::calendar::label;
use crate::sheet::names::is_index;
use crate::sheet::vendors::{self, Field, squashed};
use crate::text::quoted;
use std::ops::Range;

/// Levels beyond these would overflow when squared and summed.
const POSSIBLE: Range<f64> = 1.0 / 1e30..1e30;
/// Rows a year, by the start of the heading over numbered rows.
const PERIODS: [(&str, f64); 5] =
    [("week", 52.0), ("month", 12.0), ("quarter", 4.0), ("day", 252.0), ("year", 1.0)];

/// Leaves each series in order of date, as prices or as simple returns, and says which the table held.
pub fn settle(all: &mut [Series], frame: &Frame, findings: &mut Findings) -> Result<Values> {
    let heading = squashed(frame.nearest_heading(frame.dates[0]));
    let period = PERIODS.iter().find(|(word, _)| heading.starts_with(word));
    for series in all.iter_mut() {
        series.stated_periods = period.map(|&(_, rows)| rows);
        put_in_order(series, frame)?;
    }

    // A rate near one would pass for gross returns.
    let are_rates = all.iter().all(|series| series.pair.is_some());
    let stated = if are_rates { Some(Values::Prices) } else { frame.options.values };
    let values = stated.unwrap_or_else(|| guess_from_stocks(all, frame));
    if values != Values::Prices {
        drop_opening_zeros(all);
    }
    for series in all.iter_mut() {
        let stated = series.pair.as_ref().map(|_| Values::Prices).or(stated);
        match stated.unwrap_or_else(|| own_values(series, values, frame)) {
            Values::Prices => check_prices(series, frame, findings)?,
            returns => to_simple_returns(series, returns, frame)?,
        }
    }
    if values != Values::Prices && stated.is_none() {
        findings.add_about(read_as(values), &frame.sheet.name);
    }
    Ok(values)
}

fn put_in_order(series: &mut Series, frame: &Frame) -> Result<()> {
    let Some([first, second]) = series.order() else { return Ok(()) };
    let cause = format!(
        "{} is given twice with different values: {} here and {} in row {}.{} Keep one row for \
         each date.",
        label(first.stamp, series.dated),
        second.value,
        first.value,
        first.row + 1,
        difference(frame, first, second).unwrap_or_default()
    );
    Err(complaint(frame, series, second, cause))
}

/// Names a column of words that tells two rows apart.
fn difference(frame: &Frame, first: Point, second: Point) -> Option<String> {
    let cells = |column| [first, second].map(|point| frame.sheet.cell(point.row as usize, column));
    let differs = |&column: &usize| cells(column)[0] != cells(column)[1] && frame.is_wordy(column);
    let column = frame.other_columns().find(differs)?;
    let ([one, other], heading) =
        (cells(column).map(quoted), quoted(frame.nearest_heading(column)));
    Some(format!(" They are {one} and {other} in the column {heading}."))
}

fn guess_from_stocks(all: &[Series], frame: &Frame) -> Values {
    let stocks: Vec<&Series> = all
        .iter()
        .filter(|series| all.len() == 1 || !(is_index(&series.name) || series.pair.is_some()))
        .collect();
    values_of(&stocks, frame)
}

/// An index is sometimes given as a level beside the stocks' returns, or the other way round.
fn own_values(series: &Series, of_stocks: Values, frame: &Frame) -> Values {
    if !is_index(&series.name) {
        return of_stocks;
    }
    let own = values_of(&[series], frame);
    let differs = (own == Values::Prices) != (of_stocks == Values::Prices);
    let is_credible = series.points.len() >= 10 || series.field != Some(Field::Return);
    if differs && is_credible { own } else { of_stocks }
}

/// A first row of zeros stands for "no return yet".
fn drop_opening_zeros(all: &mut [Series]) {
    let firsts: Vec<Point> =
        all.iter().filter_map(|series| series.points.first()).copied().collect();
    let Some(start) = firsts.iter().map(|point| point.stamp).min() else { return };
    if firsts.iter().all(|point| point.stamp != start || point.value == 0.0) {
        for series in all {
            series.points.retain(|point| point.stamp != start);
        }
    }
}

fn complaint(frame: &Frame, series: &Series, point: Point, cause: String) -> Error {
    frame.sheet.error(point.row as usize, series.column, &series.name, cause)
}

fn check_prices(series: &mut Series, frame: &Frame, findings: &mut Findings) -> Result<()> {
    let points = &mut series.points;
    let first = points.iter().position(|point| point.value != 0.0).unwrap_or(points.len());
    let end = points.iter().rposition(|point| point.value != 0.0).map_or(first, |last| last + 1);
    if end - first < points.len() {
        findings.add_about(zeros_as_missing(), &series.name);
        points.truncate(end);
        points.drain(..first);
    }
    let Some(&point) = points.iter().find(|point| !POSSIBLE.contains(&point.value)) else {
        return Ok(());
    };
    let written = quoted(frame.sheet.cell(point.row as usize, series.column));
    let date = label(point.stamp, series.dated);
    let fault =
        if point.value > 0.0 { "is too extreme to be a price" } else { "is not above zero" };
    let cause =
        format!("the price {written} on {date} {fault}. Correct it, or leave the cell empty.");
    Err(complaint(frame, series, point, cause))
}

fn to_simple_returns(series: &mut Series, values: Values, frame: &Frame) -> Result<()> {
    series.returns = true;
    if values == Values::Returns {
        let codes: Vec<f64> = vendors::all(|vendor| vendor.missing_returns).collect();
        series.points.retain(|point| !codes.contains(&point.value));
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
        if simple < -1.0 {
            return Err(impossible(frame, series, point, "is a loss of more than 100%"));
        }
        // A total loss has no logarithm, so a millionth is left.
        series.points[k].value = simple.max(1e-6 - 1.0);
        level *= 1.0 + series.points[k].value;
        if !POSSIBLE.contains(&level) {
            return Err(impossible(frame, series, point, "compounds to an impossible level"));
        }
    }
    Ok(())
}

fn impossible(frame: &Frame, series: &Series, point: Point, why: &str) -> Error {
    let cause =
        format!("the return {} on {} {why}.", point.value, label(point.stamp, series.dated));
    complaint(frame, series, point, cause).or(Remedy::other("correct it")).or(Remedy::choose(
        "input.values",
        "what the values are",
        &Values::KEYS,
    ))
}

fn read_as(values: Values) -> Diagnostic {
    note("values_inferred").in_files(format!("The values were read as {}", values.describe()))
}

fn zeros_as_missing() -> Diagnostic {
    note("zeros_as_missing")
        .listing("Zeros before the first price or after the last were read as missing")
}
