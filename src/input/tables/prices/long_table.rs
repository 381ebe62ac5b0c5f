//! Whether a table is long, and which of its columns hold the date, the security and the value.

use super::frame::Frame;
use super::guess::close::{self, MOST_SECURITIES, Security};
use super::rank::{self, Rank};
use crate::finding::{Error, Findings, Result};
use crate::input::Layout;
use crate::input::tables::list::column_inferred;
use crate::sheet::names::{Likeness, likeness};
use crate::sheet::numbers::is_number;
use crate::sheet::vendors::headings::{DATE, DIVIDEND, TICKER, field};
use crate::sheet::vendors::{Field, Identifier, find_identifier};
use crate::sheet::{Columns, Heading, Role};
use crate::text::distinct;

/// A table with more columns is wide, unless it is stated to be long.
const MOST_COLUMNS: usize = 400;

pub struct LongTable<'a> {
    /// Of all the columns but the dates.
    pub headings: Vec<Heading<'a>>,
    pub date: usize,
    pub id: usize,
    /// If the id is a vendor's, which outlives tickers.
    pub identifier: Option<&'static Identifier>,
    /// The column of values, under the name of the field that is read.
    pub value: Heading<'a>,
    /// Where each row holds one field: the column that names it.
    pub field_names: Option<usize>,
}

impl<'a> LongTable<'a> {
    /// `None` if the table is not long.
    pub fn find(
        frame: &Frame<'a>,
        columns: &mut Columns,
        findings: &mut Findings,
    ) -> Result<Option<Self>> {
        let (stated, sheet) = (frame.options.shape(), frame.sheet);
        let is_too_wide = sheet.columns() > MOST_COLUMNS && stated.is_none();
        if sheet.is_transposed() || stated == Some(Layout::Wide) || is_too_wide {
            return Ok(None);
        }
        let search = Search::new(frame);
        let named = search.headings.iter().find(|heading| heading.role == Some(Role::Ticker));
        let unstated = search
            .headings
            .iter()
            .filter(|heading| heading.role.is_none_or(|role| role == Role::Identifier));
        let by_vendor = find_identifier(
            &unstated.map(|heading| (heading.column, heading.text)).collect::<Vec<_>>(),
        )
        .filter(|_| named.is_none());
        let id = named.map(|heading| heading.column).or(by_vendor.map(|(column, _)| column));
        let Some(id) = id.or_else(|| search.tickers()) else {
            let cause =
                "a long table needs a column of tickers, and none was found. Head it \"ticker\".";
            return stated.map_or(Ok(None), |_| Err(Error::file(&sheet.name, cause)));
        };
        let wide = columns.clone();
        columns.set(Role::Date, [search.date]);
        columns.add(if by_vendor.is_some() { Role::Identifier } else { Role::Ticker }, [id]);
        let table = search.finish(id, by_vendor.map(|(_, identifier)| identifier), findings)?;
        if table.is_none() {
            *columns = wide;
        }
        Ok(table)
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
        let headed =
            |column| frame.headed(column, header.map_or("", |row| frame.heading(row, column)));
        let dates: Vec<Heading> = frame.dates.iter().copied().map(headed).collect();
        let date = Heading::exactly(&dates, Role::Date, *DATE).unwrap_or(frame.dates[0]);
        let headings = frame.other_columns().map(headed).collect();
        let repeats =
            stated.is_some() || rows_sharing_dates(frame, date).iter().any(|rows| rows.len() > 1);
        let field_names =
            frame.other_columns().find(|&column| repeats && names_fields(frame, column));
        Self { frame, headings, date, repeats, field_names }
    }

    /// The column of tickers, by its heading or else by its cells.
    fn tickers(&self) -> Option<usize> {
        let is_field = |heading: &Heading| {
            heading.usable_field().is_some() || heading.is_exactly(Role::Dividend, *DIVIDEND)
        };
        if self.repeats || self.headings.iter().any(is_field) || self.headings.len() == 2 {
            let mut candidates = self.headings.clone();
            candidates.retain(|heading| {
                heading.is_exactly(Role::Ticker, *TICKER) && self.may_be_ids(heading.column)
            });
            if let Some(column) = Heading::exactly(&candidates, Role::Ticker, *TICKER) {
                return Some(column);
            }
        }
        let (frame, date) = (self.frame, self.date);
        let tells_rows_apart = |&column: &usize| {
            Some(column) != self.field_names
                && is_label(frame, column)
                && varies_within_a_date(frame, date, column)
        };
        let unstated =
            || frame.other_columns().filter(|&column| self.repeats && frame.role(column).is_none());
        unstated()
            .find(tells_rows_apart)
            .or_else(|| unstated().find(|&column| are_codes(frame, date, column)))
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
        mut self,
        id: usize,
        identifier: Option<&'static Identifier>,
        findings: &mut Findings,
    ) -> Result<Option<LongTable<'a>>> {
        let frame = self.frame;
        let holds_values = |&Heading { column, text, role }: &Heading| {
            let only_counts = text.is_empty() && frame.is_counter(column);
            column != id && (role.is_some() || !only_counts) && frame.sample(column).any(is_number)
        };
        let numeric: Vec<Heading> = self.headings.iter().copied().filter(holds_values).collect();
        if numeric.is_empty() {
            return Ok(None);
        }
        let best = |headings: &[Heading<'a>]| best_field(frame, headings, identifier.is_some());
        let by_words =
            best(&numeric).or_else(|| dividends_among(&numeric)).or_else(|| only_stock(&numeric));
        let by_row = self.field_names.and_then(|column| best(&names_in(frame, column)));
        let mut fields: Vec<&str> = numeric.iter().map(|heading| heading.text).collect();
        fields.extend(by_row.map(|name| name.text));
        rank::check_asked_for(frame, &fields)?;

        let by_cells = if frame.options.field.is_none() {
            self.by_cells(id, &numeric, by_words)?
        } else {
            None
        };
        let mut value = by_cells.or(by_words).ok_or_else(|| {
            close::unclear(numeric.iter().filter(|heading| heading.role.is_none()))
        })?;
        self.report(id, by_cells, findings);
        self.headings
            .iter_mut()
            .filter(|heading| heading.column == value.column)
            .for_each(|heading| *heading = value);
        if let Some(name) = by_row {
            value = Heading { column: value.column, ..name };
        }
        let field_names = by_row.map(|name| name.column);
        Ok(Some(LongTable {
            headings: self.headings,
            date: self.date,
            id,
            identifier,
            value,
            field_names,
        }))
    }

