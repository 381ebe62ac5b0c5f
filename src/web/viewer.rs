//! The page's side: a report put together from the workers' parts, and its pictures.

use super::{from_js, from_json, to_js, to_json};
use crate::backtest::{Metrics, Outcome};
use crate::method::headline;
use crate::plot::{Chart, Look, excerpt, frontier, report};
use crate::report::publish::Publication;
use crate::report::{AgainstFund, Report, Savings, TaxAnswer, export};
use crate::share::{Headline, SharedStudy};
use plotters_canvas::CanvasBackend;
use serde::Deserialize;
use std::mem::take;
use wasm_bindgen::prelude::*;
use web_sys::HtmlCanvasElement;

/// The tables that a report exports by itself.
#[derive(Deserialize)]
#[serde(rename_all = "snake_case")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub enum Export {
    Values,
    Weights,
    Metrics,
}

/// A finished report. Its owner frees it.
#[wasm_bindgen]
pub struct Viewer(Report);

impl Viewer {
    fn of(outline: &str, outcomes: Vec<Outcome>) -> Result<Self, JsValue> {
        Ok(Self(from_json::<Report>(outline)?.assemble(outcomes)?))
    }
}

/// A study's outcomes, each read as it arrives, while other workers are still busy. Its owner frees it.
#[wasm_bindgen]
#[derive(Default)]
pub struct Arrivals(Vec<Option<Outcome>>);

#[wasm_bindgen]
impl Arrivals {
    /// With none yet.
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self::default()
    }

    /// Takes the outcome of the method at this place in the settings.
    pub fn add(
        &mut self,
        place: usize,
        #[wasm_bindgen(unchecked_param_type = "T.Json<T.Outcome>")] outcome: &str,
    ) -> Result<(), JsValue> {
        self.0.resize_with(self.0.len().max(place + 1), || None);
        self.0[place] = Some(from_json(outcome)?);
        Ok(())
    }

    /// Hands them all to a new viewer.
    pub fn viewer(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "T.Json<T.Report>")] outline: &str,
    ) -> Result<Viewer, JsValue> {
        let all: Option<_> = take(&mut self.0).into_iter().collect();
        Viewer::of(outline, all.ok_or_else(|| JsError::new("an outcome is missing"))?)
    }
}

#[wasm_bindgen]
impl Viewer {
    /// Joins an outline and the outcomes of its jobs.
    #[wasm_bindgen(constructor)]
    pub fn new(
        #[wasm_bindgen(unchecked_param_type = "T.Json<T.Report>")] outline: &str,
        #[wasm_bindgen(unchecked_param_type = "T.Json<T.Outcome>[]")] outcomes: Vec<String>,
    ) -> Result<Viewer, JsValue> {
        Self::of(outline, parsed(&outcomes)?)
    }

    /// Takes the figures of the sweep's next point from its report.
    pub fn add_point(&mut self, point: &Viewer) {
        self.0.add_point(&point.0);
    }

    /// Throws if any method failed.
    pub fn insist_on_every_method(&self) -> Result<(), JsValue> {
        Ok(self.0.insist_on_every_method()?)
    }

    /// The whole report.
    #[wasm_bindgen(unchecked_return_type = "T.Json<T.Report>")]
    pub fn report(&self) -> String {
        to_json(&self.0)
    }

    /// The same without the rebalances, which are most of it, and are as the outcomes have them.
    #[wasm_bindgen(unchecked_return_type = "T.Json<T.Report>")]
    pub fn report_without_rebalances(&mut self) -> String {
        let methods = self.0.methods.iter_mut();
        let all: Vec<_> = methods.map(|method| take(&mut method.rebalances)).collect();
        let json = self.report();
        for (method, rebalances) in self.0.methods.iter_mut().zip(all) {
            method.rebalances = rebalances;
        }
        json
    }

    /// The place among the report's methods of the one that it leads with.
    pub fn headline_method(&self) -> usize {
        headline(&self.0.methods.iter().map(|method| method.kind.as_str()).collect::<Vec<_>>())
    }

    /// What had been paid in by the last date, and what that would have become in the index.
    pub fn savings(&self) -> Vec<f64> {
        let Savings { mut paid_in, mut in_index } = Savings::of(&self.0);
        paid_in.pop().into_iter().chain(in_index.pop()).collect()
    }

    /// Why a lead or a lag against the index means little here, as a clause.
    pub fn caveat(&self) -> Option<String> {
        self.0.caveat()
    }

    /// The headline method beside the index fund, if there is one.
    #[wasm_bindgen(unchecked_return_type = "T.AgainstFund | null")]
    pub fn against_fund(&self) -> Result<JsValue, JsValue> {
        to_js(&AgainstFund::of(&self.0))
    }

    /// The answer after tax, if there is tax.
    #[wasm_bindgen(unchecked_return_type = "T.TaxAnswer | null")]
    pub fn after_tax(&self) -> Result<JsValue, JsValue> {
        to_js(&TaxAnswer::of(&self.0))
    }

