//! The paper's claims, tested on one report. The first method of each kind stands for it.

use super::Report;
use super::gaps::{negated, side};
use crate::backtest::MethodReport;
use crate::setting::Keys;
use crate::text::{exact_percent, grouped, signed};
use serde::{Deserialize, Serialize};
use serde_json::Value;
use std::cmp::Ordering::{self, Equal, Greater, Less};

/// Holdings, fees and similarity have no interval. They must differ by this share to count.
const MARGIN: f64 = 0.05;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub enum Verdict {
    Holds,
    DoesNotHold,
    TooClose,
    NotTested,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Judgement {
    pub claim: String,
    pub verdict: Verdict,
    /// A sentence for each part of the claim, or else what the test needs.
    pub figures: Vec<String>,
}

/// One thing that a claim needs to be so.
struct Part {
    found: Ordering,
    claimed: Ordering,
    figures: String,
}

struct Claim {
    words: &'static str,
    /// The kinds of method that `parts` gets, in order.
    kinds: &'static [&'static str],
    parts: fn(&Report, &[&MethodReport]) -> Option<Vec<Part>>,
}

const CLAIMS: [Claim; 6] = [
    Claim {
        words: "The penalties give sparser portfolios and lower fees",
        kinds: &["Cluster", "Baseline"],
        parts: |_, methods| Some(thrift(methods[0], methods[1])),
    },
    Claim {
        words: "Learned clusters do better than sectors",
        kinds: &["Cluster", "Sector"],
        parts: |report, methods| Some(vec![error(report, methods[0], Less, methods[1])?]),
    },
    Claim {
        words: "Baseline and Ridge fall behind the index, while Cluster stays ahead",
        kinds: &["Baseline", "Ridge", "Cluster"],
        parts: |_, methods| {
            Some(vec![
                drift(methods[0], Less)?,
                drift(methods[1], Less)?,
                drift(methods[2], Greater)?,
            ])
        },
    },
    Claim {
        words: "Sector strays furthest, and downward",
        kinds: &["Sector", "Baseline", "Ridge", "Cluster"],
        parts: |report, methods| {
            let errors = methods[1..].iter().map(|other| error(report, methods[0], Greater, other));
            errors.chain([drift(methods[0], Less)]).collect()
        },
    },
    Claim {
        words: "Cluster is the better tracker",
        kinds: &["Cluster", "Baseline"],
        parts: |report, methods| Some(vec![error(report, methods[0], Less, methods[1])?]),
    },
    Claim {
        words: "The penalties give more diverse portfolios",
        kinds: &["Cluster", "Baseline"],
        parts: |_, methods| Some(vec![likeness(methods[0], methods[1])?]),
    },
];

pub fn of(report: &Report) -> Vec<Judgement> {
    let at_equal_size = [
        at_equal_size(
            report,
            "none",
            "With as many stocks, the paper's diversity term tracks more closely",
        ),
        at_equal_size(
            report,
            "index",
            "With as many stocks, the centred term (ours) tracks more closely",
        ),
    ];
    CLAIMS.iter().map(|claim| claim.score(report)).chain(at_equal_size).collect()
}

/// Each Similarity with this centre, against one with no diversity term and the same limit.
fn at_equal_size(report: &Report, centre: &str, claim: &str) -> Judgement {
    let finished = report.methods_with_settings().map(|(method, keys)| (keys, method));
    let limited = |(keys, _): &(Keys, _)| {
        keys["kind"] == "similarity" && keys.get("max_holdings").is_some_and(Value::is_number)
    };
    let (plain, diverse): (Vec<_>, Vec<_>) = finished
        .filter(limited)
        .partition(|(keys, _)| keys.get("lambda").and_then(Value::as_f64) == Some(0.0));
    let against_plain = |(keys, method): &(Keys, &MethodReport)| {
        let (_, rival) =
            plain.iter().find(|(other, _)| other["max_holdings"] == keys["max_holdings"])?;
        error(report, method, Less, rival)
    };
    let parts: Vec<Part> = diverse
        .iter()
        .filter(|(keys, _)| keys["centre"] == centre)
        .filter_map(against_plain)
        .collect();
    if parts.is_empty() {
        let needs =
            "It needs Similarity with and without the term at one limit, as in the fair test.";
        return Judgement {
            claim: claim.into(),
            verdict: Verdict::NotTested,
            figures: vec![needs.into()],
        };
    }
    Judgement {
        claim: claim.into(),
        verdict: verdict(&parts),
        figures: parts.into_iter().map(|part| part.figures).collect(),
    }
}

