//! The list of orders: its lines, its sentence, and its forms as text and as CSV.

use super::taxes::{HeldLot, ListTax};
use super::{Balance, CurvePoint, tax_curve};
use crate::account::{Account, Target, Trade};
use crate::broker::{AccountReading, LeftAlone, Positions};
use crate::finding::Finding;
use crate::linalg::sorted_by;
use crate::market::calendar::label;
use crate::market::{Market, Stamp};
use crate::report::{Csv, write_aligned};
use crate::text::{brief, count, each_once, grouped};
use serde::Serialize;
use std::fmt;

/// The headings of the CSV, where the data holds prices and where it holds returns.
const IN_SHARES: [&str; 10] = [
    "ticker",
    "shares",
    "price",
    "amount",
    "fee",
    "held_after",
    "worth_after",
    "weight",
    "target_weight",
    "type",
];
const IN_AMOUNTS: [&str; 7] =
    ["ticker", "trade", "fee", "worth_after", "weight", "target_weight", "type"];

/// What to trade at the last prices. Its `Display` form is a sentence and a table.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Orders {
    /// Of the last prices.
    pub date: String,
    /// The day on which the list was made. Giving it again repeats the list.
    pub today: String,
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
    /// Holdings that are not stocks with prices, and so are neither counted nor traded.
    pub left_alone: Vec<String>,
    /// What to know before trading, the most serious first.
    pub findings: Vec<Finding>,
    /// The data holds returns, so quantities are money and every price is one.
    pub amounts: bool,
    /// That of the cash, the fees and the amounts, if it is set.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(optional))]
    pub currency: Option<String>,
    /// Why these orders cannot be placed: the prices are simulated, anonymous, over a year old or of a later day.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(optional))]
    pub demonstration: Option<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    #[cfg_attr(test, ts(as = "Option<_>", optional))]
    pub(super) lots: Vec<HeldLot>,
    #[serde(flatten)]
    #[cfg_attr(test, ts(skip))]
    pub(super) tax: Option<ListTax>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    #[cfg_attr(test, ts(as = "Option<_>", optional))]
    pub(crate) tax_curve: Vec<CurvePoint>,
    #[serde(skip)]
    pub(super) lots_csv: Option<String>,
    cash_before: f64,
    invested: f64,
    balance: Balance,
    /// What became of each line of the holdings.
    read: Option<AccountReading>,
    #[serde(skip)]
    unpriced: Vec<LeftAlone>,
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
    /// The last in the data, as the exchange quotes it.
    pub price: f64,
    /// That of the price, if it is known.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(optional))]
    pub currency: Option<String>,
    /// What the shares of the trade are worth, in the account's currency; negative for a sale.
    pub trade_amount: f64,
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
        today: Stamp,
        method: &str,
        accounts: [&Account; 2],
        target: &Target,
        balance: Balance,
    ) -> Self {
        let [before, after] = accounts;
        let last = market.rows() - 1;
        let (trades, fees) = (after.ledger().trades_on(last).count(), after.ledger().fees_on(last));
        Self {
            date: market.calendar.label(last),
            today: label(today, true),
            method: method.into(),
            summary: summary(trades, fees, &balance),
            lines: lines(market, accounts, target),
            cash: after.cash(),
            fees,
            left_alone: vec![],
            read: None,
            unpriced: vec![],
            findings: vec![],
            amounts: market.has_returns(),
            currency: market.money.currency.clone(),
            demonstration: None,
            lots: vec![],
            tax: None,
            tax_curve: vec![],
            lots_csv: None,
            cash_before: before.cash(),
            invested: after.value() - after.cash(),
            balance,
        }
    }

    /// Under tax, this list's sales and the earlier ones that are known, as CSV in the columns of Form 8949.
    pub fn gains_csv(&self) -> Option<&str> {
        self.tax.as_ref().map(|tax| tax.gains_csv.as_str())
    }

    /// The lots and recent sales after this list, as CSV that can be given beside the next holdings.
    pub fn lots_csv(&self) -> Option<&str> {
        self.lots_csv.as_deref()
    }

    pub(super) fn account_for(&mut self, positions: Positions) {
        let names = positions.left_alone.iter().map(|holding| holding.name.clone());
        self.left_alone = each_once(names.collect());
        (self.unpriced, self.read) = (positions.left_alone, positions.reading);
    }

    /// Each line gives the order, negative to sell, and then the holding that it leaves. So the file
    /// can be read back as next month's positions.
    pub(crate) fn to_csv(&self) -> String {
        let headings: &[&str] = if self.amounts { &IN_AMOUNTS } else { &IN_SHARES };
        let quoted_in = self.currency.as_ref().map(|_| "quoted_in");
        let mut csv = Csv::new(headings.iter().copied().chain(quoted_in));
        let mut write = |name: &str, figures: &[(&str, f64)], [security_type, unit]: [&str; 2]| {
            csv.text(name);
            for heading in &headings[1..headings.len() - 1] {
                let figure = figures.iter().find(|(key, _)| key == heading);
                csv.number(figure.map_or(f64::NAN, |&(_, value)| value));
            }
            csv.text(security_type);
            if quoted_in.is_some() {
                csv.text(unit);
            }
            csv.end();
        };
        let cents = |money: f64| (money * 100.0).round() / 100.0;
        for line in &self.lines {
            let amount = cents(line.trade_amount);
            let figures = [
                ("shares", line.trade),
                ("price", line.price),
                ("amount", amount),
                ("trade", amount),
                ("fee", cents(line.fee)),
                ("held_after", line.quantity),
                ("worth_after", cents(line.amount)),
                ("weight", line.weight),
                ("target_weight", line.target),
            ];
            write(&line.name, &figures, ["", line.currency.as_deref().unwrap_or("")]);
        }
        let size = if self.amounts { "worth_after" } else { "held_after" };
        for holding in &self.unpriced {
            let figures = [("shares", 0.0), ("fee", 0.0), (size, holding.size.unwrap_or(f64::NAN))];
            write(&holding.name, &figures, [&holding.security_type, ""]);
        }
        write("Cash", &[("worth_after", cents(self.cash))], ["", ""]);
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
            let shares = trade.map_or(0.0, |trade| without_rounding_error(trade.shares));
            let currency = asset.unit.as_ref().or(market.money.currency.as_ref());
            lines.push(OrderLine {
                name: asset.name.clone(),
                currency: currency.filter(|_| !market.has_returns()).cloned(),
                trade_amount: shares * price,
                trade: shares * unit,
                quantity: count * unit,
                price: if market.has_returns() { 1.0 } else { market.last_quoted_price(id) },
                fee: trade.map_or(0.0, |trade| trade.fee),
                held: held * unit,
                amount: count * price,
                weight: weights[id],
                target: target.weights[id],
            });
        }
    }
    let by_size = |line: &OrderLine| {
        if line.trade == 0.0 { -line.amount } else { -line.trade_amount.abs() }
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
            format!("rises from {} to {after}, {}", rough(before), balance.pressure.in_words())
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
        if let Some(demonstration) = &self.demonstration {
            writeln!(
                out,
                "{demonstration} For current prices, use \"Start from tickers\" on the page.\n"
            )?;
        }
        if let Some(read) = &self.read {
            writeln!(out, "{}\n", read.summary)?;
        }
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
            let price =
                line.currency.as_ref().map_or(price.clone(), |unit| format!("{price} {unit}"));
            rows.push(vec![line.name.clone(), trade, price, size(line.quantity), amount, fee]);
        }
        write_aligned(&rows, out)?;

        if let Some(tax) = &self.tax {
            write!(out, "\n{tax}")?;
        }
        if !self.tax_curve.is_empty() {
            writeln!(out)?;
            tax_curve::write(&self.tax_curve, out)?;
        }
        writeln!(out)?;
        for finding in &self.findings {
            writeln!(out, "{finding}")?;
        }
        write!(
            out,
            "{}, at the prices of {}. Cash left: {}{}.",
            self.method,
            self.date,
            grouped(self.cash, 2),
            self.currency.as_ref().map_or(String::new(), |currency| format!(" {currency}"))
        )
    }
}

