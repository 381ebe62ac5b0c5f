//! Cluster: the groups are spectral clusters, learned again at every rebalance.

use super::Paper;
use super::tune::{DIVERSITY_AXIS, Tune, sparsity_axis};
use crate::cluster::{Clustering, Correlation};
use crate::finding::Result;
use crate::method::grouping::{CLUSTERS, SIGMA};
use crate::method::kind::{About, Holding, OwnSettings, When};
use crate::method::penalty::{PENALTY, Spacing, unless_fixed, unless_tuned};
use crate::method::{Context, Grouping};
use crate::setting::settings;

settings! {
    pub struct ClusterSettings(chosen, context: &Context) {
        /// Larger spreads weight more evenly over the clusters.
        lambda1: Option<f64> = unless_tuned(chosen, 1.0), within PENALTY;
        /// Larger starves the small clusters. The default is the least of the paper's grid.
        lambda2: Option<f64> = unless_tuned(chosen, sparsity_axis(context).0), within PENALTY;
        tune: Option<Tune> =>
            Tune(unless_fixed(lambda1, DIVERSITY_AXIS), unless_fixed(lambda2, sparsity_axis(context)));
        correlation: Correlation = Correlation::Spearman;
        /// The affinity's width. Without it, the median distance.
        sigma: Option<f64> = None, within SIGMA;
        /// Without it, the widest eigengap decides.
        clusters: Option<usize> = None, within CLUSTERS;
        /// The user's own clusters, in place of learned ones.
        file: Option<String> = None;
    }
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

    fn build(&self, context: &Context) -> Result<Holding> {
        let Self { correlation, sigma, clusters: count, .. } = *self;
        let grouping = match &self.file {
            Some(file) => Grouping::by_file("file", file, context)?,
            None => {
                Grouping::Clusters(Clustering { correlation, sigma, count, seed: context.seed })
            }
        };
        let fixed = [self.lambda1, self.lambda2];
        Paper::penalised(grouping, fixed, self.tune.as_ref(), Spacing::Even, context)
    }
}
