//! What one kind of finding says. Each is defined beside the code that raises it.

use super::{Remedy, Severity};
use serde::{Deserialize, Serialize};
use std::borrow::Cow;

/// A code, a severity, words and remedies. `Findings` adds whom it concerns.
#[derive(Clone, Debug, PartialEq)]
pub struct Diagnostic {
    /// Programs rely on it, and `docs/settings.md` lists it.
    pub(super) code: &'static str,
    pub(super) severity: Severity,
    pub(super) priority: Option<Priority>,
    pub(super) remedies: Vec<Remedy>,
    pub(super) caveat: Option<String>,
    text: Cow<'static, str>,
    form: Form,
}

/// How the text takes in the series, files or dates concerned.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Form {
    Sentence,
    Listing,
    InFiles,
}

/// What a warning puts in doubt, if that is the whole result. Such warnings come first, in this order.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub enum Priority {
    Dates,
    Numbers,
    Prices,
    Weights,
}

impl Priority {
    pub(super) const COUNT: usize = Self::Weights as usize + 1;
}

/// A documented rule was applied.
pub fn note(code: &'static str) -> Diagnostic {
    let (text, form) = (Cow::Borrowed(""), Form::Sentence);
    Diagnostic {
        code,
        severity: Severity::Note,
        priority: None,
        remedies: vec![],
        caveat: None,
        text,
        form,
    }
}

/// The result may be wrong, or other than what was asked for.
pub fn warning(code: &'static str) -> Diagnostic {
    note(code).with_severity(Severity::Warning)
}

/// The files can be read in two ways. Its remedies are the answers.
pub fn question(code: &'static str) -> Diagnostic {
    note(code).with_severity(Severity::Question)
}

impl Diagnostic {
    pub fn code(&self) -> &'static str {
        self.code
    }

    /// Text that is whole as it is.
    pub fn sentence(self, text: impl Into<Cow<'static, str>>) -> Self {
        Self { text: text.into(), form: Form::Sentence, ..self }
    }

    /// Reads "Lead: A, B."
    pub fn listing(self, lead: impl Into<Cow<'static, str>>) -> Self {
        Self { text: lead.into(), form: Form::Listing, ..self }
    }

    /// Reads "Lead in A, B."
    pub fn in_files(self, lead: impl Into<Cow<'static, str>>) -> Self {
        Self { text: lead.into(), form: Form::InFiles, ..self }
    }

    pub fn with_severity(self, severity: Severity) -> Self {
        Self { severity, ..self }
    }

    /// It counts only for a warning.
    pub fn with_priority(self, priority: Priority) -> Self {
        Self { priority: Some(priority), ..self }
    }

    /// It makes a lead or a lag against the index meaningless. The clause follows "since".
    pub fn with_caveat(self, clause: impl Into<String>) -> Self {
        Self { caveat: Some(clause.into()), ..self }
    }

    /// Offers these remedies too.
    pub fn offering(mut self, remedies: impl IntoIterator<Item = Remedy>) -> Self {
        self.remedies.extend(remedies);
        self
    }

    pub(super) fn in_words(&self, items: &[String]) -> String {
        let (text, listed) = (&self.text, crate::text::some_of(items));
        match self.form {
            Form::Sentence => text.to_string(),
            Form::Listing => format!("{text}: {listed}."),
            Form::InFiles => format!("{text} in {listed}."),
        }
    }
}
