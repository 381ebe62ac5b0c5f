//! One row of a table of positions: a holding, cash, or neither.

use super::columns::{Columns, has_numbers, statement_role};
use crate::fault::{Fault, Result};
use crate::input::Decimal;
use crate::input::Directory;
use crate::input::cells::Sheet;
use crate::input::names::without_decimal;
use crate::input::numbers::{self, Number, is_missing, is_number};
use crate::input::vendors::brokers;
use crate::text::quoted;

const MOST: f64 = 1e15;

/// A holding that has no prices in the data.
#[derive(Clone, Debug)]
pub struct Unpriced {
    pub name: String,
    /// As the file gives it, if it does. It tells an option from the stock of the same name.
    pub security_type: String,
    /// In shares, or in money if the data holds returns.
    pub size: Option<f64>,
}

pub enum Line {
    Cash(f64),
    /// A stock that has prices.
    Holding {
        id: usize,
        quantity: f64,
        price: Option<f64>,
        is_lot: bool,
    },
    Unpriced(Unpriced),
    /// A title, a total or a footer.
    Nothing,
}

pub struct Row<'a> {
    pub sheet: &'a Sheet,
    pub row: usize,
    pub columns: &'a Columns,
    pub decimal: Decimal,
    /// The column that says how much is held.
    pub size: usize,
    /// The list has no header, and so no footers either.
    pub is_typed: bool,
}

