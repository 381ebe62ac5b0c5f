//! Tables of who was in the index when: spells, dated lists, or additions and removals.

mod dated;
mod guess;
mod history;
mod spells;

pub use history::Membership;

use super::choice::{Evidence, Kind, Reading};
use super::list::listed;
use super::{Sectors, Table};
use crate::finding::Result;
use crate::input::{Layout, Options};
use crate::sheet::vendors::headings::DATE;
use crate::sheet::{Columns, Header, Role, Sheet};

pub const KIND: Kind = Kind { recognise, read };

fn recognise(sheet: &Sheet, options: &Options) -> Option<Evidence> {
    if !options.allows(Layout::Membership) {
        None
    } else if find_columns(&Header::of(sheet)).is_some() {
        Some(Evidence::MembershipHeadings)
    } else {
        guess::find_columns(sheet).map(|_| Evidence::OnlyDatesAndTickers)
    }
}

fn read(reading: &mut Reading, evidence: Evidence) -> Result<Option<Table>> {
    let (sheet, header) = (&*reading.sheet, Header::of(reading.sheet));
    if evidence == Evidence::OnlyDatesAndTickers {
        // Such a table could be many things, so it counts only if it fits the prices: see `Membership::fits`.
        let Some((header, columns)) = guess::find_columns(sheet) else { return Ok(None) };
        let Ok((members, layout)) = read_rows(&header, &columns) else { return Ok(None) };
        let is_likely = columns.has(Role::Start) || members.lists_overlap();
        reading.columns = columns;
        return Ok(is_likely.then_some(Table::PerhapsMembership { members, layout }));
    }
    let found = read_headed(&header, &mut reading.columns)?;
    let may_have_sectors = reading.options.allows(Layout::Sectors);
    let sectors =
        may_have_sectors.then(|| Sectors::read_headed(&header, &mut reading.columns)).flatten();
    Ok(found.map(|(members, layout)| Table::Membership { members, layout, sectors }))
}

/// Reads a table whose headings are those of membership, and names its layout. `roles` gains its columns.
pub fn read_headed(
    header: &Header,
    roles: &mut Columns,
) -> Result<Option<(Membership, &'static str)>> {
    let Some(columns) = find_columns(header) else { return Ok(None) };
    roles.merge(&columns);
    read_rows(header, &columns).map(Some)
}

fn find_columns(header: &Header) -> Option<Columns> {
    match listed(header, Role::Date, *DATE) {
        Some(date) => dated::find_columns(header, date),
        None => spells::find_columns(header),
    }
}

fn read_rows(header: &Header, columns: &Columns) -> Result<(Membership, &'static str)> {
    if columns.has(Role::Start) {
        return Ok((spells::read(header, columns)?, "spells"));
    }
    let are_changes = columns.has(Role::Action) || columns.has(Role::Added);
    Ok((
        dated::read(header, columns)?,
        if are_changes { "additions and removals" } else { "dated lists" },
    ))
}
