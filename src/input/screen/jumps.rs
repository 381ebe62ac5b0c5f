//! Finds the moves that are far beyond a series' noise and its peers', and their likely causes.

use super::Board;
use super::evidence::Evidence;
use super::peers::Peers;
use crate::input::series::LEAST_JUMP;
use crate::linalg::{median, sorted_by};
use crate::market::FILL_ROWS;
use serde::{Deserialize, Serialize};

/// The least factor that is looked at in an index.
const LEAST_FOR_INDEX: f64 = 1.15;
/// A smaller split that a file lists could be a day's noise.
const LEAST_LISTED: f64 = 1.15;
/// About 4, less a day's noise. Crashes hardly reach it.
const HUGE: f64 = 3.7;
/// How many standard deviations a jump must be.
const FAR: f64 = 6.0;
/// Ratios that are wrong beyond doubt, and those that a crash could match by chance.
const ROUND: [f64; 10] = [4.0, 5.0, 10.0, 20.0, 25.0, 40.0, 50.0, 100.0, 1e3, 1e4];
const SPLITS: [f64; 9] = [1.5, 2.0, 3.0, 6.0, 7.0, 8.0, 12.0, 15.0, 30.0];
/// Rows that share one measure of noise, which is taken over three such stretches.
const STRETCH: usize = 30;
/// After a crash, a stock moves at least this many times as much as usual for a few rows.
const AFTERSHOCK: f64 = 2.5;
/// A deviation of this many times the market's usual move is about twice an ordinary stock's.
const TURMOIL: f64 = 3.0;

/// The likely cause of a jump. A `ratio` is the new shares for each old one.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Likely {
    /// A huge move that is undone after `rows` rows.
    BadPrint {
        rows: usize,
    },
    /// A smaller one that is undone.
    Spike {
        rows: usize,
    },
    /// A round ratio, on a series' last quote.
    LastPrint,
    /// A round ratio that lasts.
    Unit {
        ratio: f64,
    },
    /// A ratio that a true move could match too.
    Split {
        ratio: f64,
    },
    Unknown,
}

impl Likely {
    /// Whether `input.repair` mends it.
    pub fn is_certain(self) -> bool {
        matches!(self, Self::BadPrint { .. } | Self::LastPrint | Self::Unit { .. })
    }

