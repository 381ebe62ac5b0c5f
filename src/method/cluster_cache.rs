//! What is known of the likeness of each window's stocks.

use crate::cluster::{Clustering, Correlator, Distances};
use crate::finding::Result;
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
    expected: Vec<(Key, Receiver<Clustered>)>,
    /// The median distance of each window.
    widths: VecDeque<(Key, f64)>,
    pub correlator: Correlator,
}

/// A window's clusters, and the σ that they were found with.
pub type Clustered = (Groups, f64);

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
        let clustered = match self.wait_for(&Key::of(window, clustering)) {
            Some(clustered) => clustered,
            None => {
                let found = clustering.apply(window, &mut self.correlator, 0)?;
                (found.groups, found.sigma)
            }
        };
        Ok(self.put(window, clustering, clustered))
    }

    pub fn distances(&mut self, window: &Window) -> Distances {
        Distances::of(window, &mut self.correlator)
    }

    pub fn distances_and_width(&mut self, window: &Window) -> (Distances, f64) {
        let distances = self.distances(window);
        let width = self.known_width(window).unwrap_or_else(|| distances.width());
        self.put_width(window, width);
        (distances, width)
    }

    /// The median distance between the window's stocks.
    pub fn width(&mut self, window: &Window) -> f64 {
        let gives_it = |key: &&Key| {
            key.clustering.has_usual_width() && **key == Key::of(window, key.clustering)
        };
        let coming = self.expected.iter().map(|expected| &expected.0).find(gives_it);
        if let Some(clustering) = coming.map(|key| key.clustering) {
            // A failure is for the method that clusters to report.
            self.groups(window, clustering).ok();
        }
        self.known_width(window).unwrap_or_else(|| self.distances_and_width(window).1)
    }

    fn known_width(&self, window: &Window) -> Option<f64> {
        let key = Key::of(window, Clustering::default());
        self.widths.iter().rfind(|known| known.0 == key).map(|known| known.1)
    }

    fn put_width(&mut self, window: &Window, width: f64) {
        if self.known_width(window).is_some() {
            return;
        } else if !Self::can_hold(self.widths.len(), window.assets()) {
            self.widths.pop_front();
        }
        self.widths.push_back((Key::of(window, Clustering::default()), width));
    }

    pub fn expect(&mut self, window: &Window, clustering: Clustering, from: Receiver<Clustered>) {
        self.expected.push((Key::of(window, clustering), from));
    }

    fn wait_for(&mut self, key: &Key) -> Option<Clustered> {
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

    pub fn put(
        &mut self,
        window: &Window,
        clustering: Clustering,
        (groups, sigma): Clustered,
    ) -> Rc<Groups> {
        if clustering.has_usual_width() {
            self.put_width(window, sigma);
        }
        if !Self::can_hold(self.found.len(), window.assets()) {
            self.found.pop_front();
        }
        let groups = Rc::new(groups);
        self.found.push_back((Key::of(window, clustering), groups.clone()));
        groups
    }
}
