//! The grid search: fit on the first two thirds of a window, and score on the last third.

use super::Rules;
use super::metrics::{errors, tracking_error};
use crate::account::{Balances, Event, Target, basket_for};
use crate::fault::{Fault, Result};
use crate::finding::Remedy;
use crate::linalg::{Matrix, add_terms};
use crate::market::{Groups, Window};
use crate::method::paper::{Grid, Score};
use crate::method::{Grouping, Workspace, unsolved};
use crate::qp::{Problem, Solver, support, without_dust};
use serde::{Deserialize, Serialize};

/// One search and its winner.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Tuning {
    pub date: String,
    pub lambda1: f64,
    pub lambda2: f64,
    pub score: f64,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub surface: Option<Surface>,
}

/// Every pair's result, with λ2 varying fastest.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Surface {
    pub lambda1: Vec<f64>,
    pub lambda2: Vec<f64>,
    /// `None` where the fees would take the whole capital.
    pub scores: Vec<Option<f64>>,
    pub holdings: Vec<usize>,
}

pub fn search(
    grid: &Grid,
    window: &Window,
    grouping: &Grouping,
    rules: &Rules,
    workspace: &mut Workspace,
    solver: &mut Solver,
) -> Result<Tuning> {
    let failed =
        |cause: &str| Fault::backtest(format!("Tuning on {} failed: {cause}", window.date()));
    let training = window.head(window.rows() * 2 / 3);
    if training.assets() == 0 {
        let cause = "no price moves in the first two thirds of the window.";
        return Err(failed(cause).or(Remedy::raise("window")));
    }
    let validation = Validation::new(window, &training, rules, grid.score);
    let mut workspace = workspace.aside();
    let groups = workspace.groups(&training, grouping)?;
    let gram = workspace.gram(&training);
    let surface =
        Surface::of(grid, gram, &groups, &validation, solver).ok_or_else(|| unsolved(window))?;
    let Some((winner, score)) = surface.winner() else {
        let cause = "the fees exceed the capital for every pair.";
        return Err(failed(cause).or(Remedy::raise("capital")).or(rules.costs.cheaper()));
    };
    Ok(Tuning {
        date: window.date(),
        lambda1: grid.lambda1[winner / grid.lambda2.len()],
        lambda2: grid.lambda2[winner % grid.lambda2.len()],
        score,
        surface: Some(surface),
    })
}

impl Surface {
    /// Solves and scores every pair; `None` if one cannot be solved.
    fn of(
        grid: &Grid,
        gram: &Matrix,
        groups: &Groups,
        validation: &Validation,
        solver: &mut Solver,
    ) -> Option<Self> {
        let (mut scores, mut holdings, mut guess) = (vec![], vec![], vec![]);
        for &lambda1 in &grid.lambda1 {
            for (step, &lambda2) in grid.lambda2.iter().enumerate() {
                let problem = Problem::new(gram, groups, lambda1, lambda2);
                let solved = if step == 0 {
                    solver.solve(&problem, &guess)
                } else {
                    solver.solve_again(&problem)
                };
                let weights = without_dust(solved?);
                let held = support(&weights);
                holdings.push(held.len());
                scores.push(validation.score(weights));
                if step == 0 {
                    guess = held;
                }
            }
        }
        Some(Self {
            lambda1: grid.lambda1.clone(),
            lambda2: grid.lambda2.clone(),
            scores,
            holdings,
        })
    }

    /// The place and the score of the best pair. Ties go to fewer holdings.
    fn winner(&self) -> Option<(usize, f64)> {
        let least = self.scores.iter().flatten().copied().fold(f64::INFINITY, f64::min);
        let scored = self.scores.iter().enumerate().filter_map(|(k, &score)| Some((k, score?)));
        let tied = scored.filter(|&(_, score)| score <= least * (1.0 + 1e-7) + 1e-12);
        tied.min_by_key(|&(k, _)| self.holdings[k])
    }
}

/// The rows after training, through which each candidate is bought and held.
struct Validation<'a> {
    rules: &'a Rules,
    score: Score,
    /// All in cash.
    capital: Balances,
    /// For each training asset, from the last training row on.
    prices: Vec<Vec<f64>>,
    opening: Vec<f64>,
    index: Vec<f64>,
}

impl<'a> Validation<'a> {
    fn new(window: &Window, training: &Window, rules: &'a Rules, score: Score) -> Self {
        let rows = training.span().end..window.span().end;
        let places = training.ids().iter().filter_map(|&id| window.place_of(id));
        let prices: Vec<Vec<f64>> =
            places.map(|asset| window.prices(asset, rows.clone())).collect();
        let levels = window.index_levels(rows);
        let index = levels.iter().map(|level| level / levels[0] * rules.capital).collect();
        let mut capital = Balances::empty(prices.len());
        capital.apply(&Event::Deposit { amount: rules.capital });
        Self {
            rules,
            score,
            capital,
            opening: prices.iter().map(|prices| prices[0]).collect(),
            prices,
            index,
        }
    }

    fn score(&self, weights: Vec<f64>) -> Option<f64> {
        let target = Target { weights, ..Target::default() };
        let basket = basket_for(&target, &self.capital, &self.opening, &self.rules.costs).ok()?;
        let mut value = vec![basket.cash; self.index.len()];
        let terms: Vec<_> =
            basket.trades().iter().map(|one| (one.shares, &self.prices[one.asset][..])).collect();
        add_terms(&mut value, &terms);
        value[0] = self.rules.capital;
        match self.score {
            Score::Sum => Some(errors(&value, &self.index).map(f64::abs).sum()),
            Score::Negative => {
                Some(errors(&value, &self.index).map(|error| (-error).max(0.0)).sum())
            }
            Score::TrackingError => {
                tracking_error(&value, &self.index, self.rules.periods_per_year)
            }
        }
    }
}
