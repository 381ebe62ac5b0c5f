//! The settings that decide what market the files make.

use super::{Named, Options};
use crate::market::{Bound, IndexReturns};
use crate::setting::{Preset, given, settings};
use crate::sheet::Accept;
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub enum Dividends {
    /// The prices are taken as they are.
    #[default]
    AsGiven,
    /// Trades are at the real closes, and dividends are paid in cash.
    Paid,
    /// Paid, if the files tell them and the index is of a known kind.
    Auto,
}

settings! {
    #[derive(Default)]
    pub struct Choices(chosen, preset: Preset, files_of_methods: Vec<Named>) {
        /// Without it, the index is recognised.
        pub index: Option<String> = None;
        /// The last row to keep.
        pub end: Option<Bound> = None;
        pub dividends: Dividends = if preset.is_paper() { Dividends::AsGiven } else { Dividends::Auto };
        /// Without it, the index's name decides.
        pub index_returns: Option<IndexReturns> = None;
        /// Added to a price index, a year.
        pub index_yield: f64 = 0.0, within 0.0..=0.5;
        /// The account's. Without it, nothing is converted.
        pub currency: Option<String> = None;
        /// The questions that are answered with "use the files as they are".
        pub accept: Option<Accept> = None;
        #[serde(skip_serializing_if = "Options::is_empty")]
        pub input: Options = Options::default();
    }
    derived {
        /// Over which the index's yield is spread, if the dates do not decide.
        pub periods_per_year: Option<f64> = given(chosen, "periods_per_year")?;
        pub named: Vec<Named> = files_of_methods;
    }
}
