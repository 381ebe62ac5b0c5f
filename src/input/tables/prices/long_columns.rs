//! Whether a table is long, and which of its columns hold the date, the security and the value.

use super::field_choice::{self, Heading, Inferred, MOST_SAMPLES, Sample, unclear};
use super::frame::Frame;
use crate::finding::{Error, Findings, Result};
use crate::input::Layout;
use crate::input::names::{Likeness, likeness};
use crate::input::numbers::is_number;
use crate::input::tables::list::column_inferred;
use crate::input::vendors::headings::{DATE, DIVIDEND, LAST_TRADE, TICKER, field, usable_field};
use crate::input::vendors::{Field, Identifier, find_identifier};
use crate::text::distinct;

pub struct Columns<'a> {
    /// Of all the columns but the dates.
    pub headings: Vec<Heading<'a>>,
    pub date: usize,
    pub id: usize,
    /// If the id is a vendor's, which outlives tickers.
    pub identifier: Option<&'static Identifier>,
    pub value: usize,
    /// The heading of the field that is read.
    pub heading: &'a str,
    pub field: Option<Field>,
    /// Where each row holds one field: the column that names it.
    pub field_names: Option<usize>,
}

impl<'a> Columns<'a> {
    /// `None` if the table is not long.
    pub fn find(frame: &Frame<'a>, findings: &mut Findings) -> Result<Option<Self>> {
        let (stated, sheet) = (frame.options.shape(), frame.sheet);
        let is_too_wide = sheet.columns() > 400 && stated.is_none();
        if sheet.is_transposed() || stated == Some(Layout::Wide) || is_too_wide {
            return Ok(None);
        }
        let search = Search::new(frame);
        let by_vendor = find_identifier(&search.headings);
        let id = by_vendor.map(|(column, _)| column).or_else(|| search.tickers());
        match id {
            Some(id) => search.finish(id, by_vendor.map(|(_, identifier)| identifier), findings),
            None if stated.is_some() => {
                let cause = "a long table needs a column of tickers, and none was found. Head it \
                    \"ticker\".";
                Err(Error::file(&sheet.name, cause))
            }
            None => Ok(None),
        }
    }
}

/// What is known of a table before its ticker and value columns are.
struct Search<'a, 'b> {
    frame: &'b Frame<'a>,
    headings: Vec<Heading<'a>>,
    date: usize,
    /// Dates repeat, or the table is stated to be long.
    repeats: bool,
    field_names: Option<usize>,
}

impl<'a, 'b> Search<'a, 'b> {
    fn new(frame: &'b Frame<'a>) -> Self {
        let stated = frame.options.shape();
        let header = frame.best_known_row().filter(|_| matches!(stated, None | Some(Layout::Long)));
        let headed = |column| (column, header.map_or("", |row| frame.heading(row, column)));
        let date = DATE.find(frame.dates.iter().copied().map(headed)).unwrap_or(frame.dates[0]);
        let headings = frame.other_columns().map(headed).collect();
        let repeats =
            stated.is_some() || rows_sharing_dates(frame, date).iter().any(|rows| rows.len() > 1);
        let field_names =
            frame.other_columns().find(|&column| repeats && names_fields(frame, column));
        Self { frame, headings, date, repeats, field_names }
    }

    /// The column of tickers, by its heading or else by its cells.
    fn tickers(&self) -> Option<usize> {
        let has_field = self
            .headings
            .iter()
            .any(|(_, heading)| usable_field(heading).is_some() || DIVIDEND.has(heading));
        if self.repeats || has_field || self.headings.len() == 2 {
            let is_candidate =
                |&(column, heading): &Heading| TICKER.has(heading) && self.may_be_ids(column);
            if let Some(column) = TICKER.find(self.headings.iter().copied().filter(is_candidate)) {
                return Some(column);
            }
        }
        let tells_rows_apart = |&column: &usize| {
            Some(column) != self.field_names
                && is_label(self.frame, column)
                && varies_within_a_date(self.frame, self.date, column)
        };
        if !self.repeats {
            return None;
        }
        let holds_codes = |&column: &usize| are_codes(self.frame, self.date, column);
        self.frame
            .other_columns()
            .find(tells_rows_apart)
            .or_else(|| self.frame.other_columns().find(holds_codes))
    }

