//! A chart as plain data, so that a worker can make it and the page can draw it.

use super::axis::Axis;
use serde::{Deserialize, Serialize};

/// Panels stacked over one horizontal axis.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Chart {
    pub title: String,
    pub x: Axis,
    pub panels: Vec<Panel>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Panel {
    pub y: Axis,
    pub layers: Vec<Layer>,
    pub heat: Option<Heat>,
    /// Its height, relative to the other panels'.
    pub share: f64,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Layer {
    /// Layers with no name stay out of the legend.
    pub name: String,
    pub ink: Ink,
    pub mark: Mark,
    pub points: Vec<[f64; 2]>,
    /// A name for each point, or none at all.
    pub labels: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Ink {
    Index,
    Muted,
    /// By its kind.
    Method(String),
    Group(usize),
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Mark {
    Line,
    Dashed,
    /// A line with a dot on each point.
    Beads,
    Dots,
    Bars,
    /// An area on top of the layers before it.
    Stack,
}

/// Cells at whole coordinates, row by row from the bottom.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Heat {
    pub value: Axis,
    pub columns: usize,
    pub cells: Vec<Option<f64>>,
    /// The values of the faintest and the strongest colour.
    pub scale: [f64; 2],
    pub winner: Option<usize>,
    /// Where to rule lines across both axes.
    pub borders: Vec<f64>,
}

impl Chart {
    /// Names the market in the title, so that a chart that leaves the page still says what it is of.
    pub fn of_market(self, index_name: &str) -> Self {
        Self { title: format!("{} ({index_name})", self.title), ..self }
    }
}

impl Panel {
    pub fn new(y: Axis, layers: Vec<Layer>) -> Self {
        Self { y, layers, heat: None, share: 1.0 }
    }

    pub fn with_share(self, share: f64) -> Self {
        Self { share, ..self }
    }

    /// Each layer's points as drawn: stacked layers are added up.
    pub fn placed(&self) -> Vec<Vec<[f64; 2]>> {
        let mut placed: Vec<Vec<[f64; 2]>> = vec![];
        for layer in &self.layers {
            let below = placed.last().filter(|_| layer.mark == Mark::Stack);
            let raised = |(k, &[x, y]): (usize, &[f64; 2])| {
                [x, y + below.and_then(|below| below.get(k)).map_or(0.0, |point| point[1])]
            };
            placed.push(layer.points.iter().enumerate().map(raised).collect());
        }
        placed
    }
}

impl Layer {
    /// Points that are not finite are left out.
    pub fn new(
        name: &str,
        ink: Ink,
        mark: Mark,
        points: impl IntoIterator<Item = [f64; 2]>,
    ) -> Self {
        let points = points
            .into_iter()
            .filter(|point| point.iter().all(|number| number.is_finite()))
            .collect();
        Self { name: name.into(), ink, mark, points, labels: vec![] }
    }

    /// Values at 0, 1, 2 and so on.
    pub fn series(name: &str, ink: Ink, mark: Mark, values: impl IntoIterator<Item = f64>) -> Self {
        Self::new(name, ink, mark, values.into_iter().enumerate().map(|(x, y)| [x as f64, y]))
    }
}

impl Heat {
    pub fn rows(&self) -> usize {
        self.cells.len() / self.columns.max(1)
    }
}
