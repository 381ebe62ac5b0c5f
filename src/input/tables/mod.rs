//! The kinds of table that a sheet can hold. Each has a variant, and a file that recognises and reads it.

pub mod flags;
mod fund;
mod list;
mod membership;
mod orlib;
mod positions;
mod prices;
mod sectors;

pub use fund::{Fund, fund_tickers};
pub use membership::Membership;
pub use positions::{Positions, check_for_positions, is_positions_file};
pub use prices::{Prices, Series};
pub use sectors::Sectors;

use super::cells::Sheet;
use super::{Layout, Options};
use crate::fault::Result;
use crate::finding::Findings;
use list::Header;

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
    /// The same, going by its cells alone.
    PerhapsMembership {
        members: Membership,
        layout: &'static str,
    },
    Sectors(Sectors),
    /// With a date, it is a list of members too.
    Fund {
        fund: Fund,
        members: Option<Membership>,
        sectors: Option<Sectors>,
    },
}

impl Table {
    /// Whether it is a header and no more.
    pub fn is_empty(&self) -> bool {
        match self {
            Self::Prices(prices) => prices.series.iter().all(|series| series.points.is_empty()),
            Self::Membership { members, .. } => members.is_empty(),
            Self::Sectors(sectors) => sectors.entries() == 0,
            Self::Flags(_) | Self::PerhapsMembership { .. } | Self::Fund { .. } => false,
        }
    }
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
    if options.layout.is_none()
        && let Some((fund, inferred)) = Fund::read(sheet, options, findings)
    {
        let members = members.map(|(members, _)| members);
        return Ok(Some(Table::Fund { fund, members, sectors: sectors.or(inferred) }));
    }
    if let Some((members, layout)) = members {
        return Ok(Some(Table::Membership { members, layout, sectors }));
    }
    if let Some(sectors) = sectors {
        return Ok(Some(Table::Sectors(sectors)));
    }
    if may_be(Layout::Membership)
        && let Some((members, layout)) = membership::guess(sheet, options)
    {
        return Ok(Some(Table::PerhapsMembership { members, layout }));
    }
    if options.layout.is_none()
        && let Some(prices) = orlib::read(sheet, findings)?
    {
        return Ok(Some(Table::Prices(prices)));
    }
    let must_be_sectors = options.layout == Some(Layout::Sectors);
    if !must_be_sectors && let Some(table) = prices::read(sheet, options, findings, progress)? {
        return Ok(Some(table));
    }
    if !may_be(Layout::Sectors) {
        return Ok(None);
    }
    let by_cells = || {
        let header = Header::candidates(sheet).find(|header| !header.is_a_title())?;
        Sectors::infer(&header, findings)
    };
    Ok(Sectors::read_bare(sheet, must_be_sectors).or_else(by_cells).map(Table::Sectors))
}
