//! A file of positions is a run of parts, each under its own header. Here every row of them becomes
//! an entry, so that none is lost.

use super::columns::{Columns, Part, statement_role};
use super::history::{Event, HistoryColumns};
use super::holdings::RESIDUE;
use super::line::{Line, Money, Row, Security, Skip, Source, names_only_cash};
use super::notation::Notation;
use super::purchase::ticker_above;
use super::{Stocks, typed};
use crate::finding::{Diagnostic, Error, Findings, Result};
use crate::input::cells::{Sheet, Unpacker};
use crate::input::identity::{Currency, currency};
use crate::input::names::is_like_a_ticker;
use crate::input::numbers::{self, Number};
use crate::input::overrides::Overrides;
use crate::input::vendors::brokers;
use crate::input::{Decimal, File};
use crate::text::{grouped, quoted};
use std::collections::BTreeMap;
use std::mem::take;

const MOST_ROWS: usize = 50_000;

const NO_POSITIONS: &str = "no positions were found. Export the positions, the lots or the \
    transactions, or write a ticker and a number on each line.";
const NO_TICKER: &str =
    "nothing says which stock these lots are of. Put its ticker in the file's name.";
const NEEDS_SHARES: &str = "no column counts the shares. Head it \"Quantity\" or \"Shares\".";
const NEEDS_AMOUNTS: &str = "the data holds returns, so each holding needs its worth and not its \
    shares. Head that column \"Value\".";

/// What a row holds, with its place.
pub struct Entry<T> {
    /// Counted from 1.
    pub row: usize,
    pub name: String,
    pub content: T,
}

impl<T> Entry<T> {
    fn on(row: usize, name: &str, content: T) -> Self {
        Self { row: row + 1, name: name.chars().take(80).collect(), content }
    }

    pub fn skipped(self, why: Skip) -> Entry<Skip> {
        Entry { row: self.row, name: self.name, content: why }
    }
}

#[derive(Default)]
pub struct Statement {
    pub file: String,
    pub securities: Vec<Entry<Security>>,
    /// The lines of cash among the positions.
    pub cash: Vec<Entry<Money>>,
    /// Stated above the positions. It is their cash again, if they list any.
    pub summary_cash: Vec<Entry<Money>>,
    /// A statement's closing balances, one for each currency. One with no currency is their sum.
    pub closing_cash: Vec<Entry<Money>>,
    /// What that sum has been converted to.
    pub base_currency: Option<Currency>,
    /// For each table of positions.
    pub totals: Vec<Vec<Money>>,
    pub skipped: Vec<Entry<Skip>>,
    pub events: Vec<Entry<Event>>,
    /// Why a row of a history could not be read. It matters only to whoever relies on the history.
    pub flaw_in_history: Option<Error>,
    /// What was guessed of the lots' costs and dates.
    pub guesses: Vec<Diagnostic>,
    has_other_parts: bool,
    /// Why a table of positions could not be used.
    unusable: Option<Error>,
}

impl Statement {
    pub(super) fn read(file: &File, stocks: &Stocks, findings: &mut Findings) -> Result<Self> {
        let mut statement = Self::of_rows(file, stocks, findings)?;
        statement.fold_lots();
        Ok(statement)
    }

    fn of_rows(file: &File, stocks: &Stocks, findings: &mut Findings) -> Result<Self> {
        let sheets = sheets_of(file)?;
        let blank = || Self { file: file.name.clone(), ..Self::default() };
        let mut statement = blank();
        for sheet in &sheets {
            statement.take_tables(sheet, Notation::of(sheet, findings), stocks)?;
        }
        if !statement.totals.is_empty() {
            return Ok(statement);
        } else if let Some(fault) = statement.unusable {
            return Err(fault);
        } else if !statement.closing_cash.is_empty() || !statement.events.is_empty() {
            return Ok(statement);
        } else if let Some(fault) = statement.flaw_in_history {
            return Err(fault);
        }
        match sheets.iter().find(|sheet| sheet.filled_rows(0).next().is_some()) {
            Some(sheet) if !statement.has_other_parts => {
                blank().with_typed(sheet, Notation::of(sheet, findings), stocks)
            }
            _ => Err(Error::file(&file.name, NO_POSITIONS)),
        }
    }

