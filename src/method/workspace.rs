//! Work on a window that the methods share.

use super::gram::RollingGram;
use super::rows::Rows;
use super::{ClusterCache, Grouping};
use crate::finding::Result;
use crate::linalg::{Matrix, quadratic_form};
use crate::market::own_table::Content;
use crate::market::{Groups, Window};
use crate::qp::support;
use std::rc::Rc;

/// Lives for one run. Every method visits the same windows in the same order, so what it finds
/// here does not depend on which other methods run beside it.
pub struct Workspace<'a> {
    clusters: &'a mut ClusterCache,
    grams: Grams,
}

/// The matrices that are being rolled, each with the history that its windows ask of a stock.
pub type Grams = Vec<(usize, RollingGram)>;

impl<'a> Workspace<'a> {
    pub fn new(clusters: &'a mut ClusterCache) -> Self {
        Self::resume(clusters, vec![])
    }

    pub fn resume(clusters: &'a mut ClusterCache, grams: Grams) -> Self {
        Self { clusters, grams }
    }

    pub fn pause(self) -> Grams {
        self.grams
    }

    /// For a window outside the run's sequence, which must not disturb what is being rolled.
    pub fn aside(&mut self) -> Workspace<'_> {
        Workspace::new(self.clusters)
    }

    pub fn groups(&mut self, window: &Window, grouping: &Grouping) -> Result<Rc<Groups>> {
        match grouping {
            Grouping::Singletons => Ok(Rc::new(Groups::singletons(window.assets()))),
            Grouping::Sectors => Ok(Rc::new(Groups::sectors(window))),
            Grouping::Clusters(clustering) => self.clusters.groups(window, *clustering),
            Grouping::Given(table) => {
                let group = |asset| match window.own_table(*table) {
                    Content::Groups(groups) => groups.get(window.name(asset)).map(String::as_str),
                    _ => None,
                };
                Ok(Rc::new(Groups::by_name(window, &|asset| group(asset).unwrap_or("No group"))))
            }
        }
    }

    pub fn affinity(&mut self, window: &Window, sharpness: f64) -> Matrix {
        let (distances, width) = self.clusters.distances_and_width(window);
        distances.affinity(sharpness, width)
    }

    /// `wᵀAw` for the part that is invested, with the affinity at sharpness 1. Every method's is
    /// measured with the same σ, that of the stocks with a full history.
    pub fn similarity(&mut self, window: &Window, weights: &[f64]) -> Option<f64> {
        let held = support(weights);
        if held.len() < 2 {
            return held.first().map(|_| 1.0);
        }
        let full = window.of_full_histories();
        let width = self.clusters.width(if full.assets() > 1 { &full } else { window });
        let affinity = self.clusters.distances(&window.among(&held)).affinity(1.0, width);
        let total: f64 = weights.iter().sum();
        let shares: Vec<f64> = held.iter().map(|&asset| weights[asset] / total).collect();
        Some(quadratic_form(&affinity, &shares))
    }

    /// The paper's `(X − y1ᵀ)ᵀ(X − y1ᵀ)`.
    pub fn gram(&mut self, window: &Window) -> &Matrix {
        self.gram_of(window, Rows::default())
    }

    pub(super) fn gram_of(&mut self, window: &Window, rows: Rows) -> &Matrix {
        let place = self.place_of(window, rows);
        self.grams[place].1.of(window)
    }

    /// For two different kinds of rows, which can then be rolled side by side.
    pub(super) fn two_grams(
        &mut self,
        window: &Window,
        rows: [Rows; 2],
    ) -> Option<[&mut RollingGram; 2]> {
        let places = rows.map(|rows| self.place_of(window, rows));
        Some(self.grams.get_disjoint_mut(places).ok()?.map(|known| &mut known.1))
    }

    fn place_of(&mut self, window: &Window, rows: Rows) -> usize {
        let is_wanted =
            |known: &(usize, RollingGram)| known.0 == window.history() && known.1.rows == rows;
        self.grams.iter().position(is_wanted).unwrap_or_else(|| {
            self.grams.push((window.history(), RollingGram::new(rows)));
            self.grams.len() - 1
        })
    }
}
