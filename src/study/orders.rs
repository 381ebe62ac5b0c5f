//! What to buy now: a fit on the latest window, turned into shares and trades.

use super::Planned;
use super::csv::Csv;
use crate::account::{Account, Costs, Entry, Ledger, Quote};
use crate::backtest::{Fitter, Review, Rules};
use crate::fault::{Fault, Result, within};
use crate::finding::{Finding, Kind, Remedy};
use crate::input::{File, Positions};
use crate::linalg::descending;
use crate::market::Market;
use crate::method::{Held, Workspace};
use crate::qp::support;
use serde::Serialize;

#[derive(Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Orders {
    date: String,
    /// The input was returns, so quantities are money and there are no prices.
    amounts: bool,
    lines: Vec<Line>,
    holdings: usize,
    trades: usize,
    invested: f64,
    fees: f64,
    cash: f64,
    findings: Vec<Finding>,
    csv: String,
}

#[derive(Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "OrderLine"))]
struct Line {
    name: String,
    price: f64,
    /// Held after the trade.
    quantity: f64,
    amount: f64,
    weight: f64,
    target: f64,
    trade: f64,
    fee: f64,
}

impl Planned<'_> {
    /// The portfolio to hold, from `cash` and any current holdings.
    pub fn orders(&mut self, method: usize, cash: f64, current: Option<&File>) -> Result<Orders> {
        let (market, last) = (self.market, self.market.rows() - 1);
        let amounts = market.has_returns();
        let mut account = self.open_account(cash, current, amounts)?;

        let (window, strategy) =
            (self.window(&market.calendar.label(last))?, self.strategy(method)?);
        let held = Held::of(&window, &account.weights());
        // A grid search scores its pairs at this account's size.
        let rules = Rules { capital: account.value(), ..self.plan.rules.clone() };
        let mut fitter = Fitter::new(market, &rules, &*strategy.method);
        let fit = fitter.fit(&window, &held, &mut Workspace::new(self.clusters));
        let fit = fit.map_err(|fault| fault.in_method(method))?;

        let caps = strategy.method.caps();
        let target = fit.target(&window, market.assets.len(), caps);
        let quote = |id: usize| match rules.unquoted.quote(&market.assets[id], last) {
            Quote::Price(price) => Quote::Price(unit_price(price, amounts)),
            none => none,
        };
        account.trade(last, target.clone(), &quote).map_err(|ruin| {
            Fault::backtest(format!("The {ruin}."))
                .or(Remedy::other("invest more"))
                .or(Remedy::other("choose a method with fewer stocks"))
        })?;
        let entry = &account.journal()[0];

        let mut review = Review::new(market, caps, Costs { whole_shares: !amounts, ..rules.costs });
        review.fit(&fit, &window.date());
        review.trades(entry, fit.overrun);
        let mut findings = review.findings;
        let mut unbought = support(&target.weights);
        unbought.retain(|&id| account.shares(id) == 0.0 && !entry.put_off.contains(&id));
        for id in unbought.into_iter().filter(|id| !entry.not_bought.contains(id)) {
            findings.add_about(Kind::ShareTooDear, &market.assets[id].name);
        }
        for &id in &entry.sold_unquoted {
            findings.add_about(Kind::OldPrice, &market.assets[id].name);
        }

        let lines = lines(market, &account, entry, &target.weights);
        Ok(Orders {
            date: window.date(),
            amounts,
            holdings: entry.holdings,
            trades: entry.trades.len(),
            invested: account.value() - entry.cash,
            fees: entry.fees(),
            cash: entry.cash,
            csv: to_csv(&lines, amounts, entry.cash),
            lines,
            findings: findings.finish(),
        })
    }

    /// The person's account at the last prices. It trades whole shares wherever there are shares.
    fn open_account(&self, cash: f64, current: Option<&File>, amounts: bool) -> Result<Account> {
        let (market, last) = (self.market, self.market.rows() - 1);
        let mut ledger = Ledger::new(market.assets.len(), 0.0);
        if let Some(file) = current {
            let positions = Positions::read(file, market, amounts)?;
            ledger = Ledger { shares: positions.quantities, cash: positions.cash };
        }
        ledger.cash += within("cash", cash, 0.0, 1e15)?;
        let prices = market.assets.iter().map(|asset| unit_price(asset.last_price(last), amounts));
        let costs = Costs { whole_shares: !amounts, ..self.plan.rules.costs };
        let account = Account::open(ledger, prices.collect(), costs);
        if account.value() <= 0.0 {
            return Err(Fault::setting("cash", "there is nothing to invest.")
                .or(Remedy::other("give some cash"))
                .or(Remedy::other("add current holdings")));
        }
        Ok(account)
    }
}

