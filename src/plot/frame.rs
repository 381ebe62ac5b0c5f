//! Where everything goes, in CSS pixels. Drawing and pointing share it.

use super::axis::{Axis, Unit};
use super::chart::{Layer, Mark, Panel};
use super::{Chart, Look};

pub const FONT: f64 = 12.0;
pub const LINE: f64 = 20.0;

/// Backends measure text differently or not at all, so widths are estimated.
pub fn text_width(text: &str) -> f64 {
    text.chars().map(letter_width).sum::<f64>() * FONT
}

/// As a share of the font's size.
fn letter_width(letter: char) -> f64 {
    match letter {
        'i' | 'j' | 'l' | 'I' | ' ' | '.' | ',' => 0.28,
        'f' | 'r' | 't' => 0.38,
        'm' | 'w' | 'M' | 'W' | '%' | '\u{2e80}'.. => 0.95,
        'A'..='Z' => 0.7,
        _ => 0.61,
    }
}

fn widest<'a>(texts: impl Iterator<Item = &'a String>) -> f64 {
    texts.map(|text| text_width(text)).fold(0.0, f64::max)
}

/// Maps a scaled range of values onto pixels.
#[derive(Clone)]
pub struct Scale {
    pub range: [f64; 2],
    pub pixels: [f64; 2],
    pub ticks: Vec<(f64, String)>,
}

impl Scale {
    pub fn pixel(&self, scaled: f64) -> f64 {
        self.pixels[0]
            + (scaled - self.range[0]) / (self.range[1] - self.range[0])
                * (self.pixels[1] - self.pixels[0])
    }

    pub fn value(&self, pixel: f64) -> f64 {
        self.range[0]
            + (pixel - self.pixels[0]) / (self.pixels[1] - self.pixels[0])
                * (self.range[1] - self.range[0])
    }
}

pub struct Frame<'a> {
    pub x: Scale,
    /// One for each panel.
    pub ys: Vec<Scale>,
    pub legend: Vec<(&'a Layer, [f64; 2])>,
}

impl<'a> Frame<'a> {
    pub fn new(chart: &'a Chart, look: &Look) -> Self {
        let margin = if look.titled { 16.0 } else { 1.0 };
        let (legend, mut top) = legend(chart, look, margin);
        let bottom = look.height - margin - LINE * if chart.x.label.is_empty() { 1.1 } else { 2.1 };
        let shares: f64 = chart.panels.iter().map(|panel| panel.share).sum();
        let caption = 1.8 * LINE;
        let room = (bottom - top - caption * chart.panels.len() as f64).max(20.0);
        let mut ys = vec![];
        for panel in &chart.panels {
            let height = room * panel.share / shares;
            let range = vertical_range(panel);
            let ticks = panel.y.ticks(range, (height / 36.0).max(3.5));
            ys.push(Scale { range, pixels: [top + caption + height, top + caption], ticks });
            top += caption + height;
        }

        let labels = ys.iter().flat_map(|y| &y.ticks).map(|(_, label)| label);
        let left = margin + 8.0 + widest(labels).min(120.0);
        let right = (look.width - margin - 8.0).max(left + 20.0);
        Self { x: horizontal_scale(chart, left, right), ys, legend }
    }
}

fn vertical_range(panel: &Panel) -> [f64; 2] {
    if let Some(heat) = &panel.heat {
        return [-0.5, heat.rows() as f64 - 0.5];
    }
    let mut values: Vec<f64> = panel.placed().into_iter().flatten().map(|[_, y]| y).collect();
    values.extend(&panel.span);
    values.extend(panel.layers.iter().flat_map(|layer| layer.intervals.as_flattened()));
    if panel.y.from_zero || panel.has(Mark::Bars) || panel.has(Mark::Stack) {
        values.push(0.0);
    }
    range(&panel.y, &values, if panel.has(Mark::Stack) { 0.0 } else { 0.05 })
}

fn horizontal_scale(chart: &Chart, left: f64, right: f64) -> Scale {
    let (range, room_for_a_label) = match &chart.x.unit {
        Unit::Names(names) => ([-0.5, names.len() as f64 - 0.5], widest(names.iter()) + 24.0),
        _ => (horizontal_range(chart), 80.0),
    };
    let ticks = chart.x.ticks(range, ((right - left) / room_for_a_label).max(2.0));
    Scale { range, pixels: [left, right], ticks }
}

fn horizontal_range(chart: &Chart) -> [f64; 2] {
    let mut values = vec![];
    let mut has_wide_marks = false;
    for (_, layer) in chart.layers() {
        values.extend(layer.points.iter().map(|point| point[0]));
        has_wide_marks |= matches!(layer.mark, Mark::Dots | Mark::Beads | Mark::Bars);
    }
    let is_padded = has_wide_marks && !matches!(chart.x.unit, Unit::Dates(_));
    range(&chart.x, &values, if is_padded { 0.04 } else { 0.0 })
}

/// Each name's place, flowing in lines, and the first free pixel below them.
fn legend<'a>(chart: &'a Chart, look: &Look, margin: f64) -> (Vec<(&'a Layer, [f64; 2])>, f64) {
    let top = margin + if look.titled { 1.5 * LINE } else { 0.0 };
    let mut entries: Vec<(&Layer, [f64; 2])> = vec![];
    let mut at = [margin, top + LINE / 2.0];
    for (_, layer) in chart.layers() {
        let is_new = entries.iter().all(|(listed, _)| listed.name != layer.name);
        if is_new && !layer.name.is_empty() && entries.len() < 14 {
            let width = text_width(&layer.name) + 36.0;
            if at[0] + width - 12.0 > look.width - margin && at[0] > margin {
                at = [margin, at[1] + LINE];
            }
            entries.push((layer, at));
            at[0] += width;
        }
    }
    let below = if entries.is_empty() { top } else { at[1] + LINE / 2.0 };
    (entries, below)
}

/// A scaled range that holds the values and is never empty. Zero stays on the edge.
fn range(axis: &Axis, values: &[f64], padding: f64) -> [f64; 2] {
    let scaled = values.iter().map(|&value| axis.scaled(value).clamp(-1e300, 1e300));
    let low = scaled.clone().fold(f64::INFINITY, f64::min);
    let high = scaled.fold(f64::NEG_INFINITY, f64::max);
    if low > high {
        return [0.0, 1.0];
    } else if high - low <= 1e-9 * high.abs().max(1e-3) {
        let half =
            if matches!(axis.unit, Unit::Percent) { 0.01 } else { (0.05 * high.abs()).max(0.5) };
        return [low - half, high + half];
    }
    let pad = padding * (high - low);
    [if low == 0.0 && !axis.logarithmic && padding > 0.045 { 0.0 } else { low - pad }, high + pad]
}
