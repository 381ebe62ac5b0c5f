//! The `tune` setting of the paper's methods.

use super::penalty::{Axis, Penalty};
use crate::finding::{Error, Result};
use crate::method::{Axes, Context, Every, Grid, Score};
use serde::{Deserialize, Serialize};

#[serde_with::skip_serializing_none]
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "an object of settings")]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
pub struct Tune {
    lambda1: Option<Axis>,
    lambda2: Option<Axis>,
    every: Option<Every>,
    score: Option<Score>,
}

impl Tune {
    /// Checks the settings and writes their defaults into them.
    pub fn resolve(
        &mut self,
        lambda1: Penalty,
        lambda2: Option<Penalty>,
        context: &Context,
    ) -> Result<Grid> {
        if lambda2.is_none() && self.lambda2.is_some() {
            let cause = "this method has no such setting. Remove it.";
            return Err(Error::setting("tune.lambda2", cause));
        }
        let mut axes = Axes::new();
        axes.insert("lambda1".into(), lambda1.steps(&mut self.lambda1)?);
        let sparsities = lambda2.map(|lambda2| lambda2.steps(&mut self.lambda2)).transpose()?;
        axes.insert("lambda2".into(), sparsities.unwrap_or(vec![0.0]));
        Grid::new(axes, &mut self.every, &mut self.score, context)
    }
}
