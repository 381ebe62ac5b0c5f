//! What a line of a list is, and which of the market's stocks it means.
//!
//! Positions, funds, sectors and membership all match here. `row` reads an `Identity` from a row,
//! a `Directory` finds the stock of one identity, and `matching` weighs a whole list together.

pub mod currency;
mod directory;
mod kind;
mod listing;
mod matching;
mod row;
mod yahoo;

pub use currency::Currency;
pub use directory::{Directory, Match};
pub use kind::AssetKind;
pub use listing::{Listing, is_index_fund, with_suffix};
pub use yahoo::at_yahoo;

use crate::sheet::vendors::exchanges::Exchange;

/// A line's security, as far as its file tells.
#[derive(Clone, Debug, Default)]
pub struct Identity {
    /// As it is written, with any suffix.
    pub ticker: String,
    /// From the ticker, or else from a column.
    pub exchange: Option<&'static Exchange>,
    pub currency: Option<Currency>,
    pub kind: AssetKind,
    pub isin: Option<String>,
    /// The first word of the company's name, in lower case.
    pub company: Option<String>,
}

impl Identity {
    pub fn of_ticker(ticker: &str) -> Self {
        Self { ticker: ticker.into(), exchange: Listing::of(ticker).exchange, ..Self::default() }
    }

    /// The same line, under the name that another of its columns gives it.
    pub fn named(&self, ticker: &str) -> Self {
        let exchange = Listing::of(ticker).exchange.or(self.exchange);
        Self { ticker: ticker.into(), exchange, ..self.clone() }
    }

    /// The currency that it is traded in.
    pub fn traded_in(&self) -> Option<Currency> {
        self.exchange.map(|exchange| exchange.currency).or(self.currency)
    }

    pub fn isin_country(&self) -> Option<&str> {
        self.isin.as_deref()?.get(..2)
    }

    /// Where it belongs, by the best sign that there is.
    fn home(&self) -> Option<&str> {
        self.exchange.map(|exchange| exchange.name).or(self.isin_country()).or(self.currency)
    }

    /// Whether two lines with one ticker are different securities. The surest sign that both have
    /// decides.
    fn differs_from(&self, other: &Self) -> bool {
        fn differ<T: PartialEq>(one: Option<T>, other: Option<T>) -> Option<bool> {
            Some(one? != other?)
        }
        differ(self.isin.as_ref(), other.isin.as_ref())
            .or(differ(self.exchange, other.exchange))
            .or(differ(self.traded_in(), other.traded_in()).filter(|&differs| differs))
            .or(differ(self.company.as_ref(), other.company.as_ref()))
            .unwrap_or(false)
    }

    /// Its ticker, with whatever tells it from a stock of the same ticker.
    pub fn label(&self) -> String {
        let is_in_ticker = Listing::of(&self.ticker).exchange.is_some();
        let place = self.exchange.map(|exchange| exchange.name).filter(|_| !is_in_ticker);
        let isin = self.isin.as_deref().filter(|&isin| isin != self.ticker);
        let sign = place.or(isin).or(self.currency).or(self.company.as_deref());
        match self.kind.noun().or(sign) {
            Some(detail) => format!("{} ({detail})", self.ticker),
            None => self.ticker.clone(),
        }
    }
}

#[cfg(test)]
mod tests;
