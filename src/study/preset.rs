//! Named sets of defaults. A key that is given beats the preset.

use super::Settings;
use crate::account::Unquoted;
use serde::{Deserialize, Serialize};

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
    pub fn fill(self, settings: &mut Settings) {
        let is_practical = self == Self::Practical;
        settings.unquoted.get_or_insert(if is_practical { Unquoted::Keep } else { Unquoted::Sell });
    }
}