    /// One table as CSV.
    pub fn csv(
        &self,
        #[wasm_bindgen(unchecked_param_type = "T.Export")] table: JsValue,
    ) -> Result<String, JsValue> {
        Ok(match from_js(table)? {
            Export::Values => export::values(&self.0),
            Export::Weights => export::weights(&self.0),
            Export::Metrics => export::metrics(&self.0),
        })
    }

    /// The comparison table as Markdown and as LaTeX.
    #[wasm_bindgen(unchecked_return_type = "[markdown: string, latex: string]")]
    pub fn publish(
        &self,
        #[wasm_bindgen(unchecked_param_type = "T.Json<T.Origin>")] origin: &str,
        credit: &str,
    ) -> Result<JsValue, JsValue> {
        let table = Publication::of(&self.0, &from_json(origin)?, credit);
        to_js(&[table.markdown(), table.latex()])
    }

    /// The figures that a link to it claims.
    #[wasm_bindgen(unchecked_return_type = "T.Headline")]
    pub fn headline(&self) -> Result<JsValue, JsValue> {
        to_js(&Headline::of(&self.0))
    }

    /// Where it differs from what a shared study claims, and why.
    #[wasm_bindgen(unchecked_return_type = "T.StudyVerdict")]
    pub fn verdict(
        &self,
        #[wasm_bindgen(unchecked_param_type = "T.Json<T.SharedStudy>")] study: &str,
    ) -> Result<JsValue, JsValue> {
        to_js(&from_json::<SharedStudy>(study)?.verdict(&self.0))
    }

    /// One of the report's charts, if it has one of that kind.
    pub fn picture(
        &self,
        #[wasm_bindgen(unchecked_param_type = "T.ChartRequest")] request: JsValue,
    ) -> Result<Option<Picture>, JsValue> {
        Ok(report::chart(&self.0, &from_js(request)?).map(Picture))
    }

    /// Error, fees and turnover against holdings, from the outcomes of the holdings sweep.
    pub fn frontier(
        &self,
        #[wasm_bindgen(unchecked_param_type = "T.Json<T.Outcome>[]")] sweep: Vec<String>,
    ) -> Result<Picture, JsValue> {
        let finished = parsed(&sweep)?.into_iter().flatten();
        let metrics: Vec<Metrics> = finished.map(|method| method.metrics).collect();
        Ok(Picture(frontier::chart(&self.0, &metrics)))
    }
}

fn parsed(outcomes: &[String]) -> Result<Vec<Outcome>, JsValue> {
    outcomes.iter().map(|json| from_json(json)).collect()
}

/// A chart, ready to draw. Its owner frees it.
#[wasm_bindgen]
pub struct Picture(Chart);

#[wasm_bindgen]
impl Picture {
    /// From a worker's JSON.
    #[wasm_bindgen(constructor)]
    pub fn new(json: &str) -> Result<Picture, JsValue> {
        Ok(Self(from_json(json)?))
    }

    /// Of the place that a finding is about.
    pub fn of_excerpt(
        #[wasm_bindgen(unchecked_param_type = "T.Json<T.Excerpt>")] json: &str,
    ) -> Result<Picture, JsValue> {
        Ok(Self(excerpt::chart(&from_json(json)?)))
    }

    /// What it shows.
    pub fn title(&self) -> String {
        self.0.title.clone()
    }

    /// Sizes the canvas and draws on it.
    pub fn draw(
        &self,
        canvas: HtmlCanvasElement,
        #[wasm_bindgen(unchecked_param_type = "T.Look")] look: JsValue,
    ) -> Result<(), JsValue> {
        let look: Look = from_js(look)?;
        canvas.set_width((look.width * look.scale).round() as u32);
        canvas.set_height((look.height * look.scale).round() as u32);
        let backend = CanvasBackend::with_canvas_object(canvas)
            .ok_or_else(|| JsError::new("the canvas cannot be drawn on"))?;
        Ok(self.0.draw(backend, &look).map_err(|error| JsError::new(&error.to_string()))?)
    }

    /// The same drawing as SVG.
    pub fn svg(
        &self,
        #[wasm_bindgen(unchecked_param_type = "T.Look")] look: JsValue,
    ) -> Result<String, JsValue> {
        Ok(self.0.to_svg(&from_js(look)?))
    }

    /// The figures at a point in CSS pixels, or `null`.
    #[wasm_bindgen(unchecked_return_type = "T.Readout | null")]
    pub fn read_at(
        &self,
        #[wasm_bindgen(unchecked_param_type = "T.Look")] look: JsValue,
        x: f64,
        y: f64,
    ) -> Result<JsValue, JsValue> {
        to_js(&self.0.read_at(&from_js(look)?, [x, y]))
    }

    /// The headings and rows of its table.
    #[wasm_bindgen(unchecked_return_type = "string[][]")]
    pub fn table(&self) -> Result<JsValue, JsValue> {
        to_js(&self.0.table())
    }
}
