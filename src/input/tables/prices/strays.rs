//! Columns among a wide table's stocks that hold something else: a volume, a yield or a rate.

use super::bars::{are_counts, mean_size, usual_size};
use super::frame::Frame;
use super::header::Label;
use crate::input::identity::currency::{self, Pair};
use crate::input::names::{is_index, is_like_a_ticker};
use crate::input::vendors::headings::{NOT_PRICES, QUANTITIES, usable_field};
use crate::input::vendors::{self, squashed};
use crate::linalg::median;
use std::collections::BTreeMap;

/// Pairs of rows that are looked at in each column.
const PAIRS: usize = 40;

/// For each label, whether its column is a stray.
pub fn find(frame: &Frame, labels: &[Label]) -> Vec<bool> {
    let (by_name, by_cells) = (by_name(labels), by_cells(frame, labels));
    let is_stray = |(k, label): (usize, &Label)| {
        (by_name[k] || by_cells[k])
            && !is_index(label.name)
            && !frame.options.keeps(label.name)
            && !is_a_rate(label.name)
    };
    labels.iter().enumerate().map(is_stray).collect()
}

/// Rates move less than prices do, and are set apart later.
fn is_a_rate(name: &str) -> bool {
    Pair::named(name).is_some() || currency::of_code(name).is_some()
}

/// `ALFA` and the rest of `ALFA Dividend Yield`.
fn stem_and_rest(name: &str) -> (&str, &str) {
    name.split_once([' ', '_']).unwrap_or((name, ""))
}

fn names_a_price(rest: &str) -> bool {
    let mut tags = vendors::all(|vendor| vendor.security_tags);
    rest.is_empty() || usable_field(rest).is_some() || tags.any(|tag| rest.ends_with(tag.trim()))
}

/// A stock's name with more words, beside its price: known words, or ones that most stocks have.
fn by_name(labels: &[Label]) -> Vec<bool> {
    let (mut priced, mut uses) = (BTreeMap::<&str, usize>::new(), BTreeMap::<&str, usize>::new());
    let parts: Vec<(&str, &str)> = labels.iter().map(|label| stem_and_rest(label.name)).collect();
    for &(stem, _) in parts.iter().filter(|(_, rest)| names_a_price(rest)) {
        *priced.entry(stem).or_default() += 1;
    }
    for (_, rest) in parts.iter().filter(|(stem, _)| priced.contains_key(stem)) {
        *uses.entry(rest).or_default() += 1;
    }
    let is_stray = |(label, &(stem, rest)): (&Label, &(&str, &str))| {
        if names_a_price(rest) || !priced.contains_key(stem) {
            return NOT_PRICES.has(label.name) && !is_like_a_ticker(label.name);
        }
        let words = squashed(rest);
        let is_common = words.len() > 2 && uses[rest] > 1 && 2 * uses[rest] >= priced.len();
        is_common || QUANTITIES.iter().any(|quantity| words.ends_with(quantity))
    };
    labels.iter().zip(&parts).map(is_stray).collect()
}

/// A few pairs of neighbouring rows of one column.
struct Sample {
    values: Vec<f64>,
    /// From the first of each pair to the second, as logarithms. NaN unless both are above zero.
    moves: Vec<f64>,
    /// Its usual move; NaN if it has too few.
    stir: f64,
    has_percent_signs: bool,
}

impl Sample {
    fn of(frame: &Frame, column: usize) -> Self {
        let body = &frame.body;
        let firsts = (body.start..body.end - 1).step_by((body.len() / PAIRS) | 1);
        let values = frame.numbers(column, firsts.flat_map(|row| [row, row + 1]));
        let moves: Vec<f64> =
            values.chunks(2).map(|pair| libm::log(pair[1].max(0.0) / pair[0].max(0.0))).collect();
        let known = finite(&moves);
        let stir = if known.len() >= 8 { mean_size(&known) } else { f64::NAN };
        let has_percent_signs = frame.sample(column).next().is_some_and(|cell| cell.ends_with('%'));
        Self { values: finite(&values), moves, stir, has_percent_signs }
    }

    fn is_like_a_price(&self) -> bool {
        !self.has_percent_signs && self.values.iter().all(|&value| value >= 0.0) && self.stir < 0.2
    }

    /// One price with the wrong sign is a fault to report, and no rate.
    fn is_a_rate(&self) -> bool {
        let below = self.values.iter().filter(|&&value| value < 0.0).count();
        let signs_are_mixed =
            below >= 6 && 5 * below >= self.values.len() && 5 * below <= 4 * self.values.len();
        self.has_percent_signs || signs_are_mixed
    }

    /// A yield is small, and falls just as far as its price rises.
    fn is_the_yield_of(&self, price: &Self) -> bool {
        let sums: Vec<f64> =
            self.moves.iter().zip(&price.moves).map(|(own, its)| own + its).collect();
        let sums = finite(&sums);
        let is_inverse =
            sums.len() >= 8 && usual_size(&sums) < 0.3 * usual_size(&finite(&price.moves));
        is_inverse && usual_size(&self.values) < 15.0
    }
}

fn finite(values: &[f64]) -> Vec<f64> {
    values.iter().copied().filter(|value| value.is_finite()).collect()
}

/// Only where the table is one of prices, which is what makes the others stand out.
fn by_cells(frame: &Frame, labels: &[Label]) -> Vec<bool> {
    let samples: Vec<Sample> = labels.iter().map(|label| Sample::of(frame, label.column)).collect();
    let is_a_priced_stock =
        |(sample, label): &(&Sample, &Label)| sample.is_like_a_price() && !is_index(label.name);
    let mut stirs: Vec<f64> =
        samples.iter().zip(labels).filter(is_a_priced_stock).map(|pair| pair.0.stir).collect();
    let are_prices = 3 * stirs.len() >= labels.len();
    // Volumes may be among these, so the calmer half speaks for the prices.
    let middle = median(&mut stirs).unwrap_or(f64::NAN);
    stirs.retain(|&stir| stir <= middle);
    let calm = median(&mut stirs).unwrap_or(f64::NAN);

    let is_stray = |k: usize| {
        let (sample, is_ticker) = (&samples[k], is_like_a_ticker(labels[k].name));
        let least = if is_ticker { 0.2 } else { 0.05 };
        let is_volume = sample.stir > (4.0 * calm).max(least) && are_counts(&sample.values);
        let is_yield = !is_ticker && k > 0 && sample.is_the_yield_of(&samples[k - 1]);
        are_prices && (is_volume || is_yield || sample.is_a_rate())
    };
    (0..labels.len()).map(is_stray).collect()
}
