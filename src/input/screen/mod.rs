//! Data that reads well, but would mislead a backtest. No price changes unless the settings ask.

mod corrections;
mod evidence;
mod jumps;
mod peers;
mod ranking;
mod shift;
mod signs;
mod suspect;
mod trackers;

pub use corrections::exclude;
pub use ranking::{listed, weighed};
pub use shift::shift_index;
pub use signs::check;
pub use suspect::Suspect;
pub use trackers::leave_out_trackers;

use super::Directory;
use super::Options;
use super::align::Aligned;
use super::series::Clue;
use crate::finding::{Error, Findings, Result};
use crate::market::Calendar;
use evidence::Evidence;

/// Prices on one calendar: each stock's, and then the index's if there is one.
struct Board<'a> {
    calendar: &'a Calendar,
    names: Vec<&'a str>,
    prices: Vec<&'a mut [f64]>,
    stocks: usize,
    /// For each stock.
    clues: &'a [Vec<Clue>],
}

impl Board<'_> {
    fn index(&self) -> Option<&[f64]> {
        self.prices.get(self.stocks).map(|levels| &**levels)
    }

    fn clues_of(&self, series: usize) -> &[Clue] {
        self.clues.get(series).map_or(&[], Vec::as_slice)
    }

    fn evidence(&self, series: usize, row: usize, factor: f64) -> Option<Evidence> {
        let stamp = self.calendar.stamps[row];
        Evidence::of(self.clues_of(series).iter().find(|clue| clue.stamp == stamp)?, factor)
    }
}

/// Applies the splits and repairs that the options ask for, and gives what is still suspect.
/// `directory` finds the stocks, and `index` is the index's name if it is among the series.
pub fn prices(
    aligned: &mut Aligned,
    index: Option<&str>,
    directory: &Directory,
    clues: &[Vec<Clue>],
    options: &Options,
    findings: &mut Findings,
) -> Result<Vec<Suspect>> {
    let (calendar, stocks) = (&aligned.calendar, aligned.assets.len());
    let mut board = Board { calendar, names: vec![], prices: vec![], stocks, clues };
    for asset in &mut aligned.assets {
        board.names.push(&asset.name);
        board.prices.push(&mut asset.prices);
    }
    if let Some(name) = index {
        board.names.push(name);
        board.prices.push(&mut aligned.index);
    }

    let real = corrections::apply_splits(&mut board, directory, options, findings)?;
    let mut jumps = jumps::find(&board);
    jumps.retain(|jump| !real.contains(&(jump.series, jump.row)));
    let repairs = options.repair == Some(true);
    let certain: Vec<_> =
        jumps.extract_if(.., |jump| repairs && jump.likely.is_certain()).collect();
    corrections::repair(&mut board, &certain, findings);
    let suspects = ranking::suspects(&board, &jumps, findings);
    shift::check(&board, findings);

    if !certain.is_empty() {
        aligned.drop_empty_rows(0, findings);
    }
    if aligned.index.len() < 2 {
        return Err(Error::setting("input.repair", "it leaves fewer than two dates. Turn it off."));
    }
    Ok(suspects)
}
