//! Prices on a trading calendar, and the view of their past that a method is given.

pub mod bound;
pub mod calendar;
mod groups;
mod money;
pub mod own_table;
mod ranks;
mod returns;
pub mod simulated;
mod window;

pub use bound::Bound;
pub use calendar::{Calendar, Stamp};
pub use groups::Groups;
pub use money::{IndexReturns, Money, quoting_unit, whole_currency};
pub use ranks::Ranks;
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
    /// What a share is paid, on each row that is an ex-date, ascending.
    pub dividends: Vec<(usize, f64)>,
    /// What the files quote it in, such as `GBX`, if that is known.
    pub unit: Option<String>,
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

    pub fn dividend_on(&self, row: usize) -> Option<f64> {
        let place = self.dividends.binary_search_by_key(&row, |&(row, _)| row).ok()?;
        Some(self.dividends[place].1)
    }

    /// Has the methods fit its prices with each dividend reinvested at the next quote.
    pub fn fit_total_returns(&mut self) {
        let (mut shares, mut unspent) = (1.0, 0.0);
        let mut levels = self.prices.clone();
        for (row, level) in levels.iter_mut().enumerate() {
            unspent += self.dividend_on(row).unwrap_or(0.0);
            if !level.is_nan() {
                shares *= 1.0 + std::mem::take(&mut unspent) / *level;
                *level = (*level * shares).min(1e30);
            }
        }
        self.fitted_levels = (!self.dividends.is_empty()).then_some(levels);
    }

    /// Whether it has no quote on `row`, but had one so lately that the gap is still being filled.
    pub fn is_paused(&self, row: usize) -> bool {
        let mut lately = row.saturating_sub(FILL_ROWS)..row;
        self.quote(row).is_none() && lately.any(|row| self.quote(row).is_some())
    }

    /// The fitted series with short gaps filled; NaN in the rest of a long gap.
    pub fn filled(&self) -> Vec<f64> {
        filled(self.levels())
    }
}

fn filled(series: &[f64]) -> Vec<f64> {
    let (mut last, mut age) = (f64::NAN, 0);
    let mut filled = series.to_vec();
    for value in &mut filled {
        (last, age) = if value.is_nan() { (last, age + 1) } else { (*value, 0) };
        *value = if age <= FILL_ROWS { last } else { f64::NAN };
    }
    filled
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
    pub money: Money,
    pub own_tables: Vec<own_table::OwnTable>,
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
        let (money, returns) = (Money::default(), OnceLock::new());
        Self {
            calendar,
            index_name,
            index,
            assets,
            is_simulated: false,
            money,
            own_tables: vec![],
            returns,
        }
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
            asset.dividends.retain(|&(row, _)| row < rows);
            if let Some(levels) = &mut asset.fitted_levels {
                levels.truncate(rows);
            }
        }
        assets.retain(|asset| (0..rows).any(|row| asset.quote(row).is_some()));
        let (money, returns) = (self.money.clone(), OnceLock::new());
        Self {
            calendar,
            index_name,
            index,
            assets,
            is_simulated,
            money,
            own_tables: self.own_tables.clone(),
            returns,
        }
    }

    /// Roughly, by its rows.
    pub fn years(&self) -> f64 {
        self.rows() as f64 / self.calendar.periods_per_year().unwrap_or(252.0)
    }

    /// An asset's last price as its exchange quotes it.
    pub fn last_quoted_price(&self, id: usize) -> f64 {
        let asset = &self.assets[id];
        let row = (0..self.rows()).rfind(|&row| asset.quote(row).is_some()).unwrap_or(0);
        // Rates are kept for the last rows only, so an older price goes by today's.
        let days = [row, self.rows() - 1].map(|row| self.calendar.stamps[row]);
        let rate = asset
            .unit
            .as_ref()
            .and_then(|unit| days.into_iter().find_map(|day| self.money.rate(unit, day)));
        // Converting there and back must not show in the last digits.
        let rounded = |price: f64| format!("{price:.11e}").parse().unwrap_or(price);
        rate.map_or(asset.prices[row], |rate| rounded(asset.prices[row] / rate))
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
    pub fn returns(&self) -> &[Returns] {
        self.returns.get_or_init(|| {
            let index = log_differences(self.index.clone());
            let series = self.assets.iter().map(Asset::levels).chain([self.index.as_slice()]);
            series.map(|levels| Returns::of(levels, &index)).collect()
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
