//! The list of orders: its lines, its sentence, and its forms as text and as CSV.

use super::Balance;
use crate::account::{Account, Target, Trade};
use crate::finding::Finding;
use crate::linalg::sorted_by;
use crate::market::Market;
use crate::report::{Csv, write_aligned};
use crate::text::{brief, count, grouped};
use serde::Serialize;
use std::fmt;

/// What to trade at the last prices. Its `Display` form is a sentence and a table.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Orders {
    /// Of the last prices.
    pub date: String,
    /// The name of the method.
    pub method: String,
    /// The answer in one sentence.
    pub summary: String,
    /// Every stock that is held before or after: sales, then purchases, then the rest.
    pub lines: Vec<OrderLine>,
    /// What is left afterwards.
    pub cash: f64,
    /// Of all the trades.
    pub fees: f64,
    /// Holdings with no prices, which are neither counted nor traded.
    pub left_alone: Vec<String>,
    /// What to know before trading, the most serious first.
    pub findings: Vec<Finding>,
    /// The data holds returns, so quantities are money and every price is one.
    pub amounts: bool,
    cash_before: f64,
    invested: f64,
    balance: Balance,
}

/// One stock.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct OrderLine {
    /// Its name in the data.
    pub name: String,
    /// The shares to buy; negative to sell.
    pub trade: f64,
    /// The shares held afterwards.
    pub quantity: f64,
    /// The last in the data.
    pub price: f64,
    /// Of the trade.
    pub fee: f64,
    /// The shares held before.
    held: f64,
    amount: f64,
    weight: f64,
    target: f64,
}

impl Orders {
    pub(super) fn new(
        market: &Market,
        method: &str,
        accounts: [&Account; 2],
        target: &Target,
        balance: Balance,
    ) -> Self {
        let [before, after] = accounts;
        let today = market.rows() - 1;
        let (trades, fees) =
            (after.ledger().trades_on(today).count(), after.ledger().fees_on(today));
        Self {
            date: market.calendar.label(today),
            method: method.into(),
            summary: summary(trades, fees, &balance),
            lines: lines(market, accounts, target),
            cash: after.cash(),
            fees,
            left_alone: vec![],
            findings: vec![],
            amounts: market.has_returns(),
            cash_before: before.cash(),
            invested: after.value() - after.cash(),
            balance,
        }
    }

    /// It can be read back as next month's positions.
    pub(crate) fn to_csv(&self) -> String {
        let cents = |money: f64| (money * 100.0).round() / 100.0;
        let priced: &[&str] = if self.amounts { &[] } else { &["shares", "price"] };
        let headings =
            [&["ticker"], priced, &["amount", "weight", "target_weight", "trade", "fee"]];
        let mut csv = Csv::new(headings.concat());
        for line in &self.lines {
            csv.text(&line.name);
            if !self.amounts {
                csv.number(line.quantity).number(line.price);
            }
            csv.number(cents(line.amount)).number(line.weight).number(line.target);
            csv.number(if self.amounts { cents(line.trade) } else { line.trade });
            csv.number(cents(line.fee)).end();
        }
        csv.text("Cash");
        if !self.amounts {
            csv.text("").text("");
        }
        csv.number(cents(self.cash)).text("").text("").text("").text("").end();
        csv.finish()
    }
}

fn lines(market: &Market, [before, after]: [&Account; 2], target: &Target) -> Vec<OrderLine> {
    let weights = after.weights();
    let trades: Vec<&Trade> = after.ledger().trades_on(market.rows() - 1).collect();
    let mut lines = vec![];
    for (id, asset) in market.assets.iter().enumerate() {
        let (held, count, price) = (before.shares(id), after.shares(id), after.price(id));
        let unit = if market.has_returns() { price } else { 1.0 };
        if held > 0.0 || count > 0.0 {
            let trade = trades.iter().find(|trade| trade.asset == id);
            lines.push(OrderLine {
                name: asset.name.clone(),
                trade: trade.map_or(0.0, |trade| without_rounding_error(trade.shares) * unit),
                quantity: count * unit,
                price: price / unit,
                fee: trade.map_or(0.0, |trade| trade.fee),
                held: held * unit,
                amount: count * price,
                weight: weights[id],
                target: target.weights[id],
            });
        }
    }
    let by_size = |line: &OrderLine| {
        if line.trade == 0.0 { -line.amount } else { -line.trade.abs() * line.price }
    };
    let by_side = |line: &OrderLine| if line.trade == 0.0 { 2.0 } else { line.trade.signum() };
    let places: Vec<usize> = (0..lines.len()).collect();
    let places = sorted_by(&places, |&place| by_size(&lines[place]));
    let places = sorted_by(&places, |&place| by_side(&lines[place]));
    places.into_iter().map(|place| lines[place].clone()).collect()
}

/// Whole shares that are added to a fractional holding must still read as whole.
fn without_rounding_error(trade: f64) -> f64 {
    if trade.round() != 0.0 && (trade - trade.round()).abs() < 1e-9 { trade.round() } else { trade }
}

fn summary(trades: usize, fees: f64, balance: &Balance) -> String {
    let rough = |error: f64| grouped(100.0 * error, 1) + "%";
    let after = rough(balance.error_after);
    let change = match balance.error_before {
        None => format!("is {after}"),
        Some(before) if rough(before) == after => format!("stays at {after}"),
        Some(before) if before > balance.error_after => {
            format!("falls from {} to {after}", rough(before))
        }
        Some(before) => {
            format!("rises from {} to {after}, as the method's rules require", rough(before))
        }
    };
    let fees = grouped(fees, if (fees - fees.round()).abs() < 0.005 { 0 } else { 2 });
    let deed = match trades {
        0 => "Nothing is worth trading".into(),
        _ if fees == "0" => format!("Make {}", count(trades, "trade")),
        _ => format!("Make {} for {fees} in fees", count(trades, "trade")),
    };
    format!("{deed}; the expected tracking error {change}.")
}

impl fmt::Display for Orders {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        writeln!(out, "{}\n", self.summary)?;
        let size = |quantity: f64| brief(quantity, if self.amounts { 2 } else { 4 });
        let mut rows = vec![
            ["Stock", "Trade", "Price", "Held after", "Amount", "Fee"].map(String::from).to_vec(),
        ];
        for line in &self.lines {
            let trade = match line.trade {
                0.0 => "Keep".into(),
                ..0.0 => format!("Sell {}", size(-line.trade)),
                _ => format!("Buy {}", size(line.trade)),
            };
            let [price, amount, fee] =
                [line.price, line.amount, line.fee].map(|money| grouped(money, 2));
            rows.push(vec![line.name.clone(), trade, price, size(line.quantity), amount, fee]);
        }
        write_aligned(&rows, out)?;

        writeln!(out)?;
        for finding in &self.findings {
            writeln!(out, "{finding}")?;
        }
        write!(
            out,
            "{}, at the prices of {}. Cash left: {}.",
            self.method,
            self.date,
            grouped(self.cash, 2)
        )
    }
}
