//! Events by stock, and the lots and sales that one stock's come to.

use super::{Deed, Event, order};
use crate::account::tax::{Lot, LotOrder, Position, TaxRules};
use crate::broker::line::{Security, Source};
use crate::broker::statement::Entry;
use crate::finding::{Error, Result};
use std::collections::BTreeMap;

/// Of one stock. Each sale goes through its lots, so the time grows with the square of this.
const MOST_EVENTS: usize = 5_000;

/// One line for each stock, with its events in order. `files` has each file's events.
pub fn securities(files: Vec<Vec<Entry<Event>>>) -> Result<Vec<Entry<Security>>> {
    // A list of lots tells the same story as a list of transactions, so the two stay apart.
    let mut by_stock = BTreeMap::<(String, Option<&str>, bool), Vec<Entry<Event>>>::new();
    for mut events in files {
        name_old_shares(&mut events);
        let file_is_newest_first = order::is_newest_first(&events);
        let mut own = BTreeMap::<_, Vec<Entry<Event>>>::new();
        for entry in events {
            let Event { identity, .. } = &entry.content;
            own.entry((identity.ticker.clone(), identity.kind.noun(), entry.content.is_of_a_lot()))
                .or_default()
                .push(entry);
        }
        for (key, mut events) in own {
            if events.len() > MOST_EVENTS {
                let cause = format!(
                    "it has over {MOST_EVENTS} trades. Export its open lots, and only its latest trades."
                );
                return Err(Error::file(&format!("The history of {}", key.0), cause));
            }
            let is_newest_first = order::is_newest_first(&events).or(file_is_newest_first);
            if is_newest_first == Some(true) && !events[0].content.is_of_a_lot() {
                events.reverse();
            }
            join(by_stock.entry(key).or_default(), events);
        }
    }
    Ok(by_stock.into_values().map(security).collect())
}

/// In a reverse split the old shares may leave under a code, beside the new ones under the ticker.
fn name_old_shares(events: &mut [Entry<Event>]) {
    for place in 1..events.len() {
        let Ok([one, other]) = events.get_disjoint_mut([place - 1, place]) else { continue };
        let (one, other) = (&mut one.content, &mut other.content);
        let (old, new) = if one.shares < 0.0 { (one, other) } else { (other, one) };
        let is_a_code = old.identity.ticker.len() > 7 || old.identity.ticker.is_empty();
        if old.is_split()
            && new.is_split()
            && old.day == new.day
            && old.shares * new.shares < 0.0
            && is_a_code
        {
            old.identity = new.identity.clone();
        }
    }
}

/// Equal rows in one file are separate trades. In two files that overlap, they are the same.
fn join(known: &mut Vec<Entry<Event>>, added: Vec<Entry<Event>>) {
    let mut unmatched: Vec<_> = known
        .iter()
        .map(|entry| (entry.content.day, entry.content.shares, entry.content.deed))
        .collect();
    for entry in added {
        let Event { day, shares, deed, .. } = entry.content;
        match unmatched.iter().position(|&earlier| earlier == (day, shares, deed)) {
            Some(place) => drop(unmatched.swap_remove(place)),
            None => known.push(entry),
        }
    }
}

fn security(entries: Vec<Entry<Event>>) -> Entry<Security> {
    let events: Vec<&Event> = entries.iter().map(|entry| &entry.content).collect();
    let events = order::by_time(&events);
    let is_trade = |event: &&Event| matches!(event.deed, Deed::Trade { .. });
    let first = events.iter().find(is_trade).unwrap_or(&events[0]);
    let content = Security {
        identity: first.identity.clone(),
        cost_currency: first.currency,
        size: Some(if first.is_recorded { 0.0 } else { Replay(&events).least_held() }),
        ..Security::default()
    };
    let content = Security { source: Source::History(events), ..content };
    let topmost = entries.iter().min_by_key(|entry| entry.row).unwrap_or(&entries[0]);
    Entry { row: topmost.row, name: topmost.name.clone(), content }
}

/// One stock's events, in order.
#[derive(Clone, Copy)]
pub struct Replay<'a>(pub &'a [Event]);

impl Replay<'_> {
    pub fn is_of_lots(self) -> bool {
        self.0.iter().all(Event::is_of_a_lot)
    }

    /// The events, with the rows of one split together.
    fn steps(&self) -> impl Iterator<Item = (&Event, f64)> {
        let steps =
            self.0.chunk_by(|one, next| one.is_split() && next.is_split() && one.day == next.day);
        steps.map(|rows| (&rows[0], rows.iter().map(|row| row.shares).sum()))
    }

    /// The shares that must have been held before the first event, for none to be sold short.
    pub fn least_opening(self) -> f64 {
        let (mut held, mut lowest) = (0.0, 0.0_f64);
        for (_, shares) in self.steps() {
            held += shares;
            lowest = lowest.min(held);
        }
        -lowest
    }

    /// The shares that are then held at the end.
    pub fn least_held(self) -> f64 {
        let held = self.least_opening() + self.0.iter().map(|event| event.shares).sum::<f64>();
        (held * 1e9).round() / 1e9
    }

    /// The lots and sales, if `held` shares are left. What the events do not explain is an older lot of unknown
    /// cost. `not_understood` hears of each event that is neither a trade nor a split.
    pub fn position(
        self,
        held: f64,
        rules: &TaxRules,
        not_understood: &mut dyn FnMut(&Event),
    ) -> Position {
        // Brokers sell the oldest shares unless they are told otherwise.
        let order =
            if rules.lots == LotOrder::Average { LotOrder::Average } else { LotOrder::Fifo };
        let rules = TaxRules { lots: order, ..*rules };
        let opening = self.least_opening() + (held - self.least_held()).max(0.0);
        let mut position = Position::default();
        position.lots.extend((opening > 1e-6).then(|| Lot::new(None, opening, None)));
        for (event, shares) in self.steps() {
            let before = position.shares();
            match event.deed {
                Deed::Trade { price, fee } => position.trade(&rules, event.day, shares, price, fee),
                Deed::Split { is_reverse }
                    if before > 0.0 && before + shares > 0.0 && !(is_reverse && shares > 0.0) =>
                {
                    position.split((before + shares) / before);
                }
                Deed::Open(lot) => position.lots.push(lot),
                Deed::Closed(sale) => position.sales.push(sale),
                Deed::Split { .. } | Deed::Other => {
                    not_understood(event);
                    match shares > 0.0 {
                        true => position.lots.push(Lot::new(None, shares, None)),
                        false => position.transfer_out(-shares),
                    }
                }
            }
        }
        position
    }
}
