//! An assignment of every asset to one group: the paper's matrix `Z`.

use super::Window;
use crate::linalg::descending;

#[derive(Clone, Debug, PartialEq)]
pub struct Groups {
    /// The group of each asset.
    pub labels: Vec<usize>,
    pub sizes: Vec<usize>,
    /// Empty when every asset stands alone.
    pub names: Vec<String>,
}

impl Groups {
    pub const NO_SECTOR: &str = "No sector";

    pub fn singletons(assets: usize) -> Self {
        Self { labels: (0..assets).collect(), sizes: vec![1; assets], names: vec![] }
    }

    /// Sectors in order of name. Assets with none form one group.
    pub fn sectors(window: &Window) -> Self {
        Self::by_name(window, &|asset| window.sector(asset).unwrap_or(Self::NO_SECTOR))
    }

    /// From the name of each asset's group.
    pub fn by_name<'a>(window: &Window, group: &dyn Fn(usize) -> &'a str) -> Self {
        let names = crate::text::distinct((0..window.assets()).map(group));
        let mut labels = vec![];
        for asset in 0..window.assets() {
            labels.push(names.partition_point(|&name| name < group(asset)));
        }
        Self::named(labels, names.iter().map(|&name| name.into()).collect())
    }

    /// Clusters numbered from the largest down, without the empty ones.
    pub fn clusters(labels: &[usize]) -> Self {
        let mut sizes = vec![0.0; labels.iter().max().map_or(0, |last| last + 1)];
        for &label in labels.iter() {
            sizes[label] += 1.0;
        }
        let mut rank = vec![0; sizes.len()];
        for (place, label) in descending(&sizes).into_iter().enumerate() {
            rank[label] = place;
        }
        let count = sizes.iter().filter(|&&size| size > 0.0).count();
        let names = (1..=count).map(|number| format!("Cluster {number}")).collect();
        Self::named(labels.iter().map(|&label| rank[label]).collect(), names)
    }

    fn named(labels: Vec<usize>, names: Vec<String>) -> Self {
        let mut sizes = vec![0; names.len()];
        for &label in labels.iter() {
            sizes[label] += 1;
        }
        Self { labels, sizes, names }
    }

    /// Some of the assets. Each group keeps its size, and so its penalty.
    pub fn among(&self, assets: &[usize]) -> Self {
        Self { labels: assets.iter().map(|&asset| self.labels[asset]).collect(), ..self.clone() }
    }

    /// Each group's total weight, `Zw`.
    pub fn budgets(&self, weights: &[f64]) -> Vec<f64> {
        let mut budgets = vec![0.0; self.sizes.len()];
        for (&label, weight) in self.labels.iter().zip(weights) {
            budgets[label] += weight;
        }
        budgets
    }
}
