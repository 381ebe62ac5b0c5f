//! The order in which one stock's events happened. Within a day, only the order of the rows tells it.

use super::Event;
use crate::broker::holdings::RESIDUE;
use crate::broker::statement::Entry;
use crate::linalg::sorted_by;

/// Whether some transactions are listed from the newest down. `None` if their dates do not show it.
pub fn is_newest_first(entries: &[Entry<Event>]) -> Option<bool> {
    let transactions = entries.iter().filter(|entry| !entry.content.is_of_a_lot());
    let days: Vec<_> = transactions.map(|entry| entry.content.day).collect();
    let (rises, falls) = (days.is_sorted(), days.iter().rev().is_sorted());
    (rises != falls).then_some(falls)
}

/// Each day's events stay as they are listed, after any split. If that would sell shares before they
/// were bought, the day's purchases come first.
pub fn by_time(listed: &[&Event]) -> Vec<Event> {
    let by_day = sorted_by(listed, |event| f64::from(event.day));
    let (mut events, mut held, mut lowest) = (vec![], 0.0, 0.0_f64);
    for of_one_day in by_day.chunk_by(|one, next| one.day == next.day) {
        let mut in_order = sorted_by(of_one_day, |event| f64::from(!event.is_split()));
        let mut lowest_that_day = f64::INFINITY;
        for event in &in_order {
            held += event.shares;
            if !event.is_split() {
                lowest_that_day = lowest_that_day.min(held);
            }
        }
        lowest = lowest.min(held);
        if lowest_that_day < lowest - RESIDUE {
            in_order =
                sorted_by(&in_order, |event| f64::from(!event.is_split() && event.shares < 0.0));
        }
        events.extend(in_order.into_iter().cloned());
    }
    events
}
