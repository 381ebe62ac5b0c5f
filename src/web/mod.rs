//! What the page's JavaScript calls. Workers hold an `Engine`; the page holds a `Viewer` and pictures.
//!
//! Settings and reports cross as JSON text, which gives the same messages as the command line.
//! Small requests and answers cross as objects.

mod engine;
mod files;
mod snapshot;
mod viewer;

use crate::fault::{Fault, Site};
use serde::Serialize;
use serde::de::DeserializeOwned;
use wasm_bindgen::prelude::*;

fn to_js(value: &impl Serialize) -> Result<JsValue, JsValue> {
    Ok(value.serialize(&serde_wasm_bindgen::Serializer::json_compatible())?)
}

fn from_js<T: DeserializeOwned>(value: JsValue) -> Result<T, JsValue> {
    Ok(serde_wasm_bindgen::from_value(value)?)
}

/// For JSON that the engine wrote itself.
fn from_json<T: DeserializeOwned>(json: &str) -> Result<T, JsValue> {
    Ok(serde_json::from_str(json).map_err(|error| JsError::new(&error.to_string()))?)
}

fn to_json(value: &impl Serialize) -> String {
    serde_json::to_string(value).unwrap_or_default()
}

/// What the page needs to offer a remedy.
#[derive(Serialize)]
struct Problem {
    message: String,
    kind: &'static str,
    /// The file or the setting at fault.
    subject: String,
    candidates: Vec<String>,
}

impl From<Fault> for JsValue {
    fn from(fault: Fault) -> Self {
        let message = fault.to_string();
        let (kind, subject, candidates) = match fault.site.clone() {
            Site::File { file, .. } => ("file", file, vec![]),
            Site::AmbiguousDates { file, .. } => ("dates", file, vec![]),
            Site::NoIndex { candidates } => ("index", String::new(), candidates),
            Site::Setting { key } => ("setting", fault.path_of(&key), vec![]),
            Site::Backtest => ("backtest", String::new(), vec![]),
            Site::Study => ("study", String::new(), vec![]),
        };
        to_js(&Problem { message, kind, subject, candidates }).unwrap_or_else(|error| error)
    }
}
