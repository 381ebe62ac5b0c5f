//! Collects diagnostics with whom they concern, and words them at the end.

use super::{Diagnostic, Excerpt, Finding, Severity, advised, most_serious_first};
use crate::text::each_once;

/// Findings as they are met. Those that say the same thing become one.
#[derive(Default)]
pub struct Findings(Vec<Gathered>);

pub struct Gathered {
    diagnostic: Diagnostic,
    subjects: Vec<String>,
    /// What its sentence lists.
    items: Vec<String>,
    pub excerpt: Option<Excerpt>,
}

impl Findings {
    /// A finding about the study as a whole.
    pub fn add(&mut self, diagnostic: Diagnostic) {
        self.gathered(diagnostic);
    }

    /// A finding about a series or a file.
    pub fn add_about(&mut self, diagnostic: Diagnostic, subject: &str) {
        self.gathered(diagnostic).mention(Some(subject), subject.into());
    }

    /// A finding about a series that stands by itself, however many others are like it.
    pub fn add_each(&mut self, diagnostic: Diagnostic, subject: &str) -> &mut Gathered {
        let (place, subjects) = (self.0.len(), vec![subject.into()]);
        self.0.push(Gathered { diagnostic, subjects, items: vec![], excerpt: None });
        &mut self.0[place]
    }

    /// A finding about a series on one date.
    pub fn add_event(&mut self, diagnostic: Diagnostic, subject: &str, date: &str) {
        self.gathered(diagnostic).mention(Some(subject), format!("{subject} ({date})"));
    }

    /// A finding about a whole date.
    pub fn add_date(&mut self, diagnostic: Diagnostic, date: &str) {
        self.gathered(diagnostic).mention(None, date.into());
    }

    /// Takes back what was said of a file that is not used after all.
    pub fn forget(&mut self, file: &str) {
        self.0.retain(|found| found.subjects != [file]);
    }

    /// Takes in what was found apart, in an attempt that might have been given up.
    pub fn merge(&mut self, later: Self) {
        for found in later.0 {
            match self.0.iter_mut().rfind(|known| known.diagnostic == found.diagnostic) {
                Some(known) => {
                    known.subjects.extend(found.subjects);
                    known.items.extend(found.items);
                    known.items.dedup();
                }
                None => self.0.push(found),
            }
        }
    }

    fn gathered(&mut self, diagnostic: Diagnostic) -> &mut Gathered {
        let place =
            self.0.iter().rposition(|known| known.diagnostic == diagnostic).unwrap_or(self.0.len());
        if place == self.0.len() {
            self.0.push(Gathered { diagnostic, subjects: vec![], items: vec![], excerpt: None });
        }
        &mut self.0[place]
    }

    /// Each finding in words, the most serious first.
    pub fn finish(self) -> Vec<Finding> {
        most_serious_first(self.0.into_iter().map(Gathered::finish).collect())
    }
}

impl Gathered {
    fn mention(&mut self, subject: Option<&str>, item: String) {
        if self.items.last() != Some(&item) {
            self.subjects.extend(subject.map(String::from));
            self.items.push(item);
        }
    }

    fn finish(self) -> Finding {
        let cause = self.diagnostic.in_words(&self.items);
        let Diagnostic { code, severity, priority, remedies, caveat, .. } = self.diagnostic;
        // A sentence has room for two remedies, but a question gives all its answers.
        let worded =
            if severity == Severity::Question { remedies.len() } else { remedies.len().min(2) };
        Finding {
            kind: code.into(),
            severity,
            subjects: each_once(self.subjects),
            message: advised(&cause, &remedies[..worded]),
            cause: (!remedies.is_empty()).then_some(cause),
            remedies,
            excerpt: self.excerpt,
            priority: priority.filter(|_| severity == Severity::Warning),
            caveat,
            method: None,
        }
    }
}
