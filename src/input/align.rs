//! Puts the index and the stocks on one calendar.

use super::limits;
use super::prices::Series;
use crate::fault::{Fault, Result};
use crate::finding::{Findings, Kind};
use crate::linalg::sorted_by;
use crate::market::calendar::{is_weekend, label, typical_step};
use crate::market::{Asset, Calendar, FILL_ROWS, Stamp};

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
    let (dated, stated_periods, source) =
        (stocks[0].dated, stocks[0].stated_periods, stocks[0].source.clone());
    let stamps = candidate_rows(index, &stocks);
    limits::check_cells(&source, stamps.len() as u64 * stocks.len() as u64)?;
    let describe = |series: &Series| {
        let ends = [0, series.points.len() - 1].map(|k| label(series.points[k].stamp, dated));
        format!("{} runs from {} to {}", series.name, ends[0], ends[1])
    };
    let spans =
        index.into_iter().chain(stocks.first()).map(describe).collect::<Vec<_>>().join(", and ");
    let mut levels =
        index.map_or_else(|| vec![1.0; stamps.len()], |index| levels_on(index, &stamps));
    let asset = |series: Series| Asset {
        prices: levels_on(&series, &stamps),
        from_returns: series.returns,
        name: series.name,
        sector: series.sector,
        ..Asset::default()
    };
    let mut assets: Vec<Asset> = stocks.into_iter().map(asset).collect();

    // The row that returns start from is ours, so dropping it is no news.
    let is_ours = |row| {
        row == 0
            && (index.is_some_and(|index| index.returns)
                || assets.iter().any(|asset| asset.from_returns))
    };
    let kept = kept_rows(&levels, &assets, |row, why| {
        if !is_ours(row) {
            findings.add_date(why, &label(stamps[row], dated));
        }
    });
    if kept.len() < 2 {
        let cause =
            format!("the index and the stocks have fewer than two dates in common: {spans}.");
        return Err(Fault::file(&source, cause + " Use files that cover the same days."));
    }
    if kept.len() < stamps.len() {
        for values in assets.iter_mut().map(|asset| &mut asset.prices).chain([&mut levels]) {
            *values = kept.iter().map(|&row| values[row]).collect();
        }
    }
    let calendar =
        Calendar { stamps: kept.iter().map(|&row| stamps[row]).collect(), dated, stated_periods };
    Ok(Aligned { calendar, index: levels, assets })
}

/// Every date in the files, and one before them all if returns need a row to start from.
fn candidate_rows(index: Option<&Series>, stocks: &[Series]) -> Vec<Stamp> {
    let all = || stocks.iter().chain(index);
    let mut stamps: Vec<Stamp> = vec![];
    for series in all() {
        let (known, mut at) = (stamps.len(), 0);
        for point in &series.points {
            if stamps[..known].get(at) != Some(&point.stamp) {
                at += stamps[at..known].partition_point(|&stamp| stamp < point.stamp);
            }
            if stamps[..known].get(at) == Some(&point.stamp) {
                at += 1
            } else {
                stamps.push(point.stamp)
            }
        }
        if stamps.len() > known {
            stamps = sorted_by(&stamps, |&stamp| stamp.into());
        }
    }
    if all().any(|series| series.returns && series.points[0].stamp == stamps[0]) {
        let step = typical_step(&stamps) as Stamp;
        let skips_weekends =
            stocks[0].dated && step == 1 && !stamps.iter().any(|&stamp| is_weekend(stamp));
        let before = (1..4)
            .map(|steps| stamps[0] - steps * step)
            .find(|&stamp| !(skips_weekends && is_weekend(stamp)));
        stamps.splice(..0, before);
    }
    stamps
}

/// Prices, or returns compounded from 100 on the row before the first.
fn levels_on(series: &Series, stamps: &[Stamp]) -> Vec<f64> {
    let mut levels = vec![f64::NAN; stamps.len()];
    let (mut row, mut level) =
        (stamps.partition_point(|&stamp| stamp < series.points[0].stamp), 100.0);
    if series.returns && row > 0 {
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
fn kept_rows(index: &[f64], assets: &[Asset], mut dropped: impl FnMut(usize, Kind)) -> Vec<usize> {
    let mut quotes = vec![0; index.len()];
    for asset in assets {
        quotes
            .iter_mut()
            .zip(&asset.prices)
            .for_each(|(count, price)| *count += usize::from(!price.is_nan()));
    }
    let mut kept: Vec<usize> = vec![];
    for row in 0..index.len() {
        let before = kept.last().map_or(0, |&last| quotes[last]);
        match (index[row].is_nan(), quotes[row]) {
            (false, count) if count > 0 && 10 * count >= before => kept.push(row),

            (true, _) => dropped(row, Kind::DateWithoutIndex),
            (false, _) => dropped(row, Kind::DateWithoutQuotes),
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
    let grown = sums.into_iter().map(|(growth, members)| {
        level = (level * if members > 0.0 { growth / members } else { 1.0 }).clamp(1e-30, 1e30);
        level
    });
    [100.0].into_iter().chain(grown).collect()
}

/// Says which stocks have gaps between their first price and their last.
pub fn note_gaps(assets: &[Asset], findings: &mut Findings) {
    for asset in assets {
        let quoted: Vec<usize> =
            (0..asset.prices.len()).filter(|&row| asset.quote(row).is_some()).collect();
        let what = match quoted.windows(2).map(|pair| pair[1] - pair[0] - 1).max().unwrap_or(0) {
            _ if quoted.is_empty() => Kind::NeverQuoted,
            0 => continue,
            1..=FILL_ROWS => Kind::GapFilled,
            _ => Kind::LongGap,
        };
        findings.add_about(what, &asset.name);
    }
}
