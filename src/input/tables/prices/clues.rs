//! What the columns beside a price say of its large moves: listed splits, a second close, volume.
//!
//! They are read only around such moves, while the sheet is at hand.

use super::frame::Frame;
use crate::input::series::{Clue, LEAST_JUMP, Point, Series};
use crate::linalg::{median, sorted_by};
use crate::sheet::vendors::Field;
use crate::sheet::{Columns, Role};
use std::ops::Range;

/// Of one series. More are noise, and no events.
const MOST_CLUES: usize = 50;
/// Volume is measured over this many rows before a move, and as many once a rush has had time to pass.
const STRETCH: usize = 20;
const RUSH: usize = 5;

pub fn read(frame: &Frame, columns: &Columns, series: &mut Series) {
    let splits = columns.get(Role::Split);
    let has_none = splits.is_none() && !columns.has(Role::Volume) && both_closes(columns).is_none();
    if has_none || series.field == Some(Field::Return) {
        return;
    }
    if !series.points.is_sorted_by_key(|point| point.stamp) {
        series.points = sorted_by(&series.points, |point| point.stamp.into());
    }
    let points = &series.points;
    let is_event = |&place: &usize| {
        let factor = points[place].value / points[place - 1].value;
        let is_listed = splits.is_some_and(|column| lists_a_split(frame, column, &points[place]));
        factor > LEAST_JUMP || 1.0 / factor > LEAST_JUMP || is_listed
    };
    let events = (1..points.len()).filter(is_event).take(MOST_CLUES);
    series.beside.clues = events.map(|place| clue(frame, columns, points, place)).collect();
}

fn both_closes(columns: &Columns) -> Option<[usize; 2]> {
    Some([columns.get(Role::Close)?, columns.get(Role::AdjustedClose)?])
}

fn lists_a_split(frame: &Frame, column: usize, point: &Point) -> bool {
    let cell = frame.sheet.cell(point.row as usize, column);
    let (whole, fraction) = cell.split_once(['.', ',']).unwrap_or((cell, ""));
    !matches!(whole, "" | "0" | "1") || fraction.bytes().any(|digit| digit != b'0')
}

fn clue(frame: &Frame, columns: &Columns, points: &[Point], place: usize) -> Clue {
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
        let mut counts = numbers(columns.get(Role::Volume)?, places);
        counts.retain(|&count| count > 0.0);
        if counts.len() < least { None } else { median(&mut counts) }
    };
    let usual = volume(place.saturating_sub(STRETCH)..place);
    let against_usual = |places| Some(volume(places)? / usual?);
    // Vendors differ by a day on when a split counts.
    let listed_in = |column: usize| {
        let is_split = |ratio: &f64| *ratio > 0.0 && *ratio != 1.0;
        let is_in_words = lists_a_split(frame, column, &points[place]);
        let ratio = numbers(column, place - 1..place + 2).into_iter().find(is_split);
        ratio.or((!is_in_words).then_some(1.0))
    };
    Clue {
        stamp: points[place].stamp,
        listed_ratio: columns.get(Role::Split).and_then(listed_in),
        closes: both_closes(columns)
            .map(|both| both.map(factor_of))
            .filter(|both| both[0] * both[1] > 0.0),
        surge: against_usual(place..place + 1),
        later_volume: against_usual(place + RUSH..place + RUSH + STRETCH),
    }
}