    /// Until the price is back, if it comes back.
    pub fn rows(self) -> usize {
        match self {
            Self::BadPrint { rows } | Self::Spike { rows } => rows,
            _ => 0,
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Jump {
    pub series: usize,
    pub row: usize,
    /// The price over the one before.
    pub factor: f64,
    pub likely: Likely,
    /// True moves often look like this one.
    pub is_doubtful: bool,
    /// Its stock was in turmoil already, so it could match a ratio by chance.
    pub is_in_turmoil: bool,
    pub evidence: Option<Evidence>,
}

impl Jump {
    /// `None` if the evidence shows the move to be true.
    fn in_the_light_of(self, evidence: Option<Evidence>) -> Option<Self> {
        // No rush of trades makes a price 25 times what it was.
        let could_be_true = (1.0 / 15.0..15.0).contains(&self.factor);
        let (likely, is_doubtful) = match (evidence, self.likely) {
            (Some(Evidence::VolumeOfACrash), Likely::BadPrint { .. }) => return Some(self),
            (Some(Evidence::VolumeOfACrash), _) if could_be_true => return None,
            (Some(Evidence::NoSplitListed), Likely::Split { .. }) if could_be_true => return None,
            (Some(Evidence::BothClosesJump), Likely::Split { .. }) => (self.likely, true),
            (Some(Evidence::ListedSplit(ratio)), Likely::Split { .. } | Likely::Unknown) => {
                (Likely::Split { ratio }, false)
            }
            (Some(sign), Likely::Split { .. } | Likely::Unknown | Likely::Unit { .. })
                if sign.shows_a_fault() =>
            {
                (self.likely, false)
            }
            _ => return Some(self),
        };
        Some(Self { likely, is_doubtful, evidence, ..self })
    }
}

/// By series, and then by row.
pub(super) fn find(board: &Board) -> Vec<Jump> {
    let (mut jumps, mut peers) = (vec![], None);
    for (series, prices) in board.prices.iter().enumerate() {
        let is_index = series == board.stocks;
        let least = if is_index { LEAST_FOR_INDEX } else { LEAST_JUMP };
        let mut noise = Noise { prices, known: None };
        let (mut next, mut own) = (0, vec![]);
        for (before, row) in large_moves(prices, least) {
            let spread = noise.near(row) * ((row - before) as f64).sqrt();
            let factor = prices[row] / prices[before];
            if row < next || libm::log(factor).abs() < FAR * spread {
                continue;
            }
            let peers = peers.get_or_insert_with(|| Peers::new(board));

            let mood = peers.mood(series, before, row);
            let excess = libm::log(factor) - mood.shift;
            let case = Case { prices, series, is_index, before, row, spread, excess, peers };
            if let Some(likely) = case.cause(least, mood.is_calm) {
                let (is_doubtful, is_in_turmoil) =
                    (case.is_doubtful(likely), spread > TURMOIL * peers.usual);
                let jump = Jump {
                    series,
                    row,
                    factor,
                    likely,
                    is_doubtful,
                    is_in_turmoil,
                    evidence: None,
                };
                own.extend(jump.in_the_light_of(board.evidence(series, row, factor)));
                // The way back is no second jump.
                next = row + likely.rows() + 1;
            }
        }
        add_listed_splits(board, series, &mut own);
        jumps.extend(sorted_by(&own, |jump| jump.row as f64));
    }
    jumps
}

/// A split that the file lists and the prices show is a fault, however small or noisy.
fn add_listed_splits(board: &Board, series: usize, jumps: &mut Vec<Jump>) {
    for clue in board.clues_of(series) {
        let Ok(row) = board.calendar.stamps.binary_search(&clue.stamp) else { continue };
        let prices = &board.prices[series];
        let before = prices[..row].iter().rfind(|price| !price.is_nan());
        let factor = before.map_or(f64::NAN, |before| prices[row] / before);
        let evidence = Evidence::of(clue, factor);
        if let Some(Evidence::ListedSplit(ratio)) = evidence
            && ratio.max(1.0 / ratio) >= LEAST_LISTED
            && jumps.iter().all(|jump| jump.row != row)
        {
            let likely = Likely::Split { ratio };
            jumps.push(Jump {
                series,
                row,
                factor,
                likely,
                is_doubtful: false,
                is_in_turmoil: false,
                evidence,
            });
        }
    }
}

/// Each quote that differs from the one before by the factor `least`, after that one's row.
fn large_moves(prices: &[f64], least: f64) -> Vec<(usize, usize)> {
    let (mut moves, mut last, mut before) = (vec![], f64::NAN, 0);
    for (row, &price) in prices.iter().enumerate() {
        if price > least * last || price * least < last {
            moves.push((before, row));
        }
        if !price.is_nan() {
            (last, before) = (price, row);
        }
    }
    moves
}

/// A series' standard deviation for one row, in logs, from medians that its jumps do not move.
struct Noise<'a> {
    prices: &'a [f64],
    /// The last stretch that was measured, and its noise.
    known: Option<(usize, f64)>,
}

impl Noise<'_> {
    fn near(&mut self, row: usize) -> f64 {
        let stretch = row / STRETCH;
        if let Some((_, noise)) = self.known.filter(|known| known.0 == stretch) {
            return noise;
        }
        let end = self.prices.len().min((stretch + 2) * STRETCH);
        let around = &self.prices[stretch.saturating_sub(1) * STRETCH..end];
        let sizes = around.windows(2).map(|pair| libm::log(pair[1] / pair[0]).abs());
        let mut sizes: Vec<f64> = sizes.filter(|&size| size > 0.0).collect();
        let typical = if sizes.len() < 5 { None } else { median(&mut sizes) };
        let noise = typical.map_or(0.02, |size| 1.4826 * size).max(0.005);
        self.known.insert((stretch, noise)).1
    }
}

/// One large move, from the quote on `before` to that on `row`.
struct Case<'a> {
    prices: &'a [f64],
    series: usize,
    is_index: bool,
    before: usize,
    row: usize,
    /// The usual size of a move over those rows, in logs.
    spread: f64,
    /// The move less its peers', in logs.
    excess: f64,
    peers: &'a Peers<'a>,
}