    fn take_tables(&mut self, sheet: &Sheet, notation: Notation, stocks: &Stocks) -> Result<()> {
        let mut part = Part::Preamble;
        for row in sheet.filled_rows(0) {
            if let Some(next) =
                Part::starting_at(sheet, row).filter(|_| !is_of_a_stock(&part, sheet, row, stocks))
            {
                part = self.begin(next, sheet, row, notation, stocks)?;
                continue;
            }
            match &part {
                Part::Positions(columns) => {
                    self.take_row(sheet, row, columns, notation, false, stocks)?
                }
                Part::History(columns) => self.take_event(sheet, row, columns, notation, stocks),
                Part::Other if statement_role(sheet, row).is_none() => {
                    self.skip(sheet, row, Skip::OtherPart)
                }
                _ => self.take_label(sheet, row, notation.decimal, stocks)?,
            }
        }
        self.doubt_dates(notation);
        Ok(())
    }

    fn doubt_dates(&mut self, notation: Notation) {
        let is_dated = |line: &Security| line.purchase.bought.is_some() || !line.lots.is_empty();
        if !self.events.is_empty() || self.securities.iter().any(|entry| is_dated(&entry.content)) {
            self.guesses.extend(notation.guess());
        }
    }

    fn begin(
        &mut self,
        mut part: Part,
        sheet: &Sheet,
        header: usize,
        notation: Notation,
        stocks: &Stocks,
    ) -> Result<Part> {
        if let Part::History(history) = &mut part {
            let columns = &mut history.common;
            columns.ticker =
                columns.names.is_empty().then(|| ticker_above(sheet, header, stocks)).flatten();
            columns.prefer_known_names(sheet, header, &stocks.directory);
        }
        let Part::Positions(mut columns) = part else {
            self.has_other_parts = true;
            return Ok(part);
        };
        if size_column(&columns, stocks).is_none() {
            let cause = if stocks.are_in_amounts { NEEDS_AMOUNTS } else { NEEDS_SHARES };
            self.unusable = Some(Error::at(&sheet.name, format!("row {}", header + 1), cause));
            return Ok(Part::Preamble);
        }
        self.totals.push(vec![]);
        let is_of_one_stock = columns.names.is_empty() && columns.purchase.bought.is_some();
        if !columns.prefer_known_names(sheet, header, &stocks.directory) && is_of_one_stock {
            let ticker = ticker_above(sheet, header, stocks)
                .ok_or_else(|| Error::file(&sheet.name, NO_TICKER))?;
            (columns.ticker, columns.names) = (Some(ticker), vec![]);
        }
        columns.find_unheaded_currency(sheet, header);
        self.guesses.extend(columns.find_purchases(sheet, header, &notation, stocks));
        Ok(Part::Positions(columns))
    }

    fn with_typed(mut self, sheet: &Sheet, notation: Notation, stocks: &Stocks) -> Result<Self> {
        self.totals.push(vec![]);
        for row in sheet.filled_rows(0) {
            for columns in typed::holdings_on(sheet, row, &stocks.directory)? {
                self.take_row(sheet, row, &columns, notation, true, stocks)?;
            }
        }
        // Lines with and without a date are all shares that are held.
        if self.securities.iter().any(|entry| matches!(entry.content.source, Source::Lots)) {
            self.securities.iter_mut().for_each(|entry| entry.content.source = Source::Lots);
        }
        self.doubt_dates(notation);
        Ok(self)
    }

    fn take_row(
        &mut self,
        sheet: &Sheet,
        row: usize,
        columns: &Columns,
        notation: Notation,
        is_typed: bool,
        stocks: &Stocks,
    ) -> Result<()> {
        let Some(size) = size_column(columns, stocks) else { return Ok(()) };
        let cells = Row { sheet, row, columns, notation, size, is_typed, stocks };
        let name = cells.name();
        match cells.read()? {
            Line::Security(security) => self.securities.push(Entry::on(row, name, *security)),
            Line::Lot(lot) => {
                if let Some(above) = self.securities.last_mut() {
                    above.content.lots.push(lot);
                }
                self.skip(sheet, row, Skip::Lot);
            }
            Line::Cash(money) => self.cash.push(Entry::on(row, name, money)),
            Line::Total(money) => {
                self.totals.last_mut().into_iter().for_each(|totals| totals.push(money));
                self.skip(sheet, row, Skip::Total);
            }
            Line::Skipped(why) if name.is_empty() => self.skip(sheet, row, why),
            Line::Skipped(why) => self.skipped.push(Entry::on(row, name, why)),
        }
        Ok(())
    }

