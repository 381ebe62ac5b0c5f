//! Tables with a row for each security and date, CRSP's among them.

use super::rows::Rows;
use super::table::Table;
use super::{Found, Series};
use crate::error::{Error, Result};
use crate::input::names::{Likeness, likeness};
use crate::input::numbers::is_number;
use crate::input::vocabulary::{
    DATE, DELISTING_RETURN, Field, PERMANENT_ID, SECTOR, SPLIT_FACTOR, TICKER, Words, field,
};
use crate::input::{Layout, Note, limits};
use crate::text::{quoted, some_of};
use std::collections::HashMap;

/// CRSP's numbers for a missing return. It also uses single letters.
const CRSP_CODES: [f64; 6] = [-44.0, -55.0, -66.0, -77.0, -88.0, -99.0];
const CRSP_TICKER: Words = Words("ticker tsymbol htick tic symbol");

pub struct Columns<'a> {
    headings: Vec<(usize, &'a str)>,
    date: usize,
    id: usize,
    value: usize,
    field: Option<Field>,
    /// Where each row holds one field: that column, and the field to keep.
    filter: Option<(usize, &'a str)>,
    /// The id is CRSP's PERMNO, which outlives tickers.
    crsp: bool,
}

impl<'a> Columns<'a> {
    /// `None` if the table is not long.
    pub fn find(table: &Table<'a>) -> Result<Option<Self>> {
        let (stated, sheet) = (table.options.layout, table.sheet);
        let header = table
            .headers
            .first()
            .filter(|_| matches!(stated, None | Some(Layout::Long)) && !sheet.is_transposed());
        let heading = |column| header.map_or("", |&row| table.heading(row, column));
        if sheet.is_transposed()
            || stated == Some(Layout::Wide)
            || (sheet.columns() > 400 && stated.is_none())
        {
            return Ok(None);
        }
        let date = DATE
            .find(table.dates.iter().map(|&column| (column, heading(column))))
            .unwrap_or(table.dates[0]);
        let headings: Vec<(usize, &str)> =
            table.other_columns().map(|column| (column, heading(column))).collect();
        let is_whole = |column| {
            table.sample(column).all(|cell| {
                !is_number(cell) || cell.trim_end_matches(".0").bytes().all(|b| b.is_ascii_digit())
            })
        };
        let is_label = |column| {
            table.sample(column).filter(|cell| !is_number(cell)).count() * 2
                > table.sample(column).count()
        };
        let repeats = stated.is_some() || dates_repeat(table, date);
        let names_fields = |column| {
            let fields: Vec<_> = table.sample(column).map(field).collect();
            fields.iter().flatten().any(|&field| field != Field::Other)
                && fields.iter().flatten().count() * 2 > fields.len()
        };
        let by_row = headings
            .iter()
            .map(|pair| pair.0)
            .find(|&column| repeats && is_label(column) && names_fields(column));
        let has_field =
            headings.iter().any(|pair| field(pair.1).is_some_and(|field| field != Field::Other));
        let is_id = |&(column, _): &(usize, &str)| {
            let filled = table.sample(column).next().is_some();
            filled
                && Some(column) != by_row
                && (is_label(column) || (is_whole(column) && !table.is_counter(column)))
        };
        let id = PERMANENT_ID.find(headings.iter().copied());
        let id = id.or_else(|| {
            TICKER
                .find(headings.iter().copied().filter(|pair| TICKER.has(pair.1) && is_id(pair)))
                .filter(|_| repeats || has_field || headings.len() == 2)
        });
        let unnamed = || {
            headings.iter().map(|pair| pair.0).find(|&column| {
                repeats
                    && Some(column) != by_row
                    && is_label(column)
                    && varies_within_a_date(table, date, column)
            })
        };
        let Some(id) = id.or_else(unnamed) else {
            let cause =
                "a long table needs a column of tickers, and none was found. Head it \"ticker\".";
            return if stated.is_some() { Err(Error::file(&sheet.name, cause)) } else { Ok(None) };
        };

        let crsp = PERMANENT_ID.has(heading(id));
        let wanted = table.options.field.as_deref();
        let rank = |heading: &str| match field(heading) {
            _ if wanted.is_some_and(|wanted| wanted.eq_ignore_ascii_case(heading)) => {
                Some((0, Field::Other))
            }
            Some(Field::Return) if crsp => Some((1, Field::Return)),
            found => found.filter(|&field| field != Field::Other).map(|field| (2, field)),
        };
        let filled = |pair: &&(usize, &str)| pair.0 != id && table.sample(pair.0).any(is_number);
        let numeric: Vec<(usize, &str)> = headings
            .iter()
            .filter(filled)
            .filter(|pair| !table.is_counter(pair.0) || !pair.1.is_empty())
            .copied()
            .collect();
        let best = numeric
            .iter()
            .filter_map(|&(column, heading)| Some((rank(heading)?, column)))
            .min()
            .map(|best| best.1);
        let stocks: Vec<usize> = numeric
            .iter()
            .filter(|pair| likeness(pair.1) == Likeness::Stock)
            .map(|pair| pair.0)
            .collect();
        let filter = by_row.and_then(|column| {
            let cells =
                crate::text::distinct(table.body.clone().map(|row| sheet.cell(row, column)));
            Some((column, cells.into_iter().filter_map(|cell| Some((rank(cell)?, cell))).min()?.1))
        });
        let value = best.or(if let [only] = stocks[..] { Some(only) } else { None });
        let kept = |value| filter.map_or(heading(value), |filter| filter.1);
        let Some(value) = value.filter(|&value| {
            numeric.len() == 1 && filter.is_none()
                || wanted.is_none_or(|wanted| wanted.eq_ignore_ascii_case(kept(value)))
        }) else {
            let known = some_of(&numeric.iter().map(|pair| quoted(pair.1)).collect::<Vec<_>>());
            let cause = format!(
                "it is not clear which column holds the prices. Choose among {known} with the setting {{\"input\": {{\"field\": \"NAME\"}}}}."
            );
            return if numeric.is_empty() {
                Ok(None)
            } else {
                Err(Error::file(&sheet.name, cause))
            };
        };
        Ok(Some(Self { date, id, value, field: field(kept(value)), filter, crsp, headings }))
    }

    fn column(&self, words: Words) -> Option<usize> {
        words.find(self.headings.iter().copied())
    }

    pub fn read(
        &self,
        table: &Table,
        notes: &mut Vec<Note>,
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

        let mut rows = Rows::new(table, &[self.value], notes);
        let (mut all, mut places, mut place) = (Vec::<Series>::new(), HashMap::new(), ("", 0));
        // The date of the latest ticker seen for each security.
        let mut named_on = vec![];
        // A spreadsheet writes a merged cell's value on its first row alone.
        let is_merged = |column| {
            2 * table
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
            decimal: rows.finish(notes),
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

/// The rows that share a date with the first, the middle or the last row.
fn rows_sharing_dates<'a>(table: &'a Table, date: usize) -> impl Iterator<Item = Vec<usize>> + 'a {
    let body = table.body.clone();
    let sharing = move |row: usize| {
        let cell = table.sheet.cell(row, date);
        table
            .body
            .clone()
            .filter(|&other| !cell.is_empty() && table.sheet.cell(other, date) == cell)
            .take(50)
            .collect()
    };
    [body.start, body.start.midpoint(body.end), body.end - 1].into_iter().map(sharing)
}

fn dates_repeat(table: &Table, date: usize) -> bool {
    rows_sharing_dates(table, date).any(|rows| rows.len() > 1)
}

fn varies_within_a_date(table: &Table, date: usize, column: usize) -> bool {
    let differ =
        |pair: &[usize]| table.sheet.cell(pair[0], column) != table.sheet.cell(pair[1], column);
    rows_sharing_dates(table, date).any(|rows| rows.windows(2).any(differ))
}