impl Claim {
    fn score(&self, report: &Report) -> Judgement {
        let score = |verdict, figures| Judgement { claim: self.words.into(), verdict, figures };
        let (mut methods, mut missing) = (vec![], vec![]);
        for &kind in self.kinds {
            match report.methods.iter().find(|method| method.kind.eq_ignore_ascii_case(kind)) {
                Some(method) => methods.push(method),
                None => missing.push(kind),
            }
        }
        if !missing.is_empty() {
            return score(Verdict::NotTested, vec![format!("It needs {}.", missing.join(" and "))]);
        }
        match (self.parts)(report, &methods) {
            Some(parts) => {
                score(verdict(&parts), parts.into_iter().map(|part| part.figures).collect())
            }
            None => score(Verdict::NotTested, vec!["It needs a longer backtest.".into()]),
        }
    }
}

/// A claim holds if every part does, and fails if the opposite of any part is shown.
fn verdict(parts: &[Part]) -> Verdict {
    if parts.iter().any(|part| part.found == part.claimed.reverse()) {
        Verdict::DoesNotHold
    } else if parts.iter().all(|part| part.found == part.claimed) {
        Verdict::Holds
    } else {
        Verdict::TooClose
    }
}

fn thrift(own: &MethodReport, other: &MethodReport) -> Vec<Part> {
    let part = |what: &str, figure: f64, against: f64| Part {
        found: beyond_margin(figure, against),
        claimed: Less,
        figures: format!(
            "{what}: {} {}, {} {}.",
            own.name,
            grouped(figure, 0),
            other.name,
            grouped(against, 0)
        ),
    };
    let mut parts = vec![part("Stocks", own.metrics.holdings, other.metrics.holdings)];
    if other.metrics.fees > 0.0 {
        parts.push(part("Fees", own.metrics.fees, other.metrics.fees));
    }
    parts
}

/// The similarity of one method's holdings against another's.
fn likeness(own: &MethodReport, other: &MethodReport) -> Option<Part> {
    let (figure, against) = (own.metrics.similarity?, other.metrics.similarity?);
    let figures = format!(
        "Similarity: {} {}, {} {}.",
        own.name,
        grouped(figure, 3),
        other.name,
        grouped(against, 3)
    );
    Some(Part { found: beyond_margin(figure, against), claimed: Less, figures })
}

fn beyond_margin(figure: f64, against: f64) -> Ordering {
    match figure / against - 1.0 {
        excess if excess.abs() < MARGIN => Equal,
        excess => excess.total_cmp(&0.0),
    }
}

/// One method's tracking error against another's.
fn error(
    report: &Report,
    own: &MethodReport,
    claimed: Ordering,
    other: &MethodReport,
) -> Option<Part> {
    let is_theirs = |names: &[String; 2]| names.contains(&own.name) && names.contains(&other.name);
    let gap = report.gaps.iter().find(|gap| is_theirs(&gap.methods))?;
    let interval = gap.intervals.tracking_error;
    let interval = if gap.methods[0] == own.name { interval } else { negated(interval) };
    let figures = format!(
        "Tracking error: {} {}, {} {} (gap {} to {}).",
        own.name,
        exact_percent(own.metrics.tracking_error?),
        other.name,
        exact_percent(other.metrics.tracking_error?),
        signed(interval[0]),
        signed(interval[1])
    );
    Some(Part { found: side(interval), claimed, figures })
}

/// A method's tracking difference against zero.
fn drift(method: &MethodReport, claimed: Ordering) -> Option<Part> {
    let interval = method.intervals?.tracking_difference;
    let figures = format!(
        "Difference: {} {} a year ({} to {}).",
        method.name,
        signed(method.metrics.tracking_difference),
        signed(interval[0]),
        signed(interval[1])
    );
    Some(Part { found: side(interval), claimed, figures })
}
