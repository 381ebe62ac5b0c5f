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

// Some code serves only `web`, which a native build leaves out. The wasm build has every caller, so
// dead code is still a warning there.
#![cfg_attr(not(any(target_arch = "wasm32", test)), allow(dead_code, unused_imports))]

// Each module uses only those above it.
mod memory;
mod random;
mod text;
mod threads;

mod finding;

mod setting;

mod linalg;

mod market;

mod cluster;
mod formats;
mod qp;

mod sheet;

mod input;

mod account;

mod broker;

mod method;

mod backtest;

mod study;

mod report;

mod orders;

mod plot;
mod recipe;
mod share;

mod api;

#[cfg(any(target_arch = "wasm32", test))]
mod web;

pub use api::{example, inspect, orders, run};
pub use backtest::{MethodReport, Metrics, Rebalance};
pub use finding::{Error, Finding, Remedy, Severity, Site};
pub use orders::{OrderLine, OrderRequest, Orders};
pub use report::{Failure, Inspection, Report, SweepPoint, SweptMethod};
pub use share::{Replay, replay};
pub use sheet::File;
pub use study::Settings;
