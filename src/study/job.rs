//! A study's work as a list of jobs. A job is one method's backtest.

use super::{Study, ahead};
use crate::account::Ledger;
use crate::backtest::{Backtests, Outcome};
use crate::market::Market;
use crate::method::{ClusterCache, Contender, Every, Grouping, Kind};
use serde::Serialize;
use serde_json::Value;
use std::ops::Range;

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Job {
    /// The method's place in the settings.
    pub method: usize,
    /// Jobs on the same data with the same key have the same outcome, so it can be remembered.
    pub key: String,
    /// About how long it takes beside the others, for dealing them out.
    pub effort: f64,
    /// It is best run where clusters were found before.
    pub needs_clusters: bool,
}

/// In a market of this many stocks, Compact's search for trades takes as long as Baseline's fit. It hardly grows
/// with the market, and the fit grows with its square.
const TRADING_EQUALS_FIT: f64 = 480.0;
/// So many points of a grid take as long as one fit.
const POINTS_A_FIT: f64 = 40.0;

impl Study {
    pub fn jobs(&self, market: &Market) -> Vec<Job> {
        let shared = self.settings.with("methods", Value::Null).with("sweep", Value::Null);
        let methods = self.settings.methods().unwrap_or_default();
        let mut jobs = vec![];
        for (place, (contender, own)) in self.lineup.iter().zip(methods).enumerate() {
            let grouping = contender.strategy().map(|strategy| strategy.method.grouping());
            jobs.push(Job {
                method: place,
                key: serde_json::to_string(&(&shared, own, contender.name())).unwrap_or_default(),
                effort: self.effort(contender, market),
                needs_clusters: matches!(grouping, Some(Grouping::Clusters(_))),
            });
        }
        jobs
    }

    fn effort(&self, contender: &Contender, market: &Market) -> f64 {
        let mut effort = Kind::named(contender.kind()).map_or(1.0, |kind| kind.about.effort);
        let Some(strategy) = contender.strategy() else { return effort };
        if strategy.method.chooses_trades() {
            effort += (TRADING_EQUALS_FIT / market.assets.len() as f64).powi(2);
        }
        if let Some(grid) = strategy.method.grid() {
            let rebalances_apart = match grid.every {
                Every::Once => self.rules.rows.len() as f64,
                Every::Yearly => 12.0,
                Every::Rebalance => 1.0,
            };
            effort += grid.points() as f64 / POINTS_A_FIT / rebalances_apart;
        }
        effort
    }

    /// The jobs of the methods at these places. An outcome does not depend on which other jobs run with it.
    pub fn backtests<'a>(&'a self, market: &'a Market, methods: &[usize]) -> Backtests<'a> {
        Backtests::new(
            market,
            &self.rules,
            methods.iter().map(|&place| &self.lineup[place]).collect(),
        )
    }

    /// Runs those to their end.
    pub fn run(
        &self,
        market: &Market,
        methods: &[usize],
        clusters: &mut ClusterCache,
        progress: &dyn Fn(f64),
    ) -> Vec<(Outcome, Ledger)> {
        self.backtests(market, methods).finish(clusters, progress)
    }

    pub fn all_rebalances(&self) -> Range<usize> {
        0..self.rules.rows.len()
    }

    /// Runs every job here, with spare threads finding the clusters ahead.
    pub fn run_all(&self, market: &Market) -> Vec<Outcome> {
        let methods: Vec<usize> = (0..self.lineup.len()).collect();
        let windows = self.windows_to_cluster(market, &methods, self.all_rebalances());
        let run = |clusters: &mut ClusterCache| self.run(market, &methods, clusters, &|_| {});
        let finished = ahead::with_clusters(market, windows, run);
        finished.into_iter().map(|(outcome, _ledger)| outcome).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::input::Data;
    use crate::market::simulated::{self, Size};
    use crate::random::Random;
    use crate::report::Report;
    use crate::study::{Settings, example};
    use serde_json::json;

    fn data() -> Data {
        example::data_of(
            simulated::market(&Size { stocks: 30, members: 25, years: 1 }, 1),
            "a test",
        )
    }

    fn study(settings: Value) -> Study {
        Study::new(&data(), &Settings::from_json(&settings.to_string()).unwrap()).unwrap()
    }

    #[test]
    fn jobs_dealt_and_paused_in_any_way_give_the_report_of_one_run() {
        // Ridge's fees use up the capital, so one outcome is a failure.
        let study = study(json!({"window": 60, "capital": 400, "whole_shares": false, "methods": [
            {"kind": "ridge", "lambda1": 9}, {"kind": "cluster", "tune": {"lambda2": [0, 9, 2]}},
            {"kind": "compact", "max_holdings": 3, "trading": "worthwhile", "loss": "huber"},
            {"kind": "index_fund"}, {"kind": "compact", "max_holdings": 2, "trading": "all"},
            {"kind": "largest", "max_holdings": 2},
        ]}));
        let data = data();
        let report = |outcomes| {
            let report = Report::outline(&data, &study).assemble(outcomes).unwrap();
            serde_json::to_value(report).unwrap()
        };
        let whole = report(study.run_all(&data.market));
        assert_eq!(whole["failures"][0]["name"], "Ridge");
        for seed in 0..8 {
            let (mut random, mut workers) = (Random::new(seed), vec![vec![]; 3]);
            for job in study.jobs(&data.market) {
                workers[random.below(3)].push(job.method);
            }
            // Outcomes cross between workers as JSON.
            let mut texts = vec![String::new(); 6];
            for methods in workers {
                let mut backtests = study.backtests(&data.market, &methods);
                let mut clusters = ClusterCache::default();
                for _ in 0..random.below(4) {
                    backtests.advance(random.below(12), &mut clusters, &|_| {});
                }
                let ran = backtests.finish(&mut clusters, &|_| {});
                for (method, (outcome, _)) in methods.into_iter().zip(ran) {
                    texts[method] = serde_json::to_string(&outcome).unwrap();
                }
            }
            let outcomes = texts.iter().map(|text| serde_json::from_str(text).unwrap()).collect();
            assert_eq!(report(outcomes), whole, "seed {seed}");
        }
    }

    #[test]
    fn a_key_changes_with_what_the_outcome_depends_on_and_with_nothing_else() {
        let key = |fee: f64, methods: Value| {
            let settings = json!({"window": 60, "fee_per_trade": fee, "methods": methods});
            study(settings).jobs(&data().market).pop().unwrap().key
        };
        let alone = key(5.0, json!([{"kind": "ridge"}]));
        assert_eq!(
            key(5.0, json!([{"kind": "baseline"}, {"kind": "ridge", "lambda1": 0.01}])),
            alone
        );
        assert_ne!(key(6.0, json!([{"kind": "ridge"}])), alone);
        assert_ne!(key(5.0, json!([{"kind": "ridge", "lambda1": 2}])), alone);
        // This one is reported as "Ridge (2)".
        assert_ne!(
            key(5.0, json!([{"kind": "baseline", "name": "Ridge"}, {"kind": "ridge"}])),
            alone
        );
    }
}
