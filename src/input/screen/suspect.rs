//! One suspect price in words, and what would settle it.

use super::evidence::Evidence;
use super::jumps::Likely;
use crate::finding::{Diagnostic, Excerpt, Priority, Remedy, Severity, warning};
use crate::text::{brief, count, percent};
use serde::{Deserialize, Serialize};
use serde_json::json;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Suspect {
    pub name: String,
    pub is_index: bool,
    pub date: String,
    /// The price over the one before.
    pub factor: f64,
    pub(super) likely: Likely,
    pub(super) evidence: Option<Evidence>,
    pub(super) is_probably_true: bool,
    /// Its market has many true moves that look like faults.
    pub(super) are_usual: bool,
    pub(super) excerpt: Option<Excerpt>,
}

impl Suspect {
    /// Beyond doubt, by its size or by what its file says.
    pub(super) fn is_a_fault(&self) -> bool {
        self.likely.is_certain() || self.evidence.is_some_and(Evidence::shows_a_fault)
    }

    /// `weight` is the most that a portfolio held of it then.
    pub(super) fn diagnostic(&self, severity: Severity, weight: Option<f64>) -> Diagnostic {
        let mut words = self.in_words();
        if let Some(weight) = weight.filter(|&weight| weight >= 0.0005) {
            words += &format!(" It was {}% of a portfolio then.", brief(100.0 * weight, 1));
        }
        suspect_price(severity).sentence(words).offering(self.remedies())
    }

    fn in_words(&self) -> String {
        let moves = match self.factor {
            ..0.1 => format!("falls to 1/{} of its price", brief(1.0 / self.factor, 0)),
            ..1.0 => format!("falls by {}", percent(((1.0 - self.factor) * 100.0).round() / 100.0)),
            ..2.0 => format!("rises by {}", percent(((self.factor - 1.0) * 100.0).round() / 100.0)),
            _ => format!(
                "rises to {} times its price",
                brief(self.factor, usize::from(self.factor < 10.0))
            ),
        };
        let back = |rows| format!(", and is back {} later", count(rows, "row"));
        let cause = match self.likely {
            Likely::BadPrint { rows } => back(rows) + ". That is a bad print",
            Likely::Spike { rows } if self.is_probably_true => back(rows) + ". It is probably true",
            Likely::Spike { rows } => back(rows) + ". It may be a bad print",
            Likely::LastPrint => ", its last quote. That is a bad print or a split".into(),
            Likely::Unit { ratio } => {
                format!(". That is a change of unit, or an unadjusted {}", split(ratio))
            }
            Likely::Split { .. } if self.is_probably_true => ". It is probably true".into(),
            Likely::Split { ratio } if self.is_a_fault() => {
                format!(". That is an unadjusted {}", split(ratio))
            }
            Likely::Split { ratio } if self.are_usual => {
                format!(". That may be true, or an unadjusted {}", split(ratio))
            }
            Likely::Split { ratio } => format!(". It may be an unadjusted {}", split(ratio)),
            Likely::Unknown if self.is_probably_true => ". It is probably true".into(),
            Likely::Unknown if self.is_index => {
                ", while the stocks do not. It may have been rebased".into()
            }
            Likely::Unknown => ". It may be a spin-off, a split or an error".into(),
        };
        let name = if self.is_index { as_index(&self.name) } else { self.name.clone() };
        let reason = self.evidence.map_or(String::new(), |sign| format!(": {}", sign.in_words()));
        format!("{name} {moves} on {}{cause}{reason}.", self.date)
    }

    fn remedies(&self) -> Vec<Remedy> {
        let splits = |ratio: f64| json!([{"name": self.name, "date": self.date, "ratio": ratio}]);
        let mut remedies = vec![];
        if self.likely.is_certain() {
            remedies.push(repair());
        }
        let mut as_a_split = match self.likely {
            Likely::Split { ratio } => Some(splits(ratio)),
            _ => None,
        };
        if let Some(splits) = as_a_split.take_if(|_| !self.is_probably_true) {
            remedies.push(Remedy::apply("input.splits", splits, "confirm the split"));
        }
        if !self.is_index {
            let label = format!("leave {} out", self.name);
            remedies.push(Remedy::apply("input.exclude", json!([self.name]), &label));
        }
        remedies.push(Remedy::apply("input.splits", splits(1.0), "accept the move"));
        remedies.extend(
            as_a_split.map(|splits| Remedy::apply("input.splits", splits, "count it as a split")),
        );
        remedies
    }
}

/// A name that opens a sentence, with its role unless the name says it.
pub(super) fn as_index(name: &str) -> String {
    if name.to_ascii_lowercase().contains("index") {
        name.into()
    } else {
        format!("{name}, the index,")
    }
}

/// "3-for-2 split", "1-for-10 reverse split".
fn split(ratio: f64) -> String {
    match ratio {
        1.5 => "3-for-2 split".into(),
        1.0.. => format!("{}-for-1 split", brief(ratio, 2)),
        _ => format!("1-for-{} reverse split", brief(1.0 / ratio, 2)),
    }
}

/// Of the suspects that are too many to have a finding each.
pub fn more_suspects(severity: Severity, can_repair: bool) -> Diagnostic {
    suspect_price(severity)
        .listing("More prices jump as no others do")
        .offering(can_repair.then(repair))
}

pub fn not_held() -> Diagnostic {
    suspect_price(Severity::Note).listing("Stocks that were not held at the time have large jumps")
}

fn suspect_price(severity: Severity) -> Diagnostic {
    warning("suspect_price").with_severity(severity).with_priority(Priority::Prices)
}

fn repair() -> Remedy {
    Remedy::apply("input.repair", true, "repair the prices")
}
