//! The lots behind a list, and the tax on its sales.

use super::prices::tax_days;
use crate::account::Account;
use crate::account::tax::{Book, Lot, Position, Sale, TaxRules, Term};
use crate::broker::Positions;
use crate::finding::{Diagnostic, Findings, Remedy, note, warning};
use crate::market::calendar::label;
use crate::market::{Market, Stamp};
use crate::report::gains;
use crate::text::{brief, grouped};
use serde::Serialize;
use std::collections::BTreeMap;
use std::fmt;

/// A lot that is held before the list.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct HeldLot {
    name: String,
    bought: Option<String>,
    quantity: f64,
    /// Of one share.
    cost: Option<f64>,
}

/// The shares that a sale takes from one lot.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct SoldLot {
    #[serde(flatten)]
    lot: HeldLot,
    term: Term,
    /// Without any loss that is disallowed.
    gain: Option<f64>,
    disallowed: f64,
    /// At its term's rate, before the year's gains and losses are netted.
    tax: Option<f64>,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct DoNotBuy {
    name: String,
    /// The last day on which a purchase would be a wash sale.
    until: String,
}

/// What a list gains in a taxed account.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct ListTax {
    /// What the sales add to the year's tax; negative for a saving.
    pub tax: f64,
    /// The same in a sentence.
    pub tax_summary: String,
    pub sold_lots: Vec<SoldLot>,
    pub do_not_buy: Vec<DoNotBuy>,
    /// The stocks of which some shares have no known cost.
    pub unknown_cost: Vec<String>,
    /// What is modelled.
    pub tax_note: String,
    /// The lists' sales and the earlier ones that are known, as Form 8949 has them.
    #[serde(skip)]
    pub gains_csv: String,
}

impl HeldLot {
    fn of(name: &str, lot: &Lot) -> Self {
        Self {
            name: name.into(),
            bought: lot.bought.map(|day| label(day, true)),
            quantity: lot.quantity,
            cost: lot.cost,
        }
    }

    /// Empty unless some cost is known.
    pub fn all(market: &Market, positions: &BTreeMap<usize, Position>) -> Vec<Self> {
        let mut all = vec![];
        for (&id, position) in positions {
            all.extend(position.lots.iter().map(|lot| Self::of(&market.assets[id].name, lot)));
        }
        if all.iter().any(|lot| lot.cost.is_some()) { all } else { vec![] }
    }
}

impl SoldLot {
    fn of(name: &str, sale: &Sale, rules: &TaxRules) -> Self {
        let (term, gain) = (sale.term(), sale.gain());
        let tax = gain.map(|gain| gain * rules.rate(term));
        Self { lot: HeldLot::of(name, &sale.lot), term, gain, disallowed: sale.disallowed(), tax }
    }
}

/// The lots and sales before a list, and after it.
pub struct Books {
    before: Book,
    pub after: Book,
    pub today: Stamp,
}

impl Books {
    /// `traded` has the list's trades in its ledger. Without tax, a sale takes the oldest lots, as brokers do.
    pub fn of(
        market: &Market,
        positions: &Positions,
        tax: Option<TaxRules>,
        today: Stamp,
        traded: &Account,
    ) -> Self {
        let rules = tax.unwrap_or(TaxRules::UNTAXED);
        let (before, last) = (Book::new(rules, positions.lots.clone()), market.rows() - 1);
        let (mut after, today) = (before.clone(), tax_days(market, today)[last]);
        traded.ledger().entries_on(last).iter().for_each(|entry| after.record(today, &entry.event));
        Self { before, after, today }
    }

    /// What the list adds to the tax.
    pub fn tax(&self) -> f64 {
        self.after.tax(self.today) - self.before.tax(self.today)
    }
}

