//! How one order went, beyond what the ledger records.

/// The share of an account that may stay in cash without a word.
pub const MUCH_CASH: f64 = 0.05;

#[derive(Debug)]
pub struct Fill {
    pub row: usize,
    /// Nothing was held before it.
    pub is_first: bool,
    /// The turnover that the target called for at the day's prices, before fees and rounding.
    pub turnover_asked: f64,
    /// `½ Σ |new weight − drifted weight|`.
    pub turnover: f64,
    /// The share of the account that is left in cash.
    pub cash_weight: f64,
    /// Round lots explain that cash, so a larger account would have less of it.
    pub is_cash_from_rounding: bool,
    /// The share of the account that the fees took.
    pub fee_weight: f64,
    /// Assets that had to be held and had a quote, but got no shares.
    pub required_not_held: Vec<usize>,
    /// Holdings sold at their last price.
    pub sold_unquoted: Vec<usize>,
    /// Paused holdings, which were left alone.
    pub kept_unquoted: Vec<usize>,
    /// Wanted assets that had no quote; their weight stays in cash.
    pub not_bought: Vec<usize>,
    /// Wanted assets that wait, because a paused holding counts against the limit on holdings.
    pub put_off: Vec<usize>,
}
