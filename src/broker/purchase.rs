//! The columns that say when a line's shares were bought, and for how much.

use super::Stocks;
use super::cells::{Cells, date_in, serial_day};
use super::table::Table;
use crate::account::tax::Lot;
use crate::finding::{Diagnostic, warning};
use crate::sheet::dates::is_date;
use crate::sheet::names::is_like_a_ticker;
use crate::sheet::numbers::{is_missing, is_number};
use crate::sheet::vendors::{Words, lots};
use crate::sheet::{Header, Role};
use crate::text::distinct;

/// A cost of nothing is one that the broker does not know.
pub fn lot(cells: Cells, quantity: f64) -> Lot {
    let positive = |role| cells.number(role).filter(|&cost| cost > 0.0);
    let (stated, exact) =
        (positive(Role::Cost), positive(Role::TotalCost).map(|total| total / quantity));
    // Each is rounded to a cent, which moves the total less unless the lot is under a share.
    let cost = if quantity < 1.0 { stated.or(exact) } else { exact.or(stated) };
    Lot::new(cells.day(Role::Bought), quantity, cost)
}

/// "Open" may be a price, with the date under a later heading.
pub fn find_date(table: &mut Table) {
    let is_a_day = |cell: &str| is_date(date_in(cell)) || !(is_missing(cell) || is_number(cell));
    let has_serials = |column: usize| {
        Words("dat acquired").are_in(table.header.heading(column).text)
            && table.sample(column).any(|cell| serial_day(cell).is_some())
    };
    let has_days = |&column: &usize| table.sample(column).any(is_a_day) || has_serials(column);
    let headed_so = table.header.ranked(Role::Bought, lots::BOUGHT).into_iter().find(has_days);
    // One date on every line is that of the statement.
    let differs =
        |&column: &usize| distinct(table.sample(column).filter(|cell| is_date(cell))).len() > 1;
    let dated =
        table.header.stated(Role::Date).or(table.header.unstated(Words("date"))).filter(differs);
    table.columns.set(Role::Bought, table.header.stated(Role::Bought).or(headed_so).or(dated));
}

/// Settles by the cells what the headings leave open. Gives a finding if that took a guess.
pub fn find_cost(table: &mut Table, stocks: &Stocks) -> Option<Diagnostic> {
    let columns = &table.columns;
    if columns.has(Role::Cost) || columns.has(Role::TotalCost) {
        return None;
    }
    let Some(column) = table.header.find(Role::Cost, lots::ANY_COST) else {
        let bare_price = table
            .header
            .unstated(Words("price"))
            .filter(|&column| columns.get(Role::Price) == Some(column));
        if bare_price.is_some() && columns.has(Role::Bought) && !columns.has(Role::Value) {
            table.columns.set(Role::Price, None);
            table.columns.add(Role::Cost, bare_price);
        }
        return None;
    };
    let distances = |row: usize| {
        let cells = table.cells(row);
        let id = stocks.directory.find_listed(cells.text(Role::Identifier))?;
        let ratio = cells.number_at(Some(column))? / stocks.prices_shown(id)[0];
        Some(libm::log(ratio).abs() - libm::log(ratio / cells.number(Role::Quantity)?).abs())
            .filter(|gap| gap.is_finite())
    };
    let is_of_one = table.first_rows().filter_map(distances).sum::<f64>() < 0.0;
    table.columns.add(if is_of_one { Role::Cost } else { Role::TotalCost }, [column]);
    Some(cost_guessed(is_of_one))
}

/// The ticker of a table that has no column for one: in the text above it, or else in the file's name.
pub fn ticker_above(header: &Header, stocks: &Stocks) -> Option<String> {
    let sheet = header.sheet;
    let is_ticker = |word: &&str| {
        is_like_a_ticker(word)
            && !word.contains(char::is_lowercase)
            && !is_number(word)
            && !is_date(word)
    };
    let is_known = |word: &&str| is_ticker(word) && stocks.directory.find_listed(word).is_some();
    let above = || header.titles().flat_map(|row| sheet.filled(row));
    // Later words may be such as PM and ET, which are tickers too.
    let first_words =
        || above().filter_map(|(_, cell)| cell.rsplit(": ").next()?.split([' ', '(']).next());
    let of_name =
        sheet.name.rsplit('/').next().into_iter().flat_map(|name| name.split([' ', '_', '-', '.']));
    let found =
        first_words().chain(of_name).find(is_known).or_else(|| first_words().find(is_ticker));
    found.map(String::from)
}

fn cost_guessed(is_of_one: bool) -> Diagnostic {
    let (whose, other) =
        if is_of_one { ("one share", "Total cost") } else { ("the whole line", "Cost per share") };
    warning("cost_guessed")
        .in_files(format!("Going by the prices, the cost was read as that of {whose}. If it is not, head it \"{other}\""))
}
