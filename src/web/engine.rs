//! A worker's side: one market, and the work that is done on it.

use super::files::Files;
use super::{from_js, from_json, snapshot, to_js, to_json};
use crate::backtest::MethodReport;
use crate::fault::Fault;
use crate::input::Data;
use crate::method::{ClusterCache, Penalties};
use crate::plot::{lesson, report::coverage};
use crate::study::desk::{Desk, Lesson};
use crate::study::{self, Overview, Plan, Report, example, export};
use js_sys::{Function, Uint8Array};
use serde::{Deserialize, Serialize};
use wasm_bindgen::prelude::*;

/// A market, with the stages that later requests can reuse.
#[wasm_bindgen]
pub struct Engine {
    data: Data,
    clusters: ClusterCache,
    /// Each of these is kept with the key of what it depends on.
    lesson: Option<(String, Lesson)>,
    index_weights: Option<(String, Vec<f64>)>,
}

#[derive(Serialize)]
struct Description<'a> {
    #[serde(flatten)]
    overview: Overview,
    candidates: &'a [String],
    coverage_chart: String,
}

#[derive(Deserialize)]
struct LessonRequest {
    date: String,
    clusters: Option<usize>,
    lambda1: f64,
    lambda2: f64,
    by_sector: bool,
    charts: Vec<String>,
}

fn listener(progress: &Function) -> impl Fn(f64) {
    |done| drop(progress.call1(&JsValue::NULL, &done.into()))
}

/// Each growth of wasm memory is slow, so this grows it once. Pages that stay unused cost nothing.
fn make_room(bytes: usize) {
    let mut room = Vec::<u8>::new();
    room.try_reserve_exact(bytes.clamp(32 << 20, 512 << 20)).ok();
    std::hint::black_box(room);
}

impl From<Data> for Engine {
    fn from(data: Data) -> Self {
        Self { data, clusters: ClusterCache::default(), lesson: None, index_weights: None }
    }
}

impl Engine {
    fn plan(&self, settings: &str) -> Result<Plan, Fault> {
        Plan::new(&self.data, &study::settings::parse(settings)?)
    }
}

#[wasm_bindgen]
impl Engine {
    /// Reads files. `progress` hears the fraction done.
    pub fn read(files: Files, settings: &str, progress: &Function) -> Result<Engine, JsValue> {
        make_room(files.0.iter().map(|file| file.bytes.len()).sum::<usize>().saturating_mul(3));
        Ok(study::read(&files.0, &study::settings::parse(settings)?, &listener(progress))?.into())
    }

    /// Makes a simulated market.
    pub fn simulate(generator: u32, size: &str, seed: f64) -> Result<Engine, JsValue> {
        make_room(0);
        Ok(example::simulate(generator, size, seed as u64)?.into())
    }

    /// The market, for another worker.
    pub fn snapshot(&self) -> Uint8Array {
        snapshot::write(&self.data)
    }

    /// Takes up another worker's market.
    pub fn restore(bytes: &[u8]) -> Result<Engine, JsError> {
        make_room(bytes.len());
        snapshot::read(bytes)
            .map(Self::from)
            .ok_or_else(|| JsError::new("the market was damaged between workers"))
    }

    /// What the data was understood to hold, as JSON.
    pub fn describe(&self) -> String {
        let overview = Overview::of(&self.data);
        let coverage_chart =
            to_json(&coverage(&overview.coverage).of_market(&self.data.market.index_name));
        to_json(&Description { overview, candidates: &self.data.candidates, coverage_chart })
    }

    /// The same with every return, as `fewfolio inspect` gives it.
    pub fn inspect(&self) -> String {
        to_json(&study::Inspection::of(&self.data))
    }

    /// Checks the settings. Gives the report without its methods, as JSON.
    pub fn outline(&self, settings: &str) -> Result<String, JsValue> {
        Ok(to_json(&Report::outline(&self.data, &self.plan(settings)?)))
    }

