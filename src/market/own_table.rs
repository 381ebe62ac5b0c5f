//! A user's own table, which a method names: weights to hold, groups, or how alike the stocks are.
//!
//! Stocks are named as the market names them.

use super::Stamp;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct OwnTable {
    /// As the settings name it.
    pub file: String,
    pub content: Content,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Content {
    /// In order of date.
    Weights(Vec<WeightSet>),
    /// Each stock's group.
    Groups(BTreeMap<String, String>),
    /// Symmetric and positive semidefinite, with a row and a column for each name.
    Matrix { names: Vec<String>, entries: Vec<f64> },
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct WeightSet {
    /// `None` if it holds throughout.
    pub from: Option<Stamp>,
    pub weights: Vec<(String, f64)>,
}