    fn may_be_ids(&self, column: usize) -> bool {
        let frame = self.frame;
        if !frame.has_values(column) || Some(column) == self.field_names {
            return false;
        }
        is_label(frame, column)
            || (!frame.sample(column).any(is_fraction) && !frame.is_counter(column))
    }

    /// Finds the column of values. `None` if no column holds numbers.
    fn finish(
        self,
        id: usize,
        identifier: Option<&'static Identifier>,
        findings: &mut Findings,
    ) -> Result<Option<Columns<'a>>> {
        let frame = self.frame;
        let holds_values = |&(column, heading): &Heading| {
            let only_counts = heading.is_empty() && frame.is_counter(column);
            column != id && frame.sample(column).any(is_number) && !only_counts
        };
        let numeric: Vec<Heading> = self.headings.iter().copied().filter(holds_values).collect();
        if numeric.is_empty() {
            return Ok(None);
        }
        let wanted = frame.options.field.as_deref();
        let preference = Preference { wanted, returns_first: identifier.is_some() };
        let by_words = preference
            .best(&numeric)
            .or_else(|| only_stock(&numeric))
            .or_else(|| dividends_among(&numeric));
        let inferred = if wanted.is_none() { self.by_cells(id, &numeric, by_words)? } else { None };
        let by_cells = inferred.map(|inferred| (inferred.column, inferred.heading));
        let Some((value, own_heading)) = by_cells.or(by_words) else {
            return Err(unclear(frame, &numeric));
        };
        self.report(id, inferred, findings);
        let by_row = self.field_names.and_then(|column| preference.best(&names_in(frame, column)));
        let heading = by_row.map_or(own_heading, |(_, name)| name);
        let is_only_choice = numeric.len() == 1 && by_row.is_none();
        if !is_only_choice && wanted.is_some() && !preference.is_wanted(heading) {
            return Err(unclear(frame, &numeric));
        }
        Ok(Some(Columns {
            headings: self.headings,
            date: self.date,
            id,
            identifier,
            value,
            heading,
            field: inferred.map(|inferred| inferred.field).or(field(heading)),
            field_names: by_row.map(|(column, _)| column),
        }))
    }

    /// The column of values, where the cells know better than the headings.
    fn by_cells(
        &self,
        id: usize,
        numeric: &[Heading<'a>],
        by_words: Option<Heading<'a>>,
    ) -> Result<Option<Inferred<'a>>> {
        if let Some(close) = by_words {
            let samples = self.samples(id, &field_choice::rivals_of(close, numeric));
            return Ok(field_choice::adjusted(&samples, close.1));
        }
        let mut own = numeric.to_vec();
        own.retain(|&(column, heading)| {
            likeness(heading) == Likeness::Stock && !self.frame.is_counter(column)
        });
        let samples = self.samples(id, &own);
        Ok(field_choice::close(self.frame, &samples)?
            .or_else(|| field_choice::only_price(&samples)))
    }

    /// The first few securities.
    fn samples(&self, id: usize, columns: &[Heading<'a>]) -> Vec<Sample<'a>> {
        if columns.is_empty() || self.field_names.is_some() {
            return vec![];
        }
        let mut securities: Vec<(&str, Vec<usize>)> = vec![];
        for row in self.frame.body.clone() {
            let name = self.frame.sheet.cell(row, id);
            if let Some((_, rows)) = securities.iter_mut().find(|(known, _)| *known == name) {
                rows.push(row);
            } else if securities.len() < MOST_SAMPLES {
                securities.push((name, vec![row]));
            }
        }
        let sample = |(_, rows): (_, Vec<usize>)| {
            Sample::new(self.frame, columns.to_vec(), self.date, rows.into_iter())
        };
        securities.into_iter().map(sample).collect()
    }

    fn report(&self, id: usize, inferred: Option<Inferred>, findings: &mut Findings) {
        let is_unknown = |&&(column, heading): &&Heading| {
            column == id && !heading.is_empty() && !TICKER.has(heading)
        };
        if let Some((_, heading)) = self.headings.iter().find(is_unknown) {
            let kind = column_inferred(heading, "tickers");
            findings.add_about(kind, &self.frame.sheet.name);
        }
        if let Some(inferred) = inferred {
            inferred.report(self.frame, findings);
        }
    }
}

/// Which field to read.
struct Preference<'a> {
    wanted: Option<&'a str>,
    returns_first: bool,
}

