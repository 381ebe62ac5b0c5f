//! A backtest's clusters, found ahead of it. They depend on the window alone, so the page's workers
//! can share them out in any way, and the result is the same.

use super::Study;
use crate::cluster::{Clustering, Correlator};
use crate::market::{Groups, Market, Window};
use crate::method::{ClusterCache, Grouping};
use std::ops::Range;

/// With fewer pairs of stocks over all the windows, sharing takes longer than it saves.
const WORTH_SHARING: usize = 1_500_000;

/// The windows that some jobs need clustered.
pub struct WindowsToCluster<'a> {
    pub(super) windows: Vec<(Window<'a>, Clustering)>,
    assets: usize,
}

impl Study {
    /// Those of the methods at these places, at some of the rebalances, for each way of clustering in turn.
    pub fn windows_to_cluster<'a>(
        &self,
        market: &'a Market,
        methods: &[usize],
        rebalances: Range<usize>,
    ) -> WindowsToCluster<'a> {
        let (rules, mut kinds) = (&self.rules, vec![]);
        for strategy in methods.iter().filter_map(|&place| self.lineup[place].strategy()) {
            let admits_young = strategy.method.admits_young() && rules.min_history < rules.window;
            if let Grouping::Clusters(clustering) = strategy.method.grouping()
                && !kinds.contains(&(clustering, admits_young))
            {
                kinds.push((clustering, admits_young));
            }
        }
        let mut windows = vec![];
        for (clustering, admits_young) in kinds {
            for &row in &rules.rows[rebalances.clone()] {
                if let Ok(window) = rules.tradable_window(market, row, admits_young) {
                    windows.push((window, clustering));
                }
            }
        }
        WindowsToCluster { windows, assets: market.assets.len() }
    }
}

impl WindowsToCluster<'_> {
    /// Whether enough of them are still to do, and they can all be remembered.
    pub fn are_worth_sharing(&self, clusters: &ClusterCache) -> bool {
        let mut pairs = 0_usize;
        for (window, clustering) in &self.windows {
            if clusters.get(window, *clustering).is_none() {
                pairs = pairs.saturating_add(window.assets().pow(2) / 2);
            }
        }
        pairs >= WORTH_SHARING && ClusterCache::can_hold(self.windows.len(), self.assets)
    }

    /// Each window's σ and the labels of its stocks, end to end. It stops at a failure, which the backtest
    /// will meet again and report.
    pub fn find(&self, correlator: &mut Correlator) -> Vec<f64> {
        let mut found = vec![];
        for (window, clustering) in &self.windows {
            let Ok(clusters) = clustering.apply(window, correlator, 0) else { break };
            found.push(clusters.sigma);
            found.extend(clusters.groups.labels.iter().map(|&label| label as f64));
        }
        found
    }

    /// Remembers what `find` gave, here or elsewhere.
    pub fn take(&self, mut found: &[f64], clusters: &mut ClusterCache) {
        for (window, clustering) in &self.windows {
            let Some([width, labels @ ..]) = found.split_off(..=window.assets()) else { return };
            let labels: Vec<usize> = labels.iter().map(|&label| label as usize).collect();
            if clusters.get(window, *clustering).is_none() {
                clusters.put(window, *clustering, (Groups::clusters(&labels), *width));
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::method::ClusterCache;
    use crate::study::{Settings, Study, example};

    #[test]
    fn clusters_found_in_any_parts_are_those_of_one_run() {
        let data = example::simulate(1, "quick", 0).unwrap();
        let settings = r#"{"window": 100, "preset": "practical", "methods": [
            {"kind": "cluster"}, {"kind": "cluster", "clusters": 5},
            {"kind": "compact", "diversity": 1, "groups": "cluster"}
        ]}"#;
        let study = Study::new(&data, &Settings::from_json(settings).unwrap()).unwrap();
        let windows = |rebalances| study.windows_to_cluster(&data.market, &[0, 1, 2], rebalances);
        let (all, count) = (windows(study.all_rebalances()), study.rules.rows.len());
        let [whole, owner] = &mut [(); 2].map(|()| ClusterCache::default());
        assert!(all.are_worth_sharing(owner));
        assert_eq!(all.windows.len(), 3 * count);
        let mut helper = crate::cluster::Correlator::for_one_pass();
        for first in (0..count).step_by(17).rev() {
            let part = windows(first..count.min(first + 17));
            part.take(&part.find(&mut helper), owner);
        }
        for (window, clustering) in &all.windows {
            let own = whole.groups(window, *clustering).unwrap();
            assert_eq!(owner.get(window, *clustering), Some(own));
        }
        assert!(!all.are_worth_sharing(owner));
    }
}
