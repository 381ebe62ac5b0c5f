//! From a window to weights. Each method owns its settings, defaults and checks.

mod cluster_cache;
mod compact;
mod estimate;
mod fit;
mod given;
mod gram;
mod grid;
mod grouping;
mod held;
mod index_fund;
mod kind;
mod largest;
mod lineup;
mod overrun;
pub mod paper;
mod rows;
mod settings;
pub mod similarity;
mod tableau;
mod workspace;

pub use cluster_cache::{ClusterCache, Clustered};
pub use compact::{RiskModel, RiskSettings, Trading};
pub use estimate::{Estimate, RISK_MATRICES};
pub use fit::{Fit, Memory, Method, in_sample_error, unsolved};
pub use grid::{Axes, Every, Grid, Point, Score};
pub use grouping::Grouping;
pub use held::Held;
pub use index_fund::INDEX_FUND;
pub use kind::{About, Context, Keys};
pub use lineup::{MOST_METHODS, Strategy, default_kinds, headline, resolve};
pub use overrun::Overrun;
pub use settings::{MethodSettings, named_file};
pub use workspace::{Grams, Workspace};

// Every method, in the order of a default study. Its place also picks its colour, so add at the end.
kind::table! {
    Baseline: paper::BaselineSettings,
    Ridge: paper::RidgeSettings,
    Sector: paper::SectorSettings,
    Cluster: paper::ClusterSettings,
    Compact: compact::CompactSettings,
    Largest: largest::LargestSettings,
    IndexFund: index_fund::IndexFundSettings,
    Similarity: similarity::SimilaritySettings,
    Given: given::GivenSettings,
}
