//! Which of one security's columns is its close, and which is adjusted, from the numbers alone.
//!
//! A high and a low enclose the other prices of a row. Of those, the close is the one that the next
//! row opens at. An adjusted close keeps one ratio to it, except at dividends and splits.

use crate::input::tables::prices::sample::{LEAP, LEAST_ROWS, are_counts, mean_size, usual_size};

/// Real files break their own rules now and then.
const NEARLY_ALL: f64 = 0.95;
/// A row's range spans no more than so many usual moves, and this share more.
const MOVES_IN_A_RANGE: f64 = 12.0;
const SHARE_IN_A_RANGE: f64 = 0.005;
/// From row to row, a real range changes by this share of itself, and a made-up one by under this share of a move.
const FRESH_RANGE: f64 = 0.15;
const FIXED_RANGE: f64 = 0.06;
/// Over many rows, the gap between two prices of one security changes at most so many times as much as over one.
const MOST_DRIFT: f64 = 1.8;
/// The night's move is under this share of the move from an open to the next close.
const NIGHTS_SHARE: f64 = 0.7;
/// A step in the ratio of two closes is a dividend from the first size on, and a split from the second.
const LEAST_DIVIDEND: f64 = 0.001;
const LEAST_SPLIT: f64 = 0.15;

/// Columns of one length, oldest row first, with NaN for anything but a number above zero.
pub struct Bars<'a>(pub &'a [Vec<f64>]);

#[derive(Debug, PartialEq)]
pub enum Verdict {
    Close(usize),
    Adjusted(usize),
    /// These lie between a high and a low, and nothing tells them apart.
    OneOf(Vec<usize>),
}

