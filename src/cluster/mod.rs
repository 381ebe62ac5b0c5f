//! Spectral clusters of assets.

mod affinity;
mod correlation;
mod distances;
mod kendall;
mod kmeans;
mod spectrum;

pub use correlation::{Correlation, Correlator};
pub use distances::Distances;
pub use spectrum::MOST_AUTOMATIC;

use crate::finding::{Error, Remedy, Result};
use crate::market::{Groups, Window};

/// How to cluster. What is `None` is chosen from the data.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Clustering {
    pub correlation: Correlation,
    pub sigma: Option<f64>,
    pub count: Option<usize>,
    pub seed: u64,
}

pub struct Clusters {
    pub groups: Groups,
    pub sigma: f64,
    /// The leading eigenvalues: those that the choice of K needed, or more on request.
    pub eigenvalues: Vec<f64>,
    /// Their eigenvectors.
    pub eigenvectors: Vec<Vec<f64>>,
}

impl Clustering {
    /// Whether its σ is the one that `Distances` give.
    pub fn has_usual_width(&self) -> bool {
        self.correlation == Correlation::Spearman && self.sigma.is_none()
    }

    /// Clusters the window's assets, finding at least `eigenpairs` eigenpairs on the way.
    pub fn apply(
        &self,
        window: &Window,
        correlator: &mut Correlator,
        eigenpairs: usize,
    ) -> Result<Clusters> {
        let distances = affinity::squared_distances(correlator.lower(window, self.correlation));
        let sigma = self.sigma.unwrap_or_else(|| affinity::median_distance(&distances));
        let affinity = affinity::normalised(distances, sigma);
        let (pairs, count) = spectrum::leading(&affinity, self.count, eigenpairs)
            .ok_or_else(|| unsettled(window))?;
        let labels = kmeans::best_of_ten(&spectrum::embedding(&pairs.vectors[..count]), self.seed);
        let groups = Groups::clusters(&labels);
        Ok(Clusters { groups, sigma, eigenvalues: pairs.values, eigenvectors: pairs.vectors })
    }
}

fn unsettled(window: &Window) -> Error {
    Error::backtest(format!("The clusters of {} could not be found.", window.date()))
        .or(Remedy::other("try another σ"))
}

#[cfg(test)]
mod tests;
