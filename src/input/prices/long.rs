//! Reads tables with a row for each security and date, CRSP's among them.

use super::long_columns::Columns;
use super::rows::Rows;
use super::table::Table;
use super::{Found, Series};
use crate::fault::Result;
use crate::finding::Findings;
use crate::input::limits;
use crate::input::names::{Likeness, likeness};
use crate::input::vocabulary::{DELISTING_RETURN, Field, SECTOR, SPLIT_FACTOR, Words};
use std::collections::HashMap;

/// CRSP's numbers for a missing return. It also uses single letters.
const CRSP_CODES: [f64; 6] = [-44.0, -55.0, -66.0, -77.0, -88.0, -99.0];
const CRSP_TICKER: Words = Words("ticker tsymbol htick tic symbol");

impl Columns<'_> {
    fn column(&self, words: Words) -> Option<usize> {
        words.find(self.headings.iter().copied())
    }

    pub fn read(
        &self,
        table: &Table,
        findings: &mut Findings,
        progress: &dyn Fn(f64),
    ) -> Result<Found> {
        let sheet = table.sheet;
        let is_index = |pair: &&(usize, &str)| {
            pair.0 != self.value
                && matches!(likeness(pair.1), Likeness::Index(_))
                && !table.is_wordy(pair.0)
                && !table.is_counter(pair.0)
        };
        let mut indices: Vec<Series> = self
            .headings
            .iter()
            .filter(is_index)
            .map(|&(column, name)| Series::new(name, &sheet.name, column))
            .collect();
        let (ticker, sector) =
            (self.column(CRSP_TICKER).filter(|_| self.crsp), self.column(SECTOR));
        let delisting = self.column(DELISTING_RETURN).filter(|_| self.field == Some(Field::Return));
        let factor = self
            .column(SPLIT_FACTOR)
            .filter(|_| !matches!(self.field, Some(Field::Return | Field::Adjusted)));

        let mut rows = Rows::new(table, &[self.value], findings);
        let (mut all, mut places, mut place) = (Vec::<Series>::new(), HashMap::new(), ("", 0));
        // The date of the latest ticker seen for each security.
        let mut named_on = vec![];
        // A spreadsheet writes a merged cell's value on its first row alone.
        let is_merged = |column| {
            3 * table
                .body
                .clone()
                .take(200)
                .filter(|&row| sheet.cell(row, column).is_empty())
                .count()
                >= table.body.len().min(200)
        };
        let (merged_dates, merged_ids, mut last_stamp) =
            (is_merged(self.date), is_merged(self.id), None);
        for row in table.body.start..sheet.rows() {
            if row % 65_536 == 0 {
                progress(row as f64 / sheet.rows() as f64);
            }
            let continues = merged_dates
                && sheet.cell(row, self.date).is_empty()
                && !sheet.cell(row, self.id).is_empty();
            let Some(stamp) =
                (if continues { last_stamp } else { rows.stamp(row, self.date, &[self.value])? })
            else {
                continue;
            };
            last_stamp = Some(stamp);
            if self.filter.is_some_and(|(column, kept)| sheet.cell(row, column) != kept) {
                continue;
            }
            let id = Some(sheet.cell(row, self.id))
                .filter(|id| !(merged_ids && id.is_empty()))
                .unwrap_or(place.0);
            if id.is_empty() {
                match self.number(&mut rows, table, row, self.value, "")? {
                    Some(_) => {
                        return Err(sheet.error(
                            row,
                            self.id,
                            "",
                            "this row has a value but no ticker. Add it or remove the row.",
                        ));
                    }
                    None => continue,
                }
            } else if id != place.0 {
                place = (id, *places.entry(id).or_insert(all.len()));
            }
            if place.1 == all.len() {
                limits::check_series(&sheet.name, all.len() + 1)?;
                let name =
                    id.strip_suffix(".0").filter(|rest| rest.parse::<u64>().is_ok()).unwrap_or(id);
                all.push(Series {
                    id: self.crsp.then(|| name.into()),
                    field: self.field,
                    ..Series::new(name, &sheet.name, self.value)
                });
                named_on.push(i32::MIN);
            }
            let series = &mut all[place.1];
            if let Some(name) =
                ticker.map(|column| sheet.cell(row, column)).filter(|name| !name.is_empty())
            {
                series.know_as(name, stamp >= named_on[place.1]);
                named_on[place.1] = stamp.max(named_on[place.1]);
            }
            if series.sector.is_none() {
                series.sector = sector
                    .map(|column| sheet.cell(row, column))
                    .filter(|name| !name.is_empty())
                    .map(String::from);
            }
            let mut read = |column: Option<usize>| {
                column.map_or(Ok(None), |column| {
                    self.number(&mut rows, table, row, column, &series.name)
                })
            };
            let mut value = read(Some(self.value))?;
            if let Some(last) = read(delisting)? {
                value = Some((1.0 + value.unwrap_or(0.0)) * (1.0 + last) - 1.0);
            }
            if self.field == Some(Field::SignedPrice) {
                value = value.map(f64::abs).filter(|&price| price > 0.0);
            }
            if let Some(factor) = read(factor)? {
                value = value.map(|price| price / factor).filter(|_| factor > 0.0);
            }
            series.add(stamp, row, value);
            for index in &mut indices {
                let value = self.number(&mut rows, table, row, index.column, &index.name)?;
                index.add(stamp, row, value);
            }
        }
        all.append(&mut indices);
        all.iter_mut().for_each(|series| series.percent_signs = rows.percent_signs);
        let heading =
            |column| self.headings.iter().find(|pair| pair.0 == column).map_or("", |pair| pair.1);
        let fields = self
            .headings
            .iter()
            .filter(|pair| pair.0 != self.id && !pair.1.is_empty() && !table.is_wordy(pair.0));
        Ok(Found {
            series: all,
            layout: if self.crsp { "long, by PERMNO" } else { "long" },
            field: Some(self.filter.map_or(heading(self.value), |filter| filter.1).into()),
            fields: fields.map(|pair| pair.1.into()).collect(),
            decimal: rows.finish(findings),
        })
    }

    #[inline]
    fn number(
        &self,
        rows: &mut Rows,
        table: &Table,
        row: usize,
        column: usize,
        name: &str,
    ) -> Result<Option<f64>> {
        if !self.crsp {
            return rows.value(row, column, name);
        } else if matches!(
            table.sheet.cell(row, column).as_bytes(),
            [b'A'..=b'Z'] | [b'.', b'A'..=b'Z']
        ) {
            return Ok(None);
        }
        let is_price = column == self.value && self.field != Some(Field::Return);
        Ok(rows.value(row, column, name)?.filter(|value| is_price || !CRSP_CODES.contains(value)))
    }
}
