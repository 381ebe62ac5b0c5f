//! Gathers the series of all files, joining the parts of one security.

use super::limits;
use super::names::key;
use super::prices::Series;
use crate::fault::{Fault, Result};
use crate::finding::{Findings, Kind};
use crate::market::calendar::label;
use std::collections::BTreeMap;

#[derive(Default)]
pub struct Gathered {
    series: Vec<Series>,
    places: BTreeMap<String, usize>,
    points: u64,
}

impl Gathered {
    pub fn is_empty(&self) -> bool {
        self.series.is_empty()
    }

    pub fn add(&mut self, mut new: Series, findings: &mut Findings) -> Result<()> {
        if new.points.is_empty() {
            findings.add_about(Kind::ColumnWithoutValues, &new.name);
            return Ok(());
        }
        if let Some(first) = self.series.first().filter(|first| first.dated != new.dated) {
            let cause = format!(
                "this file and {} must both have dates, or both have row numbers.",
                first.source
            );
            return Err(Fault::file(&new.source, cause));
        }
        self.points += new.points.len() as u64;
        limits::check_cells(&new.source, self.points)?;
        let identity = new.id.as_ref().map_or_else(|| key(&new.name), |id| format!("\n{id}"));
        let place = *self.places.entry(identity).or_insert(self.series.len());
        let Some(old) = self.series.get_mut(place) else {
            limits::check_series(&new.source, place + 1)?;
            self.series.push(new);
            return Ok(());
        };
        let span = |series: &Series| {
            (series.points[0].stamp, series.points[series.points.len() - 1].stamp)
        };
        let overlap = span(old).0 <= span(&new).1 && span(&new).0 <= span(old).1;
        let rank = |series: &Series| (series.returns, series.field.is_none(), series.field);
        if overlap
            && (old.returns != new.returns || old.field.zip(new.field).is_some_and(|(a, b)| a != b))
        {
            findings.add_about(Kind::TwoForms, &old.name);
            if rank(&new) < rank(old) {
                *old = new;
            }
            return Ok(());
        } else if old.returns != new.returns {
            let cause = format!(
                "{} is given as prices in one file and as returns in the other, {}. Use one form.",
                new.name, old.source
            );
            return Err(Fault::file(&new.source, cause));
        }
        if old.id.is_some() {
            let latest = span(&new).1 > span(old).1;
            new.aliases.iter().for_each(|alias| old.know_as(alias, latest && *alias == new.name));
        }
        old.points.append(&mut new.points);
        match old.order() {
            None => Ok(()),
            Some([first, second]) => {
                let (date, name) = (label(first.stamp, old.dated), &new.name);
                let place = format!("row {}, column {} ({name})", second.row + 1, new.column + 1);
                let cause = format!(
                    "{name} on {date} is {} here, but {} in {}. Keep one of the two, or rename one.",
                    second.value, first.value, old.source
                );
                Err(Fault::at(&new.source, place, cause))
            }
        }
    }

    /// The series, each with a name of its own.
    pub fn finish(mut self) -> Vec<Series> {
        let mut uses = BTreeMap::<String, usize>::new();
        self.series.iter().for_each(|series| *uses.entry(key(&series.name)).or_default() += 1);
        for series in self.series.iter_mut().filter(|series| uses[&key(&series.name)] > 1) {
            if let Some(id) = &series.id {
                series.name = format!("{} ({id})", series.name);
            }
        }
        self.series
    }
}
