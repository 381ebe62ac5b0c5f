//! A user's matrix of likeness, with tickers along both edges.

use super::{Cells, first_line};
use crate::finding::{Diagnostic, Error, Findings, Result, warning};
use crate::linalg::{Matrix, without_negative_eigenvalues};
use crate::market::own_table::Content;
use crate::sheet::Sheet;
use crate::sheet::numbers::is_number;
use crate::text::{brief, count, grouped};

/// Finding all the eigenvalues of a larger one would take minutes.
const MOST_STOCKS: usize = 2000;
/// As a share of the largest entry: what rounding to six digits can do.
const ROUNDING: f64 = 2e-6;

/// The row of headings, those below it, and the column that the headings start in. R leaves out the corner.
fn edges(sheet: &Sheet) -> Option<(usize, Vec<usize>, usize)> {
    let header = first_line(sheet);
    let (head, body) = (header.row?, header.rows().take(2 * MOST_STOCKS).collect::<Vec<_>>());
    let has_corner = sheet.length(head) >= sheet.length(*body.first()?);
    Some((head, body, has_corner.into()))
}

pub fn has_the_same_edges(sheet: &Sheet) -> bool {
    let Some((head, body, first)) = edges(sheet) else { return false };
    let is_above =
        |row: &&usize| sheet.filled(head).any(|(_, heading)| heading == sheet.cell(**row, 0));
    let sample = &body[..body.len().min(10)];
    sheet.length(head) > first + 1
        && is_number(sheet.cell(body[0], 1))
        && 2 * sample.iter().filter(is_above).count() > sample.len()
}

pub(super) fn read(cells: &Cells, findings: &mut Findings) -> Result<Content> {
    let (sheet, file) = (cells.sheet, &cells.sheet.name);
    let Some((head, body, first)) = edges(sheet) else {
        return Err(Error::file(
            file,
            "it holds no matrix. It needs tickers along the top and down the left.",
        ));
    };
    let size = sheet.length(head) - first;
    if size > MOST_STOCKS {
        return Err(Error::file(
            file,
            format!("a matrix may have {} stocks at most.", grouped(MOST_STOCKS as f64, 0)),
        ));
    } else if body.len() != size {
        let (rows, columns) = (count(body.len(), "row"), count(size, "column"));
        return Err(Error::file(
            file,
            format!("the matrix is not square: it has {rows} and {columns} of stocks."),
        ));
    }
    let mut names: Vec<String> = vec![];
    for column in first..first + size {
        let name = cells.stock(head, column)?;
        if names.contains(&name) {
            return Err(cells.listed_twice(head, column, &name));
        }
        names.push(name);
    }

    let rows = rows_of(&names, &body, cells)?;
    let mut matrix = Matrix::zeros(size, size);
    for (i, &row) in rows.iter().enumerate() {
        for (j, name) in names.iter().enumerate() {
            matrix[(i, j)] = cells.number(row, j + 1, name)?;
        }
    }
    let tolerance = ROUNDING * matrix.amax();
    for (i, j) in (0..size).flat_map(|i| (0..i).map(move |j| (i, j))) {
        let (below, above) = (matrix[(i, j)], matrix[(j, i)]);
        if (below - above).abs() > tolerance {
            let (one, other) = (&names[i], &names[j]);
            let [below, above] = [below, above].map(|entry| brief(entry, 8));
            let cause = format!(
                "the matrix is not symmetric: {one} against {other} is {below}, but {other} against {one} is {above}."
            );
            return Err(sheet.error(rows[i], j + 1, other, cause));
        }
        matrix[(j, i)] = below;
    }

    if matrix.iter().any(|&entry| !(-tolerance..=1.0 + tolerance).contains(&entry)) {
        findings.add_about(beyond_zero_and_one(), file);
    }
    let unsettled = || Error::file(file, "its eigenvalues could not be found. Check its entries.");
    let (matrix, lowest) = without_negative_eigenvalues(matrix).ok_or_else(unsettled)?;
    if lowest < -tolerance * (size as f64).sqrt() {
        findings.add_about(not_semidefinite(lowest), file);
    }
    for asset in cells.stocks.assets.iter().filter(|asset| !names.contains(&asset.name)) {
        findings.add_about(not_listed(file), &asset.name);
    }
    Ok(Content::Matrix { names, entries: matrix.as_slice().into() })
}

/// The row of each name, which need not be in the order of the columns.
fn rows_of(names: &[String], body: &[usize], cells: &Cells) -> Result<Vec<usize>> {
    let mut rows = vec![None; names.len()];
    for &row in body {
        let name = cells.stock(row, 0)?;
        let Some(place) = names.iter().position(|known| *known == name) else {
            return Err(cells.sheet.error(
                row,
                0,
                "",
                format!("{name} has a row but no column. Add it."),
            ));
        };
        if rows[place].replace(row).is_some() {
            return Err(cells.listed_twice(row, 0, &name));
        } else if let Some((column, _)) =
            cells.sheet.filled(row).find(|&(column, _)| column > names.len())
        {
            return Err(cells.sheet.error(
                row,
                column,
                "",
                "the matrix is not square: this row is too long.",
            ));
        }
    }
    Ok(rows.into_iter().flatten().collect())
}

fn beyond_zero_and_one() -> Diagnostic {
    warning("matrix_out_of_range")
        .in_files("λ is scaled for entries from 0 to 1, and there are others")
}

fn not_semidefinite(lowest: f64) -> Diagnostic {
    let lead = format!("Negative eigenvalues, down to {}, were set to zero", brief(lowest, 6));
    warning("matrix_not_semidefinite").in_files(lead)
}

fn not_listed(file: &str) -> Diagnostic {
    warning("not_in_own_table")
        .listing(format!("Stocks that {file} does not list are like no other"))
}
