//! Chooses the field to read by the cells, where the headings are unknown words.

use super::bars::{Bars, Verdict, are_counts};
use super::frame::Frame;
use crate::finding::{Error, Findings, Remedy, note};
use crate::input::vendors::Field;
use crate::input::vendors::headings::field;
use crate::linalg::sorted_by;
use crate::text::{quoted, some_of};

pub type Heading<'a> = (usize, &'a str);

/// No security has more fields than this.
pub const MOST_FIELDS: usize = 30;
/// How many securities are examined, and how many of their latest rows.
pub const MOST_SAMPLES: usize = 8;
const MOST_ROWS: usize = 3000;

/// The cells of one security: its columns, and its rows from the oldest on.
pub struct Sample<'a> {
    columns: Vec<Heading<'a>>,
    numbers: Vec<Vec<f64>>,
}

impl<'a> Sample<'a> {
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
        columns.truncate(MOST_FIELDS);
        let numbers_of =
            |&(column, _): &Heading| frame.positives(column, rows.iter().map(|&(_, row)| row));
        Self { numbers: columns.iter().map(numbers_of).collect(), columns }
    }

    /// The one column that is no count of shares.
    fn only_price(&self) -> Option<Heading<'a>> {
        let mut prices =
            self.columns.iter().zip(&self.numbers).filter(|(_, numbers)| !are_counts(numbers));
        let (&first, _) = prices.next()?;
        prices.next().is_none().then_some(first)
    }
}

/// A field that was inferred from the cells.
#[derive(Clone, Copy)]
pub struct Inferred<'a> {
    pub column: usize,
    pub heading: &'a str,
    pub field: Field,
}

impl<'a> Inferred<'a> {
    fn new((column, heading): Heading<'a>, field: Field) -> Self {
        Self { column, heading, field }
    }

    pub fn report(&self, frame: &Frame, findings: &mut Findings) {
        let heading = match self.heading {
            "" => format!("column {}", self.column + 1),
            heading => quoted(heading),
        };
        let reason = match self.field {
            Field::Adjusted => "which the cells show to be the adjusted close",
            Field::Close => "which the cells show to be the close",
            _ => "since the other columns hold counts",
        };
        let lead = format!("The prices were read from {heading}, {reason},");
        findings.add_about(note("field_inferred").in_files(lead), &frame.sheet.name);
    }
}

/// The close, or the adjusted close if any sample has one. `Ok(None)` if they show no bars.
pub fn close<'a>(frame: &Frame, samples: &[Sample<'a>]) -> Result<Option<Inferred<'a>>, Error> {
    let (mut close, mut doubt) = (None, None);
    for Sample { columns, numbers } in samples {
        match Bars(numbers).verdict() {
            Some(Verdict::Adjusted(k)) => {
                return Ok(Some(Inferred::new(columns[k], Field::Adjusted)));
            }
            Some(Verdict::Close(k)) => {
                close = close.or(Some(Inferred::new(columns[k], Field::Close)))
            }
            Some(Verdict::OneOf(some)) => {
                doubt = Some(some.iter().map(|&k| columns[k]).collect::<Vec<_>>())
            }
            None => {}
        }
    }
    match doubt {
        Some(choices) if close.is_none() => Err(unclear(frame, &choices)),
        _ => Ok(close),
    }
}

/// A price beside nothing but volumes.
pub fn only_price<'a>(samples: &[Sample<'a>]) -> Option<Inferred<'a>> {
    Some(Inferred::new(samples.iter().find_map(Sample::only_price)?, Field::Price))
}

/// An adjusted close under an unknown word, beside the close that `heading` names.
pub fn adjusted<'a>(samples: &[Sample<'a>], heading: &str) -> Option<Inferred<'a>> {
    samples.iter().find_map(|Sample { columns, numbers }| {
        let close = columns.iter().position(|column| column.1 == heading)?;
        Some(Inferred::new(columns[Bars(numbers).adjusted_of(close)?], Field::Adjusted))
    })
}

/// The close and the columns that could be its adjusted form. Empty if there can be none.
pub fn rivals_of<'a>(close: Heading<'a>, columns: &[Heading<'a>]) -> Vec<Heading<'a>> {
    let mut rivals = columns.to_vec();
    rivals.retain(|&(_, heading)| !heading.is_empty() && field(heading).is_none());
    if rivals.is_empty() || !matches!(field(close.1), Some(Field::Close | Field::Price)) {
        return vec![];
    }
    rivals.insert(0, close);
    rivals
}

pub fn unclear(frame: &Frame, choices: &[Heading]) -> Error {
    let options: Vec<&str> = choices.iter().map(|&(_, heading)| heading).collect();
    if options.contains(&"") {
        let cause = "it is not clear which column holds the prices. Head it \"Close\".";
        return Error::file(&frame.sheet.name, cause).sparing_the_rest();
    }
    let shown: Vec<String> = options.iter().map(|heading| quoted(heading)).collect();
    let cause = format!("it is not clear which column holds the prices: {}.", some_of(&shown));
    let fault =
        Error::file(&frame.sheet.name, cause).or(Remedy::choose("input.field", "one", &options));
    if frame.options.field.is_some() { fault } else { fault.sparing_the_rest() }
}
