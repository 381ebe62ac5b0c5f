//! What the user should know of a method's fits and trades.

use crate::account::{Caps, Costs, Fill, MUCH_CASH};
use crate::finding::{Diagnostic, Findings, Remedy, note, warning};
use crate::market::{FILL_ROWS, Market};
use crate::method::{Fit, Overrun};
use crate::text::percent;

/// The share of an account that one rebalance's fees may take without a word.
const HIGH_FEES: f64 = 0.02;

pub struct Review<'a> {
    market: &'a Market,
    caps: Caps,
    costs: Costs,
    pub findings: Findings,
    /// The ways to make whole shares matter less.
    pub finer_shares: Vec<Remedy>,
    /// Always-held stocks that have been reported as missing.
    unavailable: Vec<usize>,
    /// The stocks that a fit has remarked on.
    remarked: std::collections::BTreeSet<String>,
}

impl<'a> Review<'a> {
    pub fn new(market: &'a Market, caps: Caps, costs: Costs) -> Self {
        let finer_shares = vec![
            Remedy::raise("capital"),
            Remedy::apply("whole_shares", false, "allow parts of a share"),
        ];
        Self {
            market,
            caps,
            costs,
            findings: Findings::default(),
            finer_shares,
            unavailable: vec![],
            remarked: Default::default(),
        }
    }

    pub fn fit(&mut self, fit: &Fit, date: &str) {
        for diagnostic in &fit.remarks {
            self.findings.add_date(diagnostic.clone(), date);
        }
        for (diagnostic, stock) in &fit.stock_remarks {
            if self.remarked.insert(stock.clone()) {
                self.findings.add_event(diagnostic.clone(), stock, date);
            }
        }
        for &id in &fit.unavailable {
            if !self.unavailable.contains(&id) {
                self.unavailable.push(id);
                let name = &self.market.assets[id].name;
                self.findings.add_event(always_held_ineligible(), name, date);
            }
        }
    }

    /// `overrun` is that of the fit behind the trades.
    pub fn trades(&mut self, fill: &Fill, overrun: Option<Overrun>) {
        let (market, date) = (self.market, self.market.calendar.label(fill.row));
        let mut list = |diagnostic: Diagnostic, id: usize| {
            self.findings.add_event(diagnostic, &market.assets[id].name, &date);
        };
        for &id in &fill.sold_unquoted {
            let is_gap = is_in_short_gap(market, id, fill.row);
            list(if is_gap { sold_in_gap() } else { sold_unquoted() }, id);
        }
        for (diagnostic, ids) in [
            (kept_unquoted(), &fill.kept_unquoted),
            (not_bought(), &fill.not_bought),
            (put_off(), &fill.put_off),
            (always_held_not_bought().offering(self.finer_shares.clone()), &fill.required_not_held),
        ] {
            for &id in ids {
                list(diagnostic.clone(), id);
            }
        }

        let with_share = |share: f64| format!("{date} ({})", percent(share));
        if fill.cash_weight > MUCH_CASH {
            let remedies = self.finer_shares.iter().filter(|_| fill.is_cash_from_rounding).cloned();
            self.findings.add_date(idle_cash().offering(remedies), &with_share(fill.cash_weight));
        }
        if fill.fee_weight > HIGH_FEES + 1e-12 {
            self.findings.add_date(high_fees(&self.costs), &with_share(fill.fee_weight));
        }
        if let Some(cap) = self.caps.turnover
            && !fill.is_first
            && self.caps.are_broken_by(fill.turnover)
        {
            let cause = overrun.unwrap_or_else(|| self.overrun_in_trading(fill));
            self.findings.add_date(turnover_above_cap(cap, cause), &with_share(fill.turnover));
        }
    }

    /// What took the turnover past its cap, when the fit was within it.
    fn overrun_in_trading(&self, fill: &Fill) -> Overrun {
        let unquoted = [&fill.kept_unquoted, &fill.not_bought];
        if self.caps.are_broken_by(fill.turnover_asked) {
            Overrun::Lag
        } else if unquoted.iter().any(|ids| !ids.is_empty()) {
            Overrun::Unquoted
        } else if self.costs.round_lot.is_some() {
            Overrun::WholeShares
        } else {
            Overrun::Fees
        }
    }
}

/// Whether a stock with no quote on `row` had one lately, and has one again soon.
fn is_in_short_gap(market: &Market, id: usize, row: usize) -> bool {
    let asset = &market.assets[id];
    let mut soon = row..market.rows().min(row + FILL_ROWS + 1);
    asset.is_paused(row) && soon.any(|row| asset.quote(row).is_some())
}

fn always_held_ineligible() -> Diagnostic {
    warning("always_held_ineligible")
        .listing("Stocks to always hold were not eligible at some rebalances")
}

fn sold_in_gap() -> Diagnostic {
    warning("sold_unquoted")
        .listing("Holdings were sold at their last price during a holiday or a short halt")
        .offering([Remedy::apply("unquoted", "keep", "keep them")])
}

fn sold_unquoted() -> Diagnostic {
    note("sold_unquoted").listing("Holdings with no quote were sold at their last price")
}

fn kept_unquoted() -> Diagnostic {
    note("kept_unquoted")
        .listing("Holdings with no quote on the day of the trade were kept as they were")
}

fn not_bought() -> Diagnostic {
    note("not_bought").listing("Stocks with no quote on the day of the trade were left as cash")
}

fn put_off() -> Diagnostic {
    note("not_bought")
        .listing("Purchases were put off, since a holding with no quote still had their place")
}

fn always_held_not_bought() -> Diagnostic {
    warning("always_held_not_bought").listing("Stocks to always hold came to no shares")
}

fn idle_cash() -> Diagnostic {
    warning("idle_cash")
        .listing("Much of the account was left in cash, which does not follow the index")
}

fn high_fees(costs: &Costs) -> Diagnostic {
    let fewer_trades = Remedy::other("hold fewer stocks");
    let has_fixed_fee = costs.fixed_fees(1) > 0.0;
    warning("high_fees")
        .listing(format!("Fees took over {} of the account at one rebalance", percent(HIGH_FEES)))
        .offering(has_fixed_fee.then_some(fewer_trades).into_iter().chain([costs.cheaper()]))
}

fn turnover_above_cap(cap: f64, cause: Overrun) -> Diagnostic {
    warning("turnover_above_cap").listing(format!(
        "Turnover broke the cap of {} because of {}",
        percent(cap),
        cause.in_words()
    ))
}
