//! The record of an account's trades.

/// An entry for each order, oldest first.
pub type Journal = Vec<Entry>;

/// What one order did.
#[derive(Debug)]
pub struct Entry {
    pub row: usize,
    pub trades: Vec<Trade>,
    /// Nothing was held before it.
    pub is_first: bool,
    /// The turnover that the target called for at the day's prices, before fees and rounding.
    pub asked: f64,
    /// `½ Σ |new weight − drifted weight|`.
    pub turnover: f64,
    /// Of each asset that is held afterwards.
    pub shares: Vec<(usize, f64)>,
    /// What is left afterwards.
    pub cash: f64,
    /// The cash and the holdings, afterwards.
    pub value: f64,
    /// Holdings sold at their last price.
    pub sold_unquoted: Vec<usize>,
    /// Paused holdings, which were left alone.
    pub kept_unquoted: Vec<usize>,
    /// Wanted assets that had no quote; their weight stays in cash.
    pub not_bought: Vec<usize>,
    /// Wanted assets whose seat a paused holding still has.
    pub put_off: Vec<usize>,
}

impl Entry {
    pub fn fees(&self) -> f64 {
        self.trades.iter().fold(0.0, |fees, trade| fees + trade.fee)
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Trade {
    pub asset: usize,
    /// Negative for a sale.
    pub shares: f64,
    pub price: f64,
    pub fee: f64,
}
