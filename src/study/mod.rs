//! A study: files and settings in, a report out, and links that reproduce it.

mod comparison;
mod csv;
pub mod example;
mod inspection;
pub mod link;
mod plan;
mod replay;
mod report;
mod settings;
mod template;

pub use inspection::Inspection;
pub use plan::Plan;
pub use replay::{Replay, replay};
pub use report::Report;
pub use settings::Settings;
pub use template::template;

// What only the page asks for.
#[cfg(any(target_arch = "wasm32", test))]
pub mod export;
#[cfg(any(target_arch = "wasm32", test))]
pub mod exposure;
#[cfg(any(target_arch = "wasm32", test))]
pub mod lesson;
#[cfg(any(target_arch = "wasm32", test))]
pub mod orders;
#[cfg(any(target_arch = "wasm32", test))]
mod planned;
#[cfg(any(target_arch = "wasm32", test))]
pub use {
    inspection::{Coverage, Overview},
    planned::Planned,
};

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
    let mut clusters = ClusterCache::default();
    let outcomes =
        crate::backtest::run(&data.market, &plan.rules, &plan.strategies, &mut clusters, &|_| {})?;
    let methods = outcomes.into_iter().map(|(report, _journal)| report).collect();
    Ok(Report::outline(data, &plan).with_methods(methods))
}
