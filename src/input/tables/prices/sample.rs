//! A quick look at a column's numbers, and the measures by which columns are told apart.

use super::frame::Frame;
use crate::linalg::median;

/// Fewer rows prove nothing.
pub const LEAST_ROWS: usize = 8;
/// A volume's usual move from row to row is above this, and a price's is below it.
pub const LEAP: f64 = 0.2;
/// Pairs of rows that are looked at.
const PAIRS: usize = 40;
/// One security's prices are within so many usual moves of each other, and this share more.
const MOVES_APART: f64 = 3.0;
const SHARE_APART: f64 = 0.02;
/// Counts of shares are at least this large, as a rule.
const LEAST_COUNT: f64 = 100.0;
/// No one move counts for more, so that a split or a bad print decides nothing.
const LARGEST_MOVE: f64 = 0.4;

/// A few pairs of neighbouring rows of one column, with NaN where it has no number.
pub struct Sample {
    pub values: Vec<f64>,
    /// From the first of each pair to the second, as logarithms.
    pub moves: Vec<f64>,
}

impl Sample {
    pub fn of(frame: &Frame, column: usize) -> Self {
        let body = &frame.body;
        let firsts = (body.start..body.end - 1).step_by((body.len() / PAIRS) | 1);
        let values = frame.numbers(column, firsts.flat_map(|row| [row, row + 1]));
        let moves =
            values.chunks(2).map(|pair| libm::log(pair[1].max(0.0) / pair[0].max(0.0))).collect();
        Self { values, moves }
    }

    /// NaN if it has too few.
    pub fn mean_move(&self) -> f64 {
        let known = finite(self.moves.iter().copied());
        if known.len() >= LEAST_ROWS { mean_size(&known) } else { f64::NAN }
    }

    /// Whether it stays as near to a price as that security's other prices do.
    pub fn keeps_to(&self, price: &Self) -> Option<bool> {
        let gap =
            usual_size(self.values.iter().zip(&price.values).map(|(own, its)| own / its - 1.0));
        let widest = MOVES_APART * usual_size(price.moves.iter().copied()) + SHARE_APART;
        (gap + widest).is_finite().then_some(gap <= widest)
    }
}

pub fn finite(values: impl Iterator<Item = f64>) -> Vec<f64> {
    values.filter(|value| value.is_finite()).collect()
}

/// Large whole numbers.
pub fn are_counts(values: &[f64]) -> bool {
    let mut known = finite(values.iter().copied());
    known.iter().all(|value| value.fract() == 0.0)
        && median(&mut known).is_some_and(|usual| usual >= LEAST_COUNT)
}

/// The median of those that are known, whatever their sign.
pub fn usual_size(values: impl IntoIterator<Item = f64>) -> f64 {
    median(&mut finite(values.into_iter().map(f64::abs))).unwrap_or(f64::NAN)
}

pub fn mean_size(values: &[f64]) -> f64 {
    values.iter().map(|value| value.abs().min(LARGEST_MOVE)).sum::<f64>() / values.len() as f64
}
