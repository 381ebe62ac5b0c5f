//! A method that did not finish, in a study whose other methods did.

use super::Report;
use crate::finding::{Error, Finished, Remedy};
use serde::{Deserialize, Serialize};
use std::any::Any;
use std::sync::Arc;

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
    pub(crate) fn of(name: &str, fault: &Error) -> Self {
        let Error { cause, remedies, method, .. } = fault.clone();
        Self { name: name.into(), message: fault.to_string(), method, cause, remedies }
    }
}

impl Report {
    /// Gives an error if any method failed, here or at a point of the sweep. The error carries this report.
    pub(crate) fn insist_on_every_method(&self) -> Result<(), Error> {
        let Some(mut error) = self.first_failure.clone() else { return Ok(()) };
        error.about.finished = Some(Arc::new(self.clone()));
        Err(error)
    }
}

impl Finished for Report {}

impl Error {
    /// If some methods failed and others finished, the report of those, with its [`Report::failures`].
    pub fn report(&self) -> Option<&Report> {
        let finished: &dyn Any = self.about.finished.as_deref()?;
        finished.downcast_ref()
    }
}
