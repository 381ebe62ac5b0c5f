//! A study: files and settings in, a report out, and links that reproduce it.

mod ahead;
mod comparison;
mod csv;
pub mod example;
mod failure;
mod gaps;
mod inspection;
pub mod link;
pub mod ordering;
mod plan;
mod preset;
mod replay;
mod report;
mod scorecard;
mod settings;
mod template;
mod timing;

pub use failure::Failure;
pub use inspection::Inspection;
pub use ordering::{OrderLine, OrderRequest, Orders};
pub use plan::Plan;
pub use replay::{Replay, replay, replay_each};
pub use report::Report;
pub use settings::Settings;
pub use template::template;

// What only the page asks for.
mod clustering;
pub mod export;
pub mod exposure;
pub mod lesson;
mod planned;
pub mod publish;
pub use {
    inspection::{Coverage, Overview},
    planned::Planned,
};

use crate::error::Error;
use crate::fault::Fault;
use crate::input::{self, Data, File};
use crate::method::ClusterCache;
use crate::text::some_of;

/// Reads the files, and backtests the methods in the settings.
///
/// Prices, sectors and membership are told apart by their content. If any method fails, so does this.
pub fn run(files: &[File], settings: &Settings) -> Result<Report, Error> {
    let data = read(files, settings, &|_| {})?;
    Ok(backtest(&data, settings, Needed::All)?)
}

/// The same as [`run`], but a method that fails on the way is listed in [`Report::failures`].
/// This fails only if the input is bad, or no method finishes.
pub fn run_each(files: &[File], settings: &Settings) -> Result<Report, Error> {
    let data = read(files, settings, &|_| {})?;
    Ok(backtest(&data, settings, Needed::Any)?)
}

/// Reads the files, and says what they were understood to hold.
pub fn inspect(files: &[File], settings: &Settings) -> Result<Inspection, Error> {
    Ok(Inspection::of(&read(files, settings, &|_| {})?))
}

/// Reads the files, and lists what to trade at their last prices.
///
/// The method is Compact if the settings have it, or else Cluster, or else their first.
pub fn orders(
    files: &[File],
    settings: &Settings,
    request: &OrderRequest,
) -> Result<Orders, Error> {
    let data = read(files, settings, &|_| {})?;
    Ok(ordering::today(&data, settings, None, request, &mut ClusterCache::default())?)
}

pub fn read(files: &[File], settings: &Settings, progress: &dyn Fn(f64)) -> Result<Data, Fault> {
    let data = read_stored(files, settings, progress)?;
    let Some(key) = data.unmatched_keys.first() else { return Ok(data) };
    let names: Vec<&str> = data.sources.iter().map(|source| source.name.as_str()).collect();
    let cause = format!("no file has this name. The files are {}.", some_of(&names));
    Err(Fault::setting(format!("input.files.{key}"), cause))
}

/// The same, but settings for a file that is not there are only a finding. A link or the page may
/// still hold those of a file that was removed.
pub fn read_stored(
    files: &[File],
    settings: &Settings,
    progress: &dyn Fn(f64),
) -> Result<Data, Fault> {
    input::read(files, &settings.input, settings.index.as_deref(), settings.end.as_ref(), progress)
}

/// Which methods must finish for there to be a report.
#[derive(Clone, Copy, PartialEq)]
enum Needed {
    All,
    Any,
}

fn backtest(data: &Data, settings: &Settings, needed: Needed) -> Result<Report, Fault> {
    let plan = Plan::new(data, settings)?;
    let outcomes = ahead::with_clusters(&data.market, &plan, |clusters| {
        crate::backtest::run(&data.market, &plan.rules, &plan.strategies, clusters, &|_| {})
    });
    let (mut methods, mut failures, mut stops) = (vec![], vec![], vec![]);
    for (outcome, strategy) in outcomes.into_iter().zip(&plan.strategies) {
        match outcome {
            Ok((report, _ledger)) => methods.push(report),
            Err(stop) => {
                failures.push(Failure::of(&strategy.name, &stop.fault));
                stops.push(stop);
            }
        }
    }
    match stops.into_iter().min_by_key(|stop| stop.row) {
        Some(first) if needed == Needed::All || methods.is_empty() => Err(first.fault),
        _ => Ok(Report::outline(data, &plan).with_methods(methods, failures)),
    }
}
