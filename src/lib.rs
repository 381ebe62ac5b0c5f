//! Track a market index with a few stocks.
//!
//! Fewfolio reads price files, builds sparse tracking portfolios by the methods of "Diversity and
//! Sparsity: A New Perspective on Index Tracking" and by one of its own, and backtests them after
//! fees. The same engine runs in the web page, on the command line and here.
//!
//! ```
//! let files = fewfolio::example("quick", 0)?; // a simulated market
//! let settings = fewfolio::Settings::from_json(r#"{"methods": [{"kind": "compact", "max_holdings": 20}]}"#)?;
//! let report = fewfolio::run(&files, &settings)?;
//! assert!(report.methods[0].rebalances.iter().all(|rebalance| rebalance.weights.len() <= 20));
//! # Ok::<(), fewfolio::Error>(())
//! ```

// Some of the engine serves the page alone, so dead code is judged in the wasm build.
#![cfg_attr(not(target_arch = "wasm32"), allow(dead_code, unused_imports))]

mod random;
mod text;

mod finding;

mod error;
mod fault;

mod linalg;

mod market;

#[cfg_attr(target_arch = "wasm32", path = "web/formats.rs")]
mod formats;
mod input;

mod cluster;
mod qp;

mod method;

mod backtest;

mod study;

#[cfg(any(target_arch = "wasm32", test))]
mod plot;

#[cfg(target_arch = "wasm32")]
mod web;

pub use backtest::{MethodReport, Metrics, Rebalance};
pub use error::Error;
pub use finding::{Finding, Severity};
pub use input::File;
pub use study::example::example;
pub use study::{Inspection, Replay, Report, Settings, inspect, replay, run};
