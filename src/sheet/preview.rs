//! The first rows of each sheet, as they were understood.

use super::columns::Columns;
use super::dates::readings;
use super::dialect::{Basis, by_place};
use super::numbers::{self, Number};
use super::reading::Sheet;
use super::role::Role;
use crate::finding::{Preview, PreviewColumn};
use crate::formats::Stored;
use crate::market::calendar::label;

const ROWS: usize = 5;
const MOST_COLUMNS: usize = 60;
const LONGEST_CELL: usize = 40;
/// So many sheets are shown. After those, only as many again that have new headings.
const MOST_SHEETS: usize = 30;

#[derive(Default)]
pub struct Previews {
    pub all: Vec<Preview>,
    shown: Vec<String>,
}

impl Previews {
    pub fn add(&mut self, sheet: &Sheet, columns: &Columns) {
        let (file, signature) = (sheet.name.clone(), sheet.dialect.signature.clone());
        let mut preview = Preview { file, signature, ..Preview::default() };
        let most =
            if self.shown.contains(&preview.signature) { MOST_SHEETS } else { 2 * MOST_SHEETS };
        if self.shown.len() < most {
            self.shown.push(preview.signature.clone());
            fill(&mut preview, sheet, columns);
        }
        self.all.push(preview);
    }
}

fn fill(preview: &mut Preview, sheet: &Sheet, columns: &Columns) {
    let rows: Vec<usize> = sheet.filled_rows(columns.body).take(ROWS).collect();
    let mut all = headings(sheet, columns);
    for (column, heading) in all.by_ref().take(MOST_COLUMNS) {
        let role = sheet.dialect.stated_role(column, &heading).or(columns.role_of(column));
        let cells = rows.iter().map(|&row| understood(sheet, row, column, role)).collect();
        preview.columns.push(PreviewColumn {
            heading,
            role: role.map(|role| role.key().into()),
            cells,
        });
    }
    preview.columns_left_out = all.count();
    preview.rows = rows.iter().map(|row| row + 1).collect();
    preview.dialect = in_words(sheet, columns);
}

/// Each column that has a heading or a cell in the first rows, with its key in the settings.
pub fn headings<'a>(
    sheet: &'a Sheet,
    columns: &'a Columns,
) -> impl Iterator<Item = (usize, String)> + 'a {
    let rows: Vec<usize> = sheet.filled_rows(columns.body).take(ROWS).collect();
    (0..sheet.columns()).filter_map(move |column| {
        let place = columns.header.zip(column.checked_sub(columns.shift));
        match place.map_or("", |(row, column)| sheet.written(row, column)) {
            "" => {
                let is_filled = rows.iter().any(|&row| !sheet.written(row, column).is_empty());
                is_filled.then(|| (column, by_place(column)))
            }
            heading => Some((column, heading.into())),
        }
    })
}

/// A date as year, month and day, and a number with a point and no other mark.
fn understood(sheet: &Sheet, row: usize, column: usize, role: Option<Role>) -> String {
    use Role::*;
    let cell = sheet.written(row, column);
    let rounded = |number: f64| (number * 1e6).round() / 1e6;
    let read = match role {
        Some(Date | Start | End | Bought | Sold) => {
            readings(cell)[sheet.dialect.date_order.value as usize].map(|day| label(day, true))
        }
        Some(
            Stock | Close | AdjustedClose | Price | Return | Volume | Dividend | Split | Factor
            | Weight | Quantity | Value | Amount | Fee | Cost | TotalCost,
        ) => match (sheet.stored(row, column), numbers::read(cell, sheet.dialect.decimal.value)) {
            (Stored::Number(number), _) | (_, Number::Plain(number)) => {
                Some(rounded(number).to_string())
            }
            (_, Number::Percent(fraction)) => Some(format!("{}%", rounded(100.0 * fraction))),
            _ => None,
        },
        _ => None,
    };
    read.as_deref().unwrap_or(cell).chars().take(LONGEST_CELL).collect()
}

fn in_words(sheet: &Sheet, columns: &Columns) -> Vec<String> {
    let (order, decimal) = (&sheet.dialect.date_order, &sheet.dialect.decimal);
    let phrase = |words: String, basis| match basis {
        Basis::Unneeded => None,
        Basis::Open => Some(format!("perhaps {words}")),
        _ => Some(words),
    };
    let line = if sheet.is_transposed() { "column" } else { "row" };
    let header = columns
        .header
        .map_or("no headings".into(), |row| format!("headings in {line} {}", row + 1));
    let notation = [
        phrase(order.value.describe().into(), order.basis),
        phrase(decimal.value.describe().into(), decimal.basis),
    ];
    [sheet.format.clone(), header].into_iter().chain(notation.into_iter().flatten()).collect()
}
