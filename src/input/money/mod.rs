//! Dividends and currencies: from what the files hold to prices that can be paid, in one currency,
//! beside an index that counts what they count.

mod conversion;
mod dividends;
mod likeness;
mod parting;
mod rates;

pub use conversion::units;
pub use dividends::SideTables;
pub use rates::Rates;

use super::align::Aligned;
use super::series::{Series, directory_of};
use super::{Choices, Dividends, Options};
use crate::finding::{Error, Findings, Remedy, Result, within};
use crate::market::{Asset, IndexReturns, Market, Money};
use crate::sheet::vendors::Field;
use conversion::Units;
use dividends::Payouts;
use likeness::Comparison;

impl Choices {
    /// Turns a price index into a total-return one, by a steady yield.
    pub fn add_yield(&self, market: &mut Market) -> Result<()> {
        if self.index_yield == 0.0 {
            return Ok(());
        }
        if market.money.index_returns == Some(IndexReturns::Total) {
            let cause = format!("{} has its dividends in it already.", market.index_name);
            return Err(Error::setting("index_yield", cause)
                .or(Remedy::set("index_yield", 0, "no added yield"))
                .or(Remedy::set("index_returns", "price", "a price index")));
        }
        let rows_a_year =
            self.periods_per_year.or(market.calendar.periods_per_year()).unwrap_or(252.0);
        let rows_a_year = within("periods_per_year", rows_a_year, 1.0, 1e6)?;
        for (row, level) in market.index.iter_mut().enumerate() {
            *level =
                (*level * libm::pow(1.0 + self.index_yield, row as f64 / rows_a_year)).min(1e30);
        }
        Ok(())
    }
}

/// How one market counts its money, from the reading of its series to its last check.
pub struct Accounting<'a> {
    choices: &'a Choices,
    /// `None` unless dividends are paid.
    payouts: Option<Payouts>,
    index_returns: Option<IndexReturns>,
    /// `None` if the index is made of the stocks themselves.
    comparison: Option<Comparison>,
    has_adjusted_prices: bool,
    has_plain_closes: bool,
}

impl<'a> Accounting<'a> {
    /// Decides whether dividends are paid, and if so leaves each stock its real closes.
    pub fn settle(
        stocks: &mut [Series],
        index: Option<&Series>,
        tables: &mut SideTables,
        choices: &'a Choices,
        findings: &mut Findings,
    ) -> Result<Self> {
        let needs_directory = !tables.factors.is_empty() || !tables.dividends.is_empty();
        let directory = directory_of(if needs_directory { stocks } else { &[] });
        tables.apply_factors(stocks, &directory, findings);
        let can_pay = tables.tell_dividends(stocks);
        let mut index_returns = choices.index_returns.or_else(|| likeness::index_returns(index?));
        if index_returns.is_none() && choices.index_yield > 0.0 {
            index_returns = Some(IndexReturns::Price);
        }
        let is_known = index.is_none() || index_returns.is_some();
        let is_paid = match choices.dividends {
            Dividends::AsGiven => false,
            Dividends::Auto => can_pay && is_known,
            Dividends::Paid => true,
        };
        if let Some(index) = index.filter(|_| is_paid && !is_known) {
            return Err(unknown_index(&index.name));
        }
        if is_paid {
            // An index that is made of the stocks has their dividends.
            index_returns.get_or_insert(IndexReturns::Total);
        } else if let Some(table) = tables.dividends.first().filter(|_| is_known) {
            findings.add_about(dividends::unpaid(), &table.source);
        }
        let payouts =
            is_paid.then(|| Payouts::part(stocks, tables, &directory, findings)).transpose()?;
        let comparison = index.map(|_| Comparison::of(stocks, can_pay));
        let has_adjusted_prices = stocks.iter().any(Series::has_dividends_in_it);
        let has_plain_closes =
            !has_adjusted_prices && stocks.iter().all(|stock| stock.field == Some(Field::Close));
        Ok(Self {
            choices,
            payouts,
            index_returns,
            comparison,
            has_adjusted_prices,
            has_plain_closes,
        })
    }

    /// Puts the dividends on the rows, converts every amount, and has the fits follow the index.
    pub fn count(
        &self,
        aligned: &mut Aligned,
        units: Units,
        rates: &Rates,
        options: &Options,
        findings: &mut Findings,
    ) -> Result<Money> {
        if let Some(payouts) = &self.payouts {
            let are_corrected = options.repair == Some(true) || !options.splits.is_empty();
            payouts.put_on_rows(&aligned.calendar, &mut aligned.assets, are_corrected);
        }
        let converted =
            conversion::convert(aligned, units, rates, self.choices.currency.as_deref(), findings)?;
        let pays_dividends = self.payouts.is_some();
        let has_yield = self.choices.index_yield > 0.0;
        let is_total = self.index_returns == Some(IndexReturns::Total) || has_yield;
        if pays_dividends && is_total {
            if has_yield && self.comparison.is_none() {
                let cause = "an index that is made of the stocks has their dividends. Remove it.";
                return Err(Error::setting("index_yield", cause));
            }
            aligned.assets.iter_mut().for_each(Asset::fit_total_returns);
        }
        Ok(Money {
            pays_dividends,
            has_adjusted_prices: self.has_adjusted_prices,
            has_plain_closes: self.has_plain_closes,
            index_returns: self.index_returns,
            leaves_out_dividends: pays_dividends && !is_total,
            ..converted
        })
    }

    pub fn finish(&self, market: &mut Market, findings: &mut Findings) -> Result<()> {
        if let Some(comparison) = &self.comparison {
            comparison.check(market, self.choices, findings);
        }
        self.choices.add_yield(market)
    }
}

fn unknown_index(name: &str) -> Error {
    Error::setting("index_returns", format!("it is not known whether {name} includes dividends."))
        .or(Remedy::set("index_returns", "price", "a price index"))
        .or(Remedy::set("index_returns", "total", "a total-return index"))
}
