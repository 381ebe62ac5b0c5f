//! The ways in which a method can group the stocks, and the checks of their settings.

use super::Context;
use crate::cluster::Clustering;
use crate::finding::{Error, Result};
use crate::market::own_table::Content;
use std::ops::RangeInclusive;

/// Ends a sentence about something that groups by sector.
pub const NEEDS_SECTORS: &str =
    "needs a table of each stock's sector: add a file with the columns \"ticker\" and \"sector\".";
/// The ranges of `sigma` and `clusters`, for any method that has them.
pub const SIGMA: RangeInclusive<f64> = 1e-3..=1e3;
pub const CLUSTERS: RangeInclusive<f64> = 1.0..=200.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Grouping {
    Singletons,
    Sectors,
    Clusters(Clustering),
    /// By the user's table at this place among the market's.
    Given(usize),
}

impl Grouping {
    /// `key` is the setting that asked for sectors.
    pub(super) fn by_sector(key: &str, context: &Context) -> Result<Self> {
        if !context.market.has_sectors() {
            return Err(Error::setting(key, format!("grouping by sector {NEEDS_SECTORS}")));
        }
        Ok(Self::Sectors)
    }

    /// `key` is the setting that names the file.
    pub(super) fn by_file(key: &str, file: &str, context: &Context) -> Result<Self> {
        match context.own_table(key, file)? {
            (place, Content::Groups(_)) => Ok(Self::Given(place)),
            _ => Err(Error::setting(
                key,
                format!("{file} is no list of tickers and their clusters."),
            )),
        }
    }
}
