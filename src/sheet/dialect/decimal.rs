//! Whether a sheet's decimal mark is the point or the comma.

use super::{Basis, Decision};
use crate::formats::Stored;
use crate::sheet::cells::Cells;
use crate::sheet::dates::is_dotted_date;
use crate::sheet::numbers::Decimal::{self, Comma, Point};
use crate::sheet::numbers::{Number, read};
use crate::sheet::vendors::WITH_DECIMAL_COMMA;
use std::collections::BTreeSet;

/// The search ends after this many cells, or this many that show the mark.
const MOST_CELLS: usize = 200_000;
const ENOUGH_SHOWN: usize = 500;
/// It takes this many numbers with three digits after the mark to show a fixed format.
const LEAST_FIXED: usize = 5;
/// Headings and dates show the sheet's country within this many rows.
const FIRST_ROWS: usize = 30;

/// What a sheet's numbers show.
#[derive(Default)]
struct Census {
    /// Those that can be read with one mark alone.
    points: usize,
    commas: usize,
    /// Those such as 1,234, with the mark that they have and the columns that they are in.
    either: usize,
    mark: Option<Decimal>,
    marked_columns: BTreeSet<usize>,
    /// The columns with whole numbers that have no mark, and those with such numbers of three digits.
    whole_columns: BTreeSet<usize>,
    hundreds_columns: BTreeSet<usize>,
}

pub fn decide(cells: &Cells) -> Decision<Decimal> {
    let census = Census::of(cells);
    if census.points + census.commas > 0 {
        return Decision::new(
            if census.commas > census.points { Comma } else { Point },
            Basis::Shown,
        );
    }
    let Some(mark) = census.mark else { return Decision::new(Point, Basis::Unneeded) };
    // Every mark has three digits after it. Two witnesses must then agree, unless commas part the cells.
    match (by_country(cells), census.by_columns(mark)) {
        (country, columns)
            if [country, columns] != [Some(Comma); 2]
                && cells.separator == Some(b',')
                && (mark == Point || country == Some(Point)) =>
        {
            Decision::new(Point, Basis::Inferred)
        }
        (Some(one), Some(other)) if one == other && cells.separator != Some(b',') => {
            Decision::new(one, Basis::Inferred)
        }
        _ => Decision::new(census.guess(mark, cells.separator), Basis::Open),
    }
}

/// The mark that goes with the sheet's words and dates. Semicolons alone could be either country's.
fn by_country(cells: &Cells) -> Option<Decimal> {
    let is_continental = |(_, cell): (usize, &str)| {
        is_dotted_date(cell)
            || WITH_DECIMAL_COMMA.has(cell.split(['/', '(']).next().unwrap_or(cell))
    };
    if cells
        .filled_rows(0)
        .take(FIRST_ROWS)
        .any(|row| cells.filled(row).take(FIRST_ROWS).any(is_continental))
    {
        Some(Comma)
    } else {
        (cells.separator != Some(b';')).then_some(Point)
    }
}

impl Census {
    fn of(cells: &Cells) -> Self {
        let mut census = Self::default();
        let lines = cells.lines(0..cells.rows());
        let filled =
            lines.flat_map(|row| cells.filled(row).map(move |(column, cell)| (row, column, cell)));
        for (row, column, cell) in filled.take(MOST_CELLS) {
            if census.points + census.commas >= ENOUGH_SHOWN {
                break;
            } else if cells.stored(row, column) == Stored::Text
                && cell.contains(|c: char| c.is_ascii_digit())
            {
                census.count(column, cell);
            }
        }
        census
    }

    fn count(&mut self, column: usize, cell: &str) {
        let is_number = |mark| read(cell, mark) != Number::Text;
        if !cell.contains(['.', ',']) {
            if is_number(Point) {
                self.whole_columns.insert(column);
                let digits = cell.bytes().filter(u8::is_ascii_digit).count();
                self.hundreds_columns.extend((digits == 3).then_some(column));
            }
            return;
        }
        match (is_number(Point), is_number(Comma)) {
            (true, false) => self.points += 1,
            (false, true) => self.commas += 1,
            (true, true) => {
                self.either += 1;
                self.mark = Some(if cell.contains('.') { Point } else { Comma });
                self.marked_columns.insert(column);
            }
            (false, false) => {}
        }
    }

    /// Beside whole numbers, as 1,012 beside 987, the mark parts thousands. In every cell, it starts decimals.
    fn by_columns(&self, mark: Decimal) -> Option<Decimal> {
        if self.marked_columns.is_disjoint(&self.whole_columns) {
            (self.either >= LEAST_FIXED).then_some(mark)
        } else {
            Some(mark.other())
        }
    }

    /// How the numbers are read if the person accepts the file as it is. Older links rely on this.
    fn guess(&self, mark: Decimal, separator: Option<u8>) -> Decimal {
        let has_hundreds = !self.marked_columns.is_disjoint(&self.hundreds_columns);
        match mark {
            Comma if has_hundreds || separator == Some(b',') => Point,
            Point if has_hundreds && separator == Some(b';') => Comma,
            _ => mark,
        }
    }
}
