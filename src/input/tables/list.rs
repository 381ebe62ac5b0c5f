//! The header of a table that lists securities, as those of sectors and membership do.

use crate::finding::{Diagnostic, note};
use crate::input::Directory;
use crate::input::cells::Sheet;
use crate::input::dates::is_date;
use crate::input::identity::{AssetKind, Identity, IdentityColumns};
use crate::input::names::{is_like_a_ticker, without_decimal};
use crate::input::numbers::is_number;
use crate::input::vendors::Words;
use crate::input::vendors::headings::{TICKER, usable_field};
use crate::text::{distinct, quoted};
use std::collections::BTreeSet;

/// A header is among this many first rows.
pub const HEADER_ROWS: usize = 30;
/// A wider row heads a table of prices, and not a list.
const WIDEST_HEADER: usize = 200;
/// How many cells of a column are looked at, to tell what it holds.
pub const SAMPLE_CELLS: usize = 50;
/// How many rows and columns are searched for tickers under an unknown heading.
const SAMPLE_ROWS: usize = 200;
const NAME_COLUMNS: usize = 30;
/// A longer list keeps only its likeliest column of names, to save memory.
const LONGEST_SEARCHED: usize = 50_000;
/// The share of a column of tickers that must differ from each other, in percent.
const LEAST_DISTINCT: usize = 80;
/// Another column replaces the likeliest if it names this many times as many stocks.
const CLEARLY_MORE: usize = 2;

/// A row that may be the header of a list.
#[derive(Clone, Copy)]
pub struct Header<'a> {
    pub sheet: &'a Sheet,
    pub row: usize,
    /// The first row below it.
    pub body: usize,
}

impl<'a> Header<'a> {
    pub fn candidates(sheet: &'a Sheet) -> impl Iterator<Item = Self> {
        let rows = sheet
            .filled_rows(0)
            .take(HEADER_ROWS)
            .filter(|&row| sheet.length(row) <= WIDEST_HEADER);
        rows.map(move |row| Self { sheet, row, body: row + 1 })
    }

    /// The blank header of a list that starts on this row.
    pub fn blank(sheet: &'a Sheet, body: usize) -> Self {
        Self { sheet, row: sheet.rows(), body }
    }

    /// A line such as "As of, 2 January 2024" has a known word too.
    pub fn is_a_title(&self) -> bool {
        self.headings().count() == 1 || self.headings().skip(1).any(|(_, cell)| is_date(cell))
    }

    /// The column under one of these words, unless it holds prices: ID, END and OUT are tickers too.
    pub fn column(&self, words: Words) -> Option<usize> {
        let is_listed = |&(column, heading): &(usize, &str)| {
            words.has(heading) && !self.below(column).take(SAMPLE_CELLS).any(is_price)
        };
        words.find(self.headings().filter(is_listed))
    }

    pub fn tickers(&self) -> Option<usize> {
        self.column(*TICKER)
    }

    pub fn headings(&self) -> impl Iterator<Item = (usize, &'a str)> {
        self.sheet.filled(self.row)
    }

    /// The cells of a column that are not blank.
    pub fn below(&self, column: usize) -> impl Iterator<Item = &'a str> {
        self.rows().map(move |row| self.sheet.cell(row, column)).filter(|cell| !cell.is_empty())
    }

    pub fn rows(&self) -> impl Iterator<Item = usize> + use<'a> {
        self.sheet.filled_rows(self.body)
    }

    pub fn has_prices(&self) -> bool {
        self.headings().any(|(_, heading)| usable_field(heading).is_some())
    }
}

/// The securities of a list.
pub struct Securities {
    /// The columns that could name them. Which one does is known only beside the prices.
    names: Vec<Vec<String>>,
    /// What the other columns say of each.
    details: Vec<Identity>,
}

impl Securities {
    /// `likeliest` is the column that the headings point to.
    pub fn of(header: &Header, rows: &[usize], likeliest: usize) -> Self {
        let sheet = header.sheet;
        let cells =
            |column: usize| rows.iter().map(move |&row| without_decimal(sheet.cell(row, column)));
        let width =
            if rows.len() > LONGEST_SEARCHED { 0 } else { sheet.columns().min(NAME_COLUMNS) };
        let could_name = |&column: &usize| {
            let counts_rows = cells(column).take(3).eq(["0", "1", "2"])
                || cells(column).take(3).eq(["1", "2", "3"]);
            column != likeliest && !counts_rows && !cells(column).take(SAMPLE_CELLS).any(is_price)
        };
        let columns = [likeliest].into_iter().chain((0..width).filter(could_name));
        let names = columns.map(|column| cells(column).map(String::from).collect()).collect();
        Self { names, details: details(header, rows) }
    }

    pub fn kind_of(&self, line: usize) -> AssetKind {
        self.details[line].kind
    }

    /// Each line, under its name in the best column.
    pub fn identities(&self, directory: &Directory) -> Vec<Identity> {
        let lines = self.details.iter().zip(self.best_names(directory));
        lines.map(|(details, name)| details.named(name)).collect()
    }

    /// The likeliest column, unless another names clearly more of the stocks.
    fn best_names(&self, directory: &Directory) -> &[String] {
        let known = |names: &[String]| {
            let places: BTreeSet<usize> =
                names.iter().filter_map(|name| directory.find_listed(name)).collect();
            places.len()
        };
        let (mut best, mut to_beat) = (&self.names[0], CLEARLY_MORE * known(&self.names[0]));
        for names in &self.names[1..] {
            if to_beat < names.len() && known(names) > to_beat {
                (best, to_beat) = (names, known(names));
            }
        }
        best
    }
}

fn details(header: &Header, rows: &[usize]) -> Vec<Identity> {
    let mut columns = IdentityColumns::of(&header.headings().collect::<Vec<_>>());
    // One currency on every line is that of the list's own accounts.
    columns.currency = columns.currency.filter(|&column| distinct(header.below(column)).len() > 1);
    rows.iter().map(|&row| columns.read(header.sheet, row)).collect()
}

/// Of a list in unknown words, the column most like one of tickers: short and all different.
pub fn likeliest_names(sheet: &Sheet, rows: &[usize]) -> Option<usize> {
    let rows = &rows[..rows.len().min(SAMPLE_ROWS)];
    let tickers = |column: usize| {
        let cells = rows.iter().map(|&row| sheet.cell(row, column));
        let is_name = |cell: &&str| !cell.is_empty() && !is_price(cell) && !is_date(cell);
        let names = distinct(cells.filter(is_name));
        let are_different = 100 * names.len() >= LEAST_DISTINCT * rows.len();
        let has_letters = |name: &&&str| is_like_a_ticker(name) && !is_number(name);
        are_different.then(|| names.iter().filter(has_letters).count())
    };
    let scored = (0..sheet.columns().min(NAME_COLUMNS))
        .rev()
        .filter_map(|column| Some((tickers(column)?, column)));
    scored.max_by_key(|&(score, _)| score).map(|(_, column)| column)
}

fn is_price(cell: &str) -> bool {
    cell.contains(['.', ',']) && !cell.ends_with(".0") && is_number(cell)
}

pub fn column_inferred(heading: &str, holds: &str) -> Diagnostic {
    note("column_inferred")
        .in_files(format!("Going by the cells, {} was read as the {holds}", quoted(heading)))
}
