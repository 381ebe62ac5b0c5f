//! Sector: the groups are industry sectors.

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
pub struct SectorSettings {
    /// Larger spreads weight more evenly over the sectors.
    lambda1: Option<f64>,
    /// Larger starves the small sectors.
    lambda2: Option<f64>,
    tune: Option<Tune>,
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

    fn resolve(&mut self, context: &Context) -> Result<Rc<dyn Method>> {
        let grouping = Grouping::by_sector("kind", context)?;
        let lambda1 = Penalty::diversity(&mut self.lambda1, 10.0);
        let lambda2 = Penalty::sparsity(&mut self.lambda2, context);
        Paper::penalised(grouping, lambda1, Some(lambda2), &mut self.tune, context)
    }
}
