//! Tables of who was in the index when: spells, dated lists, or additions and removals.

use super::{Header, ticker};
use crate::fault::{Fault, Result};
use crate::finding::{Findings, Kind};
use crate::input::cells::Sheet;
use crate::input::dates::is_date;
use crate::input::names::Directory;
use crate::input::numbers::{is_missing, is_number};
use crate::input::timeline::{self, Timeline};
use crate::input::vocabulary::{
    ACTION, ADDED, DATE, END, MEMBERS, REMOVED, SECTOR, START, Words, squashed,
};
use crate::input::{Options, limits};
use crate::market::{Asset, Calendar, Stamp};
use crate::text::quoted;
use std::collections::BTreeMap;

const STILL_IN: Words =
    Words("present current now today ongoing active 99991231 31129999 12319999 99991231000000");

#[derive(Default)]
pub struct Membership {
    /// By ticker: first and last day.
    spells: BTreeMap<String, Vec<(Stamp, Stamp)>>,
    /// By date: the members from then on.
    lists: BTreeMap<Stamp, Vec<String>>,
    /// By ticker: the day, and whether it joined.
    changes: BTreeMap<String, Vec<(Stamp, bool)>>,
    /// The last table read, and whether it had dates rather than row numbers.
    source: Option<(String, bool)>,
}

/// The date columns of one table.
struct Dates<'a> {
    sheet: &'a Sheet,
    timeline: Timeline,
}

impl<'a> Dates<'a> {
    fn new(header: &Header<'a>, columns: &[usize], options: &Options) -> Result<Self> {
        let sheet = header.sheet;
        let cells = || columns.iter().flat_map(|&column| header.below(column)).take(200);
        let numeric = (!cells().any(is_date)).then(|| {
            Timeline::of_numbers(&cells().filter_map(timeline::number).collect::<Vec<_>>())
        });
        let timeline = match numeric.flatten() {
            Some(timeline) => timeline,
            None => {
                Timeline::of_written(
                    sheet,
                    columns,
                    header.row + 1..sheet.rows(),
                    options.date_order,
                )?
                .0
            }
        };
        Ok(Self { sheet, timeline })
    }

    /// `None` for an open end.
    fn at(&self, row: usize, column: usize) -> Result<Option<Stamp>> {
        let cell = self.sheet.cell(row, column);
        match self.timeline.read(self.sheet, row, column) {
            None if !is_missing(cell) && !STILL_IN.has(cell) => {
                Err(self.sheet.error(row, column, "", self.timeline.refusal(cell)))
            }
            stamp => Ok(stamp),
        }
    }
}

