//! Largest: the index's largest stocks, rescaled. It is the rival that anyone would try first.

use super::estimate::{Estimate, HALF_LIFE_YEARS, half_life_in_rows};
use super::kind::{About, HOLDINGS, Holding, OwnSettings, When};
use super::{Context, Fit, Held, Memory, Method, RISK_MATRICES, Workspace};
use crate::account::Caps;
use crate::finding::Result;
use crate::linalg::descending;
use crate::market::Window;
use crate::setting::settings;

settings! {
    pub struct LargestSettings(chosen, context: &Context) {
        /// It holds fewer if the estimate of the index has fewer.
        max_holdings: usize = context.usual_holdings(), within HOLDINGS;
    }
}

impl OwnSettings for LargestSettings {
    const ABOUT: About = About {
        kind: "largest",
        name: "Largest",
        summary: "The naive rival: the index's largest stocks, rescaled.",
        by_default: When::Practical,
        needs_sectors: false,
        needs_file: false,
        from_paper: false,
        effort: 1.5,
        matrices: RISK_MATRICES,
        penalties: &[],
    };

    fn build(&self, context: &Context) -> Result<Holding> {
        let half_life = half_life_in_rows(HALF_LIFE_YEARS, context.periods_per_year);
        Ok(Largest { max_holdings: self.max_holdings, half_life }.into())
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
        held: &Held,
        workspace: &mut Workspace,
        memory: &mut Memory,
    ) -> Result<Fit> {
        let index = Estimate::new(window, self.half_life, workspace, memory)?.weights;
        let mut largest = descending(&index);
        largest.retain(|&asset| window.is_quoted(asset));
        largest.truncate(self.max_holdings.saturating_sub(held.paused.len()));
        let mut sizes: Vec<f64> = largest.iter().map(|&asset| index[asset]).collect();
        if sizes.iter().all(|&size| size == 0.0) {
            // Every stock of the estimate is paused.
            sizes.fill(1.0);
        }
        let total: f64 = sizes.iter().sum();
        let mut weights = vec![0.0; window.assets()];
        for (asset, size) in largest.into_iter().zip(sizes) {
            weights[asset] = size / total;
        }
        let weights = held.around_paused(weights).unwrap_or_else(|| held.rescaled());
        Ok(Fit { weights, index_weights: Some(index), ..Fit::default() })
    }

    fn caps(&self) -> Caps {
        Caps { holdings: Some(self.max_holdings), turnover: None }
    }
}