impl Row<'_> {
    /// `directory` has the stocks with prices.
    pub fn read(&self, directory: &Directory) -> Result<Line> {
        if statement_role(self.sheet, self.row).is_some_and(|role| role != "Data") {
            return Ok(Line::Nothing);
        }
        if self.is_typed {
            self.check_for_a_split_number()?;
        }
        let name = self.name();
        let is_derivative = brokers::DERIVATIVE_PARTS.are_in(self.cell(self.columns.security_type));
        let id = directory.find(name).filter(|_| !is_derivative && !self.is_cash_by_ticker(name));
        let is_lot = brokers::LOT.has(self.cell(self.columns.detail));
        if let Some(id) = id {
            let price = self.number(self.columns.price);
            return Ok(Line::Holding { id, quantity: self.quantity(name)?, price, is_lot });
        }
        if self.is_cash(name) {
            return self.cash(name).map(Line::Cash);
        }
        if is_total(name) || (!self.is_typed && self.is_aside(name)) {
            return Ok(Line::Nothing);
        }
        let has_no_size = !self.is_typed && is_missing(self.cell(Some(self.size)));
        let size = if has_no_size { None } else { Some(self.quantity(name)?) };
        if size == Some(0.0) {
            return Ok(Line::Nothing);
        }
        Ok(Line::Unpriced(Unpriced {
            name: name.into(),
            security_type: self.cell(self.columns.security_type).into(),
            // A lot repeats a part of the position above it.
            size: size.filter(|_| !is_lot),
        }))
    }

    fn cell(&self, column: Option<usize>) -> &str {
        column.map_or("", |column| self.sheet.cell(self.row, column))
    }

    fn number(&self, column: Option<usize>) -> Option<f64> {
        let raw = self.sheet.raw(self.row, column?);
        let read = |cell| match numbers::read(cell, self.decimal) {
            Number::Plain(number) if number.abs() < MOST => Some(number),
            _ => None,
        };
        read(raw).or_else(|| read(self.cell(column)))
    }

    fn labels(&self) -> impl Iterator<Item = &str> {
        self.columns.names.iter().map(|&column| self.cell(Some(column)))
    }

    fn name(&self) -> &str {
        // "NA" and "NULL" are missing to most, but a ticker must not vanish.
        let is_name = |label: &&str| {
            label.chars().any(char::is_alphanumeric) && !matches!(*label, "null" | "N/A" | "n/a")
        };
        let name = self.labels().find(is_name).unwrap_or("");
        // A list that Fewfolio exported has a mark before a name that looks like a formula.
        without_decimal(name.strip_prefix('\'').unwrap_or(name).trim_end_matches(':'))
    }

    /// CASH is a stock too, but that one has shares, and a price other than one.
    fn is_cash_by_ticker(&self, name: &str) -> bool {
        let is_counted = self.number(Some(self.size)).is_some();
        let is_stock = name == "CASH" && is_counted && self.number(self.columns.price) != Some(1.0);
        name.eq_ignore_ascii_case("cash") && !is_stock
    }

    fn is_cash(&self, name: &str) -> bool {
        let security_type = self.cell(self.columns.security_type);
        let is_named = self
            .labels()
            .any(|label| brokers::CASH.has(label) || brokers::CASH_PARTS.are_in(label));
        // Some brokers give every line of a cash account the type "Cash".
        let is_typed_so = brokers::CASH_PARTS.are_in(security_type)
            || (brokers::CASH.has(security_type) && self.number(self.columns.price) == Some(1.0));
        let is_footer =
            !self.is_typed && !brokers::CASH.has(name) && !has_numbers(self.sheet, self.row);
        (is_named || is_typed_so || brokers::is_money_market_ticker(name))
            && !is_footer
            && (brokers::CASH.has(name) || !is_total(name))
    }

    fn cash(&self, name: &str) -> Result<f64> {
        let filled = [self.columns.value, Some(self.size)].into_iter().flatten();
        let mut filled = filled.filter(|&column| !is_missing(self.cell(Some(column))));
        let stated = filled.next().or_else(|| {
            let mut numbers = self.sheet.filled(self.row).filter(|(_, cell)| is_number(cell));
            numbers.next().filter(|_| numbers.next().is_none()).map(|(column, _)| column)
        });
        match stated {
            None if !self.is_typed && !has_numbers(self.sheet, self.row) => Ok(0.0),
            _ => self.number(stated).ok_or_else(|| {
                let column = stated.or(self.columns.value).unwrap_or(self.size);
                let cause = format!(
                    "{} is not an amount. Write it as a number.",
                    quoted(self.cell(Some(column)))
                );
                self.sheet.error(self.row, column, name, cause)
            }),
        }
    }

    /// A lot or a subtotal with no name of its own, a title, or a footer.
    fn is_aside(&self, name: &str) -> bool {
        let is_date = name.len() >= 8
            && name.matches(['/', '-', '.']).count() >= 2
            && !name.contains(char::is_alphabetic);
        let is_like_a_ticker = !name.contains(|c: char| c.is_lowercase() || c == ' ');
        let has_size = !is_missing(self.cell(Some(self.size)));
        let is_position = has_numbers(self.sheet, self.row) || (is_like_a_ticker && has_size);
        name.is_empty() || is_date || !is_position
    }

    fn quantity(&self, name: &str) -> Result<f64> {
        let is_short = self.cell(self.columns.side).eq_ignore_ascii_case("short");
        match self.number(Some(self.size)) {
            Some(quantity) if quantity >= 0.0 && !is_short => Ok(quantity),
            Some(_) => Err(self.fault(name, "this is a short position, and Fewfolio only holds stocks long. Close it, or leave the line out.".into())),
            None => {
                let advice = if self.is_typed {
                    "Write a ticker and a number on each line, or head the columns \"Symbol\" and \"Quantity\"."
                } else {
                    "Correct it, or leave the line out."
                };
                Err(self.fault(name, format!("{} is not a quantity. {advice}", quoted(self.cell(Some(self.size))))))
            }
        }
    }

    /// `ALFA,1,200` and `ALFA 1 200` would otherwise be one share.
    fn check_for_a_split_number(&self) -> Result<()> {
        let (number, next) = (self.sheet.cell(self.row, 1), self.sheet.cell(self.row, 2));
        let is_digits = |text: &str| !text.is_empty() && text.bytes().all(|c| c.is_ascii_digit());
        let group =
            if self.is_cash(self.name()) { next.split('.').next().unwrap_or(next) } else { next };
        if number.len() <= 3 && is_digits(number) && group.len() == 3 && is_digits(group) {
            let cause = format!(
                "\"{number}\" and \"{next}\" could be one number or two. Write one, without thousands marks."
            );
            return Err(self.fault(self.name(), cause));
        }
        Ok(())
    }

    fn fault(&self, name: &str, cause: String) -> Fault {
        let label: String = name.chars().take(30).collect();
        self.sheet.error(self.row, self.size, &label, cause)
    }
}

/// "Total", "Account Total" and "Total stocks", but not "TotalEnergies".
fn is_total(name: &str) -> bool {
    let mut words = name.split_whitespace();
    [words.next(), words.next_back()].into_iter().flatten().any(|word| brokers::TOTAL.has(word))
}
