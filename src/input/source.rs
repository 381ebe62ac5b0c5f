//! What one file or sheet was understood to be.

use super::options::Values;
use crate::sheet::{Decimal, Sheet};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "FileReading"))]
pub struct Source {
    pub name: String,
    pub format: String,
    pub holds: String,
    pub layout: String,
    pub dates: Option<String>,
    pub decimal: Option<Decimal>,
    pub values: Option<Values>,
    pub field: Option<String>,
    pub fields: Vec<String>,
}

impl Source {
    pub(super) fn of(sheet: &Sheet, holds: &str, layout: &str) -> Self {
        let (name, format) = (sheet.name.clone(), sheet.format.clone());
        Self { name, format, holds: holds.into(), layout: layout.into(), ..Self::default() }
    }
}
