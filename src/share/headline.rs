//! The figures that a link claims, so that a reader sees them without the data.

use crate::report::Report;
use crate::text::{exact_percent, grouped, signed};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Headline {
    index: String,
    /// The backtest's first and last.
    dates: [String; 2],
    methods: Vec<Claimed>,
}

/// A name, the stocks held, and the tracking error and difference in basis points. Whole numbers
/// in a list keep the link short.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Claimed(String, i32, Option<i32>, i32);

pub struct Difference {
    /// The name of the method, if this is one of its figures.
    pub method: Option<String>,
    pub sentence: String,
}

impl Headline {
    pub fn of(report: &Report) -> Self {
        let points = |fraction: f64| (1e4 * fraction).round() as i32;
        let mut methods = vec![];
        for method in &report.methods {
            let metrics = &method.metrics;
            let (stocks, error) =
                (metrics.holdings.round() as i32, metrics.tracking_error.map(points));
            methods.push(Claimed(
                method.name.clone(),
                stocks,
                error,
                points(metrics.tracking_difference),
            ));
        }
        let dates = [0, report.dates.len() - 1].map(|row| report.dates[row].clone());
        Self { index: report.index_name.clone(), dates, methods }
    }

    /// Each claim that a report does not bear out.
    pub fn differences(&self, report: &Report) -> Vec<Difference> {
        let found = Self::of(report);
        let mut figures = vec![
            (None, "The index".to_string(), found.index.clone(), self.index.clone()),
            (None, "The period".into(), found.dates.join(" to "), self.dates.join(" to ")),
        ];
        let mut missing = vec![];
        for claimed in &self.methods {
            let name = &claimed.0;
            let Some(own) = found.methods.iter().find(|own| own.0 == *name) else {
                missing.push(Difference {
                    method: None,
                    sentence: format!("{name} has no result here."),
                });
                continue;
            };
            for ((what, here), (_, there)) in own.figures().into_iter().zip(claimed.figures()) {
                figures.push((Some(name.clone()), format!("{name}'s {what}"), here, there));
            }
        }
        figures.retain(|(_, _, here, there)| here != there);
        let difference = |(method, what, here, there)| Difference {
            method,
            sentence: format!("{what} is {here} here, and {there} in the study."),
        };
        missing.into_iter().chain(figures.into_iter().map(difference)).collect()
    }
}

impl Claimed {
    fn figures(&self) -> [(&'static str, String); 3] {
        let Self(_, stocks, error, difference) = *self;
        let fraction = |points: i32| f64::from(points) / 1e4;
        [
            ("number of stocks", grouped(stocks.into(), 0)),
            ("tracking error", error.map(fraction).map_or("unknown".into(), exact_percent)),
            ("difference", signed(fraction(difference))),
        ]
    }
}
