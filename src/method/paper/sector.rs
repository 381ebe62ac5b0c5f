//! Sector: the groups are industry sectors.

use super::Paper;
use super::tune::{DIVERSITY_AXIS, Tune, sparsity_axis};
use crate::finding::Result;
use crate::method::kind::{About, Holding, OwnSettings, When};
use crate::method::penalty::{PENALTY, Spacing, unless_fixed, unless_tuned};
use crate::method::{Context, Grouping};
use crate::setting::settings;

settings! {
    pub struct SectorSettings(chosen, context: &Context) {
        /// Larger spreads weight more evenly over the sectors.
        lambda1: Option<f64> = unless_tuned(chosen, 10.0), within PENALTY;
        /// Larger starves the small sectors. The default is the least of the paper's grid.
        lambda2: Option<f64> = unless_tuned(chosen, sparsity_axis(context).0), within PENALTY;
        tune: Option<Tune> =>
            Tune(unless_fixed(lambda1, DIVERSITY_AXIS), unless_fixed(lambda2, sparsity_axis(context)));
    }
}

impl OwnSettings for SectorSettings {
    const ABOUT: About = About {
        kind: "sector",
        name: "Sector",
        summary: "Diversity and sparsity over industry sectors.",
        by_default: When::Always,
        needs_sectors: true,
        needs_file: false,
        from_paper: true,
        effort: 0.5,
        matrices: 3,
        penalties: &["lambda1", "lambda2"],
    };

    fn build(&self, context: &Context) -> Result<Holding> {
        let grouping = Grouping::by_sector("kind", context)?;
        let fixed = [self.lambda1, self.lambda2];
        Paper::penalised(grouping, fixed, self.tune.as_ref(), Spacing::Even, context)
    }
}
