//! A study's work as a list of jobs. A job is one method's backtest.

use super::{Settings, Study, ahead};
use crate::account::Ledger;
use crate::backtest::{self, Outcome};
use crate::market::Market;
use crate::method::{ClusterCache, KINDS, Strategy};
use serde::Serialize;

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Job {
    /// The method's place in the settings.
    pub method: usize,
    /// Jobs on the same data with the same key have the same outcome, so it can be remembered.
    pub key: String,
    /// The worker to run it, modulo the number of workers. Slow kinds of method get different
    /// workers, and each kind keeps its worker, which has its clusters from earlier runs.
    pub worker: usize,
}

impl Study {
    pub fn jobs(&self) -> Vec<Job> {
        let shared = Settings { methods: None, sweep: None, ..self.settings.clone() };
        let (slow, quick): (Vec<_>, Vec<_>) = KINDS.iter().partition(|kind| kind.about.is_slow);
        let slow_first = [slow, quick].concat();
        let mut jobs = vec![];
        for (strategy, own) in self.strategies.iter().zip(self.settings.methods.iter().flatten()) {
            let earlier = &self.strategies[..strategy.place];
            let variant = earlier.iter().filter(|other| other.kind == strategy.kind).count();
            let kind = slow_first.iter().position(|kind| kind.about.kind == strategy.kind);
            jobs.push(Job {
                method: strategy.place,
                key: serde_json::to_string(&(&shared, own, &strategy.name)).unwrap_or_default(),
                worker: kind.unwrap_or(0) + variant,
            });
        }
        jobs
    }

    /// Runs the jobs of the methods at these places, side by side, so that they share the work on
    /// each window. An outcome does not depend on which other jobs run with it.
    pub fn run(
        &self,
        market: &Market,
        methods: &[usize],
        clusters: &mut ClusterCache,
        progress: &dyn Fn(f64),
    ) -> Vec<(Outcome, Ledger)> {
        backtest::run(market, &self.rules, &self.strategies_at(methods), clusters, progress)
    }

    /// Runs every job here, with spare threads finding the clusters ahead.
    pub fn run_all(&self, market: &Market) -> Vec<Outcome> {
        let methods: Vec<usize> = self.jobs().iter().map(|job| job.method).collect();
        let windows = self.windows_to_cluster(market, &methods);
        let run = |clusters: &mut ClusterCache| self.run(market, &methods, clusters, &|_| {});
        let finished = ahead::with_clusters(market, windows, run);
        finished.into_iter().map(|(outcome, _ledger)| outcome).collect()
    }

    pub(super) fn strategies_at(&self, methods: &[usize]) -> Vec<&Strategy> {
        methods.iter().map(|&place| &self.strategies[place]).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::input::Data;
    use crate::market::simulated::{self, Size};
    use crate::random::Random;
    use crate::report::{Needed, Report};
    use crate::study::example;
    use serde_json::{Value, json};

    fn data() -> Data {
        example::data_of(
            simulated::market(&Size { stocks: 30, members: 25, years: 1 }, 1),
            "a test",
        )
    }

    fn study(settings: Value) -> Study {
        Study::new(&data(), &Settings::parse(&settings.to_string()).unwrap()).unwrap()
    }

    #[test]
    fn jobs_dealt_in_any_way_give_the_report_of_one_run() {
        // Ridge's fees use up the capital, so one outcome is a failure.
        let study = study(json!({"window": 60, "capital": 400, "methods": [
            {"kind": "ridge", "lambda1": 9}, {"kind": "cluster", "tune": {"lambda2": [0, 9, 2]}},
            {"kind": "compact", "max_holdings": 3, "trading": "worthwhile", "loss": "huber"},
            {"kind": "compact", "max_holdings": 2}, {"kind": "largest", "max_holdings": 2},
        ]}));
        let data = data();
        let report = |outcomes| {
            let report = Report::outline(&data, &study).assemble(outcomes, Needed::Any).unwrap();
            serde_json::to_value(report).unwrap()
        };
        let whole = report(study.run_all(&data.market));
        assert_eq!(whole["failures"][0]["name"], "Ridge");
        for seed in 0..8 {
            let (mut random, mut workers) = (Random::new(seed), vec![vec![]; 3]);
            for job in study.jobs() {
                workers[random.below(3)].push(job.method);
            }
            // Outcomes cross between workers as JSON.
            let mut texts = vec![String::new(); 5];
            for methods in workers {
                let ran = study.run(&data.market, &methods, &mut ClusterCache::default(), &|_| {});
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
            study(settings).jobs().pop().unwrap().key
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
