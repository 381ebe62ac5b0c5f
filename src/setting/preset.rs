//! Named sets of defaults. Each setting that follows the preset says how, beside its field.

use super::{Keys, given};
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub enum Preset {
    /// The paper's rules.
    Paper,
    /// What a real account wants.
    #[default]
    Practical,
}

impl Preset {
    /// The keys whose defaults follow it, in the study or in a method.
    pub const DECIDES: [&str; 5] =
        ["dividends", "whole_shares", "min_history", "unquoted", "trading"];

    /// The one that some settings choose. A wrong name counts as none here, and is refused when they are run.
    pub fn of(keys: &Keys) -> Self {
        given(keys, "preset").ok().flatten().unwrap_or_default()
    }

    pub fn is_paper(self) -> bool {
        self == Self::Paper
    }
}
