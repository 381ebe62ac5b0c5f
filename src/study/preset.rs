//! Named sets of defaults. A key that is given beats the preset.

use super::Settings;
use crate::account::Unquoted;
use crate::method::Trading;
use serde::{Deserialize, Serialize};

/// The keys that a preset fills, in the study or in a method.
pub const PRESET_KEYS: [&str; 3] = ["min_history", "unquoted", "trading"];

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub enum Preset {
    /// The paper's rules. Settings with no preset mean this.
    Paper,
    /// What a real account wants.
    Practical,
}

impl Preset {
    /// Writes its values into the keys that are not given.
    pub fn fill(self, settings: &mut Settings, periods_per_year: f64) {
        if self == Self::Practical {
            // Three months, but a variance needs a dozen rows however they are spaced.
            settings.min_history.get_or_insert((periods_per_year / 4.0).round().max(12.0) as u32);
            settings.unquoted.get_or_insert(Unquoted::Keep);
        } else {
            settings.unquoted.get_or_insert(Unquoted::Sell);
        }
    }

    pub fn trading(self) -> Trading {
        if self == Self::Practical { Trading::Worthwhile } else { Trading::All }
    }
}
