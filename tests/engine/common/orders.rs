//! Asking for a list of orders, and reading one.

use super::{load, root, settings};
use fewfolio::{File, Finding, OrderRequest, Orders, Severity};
use serde_json::{Value, json};

/// The clean market, with its stocks ALFA, BRAV, CHAR, DELT and ECHO under these names.
pub fn clean_prices_named(names: &str) -> File {
    let text =
        String::from_utf8(load(&root().join("tests/inputs/clean/prices.csv")).bytes).unwrap();
    File::new("prices.csv", text.replace("ALFA,BRAV,CHAR,DELT,ECHO", names))
}

pub fn holding(positions: &str) -> OrderRequest {
    let mut request = OrderRequest::default();
    request.holdings = vec![File::new("positions.csv", positions)];
    request
}

pub fn ask(files: &[File], json: &Value, request: &OrderRequest) -> Result<Orders, String> {
    fewfolio::orders(files, &settings(json), request).map_err(|error| error.to_string())
}

/// The shares that were held before the list, as "ALFA 20, BRAV 7".
pub fn held(orders: &Orders) -> String {
    let lines = orders.lines.iter().filter(|line| line.quantity != line.trade);
    let mut held: Vec<String> =
        lines.map(|line| format!("{} {}", line.name, line.quantity - line.trade)).collect();
    held.sort();
    held.join(", ")
}

pub fn cash_before(orders: &Orders) -> f64 {
    json!(orders)["cash_before"].as_f64().unwrap()
}

pub fn trades(orders: &Orders) -> usize {
    orders.lines.iter().filter(|line| line.trade != 0.0).count()
}

/// The account after a list, as a person would type it, to the cent and with each count passed through `change`.
pub fn positions(orders: &Orders, change: &mut dyn FnMut(f64) -> f64) -> String {
    let lines =
        orders.lines.iter().map(|line| format!("{} {}\n", line.name, change(line.quantity)));
    format!("{}cash {:.2}", lines.collect::<String>(), orders.cash)
}

pub fn warning_of<'a>(orders: &'a Orders, kind: &str) -> Option<&'a Finding> {
    orders.findings.iter().find(|found| found.kind == kind && found.severity == Severity::Warning)
}
