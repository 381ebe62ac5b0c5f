//! A chart in words and figures: under the pointer, and as a table.

use super::chart::{Layer, Mark, Panel};
use super::frame::Frame;
use super::{Chart, Look};
use serde::Serialize;

/// A longer table is thinned to this many rows.
const TABLE_ROWS: usize = 120;
const TABLE_COLUMNS: usize = 12;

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
    /// Points are read one at a time, not by column.
    fn is_scatter(&self) -> bool {
        self.panels.iter().flat_map(|panel| &panel.layers).any(|layer| layer.mark == Mark::Dots)
    }

    fn heading(&self, panel: &Panel, layer: &Layer) -> String {
        let measure = panel.y.label.split([',', '(']).next().unwrap_or_default().trim();
        match layer.name.as_str() {
            "" => measure.into(),
            name if self.panels.len() > 1 => format!("{name}: {}", measure.to_lowercase()),
            name => name.into(),
        }
    }

    pub fn read_at(&self, look: &Look, [px, py]: [f64; 2]) -> Option<Readout> {
        let frame = Frame::new(self, look);
        let place = frame
            .ys
            .iter()
            .position(|y| py <= y.pixels[0] + 10.0)
            .unwrap_or(self.panels.len().checked_sub(1)?);
        let (panel, y) = (&self.panels[place], &frame.ys[place]);
        let row = |name: &str, value: String, layer: Option<&Layer>| {
            let colour = layer
                .map(|layer| look.ink(&layer.ink))
                .map_or(String::new(), |c| format!("rgb({} {} {})", c.0, c.1, c.2));
            [name.into(), value, colour]
        };
        if let Some(heat) = &panel.heat {
            let (column, line) = (
                (frame.x.value(px).round() as usize).min(heat.columns - 1),
                (y.value(py).round() as usize).min(heat.rows() - 1),
            );
            let (across, up) = (column as f64, line as f64);
            let value = heat.cells[line * heat.columns + column]
                .map_or("none".into(), |value| heat.value.write(value));
            let rows = vec![
                row(&panel.y.label, panel.y.write(up), None),
                row(&self.x.label, self.x.write(across), None),
            ];
            return Some(Readout {
                title: format!("{} {value}", heat.value.label),
                rows,
                x: frame.x.pixel(across),
                y: Some(y.pixel(up)),
                cell: Some([column, line]),
            });
        }
        let pixels = |point: &[f64; 2]| {
            [frame.x.pixel(self.x.scaled(point[0])), y.pixel(panel.y.scaled(point[1]))]
        };
        let vertical = f64::from(self.is_scatter());
        let distance = |point: &[f64; 2]| {
            (pixels(point)[0] - px).powi(2) + vertical * (pixels(point)[1] - py).powi(2)
        };
        let points = panel.layers.iter().flat_map(|layer| {
            layer.points.iter().enumerate().map(move |(k, point)| (distance(point), layer, k))
        });
        let (_, layer, k) = points.min_by(|a, b| a.0.total_cmp(&b.0))?;
        let (point, [x, y]) = (layer.points[k], pixels(&layer.points[k]));
        if self.is_scatter() {
            let rows = vec![
                row(&self.x.label, self.x.write(point[0]), None),
                row(&panel.y.label, panel.y.write(point[1]), Some(layer)),
            ];
            let title = layer
                .labels
                .get(k)
                .map_or(layer.name.clone(), |label| format!("{label}, {}", layer.name));
            return Some(Readout { title, rows, x, y: Some(y), cell: None });
        }
        let at = |layer: &Layer| {
            Some(row(&layer.name, panel.y.write(value_at(layer, point[0])?), Some(layer)))
        };
        let mut rows: Vec<_> = panel.layers.iter().filter_map(at).take(16).collect();
        rows.iter_mut()
            .filter(|row| row[0].is_empty())
            .for_each(|row| row[0] = self.heading(panel, layer));
        Some(Readout {
            title: layer.labels.get(k).cloned().unwrap_or_else(|| self.x.write(point[0])),
            rows,
            x,
            y: None,
            cell: None,
        })
    }

    /// The headings, then the rows.
    pub fn table(&self) -> Vec<Vec<String>> {
        let corner = if self.x.label.is_empty() { "Date" } else { &self.x.label };
        let layers = || {
            self.panels
                .iter()
                .flat_map(|panel| panel.layers.iter().map(move |layer| (panel, layer)))
        };
        if let Some((panel, heat)) =
            self.panels.iter().find_map(|panel| Some((panel, panel.heat.as_ref()?)))
        {
            let columns = thinned((0..heat.columns).collect(), TABLE_COLUMNS);
            let head = [format!("{} \\ {corner}", panel.y.label)]
                .into_iter()
                .chain(columns.iter().map(|&column| self.x.write(column as f64)));
            let cell = |line: usize, column: usize| {
                heat.cells[line * heat.columns + column]
                    .map_or(String::new(), |value| heat.value.write(value))
            };
            let row = |line: usize| {
                [panel.y.write(line as f64)]
                    .into_iter()
                    .chain(columns.iter().map(|&column| cell(line, column)))
                    .collect()
            };
            return [head.collect()]
                .into_iter()
                .chain(thinned((0..heat.rows()).rev().collect(), 24).into_iter().map(row))
                .collect();
        } else if self.is_scatter() {
            let head = ["Point", "Measure", corner, "Value"].map(String::from).to_vec();
            let points = layers()
                .flat_map(|(panel, layer)| (0..layer.points.len()).map(move |k| (panel, layer, k)));
            let row = |(panel, layer, k): (&Panel, &Layer, usize)| {
                let name = layer
                    .labels
                    .get(k)
                    .map_or(layer.name.clone(), |label| format!("{label}, {}", layer.name));
                vec![
                    name,
                    panel.y.label.clone(),
                    self.x.write(layer.points[k][0]),
                    panel.y.write(layer.points[k][1]),
                ]
            };
            return [head]
                .into_iter()
                .chain(thinned(points.collect(), 5 * TABLE_ROWS).into_iter().map(row))
                .collect();
        }
        let xs: Vec<f64> =
            layers().flat_map(|(_, layer)| &layer.points).map(|point| point[0]).collect();
        let mut xs = crate::linalg::sorted_by(&xs, |&x| x);
        xs.dedup();
        let head = [corner.to_string()]
            .into_iter()
            .chain(layers().map(|(panel, layer)| self.heading(panel, layer)));
        let cells = |x: f64| {
            layers().map(move |(panel, layer)| {
                value_at(layer, x).map_or(String::new(), |y| panel.y.write(y))
            })
        };
        let row = |x: f64| [self.x.write(x)].into_iter().chain(cells(x)).collect();
        [head.collect()].into_iter().chain(thinned(xs, TABLE_ROWS).into_iter().map(row)).collect()
    }
}

/// Outside scatter plots, a layer's points are in order of x.
fn value_at(layer: &Layer, x: f64) -> Option<f64> {
    layer.points.binary_search_by(|point| point[0].total_cmp(&x)).ok().map(|k| layer.points[k][1])
}

/// At most `most` items, evenly spread, with the first and the last.
fn thinned<T: Copy>(items: Vec<T>, most: usize) -> Vec<T> {
    if items.len() <= most {
        items
    } else {
        (0..most).map(|k| items[k * (items.len() - 1) / (most - 1)]).collect()
    }
}
