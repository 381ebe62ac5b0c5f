//! What the membership tables say between them, and each stock's spells in the index.

use crate::finding::{Diagnostic, Error, Findings, Result, note};
use crate::input::Directory;
use crate::linalg::sorted_by;
use crate::market::{Asset, Calendar, Stamp};
use crate::sheet::limits;
use std::collections::{BTreeMap, BTreeSet};

/// A guessed table must list at least one stock in this many.
const ONE_MEMBER_IN: usize = 3;
/// A history may name this many times as many stocks as can have prices.
const NAMES_PER_SERIES: usize = 10;

/// The first and the last day.
type Spell = (Stamp, Stamp);
/// The day, and whether the stock joined.
type Change = (Stamp, bool);

#[derive(Default)]
pub struct Membership {
    /// By ticker.
    spells: BTreeMap<String, Vec<Spell>>,
    /// By date: the members from then on.
    lists: BTreeMap<Stamp, Vec<String>>,
    /// By ticker.
    changes: BTreeMap<String, Vec<Change>>,
    /// Each table's name, and whether it had dates rather than row numbers.
    sources: Vec<(String, bool)>,
}

impl Membership {
    pub fn from_source(name: &str, dated: bool) -> Self {
        Self { sources: vec![(name.into(), dated)], ..Self::default() }
    }

    pub fn add_spell(&mut self, name: &str, first: Stamp, last: Stamp) {
        self.spells.entry(name.into()).or_default().push((first, last));
    }

