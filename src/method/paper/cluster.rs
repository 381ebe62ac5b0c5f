//! Cluster: the groups are spectral clusters, learned again at every rebalance.

use super::{Paper, Penalty, Tune};
use crate::cluster::Correlation;
use crate::finding::Result;
use crate::method::kind::{About, OwnSettings, When};
use crate::method::{Context, Grouping, Method};
use serde::{Deserialize, Serialize};
use std::rc::Rc;

#[serde_with::skip_serializing_none]
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
pub struct ClusterSettings {
    /// Larger spreads weight more evenly over the clusters.
    lambda1: Option<f64>,
    /// Larger starves the small clusters.
    lambda2: Option<f64>,
    tune: Option<Tune>,
    correlation: Option<Correlation>,
    /// The affinity's width. Without it, the median distance.
    sigma: Option<f64>,
    /// Without it, the widest eigengap decides.
    #[serde(alias = "k")]
    clusters: Option<u32>,
    /// The user's own clusters, in place of learned ones.
    file: Option<String>,
}

impl OwnSettings for ClusterSettings {
    const ABOUT: About = About {
        kind: "cluster",
        name: "Cluster",
        summary: "The same over clusters learned from returns.",
        by_default: When::Always,
        needs_sectors: false,
        needs_file: false,
        from_paper: true,
        effort: 1.5,
        matrices: 4,
        penalties: &["lambda1", "lambda2"],
    };

    fn resolve(&mut self, context: &Context) -> Result<Rc<dyn Method>> {
        let grouping = match &self.file {
            Some(file) => Grouping::by_file("file", file, context)?,
            None => {
                Grouping::by_cluster(&mut self.correlation, self.sigma, self.clusters, context)?
            }
        };
        let lambda1 = Penalty::diversity(&mut self.lambda1, 1.0);
        let lambda2 = Penalty::sparsity(&mut self.lambda2, context);
        Paper::penalised(grouping, lambda1, Some(lambda2), &mut self.tune, context)
    }
}
