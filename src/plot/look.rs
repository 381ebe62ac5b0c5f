//! The size and colours that a chart is drawn in. The page's style sheet supplies the colours.

use super::chart::Ink;
use plotters::style::RGBColor;
use serde::Deserialize;
use std::collections::BTreeMap;

/// Paul Tol's colour-blind-safe hues, ordered so that neighbours differ most.
const GROUPS: [u32; 12] = [
    0x4477aa, 0xee7733, 0x44aa99, 0xcc6677, 0xddcc77, 0xaa4499, 0x88ccee, 0x117733, 0x9988dd,
    0x999933, 0xa0522d, 0xbbbbbb,
];
/// Viridis, from faint to strong.
const RAMP: [u32; 5] = [0x440154, 0x3b528b, 0x21918c, 0x5ec962, 0xfde725];

#[derive(Clone, Debug, Default, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Look {
    /// In CSS pixels.
    pub width: f64,
    pub height: f64,
    /// Device pixels to a CSS pixel.
    pub scale: f64,
    /// Draw the title too, for a chart that leaves the page.
    pub titled: bool,
    /// `#rrggbb` for `paper`, `ink`, `muted`, `rule`, each kind of method, and `method NAME` for each
    /// method of the report.
    pub colours: BTreeMap<String, String>,
}

impl Look {
    pub fn named(&self, name: &str) -> RGBColor {
        let code = self
            .colours
            .get(name)
            .and_then(|code| u32::from_str_radix(code.trim().strip_prefix('#')?, 16).ok());
        rgb(code.unwrap_or(0x808080))
    }

    pub fn ink(&self, ink: &Ink) -> RGBColor {
        match ink {
            Ink::Index => self.named("ink"),
            Ink::Muted => self.named("muted"),
            Ink::Method(kind) => self.named(kind),
            Ink::Group(group) => rgb(GROUPS[group % GROUPS.len()]),
        }
    }
}

/// The colour of a heat map at a strength from 0 to 1.
pub fn ramp(strength: f64) -> RGBColor {
    let at =
        if strength.is_nan() { 1.0 } else { strength.clamp(0.0, 1.0) } * (RAMP.len() - 1) as f64;
    let below = (at as usize).min(RAMP.len() - 2);
    let (from, to) = (rgb(RAMP[below]), rgb(RAMP[below + 1]));
    let mix = |from: u8, to: u8| {
        (f64::from(from) + (f64::from(to) - f64::from(from)) * (at - below as f64)) as u8
    };
    RGBColor(mix(from.0, to.0), mix(from.1, to.1), mix(from.2, to.2))
}

fn rgb(code: u32) -> RGBColor {
    let [_, red, green, blue] = code.to_be_bytes();
    RGBColor(red, green, blue)
}
