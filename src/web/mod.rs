//! What the page's JavaScript calls. Workers hold an `Engine`; the page holds a `Viewer` and pictures.
//!
//! Settings and reports cross as JSON text, which gives the same messages as the command line.
//! Small requests and answers cross as objects. Each export names its TypeScript types, which
//! `types.rs` generates.

mod cache;
mod engine;
mod files;
mod jobs;
mod library;
mod problem;
mod recipe;
mod settings;
mod snapshot;
mod trades;
#[cfg(test)]
mod types;
mod viewer;

use serde::Serialize;
use serde::de::DeserializeOwned;
use wasm_bindgen::prelude::*;

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = r#"import type * as T from "./www/engine.js";"#;

// By way of JSON text, so that the report's types are compiled for one format alone.
fn to_js(value: &impl Serialize) -> Result<JsValue, JsValue> {
    js_sys::JSON::parse(&to_json(value))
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
