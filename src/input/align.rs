//! Puts the index and the stocks on one calendar.

use super::series::Series;
use crate::finding::{Diagnostic, Error, Findings, Result, note, warning};
use crate::linalg::sorted_by;
use crate::market::calendar::{is_weekend, label, typical_step};
use crate::market::{Asset, Calendar, FILL_ROWS, Stamp};
use crate::sheet::limits;

/// A row is dropped if its quotes are fewer than those of the row before by more than this factor.
const MOST_FALL: usize = 10;

pub struct Aligned {
    pub calendar: Calendar,
    pub index: Vec<f64>,
    pub assets: Vec<Asset>,
}

/// With no index, the index is left empty.
pub fn align(
    index: Option<&Series>,
    stocks: Vec<Series>,
    findings: &mut Findings,
) -> Result<Aligned> {
    let Series { dated, stated_periods, .. } = stocks[0];
    let source = stocks[0].source.clone();
    let disagrees = |series: &&Series| {
        series.stated_periods.is_some() && series.stated_periods != stated_periods
    };
    if let Some(other) =
        stocks.iter().chain(index).find(disagrees).filter(|_| stated_periods.is_some())
    {
        findings.add(two_frequencies(&source, &other.source));
    }
    let stamps = candidate_rows(index, &stocks);
    limits::check_cells(&source, stamps.len() as u64 * stocks.len() as u64)?;
    let spans: Vec<String> = index.into_iter().chain(stocks.first()).map(describe_span).collect();
    let has_returns = stocks.iter().chain(index).any(|series| series.opening_level().is_some());
    let levels = match index {
        Some(index) => levels_on(index, &stamps),
        None => vec![1.0; stamps.len()],
    };
    let assets: Vec<Asset> = stocks.into_iter().map(|series| asset_on(series, &stamps)).collect();

    let calendar = Calendar { stamps, dated, stated_periods };
    let mut aligned = Aligned { calendar, index: levels, assets };
    // The row that returns start from is ours, so dropping it is no news.
    aligned.drop_empty_rows(usize::from(has_returns), findings);
    if aligned.index.len() < 2 {
        let cause = format!(
            "the index and the stocks have fewer than two dates in common: {}. Use files that \
             cover the same days.",
            spans.join(", and ")
        );
        return Err(Error::file(&source, cause));
    }
    Ok(aligned)
}

impl Aligned {
    /// Applies the calendar rule, and reports the rows that it drops from row `first` on.
    pub fn drop_empty_rows(&mut self, first: usize, findings: &mut Findings) {
        let kept = kept_rows(&self.index, &self.assets, |row, why| {
            if row >= first {
                findings.add_date(why, &self.calendar.label(row));
            }
        });
        if kept.len() < self.index.len() {
            self.calendar.stamps = on_rows(&self.calendar.stamps, &kept);
            self.index = on_rows(&self.index, &kept);
            for asset in &mut self.assets {
                asset.prices = on_rows(&asset.prices, &kept);
            }
        }
    }
}

fn on_rows<T: Copy>(values: &[T], rows: &[usize]) -> Vec<T> {
    rows.iter().map(|&row| values[row]).collect()
}

fn describe_span(series: &Series) -> String {
    let (first, last) = series.span();
    let (first, last) = (label(first, series.dated), label(last, series.dated));
    format!("{} runs from {first} to {last}", series.name)
}

fn asset_on(series: Series, stamps: &[Stamp]) -> Asset {
    Asset {
        prices: levels_on(&series, stamps),
        from_returns: series.returns,
        name: series.name,
        sector: series.sector,
        ..Asset::default()
    }
}

/// Every date in the files, and one before them all if returns need a row to start from.
fn candidate_rows(index: Option<&Series>, stocks: &[Series]) -> Vec<Stamp> {
    let mut stamps = all_dates(stocks.iter().chain(index));
    let opens_with_a_return =
        |series: &Series| series.opening_level().is_some() && series.span().0 == stamps[0];
    if stocks.iter().chain(index).any(opens_with_a_return) {
        let before = row_before(&stamps, stocks[0].dated);
        stamps.splice(..0, before);
    }
    stamps
}

/// Ascending.
pub fn all_dates<'a>(all: impl Iterator<Item = &'a Series>) -> Vec<Stamp> {
    let mut stamps: Vec<Stamp> = vec![];
    for series in all {
        let new = dates_not_among(&stamps, series);
        if !new.is_empty() {
            stamps = sorted_by(&[stamps, new].concat(), |&stamp| stamp.into());
        }
    }
    stamps
}

