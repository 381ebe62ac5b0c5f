//! The tax on selling any number of one stock's shares, as the planner weighs it.

use crate::account::tax::{DUST, Lot, Position, Term};
use crate::method::held::HeldLots;

/// A gain that turns long-term within this many days is worth waiting for.
const SOON: i32 = 45;
/// A greater aversion holds back more gains, but harvests no harder, lest a harvest outweigh a limit.
const MOST_FOR_LOSSES: f64 = 1.0;
/// Up to this many, a scan is quicker than a search by halves.
const FEW_LOTS: usize = 16;

#[derive(Clone)]
pub struct TaxCost {
    /// In the order in which they would be sold.
    lots: Vec<Slice>,
    /// The places among those of the lots that could take over a loss.
    replacements: Vec<usize>,
    /// The sale, short of all the shares, with the least charge.
    best_harvest: f64,
    /// A recent loss forbids it.
    pub may_buy: bool,
    /// An unknown cost forbids it.
    pub may_sell: bool,
}

#[derive(Clone, Copy)]
struct Slice {
    lot: Lot,
    /// The shares that are sold before it, and their charge.
    shares_before: f64,
    charge_before: f64,
    /// The aversion times the tax on one of its shares.
    charge_per_share: f64,
}

impl Slice {
    fn end(&self) -> f64 {
        self.shares_before + self.lot.quantity
    }
}

impl TaxCost {
    pub fn of(position: &Position, price: f64, held: &HeldLots) -> Self {
        let (rules, today) = (&held.rules, held.today);
        let (mut lots, mut shares_before, mut charge_before) = (Vec::<Slice>::new(), 0.0, 0.0);
        for (_, lot) in position.in_order_of_sale(rules, today, price) {
            let charge_per_share = charge_per_share(&lot, price, held);
            lots.push(Slice { lot, shares_before, charge_before, charge_per_share });
            shares_before += lot.quantity;
            charge_before += lot.quantity * charge_per_share;
        }
        let may_replace = |&place: &usize| {
            rules.has_wash_sales() && Position::may_replace(&lots[place].lot, today)
        };
        let best = lots.iter().min_by(|a, b| a.charge_before.total_cmp(&b.charge_before));
        Self {
            best_harvest: best.map_or(0.0, |slice| slice.shares_before),
            replacements: (0..lots.len()).filter(may_replace).collect(),
            lots,
            may_buy: position.blocked_until(rules, today).is_none(),
            may_sell: rules.sells_unknown_cost || !position.has_unknown_cost(),
        }
    }

    /// The lot that the next share comes from, once so many are sold.
    #[inline(always)]
    fn slice_at(&self, sold: f64) -> Option<&Slice> {
        if self.lots.len() > FEW_LOTS {
            return self.lots[..self.lots.partition_point(|slice| slice.shares_before <= sold)]
                .last();
        }
        self.lots.iter().rfind(|slice| slice.shares_before <= sold)
    }

    /// The aversion times the tax, in money. A harvest's is negative.
    pub fn charge(&self, sold: f64) -> f64 {
        self.slice_at(sold).map_or(0.0, |slice| {
            slice.charge_before + (sold - slice.shares_before) * slice.charge_per_share
        })
    }

    /// What that rises by, for each further share.
    pub fn marginal_charge(&self, sold: f64) -> f64 {
        self.slice_at(sold).map_or(0.0, |slice| slice.charge_per_share)
    }

    /// The sales at which the slope changes: the ends of the lot at hand, and the best harvest.
    pub fn kinks(&self, sold: f64) -> [f64; 3] {
        let ends = self
            .slice_at(sold.max(0.0))
            .map_or([0.0; 2], |slice| [slice.shares_before, slice.end()]);
        [ends[0], ends[1], self.best_harvest]
    }

    /// Whether this sale takes a loss, and leaves recent shares to take it over. `proceeds` are of one share.
    pub fn is_wash_sale(&self, sold: f64, proceeds: f64) -> bool {
        for &place in &self.replacements {
            let recent = &self.lots[place];
            if recent.end() - sold <= DUST {
                continue;
            }
            for slice in &self.lots {
                if sold - slice.shares_before <= DUST {
                    break;
                }
                let is_loss = slice.lot.cost.is_some_and(|cost| cost > proceeds);
                if is_loss && slice.lot.bought != recent.lot.bought {
                    return true;
                }
            }
        }
        false
    }
}

fn charge_per_share(lot: &Lot, price: f64, held: &HeldLots) -> f64 {
    let (rules, term) = (&held.rules, lot.term_on(held.today));
    let gain = lot.cost.map_or(0.0, |cost| price - cost);
    // Losses that are carried forward shelter any gain, and are themselves used late.
    let rate = if held.has_spare_losses { rules.long_rate } else { rules.rate(term) };
    if gain < 0.0 {
        return rules.aversion.min(MOST_FOR_LOSSES) * rate * gain;
    }
    let turns_soon = term == Term::Short && lot.term_on(held.today + SOON) == Term::Long;
    let saved_by_waiting = if turns_soon { (rate - rules.long_rate).max(0.0) } else { 0.0 };
    rules.aversion * (rate + 2.0 * saved_by_waiting) * gain
}
