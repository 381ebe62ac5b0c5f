//! Which row holds the headings. The rows above it are titles.

use crate::sheet::cells::Cells;
use crate::sheet::dates::is_figure;
use crate::sheet::names::folded;
use crate::sheet::vendors::headings::heads_any_list;
use crate::text::hex;
use sha2::{Digest, Sha256};

/// The header is among this many first rows, and shows itself in this many first cells.
const FIRST_ROWS: usize = 60;
const FIRST_CELLS: usize = 30;

/// What one row shows.
struct Look {
    row: usize,
    /// Its filled cells, and a blank corner above the names of the rows.
    width: usize,
    figures: usize,
    /// Headings in known words.
    known: usize,
}

impl Look {
    fn at(cells: &Cells, row: usize) -> Self {
        let filled: Vec<(usize, &str)> = cells.filled(row).take(FIRST_CELLS).collect();
        let words: Vec<&str> =
            filled.iter().map(|cell| cell.1).filter(|cell| !is_figure(cell)).collect();
        let has_corner = cells.filled(row + 1).next().is_some_and(|(below, _)| below < filled[0].0);
        let figures = filled.len() - words.len();
        let may_be_header = words.len() > figures;
        let known = words.iter().filter(|word| may_be_header && heads_any_list(word)).count();
        Self { row, width: filled.len() + usize::from(has_corner), figures, known }
    }

    fn is_in_known_words(&self) -> bool {
        self.known > 1 && (self.figures == 0 || 2 * self.known > self.width)
    }
}

pub fn find(cells: &Cells) -> Option<usize> {
    let rows = cells.filled_rows(0).take(FIRST_ROWS).map(|row| Look::at(cells, row));
    let lines: Vec<Look> = rows.filter(|look| look.width > 1).collect();
    by_its_words(cells, &lines).or_else(|| by_its_place(&lines))
}

/// The row with the most known headings. A summary with one line under it gives way to a table.
fn by_its_words(cells: &Cells, lines: &[Look]) -> Option<usize> {
    let heads_a_table = |look: &Look| cells.lines(look.row + 1..look.row + 3).count() == 2;
    let known = lines.iter().filter(|look| look.is_in_known_words());
    let best = known.clone().rev().max_by_key(|look| (heads_a_table(look), look.known))?;
    // Of a header in two rows, the upper one says what the columns are.
    let is_upper = |look: &&Look| look.row + 1 == best.row && 2 * look.width > best.width;
    Some(known.clone().find(is_upper).unwrap_or(best).row)
}

/// The widest row of words before the figures begin.
fn by_its_place(lines: &[Look]) -> Option<usize> {
    let widest = lines.iter().map(|look| look.width).max()?;
    let lines: Vec<&Look> = lines.iter().filter(|look| 2 * look.width > widest).collect();
    let before_the_figures =
        lines.windows(2).take_while(|two| two[0].figures * two[1].figures == 0);
    let of_words: Vec<_> = before_the_figures.filter(|two| two[0].figures == 0).collect();
    let heads_figures = |two: &[&Look]| two[1].figures > 0;
    Some(of_words.iter().rev().max_by_key(|two| (two[0].width, heads_figures(two)))?[0].row)
}

/// A short name for a sheet's headings.
pub fn signature(cells: &Cells, header: Option<usize>) -> String {
    let Some(row) = header else { return String::new() };
    let headings: Vec<String> = cells.filled(row).map(|(_, heading)| folded(heading)).collect();
    hex(&Sha256::digest(headings.join("\n"))[..8])
}