impl ListTax {
    pub fn of(market: &Market, books: &Books, findings: &mut Findings) -> Self {
        let (before, after, today) = (&books.before, &books.after, books.today);
        let (rules, name) = (&after.rules, |id: usize| market.assets[id].name.as_str());
        let (mut sold_lots, mut do_not_buy, mut unknown_cost) = (vec![], vec![], vec![]);
        let nothing = Position::default();
        for (&id, position) in &after.positions {
            let earlier = before.positions.get(&id).unwrap_or(&nothing);
            let of_today = |position: &Position| -> Vec<Sale> {
                position.sales.iter().copied().filter(|sale| sale.day >= today).collect()
            };
            let own = of_today(position).split_off(of_today(earlier).len());
            sold_lots.extend(own.iter().map(|sale| SoldLot::of(name(id), sale, rules)));
            if let Some(until) = position.blocked_until(rules, today) {
                do_not_buy.push(DoNotBuy { name: name(id).into(), until: label(until, true) });
            }
            let is_bought = position.shares() > earlier.shares() + 1e-9;
            if own.iter().any(|sale| sale.washed > 0.0)
                || is_bought && earlier.blocked_until(rules, today).is_some()
            {
                findings.add_about(wash_sale(), name(id));
            }
            if earlier.has_unknown_cost() {
                findings.add_about(cost_unknown(rules.sells_unknown_cost), name(id));
                unknown_cost.push(name(id).into());
            } else if earlier.lots.iter().any(|lot| lot.bought.is_none()) {
                findings.add_about(date_unknown(), name(id));
            }
        }
        let tax = books.tax();
        let tax_summary = summary(&sold_lots, tax);
        let gains_csv = gains::form_8949(market, &after.sales());
        Self {
            tax,
            tax_summary,
            sold_lots,
            do_not_buy,
            unknown_cost,
            tax_note: rules.in_words(),
            gains_csv,
        }
    }
}

fn summary(sold: &[SoldLot], tax: f64) -> String {
    let gain: f64 = sold.iter().filter_map(|lot| lot.gain).sum();
    let realised =
        format!("a {} of {}", if gain < 0.0 { "loss" } else { "gain" }, grouped(gain.abs(), 2));
    let effect = match tax {
        _ if tax.abs() < 0.005 => "leave this year's tax as it is".into(),
        ..0.0 => format!("save {} in tax this year", grouped(-tax, 2)),
        _ => format!("add {} to this year's tax", grouped(tax, 2)),
    };
    match sold.iter().filter(|lot| lot.gain.is_none()).count() {
        _ if sold.is_empty() => "Nothing is sold, so no tax is due.".into(),
        0 => format!("The sales realise {realised}, and {effect}."),
        unknown if unknown == sold.len() => {
            "The tax on these sales is not known, since their cost is not.".into()
        }
        _ => format!(
            "The sales of known cost realise {realised}, and {effect}. The tax on the others is not known."
        ),
    }
}

impl fmt::Display for ListTax {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let money =
            |amount: Option<f64>| amount.map_or("unknown".into(), |amount| grouped(amount, 2));
        let mut rows = vec![
            ["Lots to sell", "Bought", "Shares", "Cost each", "Term", "Gain", "Tax"]
                .map(String::from)
                .to_vec(),
        ];
        for SoldLot { lot, term, gain, tax, .. } in &self.sold_lots {
            let bought = lot.bought.clone().unwrap_or("unknown".into());
            let term = term.in_words().into();
            rows.push(vec![
                lot.name.clone(),
                bought,
                brief(lot.quantity, 4),
                money(lot.cost),
                term,
                money(*gain),
                money(*tax),
            ]);
        }
        if !self.sold_lots.is_empty() {
            crate::report::write_aligned(&rows, out)?;
        }
        writeln!(out, "{}", self.tax_summary)?;
        for DoNotBuy { name, until } in &self.do_not_buy {
            writeln!(out, "Do not buy {name}, in any account, until after {until}.")?;
        }
        writeln!(out, "{}", self.tax_note)
    }
}

fn cost_unknown(may_sell: bool) -> Diagnostic {
    if may_sell {
        return warning("cost_unknown")
            .listing("These stocks have no known cost, so the tax on selling them is not counted");
    }
    warning("cost_unknown")
        .listing("These stocks have no known cost in the account's currency, so they are not sold")
        .offering([Remedy::other("add their lots"), Remedy::other("agree to sell them")])
}

fn date_unknown() -> Diagnostic {
    note("date_unknown").listing(
        "These stocks have a cost but no date of purchase, so they bear the short rate, and a wash sale may go unseen",
    )
}

fn wash_sale() -> Diagnostic {
    warning("wash_sale").listing("The trades in these stocks are wash sales, which put off a loss")
}
