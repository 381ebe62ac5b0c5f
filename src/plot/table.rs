//! A chart as a table of its figures.

use super::Chart;
use super::chart::{Heat, Panel};
use crate::linalg::sorted_by;

/// A longer table is thinned to this many rows.
const ROWS: usize = 120;
const HEAT_ROWS: usize = 24;
const HEAT_COLUMNS: usize = 12;

impl Chart {
    /// The headings, then the rows.
    pub fn table(&self) -> Vec<Vec<String>> {
        for panel in &self.panels {
            if let Some(heat) = &panel.heat {
                return self.table_of_cells(panel, heat);
            }
        }
        if self.is_scatter() { self.table_of_points() } else { self.table_of_columns() }
    }

    fn x_heading(&self) -> &str {
        if self.x.label.is_empty() { "Date" } else { &self.x.label }
    }

    fn table_of_cells(&self, panel: &Panel, heat: &Heat) -> Vec<Vec<String>> {
        let columns = thinned((0..heat.columns).collect(), HEAT_COLUMNS);
        let mut head = vec![format!("{} \\ {}", panel.y.label, self.x_heading())];
        head.extend(columns.iter().map(|&column| self.x.write(column as f64)));
        let mut table = vec![head];
        for row in thinned((0..heat.rows()).rev().collect(), HEAT_ROWS) {
            let mut cells = vec![panel.y.write(row as f64)];
            cells.extend(
                columns.iter().map(|&column| heat.written(column, row).unwrap_or_default()),
            );
            table.push(cells);
        }
        table
    }

    fn table_of_points(&self) -> Vec<Vec<String>> {
        let mut points = vec![];
        for (panel, layer) in self.layers() {
            points.extend((0..layer.points.len()).map(|k| (panel, layer, k)));
        }
        let head = ["Point", "Measure", self.x_heading(), "Value"];
        let mut table = vec![head.map(String::from).to_vec()];
        for (panel, layer, k) in thinned(points, 5 * ROWS) {
            let [x, y] = layer.points[k];
            table.push(vec![
                layer.name_of(k),
                panel.y.label.clone(),
                self.x.write(x),
                panel.y.write(y),
            ]);
        }
        table
    }

    fn table_of_columns(&self) -> Vec<Vec<String>> {
        let layers = self.layers();
        let mut head = vec![self.x_heading().to_string()];
        let mut xs = vec![];
        for (panel, layer) in &layers {
            head.push(self.heading(panel, layer));
            xs.extend(layer.points.iter().map(|point| point[0]));
        }
        xs = sorted_by(&xs, |&x| x);
        xs.dedup();

        let mut table = vec![head];
        for x in thinned(xs, ROWS) {
            let mut cells = vec![self.x.write(x)];
            for (panel, layer) in &layers {
                cells.push(layer.value_at(x).map_or(String::new(), |y| panel.y.write(y)));
            }
            table.push(cells);
        }
        table
    }
}

/// At most `most` items, evenly spread, with the first and the last.
fn thinned<T: Copy>(items: Vec<T>, most: usize) -> Vec<T> {
    if items.len() <= most {
        return items;
    }
    (0..most).map(|k| items[k * (items.len() - 1) / (most - 1)]).collect()
}
