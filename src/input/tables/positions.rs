//! A person's current holdings, from a pasted list or a file.

use crate::fault::{Fault, Result};
use crate::input::cells::{Sheet, Unpacker};
use crate::input::names::Directory;
use crate::input::numbers::{self, Number, decimal_mark};
use crate::input::{File, Options, limits};
use crate::market::Market;
use crate::text::quoted;

const NAMES: &[&str] = &["ticker", "symbol", "stock", "name"];
const SHARES: &[&str] = &["shares", "quantity", "qty", "units", "position"];
const AMOUNTS: &[&str] = &["amount", "value", "market value"];

pub struct Positions {
    /// One for each of the market's assets.
    pub quantities: Vec<f64>,
    pub cash: f64,
}

struct Row {
    /// In its sheet.
    place: usize,
    cells: Vec<String>,
}

/// Where the list starts, and what its columns hold.
struct Layout {
    start: usize,
    names: usize,
    quantities: usize,
    /// A line of cash has its amount here.
    cash: usize,
}

impl Positions {
    /// `amounts`: the quantities are money, not shares.
    pub fn read(file: &File, market: &Market, amounts: bool) -> Result<Self> {
        let rows = rows_of(file)?;
        let layout = Layout::of(&rows, if amounts { AMOUNTS } else { SHARES });
        let rows = &rows[layout.start..];
        let (decimal, _) =
            decimal_mark(rows.iter().map(|row| row.cell(layout.quantities)), Some(b','));
        let directory = Directory::of(market.assets.iter().map(|asset| asset.name.as_str()));
        let is_priced = |&id: &usize| !market.assets[id].last_price(market.rows() - 1).is_nan();

        let mut positions = Self { quantities: vec![0.0; market.assets.len()], cash: 0.0 };
        for row in rows {
            let name = row.cell(layout.names);
            // A list that Fewfolio exported has a mark before a name that looks like a formula.
            let id = directory.find(name.strip_prefix('\'').unwrap_or(name));
            let is_cash = name.eq_ignore_ascii_case("cash") && (id.is_none() || name == "Cash");
            let written = row.cell(if is_cash { layout.cash } else { layout.quantities });
            let quantity = match numbers::read(written, decimal) {
                Number::Plain(quantity) if (0.0..1e15).contains(&quantity) => quantity,
                _ if name.is_empty() || name.to_lowercase().starts_with("total") => continue,
                _ => return Err(row.fault(file, layout.quantities, not_a_quantity(written))),
            };
            if is_cash {
                positions.cash += quantity;
            } else if let Some(id) = id.filter(is_priced) {
                positions.quantities[id] += quantity;
            } else {
                return Err(row.fault(file, layout.names, unpriced(name)));
            }
        }
        Ok(positions)
    }
}

impl Layout {
    /// With no header, a ticker and then a quantity.
    fn of(rows: &[Row], counted: &[&str]) -> Self {
        for (k, row) in rows.iter().enumerate() {
            if let Some(quantities) = row.column(counted) {
                let names = row.column(NAMES).unwrap_or(0);
                let cash = row.column(AMOUNTS).unwrap_or(quantities);
                return Self { start: k + 1, names, quantities, cash };
            }
        }
        Self { start: 0, names: 0, quantities: 1, cash: 1 }
    }
}

impl Row {
    fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }

    /// The column under the first of these headings that the row has.
    fn column(&self, headings: &[&str]) -> Option<usize> {
        let place =
            |heading: &&str| self.cells.iter().position(|cell| cell.eq_ignore_ascii_case(heading));
        headings.iter().find_map(place)
    }

    fn fault(&self, file: &File, column: usize, cause: String) -> Fault {
        Fault::at(&file.name, format!("row {}, column {}", self.place + 1, column + 1), cause)
    }
}

fn rows_of(file: &File) -> Result<Vec<Row>> {
    let mut rows = vec![];
    let mut take = |sheet: Sheet, _: &dyn Fn(f64)| {
        for place in sheet.filled_rows(0).take(2 * limits::MOST_ASSETS) {
            let columns = 0..sheet.length(place).min(100);
            let cells = columns.map(|column| sheet.cell(place, column).into()).collect();
            rows.push(Row { place, cells });
        }
        Ok(())
    };
    Unpacker::new(&Options::default()).open(&file.name, &file.bytes, &|_| {}, &mut take)?;
    Ok(rows)
}

fn not_a_quantity(written: &str) -> String {
    let written = quoted(written);
    format!(
        "{written} is not a quantity of zero or more. Write a ticker and a number on each line."
    )
}

fn unpriced(name: &str) -> String {
    let name = quoted(name);
    format!("the data has no price for {name}. Correct the ticker, or leave the line out.")
}
