//! The grid search: fit on the first two thirds of a window, and score on the last third.

use super::Rules;
use super::validation::Validation;
use crate::finding::{Error, Remedy, Result};
use crate::market::Window;
use crate::method::{Axes, Grid, Held, Method, Point, Workspace};
use crate::qp::{Solver, Waypoint, support};
use serde::{Deserialize, Serialize};

/// One search and its winner.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Tuning {
    pub date: String,
    #[serde(flatten)]
    pub winner: Point,
    pub score: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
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
        |cause: &str| Error::backtest(format!("Tuning on {} failed: {cause}", window.date()));
    let training = window.head(window.rows() * 2 / 3);
    if training.assets() == 0 {
        let cause = "no price moves in the first two thirds of the window.";
        return Err(failed(cause).or(Remedy::raise("window")));
    }
    let mut validation = Validation::new(window, &training, rules, grid.score);
    let mut surface = Surface { axes: grid.axes.clone(), scores: vec![], holdings: vec![] };
    let mut score = |waypoint: Waypoint| {
        surface.holdings.extend(vec![support(&waypoint.weights).len(); waypoint.steps]);
        surface.scores.extend(validation.scores_up_to(waypoint));
    };
    let cash = Held::only_cash(&training, rules.capital, rules.costs());
    method.fit_grid(grid, &training, &cash, &mut workspace.aside(), solver, &mut score)?;
    let Some((winner, score)) = surface.winner() else {
        let cause = "the fees exceed the capital for every pair.";
        return Err(failed(cause).or(Remedy::raise("capital")).or(rules.costs().cheaper()));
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::backtest::Fitter;
    use crate::method::{ClusterCache, Every, Fit, Memory, Score};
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
    fn with_sector(
        costs: &str,
        check: impl Fn(&dyn Method, &dyn Fn(&dyn Method) -> (Tuning, Fit)),
    ) {
        let data = example::simulate(1, "quick", 0).unwrap();
        let settings = r#"{"window": 300, COSTS, "methods": [
            {"kind": "sector", "tune": {"lambda1": [0.001, 0.1, 3], "lambda2": [0, 0.2, 30]}}
        ]}"#
        .replace("COSTS", costs);
        let study = Study::new(&data, &Settings::from_json(&settings).unwrap()).unwrap();
        let (market, rules) = (&data.market, &study.rules);
        let window = rules.window(market, rules.rows[0], false);
        let cash = Held::only_cash(&window, rules.capital, rules.costs());
        check(&*study.strategy(0).unwrap().method, &|method| {
            let (mut fitter, mut clusters) =
                (Fitter::new(market, rules, method), ClusterCache::default());
            let fit = fitter.fit(&window, &cash, &mut Workspace::new(&mut clusters)).unwrap();
            (fitter.tunings.remove(0), fit)
        });
    }

    #[test]
    fn the_papers_quick_path_scores_each_point_as_a_plain_fit_does() {
        let check = |sector: &dyn Method, tune: &dyn Fn(&dyn Method) -> (Tuning, Fit)| {
            let fit =
                |window: &Window, held: &Held, workspace: &mut Workspace, memory: &mut Memory| {
                    sector.fit(window, held, workspace, memory)
                };
            let (quick, plain) = (tune(sector).0, tune(&Plain(sector.grid().unwrap(), fit)).0);
            assert_eq!(quick.winner, plain.winner);
            let [quick, plain] = [quick, plain].map(|tuning| tuning.surface.unwrap());
            assert_eq!((quick.scores.len(), &quick.holdings), (90, &plain.holdings));
            for (quick, plain) in quick.scores.iter().zip(&plain.scores) {
                assert!((quick.unwrap() / plain.unwrap() - 1.0).abs() < 1e-7);
            }
        };
        with_sector(r#""fee_per_trade": 0"#, check);
        with_sector(r#""fee_per_trade": 50, "fee_bps": 30"#, check);
        with_sector(r#""whole_shares": true, "capital": 50000"#, check);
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
        with_sector(r#""fee_per_trade": 0"#, |_, tune| {
            let (tuning, fit) = tune(&Plain(&grid, equal_weights));
            assert_eq!(support(&fit.weights).len(), 50);
            let reported = serde_json::to_value(tuning).unwrap();
            assert_eq!(reported["stocks"], 50.0);
            assert_eq!(reported["surface"]["holdings"], serde_json::json!([1, 50, 2]));
        });
    }
}
