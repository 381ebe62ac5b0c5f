//! A year's tax: gains are netted by term, and a net loss is deducted or carried forward.

use super::{Sale, TaxRules, Term};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Income {
    /// Gains less the losses that were allowed.
    pub short: f64,
    pub long: f64,
    /// Losses that wash sales moved into other lots.
    pub disallowed: f64,
    pub dividends: f64,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct TaxYear {
    pub year: i32,
    #[serde(flatten)]
    pub income: Income,
    /// Negative for a saving.
    pub tax: f64,
    /// The loss that goes on to the next year.
    pub carried: f64,
}

impl Income {
    pub fn add(&mut self, sale: &Sale) {
        let of_term = if sale.term() == Term::Long { &mut self.long } else { &mut self.short };
        *of_term += sale.gain().unwrap_or(0.0);
        self.disallowed += sale.disallowed();
    }
}

/// A year with no sale or dividend still uses up its deduction, so every year counts, up to `this_year`.
pub fn assess(incomes: &BTreeMap<i32, Income>, this_year: i32, rules: &TaxRules) -> Vec<TaxYear> {
    let (Some(&first), Some(&last)) = (incomes.keys().next(), incomes.keys().last()) else {
        return vec![];
    };
    // Between years, these are the losses that are carried forward.
    let (mut short, mut long) = (0.0, 0.0);
    let mut years = vec![];
    for year in first..=last.max(this_year) {
        let income = match incomes.get(&year) {
            Some(&income) => income,
            None if short + long < 0.0 => Income::default(),
            None => continue,
        };
        (short, long) = (short + income.short, long + income.long);
        let on_gains;
        if let Some(limit) = rules.deductible() {
            (short, long) = netted(short, long);
            let deducted = (-short - long).clamp(0.0, limit);
            on_gains = (short.max(0.0) - deducted) * rules.rate(Term::Short)
                + long.max(0.0) * rules.long_rate;
            let from_short = deducted.min((-short).max(0.0));
            (short, long) = (short.min(0.0) + from_short, long.min(0.0) + deducted - from_short);
        } else {
            on_gains = short * rules.rate(Term::Short) + long * rules.long_rate;
            (short, long) = (0.0, 0.0);
        }
        let tax = on_gains + income.dividends * rules.long_rate;
        years.push(TaxYear { year, income, tax, carried: 0.0 - short - long });
    }
    years
}

/// A loss of one term offsets a gain of the other, and what is left has the term of the larger.
fn netted(short: f64, long: f64) -> (f64, f64) {
    match short + long {
        _ if short * long >= 0.0 => (short, long),
        net if short.abs() > long.abs() => (net, 0.0),
        net => (0.0, net),
    }
}
