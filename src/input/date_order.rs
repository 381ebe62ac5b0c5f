//! Whether a file's dates are day first, month first or year first, judged from all of them.

use super::DateOrder;
use super::cells::Sheet;
use super::dates::{ORDERS, iso, readings};
use crate::linalg::sorted_by;
use crate::market::Stamp;
use crate::market::calendar::typical_step;
use std::ops::Range;

/// The dates that depend on the order, under each order.
pub struct Trials<'a> {
    all: [Trial; 3],
    /// The first such date, as it is written.
    pub example: &'a str,
}

impl<'a> Trials<'a> {
    /// `None` if every date reads the same in any order.
    pub fn run(sheet: &'a Sheet, columns: &[usize], rows: Range<usize>) -> Option<Self> {
        let mut all = ORDERS.map(|order| Trial { order, stamps: vec![], failures: 0 });
        let mut example = None;
        let mut last = "";
        for &column in columns {
            for row in rows.clone() {
                let cell = sheet.cell(row, column);
                let repeats = cell == last;
                last = cell;
                if repeats || iso(cell).is_some() {
                    continue;
                }
                let stamps = readings(cell);
                if stamps[0] == stamps[1] && stamps[1] == stamps[2] {
                    continue;
                }
                example.get_or_insert(cell);
                for (trial, stamp) in all.iter_mut().zip(stamps) {
                    trial.add(stamp);
                }
            }
        }
        Some(Self { all, example: example? })
    }

    /// The order, and whether only the spacing of the dates decided it. `None` if it stays open.
    pub fn verdict(&self) -> Option<(DateOrder, bool)> {
        let fewest = self.all.iter().map(|trial| trial.failures).min()?;
        let rivals: Vec<&Trial> =
            self.all.iter().filter(|trial| trial.failures == fewest).collect();
        let left: Vec<&Trial> =
            rivals.iter().copied().filter(|trial| trial.withstands(&rivals)).collect();
        let first = left.first()?;
        if left.iter().any(|trial| trial.stamps != first.stamps) {
            return None;
        }
        let usual_rivals = rivals.iter().filter(|trial| trial.order != DateOrder::Ymd).count();
        Some((first.order, usual_rivals > 1 && left.len() == 1))
    }
}

/// The dates of a file under one order.
struct Trial {
    order: DateOrder,
    stamps: Vec<Stamp>,
    failures: usize,
}

impl Trial {
    fn add(&mut self, stamp: Option<Stamp>) {
        self.stamps.extend(stamp);
        self.failures += usize::from(stamp.is_none());
    }

    /// Steps against the file's main direction.
    fn reversals(&self) -> usize {
        let pairs = self.stamps.windows(2);
        let forward = pairs.clone().filter(|pair| pair[0] < pair[1]).count();
        let backward = pairs.filter(|pair| pair[0] > pair[1]).count();
        forward.min(backward)
    }

    /// The whole span, and the longest gap over the usual one.
    fn spacing(&self) -> (Stamp, f64) {
        let mut sorted = sorted_by(&self.stamps, |&stamp| stamp.into());
        sorted.dedup();
        let gaps = sorted.windows(2).map(|pair| pair[1] - pair[0]);
        let longest = gaps.clone().max().unwrap_or(1);
        (gaps.sum(), f64::from(longest) / typical_step(&sorted))
    }

    fn withstands(&self, rivals: &[&Self]) -> bool {
        !rivals.iter().any(|rival| rival.discredits(self))
    }

    /// Whether `other` is absurd beside this reading.
    fn discredits(&self, other: &Self) -> bool {
        let ((span, gap), (other_span, other_gap)) = (self.spacing(), other.spacing());
        let (reversals, other_reversals) = (self.reversals(), other.reversals());
        // Two-digit years are seldom written first, so that reading has to earn its place.
        let unusual =
            other.order == DateOrder::Ymd && self.order != DateOrder::Ymd && span <= other_span;
        let ample = self.stamps.len() >= 12 && gap < 10.0;
        // Read with the day as the year, a few weeks spread over decades and double back.
        let scattered = other_reversals > reversals && other_span > 20 * span;
        let jumbled = 4 * reversals < other_reversals;
        let gappy = reversals <= other_reversals && other_gap > 100.0;
        unusual || (ample && (scattered || jumbled || gappy))
    }
}
