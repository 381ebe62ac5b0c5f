//! A study's data: where it comes from, and how its files are read under the settings.

use super::Settings;
use crate::finding::{Error, Result};
use crate::input::{self, Data};
use crate::sheet::File;
use crate::text::some_of;
use serde::{Deserialize, Serialize};

/// Where a study's data comes from.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "OneOrigin"))]
pub enum Origin {
    Simulated {
        generator: u32,
        size: String,
        seed: u64,
    },
    Example(String),
    /// `names` is a reminder of the first few; `urls` may say where to fetch the files.
    Files {
        hash: String,
        count: usize,
        names: Vec<String>,
        urls: Vec<String>,
    },
}

pub fn read(files: &[File], settings: &Settings, progress: &dyn Fn(f64)) -> Result<Data> {
    let data = read_stored(files, settings, progress)?;
    check_keys(&data, &[])?;
    Ok(data)
}

/// Refuses settings for a file that is neither in the data nor one of an account's.
pub fn check_keys(data: &Data, holdings: &[File]) -> Result<()> {
    let is_of_holdings = |key: &&String| holdings.iter().any(|file| input::may_be_of(key, file));
    let Some(key) = data.unmatched_keys.iter().find(|key| !is_of_holdings(key)) else {
        return Ok(());
    };
    let sources = data.sources.iter().map(|source| source.name.as_str());
    let names: Vec<&str> = sources.chain(holdings.iter().map(|file| file.name.as_str())).collect();
    let cause = format!("no file has this name. The files are {}.", some_of(&names));
    Err(Error::setting(format!("input.files.{key}"), cause))
}

/// As `read`, but settings for a file that is not there are only a finding. A link or the page may
/// still hold those of a file that was removed.
pub fn read_stored(files: &[File], settings: &Settings, progress: &dyn Fn(f64)) -> Result<Data> {
    input::read(files, &settings.choices()?, progress)
}