/// Where quantities are amounts, a unit is one of money.
fn unit_price(price: f64, amounts: bool) -> f64 {
    if amounts { 1.0 } else { price }
}

/// A line for each stock that is held or traded, from the largest down.
fn lines(market: &Market, account: &Account, entry: &Entry, targets: &[f64]) -> Vec<Line> {
    let weights = account.weights();
    let mut lines = vec![];
    for id in descending(&weights) {
        let trade = entry.trades.iter().find(|trade| trade.asset == id);
        let (quantity, price) = (account.shares(id), account.price(id));
        if trade.is_some() || quantity > 0.0 {
            lines.push(Line {
                name: market.assets[id].name.clone(),
                price,
                quantity,
                amount: quantity * price,
                weight: weights[id],
                target: targets[id],
                trade: trade.map_or(0.0, |trade| trade.shares),
                fee: trade.map_or(0.0, |trade| trade.fee),
            });
        }
    }
    lines
}

fn to_csv(lines: &[Line], amounts: bool, cash: f64) -> String {
    let cents = |money: f64| (money * 100.0).round() / 100.0;
    let priced: &[&str] = if amounts { &[] } else { &["shares", "price"] };
    let headings = [&["ticker"], priced, &["amount", "weight", "target_weight", "trade", "fee"]];
    let mut csv = Csv::new(headings.concat());
    for line in lines {
        csv.text(&line.name);
        if !amounts {
            csv.number(line.quantity).number(line.price);
        }
        csv.number(cents(line.amount)).number(line.weight).number(line.target);
        csv.number(if amounts { cents(line.trade) } else { line.trade });
        csv.number(cents(line.fee)).end();
    }
    csv.text("Cash");
    if !amounts {
        csv.text("").text("");
    }
    csv.number(cents(cash)).text("").text("").text("").text("").end();
    csv.finish()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::study::{Plan, Settings, example::simulate};

    fn orders(from_returns: bool, cash: f64, current: Option<&str>) -> Result<Orders> {
        let mut data = simulate(1, "quick", 0).unwrap();
        for asset in data.market.assets.iter_mut() {
            asset.from_returns = from_returns;
        }
        let settings = Settings::from_json(
            r#"{"fee_bps": 10, "methods": [{"kind": "compact", "max_holdings": 12}]}"#,
        )
        .unwrap();
        let plan = Plan::new(&data, &settings).unwrap();
        let file = current.map(|text| File::new("holdings", text));
        Planned { market: &data.market, plan, clusters: &mut Default::default() }.orders(
            0,
            cash,
            file.as_ref(),
        )
    }

    #[test]
    fn whole_shares_fees_and_cash_add_up_to_the_capital() {
        let list = orders(false, 50_000.0, None).unwrap();
        let spent: f64 =
            list.lines.iter().map(|line| line.quantity * line.price * 1.001 + 5.0).sum();
        assert!((spent + list.cash - 50_000.0).abs() < 1e-6 && list.cash >= 0.0);
        assert!(list.holdings == 12 && list.lines.iter().all(|line| line.quantity.fract() == 0.0));
    }

    #[test]
    fn current_holdings_are_traded_from() {
        let list = orders(false, 30_000.0, Some("sim0003 100\nSIM0007 50")).unwrap();
        let before = |name| {
            list.lines.iter().find(|line| line.name == name).map(|line| line.quantity - line.trade)
        };
        assert_eq!([before("SIM0003"), before("SIM0007")], [Some(100.0), Some(50.0)]);
        let first = orders(false, 50_000.0, None).unwrap();
        let again = orders(false, 0.0, Some(&first.csv)).unwrap();
        assert!(
            (again.invested + again.cash + again.fees - first.invested - first.cash).abs() < 0.01
        );
        let error = orders(false, 0.0, Some("ticker,shares\nNOPE,3")).unwrap_err().to_string();
        assert!(error.contains("row 2, column 1") && error.contains("NOPE"), "{error}");
    }

    #[test]
    fn returns_give_amounts_and_no_shares() {
        let list = orders(true, 50_000.0, None).unwrap();
        assert!(list.csv.starts_with("ticker,amount,") && list.cash == 0.0);
        assert!((list.invested + list.fees - 50_000.0).abs() < 1e-6);
    }
}
