//! A study: from settings to jobs, and from a job to its outcome.
//!
//! `resolve` checks the settings against the data, and `job` lists and runs the work. The command
//! line and the page differ only in who runs the jobs: this process, or several workers.

mod ahead;
mod data;
pub mod edit;
pub mod example;
mod holdings;
pub mod job;
mod resolve;
mod room;
mod settings;
mod shared_clusters;
pub mod sweep;
mod young;

pub use data::{Origin, check_keys, read, read_stored};
pub use holdings::FAIR_RIVALS;
pub use resolve::Study;
#[cfg(test)]
pub use settings::Plan;
pub use settings::{Settings, drop_retired};
