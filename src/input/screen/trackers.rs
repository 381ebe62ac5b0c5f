//! A fund on the index among the stocks. Any method would hold it alone, and learn nothing.

use crate::finding::{Diagnostic, Findings, Remedy, note, warning};
use crate::input::Options;
use crate::input::identity::is_index_fund;
use crate::input::series::Series;
use crate::linalg::median;

/// How far a series' moves may be from the index's, as a share of them, for it to be a fund.
const BY_MOVES_ALONE: f64 = 0.1;
const WITH_A_FUNDS_NAME: f64 = 0.35;
/// The usual stock must be this far off, or being near says nothing.
const USUAL_STOCK: f64 = 0.4;

pub fn leave_out_trackers(
    stocks: &mut Vec<Series>,
    index: &Series,
    options: &Options,
    findings: &mut Findings,
) {
    let distances: Vec<Option<f64>> =
        stocks.iter().map(|stock| stock.distance_from(index, 20)).collect();
    let mut known: Vec<f64> = distances.iter().copied().flatten().collect();
    let stands_out =
        known.len() >= 5 && median(&mut known).is_some_and(|usual| usual > USUAL_STOCK);
    let mut funds = vec![];
    for (stock, distance) in stocks.iter().zip(distances) {
        let Some(distance) = distance.filter(|_| !options.keeps(&stock.name)) else { continue };
        if distance < WITH_A_FUNDS_NAME && is_index_fund(&stock.name) {
            funds.push(stock.name.clone());
        } else if stands_out && distance < 1e-9 {
            // No fund is that exact. Someone made it so, perhaps to test a method.
            findings.add_about(index_copy(&stock.name), &stock.name);
        } else if stands_out && distance < BY_MOVES_ALONE {
            funds.push(stock.name.clone());
        }
    }
    if funds.len() < stocks.len() {
        stocks.retain(|stock| !funds.contains(&stock.name));
        for name in &funds {
            findings.add_about(index_funds(&funds), name);
        }
    }
}

fn index_copy(name: &str) -> Diagnostic {
    warning("index_fund")
        .listing("This stock is an exact copy of the index, so holding it shows nothing")
        .offering([Remedy::apply("input.exclude", vec![name], "leave it out")])
}

fn index_funds(names: &[String]) -> Diagnostic {
    note("index_fund")
        .listing("Series that move as the index does are funds on it, and were left out")
        .offering([Remedy::apply("input.keep", names, "hold them as stocks")])
}
