//! Ridge: each stock is a group of its own, so λ1 charges `Σ w²` and λ2 would be constant.

use super::Paper;
use super::tune::Tune;
use crate::finding::{Error, Result};
use crate::method::kind::{About, Holding, OwnSettings, When};
use crate::method::penalty::{PENALTY, Spacing, unless_fixed, unless_tuned};
use crate::method::{Context, Grouping};
use crate::setting::settings;

settings! {
    pub struct RidgeSettings(chosen, _context: &Context) {
        /// Larger spreads weight more evenly over the stocks.
        lambda1: Option<f64> = unless_tuned(chosen, 0.01), within PENALTY;
        tune: Option<Tune> => Tune(unless_fixed(lambda1, (1e-4, 10.0, 20)), None);
    }
}

impl OwnSettings for RidgeSettings {
    const ABOUT: About = About {
        kind: "ridge",
        name: "Ridge",
        summary: "Spreads weight over many stocks.",
        by_default: When::Always,
        needs_sectors: false,
        needs_file: false,
        from_paper: true,
        effort: 1.0,
        matrices: 3,
        penalties: &["lambda1"],
    };

    fn build(&self, context: &Context) -> Result<Holding> {
        if self.tune.as_ref().is_some_and(|tune| tune.lambda2.is_some()) {
            return Err(Error::setting(
                "tune.lambda2",
                "this method has no such setting. Remove it.",
            ));
        }
        let (fixed, tune) = ([self.lambda1, None], self.tune.as_ref());
        Paper::penalised(Grouping::Singletons, fixed, tune, Spacing::Logarithmic, context)
    }
}
