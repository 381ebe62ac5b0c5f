//! What was assumed, dropped or forced on the way to a result, and the error when there is none.
//!
//! Each area defines its own `Diagnostic`s, and raises them into `Findings`.

mod diagnostic;
mod error;
mod excerpt;
mod gather;
mod preview;
mod remedy;

pub use diagnostic::{Diagnostic, Priority, note, question, warning};
pub use error::{Error, Finished, Result, Site, within};
pub use excerpt::{Excerpt, Line};
pub use gather::Findings;
pub use preview::{Preview, PreviewColumn};
pub use remedy::{FEW_FILES, Remedy, advised};

use serde::{Deserialize, Serialize};
use std::fmt;

/// Something that the user should know about a result, or must say before there is one.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Finding {
    /// A name that programs can rely on, such as `suspect_price`.
    pub kind: String,
    /// How much it matters.
    pub severity: Severity,
    /// The series, files or methods concerned.
    pub subjects: Vec<String>,
    /// The finding in words. It names settings by their keys.
    pub message: String,
    /// The message without its remedies, if it has any.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) cause: Option<String>,
    /// What would settle it.
    pub remedies: Vec<Remedy>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) excerpt: Option<Excerpt>,
    #[serde(skip_serializing_if = "Option::is_none")]
    priority: Option<Priority>,
    /// Why a lead or a lag against the index means little, as a clause.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) caveat: Option<String>,
    /// The place in the settings of the method concerned.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) method: Option<usize>,
}

/// How much a finding matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
#[cfg_attr(test, derive(ts_rs::TS))]
pub enum Severity {
    /// A documented rule was applied.
    Note,
    /// The result may be wrong, or other than what was asked for.
    Warning,
    /// The files can be read in two ways. No result is given until a setting says which.
    Question,
}

impl Finding {
    /// The same finding, said of one method.
    pub(crate) fn of_method(mut self, name: &str) -> Self {
        self.subjects.insert(0, name.into());
        self.message = format!("{name}: {}", self.message);
        self.cause = self.cause.map(|cause| format!("{name}: {cause}"));
        self
    }
}

/// Questions, then warnings with a priority, then the other warnings, then the notes. Equals keep their order.
pub fn most_serious_first(findings: Vec<Finding>) -> Vec<Finding> {
    let mut by_priority = vec![vec![]; Priority::COUNT];
    let (mut questions, mut warnings, mut notes) = (vec![], vec![], vec![]);
    for finding in findings {
        match (finding.priority, finding.severity) {
            (Some(priority), _) => by_priority[priority as usize].push(finding),
            (None, Severity::Question) => questions.push(finding),
            (None, Severity::Warning) => warnings.push(finding),
            (None, Severity::Note) => notes.push(finding),
        }
    }
    [questions].into_iter().chain(by_priority).chain([warnings, notes]).flatten().collect()
}

impl fmt::Display for Finding {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{:?}: {}", self.severity, self.message)
    }
}
