//! Baseline: the least tracking error in the window, with no penalty.

use super::{Paper, Penalties};
use crate::finding::Result;
use crate::method::kind::{About, Holding, OwnSettings, When};
use crate::method::{Context, Grouping};
use crate::setting::settings;

settings! {
    /// It has no settings.
    pub struct BaselineSettings(_chosen, _context: &Context) {}
}

impl OwnSettings for BaselineSettings {
    const ABOUT: About = About {
        kind: "baseline",
        name: "Baseline",
        summary: "The least tracking error, with no penalty.",
        by_default: When::Always,
        needs_sectors: false,
        needs_file: false,
        from_paper: true,
        effort: 1.0,
        matrices: 3,
        penalties: &[],
    };

    fn build(&self, _: &Context) -> Result<Holding> {
        Ok(Paper { grouping: Grouping::Singletons, penalties: Penalties::default(), grid: None }
            .into())
    }
}
