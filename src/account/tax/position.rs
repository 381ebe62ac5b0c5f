//! One stock's lots and sales, and the wash sales between them.

use super::{Lot, LotOrder, Sale, TaxRules};
use crate::linalg::sorted_by;
use crate::market::Stamp;

/// Fewer shares than this are rounding.
pub const DUST: f64 = 1e-9;
/// A purchase within this many days of a loss, before or after, disallows it.
pub const WASH_DAYS: i32 = 30;

#[derive(Clone, Debug, Default)]
pub struct Position {
    /// Oldest first.
    pub lots: Vec<Lot>,
    /// Oldest first.
    pub sales: Vec<Sale>,
}

impl Position {
    pub fn shares(&self) -> f64 {
        self.lots.iter().map(|lot| lot.quantity).sum()
    }

    pub fn has_unknown_cost(&self) -> bool {
        self.lots.iter().any(|lot| lot.cost.is_none())
    }

    /// `shares` are negative for a sale.
    pub fn trade(&mut self, rules: &TaxRules, day: Stamp, shares: f64, price: f64, fee: f64) {
        let net = price + fee / shares;
        if shares > 0.0 {
            self.lots.push(Lot::new(Some(day), shares, Some(net)));
            let recent = self.sales.partition_point(|sale| sale.day < day - WASH_DAYS);
            let bought_back = self.lots.len() - 1;
            self.wash(rules, recent, bought_back, |_, _| true);
        } else {
            let earlier = self.sales.len();
            self.sell(rules, day, -shares, price, net);
            // What is left of the purchases of the sold lot's own day replaces nothing.
            self.wash(rules, earlier, 0, |lot, sold| lot.bought != sold.bought);
        }
        self.lots.retain(|lot| lot.quantity > DUST);
    }

    /// The lots as a sale at this price would take them, each with its place. Those of unknown cost are last,
    /// unless their age decides.
    pub fn in_order_of_sale(&self, rules: &TaxRules, day: Stamp, price: f64) -> Vec<(usize, Lot)> {
        let mut lots: Vec<(usize, Lot)> = self.lots.iter().copied().enumerate().collect();
        let tax = |lot: &Lot, cost: f64| (price - cost) * rules.rate(lot.term_on(day));
        match rules.lots {
            LotOrder::Fifo => lots,
            LotOrder::HighestCost => {
                sorted_by(&lots, |(_, lot)| lot.cost.map_or(f64::MAX, |cost| -cost))
            }
            LotOrder::LeastTax => {
                sorted_by(&lots, |(_, lot)| lot.cost.map_or(f64::MAX, |cost| tax(lot, cost)))
            }
            LotOrder::Average => {
                let total: Option<f64> =
                    self.lots.iter().map(|lot| Some(lot.cost? * lot.quantity)).sum();
                let average = total.map(|total| total / self.shares());
                lots.iter_mut().for_each(|(_, lot)| lot.cost = average);
                lots
            }
        }
    }

    fn sell(&mut self, rules: &TaxRules, day: Stamp, mut wanted: f64, price: f64, proceeds: f64) {
        for (place, lot) in self.in_order_of_sale(rules, day, price) {
            let taken = wanted.min(lot.quantity);
            self.lots[place] = lot;
            if taken > DUST {
                self.sales.push(Sale {
                    day,
                    lot: Lot { quantity: taken, ..lot },
                    proceeds,
                    washed: 0.0,
                });
                self.lots[place].quantity -= taken;
                wanted -= taken;
            }
        }
    }

    /// Moves the losses of the sales from `first_sale` on into the lots from `first_lot` on that replace them.
    /// `is_apart` says whether a lot is another purchase than the one that was sold.
    fn wash(
        &mut self,
        rules: &TaxRules,
        first_sale: usize,
        first_lot: usize,
        is_apart: fn(&Lot, &Lot) -> bool,
    ) {
        for sale in self.sales[first_sale..].iter_mut().filter(|_| rules.has_wash_sales()) {
            let Some(gain) = sale.gain_per_share().filter(|&gain| gain < 0.0) else { continue };
            let mut place = first_lot;
            while place < self.lots.len() && sale.lot.quantity - sale.washed > DUST {
                let lot = &mut self.lots[place];
                let matched = lot.quantity.min(sale.lot.quantity - sale.washed);
                if matched > DUST && is_apart(lot, &sale.lot) && Self::may_replace(lot, sale.day) {
                    let replacement = Lot {
                        bought: lot.bought,
                        quantity: matched,
                        cost: lot.cost.map(|cost| cost - gain),
                        days_added: sale.lot.held_since().map_or(0, |start| sale.day - start),
                        is_replacement: true,
                    };
                    lot.quantity -= matched;
                    sale.washed += matched;
                    self.lots.insert(place, replacement);
                    place += 1;
                }
                place += 1;
            }
        }
    }

    /// Whether a lot would take over the loss of another that is sold on this day.
    pub fn may_replace(lot: &Lot, day: Stamp) -> bool {
        !lot.is_replacement && lot.bought.is_some_and(|bought| (bought - day).abs() <= WASH_DAYS)
    }

    /// The last day on which a purchase would disallow a loss, if that is not past. A sale of unknown cost may
    /// have been a loss.
    pub fn blocked_until(&self, rules: &TaxRules, today: Stamp) -> Option<Stamp> {
        let is_open_loss = |sale: &&Sale| {
            sale.gain_per_share().is_none_or(|gain| gain < 0.0)
                && sale.lot.quantity - sale.washed > DUST
        };
        let last = self.sales.iter().rfind(is_open_loss)?.day + WASH_DAYS;
        (rules.has_wash_sales() && last >= today).then_some(last)
    }

    /// Each share becomes `ratio` shares. Costs and dates stay.
    pub fn split(&mut self, ratio: f64) {
        for lot in self.lots.iter_mut().chain(self.sales.iter_mut().map(|sale| &mut sale.lot)) {
            (lot.quantity, lot.cost) = (lot.quantity * ratio, lot.cost.map(|cost| cost / ratio));
        }
        for sale in &mut self.sales {
            (sale.proceeds, sale.washed) = (sale.proceeds / ratio, sale.washed * ratio);
        }
    }

    /// The oldest shares leave without a sale.
    pub fn transfer_out(&mut self, mut shares: f64) {
        for lot in &mut self.lots {
            let taken = shares.min(lot.quantity);
            (lot.quantity, shares) = (lot.quantity - taken, shares - taken);
        }
        self.lots.retain(|lot| lot.quantity > DUST);
    }
}
