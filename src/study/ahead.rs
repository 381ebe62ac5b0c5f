//! Clusters found on other threads, ahead of the backtest that will ask for them.

use super::shared_clusters::WindowsToCluster;
use crate::cluster::{Clustering, Correlator};
use crate::market::{Market, Window};
use crate::method::{ClusterCache, Clustered};
use std::sync::mpsc::{Sender, channel};
use std::thread;

/// The backtest itself could not keep up with more.
const MOST_HELPERS: usize = 3;
/// In all the helpers' matrices together, unless one alone is larger.
const MOST_ENTRIES: usize = 30_000_000;

type Task<'a> = (Window<'a>, Clustering, Sender<Clustered>);

/// Runs `backtest` with a cache that waits for the helpers. What they fail to deliver, it finds itself.
pub fn with_clusters<T>(
    market: &Market,
    to_cluster: WindowsToCluster,
    backtest: impl FnOnce(&mut ClusterCache) -> T,
) -> T {
    let (assets, mut clusters) = (market.assets.len(), ClusterCache::default());
    let room = (MOST_ENTRIES / assets.saturating_mul(assets).max(1)).clamp(1, MOST_HELPERS);
    let helpers = crate::threads::spare(assets).min(room);
    if cfg!(target_arch = "wasm32") || helpers == 0 {
        return backtest(&mut clusters);
    }
    let mut shares: Vec<Vec<Task>> = (0..helpers).map(|_| vec![]).collect();
    let mut tasks = to_cluster.windows;
    tasks.sort_by_key(|(window, _)| window.span().end);
    for (number, (window, clustering)) in tasks.into_iter().enumerate() {
        let (sender, receiver) = channel();
        clusters.expect(&window, clustering, receiver);
        shares[number % helpers].push((window, clustering, sender));
    }
    thread::scope(move |scope| {
        for share in shares.into_iter().filter(|share| !share.is_empty()) {
            thread::Builder::new().spawn_scoped(scope, || help(share)).ok();
        }
        let outcome = backtest(&mut clusters);
        // Helpers stop once nobody waits for them.
        drop(clusters);
        outcome
    })
}

fn help(share: Vec<Task>) {
    let mut correlator = Correlator::for_one_pass();
    for (window, clustering, sender) in share {
        if let Ok(found) = clustering.apply(&window, &mut correlator, 0)
            && sender.send((found.groups, found.sigma)).is_err()
        {
            return;
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::market::simulated::{self, Size};
    use crate::method::ClusterCache;
    use crate::study::{Settings, Study, example};

    #[test]
    fn helpers_change_no_result() {
        let mut data = example::simulate(1, "quick", 0).unwrap();
        data.market = simulated::market(&Size { stocks: 340, members: 320, years: 2 }, 3);
        let settings = r#"{"window": 150, "rebalance": "quarterly", "methods": [
            {"kind": "cluster"}, {"kind": "cluster", "clusters": 4, "tune": {"lambda2": [0, 9, 2]}}
        ]}"#;
        let study = Study::new(&data, &Settings::from_json(settings).unwrap()).unwrap();
        let values = |clusters: &mut ClusterCache| -> Vec<Vec<f64>> {
            let outcomes = study.run(&data.market, &[0, 1], clusters, &|_| {});
            outcomes.into_iter().map(|(outcome, _)| outcome.unwrap().value).collect()
        };
        let windows = || study.windows_to_cluster(&data.market, &[0, 1], study.all_rebalances());
        let alone = values(&mut ClusterCache::default());
        assert_eq!(super::with_clusters(&data.market, windows(), values), alone);
        // A backtest that ends at once does not hang.
        super::with_clusters(&data.market, windows(), |_| ());
    }
}
