//! Compact's settings, with their defaults and checks. Weights are fractions.

use super::{Compact, Limits, Loss, RiskSettings, Trading};
use crate::cluster::Correlation;
use crate::finding::{Error, Result, within};
use crate::input::Directory;
use crate::market::Market;
use crate::method::RISK_MATRICES;
use crate::method::estimate::{HALF_LIFE_YEARS, half_life_in_rows};
use crate::method::kind::{About, OwnSettings, When};
use crate::method::{Context, Grouping, Method};
use crate::text::quoted;
use serde::{Deserialize, Serialize};
use std::rc::Rc;

#[serde_with::skip_serializing_none]
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
pub struct CompactSettings {
    /// With `sigma` and `clusters`: as for Cluster, when the groups are clusters.
    correlation: Option<Correlation>,
    sigma: Option<f64>,
    #[serde(alias = "k")]
    clusters: Option<u32>,
    max_holdings: Option<u32>,
    /// Of each stock that is held.
    min_weight: Option<f64>,
    max_weight: Option<f64>,
    exclude: Option<Vec<String>>,
    always_hold: Option<Vec<String>>,
    /// What `group_band` and `diversity` act on.
    groups: Option<GroupKind>,
    /// How far a group may be from its estimated share of the index.
    group_band: Option<f64>,
    /// One-way, at each rebalance after the first.
    max_turnover: Option<f64>,
    /// Pulls groups toward their shares of the index; 1 is strong.
    diversity: Option<f64>,
    /// A holding whose weight would change by less is left alone.
    no_trade_band: Option<f64>,
    loss: Option<Loss>,
    /// How far to trust the factor model over the sample, from 0 to 1.
    shrinkage: Option<f64>,
    /// The share of the modelled error that a swap must save.
    swap_gain: Option<f64>,
    /// Years in which a return's weight halves.
    half_life: Option<f64>,
    /// Which trades are made.
    trading: Option<Trading>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[cfg_attr(test, derive(ts_rs::TS))]
enum GroupKind {
    Sector,
    Cluster,
}

pub const SHRINKAGE: f64 = 0.8;
const SWAP_GAIN: f64 = 0.01;

impl OwnSettings for CompactSettings {
    const ABOUT: About = About {
        kind: "compact",
        name: "Compact",
        summary: "Ours, not the paper's: a stated number of stocks.",
        by_default: When::Always,
        needs_sectors: false,
        needs_file: false,
        from_paper: false,
        effort: 2.5,
        matrices: RISK_MATRICES,
        penalties: &[],
    };

    fn resolve(&mut self, context: &Context) -> Result<Rc<dyn Method>> {
        let limits = self.limits(context)?;
        let diversity = within("diversity", *self.diversity.get_or_insert(0.0), 0.0, 1e4)?;
        let uses_groups = diversity > 0.0 || limits.group_band.is_some();
        let grouping = if uses_groups { Some(self.grouping(context)?) } else { None };
        let years = within("half_life", *self.half_life.get_or_insert(HALF_LIFE_YEARS), 0.01, 1e3)?;
        // Only the trading stage weighs tax.
        let usual = if context.is_taxed { Some(Trading::Worthwhile) } else { context.trading };
        self.trading = self.trading.or(usual);
        let trading = self.trading.unwrap_or_default();
        let risk = RiskSettings {
            half_life: half_life_in_rows(years, context.periods_per_year),
            shrinkage: fraction("shrinkage", *self.shrinkage.get_or_insert(SHRINKAGE))?,
            periods_per_year: context.periods_per_year,
            is_cautious: trading != Trading::All,
        };
        Ok(Rc::new(Compact {
            limits,
            grouping,
            diversity,
            risk,
            swap_gain: fraction("swap_gain", *self.swap_gain.get_or_insert(SWAP_GAIN))?,
            no_trade_band: fraction("no_trade_band", *self.no_trade_band.get_or_insert(0.0))?,
            loss: *self.loss.get_or_insert_default(),
            trading,
            settles: context.settles && trading != Trading::All,
        }))
    }
}

impl CompactSettings {
    fn limits(&mut self, context: &Context) -> Result<Limits> {
        let limits = Limits {
            max_holdings: context.max_holdings(&mut self.max_holdings)?,
            min_weight: fraction("min_weight", *self.min_weight.get_or_insert(0.0))?,
            max_weight: within("max_weight", *self.max_weight.get_or_insert(1.0), 1e-4, 1.0)?,
            exclude: stocks("exclude", &self.exclude, context.market)?,
            always_hold: stocks("always_hold", &self.always_hold, context.market)?,
            group_band: self.group_band.map(|band| fraction("group_band", band)).transpose()?,
            max_turnover: self.max_turnover.map(|cap| fraction("max_turnover", cap)).transpose()?,
        };
        if let Some(&both) = limits.always_hold.iter().find(|id| limits.exclude.contains(id)) {
            let name = &context.market.assets[both].name;
            let cause = format!("{name} is both excluded and always held. Take it off one list.");
            return Err(Error::setting("always_hold", cause));
        }
        limits.check()?;
        Ok(limits)
    }

    fn grouping(&mut self, context: &Context) -> Result<Grouping> {
        let usual =
            if context.market.has_sectors() { GroupKind::Sector } else { GroupKind::Cluster };
        match self.groups.get_or_insert(usual) {
            GroupKind::Sector => Grouping::by_sector("groups", context),
            GroupKind::Cluster => {
                Grouping::by_cluster(&mut self.correlation, self.sigma, self.clusters, context)
            }
        }
    }
}

fn fraction(key: &str, value: f64) -> Result<f64> {
    within(key, value, 0.0, 1.0)
}

/// The market ids of these tickers, ascending.
fn stocks(key: &str, names: &Option<Vec<String>>, market: &Market) -> Result<Vec<usize>> {
    let Some(names) = names else { return Ok(vec![]) };
    let directory = Directory::of(market.assets.iter().map(|asset| asset.name.as_str()));
    let mut listed = vec![false; market.assets.len()];
    for name in names {
        let Some(id) = directory.find(name) else {
            let cause = format!("the data has no stock named {}. Check the ticker.", quoted(name));
            return Err(Error::setting(key, cause));
        };
        listed[id] = true;
    }
    Ok((0..listed.len()).filter(|&id| listed[id]).collect())
}