    /// The column of values, where the cells know better than the headings.
    fn by_cells(
        &self,
        id: usize,
        numeric: &[Heading<'a>],
        by_words: Option<Heading<'a>>,
    ) -> Result<Option<Heading<'a>>> {
        if let Some(close) = by_words {
            return Ok(close::adjusted(&self.securities(id, &close::with_rivals(close, numeric))));
        }
        let mut own = numeric.to_vec();
        own.retain(|heading| {
            likeness(heading.text) == Likeness::Stock && !self.frame.is_counter(heading.column)
        });
        let securities = self.securities(id, &own);
        Ok(close::by_bars(&securities)?.or_else(|| close::only_price(&securities)))
    }

    /// The first few.
    fn securities(&self, id: usize, columns: &[Heading<'a>]) -> Vec<Security<'a>> {
        if columns.is_empty() || self.field_names.is_some() {
            return vec![];
        }
        let mut securities: Vec<(&str, Vec<usize>)> = vec![];
        for row in self.frame.body.clone() {
            let name = self.frame.sheet.cell(row, id);
            if let Some((_, rows)) = securities.iter_mut().find(|(known, _)| *known == name) {
                rows.push(row);
            } else if securities.len() < MOST_SECURITIES {
                securities.push((name, vec![row]));
            }
        }
        let security = |(_, rows): (_, Vec<usize>)| {
            Security::new(self.frame, columns.to_vec(), self.date, rows.into_iter())
        };
        securities.into_iter().map(security).collect()
    }

    fn report(&self, id: usize, by_cells: Option<Heading>, findings: &mut Findings) {
        let is_unknown = |heading: &&Heading| {
            heading.column == id
                && !heading.text.is_empty()
                && heading.role.is_none()
                && !TICKER.has(heading.text)
        };
        if let Some(heading) = self.headings.iter().find(is_unknown) {
            findings.add_about(column_inferred(heading.text, "tickers"), &self.frame.sheet.name);
        }
        if let Some(inferred) = by_cells {
            close::report(inferred, self.frame, findings);
        }
    }
}

/// Of equals, the first.
fn best_field<'a>(
    frame: &Frame,
    headings: &[Heading<'a>],
    returns_first: bool,
) -> Option<Heading<'a>> {
    let ranked = headings.iter().filter_map(|&heading| {
        let mut rank = Rank::of(heading, frame)?;
        rank.is_passed_over = returns_first && heading.field() != Some(Field::Return);
        Some((rank, heading))
    });
    ranked
        .min_by_key(|&(rank, heading)| (rank, heading.column, heading.text))
        .map(|(_, heading)| heading)
}

/// The one column whose heading is not an index's name, and which may hold a series.
fn only_stock<'a>(numeric: &[Heading<'a>]) -> Option<Heading<'a>> {
    let may_be_it = |heading: &&Heading| match heading.role {
        Some(role) => role == Role::Factor || numeric.len() == 1,
        None => likeness(heading.text) == Likeness::Stock,
    };
    let mut stocks = numeric.iter().filter(may_be_it);
    let first = *stocks.next()?;
    stocks.next().is_none().then_some(first)
}

/// A table of dividends may give a yield or a year too, but not bars of prices.
fn dividends_among<'a>(numeric: &[Heading<'a>]) -> Option<Heading<'a>> {
    let column = Heading::exactly(numeric, Role::Dividend, *DIVIDEND)?;
    numeric
        .iter()
        .copied()
        .find(|heading| heading.column == column && (heading.role.is_some() || numeric.len() < 4))
}

/// Each different cell of a column, as if it were its heading.
fn names_in<'a>(frame: &Frame<'a>, column: usize) -> Vec<Heading<'a>> {
    let cells = distinct(frame.body.clone().map(|row| frame.sheet.cell(row, column)));
    cells.into_iter().map(|text| Heading { column, text, role: None }).collect()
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
