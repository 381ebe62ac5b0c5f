//! One suspect price in words, and what would settle it.

use super::jumps::Likely;
use crate::finding::{Diagnostic, Priority, Remedy, Severity, warning};
use crate::text::{brief, count, percent};
use serde_json::json;

pub struct Suspect {
    pub name: String,
    pub is_index: bool,
    pub date: String,
    /// The price over the one before.
    pub factor: f64,
    pub likely: Likely,
}

impl Suspect {
    pub fn diagnostic(&self, severity: Severity) -> Diagnostic {
        suspect_price(severity).sentence(self.in_words()).offering(self.remedies())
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
            Likely::Spike { rows } => back(rows) + ". It may be a bad print",
            Likely::LastPrint => ", its last quote. That is a bad print or a split".into(),
            Likely::Unit { ratio } => {
                format!(". That is a change of unit, or an unadjusted {}", split(ratio))
            }
            Likely::Split { ratio } => format!(". It may be an unadjusted {}", split(ratio)),
            Likely::Unknown if self.is_index => {
                ", while the stocks do not. It may have been rebased".into()
            }
            Likely::Unknown => ". It may be a spin-off, a split or an error".into(),
        };
        let name = if self.is_index { as_index(&self.name) } else { self.name.clone() };
        format!("{name} {moves} on {}{cause}.", self.date)
    }

    fn remedies(&self) -> Vec<Remedy> {
        let splits = |ratio: f64| json!([{"name": self.name, "date": self.date, "ratio": ratio}]);
        let mut remedies = vec![];
        if self.likely.is_certain() {
            remedies.push(repair());
        }
        if let Likely::Split { ratio } = self.likely {
            remedies.push(Remedy::apply("input.splits", splits(ratio), "confirm the split"));
        }
        if !self.is_index {
            let label = format!("leave {} out", self.name);
            remedies.push(Remedy::apply("input.exclude", json!([self.name]), &label));
        }
        remedies.push(Remedy::apply("input.splits", splits(1.0), "accept the move"));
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
        1.0.. => format!("{}-for-1 split", brief(ratio, 0)),
        _ => format!("1-for-{} reverse split", brief(1.0 / ratio, 0)),
    }
}

/// Of the suspects that are too many to have a finding each.
pub fn more_suspects(severity: Severity, can_repair: bool) -> Diagnostic {
    suspect_price(severity)
        .listing("More prices jump as no others do")
        .offering(can_repair.then(repair))
}

fn suspect_price(severity: Severity) -> Diagnostic {
    warning("suspect_price").with_severity(severity).with_priority(Priority::Prices)
}

fn repair() -> Remedy {
    Remedy::apply("input.repair", true, "repair the prices")
}
