//! What the tables that list securities share: funds, sectors, membership and splits.

use crate::finding::{Diagnostic, note};
use crate::input::Directory;
use crate::input::identity::{AssetKind, Identity};
use crate::sheet::dates::is_date;
use crate::sheet::names::{is_like_a_ticker, without_decimal};
use crate::sheet::numbers::is_number;
use crate::sheet::vendors::Words;
use crate::sheet::vendors::headings::TICKER;
use crate::sheet::{Columns, Header, Role, Sheet};
use crate::text::{distinct, quoted};
use std::collections::BTreeSet;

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

/// The column with a role, unless it holds prices: ID, END and OUT are tickers too.
pub fn listed(header: &Header, role: Role, words: Words) -> Option<usize> {
    let has_no_prices = |&column: &usize| !header.below(column).take(SAMPLE_CELLS).any(is_price);
    header.stated(role).or_else(|| header.ranked(role, words).into_iter().find(has_no_prices))
}

pub fn tickers(header: &Header) -> Option<usize> {
    listed(header, Role::Ticker, *TICKER)
}

/// The securities of a list.
pub struct Securities {
    /// The columns that could name them. Which one does is known only beside the prices.
    names: Vec<Vec<String>>,
    /// What the other columns say of each.
    details: Vec<Identity>,
}

impl Securities {
    /// `columns` has the tickers, and gains the columns that say what each line is.
    pub fn of(header: &Header, rows: &[usize], columns: &mut Columns) -> Self {
        let (sheet, likeliest) = (header.sheet, columns.get(Role::Ticker).unwrap_or(0));
        let is_sure = rows.len() > LONGEST_SEARCHED || header.stated(Role::Ticker).is_some();
        let cells =
            |column: usize| rows.iter().map(move |&row| without_decimal(sheet.cell(row, column)));
        let width = if is_sure { 0 } else { sheet.columns().min(NAME_COLUMNS) };
        let could_name = |&column: &usize| {
            let counts_rows = cells(column).take(3).eq(["0", "1", "2"])
                || cells(column).take(3).eq(["1", "2", "3"]);
            column != likeliest && !counts_rows && !cells(column).take(SAMPLE_CELLS).any(is_price)
        };
        let candidates = [likeliest].into_iter().chain((0..width).filter(could_name));
        let names = candidates.map(|column| cells(column).map(String::from).collect()).collect();
        Self { names, details: details(header, rows, columns) }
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

fn details(header: &Header, rows: &[usize], columns: &mut Columns) -> Vec<Identity> {
    Identity::find_columns(header, columns);
    // One currency on every line is that of the list's own accounts.
    let differs = |&column: &usize| distinct(header.below(column)).len() > 1;
    columns.set(Role::Currency, columns.get(Role::Currency).filter(differs));
    rows.iter().map(|&row| Identity::of_row(header.sheet, row, columns)).collect()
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

pub fn is_price(cell: &str) -> bool {
    cell.contains(['.', ',']) && !cell.ends_with(".0") && is_number(cell)
}

pub fn column_inferred(heading: &str, holds: &str) -> Diagnostic {
    note("column_inferred")
        .in_files(format!("Going by the cells, {} was read as the {holds}", quoted(heading)))
}
