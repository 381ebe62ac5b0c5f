//! A worker's part in a study: its jobs, and the clusters that other workers find for them meanwhile.

use super::engine::{Engine, listener};
use super::{to_json, trades};
use crate::backtest::Backtests;
use crate::finding::Error;
use crate::input::Data;
use crate::report::Report;
use crate::report::preview::Preview;
use crate::study::Study;
use js_sys::{Array, Float64Array, Function};
use std::rc::Rc;
use wasm_bindgen::prelude::*;

type Unfinished<'a> = Option<Backtests<'a>>;

self_cell::self_cell! {
    /// Backtests, kept between two requests together with what they borrow.
    struct Paused {
        owner: (Rc<Data>, Rc<Study>),
        #[not_covariant]
        dependent: Unfinished,
    }
}

/// What a worker carries from one request about a study to the next.
pub struct Ongoing {
    settings: String,
    methods: Vec<usize>,
    paused: Paused,
}

impl Engine {
    /// Takes up the backtests where they were paused. If others were, or none, these start afresh.
    fn resume(&mut self, settings: &str, methods: &[usize]) -> Result<Paused, Error> {
        match self.ongoing.take() {
            Some(own) if own.settings == settings && own.methods == methods => Ok(own.paused),
            _ => {
                let owner = (self.loaded.data.clone(), self.loaded.study(settings)?.clone());
                Ok(Paused::new(owner, |(data, study)| Some(study.backtests(&data.market, methods))))
            }
        }
    }
}

#[wasm_bindgen]
impl Engine {
    /// Checks the settings. Gives the report without its methods, and the jobs that complete it.
    #[wasm_bindgen(unchecked_return_type = "T.Json<[outline: T.Json<T.Report>, jobs: T.Job[]]>")]
    pub fn prepare(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "T.Json<T.Settings>")] settings: &str,
    ) -> Result<String, JsValue> {
        let (data, study) = (self.loaded.data.clone(), self.loaded.study(settings)?);
        Ok(to_json(&(to_json(&Report::outline(&data, study)), study.jobs(&data.market))))
    }

    /// The number of rebalances if other workers should help to cluster their windows, or else 0.
    pub fn rebalances_to_share(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "T.Json<T.Settings>")] settings: &str,
        methods: &[usize],
    ) -> Result<usize, JsValue> {
        let Preview { market, study, clusters } = self.loaded.open(settings)?;
        let windows = study.windows_to_cluster(market, methods, study.all_rebalances());
        Ok(if windows.are_worth_sharing(clusters) { study.rules.rows.len() } else { 0 })
    }

    /// Clusters the windows of the rebalances from `first` up to `end`.
    pub fn find_clusters(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "T.Json<T.Settings>")] settings: &str,
        methods: &[usize],
        first: usize,
        end: usize,
    ) -> Result<Vec<f64>, JsValue> {
        let Preview { market, study, clusters } = self.loaded.open(settings)?;
        let windows = study.windows_to_cluster(market, methods, first..end);
        Ok(clusters.correlator.in_one_pass(|correlator| windows.find(correlator)))
    }

    /// Takes up those clusters, and backtests as far as they reach.
    pub fn take_clusters(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "T.Json<T.Settings>")] settings: &str,
        methods: &[usize],
        first: usize,
        end: usize,
        found: &[f64],
        #[wasm_bindgen(unchecked_param_type = "(done: number) => void")] progress: &Function,
    ) -> Result<(), JsValue> {
        let mut paused = self.resume(settings, methods)?;
        let Preview { market, study, clusters } = self.loaded.open(settings)?;
        study.windows_to_cluster(market, methods, first..end).take(found, clusters);
        paused.with_dependent_mut(|_, unfinished| {
            if let Some(backtests) = unfinished {
                backtests.advance(end, clusters, &listener(progress));
            }
        });
        self.ongoing = Some(Ongoing { settings: settings.into(), methods: methods.into(), paused });
        Ok(())
    }

    /// Runs the jobs of some of the settings' methods to their end.
    #[wasm_bindgen(unchecked_return_type = "[outcome: T.Json<T.Outcome>, trades: Float64Array][]")]
    pub fn backtest(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "T.Json<T.Settings>")] settings: &str,
        methods: &[usize],
        #[wasm_bindgen(unchecked_param_type = "(done: number) => void")] progress: &Function,
    ) -> Result<Array, JsValue> {
        let mut paused = self.resume(settings, methods)?;
        let clusters = &mut self.loaded.clusters;
        let finished = paused.with_dependent_mut(|_, unfinished| {
            unfinished.take().map(|backtests| backtests.finish(clusters, &listener(progress)))
        });
        let answers = Array::new();
        for (outcome, ledger) in finished.unwrap_or_default() {
            let trades = Float64Array::from(trades::pack(&ledger).as_slice());
            answers.push(&Array::of2(&to_json(&outcome).into(), &trades));
        }
        Ok(answers)
    }
}
