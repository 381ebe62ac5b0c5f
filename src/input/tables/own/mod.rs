//! The tables that methods name: a user's weights, clusters, or matrix of likeness.

mod groups;
mod matrix;
mod weights;

use crate::finding::{Error, Findings, Result};
use crate::input::cells::Sheet;
use crate::input::names::without_decimal;
use crate::input::numbers::{self, Number, decimal_mark};
use crate::input::{Decimal, Directory, Options};
use crate::market::own_table::{Content, OwnTable};
use crate::market::{Asset, Calendar};
use crate::text::quoted;
use serde::{Deserialize, Serialize};

/// A file that a method's settings name.
#[derive(Clone, Debug, PartialEq)]
pub struct Named {
    pub file: String,
    /// Otherwise it says how alike the stocks are.
    pub is_weights: bool,
}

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
    pub options: Options,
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
            false if groups::is_a_list(&self.sheet) => "a method's clusters",
            false => "a method's matrix",
        }
    }

    pub fn read(&self, stocks: &Stocks, findings: &mut Findings) -> Result<OwnTable> {
        let sheet = &self.sheet;
        let first_rows = sheet.filled_rows(0).take(200);
        let sample = first_rows
            .flat_map(|row| (0..sheet.length(row).min(200)).map(move |k| sheet.raw(row, k)));
        let decimal =
            self.options.decimal.unwrap_or_else(|| decimal_mark(sample, sheet.separator).0);
        let cells = Cells { sheet, stocks, decimal };
        let content = if self.named.is_weights {
            Content::Weights(weights::read(&cells, &self.options, findings)?)
        } else if groups::is_a_list(sheet) {
            Content::Groups(groups::read(&cells, findings)?)
        } else {
            matrix::read(&cells, findings)?
        };
        Ok(OwnTable { file: self.named.file.clone(), content })
    }
}

/// Reads a cell as a stock or as a number, or else names its place.
struct Cells<'a> {
    sheet: &'a Sheet,
    stocks: &'a Stocks<'a>,
    decimal: Decimal,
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
        match numbers::read(self.sheet.written(row, column), self.decimal) {
            Number::Plain(value) | Number::Percent(value) if value.abs() < 1e15 => Ok(value),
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
