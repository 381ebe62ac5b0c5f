//! The kinds of table that a sheet can hold. Each has a variant, and a file that recognises and reads it.
//! `choice` decides among them.

mod choice;
pub mod flags;
mod fund;
mod list;
mod list_dates;
mod membership;
mod orlib;
pub mod own;
mod prices;
mod sectors;
mod splits;

pub use choice::read;
pub use fund::Fund;
pub use membership::Membership;
pub use prices::{Holds, Prices};
pub use sectors::Sectors;
pub use splits::Splits;

/// A part of a market.
pub enum Table {
    /// Prices or returns, or else dividends, factors or rates in their layout.
    Prices(Prices),
    /// Laid out as prices are, with 1 for a member of the index and 0 for the others.
    Flags(Prices),
    Splits(Splits),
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
            Self::Flags(_)
            | Self::Splits(_)
            | Self::PerhapsMembership { .. }
            | Self::Fund { .. } => false,
        }
    }
}