    fn take_event(
        &mut self,
        sheet: &Sheet,
        row: usize,
        columns: &HistoryColumns,
        notation: Notation,
        stocks: &Stocks,
    ) {
        match columns.read(sheet, row, notation, stocks.currency.filter(|_| stocks.are_converted()))
        {
            Ok(Some(event)) => {
                self.events.push(Entry::on(row, &event.identity.ticker.clone(), event))
            }
            Ok(None) => self.skip(sheet, row, Skip::OtherPart),
            Err(flaw) => {
                self.flaw_in_history.get_or_insert(flaw);
                self.skip(sheet, row, Skip::OtherPart);
            }
        }
    }

    /// Puts each line that is marked as a lot under its security's own line, and drops any residue.
    fn fold_lots(&mut self) {
        let name = |line: &Security| (line.identity.ticker.clone(), line.identity.kind.noun());
        let (lots, whole): (Vec<_>, Vec<_>) =
            take(&mut self.securities).into_iter().partition(|entry| entry.content.is_lot);
        let places: BTreeMap<_, usize> =
            whole.iter().map(|entry| name(&entry.content)).zip(0..).collect();
        let mut all = whole;
        for entry in lots {
            match places.get(&name(&entry.content)) {
                Some(&place) => {
                    all[place].content.lots.push(entry.content.purchase);
                    self.skipped.push(entry.skipped(Skip::Lot));
                }
                None => all.push(entry),
            }
        }
        let is_nested = all.iter().any(|entry| !entry.content.lots.is_empty());
        for mut entry in all {
            if is_nested {
                entry.content.source = Source::Positions;
            }
            match entry.content.size {
                Some(size) if size.abs() < RESIDUE => {
                    self.skipped.push(entry.skipped(Skip::Residue))
                }
                _ => self.securities.push(entry),
            }
        }
    }

    /// Outside a table, cash is a label with the first number after it.
    fn take_label(
        &mut self,
        sheet: &Sheet,
        row: usize,
        decimal: Decimal,
        stocks: &Stocks,
    ) -> Result<()> {
        let is_statement = statement_role(sheet, row).is_some();
        if let Some(label) = brokers::BASE_CURRENCY.find(sheet.filled(row)) {
            self.base_currency =
                self.base_currency.or(currency::of_code(sheet.cell(row, label + 1)));
        }
        let is_label = |cell: &str| {
            if is_statement { brokers::CLOSING_CASH.has(cell) } else { names_only_cash(cell) }
        };
        let label = sheet.filled(row).find(|(_, cell)| is_label(cell));
        let amount =
            label.map(|(column, _)| amount_after(sheet, row, column, decimal)).transpose()?;
        let (Some((column, name)), Some(amount)) = (label, amount.flatten()) else {
            self.skip(sheet, row, if is_statement { Skip::OtherPart } else { Skip::Text });
            return Ok(());
        };
        let mut nearby = (column..column + 3).map(|column| sheet.cell(row, column));
        let currency = nearby.find_map(|cell| currency::named_in(cell, stocks.currency));
        let list = if is_statement { &mut self.closing_cash } else { &mut self.summary_cash };
        list.push(Entry::on(row, name, Money { amount, currency }));
        Ok(())
    }

    fn skip(&mut self, sheet: &Sheet, row: usize, why: Skip) {
        let first = sheet.filled(row).next().map_or("", |(_, cell)| cell);
        self.skipped.push(Entry::on(row, first, why));
    }
}

/// `ALFA,,STK` has no number and a German word for a quantity, but it is no header.
fn is_of_a_stock(part: &Part, sheet: &Sheet, row: usize, stocks: &Stocks) -> bool {
    let Part::Positions(columns) = part else { return false };
    let name = columns.names.first().map_or("", |&column| sheet.cell(row, column));
    is_like_a_ticker(name) && stocks.directory.find_listed(name).is_some()
}

fn size_column(columns: &Columns, stocks: &Stocks) -> Option<usize> {
    if stocks.are_in_amounts { columns.value } else { columns.quantity }
}

fn sheets_of(file: &File) -> Result<Vec<Sheet>> {
    let mut sheets = vec![];
    let mut take = |sheet: Sheet, _: &dyn Fn(f64)| {
        if sheet.rows() > MOST_ROWS {
            let most = grouped(MOST_ROWS as f64, 0);
            let cause = format!(
                "it has over {most} rows, which is too long for a list of positions. Export the positions alone."
            );
            return Err(Error::file(&sheet.name, cause));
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
