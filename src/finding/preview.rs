//! A sheet's first rows as they were understood, so that a person can check and correct that.

use serde::Serialize;

#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Preview {
    /// With the sheet or the archive's member.
    pub file: String,
    /// The same for all sheets with the same headings. Empty if it has none.
    pub signature: String,
    /// How it is written, in a few phrases.
    pub dialect: Vec<String>,
    /// Empty for all but the first sheets of many.
    pub columns: Vec<PreviewColumn>,
    pub columns_left_out: usize,
    /// The number in the file of each row that is shown.
    pub rows: Vec<usize>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct PreviewColumn {
    /// Its key in the setting `columns`.
    pub heading: String,
    /// `None` if it is not used.
    pub role: Option<String>,
    pub cells: Vec<String>,
}
