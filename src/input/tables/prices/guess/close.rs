//! Which column is the close, where the headings are unknown words.

use super::bars::{Bars, Verdict};
use crate::finding::{Error, Findings, Result, note};
use crate::input::tables::prices::frame::Frame;
use crate::input::tables::prices::sample::are_counts;
use crate::linalg::sorted_by;
use crate::sheet::vendors::Field;
use crate::sheet::{Heading, Role, by_place};
use crate::text::quoted;

/// No security has more fields than this.
pub const MOST_FIELDS: usize = 30;
/// How many securities are examined, and how many of their latest rows.
pub const MOST_SECURITIES: usize = 8;
const MOST_ROWS: usize = 3000;

/// The cells of one security: its columns, and its rows from the oldest on.
pub struct Security<'a> {
    columns: Vec<Heading<'a>>,
    numbers: Vec<Vec<f64>>,
}

impl<'a> Security<'a> {
    pub fn new(
        frame: &Frame,
        mut columns: Vec<Heading<'a>>,
        date: usize,
        rows: impl Iterator<Item = usize>,
    ) -> Self {
        let dated =
            rows.filter_map(|row| Some((frame.timeline.read(frame.sheet, row, date)?, row)));
        let rows = sorted_by(&dated.collect::<Vec<_>>(), |&(stamp, _)| stamp.into());
        let rows = &rows[rows.len().saturating_sub(MOST_ROWS)..];
        columns.retain(|heading| heading.role.is_none());
        columns.truncate(MOST_FIELDS);
        let numbers_of =
            |heading: &Heading| frame.positives(heading.column, rows.iter().map(|&(_, row)| row));
        Self { numbers: columns.iter().map(numbers_of).collect(), columns }
    }

    fn column_as(&self, place: usize, role: Role) -> Heading<'a> {
        Heading { role: Some(role), ..self.columns[place] }
    }
}

/// The close, or the adjusted close if any security has one. `None` if they show no bars.
pub fn by_bars<'a>(securities: &[Security<'a>]) -> Result<Option<Heading<'a>>> {
    let (mut close, mut doubt) = (None, None);
    for security in securities {
        match Bars(&security.numbers).verdict() {
            Some(Verdict::Adjusted(place)) => {
                return Ok(Some(security.column_as(place, Role::AdjustedClose)));
            }
            Some(Verdict::Close(place)) => {
                close = close.or(Some(security.column_as(place, Role::Close)))
            }
            Some(Verdict::OneOf(some)) => {
                doubt = Some(unclear(some.iter().map(|&place| &security.columns[place])))
            }
            None => {}
        }
    }
    doubt.filter(|_| close.is_none()).map_or(Ok(close), Err)
}

/// A price beside nothing but volumes.
pub fn only_price<'a>(securities: &[Security<'a>]) -> Option<Heading<'a>> {
    securities.iter().find_map(|security| {
        let mut prices =
            (0..security.columns.len()).filter(|&place| !are_counts(&security.numbers[place]));
        let first = prices.next()?;
        prices.next().is_none().then(|| security.column_as(first, Role::Price))
    })
}

/// An adjusted close under an unknown word. Each security has the columns that `with_rivals` gives.
pub fn adjusted<'a>(securities: &[Security<'a>]) -> Option<Heading<'a>> {
    let place_in = |security: &Security| Bars(&security.numbers).adjusted_of(0);
    securities
        .iter()
        .find_map(|security| Some(security.column_as(place_in(security)?, Role::AdjustedClose)))
}

/// The close, and then the columns that could be its adjusted form. Empty if there can be none.
pub fn with_rivals<'a>(close: Heading<'a>, columns: &[Heading<'a>]) -> Vec<Heading<'a>> {
    let mut rivals = columns.to_vec();
    rivals.retain(|heading| !heading.text.is_empty() && heading.field().is_none());
    if rivals.is_empty()
        || close.role.is_some()
        || !matches!(close.field(), Some(Field::Close | Field::Price))
    {
        return vec![];
    }
    rivals.insert(0, close);
    rivals
}

/// Asks which of these holds the prices.
pub fn unclear<'a>(choices: impl IntoIterator<Item = &'a Heading<'a>>) -> Error {
    let key = |heading: &Heading| {
        if heading.text.is_empty() { by_place(heading.column) } else { heading.text.into() }
    };
    let keys: Vec<String> = choices.into_iter().map(key).collect();
    Error::unclear_columns(&keys.iter().map(String::as_str).collect::<Vec<_>>())
}

pub fn report(inferred: Heading, frame: &Frame, findings: &mut Findings) {
    let heading =
        if inferred.text.is_empty() { by_place(inferred.column) } else { quoted(inferred.text) };
    let reason = match inferred.role {
        Some(Role::AdjustedClose) => "which the cells show to be the adjusted close",
        Some(Role::Close) => "which the cells show to be the close",
        _ => "since the other columns hold counts",
    };
    let lead = format!("The prices were read from {heading}, {reason},");
    findings.add_about(note("field_inferred").in_files(lead), &frame.sheet.name);
}
