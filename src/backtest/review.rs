//! What the user should know of a method's fits and trades.

use crate::account::{Caps, Costs, Entry};
use crate::finding::{Findings, Kind, Overrun};
use crate::market::{FILL_ROWS, Market};
use crate::method::Fit;
use crate::text::percent;

/// The share of an account that may stay in cash without a word.
const MUCH_CASH: f64 = 0.05;

pub struct Review<'a> {
    market: &'a Market,
    caps: Caps,
    costs: Costs,
    pub findings: Findings,
    /// Always-held stocks that have been reported as missing.
    unavailable: Vec<usize>,
}

impl<'a> Review<'a> {
    pub fn new(market: &'a Market, caps: Caps, costs: Costs) -> Self {
        Self { market, caps, costs, findings: Findings::default(), unavailable: vec![] }
    }

    pub fn fit(&mut self, fit: &Fit, date: &str) {
        for kind in &fit.remarks {
            self.findings.add_date(kind.clone(), date);
        }
        for &id in &fit.unavailable {
            if !self.unavailable.contains(&id) {
                self.unavailable.push(id);
                let name = &self.market.assets[id].name;
                self.findings.add_event(Kind::AlwaysHeldIneligible, name, date);
            }
        }
    }

    /// `overrun` is that of the fit behind the trades.
    pub fn trades(&mut self, entry: &Entry, overrun: Option<Overrun>) {
        let (market, date) = (self.market, self.market.calendar.label(entry.row));
        let mut list = |kind: Kind, id: usize| {
            self.findings.add_event(kind, &market.assets[id].name, &date);
        };
        for &id in &entry.sold_unquoted {
            let is_gap = is_in_short_gap(market, id, entry.row);
            list(if is_gap { Kind::SoldInGap } else { Kind::SoldUnquoted }, id);
        }
        for (kind, ids) in [
            (Kind::KeptUnquoted, &entry.kept_unquoted),
            (Kind::NotBought, &entry.not_bought),
            (Kind::PutOff, &entry.put_off),
        ] {
            for &id in ids {
                list(kind.clone(), id);
            }
        }

        let with_share = |share: f64| format!("{date} ({})", percent(share));
        if entry.cash > MUCH_CASH * entry.value {
            let kind = Kind::IdleCash { whole_shares: self.costs.lot.is_some() };
            self.findings.add_date(kind, &with_share(entry.cash / entry.value));
        }
        if let Some(cap) = self.caps.turnover
            && !entry.is_first
            && self.caps.are_broken_by(entry.turnover)
        {
            let cause = overrun.unwrap_or_else(|| self.overrun_in_trading(entry));
            self.findings
                .add_date(Kind::TurnoverAboveCap { cap, cause }, &with_share(entry.turnover));
        }
    }

    /// What took the turnover past its cap, when the fit was within it.
    fn overrun_in_trading(&self, entry: &Entry) -> Overrun {
        let unquoted = [&entry.kept_unquoted, &entry.not_bought];
        if self.caps.are_broken_by(entry.asked) {
            Overrun::Lag
        } else if unquoted.iter().any(|ids| !ids.is_empty()) {
            Overrun::Unquoted
        } else if self.costs.lot.is_some() {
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
