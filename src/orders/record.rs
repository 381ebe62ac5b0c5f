//! The lots and sales that a list leaves, as a file that is read back beside next month's positions.

use crate::account::tax::{Book, Lot, Sale};
use crate::market::calendar::{civil, label};
use crate::market::{Market, Stamp};
use crate::report::Csv;

const HEADINGS: [&str; 10] = [
    "Ticker",
    "Quantity",
    "Date acquired",
    "Cost per share",
    "Days added",
    "Replacement",
    "Currency",
    "Date sold",
    "Proceeds per share",
    "Disallowed loss",
];

/// Sales are kept from the start of last year, whose tax may still have to be filed.
pub fn lots_csv(market: &Market, book: &Book, today: Stamp) -> String {
    let mut csv = Csv::new(HEADINGS);
    let date = |day: Option<Stamp>| day.map_or(String::new(), |day| label(day, true));
    let mut write = |id: usize, lot: &Lot, sale: Option<&Sale>| {
        csv.text(&market.assets[id].name).number(lot.quantity).text(&date(lot.bought));
        csv.number(lot.cost.unwrap_or(f64::NAN)).number(lot.days_added.into());
        csv.text(if lot.is_replacement { "yes" } else { "no" })
            .text(market.money.currency.as_deref().unwrap_or(""));
        csv.text(&date(sale.map(|sale| sale.day)));
        csv.number(sale.map_or(f64::NAN, |sale| sale.proceeds))
            .number(sale.map_or(f64::NAN, Sale::disallowed))
            .end();
    };
    for (&id, position) in &book.positions {
        position.lots.iter().for_each(|lot| write(id, lot, None));
    }
    for (id, sale) in
        book.sales().iter().filter(|(_, sale)| civil(sale.day).0 >= civil(today).0 - 1)
    {
        write(*id, &sale.lot, Some(sale));
    }
    csv.finish()
}
