//! What a backtest owes in tax, with its stocks kept and with all sold on the last day, and whether
//! its data can be taxed.

use super::Rules;
use crate::account::tax::{Book, TaxYear};
use crate::finding::{Diagnostic, Error, Findings, Remedy, Result, note, warning};
use crate::market::Market;
use crate::market::calendar::civil;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Taxes {
    /// Those with a sale, a dividend or a loss from earlier years.
    pub years: Vec<TaxYear>,
    pub kept: AfterTax,
    pub sold: AfterTax,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct AfterTax {
    /// Of all the years; negative for a saving.
    pub tax: f64,
    /// The last balance less that tax, and less the fees of selling.
    pub balance: f64,
    /// The yearly return that the tax takes.
    pub drag: f64,
}

impl Taxes {
    /// `balances` are the account's, from the first trade on.
    pub fn of(book: &Book, market: &Market, rules: &Rules, balances: &[f64]) -> Self {
        let (last, days) = (market.rows() - 1, &market.calendar.stamps[rules.first_trade()..]);
        let balance_in = |year: i32| {
            balances[days.partition_point(|&day| civil(day).0 <= year).saturating_sub(1)]
        };
        let span = market.calendar.years_from(rules.first_trade()).unwrap_or(1.0);
        let after_tax = |years: &[TaxYear], fees: f64| {
            let tax = years.iter().fold(0.0, |total, year| total + year.tax);
            let share: f64 = years.iter().map(|year| year.tax / balance_in(year.year)).sum();
            let drag = 1.0 - libm::pow((1.0 - share).max(0.0), 1.0 / span).min(1e30);
            AfterTax { tax, balance: balances[balances.len() - 1] - fees - tax, drag }
        };
        let price = |asset: usize| market.assets[asset].last_price(last);
        let last_day = market.calendar.stamps[last];
        let (all_sold, fees) = book.with_all_sold(last_day, &price, &rules.costs());
        let years = book.years(last_day);
        Self {
            kept: after_tax(&years, 0.0),
            sold: after_tax(&all_sold.years(last_day), fees),
            years,
        }
    }
}

/// Refuses a market that cannot be taxed, and says how far its gains can be trusted.
pub fn review(market: &Market, findings: &mut Findings) -> Result<()> {
    if !market.calendar.dated {
        let cause = "the rows have no dates, so terms, wash sales and tax years cannot be told.";
        return Err(Error::setting("tax", cause)
            .or(Remedy::set("tax", serde_json::Value::Null, "no tax"))
            .or(Remedy::other("give dated prices")));
    }
    let money = &market.money;
    if money.has_adjusted_prices || !(money.pays_dividends || market.is_simulated) {
        findings.add(if money.has_plain_closes { dividends_untaxed() } else { gains_overstated() });
    }
    Ok(())
}

fn gains_overstated() -> Diagnostic {
    warning("gains_overstated")
        .sentence("Adjusted closes count dividends as gains. If these prices are adjusted, gains are overstated, and no dividend is taxed in its year.")
        .offering([Remedy::other("give plain closes with their dividends, and have those paid")])
}

fn dividends_untaxed() -> Diagnostic {
    note("dividends_untaxed").sentence("No dividends are paid here, so none are taxed.")
}