/// Most series have the same dates, so each search starts where the last one ended.
fn dates_not_among(known: &[Stamp], series: &Series) -> Vec<Stamp> {
    let mut new = vec![];
    let mut at = 0;
    for point in &series.points {
        if known.get(at) != Some(&point.stamp) {
            at += known[at..].partition_point(|&stamp| stamp < point.stamp);
        }
        if known.get(at) == Some(&point.stamp) {
            at += 1;
        } else {
            new.push(point.stamp);
        }
    }
    new
}

fn row_before(stamps: &[Stamp], dated: bool) -> Option<Stamp> {
    let step = typical_step(stamps) as Stamp;
    let skips_weekends = dated && step == 1 && !stamps.iter().any(|&stamp| is_weekend(stamp));
    let mut earlier = (1..4).map(|steps| stamps[0] - steps * step);
    earlier.find(|&stamp| !(skips_weekends && is_weekend(stamp)))
}

/// Prices, or returns compounded from the row before the first.
fn levels_on(series: &Series, stamps: &[Stamp]) -> Vec<f64> {
    let mut levels = vec![f64::NAN; stamps.len()];
    let mut row = stamps.partition_point(|&stamp| stamp < series.points[0].stamp);
    let mut level = series.opening_level().unwrap_or(f64::NAN);
    if row > 0 {
        levels[row - 1] = level;
    }
    for point in &series.points {
        while stamps[row] < point.stamp {
            row += 1;
        }
        level = if series.returns { level * (1.0 + point.value) } else { point.value };
        levels[row] = level;
    }
    levels
}

/// The calendar rule. `dropped` hears of each row that fails it.
fn kept_rows(
    index: &[f64],
    assets: &[Asset],
    mut dropped: impl FnMut(usize, Diagnostic),
) -> Vec<usize> {
    let mut quotes = vec![0; index.len()];
    for asset in assets {
        for (count, price) in quotes.iter_mut().zip(&asset.prices) {
            *count += usize::from(!price.is_nan());
        }
    }
    let mut kept: Vec<usize> = vec![];
    for row in 0..index.len() {
        let before = kept.last().map_or(0, |&last| quotes[last]);
        match (index[row].is_nan(), quotes[row]) {
            (false, count) if count > 0 && MOST_FALL * count >= before => kept.push(row),
            (true, _) => dropped(row, date_without_index()),
            (false, _) => dropped(row, date_without_quotes()),
        }
    }
    kept
}

/// An index that holds every member with a return in equal parts, reset on each row.
pub fn equal_weight(calendar: &Calendar, assets: &[Asset]) -> Vec<f64> {
    let mut sums = vec![(0.0, 0.0); calendar.stamps.len() - 1];
    for asset in assets {
        let prices = asset.filled();
        for (row, sum) in sums.iter_mut().enumerate() {
            let growth = prices[row + 1] / prices[row];
            if !growth.is_nan()
                && asset.quote(row + 1).is_some()
                && asset.is_member(calendar.stamps[row])
            {
                *sum = (sum.0 + growth, sum.1 + 1.0);
            }
        }
    }
    let mut level: f64 = 100.0;
    let mut levels = vec![level];
    for (growths, members) in sums {
        let growth = if members > 0.0 { growths / members } else { 1.0 };
        level = (level * growth).clamp(1e-30, 1e30);
        levels.push(level);
    }
    levels
}

/// Says which stocks have gaps between their first price and their last.
pub fn note_gaps(assets: &[Asset], findings: &mut Findings) {
    for asset in assets {
        let quoted: Vec<usize> =
            (0..asset.prices.len()).filter(|&row| asset.quote(row).is_some()).collect();
        let gaps = quoted.windows(2).map(|pair| pair[1] - pair[0] - 1);
        let what = match gaps.max().unwrap_or(0) {
            _ if quoted.is_empty() => never_quoted(),
            0 => continue,
            1..=FILL_ROWS => gap_filled(),
            _ => long_gap(),
        };
        findings.add_about(what, &asset.name);
    }
}

fn two_frequencies(first: &str, other: &str) -> Diagnostic {
    warning("two_frequencies").sentence(format!(
        "{first} and {other} number their rows in different periods. Rows of one number were \
         matched, and the period is that of {first}, the first file of stocks by name."
    ))
}

fn date_without_index() -> Diagnostic {
    note("dates_dropped").listing("Dates with no index value were dropped")
}

fn date_without_quotes() -> Diagnostic {
    note("dates_dropped").listing("Dates with few or no stock prices were dropped")
}

fn never_quoted() -> Diagnostic {
    warning("never_quoted")
        .listing("Stocks with no price on any of the index's dates are never held")
}

fn gap_filled() -> Diagnostic {
    note("gap_filled").listing("Gaps of up to five rows were filled with the last price")
}

fn long_gap() -> Diagnostic {
    note("long_gap").listing("Stocks with a longer gap are not eligible while it is in the window")
}
