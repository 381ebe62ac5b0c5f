//! Tables of each security's sector.

use super::{Header, ticker};
use crate::finding::{Findings, Kind};
use crate::input::cells::Sheet;
use crate::input::dates::is_date;
use crate::input::names::Directory;
use crate::input::numbers::{is_missing, is_number};
use crate::input::vocabulary::{DATE, SECTOR};
use crate::market::Asset;
use crate::text::distinct;

/// Pairs of ticker and sector.
#[derive(Default)]
pub struct Sectors(Vec<(String, String)>);

impl Sectors {
    /// Reads a sheet whose header names a ticker and a sector. Gives the number of entries.
    pub fn read(&mut self, sheet: &Sheet) -> Option<usize> {
        let (header, names, sectors) = Header::candidates(sheet).find_map(|header| {
            let sectors = header.column(SECTOR)?;
            let unnamed = sheet.cell(header.row, 0).is_empty() && sectors == 1;
            let names = header.tickers().or(unnamed.then_some(0))?;
            Some((header, names, sectors))
        })?;
        // Price tables may carry a sector too, and they keep it themselves.
        let dated = sheet.filled(header.row).filter(|(_, heading)| is_date(heading)).count() > 2;
        let series = header.column(DATE).is_some_and(|date| distinct(header.below(date)).len() > 1);
        let is_prices = dated || (series && header.has_prices());
        (!is_prices).then(|| self.add(sheet, header.rows(), names, sectors))
    }

    /// Reads two columns of words with no known header, if the second repeats itself as sectors do.
    pub fn read_bare(&mut self, sheet: &Sheet, stated: bool) -> Option<usize> {
        let rows = || sheet.filled_rows(0).filter(|&row| sheet.filled(row).count() > 1);
        let sectors = distinct(rows().map(|row| sheet.cell(row, 1)));
        let words = rows()
            .all(|row| sheet.filled(row).count() == 2 && !is_date(sheet.cell(row, 0)))
            && !sectors.iter().any(|cell| is_number(cell) || is_date(cell));
        let likely = words && sheet.separator != Some(b' ') && sectors.len() < rows().count();
        (stated || likely).then(|| self.add(sheet, rows(), 0, 1))
    }

    fn add(
        &mut self,
        sheet: &Sheet,
        rows: impl Iterator<Item = usize>,
        names: usize,
        sectors: usize,
    ) -> usize {
        let before = self.0.len();
        let entries = rows.map(|row| (ticker(sheet.cell(row, names)), sheet.cell(row, sectors)));
        // A fund lists its cash under a ticker that a stock may have.
        let entries = entries.filter(|(name, sector)| {
            !name.is_empty() && !is_missing(sector) && !sector.starts_with("Cash and")
        });
        self.0.extend(entries.map(|(name, sector)| (name.into(), sector.into())));
        self.0.len() - before
    }

    pub fn apply(&self, assets: &mut [Asset], directory: &Directory, findings: &mut Findings) {
        // Sectors that differ only in case are one sector.
        let mut spellings = std::collections::BTreeMap::new();
        for (name, sector) in &self.0 {
            let Some(asset) = directory.find(name).map(|place| &mut assets[place]) else {
                continue;
            };
            let sector: &String = spellings.entry(sector.to_lowercase()).or_insert(sector);
            if asset.sector.get_or_insert_with(|| sector.clone()) != sector {
                findings.add_about(Kind::TwoSectors, &asset.name);
            }
        }
        let without = assets.iter().filter(|asset| asset.sector.is_none());
        if assets.iter().any(|asset| asset.sector.is_some()) {
            for asset in without {
                findings.add_about(Kind::NoSector, &asset.name);
            }
        } else {
            for (name, _) in &self.0 {
                findings.add_about(Kind::SectorsUnmatched, name);
            }
        }
    }
}
