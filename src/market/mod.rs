//! Prices on a trading calendar, and the view of their past that a method is given.

pub mod bound;
pub mod calendar;
mod groups;
mod returns;
pub mod simulated;
mod window;

pub use bound::Bound;
pub use calendar::{Calendar, Stamp};
pub use groups::Groups;
pub use window::Window;

use returns::{Returns, log_differences};
use serde::{Deserialize, Serialize};
use std::sync::OnceLock;

/// A missing price repeats the last one for up to this many rows.
pub const FILL_ROWS: usize = 5;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Asset {
    pub name: String,
    /// What a share is traded at: one price a row, and NaN where there is no quote.
    #[serde(skip)]
    pub prices: Vec<f64>,
    /// The series whose returns the methods fit, with the same gaps. `None` if that is the prices.
    #[serde(skip)]
    pub fitted_levels: Option<Vec<f64>>,
    pub sector: Option<String>,
    /// First and last day of each spell in the index; `None` for a member throughout.
    pub spells: Option<Vec<(Stamp, Stamp)>>,
    /// The prices were compounded from returns, so they cannot count shares.
    pub from_returns: bool,
    /// The asset's place in the files.
    pub position: usize,
}

impl Asset {
    pub fn is_member(&self, stamp: Stamp) -> bool {
        let covers = |&(first, last): &(Stamp, Stamp)| (first..=last).contains(&stamp);
        self.spells.as_ref().is_none_or(|spells| spells.iter().any(covers))
    }

    pub fn quote(&self, row: usize) -> Option<f64> {
        Some(self.prices[row]).filter(|price| !price.is_nan())
    }

    /// The latest quote on or before `row`; NaN if there is none.
    pub fn last_price(&self, row: usize) -> f64 {
        last_known(&self.prices[..=row])
    }

    /// The series whose returns the methods fit.
    pub fn levels(&self) -> &[f64] {
        self.fitted_levels.as_ref().unwrap_or(&self.prices)
    }

    /// Whether it has no quote on `row`, but had one so lately that the gap is still being filled.
    pub fn is_paused(&self, row: usize) -> bool {
        let mut lately = row.saturating_sub(FILL_ROWS)..row;
        self.quote(row).is_none() && lately.any(|row| self.quote(row).is_some())
    }

    /// The prices with short gaps filled; NaN in the rest of a long gap.
    pub fn filled(&self) -> Vec<f64> {
        filled(&self.prices)
    }
}

fn filled(series: &[f64]) -> Vec<f64> {
    let (mut last, mut age) = (f64::NAN, 0);
    let fill = |&value: &f64| {
        (last, age) = if value.is_nan() { (last, age + 1) } else { (value, 0) };
        if age <= FILL_ROWS { last } else { f64::NAN }
    };
    series.iter().map(fill).collect()
}

/// NaN if no value is known.
fn last_known(series: &[f64]) -> f64 {
    series.iter().copied().rfind(|value| !value.is_nan()).unwrap_or(f64::NAN)
}

#[derive(Debug, Serialize, Deserialize)]
pub struct Market {
    pub calendar: Calendar,
    pub index_name: String,
    pub index: Vec<f64>,
    /// Sorted by name, so that no result depends on the order of files or columns.
    pub assets: Vec<Asset>,
    pub is_simulated: bool,
    #[serde(skip)]
    returns: OnceLock<Vec<Returns>>,
}

impl Market {
    pub fn new(
        calendar: Calendar,
        index_name: String,
        index: Vec<f64>,
        mut assets: Vec<Asset>,
    ) -> Self {
        for (position, asset) in assets.iter_mut().enumerate() {
            asset.position = position;
        }
        assets.sort_unstable_by(|a, b| a.name.cmp(&b.name));
        Self { calendar, index_name, index, assets, is_simulated: false, returns: OnceLock::new() }
    }

    pub fn rows(&self) -> usize {
        self.index.len()
    }

    /// The market as it was known on a day.
    pub fn until(&self, end: Stamp) -> Self {
        let (mut calendar, mut index) = (self.calendar.clone(), self.index.clone());
        let (mut assets, index_name, is_simulated) =
            (self.assets.clone(), self.index_name.clone(), self.is_simulated);
        let rows = calendar.stamps.partition_point(|&stamp| stamp <= end);
        calendar.stamps.truncate(rows);
        index.truncate(rows);
        for asset in &mut assets {
            asset.prices.truncate(rows);
            if let Some(levels) = &mut asset.fitted_levels {
                levels.truncate(rows);
            }
        }
        assets.retain(|asset| (0..rows).any(|row| asset.quote(row).is_some()));
        Self { calendar, index_name, index, assets, is_simulated, returns: OnceLock::new() }
    }

    pub fn has_sectors(&self) -> bool {
        self.assets.iter().any(|asset| asset.sector.is_some())
    }

    /// Whether any prices were compounded from returns.
    pub fn has_returns(&self) -> bool {
        self.assets.iter().any(|asset| asset.from_returns)
    }

    /// The assets in the order that the files gave them.
    pub fn as_listed(&self) -> Vec<&Asset> {
        let assets: Vec<&Asset> = self.assets.iter().collect();
        crate::linalg::sorted_by(&assets, |asset| asset.position as f64)
    }

    /// Each asset's, and then the index's.
    fn returns(&self) -> &[Returns] {
        self.returns.get_or_init(|| {
            let index = log_differences(self.index.clone());
            let series =
                self.assets.iter().map(|asset| filled(asset.levels())).chain([self.index.clone()]);
            series.map(|prices| Returns::of(prices, &index)).collect()
        })
    }
}

/// Simple returns from each level to the next.
pub fn simple_returns(levels: &[f64]) -> Vec<f64> {
    levels.windows(2).map(|pair| pair[1] / pair[0] - 1.0).collect()
}

#[cfg(test)]
impl Market {
    /// Numbered rows, with assets named `S000`, `S001` and so on.
    pub fn of_prices(index: Vec<f64>, prices: Vec<Vec<f64>>) -> Self {
        let stamps = (0..index.len() as Stamp).collect();
        let asset = |(k, prices)| Asset { name: format!("S{k:03}"), prices, ..Asset::default() };
        let assets = prices.into_iter().enumerate().map(asset).collect();
        Self::new(
            Calendar { stamps, dated: false, stated_periods: None },
            "I".into(),
            index,
            assets,
        )
    }
}
