//! What a backtest of one method leaves behind.

use super::intervals::Intervals;
use super::tuning::Tuning;
use super::years::Year;
use super::{Metrics, Taxes};
use crate::finding::Finding;
use crate::market::Groups;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// One method's backtest.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct MethodReport {
    /// Its `kind` in the settings, such as `cluster`.
    pub kind: String,
    /// A name that no other method in the report has.
    pub name: String,

    /// The portfolio's value on each of the report's dates, before that date's fees. It is
    /// time-weighted, so deposits do not count as gains.
    pub value: Vec<f64>,
    /// The money in the account on each date, with that date's deposit and before its fees.
    pub balance: Vec<f64>,
    /// All the dividends that were paid.
    pub dividends: f64,
    /// What an index fund's manager took, beside the fees of its trades.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) expenses: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(optional))]
    pub(crate) taxes: Option<Taxes>,
    /// The summary figures.
    pub metrics: Metrics,
    /// Every rebalance, in order.
    pub rebalances: Vec<Rebalance>,
    /// These two are filled in when the report is put together.
    pub(crate) intervals: Option<Intervals>,
    pub(crate) years: Vec<Year>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) tunings: Vec<Tuning>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) findings: Vec<Finding>,
}

/// One fit, and the trades that followed.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[non_exhaustive]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
pub struct Rebalance {
    /// The last date that the fit saw.
    pub date: String,
    /// The date of the trades.
    pub trade_date: String,
    /// The target weight of each stock.
    pub weights: BTreeMap<String, f64>,
    /// The shares of each stock that are held afterwards.
    pub shares: BTreeMap<String, f64>,
    /// The number of stocks held afterwards.
    pub holdings: usize,
    /// Half the sum of the changes in weight.
    pub turnover: f64,
    /// The fees paid.
    pub fees: f64,
    /// The cash left over.
    pub cash: f64,
    /// The yearly tracking error of these weights on the window that they were fitted to.
    pub in_sample_error: f64,
    pub(crate) eligible: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) similarity: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) lambda1: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) lambda2: Option<f64>,
    /// The method's own groups, or else the sectors.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    #[cfg_attr(test, ts(as = "Option<_>", optional))]
    pub(crate) groups: Vec<Budget>,
    /// Holdings that the no-trade band or the cap on turnover left alone.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    #[cfg_attr(test, ts(as = "Option<_>", optional))]
    pub(crate) kept: Vec<String>,
    /// Holdings with no quote, sold at their last price.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    #[cfg_attr(test, ts(as = "Option<_>", optional))]
    pub(crate) sold_unquoted: Vec<String>,
    /// Holdings with no quote, kept as they were.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    #[cfg_attr(test, ts(as = "Option<_>", optional))]
    pub(crate) kept_unquoted: Vec<String>,
}

/// A group's part of a portfolio.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Budget {
    pub name: String,
    /// Its eligible stocks.
    pub size: usize,
    pub weight: f64,
    /// Its estimated share of the index.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub index_weight: Option<f64>,
}

impl Budget {
    pub fn of(groups: &Groups, weights: &[f64], index: Option<&[f64]>) -> Vec<Self> {
        let shares = index.map(|index| groups.budgets(index));
        let budget = |(group, weight): (usize, f64)| Self {
            name: groups.names[group].clone(),
            size: groups.sizes[group],
            weight,
            index_weight: shares.as_ref().map(|shares| shares[group]),
        };
        groups.budgets(weights).into_iter().enumerate().map(budget).collect()
    }
}
