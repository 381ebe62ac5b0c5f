//! The settings that every method in a study shares.

use super::timing::{self, Horizon, Timing};
use super::{Schedule, nothing_eligible, taxes};
use crate::account::tax::TaxRules;
use crate::account::{Costs, Unquoted};
use crate::finding::{Error, Findings, Remedy, Result};
use crate::market::{Bound, Market, Window};
use crate::method::Method;
use crate::qp::Algorithm;
use crate::setting::{Preset, settings};

/// The largest whole number that JavaScript holds exactly.
const LARGEST_SEED: u64 = (1 << 53) - 1;

settings! {
    pub struct Rules(chosen, market: &Market, preset: Preset, horizon: Horizon, findings: &mut Findings) {
        /// As the spacing of the rows suggests.
        pub periods_per_year: f64 = timing::usual_periods(market, findings), within 1.0..=1e6;
        /// Returns in each fit.
        pub window: usize = timing::usual_window(market, periods_per_year, findings),
            checked by timing::check_window(market, window, horizon);
        /// The returns that a stock needs, for the methods that admit young ones.
        pub min_history: usize = if preset.is_paper() { window } else { timing::three_months(periods_per_year) },
            within 2.0..=1e9;
        /// Rows from a fit to its trade.
        pub lag: usize = 0, checked by timing::check_lag(market, window, lag, horizon);
        pub rebalance: Schedule = Timing { market, periods_per_year, window, lag }.usual_schedule(findings);
        pub start: Option<Bound> = None;
        pub capital: f64 = 1e6, within 1e-6..=1e15;
        /// Added at each rebalance after the first; negative to withdraw.
        pub deposit: f64 = 0.0, within -1e15..=1e15;
        pub fee_per_trade: f64 = 5.0, within 0.0..=1e15;
        pub fee_bps: f64 = 0.0, within 0.0..=5000.0;
        pub whole_shares: bool = !preset.is_paper() && !market.has_returns(),
            checked by check_shares_can_be_counted(market, whole_shares);
        /// Whole shares trade in multiples of this.
        pub lot_size: usize = 1, within 1.0..=1e9;
        pub unquoted: Unquoted = if preset.is_paper() { Unquoted::Sell } else { Unquoted::Keep };
        pub tax: Option<TaxRules> => TaxRules(), checked by tax.map_or(Ok(()), |_| taxes::review(market, findings));
        pub seed: u64 = 0, checked by check_seed(seed);
        pub solver: Algorithm = Algorithm::ActiveSet;
    }
    derived {
        /// The rows of the fits, ascending.
        pub rows: Vec<usize> =
            Timing { market, periods_per_year, window, lag }.rows(rebalance, start.as_ref(), horizon, findings)?;
        /// What makes figures yearly: `periods_per_year`, or else the calendar's count.
        pub rows_per_year: f64 = match horizon {
            Horizon::Backtest => timing::rows_per_year(market, rows[0] + lag, periods_per_year, findings),
            Horizon::LastRow => periods_per_year,
        };
    }
}

fn check_shares_can_be_counted(market: &Market, whole_shares: bool) -> Result<()> {
    if whole_shares && market.has_returns() {
        let cause = "the files hold returns, which cannot count shares.";
        return Err(Error::setting("whole_shares", cause)
            .or(Remedy::set("whole_shares", false, "fractional shares"))
            .or(Remedy::other("give prices")));
    }
    Ok(())
}

fn check_seed(seed: u64) -> Result<()> {
    if seed > LARGEST_SEED {
        return Err(Error::setting("seed", format!("use a whole number up to {LARGEST_SEED}.")));
    }
    Ok(())
}

impl Rules {
    pub fn costs(&self) -> Costs {
        let round_lot = self.whole_shares.then_some(self.lot_size as f64);
        Costs::new(self.fee_per_trade, self.fee_bps / 1e4, round_lot)
    }

    /// The returns that a young stock needs.
    pub fn shortest_history(&self) -> usize {
        self.min_history.min(self.window)
    }

    /// The row of the first trade, where the value series starts.
    pub fn first_trade(&self) -> usize {
        self.rows[0] + self.lag
    }

    /// What a method sees on a row.
    pub fn window<'a>(&self, market: &'a Market, row: usize, admits_young: bool) -> Window<'a> {
        let history = if admits_young { self.shortest_history() } else { self.window };
        Window::admitting(market, row, self.window, history, self.unquoted == Unquoted::Keep)
    }

    /// The same, by all that a method says of itself.
    pub fn window_of<'a>(&self, market: &'a Market, row: usize, method: &dyn Method) -> Window<'a> {
        if !method.needs_no_history() {
            return self.window(market, row, method.admits_young());
        }
        Window::admitting(market, row, self.window, 1, self.unquoted == Unquoted::Keep)
    }

    /// What a method sees on a row, if it has a stock that can be traded.
    pub fn tradable_window<'a>(
        &self,
        market: &'a Market,
        row: usize,
        admits_young: bool,
    ) -> Result<Window<'a>> {
        let window = self.window(market, row, admits_young);
        if window.quoted().is_empty() {
            return Err(nothing_eligible(&window.date()));
        }
        Ok(window)
    }

    /// The index from the first trade on, scaled to start at the capital.
    pub fn index(&self, market: &Market) -> Vec<f64> {
        let levels = &market.index[self.first_trade()..];
        levels.iter().map(|level| level / levels[0] * self.capital).collect()
    }
}
