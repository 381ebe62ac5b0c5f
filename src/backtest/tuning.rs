//! The grid search: fit on the first two thirds of a window, and score on the last third.

use super::metrics::{errors, tracking_error};
use super::{Ledger, Rules, Target};
use crate::fault::{Fault, Result};
use crate::finding::Remedy;
use crate::linalg::add_scaled;
use crate::market::Window;
use crate::method::{Grouping, Workspace, unsolved};
use crate::qp::{Problem, Solver, support, without_dust};
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Every {
    #[default]
    Once,
    #[serde(alias = "year")]
    Yearly,
    #[serde(alias = "always")]
    Rebalance,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Score {
    #[default]
    Sum,
    Negative,
    TrackingError,
}

#[derive(Clone, Debug)]
pub struct Grid {
    pub lambda1: Vec<f64>,
    pub lambda2: Vec<f64>,
    pub every: Every,
    pub score: Score,
}

/// One search and its winner.
#[derive(Clone, Debug, Serialize, Deserialize)]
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
pub struct Surface {
    pub lambda1: Vec<f64>,
    pub lambda2: Vec<f64>,
    /// `None` where the fees would take the whole capital.
    pub scores: Vec<Option<f64>>,
    pub holdings: Vec<usize>,
}

impl Grid {
    pub fn search(
        &self,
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
            return Err(failed("no price moves in the first two thirds of the window.")
                .or(Remedy::raise("window")));
        }
        let validation = Validation::new(window, &training, rules, self.score);
        let mut workspace = workspace.aside();
        let groups = workspace.groups(&training, grouping)?;
        let gram = workspace.gram(&training);

        let (mut scores, mut holdings, mut guess) = (vec![], vec![], vec![]);
        for &lambda1 in &self.lambda1 {
            for (step, &lambda2) in self.lambda2.iter().enumerate() {
                let problem = Problem::new(gram, &groups, lambda1, lambda2);
                let solved = if step == 0 {
                    solver.solve(&problem, &guess)
                } else {
                    solver.solve_again(&problem)
                };
                let weights = without_dust(solved.ok_or_else(|| unsolved(window))?);
                let held = support(&weights);
                holdings.push(held.len());
                scores.push(validation.score(weights));
                if step == 0 {
                    guess = held;
                }
            }
        }

        let least = scores.iter().flatten().copied().fold(f64::INFINITY, f64::min);
        let tied = (0..scores.len())
            .filter(|&k| scores[k].is_some_and(|s| s <= least * (1.0 + 1e-7) + 1e-12));
        let winner = tied.min_by_key(|&k| holdings[k]).ok_or_else(|| {
            failed("the fees exceed the capital for every pair.")
                .or(Remedy::raise("capital"))
                .or(rules.costs.cheaper())
        })?;
        Ok(Tuning {
            date: window.date(),
            lambda1: self.lambda1[winner / self.lambda2.len()],
            lambda2: self.lambda2[winner % self.lambda2.len()],
            score: scores[winner].unwrap_or(least),
            surface: Some(Surface {
                lambda1: self.lambda1.clone(),
                lambda2: self.lambda2.clone(),
                scores,
                holdings,
            }),
        })
    }
}

/// The rows after training, through which each candidate is bought and held.
struct Validation<'a> {
    rules: &'a Rules,
    score: Score,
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
        let index = levels.iter().map(|level| level / levels[0] * rules.costs.capital).collect();
        Self {
            rules,
            score,
            opening: prices.iter().map(|prices| prices[0]).collect(),
            prices,
            index,
        }
    }

    fn score(&self, weights: Vec<f64>) -> Option<f64> {
        let costs = &self.rules.costs;
        let mut ledger = Ledger::new(weights.len(), costs.capital);
        let trades = ledger.trade(&Target { weights, kept: vec![] }, &self.opening, costs).ok()?;
        let mut value = vec![ledger.cash; self.index.len()];
        trades
            .iter()
            .for_each(|trade| add_scaled(&mut value, trade.shares, &self.prices[trade.asset]));
        value[0] = costs.capital;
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
