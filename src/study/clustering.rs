//! A backtest's clusters, found ahead of it. They depend on the window alone, so the page's workers
//! can share them out in any way, and the result is the same.

use super::Planned;
use crate::cluster::Clustering;
use crate::market::{Groups, Window};
use crate::method::ClusterCache;

/// With fewer pairs of stocks over all the windows, sharing takes longer than it saves.
const WORTH_SHARING: usize = 1_500_000;

impl<'a> Planned<'a> {
    /// A task is a place in this list.
    fn to_cluster(&self) -> Vec<(Window<'a>, Clustering)> {
        self.plan.to_cluster(self.market)
    }

    /// The tasks that are still to do, if they are worth sharing and can all be remembered.
    pub fn tasks_to_share(&self) -> Vec<usize> {
        let (all, mut lacking, mut pairs) = (self.to_cluster(), vec![], 0_usize);
        for (task, (window, clustering)) in all.iter().enumerate() {
            if self.clusters.get(window, *clustering).is_none() {
                lacking.push(task);
                pairs = pairs.saturating_add(window.assets().pow(2) / 2);
            }
        }
        let can_be_kept = ClusterCache::can_hold(all.len(), self.market.assets.len());
        if pairs >= WORTH_SHARING && can_be_kept { lacking } else { vec![] }
    }

    /// The labels of each task's stocks, end to end. It stops at a failure, which the backtest
    /// will meet again and report.
    pub fn find_clusters(&mut self, tasks: &[usize], progress: &dyn Fn(f64)) -> Vec<usize> {
        let (all, mut labels) = (self.to_cluster(), vec![]);
        for (done, &task) in tasks.iter().enumerate() {
            let (window, clustering) = &all[task];
            let Ok(groups) = self.clusters.groups(window, *clustering) else { break };
            labels.extend(&groups.labels);
            progress((done + 1) as f64 / tasks.len() as f64);
        }
        labels
    }

    /// Remembers what `find_clusters` gave elsewhere.
    pub fn take_clusters(&mut self, tasks: &[usize], mut labels: &[usize]) {
        let all = self.to_cluster();
        for &task in tasks {
            let (window, clustering) = &all[task];
            let Some(own) = labels.split_off(..window.assets()) else { return };
            self.clusters.put(window, *clustering, Groups::clusters(own));
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::method::ClusterCache;
    use crate::study::{Plan, Planned, Settings, example};

    #[test]
    fn clusters_found_in_any_parts_are_those_of_one_run() {
        let data = example::simulate(1, "quick", 0).unwrap();
        let settings = r#"{"window": 100, "preset": "practical", "methods": [
            {"kind": "cluster"}, {"kind": "cluster", "clusters": 5},
            {"kind": "compact", "diversity": 1, "groups": "cluster"}
        ]}"#;
        let settings = Settings::parse(settings).unwrap();
        let [whole, owner, helper] = &mut [(); 3].map(|()| ClusterCache::default());
        let [whole, mut owner, mut helper] = [whole, owner, helper].map(|clusters| Planned {
            market: &data.market,
            plan: Plan::new(&data, &settings).unwrap(),
            clusters,
        });
        let tasks = owner.tasks_to_share();
        assert_eq!(tasks.len(), 3 * owner.plan.rules.rows.len());
        for part in tasks.chunks(17).rev() {
            owner.take_clusters(part, &helper.find_clusters(part, &|_| {}));
        }
        for (window, clustering) in whole.to_cluster() {
            let own = whole.clusters.groups(&window, clustering).unwrap();
            assert_eq!(owner.clusters.get(&window, clustering), Some(own));
        }
        assert!(owner.tasks_to_share().is_empty());
    }
}