impl Membership {
    /// Reads a sheet if it is a membership table, and says which kind it was.
    pub fn read(&mut self, sheet: &Sheet, options: &Options) -> Result<Option<&'static str>> {
        for header in Header::candidates(sheet) {
            let (names, date) = (header.tickers(), header.column(DATE));
            let (start, end) = (header.column(START), header.column(END));
            // Wikipedia's "Date added" covers today's members alone, which is no history.
            let spells = start.filter(|_| end.is_some() || header.column(SECTOR).is_none());
            let prices = date.is_some() && header.has_prices();
            let (dates, kind) = match (names, spells, date) {
                _ if prices => return Ok(None),
                (Some(names), Some(start), None) => {
                    (self.read_spells(&header, names, start, end, options)?, "spells")
                }
                (_, _, Some(date)) => match self.read_dated(&header, date, options)? {
                    Some(read) => read,
                    None => return Ok(None),
                },
                _ => continue,
            };
            self.source = Some((sheet.name.clone(), dates.timeline != Timeline::Numbered));
            limits::check_series(&sheet.name, (self.spells.len() + self.changes.len()) / 10)?;
            return Ok(Some(kind));
        }
        Ok(None)
    }

    fn read_spells<'a>(
        &mut self,
        header: &Header<'a>,
        names: usize,
        start: usize,
        end: Option<usize>,
        options: &Options,
    ) -> Result<Dates<'a>> {
        let sheet = header.sheet;
        let dates = Dates::new(
            header,
            &[Some(start), end].into_iter().flatten().collect::<Vec<_>>(),
            options,
        )?;
        // A row of one long cell is a footnote.
        for row in header.rows().filter(|&row| {
            !sheet.cell(row, names).is_empty()
                && (sheet.filled(row).count() > 1 || sheet.cell(row, names).len() < 12)
        }) {
            let name = ticker(sheet.cell(row, names));
            let first = dates.at(row, start)?.unwrap_or(Stamp::MIN);
            let last = end.map_or(Ok(None), |end| dates.at(row, end))?.unwrap_or(Stamp::MAX);
            if last < first {
                return Err(sheet.error(
                    row,
                    start,
                    name,
                    "this spell ends before it starts. Correct its dates.",
                ));
            }
            self.spells.entry(name.into()).or_default().push((first, last));
        }
        Ok(dates)
    }

    fn read_dated<'a>(
        &mut self,
        header: &Header<'a>,
        date: usize,
        options: &Options,
    ) -> Result<Option<(Dates<'a>, &'static str)>> {
        let sheet = header.sheet;
        let (added, removed) = (header.column(ADDED), header.column(REMOVED));
        let names = header.column(MEMBERS).or(header.tickers());
        let action = header.column(ACTION).filter(|&column| {
            names.is_some() && header.below(column).take(5).any(|cell| joins(cell).is_some())
        });
        let is_weight = |heading: &str| squashed(heading).contains("weight");
        let has_numbers = |(column, heading): (usize, &str)| {
            column != date
                && Some(column) != names
                && !is_weight(heading)
                && header.below(column).take(50).any(is_number)
        };
        let changes = (added.is_some() && removed.is_some()) || action.is_some();
        if !changes && (names.is_none() || sheet.filled(header.row).any(has_numbers)) {
            return Ok(None);
        }
        let dates = Dates::new(header, &[date], options)?;
        let mut stamp = None;
        for row in header.rows().filter(|&row| {
            !DATE.has(sheet.cell(row, date))
                && sheet.filled(row).count() + usize::from(sheet.cell(row, date).is_empty()) > 1
        }) {
            // Merged cells leave the date on the first of their rows.
            stamp = dates.at(row, date)?.or(stamp);
            let Some(stamp) = stamp else { continue };
            let listed = |column: Option<usize>| {
                tickers(column.map_or("", |column| sheet.cell(row, column)))
            };
            let mut change = |column, joined| {
                listed(column).for_each(|name| {
                    self.changes.entry(name.into()).or_default().push((stamp, joined))
                })
            };
            if let Some(action) = action {
                let cell = sheet.cell(row, action);
                let unknown = || {
                    sheet.error(row, action, "", format!("{} is neither an addition nor a removal. Write \"added\" or \"removed\".", quoted(cell)))
                };
                change(names, joins(cell).ok_or_else(unknown)?);
            } else if changes {
                change(added, true);
                change(removed, false);
            } else {
                // An unquoted list runs on into the cells after it.
                let end = if header.column(MEMBERS).is_some() { sheet.length(row) } else { 0 };
                let columns = names.into_iter().chain(sheet.length(header.row)..end);
                self.lists
                    .entry(stamp)
                    .or_default()
                    .extend(columns.flat_map(|column| listed(Some(column))).map(String::from));
            }
        }
        Ok(Some((dates, if changes { "additions and removals" } else { "dated lists" })))
    }

    /// Adds a table of 1 for a member and 0 for the others.
    pub fn add_flags(
        &mut self,
        source: &str,
        dated: bool,
        name: &str,
        flags: impl Iterator<Item = (Stamp, bool)>,
    ) {
        self.source = Some((source.into(), dated));
        for (stamp, member) in flags {
            self.lists.entry(stamp).or_default().extend(member.then(|| name.into()));
        }
    }

    pub fn is_given(&self) -> bool {
        self.source.is_some()
    }

    pub fn apply(
        mut self,
        assets: &mut [Asset],
        directory: &Directory,
        calendar: &Calendar,
        findings: &mut Findings,
    ) -> Result<()> {
        let Some((source, dated)) = self.source.take() else { return Ok(()) };
        if dated != calendar.dated {
            return Err(Fault::file(
                &source,
                "membership and prices must both have dates, or both have row numbers.",
            ));
        }
        let complete = self.merge_into_spells(assets.len());
        let (first, last) = (calendar.stamps[0], calendar.stamps[calendar.stamps.len() - 1]);
        for (name, spells) in &self.spells {
            match directory.find(name) {
                Some(place) => assets[place].spells.get_or_insert_default().extend(spells),
                None if spells.iter().any(|spell| spell.0 <= last && spell.1 >= first) => {
                    findings.add_about(Kind::MemberWithoutPrices, name)
                }
                None => {}
            }
        }
        if complete && assets.iter().all(|asset| asset.spells.is_none()) {
            return Err(Fault::file(
                &source,
                "none of its tickers matches a stock with prices. Use the same names in both, or leave this file out.",
            ));
        }
        for asset in assets.iter_mut().filter(|asset| complete && asset.spells.is_none()) {
            asset.spells = Some(vec![]);
            findings.add_about(Kind::NeverMember, &asset.name);
        }
        Ok(())
    }

    /// Turns lists and changes into spells. False if the stocks never mentioned were members throughout.
    fn merge_into_spells(&mut self, assets: usize) -> bool {
        let opening = self.changes.values().flatten().map(|change| change.0).min();
        let on_opening =
            || self.changes.values().flatten().filter(|change| Some(change.0) == opening);
        let starts_in_full =
            on_opening().all(|change| change.1) && 2 * on_opening().count() > assets;
        let complete = starts_in_full || !self.spells.is_empty() || !self.lists.is_empty();
        let ends = self.lists.keys().skip(1).map(|next| next - 1).chain([Stamp::MAX]);
        for ((&first, names), last) in self.lists.iter().zip(ends) {
            for name in names {
                let spells = self.spells.entry(name.clone()).or_default();
                match spells.last_mut().filter(|spell| spell.1 == first - 1) {
                    Some(spell) => spell.1 = last,
                    None => spells.push((first, last)),
                }
            }
        }
        for (name, changes) in std::mem::take(&mut self.changes) {
            // On one day, a removal comes before an addition.
            let changes = crate::linalg::sorted_by(&changes, |&(stamp, joined)| {
                2.0 * f64::from(stamp) + f64::from(joined)
            });
            let spells = self.spells.entry(name).or_default();
            let mut since = (spells.is_empty() && !changes[0].1).then_some(Stamp::MIN);
            for (stamp, joined) in changes {
                if joined {
                    since.get_or_insert(stamp);
                } else if let Some(first) = since.take() {
                    spells.push((first, stamp - 1));
                } else if let Some(open) =
                    spells.iter_mut().find(|spell| spell.0 < stamp && spell.1 == Stamp::MAX)
                {
                    open.1 = stamp - 1;
                }
            }
            spells.extend(since.map(|first| (first, Stamp::MAX)));
        }
        complete
    }
}

fn joins(action: &str) -> Option<bool> {
    let word = action.to_lowercase();
    let any = |starts: &[&str]| starts.iter().any(|start| word.starts_with(start));
    any(&["add", "in", "join", "ent", "+"])
        .then_some(true)
        .or(any(&["rem", "del", "out", "drop", "le", "ex", "-"]).then_some(false))
}

/// The tickers of one cell, which may be a list in brackets.
fn tickers(cell: &str) -> impl Iterator<Item = &str> {
    let spaced = !cell.contains([',', ';', '|']) && cell.split(' ').count() > 3;
    let names = cell.split(move |c| matches!(c, ',' | ';' | '|' | '\n') || (spaced && c == ' '));
    names
        .map(|name| ticker(name.trim_matches(|c| " []{}'\"".contains(c))))
        .filter(|name| !is_missing(name) || *name == "NA")
}
