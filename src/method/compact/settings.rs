//! Compact's settings, with their defaults and checks. Weights are fractions.

use super::{Compact, Limits, Loss, RiskSettings, Trading};
use crate::cluster::{Clustering, Correlation};
use crate::finding::{Error, Result};
use crate::input::Directory;
use crate::market::Market;
use crate::method::estimate::{HALF_LIFE_YEARS, half_life_in_rows};
use crate::method::grouping::{CLUSTERS, SIGMA};
use crate::method::kind::{About, HOLDINGS, Holding, OwnSettings, When};
use crate::method::{Context, Grouping, RISK_MATRICES};
use crate::setting::settings;
use crate::text::quoted;
use serde::{Deserialize, Serialize};

pub const SHRINKAGE: f64 = 0.8;

settings! {
    pub struct CompactSettings(chosen, context: &Context) {
        max_holdings: usize = context.usual_holdings(), within HOLDINGS;
        /// Which trades are made. Only the trading stage weighs tax.
        trading: Trading =
            if context.preset.is_paper() && !context.is_taxed { Trading::All } else { Trading::Worthwhile };
        /// Of each stock that is held.
        min_weight: f64 = 0.0, within 0.0..=1.0;
        max_weight: f64 = 1.0, within 1e-4..=1.0;
        exclude: Option<Vec<String>> = None;
        always_hold: Option<Vec<String>> = None;
        /// What `group_band` and `diversity` act on.
        groups: GroupKind = if context.market.has_sectors() { GroupKind::Sector } else { GroupKind::Cluster };
        /// With `sigma` and `clusters`: as for Cluster, when the groups are clusters.
        correlation: Correlation = Correlation::Spearman;
        sigma: Option<f64> = None, within SIGMA;
        clusters: Option<usize> = None, within CLUSTERS;
        /// How far a group may be from its estimated share of the index.
        group_band: Option<f64> = None, within 0.0..=1.0;
        /// Pulls groups toward their shares of the index; 1 is strong.
        diversity: f64 = 0.0, within 0.0..=1e4;
        /// One-way, at each rebalance after the first.
        max_turnover: Option<f64> = None, within 0.0..=1.0;
        /// A holding whose weight would change by less is left alone.
        no_trade_band: f64 = 0.0, within 0.0..=1.0;
        loss: Loss = Loss::Squared;
        /// How far to trust the factor model over the sample.
        shrinkage: f64 = SHRINKAGE, within 0.0..=1.0;
        /// The share of the modelled error that a swap must save.
        swap_gain: f64 = 0.01, within 0.0..=1.0;
        /// Years in which a return's weight halves.
        half_life: f64 = HALF_LIFE_YEARS, within 0.01..=1e3;
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[cfg_attr(test, derive(ts_rs::TS))]
enum GroupKind {
    Sector,
    Cluster,
}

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

    fn build(&self, context: &Context) -> Result<Holding> {
        let Self { diversity, swap_gain, no_trade_band, loss, trading, .. } = *self;
        let limits = self.limits(context.market)?;
        let uses_groups = diversity > 0.0 || self.group_band.is_some();
        let grouping = uses_groups.then(|| self.grouping(context)).transpose()?;
        let risk = RiskSettings {
            half_life: half_life_in_rows(self.half_life, context.periods_per_year),
            shrinkage: self.shrinkage,
            periods_per_year: context.periods_per_year,
            is_cautious: trading != Trading::All,
        };
        Ok(Compact { limits, grouping, diversity, risk, swap_gain, no_trade_band, loss, trading }
            .into())
    }
}

impl CompactSettings {
    fn limits(&self, market: &Market) -> Result<Limits> {
        let limits = Limits {
            max_holdings: self.max_holdings,
            min_weight: self.min_weight,
            max_weight: self.max_weight,
            exclude: stocks("exclude", &self.exclude, market)?,
            always_hold: stocks("always_hold", &self.always_hold, market)?,
            group_band: self.group_band,
            max_turnover: self.max_turnover,
        };
        if let Some(&both) = limits.always_hold.iter().find(|id| limits.exclude.contains(id)) {
            let name = &market.assets[both].name;
            let cause = format!("{name} is both excluded and always held. Take it off one list.");
            return Err(Error::setting("always_hold", cause));
        }
        limits.check()?;
        Ok(limits)
    }

    fn grouping(&self, context: &Context) -> Result<Grouping> {
        let Self { correlation, sigma, clusters: count, .. } = *self;
        match self.groups {
            GroupKind::Sector => Grouping::by_sector("groups", context),
            GroupKind::Cluster => {
                Ok(Grouping::Clusters(Clustering { correlation, sigma, count, seed: context.seed }))
            }
        }
    }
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