#[cfg(test)]
mod tests {
    use crate::orders::{OrderRequest, Orders, list};
    use crate::sheet::File;
    use crate::study::{Settings, example};

    fn orders(positions: &str, cash: f64) -> Orders {
        let data = example::simulate(1, "quick", 0).unwrap();
        let settings =
            r#"{"preset": "practical", "methods": [{"kind": "compact", "max_holdings": 5}]}"#;
        let holdings = vec![File::new("positions.csv", positions)];
        let request = OrderRequest { holdings, cash: Some(cash), ..OrderRequest::default() };
        list(
            &data,
            &Settings::from_json(settings).unwrap(),
            None,
            &request,
            &mut Default::default(),
        )
        .unwrap()
    }

    #[test]
    fn the_csv_gives_each_order_and_reads_back_as_the_whole_account_after_them() {
        let positions = "Symbol,Quantity,Asset type,Currency\nSIM0003,900,Stock,USD\nVOO,4,ETF\nVOO,3,ETF\n\
                         SIM0005,-2,OPT\nSIM0003,50,Stock,CAD\nCash,250.5,,USD\nCash,9000,,JPY\n";
        let first = orders(positions, 5000.0);
        let csv = first.to_csv();
        for (line, cells) in first.lines.iter().zip(csv.lines().skip(1)) {
            let figures: Vec<f64> =
                cells.split(',').skip(1).take(3).map(|cell| cell.parse().unwrap()).collect();
            assert_eq!(figures[0], line.trade);
            assert!((figures[2] - line.trade * line.price).abs() < 0.0051);
        }

        let second = orders(&csv, 0.0);
        for line in &first.lines {
            let again = second.lines.iter().find(|other| other.name == line.name);
            assert_eq!(again.map_or(0.0, |other| other.held), line.quantity, "{}", line.name);
        }
        assert!((second.cash_before - first.cash).abs() < 0.0051);
        let unpriced: Vec<_> =
            second.unpriced.iter().map(|one| (one.name.as_str(), one.size.unwrap())).collect();
        assert_eq!(
            unpriced,
            [("VOO", 7.0), ("SIM0005", -2.0), ("SIM0003", 50.0), ("Cash in JPY", 9000.0)]
        );
    }
}
