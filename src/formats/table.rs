//! A table's cells, as they cross from the second wasm module to the first.

use serde::{Deserialize, Serialize};

/// What a file stores in a cell.
#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum Stored {
    Text,
    Number(f64),
    /// The days since 1 January 1970, by the clock of the file's own zone.
    Day(i32),
}

/// Rows of cells, held in one buffer.
#[derive(Default, Serialize, Deserialize)]
pub struct Grid {
    /// Each cell as it is shown, end to end.
    pub text: String,
    /// Where each cell ends in `text`.
    pub ends: Vec<u32>,
    /// Where each row ends in `ends`.
    pub row_ends: Vec<u32>,
    /// One for each cell, or none if the file is plain text.
    pub stored: Vec<Stored>,
}

#[derive(Serialize, Deserialize)]
pub struct Table {
    /// Of the sheet, or of R's variable.
    pub name: String,
    pub grid: Grid,
}

/// Why a file gave no tables.
#[derive(Serialize, Deserialize)]
pub enum Refusal {
    TooManyCells,
    TooManyBytes,
    Unreadable(String),
}

impl<Cause: std::fmt::Display> From<Cause> for Refusal {
    fn from(cause: Cause) -> Self {
        Self::Unreadable(cause.to_string())
    }
}
