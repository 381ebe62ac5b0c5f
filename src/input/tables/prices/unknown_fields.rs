//! Wide tables whose fields are named in unknown words: which columns belong to one security, and
//! which of them to read.

use super::field_choice::{self, Heading, Inferred, MOST_FIELDS, MOST_SAMPLES, Sample};
use super::frame::Frame;
use super::header::{self, Label};
use crate::finding::Result;
use crate::input::Layout;
use crate::input::names::{from_title, is_index, is_like_a_ticker};
use crate::input::vendors::headings::usable_field;
use crate::text::distinct;

/// On fewer rows, a few stocks may pass for one stock's fields by chance.
const ROWS_TO_DOUBT_TICKERS: usize = 30;

/// A label for each of `columns`, and the field to read if only the cells tell it.
pub fn labels<'a>(
    frame: &Frame<'a>,
    columns: &[usize],
) -> Result<(Vec<Label<'a>>, Option<Inferred<'a>>)> {
    let by_words = header::labels(frame, columns);
    let wanted = frame.options.field.as_deref();
    if let Ok(labels) = &by_words
        && labels.iter().any(|label| label.heading.is_some())
    {
        let adjusted = if wanted.is_none() { adjusted(frame, labels) } else { None };
        return Ok((by_words?, adjusted));
    }
    if frame.options.layout == Some(Layout::Wide) || frame.sheet.is_transposed() {
        return Ok((by_words?, None));
    }
    for labels in groupings(frame, columns) {
        let is_wanted = |label: &Label| {
            label.heading.zip(wanted).is_some_and(|(a, b)| a.eq_ignore_ascii_case(b))
        };
        if labels.iter().any(is_wanted) {
            return Ok((labels, None));
        }
        let samples = samples(frame, &labels, &|columns| columns);
        if let Some(close) = field_choice::close(frame, &samples)? {
            return Ok((labels, Some(close)));
        }
    }
    Ok((by_words?, None))
}

fn adjusted<'a>(frame: &Frame, labels: &[Label<'a>]) -> Option<Inferred<'a>> {
    let usable =
        labels.iter().filter_map(|label| Some((usable_field(label.heading?)?, label.heading?)));
    let (_, heading) = usable.min()?;
    let rivals = |columns: Vec<Heading<'a>>| match columns.iter().find(|column| column.1 == heading)
    {
        Some(&close) => field_choice::rivals_of(close, &columns),
        None => vec![],
    };
    field_choice::adjusted(&samples(frame, labels, &rivals), heading)
}

/// The first securities, each with those of its columns that `narrow` leaves.
fn samples<'a>(
    frame: &Frame,
    labels: &[Label<'a>],
    narrow: &dyn Fn(Vec<Heading<'a>>) -> Vec<Heading<'a>>,
) -> Vec<Sample<'a>> {
    let mut names: Vec<&str> = vec![];
    for label in labels {
        if names.len() < MOST_SAMPLES && !names.contains(&label.name) {
            names.push(label.name);
        }
    }
    let mut samples = vec![];
    for name in names {
        let own = labels.iter().filter(|label| label.name == name).take(MOST_FIELDS);
        let columns =
            narrow(own.map(|label| (label.column, label.heading.unwrap_or(""))).collect());
        if let [(first, _), _, ..] = columns[..] {
            samples.push(Sample::new(frame, columns, frame.date_of(first), frame.body.clone()));
        }
    }
    samples
}

/// The ways in which the header could name securities and fields: in two rows, joined in one, or
/// with the whole table being one security.
fn groupings<'a>(frame: &Frame<'a>, columns: &[usize]) -> Vec<Vec<Label<'a>>> {
    let labelled = |pairs: Vec<(&'a str, &'a str)>| -> Vec<Label<'a>> {
        let label = |(&column, (name, heading))| Label {
            column,
            name,
            heading: Some(heading),
            sector: None,
        };
        columns.iter().zip(pairs).map(label).collect()
    };
    let mut all = vec![];
    let rows: Vec<Vec<&str>> =
        frame.headers.iter().take(3).map(|&row| header::spanning(frame, columns, row)).collect();
    for (k, names) in rows.iter().enumerate() {
        for fields in rows[..k].iter().chain(&rows[k + 1..]) {
            all.push(names.iter().copied().zip(fields.iter().copied()).collect());
        }
    }
    let headings: Vec<&str> = columns.iter().map(|&column| frame.nearest_heading(column)).collect();
    all.extend(joined(&headings));
    all.retain(|pairs: &Vec<_>| is_a_grid(pairs));

    let names_an_index = headings.iter().any(|heading| is_index(heading));
    let may_be_stocks = frame.body.len() < ROWS_TO_DOUBT_TICKERS
        && headings.iter().all(|heading| !heading.is_empty() && is_like_a_ticker(heading));
    if columns.len() <= MOST_FIELDS && !names_an_index && !may_be_stocks {
        let name = from_title(&frame.sheet.title);
        all.push(headings.iter().map(|&heading| (name, heading)).collect());
    }
    all.into_iter().map(labelled).collect()
}

/// Each heading as a name and a field, in every way that one mark can split them all.
fn joined<'a>(headings: &[&'a str]) -> Vec<Vec<(&'a str, &'a str)>> {
    let mut all = vec![];
    for mark in ['_', '.', ' ', ':', '|', '-'] {
        let first: Option<Vec<_>> =
            headings.iter().map(|heading| heading.split_once(mark)).collect();
        let last: Option<Vec<_>> =
            headings.iter().map(|heading| heading.rsplit_once(mark)).collect();
        for pairs in [first, last].into_iter().flatten() {
            all.push(pairs.iter().map(|&(field, name)| (name, field)).collect());
            all.push(pairs);
        }
    }
    all
}

/// Whether several securities each have most of a few fields.
fn is_a_grid(pairs: &[(&str, &str)]) -> bool {
    let names = distinct(pairs.iter().map(|pair| pair.0)).len();
    let fields = distinct(pairs.iter().map(|pair| pair.1)).len();
    names > 1 && (2..=MOST_FIELDS).contains(&fields) && 4 * pairs.len() >= 3 * names * fields
}
