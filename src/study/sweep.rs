//! One setting at several values. Each point is a study of its own.

use super::{Settings, Study};
use crate::finding::{Error, Result};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

const MOST_VALUES: usize = 50;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields, expecting = "an object with a key and values")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Sweep {
    /// Dots lead into objects and lists, as in `methods.0.max_holdings`.
    pub key: String,
    #[cfg_attr(test, ts(type = "unknown[]"))]
    pub values: Vec<Value>,
}

impl Sweep {
    pub fn check(&self) -> Result<()> {
        if !(1..=MOST_VALUES).contains(&self.values.len()) {
            return Err(Error::setting(
                "sweep.values",
                format!("give from 1 to {MOST_VALUES} values."),
            ));
        } else if matches!(self.path()[..], [] | ["sweep", ..]) || self.path().len() > 8 {
            return Err(Error::setting(
                "sweep.key",
                "name another setting, such as \"fee_per_trade\".",
            ));
        }
        Ok(())
    }

    fn path(&self) -> Vec<&str> {
        self.key.split(['.', '[', ']']).filter(|part| !part.is_empty()).collect()
    }

    /// The same fault, said of one point.
    pub fn at_point(&self, place: usize, fault: &Error) -> Error {
        let cause = format!("with {} at {}: {fault}", self.key, self.values[place]);
        Error::setting(format!("sweep.values[{place}]"), cause)
    }
}

impl Study {
    /// The settings of each point. They start from what was chosen, so that every default follows the value.
    pub fn sweep_points(&self, chosen: &Settings) -> Result<Vec<Settings>> {
        let Some(sweep) = chosen.sweep() else { return Ok(vec![]) };
        let (mut base, path) = (json!(chosen.with("sweep", Value::Null)), sweep.path());
        if path[0] == "methods" && chosen.methods().is_none() {
            base["methods"] = self.lineup.iter().map(|one| json!({"kind": one.kind()})).collect();
        }
        let mut points = vec![];
        for (place, value) in sweep.values.iter().enumerate() {
            let mut point = base.clone();
            let missing = || {
                Error::setting(
                    "sweep.key",
                    format!("the settings have no place for {}.", sweep.key),
                )
            };
            *entry(&mut point, &path).ok_or_else(missing)? = value.clone();
            points.push(Settings::try_from(point).map_err(|fault| sweep.at_point(place, &fault))?);
        }
        Ok(points)
    }
}

/// The value at a path. Objects on the way are made, but a list must have the place.
fn entry<'a>(settings: &'a mut Value, path: &[&str]) -> Option<&'a mut Value> {
    path.iter().try_fold(settings, |outer, &key| match outer {
        Value::Array(items) => items.get_mut(key.parse::<usize>().ok()?),
        Value::Object(_) => Some(&mut outer[key]),
        _ => {
            *outer = json!({});
            Some(&mut outer[key])
        }
    })
}
