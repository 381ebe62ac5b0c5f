//! A person's holdings and cash, from a broker's export or a typed list.
//!
//! A file is a run of parts, each under its own header. `columns` tells the parts and their columns
//! apart, and `line` reads one row.

pub(super) mod columns;
mod line;
mod signs;

pub use line::Unpriced;
pub use signs::{check_for_positions, is_positions_file};

use crate::fault::{Fault, Result};
use crate::finding::{Diagnostic, Findings, warning};
use crate::input::Directory;
use crate::input::cells::{Sheet, Unpacker};
use crate::input::numbers::{self, Number, decimal_mark};
use crate::input::overrides::Overrides;
use crate::input::vendors::brokers;
use crate::input::{Decimal, File};
use crate::market::Market;
use crate::text::quoted;
use columns::{Columns, Part, statement_role};
use line::{Line, Row};
use std::collections::BTreeSet;

const MOST_ROWS: usize = 50_000;
/// A broker's price and the data's may differ by this factor without a word.
const PRICE_GAP: f64 = 1.2;

const NO_POSITIONS: &str = "no positions were found. Export the positions, not the transactions, \
    or write a ticker and a number on each line.";
const NEEDS_SHARES: &str = "no column counts the shares. Head it \"Quantity\" or \"Shares\".";
const NEEDS_AMOUNTS: &str = "the data holds returns, so each holding needs its worth and not its \
    shares. Head that column \"Value\".";

pub struct Positions {
    /// One for each of the market's assets.
    pub quantities: Vec<f64>,
    /// Negative if it is owed.
    pub cash: f64,
    /// What has no prices, in the file's order.
    pub left_alone: Vec<Unpriced>,
}

impl Positions {
    pub fn none(market: &Market) -> Self {
        Self { quantities: vec![0.0; market.assets.len()], cash: 0.0, left_alone: vec![] }
    }

    /// Each name once.
    pub fn names_left_alone(&self) -> Vec<String> {
        let mut seen = BTreeSet::new();
        let names = self.left_alone.iter().map(|holding| &holding.name);
        names.filter(|&name| seen.insert(name)).cloned().collect()
    }

    /// Where the market was given as returns, the quantities are money.
    pub fn read(file: &File, market: &Market, findings: &mut Findings) -> Result<Self> {
        let sheets = sheets_of(file)?;
        let mut reading = Reading::new(market, findings);
        for sheet in &sheets {
            reading.take_tables(sheet)?;
        }
        if let Some(fault) = reading.unusable.take().filter(|_| !reading.has_table) {
            return Err(fault);
        }
        let is_statement = reading.has_other_parts;
        match sheets.iter().find(|sheet| sheet.filled_rows(0).next().is_some()) {
            _ if reading.has_table || reading.closing_cash.is_some() => {}
            Some(sheet) if !is_statement => reading.take_typed(sheet)?,
            _ => return Err(Fault::file(&file.name, NO_POSITIONS)),
        }
        Ok(reading.finish())
    }
}

fn sheets_of(file: &File) -> Result<Vec<Sheet>> {
    let mut sheets = vec![];
    let mut take = |sheet: Sheet, _: &dyn Fn(f64)| {
        if sheet.rows() > MOST_ROWS {
            return Err(Fault::file(&sheet.name, "it is too long to be a list of positions."));
        }
        sheets.push(sheet);
        Ok(())
    };
    let overrides = Overrides::default();
    let mut unpacker = Unpacker::new(&overrides);
    unpacker.open(&file.name, &file.bytes, &|_| {}, &mut take)?;
    // Orders from a part of an account would be wrong.
    unpacker.unopened.into_iter().next().map_or(Ok(sheets), Err)
}

struct Reading<'a> {
    market: &'a Market,
    directory: Directory,
    findings: &'a mut Findings,
    positions: Positions,
    /// These count only for a stock that has no line of its own.
    lots: Vec<f64>,
    /// The sum of the lines of cash among the positions.
    cash_lines: Option<f64>,
    /// Stated above the positions. It is their cash again, if they list any.
    summary_cash: Option<f64>,
    /// A statement's, with the currency or summary that it is for.
    closing_cash: Option<(String, f64)>,
    has_table: bool,
    has_other_parts: bool,
    /// Why a table of positions could not be used.
    unusable: Option<Fault>,
}

impl<'a> Reading<'a> {
    fn new(market: &'a Market, findings: &'a mut Findings) -> Self {
        let mut directory = Directory::default();
        for (id, asset) in market.assets.iter().enumerate() {
            if !asset.last_price(market.rows() - 1).is_nan() {
                directory.add(&asset.name, id);
            }
        }
        Self {
            market,
            directory,
            findings,
            positions: Positions::none(market),
            lots: vec![0.0; market.assets.len()],
            cash_lines: None,
            summary_cash: None,
            closing_cash: None,
            has_table: false,
            has_other_parts: false,
            unusable: None,
        }
    }

    fn take_tables(&mut self, sheet: &Sheet) -> Result<()> {
        let (decimal, is_guess) = decimal_of(sheet);
        if is_guess && sheet.separator == Some(b';') {
            self.findings.add_about(numbers::decimal_guessed(decimal), &sheet.name);
        }
        let mut part = Part::Preamble;
        for row in sheet.filled_rows(0) {
            if let Some(next) = Part::starting_at(sheet, row) {
                part = self.begin(next, sheet, row);
                continue;
            }
            match &part {
                Part::Positions(columns) => self.take_row(sheet, row, columns, decimal, false)?,
                Part::Other if statement_role(sheet, row).is_none() => {}
                _ => self.note_cash(sheet, row, decimal)?,
            }
        }
        Ok(())
    }