    pub fn add_changes<'a>(
        &mut self,
        names: impl Iterator<Item = &'a str>,
        stamp: Stamp,
        joined: bool,
    ) {
        for name in names {
            self.changes.entry(name.into()).or_default().push((stamp, joined));
        }
    }

    /// The members from a date on. A list that stays empty says that there were none.
    pub fn list_on(&mut self, stamp: Stamp) -> &mut Vec<String> {
        self.lists.entry(stamp).or_default()
    }

    pub fn merge(&mut self, later: Self) {
        for (name, spells) in later.spells {
            self.spells.entry(name).or_default().extend(spells);
        }
        for (stamp, names) in later.lists {
            self.list_on(stamp).extend(names);
        }
        for (name, changes) in later.changes {
            self.changes.entry(name).or_default().extend(changes);
        }
        self.sources.extend(later.sources);
    }

    pub fn is_empty(&self) -> bool {
        self.spells.is_empty() && self.lists.is_empty() && self.changes.is_empty()
    }

    /// Whether most lists keep most of the one before, as an index does and a calendar of events does not.
    pub fn lists_overlap(&self) -> bool {
        let keeps_most = |(earlier, later): &(&Vec<String>, &Vec<String>)| {
            let later: BTreeSet<&String> = later.iter().collect();
            earlier.len() > 1
                && 2 * earlier.iter().filter(|name| later.contains(name)).count() >= earlier.len()
        };
        let pairs = self.lists.values().zip(self.lists.values().skip(1));
        2 * pairs.filter(keeps_most).count() >= self.lists.len()
    }

    /// Whether enough of the stocks are members on the last day or the middle one.
    pub fn fits(&self, directory: &Directory, stocks: usize, calendar: &Calendar) -> bool {
        let stamps = &calendar.stamps;
        let members_on = |stamp: Stamp| {
            let listed =
                self.lists.range(..=stamp).next_back().into_iter().flat_map(|(_, names)| names);
            let covers = |spell: &Spell| (spell.0..=spell.1).contains(&stamp);
            let in_spells = self.spells.iter().filter(|(_, spells)| spells.iter().any(covers));
            let names = listed.chain(in_spells.map(|(name, _)| name));
            names.filter(|name| directory.find_listed(name).is_some()).count()
        };
        ONE_MEMBER_IN
            * members_on(stamps[stamps.len() - 1]).max(members_on(stamps[stamps.len() / 2]))
            >= stocks
    }

    /// The day of the first list.
    pub fn first_list(&self) -> Option<Stamp> {
        self.lists.keys().next().copied()
    }

    pub fn check_size(&self, file: &str) -> Result<()> {
        limits::check_series(file, (self.spells.len() + self.changes.len()) / NAMES_PER_SERIES)
    }

    pub fn apply(
        mut self,
        assets: &mut [Asset],
        directory: &Directory,
        calendar: &Calendar,
        findings: &mut Findings,
    ) -> Result<()> {
        let Some((source, _)) = self.sources.last().cloned() else { return Ok(()) };
        if let Some((other, _)) = self.sources.iter().find(|(_, dated)| *dated != calendar.dated) {
            let cause = "membership and prices must both have dates, or both have row numbers.";
            return Err(Error::file(other, cause));
        }
        let is_complete = self.is_complete(assets.len());
        self.turn_lists_into_spells();
        for (name, changes) in std::mem::take(&mut self.changes) {
            follow_changes(self.spells.entry(name).or_default(), &changes);
        }

        let (first, last) = (calendar.stamps[0], calendar.stamps[calendar.stamps.len() - 1]);
        for (name, spells) in &self.spells {
            if let Some(place) = directory.find_listed(name) {
                assets[place].spells.get_or_insert_default().extend(spells);
            } else if spells.iter().any(|spell| spell.0 <= last && spell.1 >= first) {
                findings.add_about(member_without_prices(), name);
            }
        }
        if !is_complete {
            return Ok(());
        }
        if assets.iter().all(|asset| asset.spells.is_none()) {
            let cause = "none of its tickers matches a stock with prices. Use the same names in \
                both, or leave this file out.";
            return Err(Error::file(&source, cause));
        }
        for asset in assets.iter_mut().filter(|asset| asset.spells.is_none()) {
            asset.spells = Some(vec![]);
            findings.add_about(never_member(), &asset.name);
        }
        Ok(())
    }

    /// Whether every member is named. Changes alone leave out those who stayed throughout, unless
    /// they open by adding most of the stocks.
    fn is_complete(&self, assets: usize) -> bool {
        let changes = || self.changes.values().flatten();
        let first_day = changes().map(|change| change.0).min();
        let opening: Vec<&Change> =
            changes().filter(|change| Some(change.0) == first_day).collect();
        let opens_in_full = opening.iter().all(|change| change.1) && 2 * opening.len() > assets;
        opens_in_full || !self.spells.is_empty() || !self.lists.is_empty()
    }

    fn turn_lists_into_spells(&mut self) {
        let ends = self.lists.keys().skip(1).map(|next| next - 1).chain([Stamp::MAX]);
        for ((&first, names), last) in self.lists.iter().zip(ends) {
            for name in names {
                let spells = self.spells.entry(name.clone()).or_default();
                match spells.last_mut() {
                    Some(spell) if spell.1 == first - 1 => spell.1 = last,
                    _ => spells.push((first, last)),
                }
            }
        }
    }
}

/// Adds to one stock's spells those that its changes imply.
fn follow_changes(spells: &mut Vec<Spell>, changes: &[Change]) {
    // On one day, a removal comes before an addition.
    let changes = sorted_by(changes, |&(stamp, joined)| 2.0 * f64::from(stamp) + f64::from(joined));
    let was_in_from_the_start = spells.is_empty() && !changes[0].1;
    let mut since = was_in_from_the_start.then_some(Stamp::MIN);
    for (stamp, joined) in changes {
        let is_open = |spell: &&mut Spell| spell.0 < stamp && spell.1 == Stamp::MAX;
        if joined {
            since.get_or_insert(stamp);
        } else if let Some(first) = since.take() {
            spells.push((first, stamp - 1));
        } else if let Some(open) = spells.iter_mut().find(is_open) {
            open.1 = stamp - 1;
        }
    }
    if let Some(first) = since {
        spells.push((first, Stamp::MAX));
    }
}

fn member_without_prices() -> Diagnostic {
    note("member_without_prices").listing("Members of the index with no prices cannot be held")
}

fn never_member() -> Diagnostic {
    note("never_member").listing("Stocks that the membership table never lists are never held")
}
