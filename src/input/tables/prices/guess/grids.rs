//! Wide tables whose fields are named in unknown words: which columns belong to one security, and
//! which of them to read.

use super::close::{self, MOST_FIELDS, MOST_SECURITIES, Security};
use crate::finding::{Findings, Result};
use crate::input::Layout;
use crate::input::tables::prices::frame::Frame;
use crate::input::tables::prices::header::{self, Label};
use crate::input::tables::prices::rank::is_asked_for;
use crate::sheet::names::{from_title, is_index, is_like_a_ticker};
use crate::sheet::{Heading, Owner, Role};
use crate::text::distinct;

/// On fewer rows, a few stocks may pass for one stock's fields by chance.
const ROWS_TO_DOUBT_TICKERS: usize = 30;

/// A label for each of `columns`. A field that only the cells tell is given its role.
pub fn labels<'a>(
    frame: &Frame<'a>,
    columns: &[usize],
    findings: &mut Findings,
) -> Result<Vec<Label<'a>>> {
    let (mut labels, inferred) = group(frame, columns)?;
    if let Some(inferred) = inferred {
        close::report(inferred, frame, findings);
        let is_it = |heading: &&mut Heading| {
            heading.text == inferred.text
                && (!heading.text.is_empty() || heading.column == inferred.column)
        };
        for heading in labels.iter_mut().filter_map(|label| label.heading.as_mut()).filter(is_it) {
            heading.role = inferred.role;
        }
    }
    // Beside a security's name, a stated role is its field.
    for label in labels
        .iter_mut()
        .filter(|label| frame.role(label.column).is_some_and(|role| role != Role::Stock))
    {
        label.heading.get_or_insert(frame.headed(label.column, ""));
    }
    Ok(labels)
}

fn group<'a>(
    frame: &Frame<'a>,
    columns: &[usize],
) -> Result<(Vec<Label<'a>>, Option<Heading<'a>>)> {
    let by_words = header::labels(frame, columns);
    if let Ok(labels) = &by_words
        && labels.iter().any(|label| label.heading.is_some())
    {
        let adjusted = if frame.options.field.is_none() { adjusted(frame, labels) } else { None };
        return Ok((by_words?, adjusted));
    }
    let are_stocks = frame.has_stated_stocks(columns);
    if are_stocks || frame.options.layout == Some(Layout::Wide) || frame.sheet.is_transposed() {
        return Ok((by_words?, None));
    }
    let is_stated = columns.iter().any(|&column| makes_a_series(&frame.headed(column, "")));
    for labels in groupings(frame, columns, is_stated) {
        let mut headings = labels.iter().filter_map(|label| label.heading);
        if is_stated {
            if fits_the_roles(&labels) {
                return Ok((labels, None));
            }
        } else if headings.any(|heading| is_asked_for(heading.text, frame)) {
            return Ok((labels, None));
        } else if let Some(close) = close::by_bars(&securities(frame, &labels, &|columns| columns))?
        {
            return Ok((labels, Some(close)));
        }
    }
    Ok((by_words?, None))
}

/// By its role.
fn makes_a_series(heading: &Heading) -> bool {
    heading.role.is_some()
        && (heading.usable_field().is_some() || heading.role == Some(Role::Dividend))
}

/// No security has two closes, and most have one.
fn fits_the_roles(labels: &[Label]) -> bool {
    let names = |role: Option<Role>| {
        let is_so = move |heading: Heading| {
            makes_a_series(&heading) && role.is_none_or(|role| heading.role == Some(role))
        };
        labels.iter().filter(move |label| label.heading.is_some_and(is_so)).map(|label| label.name)
    };
    let is_once_each = |(role, _)| distinct(names(Some(role))).len() == names(Some(role)).count();
    let all = distinct(labels.iter().map(|label| label.name));
    Role::of(Owner::Market).into_iter().all(is_once_each)
        && 2 * distinct(names(None)).len() > all.len()
}

fn adjusted<'a>(frame: &Frame, labels: &[Label<'a>]) -> Option<Heading<'a>> {
    let usable = labels
        .iter()
        .filter_map(|label| label.heading.filter(|heading| heading.usable_field().is_some()));
    let best =
        usable.min_by_key(|heading| (heading.role.is_none(), heading.field(), heading.text))?;
    let rivals = |columns: Vec<Heading<'a>>| match columns
        .iter()
        .find(|heading| heading.text == best.text)
    {
        Some(&close) => close::with_rivals(close, &columns),
        None => vec![],
    };
    close::adjusted(&securities(frame, labels, &rivals))
}

/// The first few, each with those of its columns that `narrow` leaves.
fn securities<'a>(
    frame: &Frame,
    labels: &[Label<'a>],
    narrow: &dyn Fn(Vec<Heading<'a>>) -> Vec<Heading<'a>>,
) -> Vec<Security<'a>> {
    let security = |name: &str| {
        let own = labels.iter().filter(|label| label.name == name).take(MOST_FIELDS);
        let columns = narrow(own.filter_map(|label| label.heading).collect());
        let [first, _, ..] = columns[..] else { return None };
        Some(Security::new(frame, columns, frame.date_of(first.column), frame.body.clone()))
    };
    let names = distinct(labels.iter().map(|label| label.name).take(MOST_SECURITIES * MOST_FIELDS));
    names.into_iter().take(MOST_SECURITIES).filter_map(security).collect()
}

/// The ways in which the header could name securities and fields: in two rows, joined in one, or
/// with the whole table being one security.
fn groupings<'a>(frame: &Frame<'a>, columns: &[usize], is_stated: bool) -> Vec<Vec<Label<'a>>> {
    let labelled = |pairs: Vec<(&'a str, &'a str)>| -> Vec<Label<'a>> {
        let label = |(&column, (name, heading))| Label::new(frame, column, name, Some(heading));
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
    if !names_an_index && (is_stated || (columns.len() <= MOST_FIELDS && !may_be_stocks)) {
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
