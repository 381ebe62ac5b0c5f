//! What the columns of a table of positions hold, from their headings and their cells.

use super::history::HistoryColumns;
use super::purchase::PurchaseColumns;
use crate::input::Directory;
use crate::input::cells::Sheet;
use crate::input::identity::{Currency, IdentityColumns, currency};
use crate::input::numbers::is_number;
use crate::input::vendors::headings::TICKER;
use crate::input::vendors::{Words, brokers, securities};

/// What the rows below a header are.
pub enum Part {
    /// Titles and summaries, which may state the cash.
    Preamble,
    Positions(Box<Columns>),
    /// Transactions, or lots that have been sold.
    History(Box<HistoryColumns>),
    /// Another section of a statement.
    Other,
}

#[derive(Clone, Default)]
pub struct Columns {
    /// Those that can name a security, the best first.
    pub names: Vec<usize>,
    pub quantity: Option<usize>,
    pub value: Option<usize>,
    pub price: Option<usize>,
    /// Those that tell what a line is.
    pub identity: IdentityColumns,
    /// The heading of the values names this currency, so they have been converted to it.
    pub value_currency: Option<Currency>,
    pub side: Option<usize>,
    pub detail: Option<usize>,
    pub purchase: PurchaseColumns,
    /// The one stock of a table that has no column of names.
    pub ticker: Option<String>,
}

/// In a statement, every row starts with its section and then one of these.
pub fn statement_role(sheet: &Sheet, row: usize) -> Option<&str> {
    Some(sheet.cell(row, 1))
        .filter(|role| matches!(*role, "Header" | "Data" | "Total" | "SubTotal"))
}

pub fn has_numbers(sheet: &Sheet, row: usize) -> bool {
    sheet.filled(row).any(|(_, cell)| is_number(cell))
}

impl Part {
    /// `None` if the row is no header.
    pub fn starting_at(sheet: &Sheet, row: usize) -> Option<Self> {
        if has_numbers(sheet, row) {
            return None;
        }
        let headings: Vec<(usize, &str)> = sheet.filled(row).take(200).collect();
        let is_section = statement_role(sheet, row) == Some("Header");
        let is_other_section = is_section && !Words("position holding").are_in(sheet.cell(row, 0));
        let columns = Columns::of(&headings);
        let is_sized = columns.quantity.is_some() || columns.value.is_some();
        let is_transactions = headings.iter().any(|&(_, cell)| brokers::TRANSACTION.has(cell));
        let is_other = is_other_section || (is_transactions && headings.len() > 2);
        if let Some(history) = HistoryColumns::of(sheet, row, &columns, is_other) {
            Some(Self::History(Box::new(history)))
        } else if is_other {
            Some(Self::Other)
        } else if headings.len() > 1
            && is_sized
            && (columns.quantity.is_some() || !columns.names.is_empty())
        {
            Some(Self::Positions(Box::new(columns)))
        } else {
            is_section.then_some(Self::Other)
        }
    }
}

impl Columns {
    pub fn of(headings: &[(usize, &str)]) -> Self {
        let find = |words: Words| ranked(headings, words).first().copied();
        let mut names = ranked(headings, *TICKER);
        names.extend(ranked(headings, securities::DESCRIPTION));
        let values = ranked(headings, brokers::VALUE);
        // Beside a column of value, "Amount" counts shares.
        let amount = find(Words("amount")).filter(|_| values.len() > 1);
        let value_heading = headings.iter().find(|(column, _)| Some(column) == values.first());
        Self {
            names,
            quantity: find(brokers::QUANTITY).or(amount),
            value: values.first().copied(),
            price: find(brokers::LAST_PRICE),
            identity: IdentityColumns::of(&with_stems(headings)),
            value_currency: value_heading
                .and_then(|(_, heading)| currency::named_in(heading, None)),
            side: find(brokers::SIDE),
            detail: find(brokers::DETAIL),
            purchase: PurchaseColumns::of(headings),
            ticker: None,
        }
    }

    /// Puts first the column that names the most of the market's stocks, whatever its heading. Says whether it
    /// names any.
    pub fn prefer_known_names(
        &mut self,
        sheet: &Sheet,
        header: usize,
        directory: &Directory,
    ) -> bool {
        let rows: Vec<usize> = sheet.filled_rows(header + 1).take(200).collect();
        let known = |column: usize| {
            rows.iter()
                .filter(|&&row| directory.find_listed(sheet.cell(row, column)).is_some())
                .count()
        };
        let mut candidates = self.names.clone();
        if candidates.is_empty() {
            candidates.extend(0..sheet.length(header).min(200));
            candidates.retain(|&column| ![self.quantity, self.value].contains(&Some(column)));
        }
        // The last of equals wins, so the most trusted goes last.
        let Some(best) = candidates.into_iter().rev().max_by_key(|&column| known(column)) else {
            return false;
        };
        self.names.insert(0, best);
        known(best) > 0
    }

    /// Some brokers set a currency's code beside a figure, in a column with no heading.
    pub fn find_unheaded_currency(&mut self, sheet: &Sheet, header: usize) {
        let holds_codes = |&column: &usize| {
            let mut cells =
                sheet.filled_rows(header + 1).take(20).map(|row| sheet.cell(row, column));
            let heading = sheet.cell(header, column);
            (heading.is_empty() || Words("localvalue").has(heading))
                && cells.any(|cell| currency::of_code(cell).is_some())
        };
        let mut columns =
            (0..sheet.length(header).min(200)).filter(|column| !self.names.contains(column));
        self.identity.currency = self.identity.currency.or_else(|| columns.find(holds_codes));
    }
}

/// The columns under these words, the most trusted first.
pub fn ranked(headings: &[(usize, &str)], words: Words) -> Vec<usize> {
    let mut left = with_stems(headings);
    let mut columns = vec![];
    while let Some(best) = words.find(left.iter().copied()) {
        columns.push(best);
        left.retain(|&(column, _)| column != best);
    }
    columns
}

fn with_stems<'a>(headings: &[(usize, &'a str)]) -> Vec<(usize, &'a str)> {
    let stems = headings.iter().map(|&(column, heading)| (column, stem(heading)));
    headings.iter().copied().chain(stems).collect()
}

/// `Qty` of `Qty (Quantity)`, `Symbol` of `Symbol/ISIN`, and `Value` of `Value in EUR`.
fn stem(heading: &str) -> &str {
    let is_per_share =
        heading.to_lowercase().replace(' ', "").contains("/share") || heading.contains('%');
    let first = heading.split(['(', '/', '[']).next().filter(|_| !is_per_share).unwrap_or("");
    match first.trim_end().rsplit_once(' ') {
        Some((before, code)) if code.len() == 3 && code.bytes().all(|c| c.is_ascii_uppercase()) => {
            before.trim_end_matches(" in").trim_end_matches(" en")
        }
        _ => first,
    }
}
