//! A method that did not finish, in a study whose other methods did.

use crate::fault::Fault;
use crate::finding::Remedy;
use serde::{Deserialize, Serialize};

/// Why one method has no backtest.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Failure {
    /// The method's name.
    pub name: String,
    /// The cause and the remedies, in words.
    pub message: String,
    /// Its place in the settings' methods.
    pub(super) method: Option<usize>,
    /// The message without its remedies.
    pub(super) cause: String,
    remedies: Vec<Remedy>,
}

impl Failure {
    pub(crate) fn of(name: &str, fault: &Fault) -> Self {
        let Fault { cause, remedies, method, .. } = fault.clone();
        Self { name: name.into(), message: fault.to_string(), method, cause, remedies }
    }
}
