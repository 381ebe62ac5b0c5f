//! A file of positions is a run of parts, each under its own header. Here every row of them becomes
//! an entry, so that none is lost.

use super::cells::{amount, statement_role};
use super::history::{self, Event};
use super::holdings::RESIDUE;
use super::line::{Line, Money, Security, Skip, Source};
use super::part::Part;
use super::purchase::{self, ticker_above};
use super::row::{Row, names_only_cash};
use super::table::Table;
use super::{Stocks, typed};
use crate::finding::{Diagnostic, Error, Result};
use crate::input::identity::{Currency, currency};
use crate::sheet::names::is_like_a_ticker;
use crate::sheet::numbers::{self, Number};
use crate::sheet::vendors::brokers;
use crate::sheet::{Columns, Header, Owner, Role, Sheet, naming_columns};
use crate::text::quoted;
use std::collections::BTreeMap;
use std::mem::take;

/// In one sheet. Each is looked over by itself, which takes time.
const MOST_TABLES: usize = 2000;

const NO_POSITIONS: &str = "no positions were found. Export the positions, the lots or the \
    transactions, or write a ticker and a number on each line.";
const NO_TICKER: &str =
    "nothing says which stock these lots are of. Put its ticker in the file's name.";
const NEEDS_SHARES: &str = "no column counts the shares.";
const NEEDS_AMOUNTS: &str = "the data holds returns, so each holding needs its worth and not its \
    shares. No column gives that.";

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
    /// By sheet, the roles of its first table of securities.
    pub roles: BTreeMap<String, Columns>,
    /// No headings were recognised, so it can only be a typed list.
    pub lacks_a_table: bool,
    has_other_parts: bool,
    /// Why a table of positions could not be used.
    unusable: Option<Error>,
}

impl Statement {
    /// Takes the sheets of one file.
    pub(super) fn read(&mut self, sheets: &[Sheet], stocks: &Stocks) -> Result<()> {
        for sheet in sheets {
            self.take_tables(sheet, stocks)?;
        }
        if self.totals.is_empty() {
            self.do_without_positions(sheets, stocks)?;
        }
        self.fold_lots();
        Ok(())
    }

    fn do_without_positions(&mut self, sheets: &[Sheet], stocks: &Stocks) -> Result<()> {
        if let Some(fault) = self.unusable.take() {
            return Err(fault);
        } else if !self.closing_cash.is_empty() || !self.events.is_empty() {
            return Ok(());
        } else if let Some(fault) = self.flaw_in_history.take() {
            return Err(fault);
        }
        self.lacks_a_table = true;
        match sheets.iter().find(|sheet| sheet.filled_rows(0).next().is_some()) {
            Some(sheet) if !self.has_other_parts => {
                *self = Self { file: take(&mut self.file), lacks_a_table: true, ..Self::default() };
                self.take_typed(sheet, stocks)
            }
            _ => Err(Error::file(&self.file, NO_POSITIONS)),
        }
    }

    fn take_tables(&mut self, sheet: &Sheet, stocks: &Stocks) -> Result<()> {
        // Columns with no headings may have been given roles by their places.
        let has_places = sheet.dialect.header.is_none() && sheet.dialect.has_stated_roles();
        let by_places = has_places.then(|| Part::under(Header::blank(sheet, 0), false)).flatten();
        let mut part = self.begin(by_places.unwrap_or(Part::Preamble), stocks)?;
        let mut headers = 0;
        for row in sheet.filled_rows(0) {
            let is_header = !has_places && !is_of_a_stock(&part, row, stocks);
            if let Some(next) = Part::starting_at(sheet, row).filter(|_| is_header) {
                headers += 1;
                if headers > MOST_TABLES {
                    let cause = format!(
                        "it has over {MOST_TABLES} rows of headings. Export the positions alone."
                    );
                    return Err(Error::file(&sheet.name, cause));
                }
                part = self.begin(next, stocks)?;
                continue;
            }
            match &part {
                Part::Positions(table) => self.take_row(table, row, false, stocks)?,
                Part::History(table) => self.take_event(table, row, stocks),
                Part::Other if statement_role(sheet, row).is_none() => {
                    self.skip(sheet, row, Skip::OtherPart)
                }
                _ => self.take_label(sheet, row, stocks)?,
            }
        }
        Ok(())
    }

