//! What was assumed, dropped or forced on the way to a result.
//!
//! The engine gathers findings as data: a `Kind`, and whom it concerns. They become sentences last.

mod kind;
mod remedy;

pub use kind::{Kind, NEEDS_SECTORS};
pub use remedy::{Remedy, advised};

use crate::text::some_of;
use kind::Wording;
use serde::{Deserialize, Serialize};
use std::collections::BTreeSet;

/// Something that the user should know about a result.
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
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) cause: Option<String>,
    #[serde(default)]
    pub(crate) remedies: Vec<Remedy>,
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

/// The `notices` of a report or an inspection.
pub fn notices(findings: &[Finding]) -> Vec<String> {
    findings.iter().map(|finding| finding.message.clone()).collect()
}

/// Findings as they are met. Those that say the same thing become one.
#[derive(Default)]
pub struct Findings(Vec<Gathered>);

struct Gathered {
    kind: Kind,
    subjects: Vec<String>,
    /// What its sentence lists.
    items: Vec<String>,
}

impl Findings {
    /// A finding about the study as a whole.
    pub fn add(&mut self, kind: Kind) {
        self.gathered(kind);
    }

    /// A finding about a series or a file.
    pub fn add_about(&mut self, kind: Kind, subject: &str) {
        self.gathered(kind).mention(Some(subject), subject.into());
    }

    /// A finding about a series on one date.
    pub fn add_event(&mut self, kind: Kind, subject: &str, date: &str) {
        self.gathered(kind).mention(Some(subject), format!("{subject} ({date})"));
    }

    /// A finding about a whole date.
    pub fn add_date(&mut self, kind: Kind, date: &str) {
        self.gathered(kind).mention(None, date.into());
    }

    fn gathered(&mut self, kind: Kind) -> &mut Gathered {
        let place = self.0.iter().position(|known| known.kind == kind).unwrap_or(self.0.len());
        if place == self.0.len() {
            self.0.push(Gathered { kind, subjects: vec![], items: vec![] });
        }
        &mut self.0[place]
    }

    /// Each finding in words, in the order in which they were first met.
    pub fn finish(self) -> Vec<Finding> {
        self.0.into_iter().map(Gathered::finish).collect()
    }
}

impl Gathered {
    fn mention(&mut self, subject: Option<&str>, item: String) {
        if self.items.last() != Some(&item) {
            self.subjects.extend(subject.map(String::from));
            self.items.push(item);
        }
    }

    fn finish(mut self) -> Finding {
        let (name, severity, wording) = self.kind.meaning();
        let cause = match wording {
            Wording::Alone(sentence) => sentence,
            Wording::List(lead) => format!("{lead}: {}.", some_of(&self.items)),
            Wording::In(lead) => format!("{lead} in {}.", some_of(&self.items)),
        };
        let mut seen = BTreeSet::new();
        self.subjects.retain(|subject| seen.insert(subject.clone()));
        let remedies = self.kind.remedies();
        Finding {
            kind: name.into(),
            severity,
            subjects: self.subjects,
            message: advised(&cause, &remedies),
            cause: (!remedies.is_empty()).then_some(cause),
            remedies,
        }
    }
}
