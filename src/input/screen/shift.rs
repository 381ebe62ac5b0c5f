//! An index whose dates are one row off the stocks'.

use super::suspect::as_index;
use super::{Board, peers};
use crate::finding::{
    Diagnostic, Error, Excerpt, Findings, Line, Priority, Remedy, Result, note, warning, within,
};
use crate::input::align::all_dates;
use crate::input::series::Series;
use crate::linalg::covariance;
use std::ops::Range;

/// Rows in which a shift that lasts only a season, as summer time does, is looked for.
const SEASON: usize = 60;
const SHOWN: usize = 24;
/// Returns count up to this size, so that a bad price does not decide.
const CLIP: f64 = 0.1;

pub(super) fn check(board: &Board, findings: &mut Findings) {
    let Some(levels) = board.index() else { return };
    let index: Vec<f64> = levels.windows(2).map(|pair| growth(pair).unwrap_or(0.0)).collect();
    let stocks = mean_returns(board);
    let all = 0..index.len();
    let seasons = (0..index.len() / SEASON).map(|k| k * SEASON..(k + 1) * SEASON);
    for rows in [all.clone()].into_iter().chain(seasons) {
        let Some(later) = direction(&index[rows.clone()], &stocks[rows.clone()]) else { continue };
        let name = board.names[board.stocks];
        let around = (rows != all).then(|| board.calendar.label((rows.start + rows.end) / 2));
        let shown = rows.start..rows.end.min(rows.start + SHOWN);
        let excerpt = Excerpt {
            dates: (shown.start..=shown.end).map(|row| board.calendar.label(row)).collect(),
            lines: vec![path(name, &index, shown.clone()), path("The stocks", &stocks, shown)],
        };
        findings.add_each(dates_shifted(name, later, around), name).excerpt = Some(excerpt);
        return;
    }
}

fn growth(pair: &[f64]) -> Option<f64> {
    let change = pair[1] / pair[0] - 1.0;
    (!change.is_nan()).then(|| change.clamp(-CLIP, CLIP))
}

fn mean_returns(board: &Board) -> Vec<f64> {
    let mut sums = vec![(0.0, 0.0); board.calendar.stamps.len() - 1];
    for stock in peers::sample(board.stocks) {
        for (sum, pair) in sums.iter_mut().zip(board.prices[stock].windows(2)) {
            if let Some(change) = growth(pair) {
                *sum = (sum.0 + change, sum.1 + 1.0);
            }
        }
    }
    sums.into_iter().map(|(total, count)| total / f64::max(count, 1.0)).collect()
}

/// Whether the index belongs a row later, or else a row earlier, if it clearly does.
fn direction(index: &[f64], stocks: &[f64]) -> Option<bool> {
    let last = index.len().checked_sub(1)?;
    let later = correlation(&index[..last], &stocks[1..])?;
    let earlier = correlation(&index[1..], &stocks[..last])?;
    let best = later.max(earlier);
    // Chance alone gives a correlation of about 1 / √rows.
    let is_clear = best > 0.5 && best * (last as f64).sqrt() > 4.0;
    (is_clear && best > correlation(index, stocks)? + 0.25).then_some(later > earlier)
}

fn correlation(a: &[f64], b: &[f64]) -> Option<f64> {
    Some(covariance(a, b)? / (covariance(a, a)? * covariance(b, b)?).sqrt())
}

/// Returns compounded from 100.
fn path(name: &str, returns: &[f64], rows: Range<usize>) -> Line {
    let mut levels = vec![100.0];
    for change in &returns[rows] {
        levels.push(levels[levels.len() - 1] * (1.0 + change));
    }
    Line::new(name, &levels)
}

/// Moves each of the index's values to the stocks' next date, or with `rows` of −1 to the one before.
pub fn shift_index(
    index: &mut Series,
    stocks: &[Series],
    rows: i32,
    findings: &mut Findings,
) -> Result<()> {
    if within("input.index_shift", rows, -1.0, 1.0)? == 0 {
        return Ok(());
    }
    let (dates, later) = (all_dates(stocks.iter()), rows > 0);
    let mut moved = index.points.clone();
    for point in &mut moved {
        let place = if later {
            Some(dates.partition_point(|&date| date <= point.stamp))
        } else {
            dates.partition_point(|&date| date < point.stamp).checked_sub(1)
        };
        point.stamp = place.and_then(|place| dates.get(place).copied()).unwrap_or(i32::MIN);
    }
    // Of the values that land on one date, the nearest stays.
    index.points.clear();
    for landed in moved.chunk_by(|a, b| a.stamp == b.stamp).filter(|run| run[0].stamp != i32::MIN) {
        index.points.push(landed[if later { landed.len() - 1 } else { 0 }]);
    }
    if index.points.is_empty() {
        let cause = "it leaves the index no date among the stocks'. Remove it.";
        return Err(Error::setting("input.index_shift", cause));
    }
    findings.add_about(index_shifted(later), &index.name);
    Ok(())
}

/// `later`: the index's values belong a row later. `around` is a date, if only some are off.
fn dates_shifted(index: &str, later: bool, around: Option<String>) -> Diagnostic {
    let sentence = format!(
        "{} looks a day off{}: it makes the stocks' moves one row {} they do. Dates written in \
         another time zone are the usual cause.",
        as_index(index),
        around.as_ref().map_or(String::new(), |date| format!(" around {date}")),
        if later { "before" } else { "after" }
    );
    let shift = Remedy::apply("input.index_shift", if later { 1 } else { -1 }, "line up the index");
    warning("dates_shifted")
        .sentence(sentence)
        .with_priority(Priority::Dates)
        .offering(around.is_none().then_some(shift))
}

fn index_shifted(later: bool) -> Diagnostic {
    let side = if later { "later" } else { "earlier" };
    note("index_shifted").listing(format!("The index was moved one row {side}, as set"))
}