impl Preference<'_> {
    fn is_wanted(&self, heading: &str) -> bool {
        self.wanted.is_some_and(|wanted| wanted.eq_ignore_ascii_case(heading))
    }

    /// The least is the best.
    fn rank(&self, heading: &str) -> Option<(u8, Field, bool)> {
        if self.is_wanted(heading) {
            return Some((0, Field::Other, false));
        }
        let field = usable_field(heading)?;
        let standing = if field == Field::Return && self.returns_first { 1 } else { 2 };
        Some((standing, field, LAST_TRADE.has(heading)))
    }

    /// Of equals, the first.
    fn best<'a>(&self, headings: &[Heading<'a>]) -> Option<Heading<'a>> {
        let ranked = headings.iter().filter_map(|&pair| Some((self.rank(pair.1)?, pair)));
        ranked.min().map(|(_, pair)| pair)
    }
}

/// The one column whose heading is not an index's name.
fn only_stock<'a>(numeric: &[Heading<'a>]) -> Option<Heading<'a>> {
    let mut stocks = numeric.iter().filter(|(_, heading)| likeness(heading) == Likeness::Stock);
    let first = *stocks.next()?;
    stocks.next().is_none().then_some(first)
}

/// A table of dividends may give a yield or a year too, but not bars of prices.
fn dividends_among<'a>(numeric: &[Heading<'a>]) -> Option<Heading<'a>> {
    numeric.iter().copied().find(|(_, heading)| DIVIDEND.has(heading)).filter(|_| numeric.len() < 4)
}

/// Each different cell of a column, as if it were its heading.
fn names_in<'a>(frame: &Frame<'a>, column: usize) -> Vec<Heading<'a>> {
    let cells = distinct(frame.body.clone().map(|row| frame.sheet.cell(row, column)));
    cells.into_iter().map(|cell| (column, cell)).collect()
}

/// Whole numbers that differ within a date, and come again on another.
fn are_codes(frame: &Frame, date: usize, column: usize) -> bool {
    let codes_of =
        |rows: &Vec<usize>| distinct(rows.iter().map(|&row| frame.sheet.cell(row, column)));
    let groups = rows_sharing_dates(frame, date);
    let [first, .., last] = &groups[..] else { return false };
    let (early, late) = (codes_of(first), codes_of(last));
    let again = early.iter().filter(|code| late.contains(code)).count();
    let are_apart = first.len() > 1 && early.len() == first.len() && first[0] != last[0];
    are_apart && 2 * again > early.len() && !frame.sample(column).any(is_fraction)
}

fn is_fraction(cell: &str) -> bool {
    is_number(cell) && !cell.trim_end_matches(".0").bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether most of a column is words.
fn is_label(frame: &Frame, column: usize) -> bool {
    let words = frame.sample(column).filter(|cell| !is_number(cell)).count();
    2 * words > frame.sample(column).count()
}

/// Whether most of a column's cells are the names of fields.
fn names_fields(frame: &Frame, column: usize) -> bool {
    if !is_label(frame, column) {
        return false;
    }
    let fields: Vec<Field> = frame.sample(column).filter_map(field).collect();
    let has_usable = fields.iter().any(|&field| field != Field::Other);
    has_usable && 2 * fields.len() > frame.sample(column).count()
}

/// The rows that share a date with the first, the middle and the last row.
fn rows_sharing_dates(frame: &Frame, date: usize) -> Vec<Vec<usize>> {
    let body = &frame.body;
    let mut groups = vec![];
    for row in [body.start, body.start.midpoint(body.end), body.end - 1] {
        let cell = frame.sheet.cell(row, date);
        if !cell.is_empty() {
            let sharing = body.clone().filter(|&other| frame.sheet.cell(other, date) == cell);
            groups.push(sharing.take(50).collect());
        }
    }
    groups
}

fn varies_within_a_date(frame: &Frame, date: usize, column: usize) -> bool {
    let differ =
        |pair: &[usize]| frame.sheet.cell(pair[0], column) != frame.sheet.cell(pair[1], column);
    rows_sharing_dates(frame, date).iter().any(|rows| rows.windows(2).any(differ))
}
