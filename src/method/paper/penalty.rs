//! One penalty's setting: its fixed value, or the values that a grid tries.

use crate::finding::{Error, Result, within};
use crate::method::Context;
use crate::method::grid::MOST_POINTS;

const LARGEST: f64 = 1e9;

/// From, to, and the number of steps.
pub type Axis = (f64, f64, u32);

/// A penalty as it is given, with its defaults.
pub struct Penalty<'a> {
    pub key: &'static str,
    pub given: &'a mut Option<f64>,
    pub usual: f64,
    pub usual_axis: Axis,
    /// The grid's steps are even in logs. Those of λ2 never are, since its path relies on even steps.
    pub logarithmic: bool,
}

impl<'a> Penalty<'a> {
    /// λ1, with the paper's grid.
    pub fn diversity(given: &'a mut Option<f64>, usual: f64) -> Self {
        Self { key: "lambda1", given, usual, usual_axis: (1.0, 10.0, 20), logarithmic: false }
    }

    /// λ2. The paper's values suit 500 stocks, so they are scaled to the market.
    pub fn sparsity(given: &'a mut Option<f64>, context: &Context) -> Self {
        let [from, to] = [800.0, 1000.0].map(|lambda2| lambda2 * context.assets as f64 / 500.0);
        Self { key: "lambda2", given, usual: from, usual_axis: (from, to, 200), logarithmic: false }
    }

    pub fn fixed(self) -> Result<f64> {
        within(self.key, *self.given.get_or_insert(self.usual), 0.0, LARGEST)
    }

    /// The values to try: the given one alone, or even steps along the axis.
    pub fn steps(self, axis: &mut Option<Axis>) -> Result<Vec<f64>> {
        if self.given.is_some() && axis.is_some() {
            let cause = "it is both given and tuned. Remove it, or its grid.";
            return Err(Error::setting(self.key, cause));
        } else if self.given.is_some() {
            return Ok(vec![self.fixed()?]);
        }
        let key = format!("tune.{}", self.key);
        let (from, to, steps) = *axis.get_or_insert(self.usual_axis);
        within(&key, from, 0.0, LARGEST)?;
        within(&key, to, from, LARGEST)?;
        within(&key, steps, 1.0, MOST_POINTS)?;
        let last = f64::from(steps - 1).max(1.0);
        let value = |step: u32| match f64::from(step) / last {
            1.0 => to,
            part if self.logarithmic && from > 0.0 => from * libm::pow(to / from, part),
            part => from + (to - from) * part,
        };
        Ok((0..steps).map(value).collect())
    }
}
