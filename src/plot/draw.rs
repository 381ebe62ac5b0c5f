//! Draws a chart on any plotters backend.

use super::chart::{Heat, Layer, Mark, Panel};
use super::frame::{FONT, Frame, LINE, Scale, text_width};
use super::look::ramp;
use super::{Chart, Look};
use plotters::coord::Shift;
use plotters::element::DashedPathElement;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

const FAMILY: &str = "Inter, system-ui, sans-serif";
/// The SVG backend divides font sizes by this.
const SVG_FONT: f64 = 1.24;

type Drawn<B> = Result<(), DrawingAreaErrorKind<<B as DrawingBackend>::ErrorType>>;

impl Chart {
    /// The backend must be `look.scale` times the size of the look.
    pub fn draw<B: DrawingBackend>(&self, backend: B, look: &Look) -> Drawn<B> {
        Pen { area: backend.into_drawing_area(), look, font: 1.0 }.chart(self)
    }

    pub fn to_svg(&self, look: &Look) -> String {
        let mut svg = String::new();
        let size = ((look.width * look.scale) as u32, (look.height * look.scale) as u32);
        let area = SVGBackend::with_string(&mut svg, size).into_drawing_area();
        let pen = Pen { area, look, font: SVG_FONT };
        // Writing to a string cannot fail.
        pen.chart(self).ok();
        drop(pen);
        svg
    }
}

/// Takes CSS pixels, and draws in device pixels.
struct Pen<'a, B: DrawingBackend> {
    area: DrawingArea<B, Shift>,
    look: &'a Look,
    font: f64,
}

