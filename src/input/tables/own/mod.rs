//! The tables that methods name: a user's weights, clusters, or matrix of likeness.

mod groups;
mod matrix;
mod weights;

use crate::finding::{Error, Findings, Result};
use crate::input::{Directory, Named};
use crate::market::own_table::{Content, OwnTable};
use crate::market::{Asset, Calendar};
use crate::sheet::names::without_decimal;
use crate::sheet::{Columns, Header, Role, Sheet};
use crate::text::quoted;
use serde::{Deserialize, Serialize};

/// What a sheet that no method names could be for one.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub enum OwnKind {
    Weights,
    DatedWeights,
    Clusters,
    Matrix,
}

impl OwnKind {
    pub fn of(sheet: &Sheet) -> Option<Self> {
        weights::kind_if_plain(sheet)
            .or_else(|| groups::is_headed(sheet).then_some(Self::Clusters))
            .or_else(|| matrix::has_the_same_edges(sheet).then_some(Self::Matrix))
    }
}

/// A named sheet, which waits until the market's stocks are known.
pub struct OwnSheet {
    pub named: Named,
    pub sheet: Sheet,
}

/// The market that a table must fit.
pub struct Stocks<'a> {
    pub assets: &'a [Asset],
    pub directory: &'a Directory,
    pub calendar: &'a Calendar,
}

impl OwnSheet {
    pub fn holds(&self) -> &'static str {
        match self.named.is_weights {
            true => "a method's weights",
            false if groups::find_columns(&self.sheet).is_some() => "a method's clusters",
            false => "a method's matrix",
        }
    }

    /// Gives the columns their roles, and reads the dates, so that any doubt about those is known early. The
    /// numbers need no question: weights must add up, and a matrix has entries below one.
    pub fn look_over(&self) -> Columns {
        let sheet = &self.sheet;
        let found = match self.named.is_weights {
            true => weights::find_columns(sheet),
            false => groups::find_columns(sheet),
        };
        let Some((header, columns)) = found else { return Columns::under(&first_line(sheet)) };
        for column in columns.all(Role::Date) {
            header.rows().for_each(|row| _ = sheet.day(row, column));
        }
        columns
    }

    pub fn read(&self, stocks: &Stocks, findings: &mut Findings) -> Result<OwnTable> {
        let sheet = &self.sheet;
        let cells = Cells { sheet, stocks };
        let content = if self.named.is_weights {
            Content::Weights(weights::read(&cells, findings)?)
        } else if let Some((header, columns)) = groups::find_columns(sheet) {
            Content::Groups(groups::read(&cells, &header, &columns, findings)?)
        } else {
            matrix::read(&cells, findings)?
        };
        Ok(OwnTable { file: self.named.file.clone(), content })
    }
}

/// The header, or else the first line as one: tickers that are numbers do not look like headings.
fn first_line(sheet: &Sheet) -> Header<'_> {
    let mut header = Header::at(sheet, sheet.dialect.header.unwrap_or(sheet.dialect.body.start));
    header.body = header.body.start.max(sheet.dialect.body.start)..sheet.dialect.body.end;
    header
}

/// Reads a cell as a stock or as a number, or else names its place.
struct Cells<'a> {
    sheet: &'a Sheet,
    stocks: &'a Stocks<'a>,
}

impl Cells<'_> {
    /// Under the market's name for it.
    fn stock(&self, row: usize, column: usize) -> Result<String> {
        let ticker = without_decimal(self.sheet.cell(row, column));
        match self.stocks.directory.find_listed(ticker) {
            Some(place) => Ok(self.stocks.assets[place].name.clone()),
            None => {
                let cause =
                    format!("the prices have no stock named {}. Check the ticker.", quoted(ticker));
                Err(self.sheet.error(row, column, "", cause))
            }
        }
    }

    fn number(&self, row: usize, column: usize, label: &str) -> Result<f64> {
        match self.sheet.number(row, column).value() {
            Some(value) if value.abs() < 1e15 => Ok(value),
            _ => {
                let cause = format!(
                    "{} is not a number. Correct it.",
                    quoted(self.sheet.cell(row, column))
                );
                Err(self.sheet.error(row, column, label, cause))
            }
        }
    }

    fn listed_twice(&self, row: usize, column: usize, name: &str) -> Error {
        self.sheet.error(row, column, "", format!("{name} is listed twice. Keep one of the two."))
    }
}
