//! Work on a window that the methods share.

use super::Grouping;
use super::gram::{RollingGram, Rows};
use crate::cluster::{Clustering, Correlator};
use crate::fault::Result;
use crate::linalg::Matrix;
use crate::market::{Groups, Window};
use std::collections::VecDeque;
use std::ops::Range;
use std::rc::Rc;
use std::sync::mpsc::Receiver;

/// Clusters already found in one market. They outlive a run, so that a change of λ or of fees
/// does not cluster again.
#[derive(Default)]
pub struct ClusterCache {
    found: VecDeque<(Key, Rc<Groups>)>,
    /// Those that other threads are finding.
    expected: Vec<(Key, Receiver<Groups>)>,
    correlator: Correlator,
}

#[derive(PartialEq)]
struct Key {
    span: Range<usize>,
    clustering: Clustering,
    ids: Vec<usize>,
}

impl Key {
    fn of(window: &Window, clustering: Clustering) -> Self {
        Self { span: window.span(), clustering, ids: window.ids().to_vec() }
    }
}

impl ClusterCache {
    /// Labels remembered, over all windows.
    const CAPACITY: usize = 2_000_000;

    pub fn can_hold(windows: usize, assets: usize) -> bool {
        windows.saturating_mul(assets.max(500)) <= Self::CAPACITY
    }

    pub fn groups(&mut self, window: &Window, clustering: Clustering) -> Result<Rc<Groups>> {
        if let Some(groups) = self.get(window, clustering) {
            return Ok(groups);
        }
        let groups = match self.wait_for(&Key::of(window, clustering)) {
            Some(groups) => groups,
            None => clustering.apply(window, &mut self.correlator, 0)?.groups,
        };
        Ok(self.put(window, clustering, groups))
    }

    pub fn expect(&mut self, window: &Window, clustering: Clustering, from: Receiver<Groups>) {
        self.expected.push((Key::of(window, clustering), from));
    }

    fn wait_for(&mut self, key: &Key) -> Option<Groups> {
        if cfg!(target_arch = "wasm32") {
            return None;
        }
        let place = self.expected.iter().position(|expected| expected.0 == *key)?;
        self.expected.swap_remove(place).1.recv().ok()
    }

    pub fn get(&self, window: &Window, clustering: Clustering) -> Option<Rc<Groups>> {
        let key = Key::of(window, clustering);
        self.found.iter().find(|found| found.0 == key).map(|found| found.1.clone())
    }

    pub fn put(&mut self, window: &Window, clustering: Clustering, groups: Groups) -> Rc<Groups> {
        if !Self::can_hold(self.found.len(), window.assets()) {
            self.found.pop_front();
        }
        let groups = Rc::new(groups);
        self.found.push_back((Key::of(window, clustering), groups.clone()));
        groups
    }
}

/// Lives for one run. Every method visits the same windows in the same order, so what it finds
/// here does not depend on which other methods run beside it.
pub struct Workspace<'a> {
    clusters: &'a mut ClusterCache,
    /// Each with the history that its windows ask of a stock.
    grams: Vec<(usize, RollingGram)>,
}

impl<'a> Workspace<'a> {
    pub fn new(clusters: &'a mut ClusterCache) -> Self {
        Self { clusters, grams: vec![] }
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
        }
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
