//! One rebalance of a person's account, on the last row.

use super::opening;
use crate::account::{Account, Fill, Quote, Target};
use crate::backtest::{Fitter, Rules};
use crate::finding::{Error, Remedy, Result};
use crate::market::{Market, Window};
use crate::method::{Fit, Held, Strategy, Workspace};
use crate::text::some_of;

pub struct Step {
    pub fit: Fit,
    pub target: Target,
    pub fill: Fill,
    pub after: Account,
}

/// All that a step needs but the account.
pub struct Rebalancer<'a> {
    pub market: &'a Market,
    pub rules: &'a Rules,
    pub strategy: &'a Strategy,
    pub window: &'a Window<'a>,
    /// The new cash; negative for a withdrawal.
    pub added: f64,
    /// The stocks that must not be sold, since their cost is not known.
    pub unsellable: &'a [usize],
}

impl Rebalancer<'_> {
    /// `accounts` are before the new cash, and with it. Cash that would be left idle anyway pays a withdrawal,
    /// which then adds no trade.
    pub fn step(
        &self,
        [standing, with_cash]: [&Account; 2],
        workspace: &mut Workspace,
    ) -> Result<Step> {
        if self.added < 0.0
            && standing.cash() >= -self.added
            && let Ok(mut step) = self.rebalance(standing, workspace)
            && step.after.cash() >= -self.added
            && step.after.deposit(step.fill.row, self.added).is_ok()
        {
            return Ok(step);
        }
        self.rebalance(with_cash, workspace)
    }

    fn rebalance(&self, account: &Account, workspace: &mut Workspace) -> Result<Step> {
        let Self { market, rules, window, .. } = *self;
        let (method, last) = (&*self.strategy.method, market.rows() - 1);
        // A method that chooses its trades may still buy more of a stock that it cannot sell.
        let is_fixed = |id: &usize| {
            self.unsellable.contains(id)
                && !(method.chooses_trades() && window.place_of(*id).is_some())
        };
        let quote = |id: usize| {
            if is_fixed(&id) {
                Quote::Paused
            } else {
                rules.unquoted.quote(&market.assets[id], last)
            }
        };
        let held = Held::of(window, account, &quote);
        let fit = Fitter::new(market, rules, method).fit(window, &held, workspace);
        let fit = fit.map_err(|fault| fault.in_method(self.strategy.place))?;

        let (target, mut after) = (fit.target(window, account, method.caps()), account.fork());
        let traded = after.trade(last, target.clone(), &quote);
        let is_owing = traded.is_err() && account.cash() < 0.0 && !self.unsellable.is_empty();
        if is_owing || self.unsellable.iter().any(|&id| after.shares(id) < account.shares(id)) {
            return Err(self.needs_unknown_cost());
        }
        let mut fill = traded.map_err(|insolvency| {
            opening::unpaid(&insolvency, market, self.added, &account.costs)
        })?;
        fill.kept_unquoted.retain(|id| !is_fixed(id));
        Ok(Step { fit, target, fill, after })
    }

    fn needs_unknown_cost(&self) -> Error {
        let names: Vec<&str> =
            self.unsellable.iter().map(|&id| self.market.assets[id].name.as_str()).collect();
        let cause = format!(
            "it cannot be raised without selling stocks whose cost is not known: {}.",
            some_of(&names)
        );
        Error::setting("cash", cause)
            .or(Remedy::other("add their lots"))
            .or(Remedy::other("agree to sell them"))
    }
}