impl<B: DrawingBackend> Pen<'_, B> {
    fn chart(&self, chart: &Chart) -> Drawn<B> {
        let frame = Frame::new(chart, self.look);
        self.area.fill(&self.look.named("paper"))?;
        if self.look.titled {
            self.text(&chart.title, [16.0, 24.0], HPos::Left, self.look.named("ink"), 1.3)?;
        }
        for &(layer, at) in &frame.legend {
            self.legend_entry(layer, at)?;
        }
        for (panel, y) in chart.panels.iter().zip(&frame.ys) {
            self.axes(panel, &frame.x, y)?;
            self.panel(chart, panel, &frame.x, y)?;
        }
        self.horizontal_labels(chart, &frame)?;
        self.area.present()
    }

    fn legend_entry(&self, layer: &Layer, [x, y]: [f64; 2]) -> Drawn<B> {
        let colour = self.look.ink(&layer.ink);
        match layer.mark {
            Mark::Dots => self.dot([x + 10.0, y], 4.0, colour)?,
            Mark::Bars | Mark::Stack => {
                self.block([x + 5.0, y - 5.0], [x + 15.0, y + 5.0], colour)?
            }
            mark => self.path(&[[x, y], [x + 16.0, y]], colour, 2.5, mark == Mark::Dashed)?,
        }
        self.text(&layer.name, [x + 21.0, y], HPos::Left, self.look.named("ink"), 1.0)
    }

    fn panel(&self, chart: &Chart, panel: &Panel, x: &Scale, y: &Scale) -> Drawn<B> {
        if let Some(heat) = &panel.heat {
            self.heat(heat, x, y)?;
            self.heat_key(heat, x.pixels[1], y.pixels[1] - 0.8 * LINE)?;
        }
        let mut layers: Vec<_> = panel.layers.iter().zip(panel.placed()).collect();
        // Each stacked area is drawn down to zero, so the tallest goes first.
        if panel.has(Mark::Stack) {
            layers.reverse();
        }
        let to_pixels =
            |[across, up]: [f64; 2]| [x.pixel(chart.x.scaled(across)), y.pixel(panel.y.scaled(up))];
        for (layer, points) in layers {
            for (&[across, _], ends) in points.iter().zip(&layer.intervals) {
                let whisker = ends.map(|end| to_pixels([across, end]));
                self.path(&whisker, self.look.ink(&layer.ink), 1.0, false)?;
            }
            let pixels: Vec<_> = points.into_iter().map(to_pixels).collect();
            self.layer(layer, &pixels, x, y.pixel(0.0))?;
        }
        Ok(())
    }

    fn horizontal_labels(&self, chart: &Chart, frame: &Frame) -> Drawn<B> {
        let bottom = frame.ys.last().map_or(0.0, |y| y.pixels[0]);
        for (at, label) in &frame.x.ticks {
            let half = text_width(label) / 2.0;
            let centre = frame.x.pixel(*at).min(self.look.width - half).max(half);
            self.label(label, [centre, bottom + 0.65 * LINE], HPos::Center)?;
        }
        let middle = frame.x.pixels[0].midpoint(frame.x.pixels[1]);
        self.label(&chart.x.label, [middle, bottom + 1.6 * LINE], HPos::Center)
    }

    fn axes(&self, panel: &Panel, x: &Scale, y: &Scale) -> Drawn<B> {
        let (muted, rule) = (self.look.named("muted"), self.look.named("rule"));
        let ([left, right], [bottom, top]) = (x.pixels, y.pixels);
        let margin = if self.look.titled { 16.0 } else { 1.0 };
        self.label(&panel.y.label, [margin, top - 0.8 * LINE], HPos::Left)?;
        for (at, label) in &y.ticks {
            let colour = if *at == 0.0 && y.range[0] < 0.0 { muted } else { rule };
            let height = y.pixel(*at);
            self.path(&[[left, height], [right, height]], colour, 0.75, false)?;
            self.label(label, [left - 6.0, height], HPos::Right)?;
        }
        self.path(&[[left, bottom], [right, bottom]], rule, 1.0, false)?;
        for (at, _) in &x.ticks {
            let across = x.pixel(*at);
            self.path(&[[across, bottom], [across, bottom + 4.0]], rule, 1.0, false)?;
        }
        Ok(())
    }

    fn layer(&self, layer: &Layer, points: &[[f64; 2]], x: &Scale, zero: f64) -> Drawn<B> {
        let colour = self.look.ink(&layer.ink);
        match (layer.mark, points) {
            (_, []) => Ok(()),
            (Mark::Dots, _) if layer.labels.is_empty() => self.dots(points, 5.5, colour),
            (Mark::Dots, _) => self.dots(points, 4.0, colour),
            (Mark::Beads, _) => {
                self.path(points, colour, 2.0, false)?;
                self.dots(points, 3.5, colour)
            }
            (Mark::Stack, &[[_, top]]) => {
                self.block([x.pixels[0], top], [x.pixels[1], zero], colour)
            }
            (Mark::Stack, [first, .., last]) => {
                let outline = points.iter().copied().chain([[last[0], zero], [first[0], zero]]);
                let corners: Vec<_> = outline.map(|point| self.at(point)).collect();
                self.area.draw(&Polygon::new(corners, colour.filled()))
            }
            (Mark::Bars, _) => self.bars(points, x.pixel(1.0) - x.pixel(0.0), zero, colour),
            (_, [_]) => self.dots(points, 3.5, colour),
            (mark, _) => self.path(points, colour, 1.5, mark == Mark::Dashed),
        }
    }

    fn dots(&self, points: &[[f64; 2]], radius: f64, colour: RGBColor) -> Drawn<B> {
        for &point in points {
            self.dot(point, radius, colour)?;
        }
        Ok(())
    }

    /// `step` is the distance from one bar to the next.
    fn bars(&self, points: &[[f64; 2]], step: f64, zero: f64, colour: RGBColor) -> Drawn<B> {
        let half = if step > 4.0 {
            (0.4 * step).min(40.0)
        } else {
            (0.5 * step).max(0.5 / self.look.scale)
        };
        for &[x, y] in points {
            self.block([x - half, y.min(zero)], [x + half, y.max(zero)], colour)?;
        }
        Ok(())
    }

    fn heat(&self, heat: &Heat, x: &Scale, y: &Scale) -> Drawn<B> {
        let corner = |cell: usize, by: f64| {
            [x.pixel((cell % heat.columns) as f64 + by), y.pixel((cell / heat.columns) as f64 - by)]
        };
        let [faint, strong] = heat.scale;
        for (cell, value) in heat.cells.iter().enumerate() {
            let colour = match value {
                Some(value) => ramp((value - faint) / (strong - faint)),
                None => self.look.named("rule"),
            };
            self.block(corner(cell, -0.5), corner(cell, 0.5), colour)?;
        }
        for &border in &heat.borders {
            let (across, up) = (x.pixel(border), y.pixel(heat.rows() as f64 - 1.0 - border));
            self.path(&y.pixels.map(|end| [across, end]), WHITE, 1.0, false)?;
            self.path(&x.pixels.map(|end| [end, up]), WHITE, 1.0, false)?;
        }
        for &cell in &heat.dotted {
            self.dot(corner(cell, 0.0), 4.0, BLACK)?;
            self.dot(corner(cell, 0.0), 2.5, WHITE)?;
        }
        if let Some(winner) = heat.winner {
            for (radius, colour) in [(7.0, BLACK), (5.5, WHITE), (2.5, BLACK)] {
                self.dot(corner(winner, 0.0), radius, colour)?;
            }
        }
        Ok(())
    }

    /// The ramp of colours between its two values, ending at `right`.
    fn heat_key(&self, heat: &Heat, right: f64, middle: f64) -> Drawn<B> {
        let [faint, strong] = heat.scale.map(|end| heat.value.write(end));
        let end = right - text_width(&strong) - 6.0;
        for step in (0..32).map(f64::from) {
            let left = end - 64.0 + 2.0 * step;
            self.block([left, middle - 4.0], [left + 2.0, middle + 4.0], ramp(step / 31.0))?;
        }
        self.label(&strong, [end + 6.0, middle], HPos::Left)?;
        self.label(&format!("{} {faint}", heat.value.label), [end - 70.0, middle], HPos::Right)
    }

    fn label(&self, text: &str, at: [f64; 2], anchor: HPos) -> Drawn<B> {
        self.text(text, at, anchor, self.look.named("muted"), 1.0)
    }

    fn at(&self, point: [f64; 2]) -> (i32, i32) {
        let [x, y] = point.map(|pixels| (pixels * self.look.scale).round().clamp(-1e5, 1e5) as i32);
        (x, y)
    }

    fn path(&self, points: &[[f64; 2]], colour: RGBColor, width: f64, dashed: bool) -> Drawn<B> {
        let mut points: Vec<_> = points.iter().map(|&point| self.at(point)).collect();
        points.dedup();
        let style = colour.stroke_width((width * self.look.scale).round().max(1.0) as u32);
        let dash = (3.0 * self.look.scale) as i32;
        if dashed {
            self.area.draw(&DashedPathElement::new(points, 2 * dash, dash, style))
        } else {
            self.area.draw(&PathElement::new(points, style))
        }
    }

    fn block(&self, from: [f64; 2], to: [f64; 2], colour: RGBColor) -> Drawn<B> {
        self.area.draw(&Rectangle::new([self.at(from), self.at(to)], colour.filled()))
    }

    fn dot(&self, centre: [f64; 2], radius: f64, colour: RGBColor) -> Drawn<B> {
        let radius = (radius * self.look.scale) as i32;
        self.area.draw(&Circle::new(self.at(centre), radius, colour.filled()))
    }

    fn text(
        &self,
        text: &str,
        at: [f64; 2],
        anchor: HPos,
        colour: RGBColor,
        size: f64,
    ) -> Drawn<B> {
        let size = FONT * size * self.font * self.look.scale;
        let font = FontDesc::new(FAMILY.into(), size, FontStyle::Normal);
        let style = font.color(&colour).pos(Pos::new(anchor, VPos::Center));
        let is_printable = |c: &char| !c.is_control() && !matches!(c, '\u{fffe}' | '\u{ffff}');
        let text: String = text.chars().filter(is_printable).take(120).collect();
        self.area.draw_text(&text, &style, self.at(at))
    }
}
