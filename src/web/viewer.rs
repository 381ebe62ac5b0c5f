//! The page's side: a report put together from the workers' parts, and its pictures.

use super::{from_js, from_json, to_js, to_json};
use crate::backtest::{MethodReport, Metrics};
use crate::plot::{Chart, Look, excerpt, frontier, report};
use crate::study::link::Headline;
use crate::study::publish::Publication;
use crate::study::{Report, export};
use plotters_canvas::CanvasBackend;
use serde::Deserialize;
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

#[wasm_bindgen]
impl Viewer {
    /// Joins an outline and its methods.
    #[wasm_bindgen(constructor)]
    pub fn new(
        #[wasm_bindgen(unchecked_param_type = "T.Json<T.Report>")] outline: &str,
        #[wasm_bindgen(unchecked_param_type = "T.Json<T.MethodReport>[]")] methods: Vec<String>,
        #[wasm_bindgen(unchecked_param_type = "T.Json<T.Failure[]>")] failures: &str,
    ) -> Result<Viewer, JsValue> {
        let mut finished: Vec<MethodReport> = vec![];
        for json in &methods {
            finished.push(from_json(json)?);
        }
        Ok(Self(from_json::<Report>(outline)?.with_methods(finished, from_json(failures)?)))
    }

    /// The whole report.
    #[wasm_bindgen(unchecked_return_type = "T.Json<T.Report>")]
    pub fn report(&self) -> String {
        to_json(&self.0)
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

    /// Where it differs from what a link claims.
    pub fn differences(
        &self,
        #[wasm_bindgen(unchecked_param_type = "T.Json<T.Headline>")] claimed: &str,
    ) -> Result<Vec<String>, JsValue> {
        Ok(from_json::<Headline>(claimed)?.differences(&self.0))
    }

    /// One of the report's charts, if it has one of that kind.
    pub fn picture(
        &self,
        #[wasm_bindgen(unchecked_param_type = "T.ChartRequest")] request: JsValue,
    ) -> Result<Option<Picture>, JsValue> {
        Ok(report::chart(&self.0, &from_js(request)?).map(Picture))
    }

    /// Error, fees and turnover against holdings, from Compact's metrics at several limits.
    pub fn frontier(
        &self,
        #[wasm_bindgen(unchecked_param_type = "T.Json<T.Metrics[]>")] metrics: &str,
    ) -> Result<Picture, JsValue> {
        Ok(Picture(frontier::chart(&self.0, &from_json::<Vec<Metrics>>(metrics)?)))
    }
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
