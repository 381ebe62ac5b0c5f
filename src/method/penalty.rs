//! One penalty's setting: its fixed value, or the values that a grid tries.

use super::grid::MOST_POINTS;
use crate::finding::{Error, Result, within};
use crate::setting::{Keys, is_given};
use std::ops::RangeInclusive;

const LARGEST: f64 = 1e9;
pub const PENALTY: RangeInclusive<f64> = 0.0..=LARGEST;

/// From, to, and the number of steps.
pub type Axis = (f64, f64, u32);

#[derive(Clone, Copy, PartialEq)]
pub enum Spacing {
    Even,
    Logarithmic,
}

/// The default of a penalty. A method that is tuned has none.
pub fn unless_tuned(chosen: &Keys, usual: f64) -> Option<f64> {
    (!is_given(chosen, "tune")).then_some(usual)
}

/// The default of a penalty's axis. One that is given stays fixed, and has none.
pub fn unless_fixed(penalty: Option<f64>, usual: Axis) -> Option<Axis> {
    penalty.is_none().then_some(usual)
}

/// The steps along a penalty's axis, or else its fixed value alone. With neither, it is zero.
pub fn values_to_try(
    key: &str,
    fixed: Option<f64>,
    axis: Option<Axis>,
    spacing: Spacing,
) -> Result<(String, Vec<f64>)> {
    let Some((from, to, steps)) = axis else { return Ok((key.into(), vec![fixed.unwrap_or(0.0)])) };
    if fixed.is_some() {
        return Err(Error::setting(key, "it is both given and tuned. Remove it, or its grid."));
    }
    let key_of_axis = format!("tune.{key}");
    within(&key_of_axis, from, 0.0, LARGEST)?;
    within(&key_of_axis, to, from, LARGEST)?;
    within(&key_of_axis, steps, 1.0, MOST_POINTS)?;
    let last = f64::from(steps - 1).max(1.0);
    let value = |step: u32| match f64::from(step) / last {
        1.0 => to,
        part if spacing == Spacing::Logarithmic && from > 0.0 => from * libm::pow(to / from, part),
        part => from + (to - from) * part,
    };
    Ok((key.into(), (0..steps).map(value).collect()))
}
