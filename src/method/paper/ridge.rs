//! Ridge: each stock is a group of its own, so λ1 charges `Σ w²` and λ2 would be constant.

use super::{Paper, Penalty, Tune};
use crate::finding::Result;
use crate::method::kind::{About, OwnSettings, When};
use crate::method::{Context, Grouping, Method};
use serde::{Deserialize, Serialize};
use std::rc::Rc;

#[serde_with::skip_serializing_none]
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
pub struct RidgeSettings {
    /// Larger spreads weight more evenly over the stocks.
    lambda1: Option<f64>,
    tune: Option<Tune>,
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

    fn resolve(&mut self, context: &Context) -> Result<Rc<dyn Method>> {
        let lambda1 = Penalty {
            usual_axis: (1e-4, 10.0, 20),
            logarithmic: true,
            ..Penalty::diversity(&mut self.lambda1, 0.01)
        };
        Paper::penalised(Grouping::Singletons, lambda1, None, &mut self.tune, context)
    }
}
