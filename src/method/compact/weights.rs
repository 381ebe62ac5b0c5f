//! The best weights for a chosen set of stocks.

use super::model::Model;
use super::region::Region;
use super::{Compact, Loss};
use crate::linalg::{Matrix, quadratic_form, submatrix};
use crate::market::{Groups, Window};
use crate::qp::{DUST, Problem, Program, Solver};

/// Rounds of "leave the small trades out, and solve again".
const FREEZING_ROUNDS: usize = 8;

pub struct Portfolio {
    pub stocks: Vec<usize>,
    pub weights: Vec<f64>,
    pub cost: f64,
    /// A limit shaped the weights.
    pub limited: bool,
}

/// The least squared error on `stocks`, without those that earn no weight. Clarabel takes over
/// when the plain simplex answer breaks a limit.
pub fn best_on(form: &Matrix, region: &Region, stocks: &[usize]) -> Option<Portfolio> {
    let (own, groups) = (submatrix(form, stocks), Groups::singletons(stocks.len()));
    let all: Vec<usize> = (0..stocks.len()).collect();
    let mut weights = Solver::default().solve(&Problem::new(&own, &groups, 0.0, 0.0), &all)?;
    let limited = !region.admits(stocks, &weights);
    if limited {
        let mut program = squared(&own);
        region.constrain(&mut program, stocks);
        weights = program.solve()?;
    }
    let cost = quadratic_form(&own, &weights);
    let held = stocks.iter().zip(weights).filter(|&(&i, w)| w > DUST || region.required[i]);
    let (kept, weights): (Vec<usize>, Vec<f64>) = held.unzip();
    let portfolio = Portfolio { stocks: kept, weights, cost, limited };
    // Dust that is dropped must go somewhere, and that too is subject to the limits.
    if (1.0 - portfolio.weights.iter().sum::<f64>()).abs() > 1e-9
        && portfolio.stocks.len() < stocks.len()
    {
        return best_on(form, region, &portfolio.stocks).or(Some(portfolio));
    }
    Some(portfolio)
}

/// The program that minimises `wᵀ form w`.
pub fn squared(form: &Matrix) -> Program {
    let n = form.nrows();
    Program::new(form.clone(), vec![0.0; n], (form.trace() / (n * n) as f64).max(1e-300))
}

/// Applies the loss and the no-trade band. Gives the weights of all the window's assets, and the
/// holdings to leave alone.
pub(super) fn finish(
    compact: &Compact,
    window: &Window,
    model: &Model,
    region: &Region,
    chosen: Portfolio,
) -> Option<(Vec<f64>, Vec<usize>)> {
    let (stocks, held) = (&chosen.stocks, &region.held.weights);
    let solve = |frozen: &[usize]| {
        let mut program = compact.loss.program(compact.shrinkage, window, model, &chosen);
        region.constrain(&mut program, stocks);
        for &k in frozen {
            program.equal(vec![(k, 1.0)], held[stocks[k]]);
        }
        program.solve()
    };
    let mut weights =
        if compact.loss == Loss::Squared { chosen.weights.clone() } else { solve(&[])? };

    let (mut frozen, mut band) = (vec![], compact.no_trade_band);
    for _ in 0..FREEZING_ROUNDS {
        let small = |&k: &usize| {
            let (now, (low, high)) = (held[stocks[k]], region.bounds(stocks[k]));
            let may_stay = now > DUST && (low..=high).contains(&now);
            frozen.contains(&k) || (may_stay && (weights[k] - now).abs() < band)
        };
        let more: Vec<usize> = (0..stocks.len()).filter(small).collect();
        if more.len() == frozen.len() {
            break;
        }
        let unchanged: Vec<f64> = stocks.iter().map(|&asset| held[asset]).collect();
        let invested = (unchanged.iter().sum::<f64>() - 1.0).abs() < 1e-9;
        let solved = if more.len() < stocks.len() {
            solve(&more)
        } else {
            (invested && region.admits(stocks, &unchanged)).then_some(unchanged)
        };
        match solved {
            Some(solved) => (weights, frozen) = (solved, more),
            // The limits come first: try again with only the smaller trades left out.
            None => band /= 2.0,
        }
    }

    let mut all = vec![0.0; window.assets()];
    for (&asset, &weight) in stocks.iter().zip(&weights).filter(|(_, weight)| **weight > DUST) {
        let (low, high) = region.bounds(asset);
        all[asset] = weight.max(low).min(high);
    }
    settle_remainder(&mut all, region);
    Some((all, frozen.into_iter().map(|k| stocks[k]).collect()))
}

/// Gives the solver's last rounding to the holding with the most room for it.
fn settle_remainder(weights: &mut [f64], region: &Region) {
    let remainder = 1.0 - weights.iter().sum::<f64>();
    let room = |asset: usize| {
        let (low, high) = region.bounds(asset);
        if remainder > 0.0 { high - weights[asset] } else { weights[asset] - low }
    };
    let held = (0..weights.len()).filter(|&asset| weights[asset] > 0.0);
    if let Some(asset) = held.max_by(|&a, &b| room(a).total_cmp(&room(b))) {
        weights[asset] += remainder;
    }
}
