//! The `tune` setting of the paper's methods.

use crate::method::penalty::Axis;
use crate::method::{Context, Every, Score};
use crate::setting::settings;

/// The paper's values of λ1.
pub const DIVERSITY_AXIS: Axis = (1.0, 10.0, 20);

/// The paper's values of λ2. They suit 500 stocks, so they are scaled to the market.
pub fn sparsity_axis(context: &Context) -> Axis {
    let [from, to] = [800.0, 1000.0].map(|lambda2| lambda2 * context.assets as f64 / 500.0);
    (from, to, 200)
}

settings! {
    pub struct Tune(chosen, usual_lambda1: Option<Axis>, usual_lambda2: Option<Axis>) {
        pub lambda1: Option<Axis> = usual_lambda1;
        pub lambda2: Option<Axis> = usual_lambda2;
        pub every: Every = Every::Once;
        pub score: Score = Score::Sum;
    }
}
