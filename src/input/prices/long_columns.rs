//! Whether a table is long, and which of its columns hold the date, the security and the value.

use super::table::Table;
use crate::fault::{Fault, Result};
use crate::finding::Remedy;
use crate::input::Layout;
use crate::input::names::{Likeness, likeness};
use crate::input::numbers::is_number;
use crate::input::vocabulary::{DATE, Field, PERMANENT_ID, TICKER, field};
use crate::text::{quoted, some_of};

pub struct Columns<'a> {
    pub headings: Vec<(usize, &'a str)>,
    pub date: usize,
    pub id: usize,
    pub value: usize,
    pub field: Option<Field>,
    /// Where each row holds one field: that column, and the field to keep.
    pub filter: Option<(usize, &'a str)>,
    /// The id is CRSP's PERMNO, which outlives tickers.
    pub crsp: bool,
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
            return if stated.is_some() { Err(Fault::file(&sheet.name, cause)) } else { Ok(None) };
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
            let cause = format!("it is not clear which column holds the prices: {known}.");
            let options: Vec<&str> = numeric.iter().map(|pair| pair.1).collect();
            return if numeric.is_empty() {
                Ok(None)
            } else {
                Err(Fault::file(&sheet.name, cause).or(Remedy::choose(
                    "input.field",
                    "one",
                    &options,
                )))
            };
        };
        Ok(Some(Self { date, id, value, field: field(kept(value)), filter, crsp, headings }))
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
