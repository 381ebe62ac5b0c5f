//! Findings about single prices: what looks wrong, what would settle it, and what was changed.

use super::Remedy;
use crate::text::{brief, count, percent};
use serde::{Deserialize, Serialize};
use serde_json::json;

/// The likely cause of a jump. A `ratio` is the new shares for each old one.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Likely {
    /// A huge move that is undone after `rows` rows.
    BadPrint {
        rows: usize,
    },
    /// A smaller one that is undone.
    Spike {
        rows: usize,
    },
    /// A round ratio, on a series' last quote.
    LastPrint,
    /// A round ratio that lasts.
    Unit {
        ratio: f64,
    },
    /// A ratio that a true move could match too.
    Split {
        ratio: f64,
    },
    Unknown,
}

impl Likely {
    /// Whether `input.repair` mends it.
    pub fn is_certain(self) -> bool {
        matches!(self, Self::BadPrint { .. } | Self::LastPrint | Self::Unit { .. })
    }

    /// Until the price is back, if it comes back.
    pub fn rows(self) -> usize {
        match self {
            Self::BadPrint { rows } | Self::Spike { rows } => rows,
            _ => 0,
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Suspect {
    pub name: String,
    pub is_index: bool,
    pub date: String,
    /// The price over the one before.
    pub factor: f64,
    pub likely: Likely,
}

impl Suspect {
    pub(super) fn in_words(&self) -> String {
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

    pub(super) fn remedies(&self) -> Vec<Remedy> {
        let splits = |ratio: f64| json!([{"name": self.name, "date": self.date, "ratio": ratio}]);
        let mut remedies = vec![];
        if self.likely.is_certain() {
            remedies.push(Remedy::apply("input.repair", true, "repair the prices"));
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

/// One change to a series.
#[derive(Clone, Debug, PartialEq)]
pub enum Change {
    Blanked {
        date: String,
        rows: usize,
    },
    /// The prices before `date` were divided by `ratio`.
    Rescaled {
        date: String,
        ratio: f64,
    },
}

/// Every one of them, as the end of a sentence.
pub(super) fn listed(changes: &[Change]) -> String {
    let in_words = |change: &Change| match change {
        Change::Blanked { date, rows: 1 } => format!("the price on {date} was blanked"),
        Change::Blanked { date, rows } => format!("{rows} rows from {date} were blanked"),
        Change::Rescaled { date, ratio } if *ratio < 1.0 => {
            format!("prices before {date} were multiplied by {}", brief(1.0 / ratio, 6))
        }
        Change::Rescaled { date, ratio } => {
            format!("prices before {date} were divided by {}", brief(*ratio, 6))
        }
    };
    changes.iter().map(in_words).collect::<Vec<_>>().join("; ")
}

/// The prices around the place that a finding is about.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Excerpt {
    pub dates: Vec<String>,
    pub lines: Vec<Line>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "ExcerptLine"))]
pub struct Line {
    pub name: String,
    /// One for each date; `None` where there is no quote.
    pub prices: Vec<Option<f64>>,
}

impl Line {
    pub fn new(name: &str, prices: &[f64]) -> Self {
        let prices = prices.iter().map(|&price| (!price.is_nan()).then_some(price)).collect();
        Self { name: name.into(), prices }
    }
}
