//! Realised gains as CSV, in the columns of the US Form 8949.

use super::Csv;
use crate::account::tax::Sale;
use crate::market::calendar::civil;
use crate::market::{Market, Stamp};
use crate::text::brief;

/// The last says which part of the form a row belongs in.
const HEADINGS: [&str; 9] = [
    "Description of property",
    "Date acquired",
    "Date sold or disposed of",
    "Proceeds",
    "Cost or other basis",
    "Code",
    "Amount of adjustment",
    "Gain or (loss)",
    "Term",
];

/// One row for each lot of each sale. A cost that is not known is left blank, and so is its gain.
pub fn form_8949(market: &Market, sales: &[(usize, Sale)]) -> String {
    let cents = |money: f64| (money * 100.0).round() / 100.0;
    let mut csv = Csv::new(HEADINGS);
    for (asset, sale) in sales {
        let quantity = sale.lot.quantity;
        let proceeds = cents(sale.proceeds * quantity);
        let cost = cents(sale.lot.cost.unwrap_or(f64::NAN) * quantity);
        let adjustment = cents(sale.disallowed());
        csv.text(&format!(
            "{} sh. {}",
            brief(quantity, 6).replace(',', ""),
            market.assets[*asset].name
        ));
        csv.text(&sale.lot.held_since().map_or("VARIOUS".into(), american))
            .text(&american(sale.day));
        csv.number(proceeds).number(cost);
        if adjustment > 0.0 {
            csv.text("W").number(adjustment);
        } else {
            csv.text("").text("");
        }
        csv.number(cents(proceeds - cost + adjustment)).text(sale.term().in_words()).end();
    }
    csv.finish()
}

fn american(day: Stamp) -> String {
    let (year, month, date) = civil(day);
    format!("{month:02}/{date:02}/{year}")
}
