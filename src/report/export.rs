//! Results as CSV.

use super::Report;
use super::csv::Csv;
use crate::account::Entry;
use crate::market::Market;

const METRICS: &str = "negative positive sum mean tracking_error tracking_difference \
    in_sample_error holdings turnover fees final_value return volatility drawdown beta \
    concentration group_concentration effective_holdings similarity";

pub fn values(report: &Report) -> String {
    let names = report.methods.iter().map(|method| method.name.as_str());
    let mut csv = Csv::new(["date", &report.index_name].into_iter().chain(names));
    for (row, date) in report.dates.iter().enumerate() {
        csv.text(date).number(report.index[row]);
        for method in &report.methods {
            csv.number(method.value[row]);
        }
        csv.end();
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
    let mut csv = Csv::new(["method"].into_iter().chain(METRICS.split(' ')));
    for method in &report.methods {
        let figures = serde_json::to_value(&method.metrics).unwrap_or_default();
        csv.text(&method.name);
        for key in METRICS.split(' ') {
            csv.number(figures[key].as_f64().unwrap_or(f64::NAN));
        }
        csv.end();
    }
    csv.finish()
}

/// `ledgers` has each method's name, and its entries.
pub fn trades(market: &Market, ledgers: &[(String, Vec<Entry>)]) -> String {
    let mut csv = Csv::new(["method", "date", "ticker", "shares", "price", "amount", "fee"]);
    for (method, entries) in ledgers {
        for entry in entries {
            let Some(trade) = entry.trade() else { continue };
            let asset = &market.assets[trade.asset];
            csv.text(method).text(&market.calendar.label(entry.row)).text(&asset.name);
            if asset.from_returns {
                csv.text("").text("");
            } else {
                csv.number(trade.shares).number(trade.price);
            }
            csv.number(trade.shares * trade.price).number(trade.fee).end();
        }
    }
    csv.finish()
}
