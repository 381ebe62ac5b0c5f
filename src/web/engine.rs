//! A worker's side: one market, and the work that is done on it.

use super::cache::Cached;
use super::files::Files;
use super::jobs::Ongoing;
use super::{from_js, from_json, snapshot, to_js, to_json, trades};
use crate::account::tax::Book;
use crate::backtest::Rebalance;
use crate::broker::AccountReading;
use crate::finding::{self, Error};
use crate::input::Data;
use crate::method::ClusterCache;
use crate::method::paper::Penalties;
use crate::orders::{self, OrderRequest, Orders};
use crate::plot::{Chart, coverage, lesson, tax_curve};
use crate::report::preview::Preview;
use crate::report::preview::diversity::Sliders;
use crate::report::preview::lesson::Lesson;
use crate::report::{Inspection, Overview, export, gains, template};
use crate::study::{self, Settings, Study, example};
use js_sys::{Float64Array, Function, Uint8Array};
use serde::{Deserialize, Serialize};
use std::rc::Rc;
use wasm_bindgen::prelude::*;

/// A market, with the stages that later requests can reuse.
#[wasm_bindgen]
pub struct Engine {
    pub(super) loaded: Loaded,
    pub(super) ongoing: Option<Ongoing>,
    lesson: Cached<Lesson>,
    index_weights: Cached<Vec<f64>>,
}

pub(super) struct Loaded {
    pub data: Rc<Data>,
    study: Cached<Rc<Study>>,
    pub clusters: ClusterCache,
}

/// What the data was understood to hold.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Description {
    #[serde(flatten)]
    overview: Overview,
    /// The series that could be the index.
    candidates: Vec<String>,
    /// For a `Picture`.
    coverage_chart: String,
    previews: Vec<finding::Preview>,
}

#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
pub struct LessonRequest {
    date: String,
    clusters: Option<usize>,
    lambda1: f64,
    lambda2: f64,
    by_sector: bool,
    sliders: Option<Sliders>,
    charts: Vec<lesson::Stage>,
}

#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
pub struct AccountRequest {
    /// Its place in the settings. Without one, the method that a report would lead with.
    method: Option<usize>,
    cash: Option<f64>,
    fractional: bool,
    today: Option<String>,
    /// Lines that the person has matched, each with its stock.
    matches: Vec<(String, String)>,
    sell_unknown_cost: Option<bool>,
    tax_curve: Option<bool>,
}

/// A list, with the files and the chart that go with it.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Listed {
    #[cfg_attr(test, ts(type = "Orders & Partial<ListTax>"))]
    orders: Orders,
    csv: String,
    lots_csv: Option<String>,
    gains_csv: Option<String>,
    /// For a `Picture`.
    curve_chart: Option<String>,
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct AccountRead {
    reading: Option<AccountReading>,
    previews: Vec<finding::Preview>,
}

impl AccountRequest {
    /// The method's place, and the request.
    fn with(self, holdings: Files) -> (Option<usize>, OrderRequest) {
        let Self { method, cash, fractional, today, matches, .. } = self;
        let mut request = OrderRequest {
            holdings: holdings.0,
            sell_unknown_cost: self.sell_unknown_cost.unwrap_or(false),
            tax_curve: self.tax_curve.unwrap_or(false),
            cash,
            fractional,
            today,
            ..Default::default()
        };
        request.matches.extend(matches);
        (method, request)
    }
}

impl Loaded {
    pub fn study(&mut self, settings: &str) -> Result<&Rc<Study>, Error> {
        Self::resolved(&mut self.study, &self.data, settings)
    }

    /// The study of these settings, with the market and its clusters.
    pub fn open(&mut self, settings: &str) -> Result<Preview<'_>, Error> {
        let study = Self::resolved(&mut self.study, &self.data, settings)?;
        Ok(Preview { market: &self.data.market, study, clusters: &mut self.clusters })
    }

    fn resolved<'a>(
        last: &'a mut Cached<Rc<Study>>,
        data: &Data,
        settings: &str,
    ) -> Result<&'a Rc<Study>, Error> {
        last.get(settings.into(), || Study::new(data, &Settings::from_json(settings)?).map(Rc::new))
    }

    fn chart_json(&self, chart: Chart) -> String {
        to_json(&chart.of_market(&self.data.market.index_name))
    }
}

impl From<Data> for Engine {
    fn from(data: Data) -> Self {
        let loaded =
            Loaded { data: data.into(), study: Cached::empty(), clusters: ClusterCache::default() };
        Self { loaded, ongoing: None, lesson: Cached::empty(), index_weights: Cached::empty() }
    }
}

