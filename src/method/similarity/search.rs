//! The stocks with the least `wᵀQw`: fill up greedily, then swap while it pays.

use crate::linalg::Matrix;
use crate::method::tableau::Tableau;

/// The share of the objective that a swap must save once stocks are held, and before.
const SWAP_GAIN: f64 = 0.02;
const LEAST_GAIN: f64 = 1e-6;

/// At most `limit` places in the form, ascending. `start` is what is held.
pub fn best_stocks(form: &Matrix, limit: usize, start: &[usize]) -> Vec<usize> {
    let hurdle = if start.is_empty() { LEAST_GAIN } else { SWAP_GAIN };
    let mut tableau = Tableau::new(form, start);
    for _ in 0..20 + 5 * limit {
        fill(&mut tableau, form.nrows(), limit);
        let Some((place, asset)) = best_swap(&tableau, form.nrows(), hurdle) else { break };
        tableau.remove(place);
        tableau.add(asset);
    }
    tableau.stocks.sort_unstable();
    tableau.stocks
}

/// Drops the stocks that would be sold short, and adds the best others while there is room.
fn fill(tableau: &mut Tableau, assets: usize, limit: usize) {
    for _ in 0..4 * limit {
        let weights = tableau.weights();
        if let Some((place, _)) = highest(weights.iter().map(|weight| -weight), 0.0) {
            tableau.remove(place);
            continue;
        } else if tableau.stocks.len() == limit {
            return;
        }
        let mut gains: Vec<f64> = (0..assets).map(|asset| tableau.gain(asset)).collect();
        leave_out_held(&mut gains, tableau);
        match highest(gains.into_iter(), LEAST_GAIN * tableau.score()) {
            Some((asset, _)) => tableau.add(asset),
            None => return,
        }
    }
}

/// The place of the stock to drop, and the asset to add.
fn best_swap(tableau: &Tableau, assets: usize, hurdle: f64) -> Option<(usize, usize)> {
    // The objective is one over the score.
    let mut to_beat = tableau.score() * hurdle / (1.0 - hurdle);
    let (mut gains, mut best) = (vec![0.0; assets], None);
    for place in 0..tableau.stocks.len() {
        tableau.swap_gains(place, &mut gains);
        leave_out_held(&mut gains, tableau);
        if let Some((asset, gain)) = highest(gains.iter().copied(), to_beat) {
            (to_beat, best) = (gain, Some((place, asset)));
        }
    }
    best
}

fn leave_out_held(gains: &mut [f64], tableau: &Tableau) {
    for &asset in &tableau.stocks {
        gains[asset] = f64::NEG_INFINITY;
    }
}

/// The first of the highest values and its place, if it is above `least`.
fn highest(values: impl Iterator<Item = f64>, least: f64) -> Option<(usize, f64)> {
    let above = values.enumerate().filter(|&(_, value)| value > least);
    above.reduce(|best, next| if next.1 > best.1 { next } else { best })
}
