//! Data that reads well, but would mislead a backtest. No price changes unless the settings ask.

mod corrections;
mod jumps;
mod peers;
mod ranking;
mod shift;
mod signs;
mod suspect;
mod trackers;

pub use corrections::{Split, exclude};
pub use shift::shift_index;
pub use signs::check;
pub use trackers::leave_out_trackers;

use super::Directory;
use super::Options;
use super::align::Aligned;
use crate::fault::{Fault, Result};
use crate::finding::Findings;
use crate::market::Calendar;

/// Prices on one calendar: each stock's, and then the index's if there is one.
struct Board<'a> {
    calendar: &'a Calendar,
    names: Vec<&'a str>,
    prices: Vec<&'a mut [f64]>,
    stocks: usize,
}

impl Board<'_> {
    fn index(&self) -> Option<&[f64]> {
        self.prices.get(self.stocks).map(|levels| &**levels)
    }
}

/// Applies the splits and repairs that the options ask for, and reports what is still suspect.
/// `directory` finds the stocks, and `index` is the index's name if it is among the series.
pub fn prices(
    aligned: &mut Aligned,
    index: Option<&str>,
    directory: &Directory,
    options: &Options,
    findings: &mut Findings,
) -> Result<()> {
    let (calendar, stocks) = (&aligned.calendar, aligned.assets.len());
    let mut board = Board { calendar, names: vec![], prices: vec![], stocks };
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
    ranking::report(&board, &jumps, findings);
    shift::check(&board, findings);

    if !certain.is_empty() {
        aligned.drop_empty_rows(0, findings);
    }
    if aligned.index.len() < 2 {
        return Err(Fault::setting("input.repair", "it leaves fewer than two dates. Turn it off."));
    }
    Ok(())
}
