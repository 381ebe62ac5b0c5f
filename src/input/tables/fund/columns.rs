//! Whether a list is a fund's, and which column gives the size of each holding.

use super::lines::List;
use crate::input::tables::list::{likeliest_names, listed, tickers};
use crate::sheet::dates::is_figure;
use crate::sheet::vendors::headings::SECTOR;
use crate::sheet::vendors::{Words, brokers, funds};
use crate::sheet::{Header, Role};

/// A longer cell is prose, such as a disclaimer, and its words say nothing of the list.
const LONGEST_LABEL: usize = 60;

#[derive(Clone, Copy, PartialEq)]
pub enum Basis {
    Values,
    Weights,
    Shares,
}

impl Basis {
    pub fn role(self) -> Role {
        match self {
            Self::Values => Role::Value,
            Self::Weights => Role::Weight,
            Self::Shares => Role::Quantity,
        }
    }

    pub fn describe(self) -> &'static str {
        match self {
            Self::Values => "market values",
            Self::Weights => "weights",
            Self::Shares => "share counts",
        }
    }
}

/// Whether the header, or a line above it, speaks of what only a person has.
fn is_an_accounts(header: &Header) -> bool {
    let has = |parts: Words, row| {
        header.sheet.filled(row).any(|(_, cell)| cell.len() < LONGEST_LABEL && parts.are_in(cell))
    };
    let is_personal = header.row.is_some_and(|row| has(brokers::PERSONAL_PARTS, row))
        || header.titles().any(|row| has(Words("account"), row));
    is_personal && !header.mentions(funds::FUND_ONLY_PARTS)
}

/// A fund's list, and the columns that could say how much of each stock it holds.
pub struct Sizes<'a> {
    header: &'a Header<'a>,
    pub list: List<'a>,
    pub names: usize,
    numeric: Vec<usize>,
    /// These three go by their headings.
    weight: Option<usize>,
    value: Option<usize>,
    shares: Option<usize>,
}

impl<'a> Sizes<'a> {
    /// `None` if the table is not such a list.
    pub fn find(header: &'a Header) -> Option<Self> {
        if header.headings.len() < 2
            || header.headings.iter().any(|heading| is_figure(heading.text))
        {
            return None;
        }
        let list = List::below(header)?;
        let names = tickers(header).or_else(|| likeliest_names(header.sheet, &list.rows))?;
        let may_be_a_size = |role| matches!(role, Role::Weight | Role::Value | Role::Quantity);
        let open =
            || header.headings.iter().filter(|heading| heading.role.is_none_or(may_be_a_size));
        let mut numeric: Vec<usize> = open().map(|heading| heading.column).collect();
        numeric.retain(|&column| column != names && list.is_numeric(column));

        let weights = open().filter(|heading| heading.mentions(Role::Weight, funds::WEIGHT_PARTS));
        let weights = weights.filter(|heading| numeric.contains(&heading.column));
        let weight = weights
            .min_by_key(|heading| (heading.role.is_none(), !list.sums_to_all(heading.column)));
        let [shares, value] =
            header.quantity_and_value().map(|column| column.filter(|k| numeric.contains(k)));
        let sizes = Self {
            header,
            weight: weight.map(|heading| heading.column),
            list,
            names,
            numeric,
            value,
            shares,
        };
        let is_other =
            sizes.are_of_a_days_prices() || sizes.are_of_a_portfolio() || is_an_accounts(header);
        (!is_other).then_some(sizes)
    }

    /// Whether the headings alone show a fund.
    pub fn are_plainly_a_funds(&self) -> bool {
        tickers(self.header).is_some()
            && (self.weight.is_some()
                || self.shares.is_some()
                || (self.value.is_some() && !self.header.has_prices()))
    }

    /// Whether a heading says what is in a column of sizes.
    pub fn are_named(&self, column: usize) -> bool {
        self.weight.is_some() || [self.value, self.shares].contains(&Some(column))
    }

    /// Tickers and shares, with no date, sector or weight, could be a person's too.
    pub fn may_be_positions(&self) -> bool {
        let is_of_a_market =
            self.weight.is_some() || self.list.date.is_some() || self.has_sectors();
        self.shares.is_some() && !is_of_a_market && !self.header.mentions(funds::FUND_ONLY_PARTS)
    }

    fn has_sectors(&self) -> bool {
        listed(self.header, Role::Sector, *SECTOR).is_some()
    }

    fn has_amounts(&self) -> bool {
        self.value.is_some() || self.shares.is_some()
    }

    /// One day's prices of many stocks are a list with a date too.
    fn are_of_a_days_prices(&self) -> bool {
        let is_surely_a_fund = self.weight.is_some() && self.has_amounts();
        self.list.date.is_some() && self.header.has_prices() && !is_surely_a_fund
    }

    /// An issuer that lists its cash gives weights, sectors or a date as well. A broker does not.
    fn are_of_a_portfolio(&self) -> bool {
        let is_bare = self.weight.is_none() && self.list.date.is_none() && !self.has_sectors();
        // In capitals, CASH is a stock.
        let names_cash = |cell: &str| {
            brokers::CASH_PARTS.are_in(cell) || (brokers::CASH.has(cell) && cell != "CASH")
        };
        let mut cells = self.list.rows.iter().flat_map(|&row| self.header.sheet.filled(row));
        is_bare && cells.any(|(_, cell)| names_cash(cell))
    }

    /// Values that agree with the weights, or else weights, or else values, or else share counts.
    pub fn best(&self) -> Option<(usize, Basis)> {
        let named = [
            (self.value, Basis::Values),
            (self.weight, Basis::Weights),
            (self.shares, Basis::Shares),
        ];
        let is_stated = |&(column, basis): &(Option<usize>, Basis)| {
            column.is_some() && column == self.header.stated(basis.role())
        };
        if let Some((column, basis)) = named.into_iter().find(is_stated) {
            return Some((column?, basis));
        }
        let summing_to_all = || self.numeric.iter().copied().find(|&k| self.list.sums_to_all(k));
        let Some(weight) = self.weight.or_else(summing_to_all) else {
            // Beside prices and nothing else, a "value" is what was traded.
            let is_held = !self.header.has_prices() || self.shares.is_some();
            return match self.value {
                Some(value) if is_held => Some((value, Basis::Values)),
                _ => Some((self.shares?, Basis::Shares)),
            };
        };
        let mut others = self.value.iter().chain(&self.numeric);
        if let Some(&value) = others.find(|&&other| self.list.refines(other, weight)) {
            return Some((value, Basis::Values));
        }
        // A few prices of one day may add up to 100 by chance.
        let is_doubtful = self.list.date.is_some() && self.weight.is_none() && !self.has_amounts();
        (!is_doubtful).then_some((weight, Basis::Weights))
    }
}
