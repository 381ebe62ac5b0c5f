//! How much of a figure is chance: percentile intervals from the stationary bootstrap of Politis
//! and Romano. Every method is resampled on the same rows, so that any two can be compared.

use crate::random::Random;
use serde::{Deserialize, Serialize};

/// Chance then moves an end by about 1% of the interval's width.
const RESAMPLES: usize = 5000;
/// The share of resamples beyond each end of an interval.
const TAIL: f64 = 0.05;
/// With fewer blocks, every resample is nearly the whole series, and the interval shrinks to a point.
const FEWEST_BLOCKS: f64 = 5.0;

/// 90% intervals, each from its low end to its high end.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Intervals {
    pub tracking_error: [f64; 2],
    pub tracking_difference: [f64; 2],
}

/// One method's two figures on each resample.
#[derive(Default)]
pub struct Resampled {
    errors: Vec<f64>,
    differences: Vec<f64>,
}

impl Resampled {
    pub fn intervals(&self) -> Intervals {
        Intervals {
            tracking_error: interval(self.errors.clone()),
            tracking_difference: interval(self.differences.clone()),
        }
    }

    /// Of this method's figures less another's.
    pub fn less(&self, other: &Self) -> Intervals {
        let gaps = |own: &[f64], its: &[f64]| own.iter().zip(its).map(|(a, b)| a - b).collect();
        Intervals {
            tracking_error: interval(gaps(&self.errors, &other.errors)),
            tracking_difference: interval(gaps(&self.differences, &other.differences)),
        }
    }
}

/// Resamples the value series against the index, in blocks of a month on average. It gives none
/// for fewer than two returns.
pub fn resample(values: &[&[f64]], index: &[f64], per_year: f64, seed: u64) -> Vec<Resampled> {
    let rows = index.len() - 1;
    if rows < 2 {
        return vec![];
    }
    let mean_block = (per_year / 12.0).round().min(rows as f64 / FEWEST_BLOCKS).max(1.0);
    let lengths = Lengths::with_mean(mean_block);
    let sums: Vec<Sums> = values.iter().map(|value| Sums::of(value, index)).collect();
    let mut all: Vec<Resampled> = values.iter().map(|_| Resampled::default()).collect();
    let (mut random, mut blocks) = (Random::new(seed), vec![]);
    for _ in 0..RESAMPLES {
        draw_blocks(rows, &lengths, &mut random, &mut blocks);
        for (sums, resampled) in sums.iter().zip(&mut all) {
            let ([gaps, squares, growth], count) = (sums.over(&blocks), rows as f64);
            let variance = (squares - gaps * gaps / count).max(0.0) / (count - 1.0);
            resampled.errors.push((variance * per_year).sqrt());
            resampled.differences.push(libm::expm1(growth * per_year / count).min(f64::MAX));
        }
    }
    all
}

/// Geometric lengths, drawn as the quantiles of that distribution. A table is far quicker than a
/// logarithm for each block.
struct Lengths(Vec<usize>);

impl Lengths {
    const QUANTILES: usize = 4096;

    fn with_mean(mean: f64) -> Self {
        let (mut length, mut longer) = (1, 1.0 - 1.0 / mean);
        let mut table = vec![];
        for place in (0..Self::QUANTILES).rev() {
            while longer > (place as f64 + 0.5) / Self::QUANTILES as f64 {
                length += 1;
                longer *= 1.0 - 1.0 / mean;
            }
            table.push(length);
        }
        Self(table)
    }
}

/// Each block's first row and the one after its last. A block may wrap around the end.
#[inline(never)]
fn draw_blocks(rows: usize, lengths: &Lengths, random: &mut Random, blocks: &mut Vec<[usize; 2]>) {
    blocks.clear();
    let mut left = rows;
    while left > 0 {
        // One draw serves twice: its whole part is the row, and its fraction the quantile.
        let drawn = random.uniform() * rows as f64;
        let (first, quantile) = (drawn as usize, drawn.fract() * Lengths::QUANTILES as f64);
        let length = lengths.0[quantile as usize].min(left);
        blocks.push([first, first + length]);
        left -= length;
    }
}

/// Running sums of the gap in returns, its square, and the log growth of value over index. They go
/// through the rows twice, so that any block is one subtraction.
struct Sums(Vec<[f64; 3]>);

impl Sums {
    fn of(value: &[f64], index: &[f64]) -> Self {
        let mut terms = vec![];
        for (value, index) in value.windows(2).zip(index.windows(2)) {
            let (own, market) = (value[1] / value[0], index[1] / index[0]);
            terms.push([own - market, (own - market) * (own - market), libm::log(own / market)]);
        }
        let mut sums = vec![[0.0; 3]];
        for (row, term) in terms.iter().chain(&terms).enumerate() {
            let so_far = sums[row];
            sums.push([so_far[0] + term[0], so_far[1] + term[1], so_far[2] + term[2]]);
        }
        Self(sums)
    }

    #[inline(never)]
    fn over(&self, blocks: &[[usize; 2]]) -> [f64; 3] {
        let [mut gaps, mut squares, mut growth] = [0.0; 3];
        for &[first, end] in blocks {
            let (before, after) = (&self.0[first], &self.0[end]);
            gaps += after[0] - before[0];
            squares += after[1] - before[1];
            growth += after[2] - before[2];
        }
        [gaps, squares, growth]
    }
}

fn interval(mut draws: Vec<f64>) -> [f64; 2] {
    let beyond = (TAIL * draws.len() as f64) as usize;
    [beyond, draws.len() - 1 - beyond].map(|rank| crate::linalg::nth_smallest(&mut draws, rank))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A flat index, and a value whose daily gaps have this mean and spread, and persist a little.
    fn simulated(random: &mut Random, mean: f64, spread: f64) -> Vec<f64> {
        let (mut value, mut shock) = (vec![1.0], 0.0);
        for row in 0..1260 {
            shock = 0.3 * shock + 0.91_f64.sqrt() * random.normal();
            value.push(value[row] * (1.0 + mean + spread * shock));
        }
        value
    }

    #[test]
    fn nine_intervals_in_ten_cover_the_truth() {
        let (mut random, index) = (Random::new(1), vec![1.0; 1261]);
        let error = 0.001 * 252_f64.sqrt();
        let difference = (252.0 * (4e-5 - 0.001 * 0.001 / 2.0_f64)).exp_m1();
        let mut covered = [0; 4];
        for seed in 0..400 {
            let values = [(); 2].map(|()| simulated(&mut random, 4e-5, 0.001));
            let all = resample(&[&values[0], &values[1]], &index, 252.0, seed);
            let (own, gap) = (all[0].intervals(), all[0].less(&all[1]));
            let cases = [
                (own.tracking_error, error),
                (own.tracking_difference, difference),
                (gap.tracking_error, 0.0),
                (gap.tracking_difference, 0.0),
            ];
            for (count, ([low, high], truth)) in covered.iter_mut().zip(cases) {
                *count += usize::from((low..=high).contains(&truth));
            }
        }
        println!("covered, of 400: {covered:?}");
        // Three standard errors around 90%, less the bootstrap's known shortfall of about two points.
        assert!(covered.iter().all(|count| (334..=378).contains(count)), "{covered:?}");
    }

    #[test]
    fn blocks_have_the_mean_length_that_was_asked_for() {
        for mean in [1.0, 4.0, 21.0] {
            let total: usize = Lengths::with_mean(mean).0.iter().sum();
            assert!((total as f64 / Lengths::QUANTILES as f64 / mean - 1.0).abs() < 1e-3);
        }
    }
}
