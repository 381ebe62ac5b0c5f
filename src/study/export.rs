//! Results and markets as CSV.

use super::{Plan, Report};
use crate::backtest::{Account, MethodReport, Target};
use crate::fault::Result;
use crate::input::File;
use crate::market::calendar::label;
use crate::market::{Market, Stamp};
use std::fmt::Write;

/// Writes rows, keeping users' text from being run as a formula.
pub struct Csv(String);

impl Csv {
    pub fn new<'a>(headings: impl IntoIterator<Item = &'a str>) -> Self {
        let mut csv = Self(String::new());
        headings.into_iter().fold(&mut csv, Self::text).end();
        csv
    }

    pub fn text(&mut self, text: &str) -> &mut Self {
        let guard = if text.trim_start().starts_with(['=', '+', '-', '@'])
            || text.starts_with(['\t', '\r'])
        {
            "'"
        } else {
            ""
        };
        // Quotes around any likely separator keep a formula from starting in the middle.
        let quote = if text.contains([',', ';', '\t', '"', '\n', '\r']) { "\"" } else { "" };
        self.0.extend([quote, guard, &text.replace('"', "\"\""), quote, ","]);
        self
    }

    /// NaN is an empty cell.
    pub fn number(&mut self, number: f64) -> &mut Self {
        if number.is_finite() {
            write!(self.0, "{}", number + 0.0).ok();
        }
        self.0.push(',');
        self
    }

    pub fn end(&mut self) {
        self.0.pop();
        self.0.push('\n');
    }

    pub fn finish(self) -> String {
        self.0
    }
}

pub fn values(report: &Report) -> String {
    let names = report.methods.iter().map(|method| method.name.as_str());
    let mut csv = Csv::new(["date", &report.index_name].into_iter().chain(names));
    for (row, date) in report.dates.iter().enumerate() {
        let values = report.methods.iter().map(|method| method.value[row]);
        values.fold(csv.text(date).number(report.index[row]), Csv::number).end();
    }
    csv.finish()
}

pub fn weights(report: &Report) -> String {
    let mut csv = Csv::new(["method", "date", "ticker", "weight"]);
    for method in &report.methods {
        for rebalance in &method.rebalances {
            for (name, &weight) in &rebalance.weights {
                csv.text(&method.name).text(&rebalance.date).text(name).number(weight).end();
            }
        }
    }
    csv.finish()
}

pub fn metrics(report: &Report) -> String {
    let keys = "negative positive sum mean tracking_error tracking_difference in_sample_error holdings turnover fees \
        final_value return volatility drawdown beta concentration group_concentration";
    let mut csv = Csv::new(["method"].into_iter().chain(keys.split(' ')));
    for method in &report.methods {
        let figures = serde_json::to_value(&method.metrics).unwrap_or_default();
        keys.split(' ')
            .map(|key| figures[key].as_f64().unwrap_or(f64::NAN))
            .fold(csv.text(&method.name), Csv::number)
            .end();
    }
    csv.finish()
}

/// A report holds no trades, so they are made again from its weights.
pub fn trades(market: &Market, plan: &Plan, methods: &[MethodReport]) -> Result<String> {
    let mut csv = Csv::new(["method", "date", "ticker", "shares", "price", "amount", "fee"]);
    for method in methods {
        let (mut account, mut rows) = (Account::new(market, &plan.rules), plan.rules.rows.iter());
        for rebalance in &method.rebalances {
            let Some(&row) = rows.find(|&&row| market.calendar.label(row) == rebalance.date) else {
                break;
            };
            let weight = |asset: &crate::market::Asset| {
                rebalance.weights.get(&asset.name).copied().unwrap_or(0.0)
            };
            let kept = rebalance.kept.iter().filter_map(|name| market.position_of(name)).collect();
            account.advance(row)?;
            account
                .order(row, Target { weights: market.assets.iter().map(weight).collect(), kept })?;
        }
        account.advance(market.rows() - 1)?;
        for execution in &account.executions {
            let date = market.calendar.label(execution.row);
            for trade in &execution.trades {
                let asset = &market.assets[trade.asset];
                let [shares, price] =
                    if asset.from_returns { [f64::NAN; 2] } else { [trade.shares, trade.price] };
                csv.text(&method.name).text(&date).text(&asset.name).number(shares).number(price);
                csv.number(trade.shares * trade.price).number(trade.fee).end();
            }
        }
    }
    Ok(csv.finish())
}

/// A market as the plainest files that read back to it: prices, then any sectors and membership.
pub fn template(market: &Market, prefix: &str) -> Vec<File> {
    let assets = market.as_listed();
    let mut prices = Csv::new(
        ["Date", &market.index_name]
            .into_iter()
            .chain(assets.iter().map(|asset| asset.name.as_str())),
    );
    for row in 0..market.rows() {
        let first = prices.text(&market.calendar.label(row)).number(market.index[row]);
        assets.iter().map(|asset| asset.prices[row]).fold(first, Csv::number).end();
    }
    let (mut sectors, mut members) =
        (Csv::new(["ticker", "sector"]), Csv::new(["ticker", "start", "end"]));
    let date = |stamp| {
        if [Stamp::MIN, Stamp::MAX].contains(&stamp) {
            String::new()
        } else {
            label(stamp, market.calendar.dated)
        }
    };
    for asset in assets {
        asset.sector.iter().for_each(|sector| sectors.text(&asset.name).text(sector).end());
        asset.spells.iter().flatten().for_each(|spell| {
            members.text(&asset.name).text(&date(spell.0)).text(&date(spell.1)).end()
        });
    }
    let tables = [("prices", prices), ("sectors", sectors), ("membership", members)]
        .map(|(name, csv)| (name, csv.finish()));
    let filled = tables.into_iter().filter(|(_, text)| text.lines().nth(1).is_some());
    filled.map(|(name, text)| File::new(format!("{prefix}_{name}.csv"), text)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::study::{Settings, backtest, example::simulate};

    #[test]
    fn text_never_becomes_a_formula() {
        let csv = Csv::new(["=1+1", " +x", "a;=1", "say \"hi\"", "BRK-B"]).finish();
        assert_eq!(csv, "'=1+1,' +x,\"a;=1\",\"say \"\"hi\"\"\",BRK-B\n");
    }

    #[test]
    fn exported_trades_add_up_to_the_reported_fees() {
        let data = simulate(1, "quick", 3).unwrap();
        let json = r#"{"lag": 2, "fee_bps": 7, "whole_shares": true, "methods": [{"kind": "compact", "no_trade_band": 0.004}]}"#;
        let settings = Settings::from_json(json).unwrap();
        let report = backtest(&data, &settings).unwrap();
        let csv =
            trades(&data.market, &Plan::new(&data, &settings).unwrap(), &report.methods).unwrap();
        let fee =
            |line: &str| 5.0 + 7e-4 * line.split(',').nth(5).unwrap().parse::<f64>().unwrap().abs();
        assert!(
            (csv.lines().skip(1).map(fee).sum::<f64>() - report.methods[0].metrics.fees).abs()
                < 1e-6
        );
    }
}
