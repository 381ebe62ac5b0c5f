//! Whole studies in one call, for the npm package. The page runs them in parts, on its workers.

use super::files::Files;
use super::to_json;
use crate::report::Report;
use crate::share::{Replay, run_again};
use crate::study::{Settings, read};
use wasm_bindgen::prelude::*;

/// Reads the files, and backtests the methods in the settings.
#[wasm_bindgen(unchecked_return_type = "T.Json<T.Report>")]
pub fn run_study(
    files: Files,
    #[wasm_bindgen(unchecked_param_type = "T.Json<T.Settings>")] settings: &str,
) -> Result<String, JsValue> {
    let data = |settings: &Settings| read(&files.0, settings, &|_| {});
    Ok(to_json(&Report::with_sweep(&data, &Settings::from_json(settings)?)?))
}

/// Runs a link or a study file again. `real_example` may be empty unless the study names it.
#[wasm_bindgen(
    unchecked_return_type = "T.Json<[report: T.Report, expected: string | null, differences: string[], corrections: string[]]>"
)]
pub fn replay_study(study: &[u8], files: Files, real_example: Files) -> Result<String, JsValue> {
    let Replay { report, expected_fingerprint, differences, corrections } =
        run_again(study, &files.0, &|| real_example.0.clone())?;
    Ok(to_json(&(report, expected_fingerprint, differences, corrections)))
}
