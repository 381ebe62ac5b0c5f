//! The kinds of table that a sheet can hold. Each has a variant, and a file that recognises and reads it.
//! `choice` decides among them.

mod choice;
pub mod flags;
mod fund;
mod list;
mod membership;
mod orlib;
pub mod own;
mod positions;
mod prices;
mod sectors;

pub use choice::read;
pub use fund::Fund;
pub use membership::Membership;
pub use positions::{AccountReading, LeftAlone, Positions, check_for_positions, is_positions_file};
pub use prices::{Clue, Holds, LEAST_JUMP, Point, Prices, Series};
pub use sectors::Sectors;

/// A part of a market. A person's `Positions` are no part of one, so they are read on request.
pub enum Table {
    /// Prices or returns, or else dividends, factors or rates in their layout.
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
