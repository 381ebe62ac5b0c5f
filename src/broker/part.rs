//! What the rows below a header are.

use super::cells::{has_numbers, statement_role};
use super::history;
use super::table::Table;
use crate::sheet::vendors::{Words, brokers};
use crate::sheet::{Header, Heading, Role, Sheet};

pub enum Part<'a> {
    /// Titles and summaries, which may state the cash.
    Preamble,
    Positions(Table<'a>),
    /// Transactions, or lots that have been sold.
    History(Table<'a>),
    /// Another section of a statement.
    Other,
}

impl<'a> Part<'a> {
    /// `None` if the row is no header.
    pub fn starting_at(sheet: &'a Sheet, row: usize) -> Option<Self> {
        if has_numbers(sheet, row) {
            return None;
        }
        let is_section = statement_role(sheet, row) == Some("Header");
        let is_other_section = is_section && !Words("position holding").are_in(sheet.cell(row, 0));
        let header = Header::at(sheet, row);
        let words = header.headings.iter().filter(|heading| !heading.text.is_empty()).count();
        let is_of_trades =
            |heading: &Heading| heading.is_exactly(Role::Action, brokers::TRANSACTION);
        let is_other = is_other_section || (words > 2 && header.headings.iter().any(is_of_trades));
        let part = if words > 1 || is_other { Self::under(header, is_other) } else { None };
        part.or(is_section.then_some(Self::Other))
    }

    /// `is_other` says that the headings are not those of positions.
    pub fn under(header: Header<'a>, is_other: bool) -> Option<Self> {
        let table = Table::under(header);
        if let Some(history) = history::table(&table, is_other) {
            Some(Self::History(history))
        } else if is_other {
            Some(Self::Other)
        } else {
            let is_sized = table.columns.has(Role::Quantity)
                || (table.columns.has(Role::Value) && table.has_names());
            is_sized.then_some(Self::Positions(table))
        }
    }
}
