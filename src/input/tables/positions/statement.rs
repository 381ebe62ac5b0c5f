//! A file of positions is a run of parts, each under its own header. Here every row of them becomes
//! an entry, so that none is lost.

use super::columns::{Columns, Part, statement_role};
use super::line::{Line, Money, Row, Security, Skip, names_only_cash};
use super::{Stocks, typed};
use crate::fault::{Fault, Result};
use crate::finding::Findings;
use crate::input::cells::{Sheet, Unpacker};
use crate::input::identity::{Currency, currency};
use crate::input::names::is_like_a_ticker;
use crate::input::numbers::{self, Number, decimal_mark};
use crate::input::overrides::Overrides;
use crate::input::vendors::brokers;
use crate::input::{Decimal, File};
use crate::text::{grouped, quoted};

const MOST_ROWS: usize = 50_000;

const NO_POSITIONS: &str = "no positions were found. Export the positions, not the transactions, \
    or write a ticker and a number on each line.";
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
    has_other_parts: bool,
    /// Why a table of positions could not be used.
    unusable: Option<Fault>,
}

impl Statement {
    pub(super) fn read(file: &File, stocks: &Stocks, findings: &mut Findings) -> Result<Self> {
        let sheets = sheets_of(file)?;
        let blank = || Self { file: file.name.clone(), ..Self::default() };
        let mut statement = blank();
        for sheet in &sheets {
            statement.take_tables(sheet, decimal_of(sheet, findings), stocks)?;
        }
        if !statement.totals.is_empty() {
            return Ok(statement);
        } else if let Some(fault) = statement.unusable {
            return Err(fault);
        } else if !statement.closing_cash.is_empty() {
            return Ok(statement);
        }
        match sheets.iter().find(|sheet| sheet.filled_rows(0).next().is_some()) {
            Some(sheet) if !statement.has_other_parts => {
                blank().with_typed(sheet, decimal_of(sheet, findings), stocks)
            }
            _ => Err(Fault::file(&file.name, NO_POSITIONS)),
        }
    }

    fn take_tables(&mut self, sheet: &Sheet, decimal: Decimal, stocks: &Stocks) -> Result<()> {
        let mut part = Part::Preamble;
        for row in sheet.filled_rows(0) {
            if let Some(next) =
                Part::starting_at(sheet, row).filter(|_| !is_of_a_stock(&part, sheet, row, stocks))
            {
                part = self.begin(next, sheet, row, stocks);
                continue;
            }
            match &part {
                Part::Positions(columns) => {
                    self.take_row(sheet, row, columns, decimal, false, stocks)?
                }
                Part::Other if statement_role(sheet, row).is_none() => {
                    self.skip(sheet, row, Skip::OtherPart)
                }
                _ => self.take_label(sheet, row, decimal, stocks)?,
            }
        }
        Ok(())
    }

    fn begin(&mut self, part: Part, sheet: &Sheet, header: usize, stocks: &Stocks) -> Part {
        let Part::Positions(mut columns) = part else {
            self.has_other_parts = true;
            return part;
        };
        if size_column(&columns, stocks).is_none() {
            let cause = if stocks.are_in_amounts { NEEDS_AMOUNTS } else { NEEDS_SHARES };
            self.unusable = Some(Fault::at(&sheet.name, format!("row {}", header + 1), cause));
            return Part::Preamble;
        }
        self.totals.push(vec![]);
        columns.prefer_known_names(sheet, header, &stocks.directory);
        columns.find_unheaded_currency(sheet, header);
        Part::Positions(columns)
    }

    fn with_typed(mut self, sheet: &Sheet, decimal: Decimal, stocks: &Stocks) -> Result<Self> {
        self.totals.push(vec![]);
        for row in sheet.filled_rows(0) {
            for columns in typed::holdings_on(sheet, row, &stocks.directory)? {
                self.take_row(sheet, row, &columns, decimal, true, stocks)?;
            }
        }
        Ok(self)
    }

    fn take_row(
        &mut self,
        sheet: &Sheet,
        row: usize,
        columns: &Columns,
        decimal: Decimal,
        is_typed: bool,
        stocks: &Stocks,
    ) -> Result<()> {
        let Some(size) = size_column(columns, stocks) else { return Ok(()) };
        let cells = Row { sheet, row, columns, decimal, size, is_typed, stocks };
        let name = cells.name();
        match cells.read()? {
            Line::Security(security) => self.securities.push(Entry::on(row, name, *security)),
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
            return Err(Fault::file(&sheet.name, cause));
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

/// Where every mark has three digits after it, as in "1,200" or "1.200", the separator and the
/// headings' language decide, with a warning. Only commas between the cells settle it.
fn decimal_of(sheet: &Sheet, findings: &mut Findings) -> Decimal {
    let cells = || {
        (0..sheet.rows())
            .flat_map(|row| (0..sheet.length(row)).map(move |column| sheet.raw(row, column)))
    };
    let has_semicolons = sheet.separator == Some(b';');
    let (usual, _) = decimal_mark(cells(), Some(if has_semicolons { b';' } else { b',' }));
    let readings =
        |cell: &str| [Decimal::Point, Decimal::Comma].map(|mark| numbers::read(cell, mark));
    let marked = || cells().map(readings).filter(|[point, comma]| point != comma);
    let is_open = marked().next().is_some() && marked().all(|both| !both.contains(&Number::Text));
    if !is_open {
        return usual;
    }
    let first_word = |cell: &'_ str| {
        brokers::WITH_DECIMAL_COMMA.has(cell.split(['/', '(']).next().unwrap_or(cell))
    };
    let is_continental = cells().any(first_word);
    let has_dots = marked().any(|[point, comma]| matches!((point, comma), (Number::Plain(a), Number::Plain(b)) if a.abs() < b.abs()));
    let decimal =
        if is_continental && sheet.separator != Some(b',') { Decimal::Comma } else { usual };
    if has_semicolons || is_continental || (has_dots && sheet.separator != Some(b',')) {
        findings.add_about(numbers::decimal_guessed(decimal), &sheet.name);
    }
    decimal
}
