//! What the columns beside a price say of its large moves: listed splits, a second close, volume.
//!
//! They are read only around such moves, while the sheet is at hand.

use super::frame::Frame;
use super::{Point, Series};
use crate::input::vendors::Field;
use crate::input::vendors::headings::{SPLITS, VOLUME, field};
use crate::linalg::{median, sorted_by};
use crate::market::Stamp;
use std::ops::Range;

/// The least factor by which a stock must move to be looked at.
pub const LEAST_JUMP: f64 = 1.3;
/// Of one series. More are noise, and no events.
const MOST_CLUES: usize = 50;
/// Volume is measured over this many rows before a move, and as many once a rush has had time to pass.
const STRETCH: usize = 20;
const RUSH: usize = 5;

/// About the move that ends on one date.
#[derive(Clone, Copy, Debug)]
pub struct Clue {
    pub stamp: Stamp,
    /// New shares for each old one in the file's column of splits, and 1 if it lists none.
    pub listed_ratio: Option<f64>,
    /// The moves of the close and of the adjusted close, as factors, if the file has both.
    pub closes: Option<[f64; 2]>,
    /// The day's volume, as a multiple of what was usual before.
    pub surge: Option<f64>,
    /// The same, of the weeks that follow.
    pub later_volume: Option<f64>,
}

pub struct ClueColumns {
    splits: Option<usize>,
    volume: Option<usize>,
    closes: Option<[usize; 2]>,
}

impl ClueColumns {
    /// `headings` are all of one security's, that of its price too.
    pub fn among(headings: &[(usize, &str)]) -> Self {
        let of_field = |wanted| {
            headings.iter().find(|(_, heading)| field(heading) == Some(wanted)).map(|found| found.0)
        };
        Self {
            splits: SPLITS.find(headings.iter().copied()),
            volume: VOLUME.find(headings.iter().copied()),
            closes: of_field(Field::Close).zip(of_field(Field::Adjusted)).map(Into::into),
        }
    }

    pub fn read(&self, frame: &Frame, series: &mut Series) {
        let has_none = self.splits.is_none() && self.volume.is_none() && self.closes.is_none();
        if has_none || series.field == Some(Field::Return) {
            return;
        }
        if !series.points.is_sorted_by_key(|point| point.stamp) {
            series.points = sorted_by(&series.points, |point| point.stamp.into());
        }
        let points = &series.points;
        let is_event = |&place: &usize| {
            let factor = points[place].value / points[place - 1].value;
            let is_listed = self.splits.is_some() && self.lists_a_split(frame, &points[place]);
            factor > LEAST_JUMP || 1.0 / factor > LEAST_JUMP || is_listed
        };
        let events = (1..points.len()).filter(is_event).take(MOST_CLUES);
        series.beside.clues = events.map(|place| self.clue(frame, points, place)).collect();
    }

    fn lists_a_split(&self, frame: &Frame, point: &Point) -> bool {
        let cell = self.splits.map_or("", |column| frame.sheet.cell(point.row as usize, column));
        let (whole, fraction) = cell.split_once(['.', ',']).unwrap_or((cell, ""));
        !matches!(whole, "" | "0" | "1") || fraction.bytes().any(|digit| digit != b'0')
    }

    fn clue(&self, frame: &Frame, points: &[Point], place: usize) -> Clue {
        let numbers = |column: usize, places: Range<usize>| {
            let within = &points[places.start.min(points.len())..places.end.min(points.len())];
            frame.numbers(column, within.iter().map(|point| point.row as usize))
        };
        let factor_of = |column: usize| {
            let pair = numbers(column, place - 1..place + 1);
            pair[1] / pair[0]
        };
        let volume = |places: Range<usize>| {
            let least = places.len().min(5);
            let mut counts = numbers(self.volume?, places);
            counts.retain(|&count| count > 0.0);
            if counts.len() < least { None } else { median(&mut counts) }
        };
        let usual = volume(place.saturating_sub(STRETCH)..place);
        let against_usual = |places| Some(volume(places)? / usual?);
        // Vendors differ by a day on when a split counts.
        let listed_in = |column: usize| {
            let is_split = |ratio: &f64| *ratio > 0.0 && *ratio != 1.0;
            let is_in_words = self.lists_a_split(frame, &points[place]);
            let ratio = numbers(column, place - 1..place + 2).into_iter().find(is_split);
            ratio.or((!is_in_words).then_some(1.0))
        };
        Clue {
            stamp: points[place].stamp,
            listed_ratio: self.splits.and_then(listed_in),
            closes: self
                .closes
                .map(|both| both.map(factor_of))
                .filter(|both| both[0] * both[1] > 0.0),
            surge: against_usual(place..place + 1),
            later_volume: against_usual(place + RUSH..place + RUSH + STRETCH),
        }
    }
}
