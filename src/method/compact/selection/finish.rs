//! From the chosen stocks to the answer: the loss, the no-trade band, the dust, and the last check.

use super::weights::{EASES, Portfolio, solve};
use crate::finding::{Diagnostic, Priority, warning};
use crate::market::Window;
use crate::method::Fit;
use crate::method::compact::constraints::{band_gave_way, floor_gave_way};
use crate::method::compact::limits::SLACK;
use crate::method::compact::{Compact, Constraints, Loss, QuadraticModel};
use crate::qp::{DUST, Program, support};

/// Rounds of "leave the small trades out, and solve again".
const FREEZING_ROUNDS: usize = 8;
/// What the last check allows in any limit.
const TOLERANCE: f64 = 100.0 * SLACK;

/// `None` if even the fallback fails the check.
pub(in crate::method::compact) fn finish(
    compact: &Compact,
    window: &Window,
    model: &QuadraticModel,
    constraints: &Constraints,
    chosen: &Portfolio,
) -> Option<Fit> {
    let stocks = &chosen.stocks;
    let program = || compact.loss.program(compact.risk.shrinkage, window, model, chosen);
    let (mut weights, mut is_fallback) = (chosen.weights.clone(), chosen.is_fallback);
    if compact.loss != Loss::Squared {
        let solved =
            EASES.iter().find_map(|&ease| solve(program(), constraints, stocks, &[], ease));
        is_fallback = solved.is_none();
        weights = solved.unwrap_or(weights);
    }
    let frozen = freeze(&mut weights, compact.no_trade_band, constraints, stocks, &program);
    let mut fit = Fit { weights: checked(constraints, stocks, &weights)?, ..Fit::default() };

    // A cap on turnover holds many weights still, and those are left alone too.
    let is_capped = constraints.turnover.is_finite();
    for (k, &asset) in stocks.iter().enumerate() {
        let (now, next) = (constraints.held.weights[asset], fit.weights[asset]);
        let change = (next - now).abs();
        if now > 0.0 && next > 0.0 && !constraints.held.paused.contains(&asset) {
            if change <= DUST && (is_capped || frozen.contains(&k)) {
                fit.kept.push(asset);
            } else if change < compact.no_trade_band {
                fit.remarks.push(band_gave_way());
            }
        }
    }
    let default_floor = constraints.limits.always_held_weight();
    if constraints
        .with_default_floor()
        .iter()
        .any(|&asset| fit.weights[asset] < default_floor - DUST)
    {
        fit.remarks.push(floor_gave_way(default_floor));
    }
    if is_fallback {
        fit.remarks.push(feasible_fallback());
    }
    Some(fit)
}

/// Leaves out the trades inside the band, and solves for the rest. Gives the places left alone.
fn freeze(
    weights: &mut Vec<f64>,
    mut band: f64,
    constraints: &Constraints,
    stocks: &[usize],
    program: &dyn Fn() -> Program,
) -> Vec<usize> {
    let (held, mut frozen) = (constraints.held_of(stocks), vec![]);
    for _ in 0..FREEZING_ROUNDS {
        let small = |&k: &usize| {
            let (low, high) = constraints.bounds[stocks[k]];
            let may_stay = held[k] > DUST && (low..=high).contains(&held[k]);
            frozen.contains(&k) || (may_stay && (weights[k] - held[k]).abs() < band)
        };
        let more: Vec<usize> = (0..stocks.len()).filter(small).collect();
        if more.len() == frozen.len() {
            break;
        }
        let solved = if more.len() < stocks.len() {
            solve(program(), constraints, stocks, &more, EASES[0])
        } else {
            constraints.admits(stocks, &held, SLACK).then(|| held.clone())
        };
        match solved {
            Some(solved) => (*weights, frozen) = (solved, more),
            // The limits come first: try again with only the smaller trades left out.
            None => band /= 2.0,
        }
    }
    frozen
}

/// The weights of all the window's assets, without dust, once they have passed every limit.
fn checked(constraints: &Constraints, stocks: &[usize], weights: &[f64]) -> Option<Vec<f64>> {
    let tidy = without_dust(constraints, stocks, weights);
    if passes(constraints, &tidy) {
        return Some(tidy);
    }
    // The limits may have no room for what the dust weighed, or may even need it.
    let held = support(&tidy);
    let wanted: Vec<f64> = held.iter().map(|&asset| tidy[asset]).collect();
    let mended = [(held.as_slice(), wanted.as_slice()), (stocks, weights)];
    let mut mended = mended.into_iter().map(|(stocks, wanted)| {
        in_window(constraints, stocks, &constraints.nearest(stocks, wanted))
    });
    mended.find(|weights| passes(constraints, weights))
}

fn passes(constraints: &Constraints, all: &[f64]) -> bool {
    let stocks = support(all);
    let weights: Vec<f64> = stocks.iter().map(|&asset| all[asset]).collect();
    // Selling dust is turnover too, which the cap cannot be asked to forbid.
    let lenient =
        Constraints { turnover: constraints.turnover + 10.0 * DUST, ..constraints.clone() };
    constraints.admits_set(&stocks) && lenient.admits(&stocks, &weights, TOLERANCE)
}

fn in_window(constraints: &Constraints, stocks: &[usize], weights: &[f64]) -> Vec<f64> {
    let mut all = vec![0.0; constraints.bounds.len()];
    for (&asset, &weight) in stocks.iter().zip(weights) {
        all[asset] = weight;
    }
    all
}

/// The holding with the most room for it gets the dust, and the solver's last rounding.
fn without_dust(constraints: &Constraints, stocks: &[usize], weights: &[f64]) -> Vec<f64> {
    let mut all = in_window(constraints, stocks, weights);
    for &asset in stocks {
        let (low, high) = constraints.bounds[asset];
        let is_held = all[asset] > DUST || constraints.required[asset];
        all[asset] = if is_held { all[asset].max(low).min(high) } else { 0.0 };
    }
    let remainder = 1.0 - all.iter().sum::<f64>();
    let room = |asset: usize| {
        let (low, high) = constraints.bounds[asset];
        if remainder > 0.0 { high - all[asset] } else { all[asset] - low }
    };
    if let Some(asset) = support(&all).into_iter().max_by(|&a, &b| room(a).total_cmp(&room(b))) {
        all[asset] += remainder;
    }
    all
}

fn feasible_fallback() -> Diagnostic {
    warning("feasible_fallback")
        .listing(
            "The solver did not settle, so the weights meet the limits but may not be the best",
        )
        .with_priority(Priority::Weights)
}
