//! A study: from settings to jobs, and from a job to its outcome.
//!
//! `resolve` checks the settings against the data, and `job` lists and runs the work. The command
//! line and the page differ only in who runs the jobs: one thread, or several workers.

mod ahead;
mod data;
pub mod edit;
pub mod example;
mod holdings;
pub mod job;
mod preset;
mod resolve;
mod room;
mod settings;
mod shared_clusters;
pub mod sweep;
mod tax;
mod timing;

pub use data::{Origin, read, read_stored};
pub use holdings::FAIR_RIVALS;
pub use resolve::Study;
pub use settings::Settings;
