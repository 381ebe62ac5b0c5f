//! A person's current holdings, from a pasted list or a file.

use crate::fault::{Fault, Result};
use crate::input::names::Directory;
use crate::input::{File, Number, cells_of, decimal_mark, read_number};
use crate::market::Market;
use crate::text::quoted;

/// The quantity of each of the market's assets, and any cash that is listed.
/// `amounts`: the quantities are money, not shares.
pub fn read(file: &File, market: &Market, amounts: bool) -> Result<(Vec<f64>, f64)> {
    let rows = cells_of(file)?;
    let column = |cells: &[String], words: &[&str]| {
        words.iter().find_map(|word| cells.iter().position(|cell| cell.eq_ignore_ascii_case(word)))
    };
    let counted: &[&str] = if amounts {
        &["amount", "value", "market value"]
    } else {
        &["shares", "quantity", "qty", "units", "position"]
    };
    let header = rows.iter().enumerate().find_map(|(k, (_, cells))| {
        Some((
            k + 1,
            column(cells, &["ticker", "symbol", "stock", "name"]).unwrap_or(0),
            column(cells, counted)?,
        ))
    });
    let (start, names, numbers) = header.unwrap_or((0, 0, 1));
    let cell = |cells: &'_ [String], column: usize| cells.get(column).cloned().unwrap_or_default();
    let (decimal, _) = decimal_mark(
        rows[start..].iter().filter_map(|row| Some(row.1.get(numbers)?.as_str())),
        Some(b','),
    );

    let directory = Directory::of(market.assets.iter().map(|asset| asset.name.as_str()));
    let (mut quantities, mut cash) = (vec![0.0; market.assets.len()], 0.0);
    for (row, cells) in &rows[start..] {
        let fault = |column: usize, cause: String| {
            Fault::at(&file.name, format!("row {}, column {}", row + 1, column + 1), cause)
        };
        // A list that Fewfolio exported has a mark before a name that looks like a formula.
        let name = cell(cells, names);
        let place = directory.find(name.strip_prefix('\'').unwrap_or(&name));
        let is_cash = name.eq_ignore_ascii_case("cash") && (place.is_none() || name == "Cash");
        let money = rows[..start]
            .last()
            .filter(|_| is_cash)
            .and_then(|header| column(&header.1, &["amount", "value", "market value"]));
        let written = cell(cells, money.unwrap_or(numbers));
        let quantity = match read_number(&written, decimal) {
            Number::Plain(quantity) if (0.0..1e15).contains(&quantity) => quantity,
            _ if name.is_empty() || name.to_lowercase().starts_with("total") => continue,
            _ => {
                return Err(fault(
                    numbers,
                    format!(
                        "{} is not a quantity of zero or more. Write a ticker and a number on each line.",
                        quoted(&written)
                    ),
                ));
            }
        };
        match place {
            _ if is_cash => cash += quantity,
            Some(place) if !market.assets[place].last_price(market.rows() - 1).is_nan() => {
                quantities[place] += quantity
            }
            _ => {
                return Err(fault(
                    names,
                    format!(
                        "the data has no price for {}. Correct the ticker, or leave the line out.",
                        quoted(&name)
                    ),
                ));
            }
        }
    }
    Ok((quantities, cash))
}
