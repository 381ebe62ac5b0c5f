//! What to buy now: a fit on the latest window, turned into shares and trades.

use super::{Desk, holdings};
use crate::backtest::{Costs, Ledger, Target, fit_once};
use crate::fault::{Fault, Result, within};
use crate::input::File;
use crate::linalg::descending;
use crate::method::{Held, Workspace};
use crate::study::export::Csv;
use crate::text::{grouped, some_of};
use serde::Serialize;

#[derive(Debug, Serialize)]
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
    notices: Vec<String>,
    csv: String,
}

#[derive(Debug, Serialize)]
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

impl Desk<'_> {
    /// The portfolio to hold, from `cash` and any current holdings.
    pub fn orders(&mut self, method: usize, cash: f64, current: Option<&File>) -> Result<Orders> {
        let (market, rules, last) = (self.market, &self.plan.rules, self.market.rows() - 1);
        let amounts = market.assets.iter().any(|asset| asset.from_returns);
        let prices: Vec<f64> = market
            .assets
            .iter()
            .map(|asset| if amounts { 1.0 } else { asset.last_price(last) })
            .collect();
        let (shares, listed) = current.map_or(Ok((vec![0.0; prices.len()], 0.0)), |file| {
            holdings::read(file, market, amounts)
        })?;
        let mut ledger = Ledger { shares, cash: within("capital", cash, 0.0, 1e15)? + listed };
        let capital = ledger.value(&prices);
        if capital <= 0.0 {
            return Err(Fault::setting(
                "capital",
                "there is nothing to invest. Give some cash, or current holdings.",
            ));
        }
        let (window, strategy) =
            (self.window(&market.calendar.label(last))?, self.strategy(method)?);
        let held = Held::of(&window, &ledger.weights(&prices));
        let rules =
            &crate::backtest::Rules { costs: Costs { capital, ..rules.costs }, ..rules.clone() };
        let (fit, _) =
            fit_once(market, rules, strategy, &window, &held, &mut Workspace::new(self.clusters))?;
        let target = Target::of(&fit, &window, market);
        let trades = ledger.trade(&target, &prices, &Costs { whole_shares: !amounts, ..rules.costs }).map_err(|ruin| {
            let [fees, value] = [ruin.fees, ruin.value].map(|money| grouped(money, 2));
            Fault::backtest(format!("The fees of {fees} exceed the capital of {value}. Invest more, or choose a method with fewer stocks."))
        })?;

        let (weights, value) = (ledger.weights(&prices), ledger.value(&prices));
        let line = |id: usize| {
            let trade = trades.iter().find(|trade| trade.asset == id);
            (trade.is_some() || ledger.shares[id] > 0.0).then(|| Line {
                name: market.assets[id].name.clone(),
                price: prices[id],
                quantity: ledger.shares[id],
                amount: ledger.shares[id] * prices[id],
                weight: weights[id],
                target: target.weights[id],
                trade: trade.map_or(0.0, |trade| trade.shares),
                fee: trade.map_or(0.0, |trade| trade.fee),
            })
        };
        let lines: Vec<Line> = descending(&weights).into_iter().filter_map(line).collect();
        let names = |test: &dyn Fn(usize) -> bool| {
            (0..prices.len())
                .filter(|&id| test(id))
                .map(|id| &market.assets[id].name)
                .collect::<Vec<_>>()
        };
        let lists = [
            (
                "The capital does not stretch to a whole share of",
                names(&|id| target.weights[id] > 0.0 && ledger.shares[id] == 0.0),
            ),
            (
                "The last known price is older than this list for",
                names(&|id| {
                    market.assets[id].quote(last).is_none()
                        && trades.iter().any(|trade| trade.asset == id)
                }),
            ),
        ];
        let mut notices: Vec<String> = lists
            .iter()
            .filter(|list| !list.1.is_empty())
            .map(|(what, names)| format!("{what} {}.", some_of(names)))
            .collect();
        let turnover =
            ((0..window.assets()).map(|i| (fit.weights[i] - held.weights[i]).abs()).sum::<f64>()
                + held.ineligible)
                / 2.0;
        if let crate::method::Method::Compact(compact) = &strategy.method
            && compact
                .limits
                .max_turnover
                .is_some_and(|cap| !held.is_empty() && turnover > cap + 5e-5)
        {
            notices.push(format!(
                "Forced trades take the turnover to {}, above its cap.",
                crate::text::percent(turnover)
            ));
        }
        Ok(Orders {
            date: window.date(),
            amounts,
            holdings: lines.iter().filter(|line| line.quantity > 0.0).count(),
            trades: trades.len(),
            invested: value - ledger.cash,
            fees: trades.iter().fold(0.0, |fees, trade| fees + trade.fee),
            cash: ledger.cash,
            csv: to_csv(&lines, amounts, ledger.cash),
            lines,
            notices,
        })
    }
}

fn to_csv(lines: &[Line], amounts: bool, cash: f64) -> String {
    let cents = |money: f64| (money * 100.0).round() / 100.0;
    let priced: &[&str] = if amounts { &[] } else { &["shares", "price"] };
    let mut csv = Csv::new(
        [&["ticker"], priced, &["amount", "weight", "target_weight", "trade", "fee"]].concat(),
    );
    for line in lines {
        let trade = if amounts { cents(line.trade) } else { line.trade };
        let numbers = [
            line.quantity,
            line.price,
            cents(line.amount),
            line.weight,
            line.target,
            trade,
            cents(line.fee),
        ];
        numbers.into_iter().skip(2 - priced.len()).fold(csv.text(&line.name), Csv::number).end();
    }
    let numbers = [f64::NAN, f64::NAN, cents(cash), f64::NAN, f64::NAN, f64::NAN, f64::NAN];
    numbers.into_iter().skip(2 - priced.len()).fold(csv.text("Cash"), Csv::number).end();
    csv.finish()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::study::{Plan, Settings, example::simulate};

    fn orders(from_returns: bool, cash: f64, current: Option<&str>) -> Result<Orders> {
        let mut data = simulate(1, "quick", 0).unwrap();
        data.market.assets.iter_mut().for_each(|asset| asset.from_returns = from_returns);
        let settings = Settings::from_json(
            r#"{"fee_bps": 10, "methods": [{"kind": "compact", "max_holdings": 12}]}"#,
        )
        .unwrap();
        let plan = Plan::new(&data, &settings).unwrap();
        let file = current.map(|text| File::new("holdings", text));
        Desk { market: &data.market, plan: &plan, clusters: &mut Default::default() }.orders(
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
