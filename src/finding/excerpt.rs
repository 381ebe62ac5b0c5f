//! The prices that a finding is about, for a small chart beside it.

use serde::{Deserialize, Serialize};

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
