//! The kinds of table that a sheet can hold. Each has a variant, and a file that recognises and reads it.

pub mod flags;
mod list;
mod membership;
mod positions;
mod prices;
mod sectors;

pub use membership::Membership;
pub use positions::Positions;
#[cfg(any(target_arch = "wasm32", test))]
pub use positions::{check_for_positions, is_positions_file};
pub use prices::{Prices, Series};
pub use sectors::Sectors;

use super::cells::Sheet;
use super::{Layout, Options};
use crate::fault::Result;
use crate::finding::Findings;

/// A part of a market. A person's `Positions` are no part of one, so they are read on request.
pub enum Table {
    /// Prices or returns.
    Prices(Prices),
    /// Laid out as prices are, with 1 for a member of the index and 0 for the others.
    Flags(Prices),
    /// A list of members, which may give their sectors too.
    Membership {
        members: Membership,
        layout: &'static str,
        sectors: Option<Sectors>,
    },
    Sectors(Sectors),
}

/// Tries each kind in turn, from the one with the surest signs down. `None` if the sheet holds none.
pub fn read(
    sheet: &mut Sheet,
    options: &Options,
    findings: &mut Findings,
    progress: &dyn Fn(f64),
) -> Result<Option<Table>> {
    let may_be = |layout| options.layout.is_none_or(|stated| stated == layout);
    let members = if may_be(Layout::Membership) { membership::read(sheet, options)? } else { None };
    let sectors = if may_be(Layout::Sectors) { Sectors::read(sheet) } else { None };
    if let Some((members, layout)) = members {
        return Ok(Some(Table::Membership { members, layout, sectors }));
    }
    if let Some(sectors) = sectors {
        return Ok(Some(Table::Sectors(sectors)));
    }
    let must_be_sectors = options.layout == Some(Layout::Sectors);
    if !must_be_sectors && let Some(table) = prices::read(sheet, options, findings, progress)? {
        return Ok(Some(table));
    }
    if !may_be(Layout::Sectors) {
        return Ok(None);
    }
    Ok(Sectors::read_bare(sheet, must_be_sectors).map(Table::Sectors))
}
