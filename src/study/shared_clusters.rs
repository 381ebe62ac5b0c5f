//! A backtest's clusters, found ahead of it. They depend on the window alone, so the page's workers
//! can share them out in any way, and the result is the same.

use super::Study;
use crate::cluster::Clustering;
use crate::market::{Groups, Market, Window};
use crate::method::{ClusterCache, Grouping};

/// With fewer pairs of stocks over all the windows, sharing takes longer than it saves.
const WORTH_SHARING: usize = 1_500_000;

/// The windows that some jobs need clustered. A task is a place in this list.
pub struct WindowsToCluster<'a> {
    pub(super) windows: Vec<(Window<'a>, Clustering)>,
    assets: usize,
}

impl Study {
    /// Those of the methods at these places, for each way of clustering in turn.
    pub fn windows_to_cluster<'a>(
        &self,
        market: &'a Market,
        methods: &[usize],
    ) -> WindowsToCluster<'a> {
        let (rules, mut kinds) = (&self.rules, vec![]);
        for strategy in self.strategies_at(methods) {
            let admits_young = strategy.method.admits_young() && rules.min_history < rules.window;
            if let Grouping::Clusters(clustering) = strategy.method.grouping()
                && !kinds.contains(&(clustering, admits_young))
            {
                kinds.push((clustering, admits_young));
            }
        }
        let mut windows = vec![];
        for (clustering, admits_young) in kinds {
            for &row in &rules.rows {
                if let Ok(window) = rules.tradable_window(market, row, admits_young) {
                    windows.push((window, clustering));
                }
            }
        }
        WindowsToCluster { windows, assets: market.assets.len() }
    }
}

impl WindowsToCluster<'_> {
    /// The tasks that are still to do, if they are worth sharing and can all be remembered.
    pub fn tasks_to_share(&self, clusters: &ClusterCache) -> Vec<usize> {
        let (mut lacking, mut pairs) = (vec![], 0_usize);
        for (task, (window, clustering)) in self.windows.iter().enumerate() {
            if clusters.get(window, *clustering).is_none() {
                lacking.push(task);
                pairs = pairs.saturating_add(window.assets().pow(2) / 2);
            }
        }
        let can_be_kept = ClusterCache::can_hold(self.windows.len(), self.assets);
        if pairs >= WORTH_SHARING && can_be_kept { lacking } else { vec![] }
    }

    /// Each task's σ and the labels of its stocks, end to end. It stops at a failure, which the backtest
    /// will meet again and report.
    pub fn find(
        &self,
        tasks: &[usize],
        clusters: &mut ClusterCache,
        progress: &dyn Fn(f64),
    ) -> Vec<f64> {
        let mut found = vec![];
        for (done, &task) in tasks.iter().enumerate() {
            let (window, clustering) = &self.windows[task];
            let Ok(groups) = clusters.groups(window, *clustering) else { break };
            found.push(clusters.known_width(window).unwrap_or(f64::NAN));
            found.extend(groups.labels.iter().map(|&label| label as f64));
            progress((done + 1) as f64 / tasks.len() as f64);
        }
        found
    }

    /// Remembers what `find` gave elsewhere.
    pub fn take(&self, tasks: &[usize], mut found: &[f64], clusters: &mut ClusterCache) {
        for &task in tasks {
            let (window, clustering) = &self.windows[task];
            let Some([width, labels @ ..]) = found.split_off(..=window.assets()) else { return };
            let labels: Vec<usize> = labels.iter().map(|&label| label as usize).collect();
            clusters.put(window, *clustering, (Groups::clusters(&labels), *width));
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
        let study = Study::new(&data, &Settings::parse(settings).unwrap()).unwrap();
        let all = study.windows_to_cluster(&data.market, &[0, 1, 2]);
        let [whole, owner, helper] = &mut [(); 3].map(|()| ClusterCache::default());
        let tasks = all.tasks_to_share(owner);
        assert_eq!(tasks.len(), 3 * study.rules.rows.len());
        for part in tasks.chunks(17).rev() {
            all.take(part, &all.find(part, helper, &|_| {}), owner);
        }
        for (window, clustering) in &all.windows {
            let own = whole.groups(window, *clustering).unwrap();
            assert_eq!(owner.get(window, *clustering), Some(own));
        }
        assert!(all.tasks_to_share(owner).is_empty());
    }
}