impl Case<'_> {
    fn cause(&self, least: f64, is_calm: bool) -> Option<Likely> {
        let (own, excess) = (self.growth_to(self.row), self.excess);
        let is_huge = excess.abs().min(own.abs()) >= libm::log(HUGE);
        if !is_huge && (!is_calm || excess.abs() < libm::log(least)) {
            return None;
        }
        if let Some(rows) = self.rows_until_undone(is_huge) {
            return Some(if is_huge { Likely::BadPrint { rows } } else { Likely::Spike { rows } });
        }
        // Months with no quote can hide any fall.
        let is_sudden = self.row - self.before <= FILL_ROWS + 1;
        match self.ratio_among(&ROUND) {
            Some(ratio) if (is_sudden && is_calm) || ratio.max(1.0 / ratio) >= 100.0 => {
                Some(self.change_of_unit(ratio))
            }
            Some(ratio) => Some(Likely::Split { ratio }),
            None => match self.ratio_among(&SPLITS) {
                Some(ratio) if is_sudden => Some(Likely::Split { ratio }),
                _ => (is_huge || self.is_index).then_some(Likely::Unknown),
            },
        }
    }

    /// Falls by a third are common, so they need a closer match and a quieter stock than halvings.
    fn is_doubtful(&self, likely: Likely) -> bool {
        let deviations = self.excess.abs() / self.spread;
        match likely {
            _ if self.is_index => false,
            Likely::Split { .. } if self.has_aftershocks() => true,
            Likely::Split { ratio: 1.5 } => {
                deviations < 14.0 || (self.excess + libm::log(1.5)).abs() > 2.0 * self.spread
            }
            Likely::Split { .. } | Likely::Spike { .. } => deviations < 10.0,
            _ => false,
        }
    }

    /// A split leaves a stock as calm as it was. Bad news does not.
    fn has_aftershocks(&self) -> bool {
        let after = &self.prices[self.row..self.prices.len().min(self.row + FILL_ROWS + 1)];
        let moves = after.windows(2).map(|pair| libm::log(pair[1] / pair[0]).abs());
        let sizes: Vec<f64> = moves.filter(|size| !size.is_nan()).collect();
        // The mean size of a normal move is 0.8 of its deviation.
        sizes.iter().sum::<f64>() > AFTERSHOCK * 0.8 * self.spread * sizes.len() as f64
    }

    fn growth_to(&self, row: usize) -> f64 {
        libm::log(self.prices[row] / self.prices[self.before])
    }

    /// How many rows the price is out of line, if it is back within five.
    fn rows_until_undone(&self, is_huge: bool) -> Option<usize> {
        let soon = self.row + 1..self.prices.len().min(self.row + FILL_ROWS + 1);
        for row in soon.filter(|&row| !self.prices[row].is_nan()) {
            let left = self.growth_to(row) - self.peers.mood(self.series, self.before, row).shift;
            let usual = 3.0 * self.spread * ((row - self.row + 1) as f64).sqrt();
            let near = if is_huge { usual.max(0.3) } else { usual };
            if left.abs() < near.min(self.excess.abs() / 4.0) {
                return Some(row - self.row);
            }
        }
        None
    }

    /// The new shares for each old one that would explain the move, within the series' noise.
    fn ratio_among(&self, ratios: &[f64]) -> Option<f64> {
        let excess = self.excess;
        // The larger the move, the less likely it is to be near a ratio by chance.
        let near = (3.0 * self.spread).max(0.015 * excess.abs()).min(0.1);
        let misfit = |ratio: f64| (libm::log(ratio) - excess.abs()).abs();
        let ratio = ratios.iter().copied().min_by(|&a, &b| misfit(a).total_cmp(&misfit(b)))?;
        // A rise by half is a usual takeover, and no usual reverse split.
        let is_usual = excess < 0.0 || ratio >= 2.0;
        (misfit(ratio) <= near && is_usual).then(|| if excess < 0.0 { ratio } else { 1.0 / ratio })
    }

    /// One last price is no ground to rescale all the others, or to place orders by.
    fn change_of_unit(&self, ratio: f64) -> Likely {
        let is_last = self.prices[self.row + 1..].iter().all(|price| price.is_nan());
        if is_last && self.before > 0 { Likely::LastPrint } else { Likely::Unit { ratio } }
    }
}
