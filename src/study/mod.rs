//! A study: files and settings in, a report out, and links that reproduce it.

pub mod desk;
pub mod example;
pub mod export;
mod inspection;
pub mod link;
mod methods;
mod plan;
mod replay;
mod report;
pub mod settings;

pub use inspection::{Coverage, Inspection, Overview};
pub use plan::Plan;
pub use replay::{Replay, replay};
pub use report::Report;
pub use settings::Settings;

use crate::error::Error;
use crate::fault::Fault;
use crate::input::{self, Data, File};
use crate::method::ClusterCache;

/// Reads the files, and backtests the methods in the settings.
///
/// Prices, sectors and membership are told apart by their content.
pub fn run(files: &[File], settings: &Settings) -> Result<Report, Error> {
    let data = read(files, settings, &|_| {})?;
    Ok(backtest(&data, settings)?)
}

/// Reads the files, and says what they were understood to hold.
pub fn inspect(files: &[File], settings: &Settings) -> Result<Inspection, Error> {
    Ok(Inspection::of(&read(files, settings, &|_| {})?))
}

pub fn read(files: &[File], settings: &Settings, progress: &dyn Fn(f64)) -> Result<Data, Fault> {
    input::read(files, &settings.input, settings.index.as_deref(), progress)
}

fn backtest(data: &Data, settings: &Settings) -> Result<Report, Fault> {
    let plan = Plan::new(data, settings)?;
    let methods = crate::backtest::run(
        &data.market,
        &plan.rules,
        &plan.strategies,
        &mut ClusterCache::default(),
        &|_| {},
    )?;
    Ok(Report::outline(data, &plan).with_methods(methods))
}
