//! Largest: the index's largest stocks, rescaled. It is the rival that anyone would try first.

use super::estimate::{Estimate, HALF_LIFE_YEARS, half_life_in_rows};
use super::kind::{About, OwnSettings};
use super::{Context, Fit, Held, Memory, Method, Workspace};
use crate::fault::Result;
use crate::linalg::descending;
use crate::market::Window;
use serde::{Deserialize, Serialize};
use std::rc::Rc;

#[serde_with::skip_serializing_none]
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
pub struct LargestSettings {
    /// It holds fewer if the estimate of the index has fewer.
    max_holdings: Option<u32>,
}

impl OwnSettings for LargestSettings {
    const ABOUT: About = About {
        kind: "largest",
        name: "Largest",
        summary: "The naive rival: the index's largest stocks, rescaled.",
        by_default: false,
        needs_sectors: false,
        from_paper: false,
        penalties: &[],
    };

    fn resolve(&mut self, context: &Context) -> Result<Rc<dyn Method>> {
        let max_holdings = context.max_holdings(&mut self.max_holdings)?;
        let half_life = half_life_in_rows(HALF_LIFE_YEARS, context.periods_per_year);
        Ok(Rc::new(Largest { max_holdings, half_life }))
    }
}

struct Largest {
    max_holdings: usize,
    /// In rows.
    half_life: f64,
}

impl Method for Largest {
    fn fit(
        &self,
        window: &Window,
        _: &Held,
        workspace: &mut Workspace,
        memory: &mut Memory,
    ) -> Result<Fit> {
        let index = Estimate::new(window, self.half_life, workspace, memory)?.weights;
        let mut largest = descending(&index);
        largest.truncate(self.max_holdings);
        let total: f64 = largest.iter().map(|&asset| index[asset]).sum();
        let mut weights = vec![0.0; window.assets()];
        for asset in largest {
            weights[asset] = index[asset] / total;
        }
        Ok(Fit { weights, index_weights: Some(index), ..Fit::default() })
    }
}
