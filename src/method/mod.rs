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
mod penalty;
mod rows;
pub mod similarity;
mod tableau;
mod workspace;

pub use cluster_cache::{ClusterCache, Clustered};
pub use compact::{RiskModel, RiskSettings};
pub use estimate::{Estimate, RISK_MATRICES};
pub use fit::{Fit, Memory, Method, in_sample_error, unsolved};
pub use grid::{Axes, Every, Grid, Point, Score};
pub use grouping::Grouping;
pub use held::Held;
pub use index_fund::{INDEX_FUND, IndexFund};
pub use kind::{About, Context, Kind};
pub use lineup::{
    Contender, MOST_METHODS, Strategy, default_methods, headline, named_file, resolve,
};
pub use overrun::Overrun;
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