#[wasm_bindgen]
impl Engine {
    /// Reads files. `progress` hears the fraction done. `strict` refuses settings for absent files.
    pub fn read(
        files: Files,
        strict: bool,
        #[wasm_bindgen(unchecked_param_type = "T.Json<T.Settings>")] settings: &str,
        #[wasm_bindgen(unchecked_param_type = "(done: number) => void")] progress: &Function,
    ) -> Result<Engine, JsValue> {
        let bytes: usize = files.0.iter().map(|file| file.bytes.len()).sum();
        make_room(bytes.saturating_mul(3));
        let read = if strict { study::read } else { study::read_stored };
        Ok(read(&files.0, &Settings::from_json(settings)?, &listener(progress))?.into())
    }

    /// Makes a simulated market.
    pub fn simulate(
        generator: u32,
        size: &str,
        seed: f64,
        #[wasm_bindgen(unchecked_param_type = "T.Json<T.Settings>")] settings: &str,
    ) -> Result<Engine, JsValue> {
        make_room(0);
        Ok(example::simulate_for(&Settings::from_json(settings)?, generator, size, seed as u64)?
            .into())
    }

    /// The market, for another worker.
    pub fn snapshot(&self) -> Uint8Array {
        snapshot::write(&self.loaded.data)
    }

    /// Takes up another worker's market.
    pub fn restore(bytes: &[u8]) -> Result<Engine, JsError> {
        make_room(bytes.len());
        let damaged = || JsError::new("the market was damaged between workers");
        let data = snapshot::read(bytes).ok_or_else(damaged)?;
        // Whatever is asked next needs these, and the first worker is still planning.
        data.market.returns();
        Ok(data.into())
    }

    /// What the data was understood to hold.
    #[wasm_bindgen(unchecked_return_type = "T.Json<T.Description>")]
    pub fn describe(&self) -> String {
        let overview = Overview::of(&self.loaded.data);
        let coverage_chart = self.loaded.chart_json(coverage::chart(&overview.coverage));
        let Data { candidates, previews, .. } = &*self.loaded.data;
        to_json(&Description {
            overview,
            candidates: candidates.clone(),
            coverage_chart,
            previews: previews.clone(),
        })
    }

    /// The same with every return, as `fewfolio inspect` gives it.
    #[wasm_bindgen(unchecked_return_type = "T.Json<T.Inspection>")]
    pub fn inspect(&self) -> String {
        to_json(&Inspection::of(&self.loaded.data))
    }

    /// The settings of a study of Compact at several limits on holdings.
    #[wasm_bindgen(unchecked_return_type = "T.Json<T.Settings>")]
    pub fn holdings_sweep(
        &self,
        #[wasm_bindgen(unchecked_param_type = "T.Json<T.Settings>")] settings: &str,
    ) -> Result<String, JsValue> {
        let data = &self.loaded.data;
        Ok(to_json(&Study::new(data, &Settings::from_json(settings)?)?.holdings_sweep(data)))
    }

    /// The settings of the fair test of diversity.
    #[wasm_bindgen(unchecked_return_type = "T.Json<T.Settings>")]
    pub fn fair_test(
        &self,
        #[wasm_bindgen(unchecked_param_type = "T.Json<T.Settings>")] settings: &str,
    ) -> Result<String, JsValue> {
        let data = &self.loaded.data;
        Ok(to_json(&Study::new(data, &Settings::from_json(settings)?)?.fair_test(data)))
    }

    /// The settings of each point of the settings' sweep.
    #[wasm_bindgen(unchecked_return_type = "T.Json<T.Settings[]>")]
    pub fn sweep_points(
        &self,
        #[wasm_bindgen(unchecked_param_type = "T.Json<T.Settings>")] settings: &str,
    ) -> Result<String, JsValue> {
        let chosen = Settings::from_json(settings)?;
        Ok(to_json(&Study::new(&self.loaded.data, &chosen)?.sweep_points(&chosen)?))
    }