    /// Backtests some of the settings' methods. Gives each as JSON.
    pub fn backtest(
        &mut self,
        settings: &str,
        methods: &[usize],
        progress: &Function,
    ) -> Result<Vec<String>, JsValue> {
        let plan = self.plan(settings)?;
        let strategies: Vec<_> =
            methods.iter().filter_map(|&method| plan.strategies.get(method)).cloned().collect();
        let reports = crate::backtest::run(
            &self.data.market,
            &plan.rules,
            &strategies,
            &mut self.clusters,
            &listener(progress),
        )?;
        Ok(reports.iter().map(to_json).collect())
    }

    /// One method's portfolio on one date, fitted afresh, as JSON.
    pub fn preview(
        &mut self,
        settings: &str,
        method: usize,
        date: &str,
    ) -> Result<String, JsValue> {
        let plan = &self.plan(settings)?;
        Ok(to_json(
            &Desk { market: &self.data.market, plan, clusters: &mut self.clusters }
                .preview(method, date)?,
        ))
    }

    /// A portfolio's weights (an object by ticker), beside the estimate of the index.
    pub fn exposure(
        &mut self,
        settings: &str,
        method: usize,
        date: &str,
        weights: JsValue,
    ) -> Result<JsValue, JsValue> {
        let plan = &self.plan(settings)?;
        let mut desk = Desk { market: &self.data.market, plan, clusters: &mut self.clusters };
        let key = format!("{date} {} {}", plan.rules.window, desk.half_life(method)?);
        let index = match self.index_weights.take().filter(|known| known.0 == key) {
            Some(known) => known.1,
            None => desk.index_weights(method, date)?,
        };
        let exposure = desk.exposure(method, date, &from_js(weights)?, &index)?;
        self.index_weights = Some((key, index));
        to_js(&exposure)
    }

    /// What to buy now. `holdings` has one file or none.
    pub fn orders(
        &mut self,
        settings: &str,
        method: usize,
        cash: f64,
        holdings: Files,
    ) -> Result<JsValue, JsValue> {
        let plan = &self.plan(settings)?;
        to_js(&Desk { market: &self.data.market, plan, clusters: &mut self.clusters }.orders(
            method,
            cash,
            holdings.0.first(),
        )?)
    }

    /// The lesson's figures and the charts that were asked for, as JSON: `[facts, charts]`.
    pub fn lesson(&mut self, settings: &str, request: JsValue) -> Result<String, JsValue> {
        let (plan, request): (_, LessonRequest) = (&self.plan(settings)?, from_js(request)?);
        let mut desk = Desk { market: &self.data.market, plan, clusters: &mut self.clusters };
        let key = format!("{settings} {} {:?}", request.date, request.clusters);
        let lesson = match self.lesson.take().filter(|known| known.0 == key) {
            Some(known) => known.1,
            None => desk.lesson(&request.date, request.clusters)?,
        };
        let facts =
            desk.facts(&lesson, Penalties { lambda1: request.lambda1, lambda2: request.lambda2 })?;
        let chart = |name: &String| match name.as_str() {
            "returns" => lesson::returns(&lesson),
            "correlations" => lesson::correlations(&lesson),
            "eigenvalues" => lesson::eigenvalues(&lesson),
            "embedding" => lesson::embedding(&lesson, request.by_sector),
            "budgets" => lesson::budgets(&facts),
            _ => lesson::weights(&lesson, &facts),
        };
        let charts: Vec<String> = request
            .charts
            .iter()
            .map(|name| to_json(&chart(name).of_market(&self.data.market.index_name)))
            .collect();
        self.lesson = Some((key, lesson));
        Ok(to_json(&(facts, charts)))
    }

    /// Every trade of these methods (each JSON), as CSV.
    pub fn trades(&self, settings: &str, methods: Vec<String>) -> Result<String, JsValue> {
        let methods: Vec<MethodReport> =
            methods.iter().map(|json| from_json(json)).collect::<Result<_, _>>()?;
        Ok(export::trades(&self.data.market, &self.plan(settings)?, &methods)?)
    }

    /// The market as plain CSV files, with names that start with `prefix`.
    pub fn template(&self, prefix: &str) -> Files {
        Files(export::template(&self.data.market, prefix))
    }
}
