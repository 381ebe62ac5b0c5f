//! Tables of each security's sector.

use super::list::Header;
use crate::finding::{Findings, Kind};
use crate::input::cells::Sheet;
use crate::input::dates::is_date;
use crate::input::names::{Directory, without_decimal};
use crate::input::numbers::{is_missing, is_number};
use crate::input::vendors;
use crate::input::vendors::headings::{DATE, SECTOR};
use crate::market::Asset;
use crate::text::distinct;
use std::collections::BTreeMap;

/// Pairs of ticker and sector.
#[derive(Default)]
pub struct Sectors(Vec<(String, String)>);

impl Sectors {
    /// Reads a sheet whose header names a ticker and a sector.
    pub fn read(sheet: &Sheet) -> Option<Self> {
        for header in Header::candidates(sheet) {
            let Some(sectors) = header.column(*SECTOR) else { continue };
            let has_row_names = sheet.cell(header.row, 0).is_empty() && sectors == 1;
            let Some(names) = header.tickers().or(has_row_names.then_some(0)) else { continue };
            if heads_prices(&header) {
                return None;
            }
            return Some(Self::of_rows(sheet, header.rows().collect(), names, sectors));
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
        (stated || likely).then(|| Self::of_rows(sheet, rows, 0, 1))
    }

    fn of_rows(sheet: &Sheet, rows: Vec<usize>, names: usize, sectors: usize) -> Self {
        let mut pairs = vec![];
        for row in rows {
            let name = without_decimal(sheet.cell(row, names));
            let sector = sheet.cell(row, sectors);
            let mut cash = vendors::all(|vendor| vendor.cash_sectors);
            let is_cash = cash.any(|start| sector.starts_with(start));
            if !name.is_empty() && !is_missing(sector) && !is_cash {
                pairs.push((name.into(), sector.into()));
            }
        }
        Self(pairs)
    }

    pub fn entries(&self) -> usize {
        self.0.len()
    }

    pub fn merge(&mut self, later: Self) {
        self.0.extend(later.0);
    }

    pub fn apply(&self, assets: &mut [Asset], directory: &Directory, findings: &mut Findings) {
        // Sectors that differ only in case are one sector.
        let mut spellings = BTreeMap::new();
        for (name, sector) in &self.0 {
            let Some(place) = directory.find(name) else { continue };
            let asset = &mut assets[place];
            let sector: &String = spellings.entry(sector.to_lowercase()).or_insert(sector);
            if asset.sector.get_or_insert_with(|| sector.clone()) != sector {
                findings.add_about(Kind::TwoSectors, &asset.name);
            }
        }
        if assets.iter().any(|asset| asset.sector.is_some()) {
            for asset in assets.iter().filter(|asset| asset.sector.is_none()) {
                findings.add_about(Kind::NoSector, &asset.name);
            }
        } else {
            for (name, _) in &self.0 {
                findings.add_about(Kind::SectorsUnmatched, name);
            }
        }
    }
}

/// Price tables may carry a sector too, and they keep it themselves.
fn heads_prices(header: &Header) -> bool {
    let dates_across = header.headings().filter(|(_, heading)| is_date(heading)).count() > 2;
    let dates_down =
        header.column(*DATE).is_some_and(|date| distinct(header.below(date)).len() > 1);
    dates_across || (dates_down && header.has_prices())
}