    /// One method's portfolio on one date, fitted afresh.
    #[wasm_bindgen(unchecked_return_type = "T.Json<T.Rebalance>")]
    pub fn preview(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "T.Json<T.Settings>")] settings: &str,
        method: usize,
        date: &str,
    ) -> Result<String, JsValue> {
        Ok(to_json(&self.loaded.open(settings)?.portfolio(method, date)?))
    }

    /// A portfolio beside the estimate of the index.
    #[wasm_bindgen(unchecked_return_type = "T.Exposure")]
    pub fn exposure(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "T.Json<T.Settings>")] settings: &str,
        method: usize,
        #[wasm_bindgen(unchecked_param_type = "T.Json<T.Rebalance>")] rebalance: &str,
    ) -> Result<JsValue, JsValue> {
        let rebalance: Rebalance = from_json(rebalance)?;
        let date = &rebalance.date;
        let mut preview = self.loaded.open(settings)?;
        let (window, half_life) =
            (preview.window_of(method, date)?, preview.risk(method)?.half_life);
        let key = format!("{date} {} {half_life} {:?}", window.rows(), window.ids());
        let index = self.index_weights.get(key, || preview.index_weights(method, date))?;
        to_js(&preview.exposure(method, &rebalance, index)?)
    }

    /// Today's orders.
    #[wasm_bindgen(unchecked_return_type = "T.Json<T.Listed>")]
    pub fn orders(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "T.Json<T.Settings>")] settings: &str,
        #[wasm_bindgen(unchecked_param_type = "T.AccountRequest")] request: JsValue,
        holdings: Files,
    ) -> Result<String, JsValue> {
        let (method, request) = from_js::<AccountRequest>(request)?.with(holdings);
        let Loaded { data, clusters, .. } = &mut self.loaded;
        let settings = Settings::from_json(settings)?;
        let orders = orders::list(data, &settings, method, &request, clusters)?;
        let tax = settings.tax();
        let curve = tax
            .filter(|_| request.tax_curve)
            .map(|tax| tax_curve::chart(&orders.tax_curve, tax.aversion));
        Ok(to_json(&Listed {
            csv: orders.to_csv(),
            lots_csv: orders.lots_csv().map(String::from),
            gains_csv: orders.gains_csv().map(String::from),
            curve_chart: curve.as_ref().map(to_json),
            orders,
        }))
    }

    /// Throws if the settings name a file that is neither in the data nor among these.
    pub fn check_keys(&self, holdings: &Files) -> Result<(), JsValue> {
        Ok(study::check_keys(&self.loaded.data, &holdings.0)?)
    }

    /// What the holdings are understood to be, whether or not they give a list.
    #[wasm_bindgen(unchecked_return_type = "T.Json<T.AccountRead>")]
    pub fn read_account(
        &self,
        #[wasm_bindgen(unchecked_param_type = "T.Json<T.Settings>")] settings: &str,
        #[wasm_bindgen(unchecked_param_type = "T.AccountRequest")] request: JsValue,
        holdings: Files,
    ) -> Result<String, JsValue> {
        let (_, request) = from_js::<AccountRequest>(request)?.with(holdings);
        let read =
            orders::reading(&self.loaded.data.market, &Settings::from_json(settings)?, &request)?;
        Ok(to_json(&AccountRead { reading: read.reading, previews: read.previews }))
    }

    /// The lesson's figures, and the charts that were asked for.
    #[wasm_bindgen(unchecked_return_type = "T.Json<[facts: T.Facts, charts: string[]]>")]
    pub fn lesson(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "T.Json<T.Settings>")] settings: &str,
        #[wasm_bindgen(unchecked_param_type = "T.LessonRequest")] request: JsValue,
    ) -> Result<String, JsValue> {
        let LessonRequest { date, clusters, lambda1, lambda2, by_sector, sliders, charts } =
            from_js(request)?;
        let mut preview = self.loaded.open(settings)?;
        let key = format!("{settings} {date} {clusters:?}");
        let lesson = self.lesson.get(key, || preview.lesson(&date, clusters))?;
        let facts = preview.facts(lesson, Penalties { lambda1, lambda2 }, sliders)?;
        let draw = |stage| self.loaded.chart_json(lesson::chart(stage, lesson, &facts, by_sector));
        let charts: Vec<String> = charts.into_iter().map(draw).collect();
        Ok(to_json(&(facts, charts)))
    }

    /// Every trade in the ledgers of the methods of these names, as CSV.
    pub fn trades(&self, names: Vec<String>, ledgers: Vec<Float64Array>) -> String {
        let entries = ledgers.iter().map(|numbers| trades::unpack(&numbers.to_vec()));
        let ledgers: Vec<_> = names.into_iter().zip(entries).collect();
        export::trades(&self.loaded.data.market, &ledgers)
    }

    /// One method's realised gains as CSV, from its trades. Empty without tax.
    pub fn gains(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "T.Json<T.Settings>")] settings: &str,
        ledger: &[f64],
    ) -> Result<String, JsValue> {
        let Preview { market, study, .. } = self.loaded.open(settings)?;
        let Some(rules) = study.rules.tax else { return Ok(String::new()) };
        let mut book = Book::new(rules, Default::default());
        for entry in trades::unpack(ledger) {
            book.record(market.calendar.stamps[entry.row], &entry.event);
        }
        Ok(gains::form_8949(market, &book.sales()))
    }

    /// The market as plain CSV files, with names that start with `prefix`.
    pub fn template(&self, prefix: &str) -> Files {
        Files(template(&self.loaded.data.market, prefix))
    }
}

pub fn listener(progress: &Function) -> impl Fn(f64) {
    |done| drop(progress.call1(&JsValue::NULL, &done.into()))
}

/// Each growth of wasm memory is slow, so this grows it once. Pages that stay unused cost nothing.
fn make_room(bytes: usize) {
    let mut room = Vec::<u8>::new();
    room.try_reserve_exact(bytes.clamp(32 << 20, 512 << 20)).ok();
    std::hint::black_box(room);
}