    fn begin(&mut self, part: Part, sheet: &Sheet, header: usize) -> Part {
        let Part::Positions(mut columns) = part else {
            self.has_other_parts = true;
            return part;
        };
        if self.size_column(&columns).is_none() {
            let cause = if self.market.has_returns() { NEEDS_AMOUNTS } else { NEEDS_SHARES };
            self.unusable = Some(Fault::at(&sheet.name, format!("row {}", header + 1), cause));
            return Part::Preamble;
        }
        self.has_table = true;
        columns.prefer_known_names(sheet, header, &self.directory);
        Part::Positions(columns)
    }

    fn size_column(&self, columns: &Columns) -> Option<usize> {
        if self.market.has_returns() { columns.value } else { columns.quantity }
    }

    fn take_typed(&mut self, sheet: &Sheet) -> Result<()> {
        self.summary_cash = None;
        let (decimal, _) = decimal_of(sheet);
        for row in sheet.filled_rows(0) {
            self.take_row(sheet, row, &Columns::typed(sheet, row), decimal, true)?;
        }
        Ok(())
    }

    fn take_row(
        &mut self,
        sheet: &Sheet,
        row: usize,
        columns: &Columns,
        decimal: Decimal,
        is_typed: bool,
    ) -> Result<()> {
        let Some(size) = self.size_column(columns) else { return Ok(()) };
        match (Row { sheet, row, columns, decimal, size, is_typed }).read(&self.directory)? {
            Line::Cash(amount) => *self.cash_lines.get_or_insert(0.0) += amount,
            Line::Holding { id, quantity, is_lot: true, .. } => self.lots[id] += quantity,
            Line::Holding { id, quantity, price, .. } => {
                self.positions.quantities[id] += quantity;
                self.compare_price(id, price);
            }
            Line::Unpriced(holding) => self.leave_alone(holding),
            Line::Nothing => {}
        }
        Ok(())
    }

    fn leave_alone(&mut self, holding: Unpriced) {
        let is_same = |known: &&mut Unpriced| {
            known.name == holding.name && known.security_type == holding.security_type
        };
        match self.positions.left_alone.iter_mut().find(is_same) {
            Some(known) => {
                known.size = [known.size, holding.size].into_iter().flatten().reduce(|a, b| a + b)
            }
            None => self.positions.left_alone.push(holding),
        }
    }

    /// A split, another currency or another company of that ticker would make the orders wrong.
    fn compare_price(&mut self, id: usize, theirs: Option<f64>) {
        let asset = &self.market.assets[id];
        let ratio = theirs.unwrap_or(0.0) / asset.last_price(self.market.rows() - 1);
        if ratio > 0.0 && ratio.max(1.0 / ratio) > PRICE_GAP && !asset.from_returns {
            self.findings.add_about(price_differs(), &asset.name);
        }
    }

    /// Outside a table, cash is a label with the first number after it.
    fn note_cash(&mut self, sheet: &Sheet, row: usize, decimal: Decimal) -> Result<()> {
        let is_statement = statement_role(sheet, row).is_some();
        let words = if is_statement { brokers::CLOSING_CASH } else { brokers::CASH };
        let Some(label) = words.find(sheet.filled(row)) else { return Ok(()) };
        let amount = amount_after(sheet, row, label, decimal)?;
        if !is_statement {
            self.summary_cash = self.summary_cash.or(amount);
            return Ok(());
        }
        // The summary comes first, and each currency's part of it follows.
        let scope = sheet.cell(row, label + 1);
        let (first_scope, total) = self.closing_cash.get_or_insert((scope.into(), 0.0));
        if first_scope == scope {
            *total += amount.unwrap_or(0.0);
        }
        Ok(())
    }

    fn finish(mut self) -> Positions {
        for (quantity, &lots) in self.positions.quantities.iter_mut().zip(&self.lots) {
            if *quantity == 0.0 {
                *quantity = lots;
            }
        }
        let closing = self.closing_cash.map_or(0.0, |(_, amount)| amount);
        self.positions.cash = closing + self.cash_lines.or(self.summary_cash).unwrap_or(0.0);
        self.positions
    }
}

/// The first number after a label. One with the wrong decimal mark is refused, and not passed over.
fn amount_after(sheet: &Sheet, row: usize, label: usize, decimal: Decimal) -> Result<Option<f64>> {
    let first =
        sheet.filled(row).find(|&(column, cell)| column > label && numbers::is_number(cell));
    let Some((column, cell)) = first else { return Ok(None) };
    match numbers::read(sheet.raw(row, column), decimal) {
        Number::Plain(amount) if amount.abs() < 1e15 => Ok(Some(amount)),
        Number::Percent(_) => Ok(None),
        _ => {
            let cause = format!(
                "{} is not an amount. Write it as the file's other numbers are.",
                quoted(cell)
            );
            Err(sheet.error(row, column, sheet.cell(row, label), cause))
        }
    }
}

/// "1,200" is twelve hundred, unless other cells or semicolons say otherwise.
fn decimal_of(sheet: &Sheet) -> (Decimal, bool) {
    let cells =
        (0..sheet.rows()).flat_map(|row| (0..sheet.length(row)).map(move |column| (row, column)));
    let separator = sheet.separator.filter(|&mark| mark == b';').or(Some(b','));
    decimal_mark(cells.map(|(row, column)| sheet.raw(row, column)), separator)
}

fn price_differs() -> Diagnostic {
    warning("price_differs").listing(
        "The positions and the data are over a fifth apart on the price of these stocks. \
         Check for a split, another currency or old prices",
    )
}
