//! What was assumed, dropped or forced on the way to a result.
//!
//! The engine gathers findings as data: a `Kind`, and whom it concerns. They become sentences last.

mod causes;
mod fund;
mod kind;
mod prices;
mod remedy;

pub use causes::{Limit, Obstacle, Overrun};
pub use fund::FundFinding;
pub use kind::{Kind, NEEDS_SECTORS};
pub use prices::{Change, Excerpt, Likely, Line, Suspect};
pub use remedy::{Remedy, advised};

use crate::text::some_of;
use kind::Wording;
use serde::{Deserialize, Serialize};
use std::collections::BTreeSet;
use std::fmt;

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
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) excerpt: Option<Excerpt>,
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

/// Kinds of warning that make every figure wrong, from the worst down. Others come after them.
const GRAVEST: [&str; 4] =
    ["dates_shifted", "decimal_guessed", "suspect_price", "feasible_fallback"];

/// Puts the most serious first, and otherwise keeps the order.
pub fn by_gravity(findings: Vec<Finding>) -> Vec<Finding> {
    let rank = |finding: &Finding| match finding.severity {
        Severity::Warning => {
            GRAVEST.iter().position(|&kind| kind == finding.kind).unwrap_or(GRAVEST.len())
        }
        Severity::Note => GRAVEST.len() + 1,
    };
    let mut ranks = vec![vec![]; GRAVEST.len() + 2];
    for finding in findings {
        ranks[rank(&finding)].push(finding);
    }
    ranks.into_iter().flatten().collect()
}

impl fmt::Display for Finding {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let label = if self.severity == Severity::Warning { "Warning" } else { "Note" };
        write!(out, "{label}: {}", self.message)
    }
}

/// The `notices` of a report or an inspection.
pub fn notices(findings: &[Finding]) -> Vec<String> {
    findings.iter().map(|finding| finding.message.clone()).collect()
}

/// Findings as they are met. Those that say the same thing become one.
#[derive(Default)]
pub struct Findings(Vec<Gathered>);

pub struct Gathered {
    kind: Kind,
    subjects: Vec<String>,
    /// What its sentence lists.
    items: Vec<String>,
    pub excerpt: Option<Excerpt>,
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

    /// A finding about a series that stands by itself, however many others are like it.
    pub fn add_each(&mut self, kind: Kind, subject: &str) -> &mut Gathered {
        let (place, subjects) = (self.0.len(), vec![subject.into()]);
        self.0.push(Gathered { kind, subjects, items: vec![], excerpt: None });
        &mut self.0[place]
    }

    /// A finding about a series on one date.
    pub fn add_event(&mut self, kind: Kind, subject: &str, date: &str) {
        self.gathered(kind).mention(Some(subject), format!("{subject} ({date})"));
    }

    /// A finding about a whole date.
    pub fn add_date(&mut self, kind: Kind, date: &str) {
        self.gathered(kind).mention(None, date.into());
    }

    /// Takes back what was said of a file that is not used after all.
    pub fn forget(&mut self, file: &str) {
        self.0.retain(|found| found.subjects != [file]);
    }

    /// Takes in what was found apart, in an attempt that might have been given up.
    pub fn merge(&mut self, later: Self) {
        for found in later.0 {
            match self.0.iter_mut().rfind(|known| known.kind == found.kind) {
                Some(known) => {
                    known.subjects.extend(found.subjects);
                    known.items.extend(found.items);
                    known.items.dedup();
                }
                None => self.0.push(found),
            }
        }
    }

    fn gathered(&mut self, kind: Kind) -> &mut Gathered {
        let place = self.0.iter().rposition(|known| known.kind == kind).unwrap_or(self.0.len());
        if place == self.0.len() {
            self.0.push(Gathered { kind, subjects: vec![], items: vec![], excerpt: None });
        }
        &mut self.0[place]
    }

    /// Each finding in words, the most serious first.
    pub fn finish(self) -> Vec<Finding> {
        by_gravity(self.0.into_iter().map(Gathered::finish).collect())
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
            // A sentence has room for two.
            message: advised(&cause, &remedies[..remedies.len().min(2)]),
            cause: (!remedies.is_empty()).then_some(cause),
            remedies,
            excerpt: self.excerpt,
        }
    }
}
