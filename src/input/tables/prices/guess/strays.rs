//! Columns among a wide table's stocks that hold something else: a volume, a yield or a rate.

use crate::input::identity::currency::{self, Pair};
use crate::input::tables::prices::frame::Frame;
use crate::input::tables::prices::header::Label;
use crate::input::tables::prices::sample::{
    LEAP, LEAST_ROWS, Sample, are_counts, finite, usual_size,
};
use crate::linalg::median;
use crate::sheet::names::{is_index, is_like_a_ticker};
use crate::sheet::vendors::headings::{NOT_PRICES, QUANTITIES, usable_field};
use crate::sheet::vendors::{self, squashed};
use std::collections::BTreeMap;

/// A volume moves so many times as much as the calmer prices do, and by this much at least.
const TIMES_THE_PRICES: f64 = 4.0;
const LEAST_MOVE: f64 = 0.05;
/// A yield is under this, in percent, and cancels all but this share of its price's moves.
const LARGEST_YIELD: f64 = 15.0;
const UNCANCELLED: f64 = 0.3;
/// A rate is below zero on so many of the rows in the sample, where a bad price is on one.
const LEAST_BELOW_ZERO: usize = 6;

/// For each label, whether its column is a stray.
pub fn find(frame: &Frame, labels: &[Label]) -> Vec<bool> {
    let (by_name, by_cells) = (by_name(labels), by_cells(frame, labels));
    let is_stray = |(k, label): (usize, &Label)| {
        (by_name[k] || by_cells[k])
            && !is_index(label.name)
            && !frame.keeps(label.column, label.name)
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

/// Only where the table is one of prices, which is what makes the others stand out.
fn by_cells(frame: &Frame, labels: &[Label]) -> Vec<bool> {
    let samples: Vec<Sample> = labels.iter().map(|label| Sample::of(frame, label.column)).collect();
    let is_percent =
        |k: usize| frame.sample(labels[k].column).next().is_some_and(|cell| cell.ends_with('%'));
    let is_a_priced_stock = |&k: &usize| {
        let has_losses = samples[k].values.iter().any(|&value| value < 0.0);
        !is_percent(k) && !has_losses && samples[k].mean_move() < LEAP && !is_index(labels[k].name)
    };
    let mut moves: Vec<f64> =
        (0..labels.len()).filter(is_a_priced_stock).map(|k| samples[k].mean_move()).collect();
    let are_prices = 3 * moves.len() >= labels.len();
    // Volumes may be among these, so the calmer half speaks for the prices.
    let middle = median(&mut moves).unwrap_or(f64::NAN);
    let calm = usual_size(moves.into_iter().filter(|&size| size <= middle));

    let is_stray = |k: usize| {
        let (sample, is_ticker) = (&samples[k], is_like_a_ticker(labels[k].name));
        let least = (TIMES_THE_PRICES * calm).max(if is_ticker { LEAP } else { LEAST_MOVE });
        let is_volume = sample.mean_move() > least && are_counts(&sample.values);
        let is_yield = !is_ticker && k > 0 && mirrors(sample, &samples[k - 1]);
        are_prices && (is_volume || is_yield || is_percent(k) || changes_sign(sample))
    };
    (0..labels.len()).map(is_stray).collect()
}

fn changes_sign(sample: &Sample) -> bool {
    let values = finite(sample.values.iter().copied());
    let below = values.iter().filter(|&&value| value < 0.0).count();
    below >= LEAST_BELOW_ZERO && (values.len()..=4 * values.len()).contains(&(5 * below))
}

fn mirrors(sample: &Sample, price: &Sample) -> bool {
    let sums = finite(sample.moves.iter().zip(&price.moves).map(|(own, its)| own + its));
    let is_inverse = sums.len() >= LEAST_ROWS
        && usual_size(sums) < UNCANCELLED * usual_size(price.moves.iter().copied());
    is_inverse && usual_size(sample.values.iter().copied()) < LARGEST_YIELD
}
