//! The figures under the pointer.

use super::chart::{Heat, Layer, Panel};
use super::frame::{Frame, Scale};
use super::{Chart, Look};
use serde::Serialize;

#[derive(Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Readout {
    pub title: String,
    /// Name, value and CSS colour.
    pub rows: Vec<[String; 3]>,
    /// The place that is read, in CSS pixels. A whole column has no `y`.
    pub x: f64,
    pub y: Option<f64>,
    /// The column and row of a heat map's cell.
    pub cell: Option<[usize; 2]>,
}

impl Chart {
    pub fn read_at(&self, look: &Look, at: [f64; 2]) -> Option<Readout> {
        let frame = Frame::new(self, look);
        let last = self.panels.len().checked_sub(1)?;
        let place = frame.ys.iter().position(|y| at[1] <= y.pixels[0] + 10.0).unwrap_or(last);
        let panel = &self.panels[place];
        let pointer = Pointer { chart: self, look, panel, x: &frame.x, y: &frame.ys[place], at };
        if let Some(heat) = &panel.heat {
            return Some(pointer.read_cell(heat));
        }
        let (layer, point) = pointer.nearest()?;
        if self.is_scatter() {
            Some(pointer.read_point(layer, point))
        } else {
            Some(pointer.read_column(layer, point))
        }
    }
}

/// A place in one panel.
struct Pointer<'a> {
    chart: &'a Chart,
    look: &'a Look,
    panel: &'a Panel,
    x: &'a Scale,
    y: &'a Scale,
    at: [f64; 2],
}

impl Pointer<'_> {
    fn pixels(&self, [x, y]: [f64; 2]) -> [f64; 2] {
        [self.x.pixel(self.chart.x.scaled(x)), self.y.pixel(self.panel.y.scaled(y))]
    }

    fn colour(&self, layer: &Layer) -> String {
        let colour = self.look.ink(&layer.ink);
        format!("rgb({} {} {})", colour.0, colour.1, colour.2)
    }

    /// A layer and the place of its point. Height counts only in a scatter plot.
    fn nearest(&self) -> Option<(&Layer, usize)> {
        let vertical = f64::from(self.chart.is_scatter());
        let mut nearest = None;
        let mut least = f64::INFINITY;
        for layer in &self.panel.layers {
            for (k, &point) in layer.points.iter().enumerate() {
                let [x, y] = self.pixels(point);
                let distance = (x - self.at[0]).powi(2) + vertical * (y - self.at[1]).powi(2);
                if distance < least || nearest.is_none() {
                    least = distance;
                    nearest = Some((layer, k));
                }
            }
        }
        nearest
    }

    fn read_cell(&self, heat: &Heat) -> Readout {
        let column = (self.x.value(self.at[0]).round() as usize).min(heat.columns - 1);
        let row = (self.y.value(self.at[1]).round() as usize).min(heat.rows() - 1);
        let value = heat.written(column, row).unwrap_or("none".into());
        let (across, up) = (&self.chart.x, &self.panel.y);
        Readout {
            title: format!("{} {value}", heat.value.label),
            rows: vec![
                [up.label.clone(), up.write(row as f64), String::new()],
                [across.label.clone(), across.write(column as f64), String::new()],
            ],
            x: self.x.pixel(column as f64),
            y: Some(self.y.pixel(row as f64)),
            cell: Some([column, row]),
        }
    }

    fn read_point(&self, layer: &Layer, k: usize) -> Readout {
        let point = layer.points[k];
        let [x, y] = self.pixels(point);
        let (across, up) = (&self.chart.x, &self.panel.y);
        let rows = vec![
            [across.label.clone(), across.write(point[0]), String::new()],
            [up.label.clone(), up.write(point[1]), self.colour(layer)],
        ];
        Readout { title: layer.name_of(k), rows, x, y: Some(y), cell: None }
    }

    /// Every layer's value above one point.
    fn read_column(&self, nearest: &Layer, k: usize) -> Readout {
        let point = nearest.points[k];
        let mut rows = vec![];
        for layer in &self.panel.layers {
            let Some(value) = layer.value_at(point[0]) else { continue };
            let name = match layer.name.as_str() {
                "" => self.chart.heading(self.panel, nearest),
                name => name.into(),
            };
            rows.push([name, self.panel.y.write(value), self.colour(layer)]);
        }
        rows.truncate(16);
        let title = nearest.labels.get(k).cloned().unwrap_or_else(|| self.chart.x.write(point[0]));
        Readout { title, rows, x: self.pixels(point)[0], y: None, cell: None }
    }
}
