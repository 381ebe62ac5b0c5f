//! Whether a jump is a split or a true move, by what its file says beside the prices.

use crate::input::series::Clue;
use serde::{Deserialize, Serialize};

/// A crash brings at least this many times the volume of the days around it.
const RUSH: f64 = 3.0;

/// From the surest sign of a split to the surest sign of a true move.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Evidence {
    /// The file lists a split with this ratio.
    ListedSplit(f64),
    /// Of the close and the adjusted close, the other does not jump.
    OtherCloseIsSmooth,
    /// Volume changed for good, by about as much as the price.
    VolumeOfASplit,
    /// The vendor's adjusted close jumps too.
    BothClosesJump,
    NoSplitListed,
    VolumeOfACrash,
}

impl Evidence {
    /// `factor` is the price over the one before.
    pub fn of(clue: &Clue, factor: f64) -> Option<Self> {
        let size = libm::log(factor);
        // Nearer to a change by the inverse of the price's than to no change.
        let undoes = |change: f64| (libm::log(change) + size).abs() < size.abs() / 2.0;
        let is_smooth = |close: &f64| libm::log(*close).abs() < size.abs() / 3.0;
        let later = clue.later_volume.unwrap_or(1.0);
        let is_rush = clue.surge.is_some_and(|surge| surge >= RUSH * later.max(1.0));

        if let Some(ratio) = clue.listed_ratio.filter(|&ratio| undoes(ratio)) {
            Some(Self::ListedSplit(ratio))
        } else if clue.closes.is_some_and(|closes| closes.iter().any(is_smooth)) {
            Some(Self::OtherCloseIsSmooth)
        } else if is_rush {
            Some(Self::VolumeOfACrash)
        } else if undoes(later) && clue.surge.is_some_and(|surge| surge < 2.0 * later) {
            Some(Self::VolumeOfASplit)
        } else if clue.listed_ratio == Some(1.0) {
            Some(Self::NoSplitListed)
        } else {
            clue.closes.map(|_| Self::BothClosesJump)
        }
    }

    /// The move is not what the holder of the stock got.
    pub fn shows_a_fault(self) -> bool {
        matches!(self, Self::ListedSplit(_) | Self::OtherCloseIsSmooth | Self::VolumeOfASplit)
    }

    pub fn in_words(self) -> &'static str {
        match self {
            Self::ListedSplit(_) => "the file lists a split on that day",
            Self::OtherCloseIsSmooth => "the file's other close does not jump",
            Self::VolumeOfASplit => "its volume changes to match",
            Self::BothClosesJump => "the close and the adjusted close agree",
            Self::NoSplitListed => "the file lists no split",
            Self::VolumeOfACrash => "its volume soars",
        }
    }
}
