//! The changes that the settings ask for: stocks left out, splits, and repairs. Each is listed.

use super::Board;
use super::jumps::{Jump, Likely};
use crate::finding::{Diagnostic, Error, Findings, Result, note, within};
use crate::input::Directory;
use crate::input::Options;
use crate::input::series::Series;
use crate::market::Stamp;
use crate::market::calendar::day;
use crate::text::{brief, quoted};

/// Takes the stocks that `input.exclude` names out of `stocks`.
pub fn exclude(stocks: &mut Vec<Series>, names: &[String], findings: &mut Findings) -> Result<()> {
    if names.is_empty() {
        return Ok(());
    }
    let directory = Directory::of(stocks.iter().map(|series| series.name.as_str()));
    let mut stays = vec![true; stocks.len()];
    for name in names {
        let place = directory.find(name).ok_or_else(|| unknown("input.exclude", name))?;
        stays[place] = false;
        findings.add_about(excluded_as_set(), &stocks[place].name);
    }
    if !stays.contains(&true) {
        return Err(Error::setting("input.exclude", "it leaves no stock. Take some off the list."));
    }
    let mut stays = stays.into_iter();
    stocks.retain(|_| stays.next() == Some(true));
    Ok(())
}

fn unknown(key: &str, name: &str) -> Error {
    Error::setting(key, format!("the data has no stock named {}. Check the ticker.", quoted(name)))
}

/// Gives the series and rows whose moves are said to be real.
pub(super) fn apply_splits(
    board: &mut Board,
    stocks: &Directory,
    options: &Options,
    findings: &mut Findings,
) -> Result<Vec<(usize, usize)>> {
    let excluded = Directory::of(options.exclude.iter().map(String::as_str));
    let index = Directory::of(board.names[board.stocks..].iter().copied());
    let (mut real, mut done) = (vec![], vec![]);
    for (place, split) in options.splits.iter().enumerate() {
        let key = |part: &str| format!("input.splits[{place}].{part}");
        let series =
            match stocks.find(&split.name).or(index.find(&split.name).and(Some(board.stocks))) {
                Some(series) => series,
                None if excluded.find(&split.name).is_some() => continue,
                None => return Err(unknown(&key("name"), &split.name)),
            };
        let ratio = within(&key("ratio"), split.ratio, 1e-6, 1e6)?;
        let Some(stamp) = stamp_of(&split.date, board.calendar.dated) else {
            let example = board.calendar.label(0);
            let cause = format!("{} is no date. Write it like \"{example}\".", quoted(&split.date));
            return Err(Error::setting(key("date"), cause));
        };

        let (name, prices) = (board.names[series], &mut *board.prices[series]);
        let start = board.calendar.stamps.partition_point(|&row| row < stamp);
        let first_quote = (start..prices.len()).find(|&row| !prices[row].is_nan());
        let has_past = prices[..start].iter().any(|price| !price.is_nan());
        let Some(row) = first_quote.filter(|_| has_past) else {
            findings.add_event(split_unused(), name, &split.date);
            continue;
        };
        if done.contains(&(series, row)) {
            let cause = format!("{name} has another split on that date. Give one ratio for both.");
            return Err(Error::setting(key("date"), cause));
        }
        done.push((series, row));
        let date = board.calendar.label(row);
        if ratio == 1.0 {
            real.push((series, row));
            findings.add_event(move_confirmed(), name, &date);
        } else if rescale(&mut prices[..row], ratio) {
            findings.add_each(split_applied(name, Change::Rescaled { date, ratio }), name);
        } else {
            let cause =
                format!("the splits of {name} take its prices out of range. Check the ratios.");
            return Err(Error::setting(key("ratio"), cause));
        }
    }
    Ok(real)
}

fn stamp_of(date: &str, dated: bool) -> Option<Stamp> {
    if !dated {
        return date.parse().ok();
    }
    let mut parts = date.splitn(3, '-');
    let year = parts.next()?.parse().ok()?;
    day(year, parts.next()?.parse().ok()?, parts.next()?.parse().ok()?)
}

/// Divides the prices, and says whether they are still of a size to compute with.
fn rescale(prices: &mut [f64], ratio: f64) -> bool {
    for price in prices.iter_mut() {
        *price /= ratio;
    }
    prices.iter().all(|price| price.is_nan() || (1e-40..=1e40).contains(price))
}

/// Blanks bad prints, and rescales the prices before a change of unit.
pub(super) fn repair(board: &mut Board, jumps: &[Jump], findings: &mut Findings) {
    for own in jumps.chunk_by(|a, b| a.series == b.series) {
        let (name, prices) = (board.names[own[0].series], &mut *board.prices[own[0].series]);
        let mut changes = vec![];
        // From the last back, so that each price is rescaled once.
        let (mut divisor, mut end) = (1.0, prices.len());
        for &Jump { row, likely, .. } in own.iter().rev() {
            let date = board.calendar.label(row);
            if let Likely::Unit { ratio } = likely {
                rescale(&mut prices[row..end], divisor);
                (divisor, end) = (divisor * ratio, row);
                changes.push(Change::Rescaled { date, ratio });
            } else {
                let rows = likely.rows().max(1);
                prices[row..row + rows].fill(f64::NAN);
                changes.push(Change::Blanked { date, rows });
            }
        }
        rescale(&mut prices[..end], divisor);
        changes.reverse();
        findings.add_each(repaired(name, &changes), name);
    }
}

/// One change to a series.
enum Change {
    Blanked {
        date: String,
        rows: usize,
    },
    /// The prices before `date` were divided by `ratio`.
    Rescaled {
        date: String,
        ratio: f64,
    },
}

/// Every one of them, as the end of a sentence.
fn listed(changes: &[Change]) -> String {
    let in_words = |change: &Change| match change {
        Change::Blanked { date, rows: 1 } => format!("the price on {date} was blanked"),
        Change::Blanked { date, rows } => format!("{rows} rows from {date} were blanked"),
        Change::Rescaled { date, ratio } if *ratio < 1.0 => {
            format!("prices before {date} were multiplied by {}", brief(1.0 / ratio, 6))
        }
        Change::Rescaled { date, ratio } => {
            format!("prices before {date} were divided by {}", brief(*ratio, 6))
        }
    };
    changes.iter().map(in_words).collect::<Vec<_>>().join("; ")
}

fn excluded_as_set() -> Diagnostic {
    note("stock_excluded").listing("Stocks were left out, as set")
}

fn split_unused() -> Diagnostic {
    note("split_unused").listing("Splits that fall outside a stock's prices changed nothing")
}

fn move_confirmed() -> Diagnostic {
    note("move_confirmed").listing("These moves were accepted as real")
}

fn split_applied(name: &str, change: Change) -> Diagnostic {
    note("split_applied")
        .sentence(format!("{name} was adjusted for a split: {}.", listed(&[change])))
}

fn repaired(name: &str, changes: &[Change]) -> Diagnostic {
    note("price_repaired").sentence(format!("{name} was repaired: {}.", listed(changes)))
}
