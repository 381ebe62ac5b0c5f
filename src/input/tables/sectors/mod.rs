//! Tables of each security's sector.

mod columns;

use super::Table;
use super::choice::{Evidence, Kind, Reading};
use super::list::{Securities, column_inferred};
use crate::finding::{Diagnostic, Findings, Result, note, warning};
use crate::input::identity::Identity;
use crate::input::identity::Match;
use crate::input::{Directory, Layout, Options};
use crate::market::Asset;
use crate::sheet::Sheet;
use crate::sheet::names::folded;
use crate::sheet::numbers::is_missing;
use crate::sheet::vendors;
use crate::sheet::{Columns, Header, Role};
use std::collections::BTreeMap;

pub const KIND: Kind = Kind { recognise, read };

fn recognise(sheet: &Sheet, options: &Options) -> Option<Evidence> {
    let header = Header::of(sheet);
    if !options.allows(Layout::Sectors) {
        return None;
    } else if columns::by_headings(&header).is_some() {
        return Some(Evidence::SectorHeading);
    }
    let is_likely =
        options.layout.is_some() || columns::is_bare(sheet) || columns::by_cells(&header).is_some();
    is_likely.then_some(Evidence::RepeatedWords)
}

fn read(reading: &mut Reading, evidence: Evidence) -> Result<Option<Table>> {
    let (sheet, header) = (&*reading.sheet, Header::of(reading.sheet));
    let sectors = if evidence == Evidence::SectorHeading {
        Sectors::read_headed(&header, &mut reading.columns)
    } else if reading.options.layout.is_some() || columns::is_bare(sheet) {
        let (header, columns) = columns::first_two(sheet);
        reading.columns = Columns::under(&header);
        Some(Sectors::of(&header, columns, &mut reading.columns))
    } else {
        Sectors::infer(&header, &mut reading.columns, reading.findings)
    };
    Ok(sectors.map(Table::Sectors))
}

/// The tables, in the order of their files' names.
#[derive(Default)]
pub struct Sectors(Vec<List>);

/// One table. A line with no sector has a blank.
struct List {
    file: String,
    securities: Securities,
    sectors: Vec<String>,
}

impl Sectors {
    /// Reads a table whose header names a sector. `roles` gains its columns.
    pub fn read_headed(header: &Header, roles: &mut Columns) -> Option<Self> {
        Some(Self::of(header, columns::by_headings(header)?, roles))
    }

    /// The same for a list whose headings are all unknown words. It says which column was taken.
    pub fn infer(header: &Header, roles: &mut Columns, findings: &mut Findings) -> Option<Self> {
        let columns = columns::by_cells(header)?;
        let heading = header.heading(columns.get(Role::Sector)?).text;
        findings.add_about(column_inferred(heading, "sectors"), &header.sheet.name);
        Some(Self::of(header, columns, roles))
    }

    fn of(header: &Header, mut columns: Columns, roles: &mut Columns) -> Self {
        let sheet = header.sheet;
        let is_line = |&row: &usize| header.row.is_some() || sheet.filled(row).nth(1).is_some();
        let rows: Vec<usize> = header.rows().filter(is_line).collect();
        let securities = Securities::of(header, &rows, &mut columns);
        roles.merge(&columns);
        let sector_of = |&row: &usize| {
            let sector = columns.cell(sheet, row, Role::Sector);
            let mut cash = vendors::all(|vendor| vendor.cash_sectors);
            let is_cash = cash.any(|start| folded(sector).starts_with(&folded(start)));
            let is_blank =
                is_cash || is_missing(sector) || columns.cell(sheet, row, Role::Ticker).is_empty();
            if is_blank { String::new() } else { sector.into() }
        };
        let list = List {
            file: sheet.name.clone(),
            securities,
            sectors: rows.iter().map(sector_of).collect(),
        };
        Self(vec![list])
    }

    pub fn entries(&self) -> usize {
        self.0.iter().flat_map(|list| &list.sectors).filter(|sector| !sector.is_empty()).count()
    }

    /// Each line that names a stock, with its sector.
    pub fn lines(&self) -> impl Iterator<Item = (Identity, Option<String>)> {
        let lines = self.0.iter().flat_map(|list| {
            list.securities.identities(&Directory::default()).into_iter().zip(&list.sectors)
        });
        let named = lines.filter(|(stock, _)| !stock.ticker.is_empty());
        named.map(|(stock, sector)| (stock, (!sector.is_empty()).then(|| sector.clone())))
    }

    pub fn merge(&mut self, later: Self) {
        for list in later.0 {
            self.0.insert(self.0.partition_point(|known| known.file <= list.file), list);
        }
    }

    /// A stock keeps the first sector that it is given: that of its own price file, and then the
    /// tables' in order.
    pub fn apply(&self, assets: &mut [Asset], directory: &Directory, findings: &mut Findings) {
        let mut lines = vec![];
        for list in &self.0 {
            let identities = list.securities.identities(directory);
            let matches = directory.match_list(&identities);
            for ((identity, found), sector) in
                identities.into_iter().zip(matches).zip(&list.sectors)
            {
                if !sector.is_empty() {
                    lines.push((list, identity.ticker, found, sector));
                }
            }
        }
        // Sectors that differ only in case, accents or spaces are one sector.
        let mut spellings = BTreeMap::new();
        let mut givers: Vec<Option<&List>> = vec![None; assets.len()];
        for &(list, _, ref found, sector) in &lines {
            let (Match::Stock(place) | Match::Contested(place)) = *found else { continue };
            let asset = &mut assets[place];
            let sector: &String = spellings.entry(folded(sector)).or_insert(sector);
            if asset.sector.is_none() {
                (asset.sector, givers[place]) = (Some(sector.clone()), Some(list));
            } else if asset.sector.as_ref() != Some(sector) {
                findings.add_about(two_sectors(givers[place], list), &asset.name);
            }
        }
        if assets.iter().any(|asset| asset.sector.is_some()) {
            for asset in assets.iter().filter(|asset| asset.sector.is_none()) {
                findings.add_about(no_sector(), &asset.name);
            }
        } else {
            for (_, ticker, ..) in lines {
                findings.add_about(sectors_unmatched(), &ticker);
            }
        }
    }
}

/// `winner` is `None` for a price file's own column of sectors.
fn two_sectors(winner: Option<&List>, loser: &List) -> Diagnostic {
    let other = &loser.file;
    note("two_sectors").listing(match winner.map(|list| &list.file) {
        None => format!("A price file's own sectors win over those of {other}, for these stocks"),
        Some(file) if file == other => {
            format!("Stocks listed in two sectors in {file} keep the first")
        }
        Some(file) => format!(
            "{file} and {other} give different sectors. The first of the two by name wins, for \
             these stocks"
        ),
    })
}

fn no_sector() -> Diagnostic {
    note("no_sector").listing("Stocks with no sector form one group")
}

fn sectors_unmatched() -> Diagnostic {
    warning("sectors_unmatched").listing("No ticker in the sector table matches a stock")
}
