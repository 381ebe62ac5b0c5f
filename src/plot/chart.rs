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
    /// Values that its axis must reach, beside those that it draws.
    pub span: Vec<f64>,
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
    /// The same of intervals, which are drawn as whiskers.
    pub intervals: Vec<[f64; 2]>,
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
    /// Cells that get a small dot.
    pub dotted: Vec<usize>,
    /// Where to rule lines across both axes.
    pub borders: Vec<f64>,
}

impl Chart {
    /// Names the market in the title, so that a chart that leaves the page still says what it is of.
    pub fn of_market(self, index_name: &str) -> Self {
        Self { title: format!("{} ({index_name})", self.title), ..self }
    }

    /// Every layer, with its panel.
    pub fn layers(&self) -> Vec<(&Panel, &Layer)> {
        let mut all = vec![];
        for panel in &self.panels {
            all.extend(panel.layers.iter().map(|layer| (panel, layer)));
        }
        all
    }

    /// Points are read one at a time, not by column.
    pub fn is_scatter(&self) -> bool {
        self.panels.iter().any(|panel| panel.has(Mark::Dots))
    }

    /// What a layer's figures are called.
    pub fn heading(&self, panel: &Panel, layer: &Layer) -> String {
        let measure = panel.y.label.split([',', '(']).next().unwrap_or_default().trim();
        match layer.name.as_str() {
            "" => measure.into(),
            name if self.panels.len() > 1 => format!("{name}: {}", measure.to_lowercase()),
            name => name.into(),
        }
    }
}

impl Panel {
    pub fn new(y: Axis, layers: Vec<Layer>) -> Self {
        Self { y, layers, heat: None, share: 1.0, span: vec![] }
    }

    pub fn of_heat(y: Axis, heat: Heat) -> Self {
        Self { heat: Some(heat), ..Self::new(y, vec![]) }
    }

    pub fn has(&self, mark: Mark) -> bool {
        self.layers.iter().any(|layer| layer.mark == mark)
    }

    pub fn with_share(self, share: f64) -> Self {
        Self { share, ..self }
    }

    pub fn spanning(self, values: impl Iterator<Item = f64>) -> Self {
        let widen = |[low, high]: [f64; 2], value: f64| [low.min(value), high.max(value)];
        Self { span: values.fold([f64::NAN; 2], widen).into(), ..self }
    }

    /// Each layer's points as drawn: stacked layers are added up.
    pub fn placed(&self) -> Vec<Vec<[f64; 2]>> {
        let mut placed: Vec<Vec<[f64; 2]>> = vec![];
        for layer in &self.layers {
            let mut points = layer.points.clone();
            if let (Mark::Stack, Some(below)) = (layer.mark, placed.last()) {
                for (point, under) in points.iter_mut().zip(below) {
                    point[1] += under[1];
                }
            }
            placed.push(points);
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
        let points = points.into_iter().filter(|[x, y]| x.is_finite() && y.is_finite()).collect();
        Self { name: name.into(), ink, mark, points, labels: vec![], intervals: vec![] }
    }

    /// Values at 0, 1, 2 and so on.
    pub fn series(name: &str, ink: Ink, mark: Mark, values: impl IntoIterator<Item = f64>) -> Self {
        Self::new(name, ink, mark, values.into_iter().enumerate().map(|(x, y)| [x as f64, y]))
    }

    /// Outside scatter plots, a layer's points are in order of x.
    pub fn value_at(&self, x: f64) -> Option<f64> {
        let place = self.points.binary_search_by(|point| point[0].total_cmp(&x)).ok()?;
        Some(self.points[place][1])
    }

    /// A point's label, if it has one, and the layer's name.
    pub fn name_of(&self, point: usize) -> String {
        match self.labels.get(point) {
            Some(label) => format!("{label}, {}", self.name),
            None => self.name.clone(),
        }
    }
}

impl Heat {
    pub fn written(&self, column: usize, row: usize) -> Option<String> {
        Some(self.value.write(self.cells[row * self.columns + column]?))
    }

    pub fn rows(&self) -> usize {
        self.cells.len() / self.columns.max(1)
    }
}
