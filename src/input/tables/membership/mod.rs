//! Tables of who was in the index when: spells, dated lists, or additions and removals.

mod dated;
mod dates;
mod guess;
mod history;
mod spells;

pub use history::Membership;

use super::choice::{Evidence, Kind, Reading};
use super::list::Header;
use super::{Sectors, Table};
use crate::finding::Result;
use crate::input::cells::Sheet;
use crate::input::vendors::headings::DATE;
use crate::input::{Layout, Options};

pub use dates::Dates;

pub const KIND: Kind = Kind { recognise, read };

fn recognise(sheet: &Sheet, options: &Options) -> Option<Evidence> {
    if !options.allows(Layout::Membership) {
        None
    } else if Columns::by_headings(sheet).is_some() {
        Some(Evidence::MembershipHeadings)
    } else {
        guess::columns(sheet).map(|_| Evidence::OnlyDatesAndTickers)
    }
}

fn read(reading: &mut Reading, evidence: Evidence) -> Result<Option<Table>> {
    let (sheet, options) = (&*reading.sheet, reading.options);
    if evidence == Evidence::OnlyDatesAndTickers {
        let guessed = guess::read(sheet, options);
        return Ok(guessed.map(|(members, layout)| Table::PerhapsMembership { members, layout }));
    }
    let sectors = options.allows(Layout::Sectors).then(|| Sectors::read_headed(sheet)).flatten();
    let found = read_headed(sheet, options)?;
    Ok(found.map(|(members, layout)| Table::Membership { members, layout, sectors }))
}

/// Reads a sheet whose headings are those of a membership table, and names its layout.
pub fn read_headed(sheet: &Sheet, options: &Options) -> Result<Option<(Membership, &'static str)>> {
    Columns::by_headings(sheet).map(|(header, columns)| columns.read(&header, options)).transpose()
}

enum Columns {
    Dated(dated::Columns),
    Spells(spells::Columns),
}

impl Columns {
    fn by_headings(sheet: &Sheet) -> Option<(Header<'_>, Self)> {
        for header in Header::candidates(sheet).filter(|header| !header.is_a_title()) {
            if let Some(date) = header.column(*DATE) {
                let columns = dated::Columns::find(&header, date)?;
                return Some((header, Self::Dated(columns)));
            }
            if let Some(columns) = spells::Columns::find(&header) {
                return Some((header, Self::Spells(columns)));
            }
        }
        None
    }

    fn read(&self, header: &Header, options: &Options) -> Result<(Membership, &'static str)> {
        Ok(match self {
            Self::Dated(columns) => (columns.read(header, options)?, columns.layout()),
            Self::Spells(columns) => (columns.read(header, options)?, "spells"),
        })
    }
}