    /// Settles what only the market's stocks can tell of a table's columns.
    fn begin<'a>(&mut self, mut part: Part<'a>, stocks: &Stocks) -> Result<Part<'a>> {
        self.has_other_parts |= matches!(part, Part::History(_) | Part::Other);
        let table = match &mut part {
            Part::Preamble | Part::Other => return Ok(part),
            Part::History(table) => {
                table.ticker =
                    (!table.has_names()).then(|| ticker_above(&table.header, stocks)).flatten();
                table.prefer_known_names(&stocks.directory);
                table
            }
            Part::Positions(table) if !table.columns.has(stocks.size()) => {
                let (sheet, roles) = (table.header.sheet, table.roles());
                let cause = if stocks.are_in_amounts { NEEDS_AMOUNTS } else { NEEDS_SHARES };
                let fault =
                    Error::at(&sheet.name, format!("row {}", table.header.body.start), cause);
                self.unusable = Some(fault.or(naming_columns(sheet, &roles, Owner::Account)));
                self.roles.entry(sheet.name.clone()).or_insert(roles);
                return Ok(Part::Preamble);
            }
            Part::Positions(table) => {
                self.begin_positions(table, stocks)?;
                table
            }
        };
        self.roles.entry(table.header.sheet.name.clone()).or_insert_with(|| table.roles());
        Ok(part)
    }

    fn begin_positions(&mut self, table: &mut Table, stocks: &Stocks) -> Result<()> {
        self.totals.push(vec![]);
        let is_of_one_stock = !table.has_names() && table.columns.has(Role::Bought);
        if !table.prefer_known_names(&stocks.directory) && is_of_one_stock {
            let ticker = ticker_above(&table.header, stocks);
            table.ticker =
                Some(ticker.ok_or_else(|| Error::file(&table.header.sheet.name, NO_TICKER))?);
            table.columns.set(Role::Identifier, None);
        }
        table.find_unheaded_currency();
        purchase::find_date(table);
        self.guesses.extend(purchase::find_cost(table, stocks));
        Ok(())
    }

    fn take_typed(&mut self, sheet: &Sheet, stocks: &Stocks) -> Result<()> {
        self.totals.push(vec![]);
        let mut table = Table::under(Header::blank(sheet, 0));
        for row in sheet.filled_rows(0) {
            for columns in typed::holdings_on(sheet, row, &stocks.directory)? {
                table.columns = columns;
                self.take_row(&table, row, true, stocks)?;
                self.roles.entry(sheet.name.clone()).or_insert_with(|| table.roles());
            }
        }
        // Lines with and without a date are all shares that are held.
        if self.securities.iter().any(|entry| matches!(entry.content.source, Source::Lots)) {
            self.securities.iter_mut().for_each(|entry| entry.content.source = Source::Lots);
        }
        Ok(())
    }

    fn take_row(
        &mut self,
        table: &Table,
        row: usize,
        is_typed: bool,
        stocks: &Stocks,
    ) -> Result<()> {
        let (sheet, cells) =
            (table.header.sheet, Row { table, cells: table.cells(row), is_typed, stocks });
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

    fn take_event(&mut self, table: &Table, row: usize, stocks: &Stocks) {
        let sheet = table.header.sheet;
        match history::event(table, row, stocks.currency.filter(|_| stocks.are_converted())) {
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
    fn take_label(&mut self, sheet: &Sheet, row: usize, stocks: &Stocks) -> Result<()> {
        let is_statement = statement_role(sheet, row).is_some();
        if let Some(label) = brokers::BASE_CURRENCY.find(sheet.filled(row)) {
            self.base_currency =
                self.base_currency.or(currency::of_code(sheet.cell(row, label + 1)));
        }
        let is_label = |cell: &str| {
            if is_statement { brokers::CLOSING_CASH.has(cell) } else { names_only_cash(cell) }
        };
        let label = sheet.filled(row).find(|(_, cell)| is_label(cell));
        let amount = label.map(|(column, _)| amount_after(sheet, row, column)).transpose()?;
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
fn is_of_a_stock(part: &Part, row: usize, stocks: &Stocks) -> bool {
    let Part::Positions(table) = part else { return false };
    let name = table.cells(row).text(Role::Identifier);
    is_like_a_ticker(name) && stocks.directory.find_listed(name).is_some()
}

/// The first number after a label. One with the wrong decimal mark is refused, and not passed over.
fn amount_after(sheet: &Sheet, row: usize, label: usize) -> Result<Option<f64>> {
    let first =
        sheet.filled(row).find(|&(column, cell)| column > label && numbers::is_number(cell));
    let Some((column, cell)) = first else { return Ok(None) };
    match sheet.number(row, column) {
        Number::Percent(_) => Ok(None),
        number if amount(number).is_some() => Ok(number.value()),
        _ => {
            let cause = format!(
                "{} is not an amount. Write it as the file's other numbers are.",
                quoted(cell)
            );
            Err(sheet.error(row, column, sheet.cell(row, label), cause))
        }
    }
}
