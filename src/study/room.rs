//! The refusal of a study that has more stocks than memory holds.

use super::Study;
use crate::finding::{Error, Remedy, Result};
use crate::market::Market;
use crate::memory;
use crate::method::{Contender, Kind, RISK_MATRICES, Strategy};
use crate::text::grouped;

/// What the other methods keep while the largest one is fitted.
const KEPT_BY_OTHERS: usize = 2;

impl Study {
    pub(super) fn check_room_to_run(&self, market: &Market) -> Result<()> {
        let largest = self.lineup.iter().map(|one| matrices_of(one, market)).max().unwrap_or(0);
        let others = if self.lineup.len() > 1 { KEPT_BY_OTHERS } else { 0 };
        self.check_room(market, &self.rules.rows, largest + others)
    }

    /// Every list of orders has a risk model, whatever its method.
    pub fn check_room_for_orders(&self, market: &Market, strategy: &Strategy) -> Result<()> {
        let kept = if strategy.method.risk().is_some() { 0 } else { KEPT_BY_OTHERS };
        self.check_room(market, &[market.rows() - 1], RISK_MATRICES + kept)
    }

    fn check_room(&self, market: &Market, rows: &[usize], matrices: usize) -> Result<()> {
        if memory::has_room(matrices, market.assets.len()) {
            return Ok(());
        }
        let eligible = rows.iter().map(|&row| self.rules.window(market, row, true).assets());
        let eligible = eligible.max().unwrap_or(0);
        if memory::has_room(matrices, eligible) {
            return Ok(());
        }
        let [eligible, most] = [eligible, memory::most_assets(matrices, eligible)]
            .map(|stocks| grouped(stocks as f64, 0));
        let cause = format!("{eligible} stocks are eligible, and there is memory for {most}.");
        Err(Error::backtest(cause).or(Remedy::other("leave out the smallest stocks")))
    }
}

fn matrices_of(contender: &Contender, market: &Market) -> usize {
    match contender {
        // Its dividends are estimated from the stocks'.
        Contender::Fund(_) if market.money.leaves_out_dividends => RISK_MATRICES,
        _ => Kind::named(contender.kind()).map_or(0, |kind| kind.about.matrices),
    }
}
