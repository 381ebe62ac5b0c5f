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
        let (mut svg, size) =
            (String::new(), ((look.width * look.scale) as u32, (look.height * look.scale) as u32));
        let pen = Pen {
            area: SVGBackend::with_string(&mut svg, size).into_drawing_area(),
            look,
            font: SVG_FONT,
        };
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
        let (frame, look) = (Frame::new(chart, self.look), self.look);
        self.area.fill(&look.named("paper"))?;
        if look.titled {
            self.text(&chart.title, [16.0, 24.0], HPos::Left, look.named("ink"), 1.3)?;
        }
        for &(layer, [x, y]) in &frame.legend {
            match layer.mark {
                Mark::Dots => self.dot([x + 10.0, y], 4.0, look.ink(&layer.ink))?,
                Mark::Bars | Mark::Stack => {
                    self.block([x + 5.0, y - 5.0], [x + 15.0, y + 5.0], look.ink(&layer.ink))?
                }
                mark => self.path(
                    &[[x, y], [x + 16.0, y]],
                    look.ink(&layer.ink),
                    2.5,
                    mark == Mark::Dashed,
                )?,
            }
            self.text(&layer.name, [x + 21.0, y], HPos::Left, look.named("ink"), 1.0)?;
        }
        for (panel, y) in chart.panels.iter().zip(&frame.ys) {
            self.axes(panel, &frame.x, y)?;
            panel.heat.iter().try_for_each(|heat| self.heat(heat, &frame.x, y))?;
            let placed = panel.placed();
            let mut layers: Vec<_> = panel.layers.iter().zip(&placed).collect();
            // Each stacked area is drawn down to zero, so the tallest goes first.
            if panel.layers.iter().any(|layer| layer.mark == Mark::Stack) {
                layers.reverse();
            }
            for (layer, points) in layers {
                let pixels: Vec<_> = points
                    .iter()
                    .map(|p| [frame.x.pixel(chart.x.scaled(p[0])), y.pixel(panel.y.scaled(p[1]))])
                    .collect();
                self.layer(layer, &pixels, &frame.x, y.pixel(0.0))?;
            }
        }
        let bottom = frame.ys.last().map_or(0.0, |y| y.pixels[0]);
        for (at, label) in &frame.x.ticks {
            let half = text_width(label) / 2.0;
            let centre = frame.x.pixel(*at).min(look.width - half).max(half);
            self.text(
                label,
                [centre, bottom + 0.65 * LINE],
                HPos::Center,
                look.named("muted"),
                1.0,
            )?;
        }
        let middle = frame.x.pixels[0].midpoint(frame.x.pixels[1]);
        self.text(
            &chart.x.label,
            [middle, bottom + 1.6 * LINE],
            HPos::Center,
            look.named("muted"),
            1.0,
        )?;
        self.area.present()
    }

    fn axes(&self, panel: &Panel, x: &Scale, y: &Scale) -> Drawn<B> {
        let (muted, rule) = (self.look.named("muted"), self.look.named("rule"));
        self.text(
            &panel.y.label,
            [if self.look.titled { 16.0 } else { 1.0 }, y.pixels[1] - 0.8 * LINE],
            HPos::Left,
            muted,
            1.0,
        )?;
        for (at, label) in &y.ticks {
            let colour = if *at == 0.0 && y.range[0] < 0.0 { muted } else { rule };
            self.path(&x.pixels.map(|end| [end, y.pixel(*at)]), colour, 0.75, false)?;
            self.text(label, [x.pixels[0] - 6.0, y.pixel(*at)], HPos::Right, muted, 1.0)?;
        }
        self.path(&x.pixels.map(|end| [end, y.pixels[0]]), rule, 1.0, false)?;
        x.ticks.iter().try_for_each(|tick| {
            self.path(
                &[0.0, 4.0].map(|down| [x.pixel(tick.0), y.pixels[0] + down]),
                rule,
                1.0,
                false,
            )
        })
    }

    fn layer(&self, layer: &Layer, points: &[[f64; 2]], x: &Scale, zero: f64) -> Drawn<B> {
        let colour = self.look.ink(&layer.ink);
        let dots = |radius| points.iter().try_for_each(|&point| self.dot(point, radius, colour));
        match (layer.mark, points) {
            (_, []) => Ok(()),
            (Mark::Dots, _) => dots(if layer.labels.is_empty() { 5.5 } else { 4.0 }),
            (Mark::Beads, _) => self.path(points, colour, 2.0, false).and_then(|()| dots(3.5)),
            (Mark::Stack, &[[_, top]]) => {
                self.block([x.pixels[0], top], [x.pixels[1], zero], colour)
            }
            (Mark::Stack, [first, .., last]) => {
                let outline = points.iter().copied().chain([[last[0], zero], [first[0], zero]]);
                self.area.draw(&Polygon::new(
                    outline.map(|point| self.at(point)).collect::<Vec<_>>(),
                    colour.filled(),
                ))
            }
            (Mark::Bars, _) => {
                let step = x.pixel(1.0) - x.pixel(0.0);
                let half = if step > 4.0 {
                    (0.4 * step).min(40.0)
                } else {
                    (0.5 * step).max(0.5 / self.look.scale)
                };
                points.iter().try_for_each(|&[x, y]| {
                    self.block([x - half, y.min(zero)], [x + half, y.max(zero)], colour)
                })
            }
            (_, [_]) => dots(3.5),
            (mark, _) => self.path(points, colour, 1.5, mark == Mark::Dashed),
        }
    }

    fn heat(&self, heat: &Heat, x: &Scale, y: &Scale) -> Drawn<B> {
        let corner = |cell: usize, by: f64| {
            [x.pixel((cell % heat.columns) as f64 + by), y.pixel((cell / heat.columns) as f64 - by)]
        };
        for (cell, value) in heat.cells.iter().enumerate() {
            let colour = value.map_or(self.look.named("rule"), |value| {
                ramp((value - heat.scale[0]) / (heat.scale[1] - heat.scale[0]))
            });
            self.block(corner(cell, -0.5), corner(cell, 0.5), colour)?;
        }
        for &border in &heat.borders {
            self.path(&y.pixels.map(|end| [x.pixel(border), end]), WHITE, 1.0, false)?;
            self.path(
                &x.pixels.map(|end| [end, y.pixel(heat.rows() as f64 - 1.0 - border)]),
                WHITE,
                1.0,
                false,
            )?;
        }
        if let Some(winner) = heat.winner {
            [(7.0, BLACK), (5.5, WHITE), (2.5, BLACK)]
                .iter()
                .try_for_each(|&(radius, colour)| self.dot(corner(winner, 0.0), radius, colour))?;
        }
        let [faint, strong] = heat.scale.map(|end| heat.value.write(end));
        let (end, middle) = (x.pixels[1] - text_width(&strong) - 6.0, y.pixels[1] - 0.8 * LINE);
        for step in (0..32).map(f64::from) {
            self.block(
                [end - 64.0 + 2.0 * step, middle - 4.0],
                [end - 62.0 + 2.0 * step, middle + 4.0],
                ramp(step / 31.0),
            )?;
        }
        self.text(&strong, [end + 6.0, middle], HPos::Left, self.look.named("muted"), 1.0)?;
        self.text(
            &format!("{} {faint}", heat.value.label),
            [end - 70.0, middle],
            HPos::Right,
            self.look.named("muted"),
            1.0,
        )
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
        self.area.draw(&Circle::new(
            self.at(centre),
            (radius * self.look.scale) as i32,
            colour.filled(),
        ))
    }

    fn text(
        &self,
        text: &str,
        at: [f64; 2],
        anchor: HPos,
        colour: RGBColor,
        size: f64,
    ) -> Drawn<B> {
        let font = FontDesc::new(
            FAMILY.into(),
            FONT * size * self.font * self.look.scale,
            FontStyle::Normal,
        );
        let text: String = text
            .chars()
            .filter(|&c| !c.is_control() && !matches!(c, '\u{fffe}' | '\u{ffff}'))
            .take(120)
            .collect();
        self.area.draw_text(
            &text,
            &font.color(&colour).pos(Pos::new(anchor, VPos::Center)),
            self.at(at),
        )
    }
}
