//! Tables of each security's sector.

use super::list::{Header, Names, column_inferred, likeliest_names};
use crate::finding::{Diagnostic, Findings, note, warning};
use crate::input::Directory;
use crate::input::cells::Sheet;
use crate::input::dates::is_date;
use crate::input::names::folded;
use crate::input::numbers::{is_missing, is_number};
use crate::input::vendors;
use crate::input::vendors::headings::{DATE, SECTOR, is_known};
use crate::market::Asset;
use crate::text::distinct;
use std::collections::BTreeMap;

#[derive(Default)]
pub struct Sectors(Vec<List>);

/// One table. A line with no sector has a blank.
struct List {
    names: Names,
    sectors: Vec<String>,
}

impl Sectors {
    /// Reads a sheet whose header names a ticker and a sector.
    pub fn read(sheet: &Sheet) -> Option<Self> {
        for header in Header::candidates(sheet) {
            let Some(sectors) = header.column(*SECTOR) else { continue };
            let has_row_names = sheet.cell(header.row, 0).is_empty() && sectors == 1;
            let rows: Vec<usize> = header.rows().collect();
            let by_cells = || {
                let is_header = header.headings().count() > 1
                    && !header.headings().any(|(_, cell)| is_number(cell));
                likeliest_names(sheet, &rows).filter(|&names| {
                    is_header && names != sectors && !is_date(sheet.cell(rows[0], 0))
                })
            };
            let named = header.tickers().or(has_row_names.then_some(0));
            let Some(names) = named.or_else(|| if rows.is_empty() { None } else { by_cells() })
            else {
                continue;
            };
            if heads_prices(&header) {
                return None;
            }
            return Some(Self::of_rows(sheet, &rows, names, sectors));
        }
        None
    }

    /// Reads two columns of words with no known header, if the second repeats itself as sectors do.
    pub fn read_bare(sheet: &Sheet, stated: bool) -> Option<Self> {
        let rows: Vec<usize> =
            sheet.filled_rows(0).filter(|&row| sheet.filled(row).count() > 1).collect();
        let sectors = distinct(rows.iter().map(|&row| sheet.cell(row, 1)));
        let is_pair = |&row: &usize| sheet.filled(row).count() == 2 && !is_date(sheet.cell(row, 0));
        let are_words = !sectors.iter().any(|cell| is_number(cell) || is_date(cell));
        let repeat = sectors.len() < rows.len();
        let likely =
            rows.iter().all(is_pair) && are_words && repeat && sheet.separator != Some(b' ');
        (stated || likely).then(|| Self::of_rows(sheet, &rows, 0, 1))
    }

    /// Reads a list whose headings are all unknown words, by the column that repeats as sectors do.
    pub fn infer(header: &Header, findings: &mut Findings) -> Option<Self> {
        let sheet = header.sheet;
        let rows: Vec<usize> = header.rows().filter(|&row| sheet.filled(row).count() > 1).collect();
        if header.headings().any(|(_, heading)| is_known(heading)) || sheet.separator == Some(b' ')
        {
            return None;
        }
        let names = likeliest_names(sheet, &rows)?;
        let groups =
            |&(column, _): &(usize, &str)| Some((largest_group(sheet, &rows, column)?, column));
        let (_, column) = header.headings().filter_map(|heading| groups(&heading)).min()?;
        let heading = sheet.cell(header.row, column);
        findings.add_about(column_inferred(heading, "sectors"), &sheet.name);
        Some(Self::of_rows(sheet, &rows, names, column))
    }

    fn of_rows(sheet: &Sheet, rows: &[usize], names: usize, sectors: usize) -> Self {
        let sector_of = |&row: &usize| {
            let sector = sheet.cell(row, sectors);
            let mut cash = vendors::all(|vendor| vendor.cash_sectors);
            let is_cash = cash.any(|start| folded(sector).starts_with(&folded(start)));
            let is_blank = is_cash || is_missing(sector) || sheet.cell(row, names).is_empty();
            if is_blank { String::new() } else { sector.into() }
        };
        let list = List {
            names: Names::of(sheet, rows, names),
            sectors: rows.iter().map(sector_of).collect(),
        };
        Self(vec![list])
    }

    pub fn entries(&self) -> usize {
        self.0.iter().flat_map(|list| &list.sectors).filter(|sector| !sector.is_empty()).count()
    }

    pub fn merge(&mut self, later: Self) {
        self.0.extend(later.0);
    }

    pub fn apply(&self, assets: &mut [Asset], directory: &Directory, findings: &mut Findings) {
        let mut pairs = vec![];
        for list in &self.0 {
            pairs.extend(
                list.names
                    .best(directory)
                    .iter()
                    .zip(&list.sectors)
                    .filter(|pair| !pair.1.is_empty()),
            );
        }
        // Sectors that differ only in case, accents or spaces are one sector.
        let mut spellings = BTreeMap::new();
        for &(name, sector) in &pairs {
            let Some(place) = directory.find_listed(name) else { continue };
            let asset = &mut assets[place];
            let sector: &String = spellings.entry(folded(sector)).or_insert(sector);
            if asset.sector.get_or_insert_with(|| sector.clone()) != sector {
                findings.add_about(two_sectors(), &asset.name);
            }
        }
        if assets.iter().any(|asset| asset.sector.is_some()) {
            for asset in assets.iter().filter(|asset| asset.sector.is_none()) {
                findings.add_about(no_sector(), &asset.name);
            }
        } else {
            for (name, _) in pairs {
                findings.add_about(sectors_unmatched(), name);
            }
        }
    }
}

/// The size of the largest group, if a column holds a few words that each come again.
fn largest_group(sheet: &Sheet, rows: &[usize], column: usize) -> Option<usize> {
    let mut sizes = BTreeMap::<&str, usize>::new();
    for &row in rows {
        *sizes.entry(sheet.cell(row, column)).or_default() += 1;
    }
    let is_a_word =
        |cell: &&str| is_missing(cell) || !(cell.len() <= 3 || is_number(cell) || is_date(cell));
    let are_groups = (2..=40).contains(&sizes.len()) && 5 * sizes.len() <= 4 * rows.len();
    let largest = *sizes.values().max()?;
    (are_groups && sizes.keys().all(is_a_word) && 3 * largest <= 2 * rows.len()).then_some(largest)
}

/// Price tables may carry a sector too, and they keep it themselves.
fn heads_prices(header: &Header) -> bool {
    let dates_across = header.headings().filter(|(_, heading)| is_date(heading)).count() > 2;
    let dates_down =
        header.column(*DATE).is_some_and(|date| distinct(header.below(date)).len() > 1);
    dates_across || (dates_down && header.has_prices())
}

fn two_sectors() -> Diagnostic {
    note("two_sectors").listing("Stocks listed in two sectors keep the first")
}

fn no_sector() -> Diagnostic {
    note("no_sector").listing("Stocks with no sector form one group")
}

fn sectors_unmatched() -> Diagnostic {
    warning("sectors_unmatched").listing("No ticker in the sector table matches a stock")
}
