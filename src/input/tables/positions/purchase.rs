//! The columns that say when a line's shares were bought, and for how much.

use super::Stocks;
use super::columns::{Columns, ranked};
use super::notation::{Notation, date_in, serial_day};
use crate::account::tax::Lot;
use crate::finding::{Diagnostic, warning};
use crate::input::cells::Sheet;
use crate::input::dates::is_date;
use crate::input::names::is_like_a_ticker;
use crate::input::numbers::{is_missing, is_number};
use crate::input::vendors::{Words, lots};
use crate::text::distinct;

/// How many rows are looked at, to tell what a column holds.
const SAMPLE_ROWS: usize = 200;

#[derive(Clone, Copy, Default)]
pub struct PurchaseColumns {
    pub bought: Option<usize>,
    pub unit_cost: Option<usize>,
    pub total_cost: Option<usize>,
    /// Headed so that it could be either of those.
    any_cost: Option<usize>,
}

impl PurchaseColumns {
    pub fn of(headings: &[(usize, &str)]) -> Self {
        let find = |words: Words| ranked(headings, words).first().copied();
        let unit_cost = find(lots::UNIT_COST);
        let total_cost = ranked(headings, lots::TOTAL_COST)
            .into_iter()
            .find(|&column| Some(column) != unit_cost);
        Self { bought: find(lots::BOUGHT), unit_cost, total_cost, any_cost: find(lots::ANY_COST) }
    }

    pub fn typed(bought: usize, unit_cost: usize) -> Self {
        Self { bought: Some(bought), unit_cost: Some(unit_cost), ..Self::default() }
    }

    /// A cost of nothing is one that the broker does not know.
    pub fn read(&self, sheet: &Sheet, row: usize, notation: &Notation, quantity: f64) -> Lot {
        let positive = |column| notation.number(sheet, row, column).filter(|&cost| cost > 0.0);
        let (stated, exact) =
            (positive(self.unit_cost), positive(self.total_cost).map(|total| total / quantity));
        // Each is rounded to a cent, which moves the total less unless the lot is under a share.
        let cost = if quantity < 1.0 { stated.or(exact) } else { exact.or(stated) };
        Lot::new(notation.day(sheet, row, self.bought), quantity, cost)
    }
}

impl Columns {
    /// Settles by the cells what the headings leave open. Gives a finding if that took a guess.
    pub(super) fn find_purchases(
        &mut self,
        sheet: &Sheet,
        header: usize,
        notation: &Notation,
        stocks: &Stocks,
    ) -> Option<Diagnostic> {
        let rows: Vec<usize> = sheet.filled_rows(header + 1).take(SAMPLE_ROWS).collect();
        let below = |column: usize| rows.iter().map(move |&row| sheet.cell(row, column));
        let own = &mut self.purchase;
        let is_a_day =
            |cell: &str| is_date(date_in(cell)) || !(is_missing(cell) || is_number(cell));
        // "Open" may be a price, with the date under a later heading.
        let headed_so = ranked(&sheet.filled(header).take(200).collect::<Vec<_>>(), lots::BOUGHT);
        let has_serials = |column: usize| {
            let heading = sheet.cell(header, column).to_lowercase();
            ["dat", "acquired"].iter().any(|word| heading.contains(word))
                && below(column).any(|cell| serial_day(cell).is_some())
        };
        own.bought = headed_so
            .into_iter()
            .find(|&column| below(column).any(is_a_day) || has_serials(column));
        // One date on every line is that of the statement.
        let differs =
            |&column: &usize| distinct(below(column).filter(|cell| is_date(cell))).len() > 1;
        own.bought = own.bought.or(Words("date").find(sheet.filled(header)).filter(differs));
        if own.unit_cost.or(own.total_cost).is_some() {
            return None;
        }
        let Some(column) = own.any_cost else {
            let is_bare = |&column: &usize| Words("price").has(sheet.cell(header, column));
            if own.bought.is_some() && self.value.is_none() {
                own.unit_cost = self.price.take_if(|column| is_bare(column));
            }
            return None;
        };

        let distances = |&row: &usize| {
            let id = stocks.directory.find_listed(sheet.cell(row, *self.names.first()?))?;
            let ratio = notation.number(sheet, row, Some(column))? / stocks.prices_shown(id)[0];
            let quantity = notation.number(sheet, row, self.quantity)?;
            Some(libm::log(ratio).abs() - libm::log(ratio / quantity).abs())
                .filter(|gap| gap.is_finite())
        };
        let is_of_one = rows.iter().filter_map(distances).sum::<f64>() < 0.0;
        *(if is_of_one { &mut own.unit_cost } else { &mut own.total_cost }) = Some(column);
        Some(cost_guessed(is_of_one))
    }
}

/// The ticker of a table that has no column for one: in the text above it, or else in the file's name.
pub fn ticker_above(sheet: &Sheet, header: usize, stocks: &Stocks) -> Option<String> {
    let is_ticker = |word: &&str| {
        is_like_a_ticker(word)
            && !word.contains(char::is_lowercase)
            && !is_number(word)
            && !is_date(word)
    };
    let is_known = |word: &&str| is_ticker(word) && stocks.directory.find_listed(word).is_some();
    let above =
        || sheet.filled_rows(0).take_while(|&row| row < header).flat_map(|row| sheet.filled(row));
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
