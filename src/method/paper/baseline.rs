//! Baseline: the least tracking error in the window, with no penalty.

use super::{Paper, Penalties};
use crate::finding::Result;
use crate::method::kind::{About, OwnSettings, When};
use crate::method::{Context, Grouping, Method};
use serde::{Deserialize, Serialize};
use std::rc::Rc;

/// It has no settings.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct BaselineSettings {}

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

    fn resolve(&mut self, _: &Context) -> Result<Rc<dyn Method>> {
        let penalties = Penalties::default();
        Ok(Rc::new(Paper { grouping: Grouping::Singletons, penalties, grid: None }))
    }
}
