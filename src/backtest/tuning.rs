//! The grid search: fit on the first two thirds of a window, and score on the last third.

use super::Rules;
use super::metrics::{errors, tracking_error};
use crate::account::{Balances, Event, Target, basket_for};
use crate::fault::{Fault, Result};
use crate::finding::Remedy;
use crate::linalg::add_terms;
use crate::market::Window;
use crate::method::{Axes, Grid, Held, Method, Point, Score, Workspace};
use crate::qp::{Solver, support};
use serde::{Deserialize, Serialize};

/// One search and its winner.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Tuning {
    pub date: String,
    #[serde(flatten)]
    pub winner: Point,
    pub score: f64,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub surface: Option<Surface>,
}

/// Every point's result, with the last axis varying fastest.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Surface {
    #[serde(flatten)]
    pub axes: Axes,
    /// `None` where the fees would take the whole capital.
    pub scores: Vec<Option<f64>>,
    pub holdings: Vec<usize>,
}

pub fn search(
    method: &dyn Method,
    grid: &Grid,
    window: &Window,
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
    let mut surface = Surface { axes: grid.axes.clone(), scores: vec![], holdings: vec![] };
    let mut score = |weights: Vec<f64>| {
        surface.holdings.push(support(&weights).len());
        surface.scores.push(validation.score(weights));
    };
    let cash = Held::only_cash(&training, rules.capital, rules.costs);
    method.fit_grid(grid, &training, &cash, &mut workspace.aside(), solver, &mut score)?;
    let Some((winner, score)) = surface.winner() else {
        let cause = "the fees exceed the capital for every pair.";
        return Err(failed(cause).or(Remedy::raise("capital")).or(rules.costs.cheaper()));
    };
    Ok(Tuning { date: window.date(), winner: grid.point(winner), score, surface: Some(surface) })
}

impl Surface {
    /// The place and the score of the best point. Ties go to fewer holdings.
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
            places.map(|asset| window.worth_of_a_share(asset, rows.clone())).collect();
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::backtest::Fitter;
    use crate::method::{ClusterCache, Every, Fit, Memory};
    use crate::study::{Settings, Study, example};

    /// A method that has only `fit` and a grid.
    struct Plain<'a, F>(&'a Grid, F);

    impl<F> Method for Plain<'_, F>
    where
        F: Fn(&Window, &Held, &mut Workspace, &mut Memory) -> Result<Fit>,
    {
        fn fit(
            &self,
            window: &Window,
            held: &Held,
            workspace: &mut Workspace,
            memory: &mut Memory,
        ) -> Result<Fit> {
            self.1(window, held, workspace, memory)
        }

        fn grid(&self) -> Option<&Grid> {
            Some(self.0)
        }
    }

    /// Hands `check` a tuned Sector, and a way to tune and fit any method on one window.
    fn with_sector(check: impl Fn(&dyn Method, &dyn Fn(&dyn Method) -> (Tuning, Fit))) {
        let data = example::simulate(1, "quick", 0).unwrap();
        let settings = r#"{"window": 300, "fee_per_trade": 0, "methods": [
            {"kind": "sector", "tune": {"lambda1": [0.001, 0.1, 3], "lambda2": [0, 0.2, 4]}}
        ]}"#;
        let study = Study::new(&data, &Settings::parse(settings).unwrap()).unwrap();
        let (market, rules) = (&data.market, &study.rules);
        let window = rules.window(market, rules.rows[0], false);
        let cash = Held::only_cash(&window, rules.capital, rules.costs);
        check(&*study.strategies[0].method, &|method| {
            let (mut fitter, mut clusters) =
                (Fitter::new(market, rules, method), ClusterCache::default());
            let fit = fitter.fit(&window, &cash, &mut Workspace::new(&mut clusters)).unwrap();
            (fitter.tunings.remove(0), fit)
        });
    }

    #[test]
    fn the_papers_quick_path_scores_each_point_as_a_plain_fit_does() {
        with_sector(|sector, tune| {
            let fit =
                |window: &Window, held: &Held, workspace: &mut Workspace, memory: &mut Memory| {
                    sector.fit(window, held, workspace, memory)
                };
            let (quick, plain) = (tune(sector).0, tune(&Plain(sector.grid().unwrap(), fit)).0);
            assert_eq!(quick.winner, plain.winner);
            let [quick, plain] = [quick, plain].map(|tuning| tuning.surface.unwrap());
            assert_eq!((quick.scores.len(), &quick.holdings), (12, &plain.holdings));
            for (quick, plain) in quick.scores.iter().zip(&plain.scores) {
                assert!((quick.unwrap() / plain.unwrap() - 1.0).abs() < 1e-7);
            }
        });
    }

    #[test]
    fn a_method_is_tuned_on_a_setting_of_its_own() {
        let axes = Axes::from([("stocks".into(), vec![1.0, 50.0, 2.0])]);
        let grid = Grid { axes, every: Every::Once, score: Score::TrackingError };
        let equal_weights = |window: &Window, _: &Held, _: &mut Workspace, memory: &mut Memory| {
            let stocks = memory.tuned.as_ref().unwrap()["stocks"];
            let mut weights = vec![0.0; window.assets()];
            weights[..stocks as usize].fill(1.0 / stocks);
            Ok(Fit { weights, ..Fit::default() })
        };
        with_sector(|_, tune| {
            let (tuning, fit) = tune(&Plain(&grid, equal_weights));
            assert_eq!(support(&fit.weights).len(), 50);
            let reported = serde_json::to_value(tuning).unwrap();
            assert_eq!(reported["stocks"], 50.0);
            assert_eq!(reported["surface"]["holdings"], serde_json::json!([1, 50, 2]));
        });
    }
}
