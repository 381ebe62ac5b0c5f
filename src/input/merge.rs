//! Gathers the series of all files, joining the parts of one security.

use super::namesakes;
use super::series::Series;
use crate::finding::{Diagnostic, Error, Findings, Result, note};
use crate::market::calendar::label;
use crate::sheet::limits;
use crate::sheet::names::key;
use crate::sheet::vendors::Field;
use std::collections::BTreeMap;

#[derive(Default)]
pub struct Gathered {
    series: Vec<Series>,
    places: BTreeMap<String, usize>,
    points: u64,
    /// Some series wait to be joined, until it is known whose they are.
    has_doubtful_names: bool,
}

impl Gathered {
    pub fn is_empty(&self) -> bool {
        self.series.is_empty()
    }

    pub fn points(&self) -> u64 {
        self.points
    }

    pub fn has(&self, name: &str) -> bool {
        self.places.contains_key(&key(name))
    }

    /// Whether most of these series that are known already have values far from the known ones, or a stray one or two.
    pub fn contradict(&self, others: &[Series]) -> bool {
        let is_far = |new: &Series| {
            let known = &self.series[*self.places.get(&key(&new.name))?];
            let point = new.points.first().filter(|_| !known.returns && !new.returns)?;
            let nearest = known.points.partition_point(|own| own.stamp < point.stamp);
            let nearest = known.points[nearest.min(known.points.len() - 1)];
            let is_same_day = nearest.stamp == point.stamp;
            let alike = if is_same_day { 0.99..1.01 } else { 0.5..2.0 };
            let is_a_series = is_same_day || new.points.len() > 2;
            Some(!is_a_series || !alike.contains(&(point.value / nearest.value)))
        };
        let verdicts: Vec<bool> = others.iter().filter_map(is_far).collect();
        2 * verdicts.iter().filter(|&&is_far| is_far).count() > verdicts.len()
    }

    pub fn add(&mut self, new: Series, findings: &mut Findings) -> Result<()> {
        if new.points.is_empty() {
            findings.add_about(without_values(), &new.name);
            return Ok(());
        }
        if let Some(first) = self.series.first().filter(|first| first.dated != new.dated) {
            let cause = format!(
                "this file and {} must both have dates, or both have row numbers.",
                first.source
            );
            return Err(Error::file(&new.source, cause));
        }
        self.points += new.points.len() as u64;
        limits::check_cells(&new.source, self.points)?;
        if namesakes::may_be_misnamed(&new) {
            self.has_doubtful_names = true;
            self.series.push(new);
            return Ok(());
        }
        self.put(new, findings)
    }

    fn put(&mut self, new: Series, findings: &mut Findings) -> Result<()> {
        let identity = match &new.id {
            // No ticker has a line break, so the two cannot clash.
            Some(id) => format!("\n{id}"),
            None if new.is_stated_index => format!("\r{}", key(&new.name)),
            None => key(&new.name),
        };
        let place = *self.places.entry(identity).or_insert(self.series.len());
        if let Some(old) = self.series.get_mut(place) {
            return join(old, new, findings);
        }
        limits::check_series(&new.source, self.places.len())?;
        self.series.push(new);
        Ok(())
    }

    /// The series, each with a name of its own.
    pub fn finish(mut self, findings: &mut Findings) -> Result<Vec<Series>> {
        if self.has_doubtful_names {
            let mut all = std::mem::take(&mut self).series;
            namesakes::rename(&mut all, findings);
            for series in all {
                self.put(series, findings)?;
            }
        }
        let mut uses = BTreeMap::<String, usize>::new();
        for series in &self.series {
            *uses.entry(key(&series.name)).or_default() += 1;
        }
        for series in &mut self.series {
            let is_shared = uses[&key(&series.name)] > 1;
            match &series.id {
                Some(id) if is_shared => series.name = format!("{} ({id})", series.name),
                None if is_shared && series.is_stated_index => series.name += " Index",
                _ => {}
            }
        }
        Ok(self.series)
    }
}

/// Adds another part of a security. Of two forms of the same days, the better one stays.
fn join(old: &mut Series, mut new: Series, findings: &mut Findings) -> Result<()> {
    let ((old_first, old_last), (new_first, new_last)) = (old.span(), new.span());
    let overlap = old_first <= new_last && new_first <= old_last;
    let fields_differ = old.field.is_some() && new.field.is_some() && old.field != new.field;
    if overlap && (old.returns != new.returns || fields_differ) {
        findings.add_about(two_forms(), &old.name);
        let rank = |series: &Series| (series.returns, series.field.is_none(), series.field);
        if rank(&new) < rank(old) {
            std::mem::swap(old, &mut new);
        }
        if namesakes::are_unrelated(old, &new) {
            findings.add_about(namesakes::one_of_two(old, &new), &old.name);
            return Ok(());
        }
        // A file of closes beside one of adjusted closes tells the dividends.
        if old.field == Some(Field::Adjusted) && new.field == Some(Field::Close) {
            (old.beside.closes, old.beside.tells_dividends) = (new.points, true);
        }
        return Ok(());
    }
    if old.returns != new.returns {
        let cause = format!(
            "{} is given as prices in one file and as returns in the other, {}. Use one form.",
            new.name, old.source
        );
        return Err(Error::file(&new.source, cause));
    }
    if old.id.is_some() {
        for alias in &new.aliases {
            old.know_as(alias, new_last > old_last && *alias == new.name);
        }
    }
    if old.sector.is_none() {
        old.sector = new.sector.take();
    } else if new.sector.is_some() && new.sector != old.sector {
        findings.add_about(two_sectors(), &old.name);
    }
    old.currency = old.currency.or(new.currency);
    old.beside.append(&mut new.beside);
    old.points.append(&mut new.points);
    let Some([first, second]) = old.order() else { return Ok(()) };
    let (date, name) = (label(first.stamp, old.dated), &new.name);
    let place = format!("row {}, column {} ({name})", second.row + 1, new.column + 1);
    let cause = format!(
        "{name} on {date} is {} here, but {} in {}. Keep one of the two, or rename one.",
        second.value, first.value, old.source
    );
    Err(Error::at(&new.source, place, cause))
}

fn without_values() -> Diagnostic {
    note("column_skipped").listing("Columns with no values were left out")
}

fn two_sectors() -> Diagnostic {
    note("two_sectors")
        .listing("Stocks whose price files give different sectors keep that of the first by name")
}

fn two_forms() -> Diagnostic {
    note("two_forms").listing("Stocks given in two forms use the one nearest to an adjusted close")
}