impl Bars<'_> {
    /// `None` if the columns are not those of one security.
    pub fn verdict(&self) -> Option<Verdict> {
        let is_priced = |&column: &usize| {
            let moves = self.gaps(column, column, 1);
            let is_volume = are_counts(&self.0[column]) && mean_size(&moves) > LEAP;
            moves.len() >= LEAST_ROWS && !is_volume
        };
        let priced: Vec<usize> = (0..self.0.len()).filter(is_priced).collect();
        let close = match self.enclosed(&priced) {
            Some(inside) => match self.close_among(&inside, &priced) {
                Some(close) => close,
                None => return Some(Verdict::OneOf(inside)),
            },
            None => self.close_without_a_range(&priced)?,
        };
        Some(self.adjusted_of(close).map_or(Verdict::Close(close), Verdict::Adjusted))
    }

    /// The column that is the close adjusted for dividends and splits.
    pub fn adjusted_of(&self, close: usize) -> Option<usize> {
        (0..self.0.len()).find(|&other| other != close && self.adjusts(other, close))
    }

    /// Logarithms of `later`, so many rows on, over `earlier`.
    fn gaps(&self, earlier: usize, later: usize, rows: usize) -> Vec<f64> {
        let pairs = self.0[earlier].iter().zip(self.0[later].iter().skip(rows));
        pairs
            .map(|(earlier, later)| libm::log(later / earlier))
            .filter(|gap| gap.is_finite())
            .collect()
    }

    fn usual_gap(&self, earlier: usize, later: usize, rows: usize) -> f64 {
        usual_size(self.gaps(earlier, later, rows))
    }

    fn is_never_above(&self, lower: usize, upper: usize) -> bool {
        let (mut rows, mut above) = (0, 0);
        for (low, high) in self.0[lower].iter().zip(&self.0[upper]) {
            rows += usize::from((low + high).is_finite());
            above += usize::from(low > high);
        }
        rows >= LEAST_ROWS && (rows - above) as f64 >= NEARLY_ALL * rows as f64
    }

    /// The most columns that a high and a low enclose, in a range of a few rows' moves.
    fn enclosed(&self, priced: &[usize]) -> Option<Vec<usize>> {
        let mut best: Vec<usize> = vec![];
        for &high in priced {
            let below: Vec<usize> = priced
                .iter()
                .copied()
                .filter(|&other| other != high && self.is_never_above(other, high))
                .collect();
            for &low in &below {
                let is_inside = |&other: &usize| other != low && self.is_never_above(low, other);
                let inside: Vec<usize> = below.iter().copied().filter(is_inside).collect();
                if inside.len() > best.len() && self.is_one_rows_range(low, high, &inside) {
                    best = inside;
                }
            }
        }
        // Among many stocks, a few may run side by side by chance.
        let is_telling = !best.is_empty() && priced.len() <= 4 * best.len() + 2;
        is_telling.then_some(best)
    }

    /// A range is narrow and starts afresh on each row, where two stocks drift apart.
    fn is_one_rows_range(&self, low: usize, high: usize, inside: &[usize]) -> bool {
        let (range, moves) =
            (self.usual_gap(low, high, 0), self.usual_gap(inside[0], inside[0], 1));
        let gaps = self.gaps(low, high, 0);
        let changes: Vec<f64> = gaps.windows(2).map(|pair| pair[1] - pair[0]).collect();
        let is_fresh =
            mean_size(&changes) > FRESH_RANGE * range || mean_size(&changes) < FIXED_RANGE * moves;
        range > 0.0
            && range <= MOVES_IN_A_RANGE * moves + SHARE_IN_A_RANGE
            && is_fresh
            && self.stay_together(low, high)
    }

    /// Whether the gap between two columns is no wider after many rows than after one.
    fn stay_together(&self, one: usize, other: usize) -> bool {
        let gaps = self.gaps(one, other, 0);
        let change_over = |rows: usize| {
            let changes =
                gaps.iter().zip(&gaps[rows..]).map(|(first, second)| (second - first).abs());
            changes.sum::<f64>() / (gaps.len() - rows) as f64
        };
        gaps.len() >= LEAST_ROWS
            && change_over((gaps.len() / 3).min(40)) <= MOST_DRIFT * change_over(1) + 1e-4
    }

    fn close_among(&self, inside: &[usize], priced: &[usize]) -> Option<usize> {
        if inside.iter().all(|&other| self.are_equal(inside[0], other)) {
            return Some(inside[0]);
        }
        // The next row repeats the close as its open, or as its "previous close".
        let mut links = vec![];
        for &close in inside {
            let is_an_open =
                |open: usize| inside.contains(&open) || self.usual_gap(close, open, 1) == 0.0;
            for &open in priced.iter().filter(|&&open| is_an_open(open) && self.leads(close, open))
            {
                links.push((mean_size(&self.gaps(close, open, 1)), close));
            }
        }
        links.into_iter().min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, close)| close)
    }

    /// An open and a close, or a close and an adjusted close, with no other price beside them.
    fn close_without_a_range(&self, priced: &[usize]) -> Option<usize> {
        let &[one, other] = priced else { return None };
        let is_close = |&(close, second): &(usize, usize)| {
            (self.leads(close, second) && self.stay_together(close, second))
                || self.adjusts(second, close)
        };
        [(one, other), (other, one)].into_iter().find(is_close).map(|(close, _)| close)
    }

    /// Whether `open` starts where `close` ended, and not the other way round.
    fn leads(&self, close: usize, open: usize) -> bool {
        let overnight = mean_size(&self.gaps(close, open, 1));
        overnight < NIGHTS_SHARE * mean_size(&self.gaps(open, close, 1))
    }

    fn are_equal(&self, one: usize, other: usize) -> bool {
        self.gaps(one, other, 0).iter().all(|&gap| gap == 0.0)
    }

    /// At each step in their ratio, the adjusted column gains a dividend or lacks a split's jump.
    fn adjusts(&self, adjusted: usize, close: usize) -> bool {
        let pairs = self.0[adjusted].iter().zip(&self.0[close]);
        let pairs: Vec<(f64, f64)> =
            pairs.map(|(&a, &c)| (a, c)).filter(|(a, c)| (a + c).is_finite()).collect();
        let moves: Vec<(f64, f64)> = pairs
            .windows(2)
            .map(|two| (libm::log(two[1].0 / two[0].0), libm::log(two[1].1 / two[0].1)))
            .collect();
        let slips: Vec<f64> = moves.iter().map(|(own, raw)| own - raw).collect();
        let rounding = usual_size(slips.iter().copied());
        // A market value keeps one ratio to the price too, but a far larger one.
        let is_near = |&(a, c): &(f64, f64)| (1e-2..1e2).contains(&(a / c));
        let is_of_one_scale =
            pairs.first().is_some_and(is_near) || pairs.last().is_some_and(is_near);
        if slips.len() < LEAST_ROWS
            || !is_of_one_scale
            || rounding > 0.1 * self.usual_gap(close, close, 1)
        {
            return false;
        }
        let (mut steps, mut better) = (0, 0);
        for (own, raw) in moves
            .into_iter()
            .filter(|(own, raw)| (own - raw).abs() > LEAST_DIVIDEND + 6.0 * rounding)
        {
            let is_split = (own - raw).abs() > LEAST_SPLIT;
            steps += 1;
            better += usize::from(if is_split { own.abs() < raw.abs() } else { own > raw });
        }
        steps > 0 && 5 * better >= 4 * steps
    }
}
