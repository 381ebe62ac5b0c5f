//! How an error reaches the page: as data.

use super::to_json;
use crate::finding::{Error, Finding, Preview, Remedy, Site};
use crate::report::Report;
use js_sys::JSON;
use serde::Serialize;

use wasm_bindgen::prelude::*;

/// What the engine throws for bad input.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "Fault"))]
pub struct Problem {
    /// As the command line words it.
    message: String,
    kind: Kind,
    /// The file, or the whole path of the setting, at fault.
    subject: String,
    /// The series that could be the index.
    candidates: Vec<String>,
    /// The message without the setting's key and without the remedies.
    cause: String,
    /// The setting at fault, within its method if it has one.
    key: Option<String>,
    /// The place in `methods` of the method concerned.
    method: Option<usize>,
    remedies: Vec<Remedy>,
    /// What must be answered before there is a result.
    questions: Vec<Finding>,
    /// Of the sheets that were read.
    previews: Vec<Preview>,
    /// Of the methods that finished, if others failed.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(optional))]
    report: Option<Report>,
}

#[derive(Serialize)]
#[serde(rename_all = "snake_case")]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "FaultKind"))]
enum Kind {
    File,
    Question,
    Index,
    Setting,
    Backtest,
    Study,
}

impl From<Error> for JsValue {
    fn from(fault: Error) -> Self {
        let (mut subject, mut candidates, mut key) = (String::new(), vec![], None);
        let kind = match fault.site().clone() {
            Site::File { file, .. } => {
                subject = file;
                Kind::File
            }
            Site::Question => Kind::Question,
            Site::NoIndex { candidates: names } => {
                candidates = names;
                Kind::Index
            }
            Site::Setting { key: own } => {
                subject = fault.path_of(&own);
                key = Some(own);
                Kind::Setting
            }
            Site::Backtest => Kind::Backtest,
            Site::Study => Kind::Study,
        };
        let problem = Problem {
            message: fault.to_string(),
            kind,
            subject,
            candidates,
            cause: fault.placed_cause(),
            key,
            method: fault.method,
            report: fault.report().cloned(),
            remedies: fault.remedies,
            questions: fault.about.questions,
            previews: fault.about.previews,
        };
        JSON::parse(&to_json(&problem)).unwrap_or_else(|error| error)
    }
}
