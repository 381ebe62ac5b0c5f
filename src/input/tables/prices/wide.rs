//! Tables with a column for each security, or for each field of each security.

use super::frame::Frame;
use super::guess::{grids, strays};
use super::header::Label;
use super::rank::{self, Rank};
use super::rows::Rows;
use super::{Found, beside, clues};
use crate::finding::{Diagnostic, Findings, Result, note};
use crate::input::series::Series;
use crate::linalg::sorted_by;
use crate::sheet::names::{from_title, is_like_a_ticker};
use crate::sheet::numbers::is_missing;
use crate::sheet::vendors::headings::{DIVIDEND, field};
use crate::sheet::vendors::{ERROR_MARKS, Field, Words};
use crate::sheet::{Columns, Heading, Role, limits};
use crate::text::distinct;
use std::collections::HashMap;

/// Headings over a column that only counts rows. The first is a blank.
const COUNTERS: Words = Words(" index id no nr n row x 1");
const NOT_STOCKS: Words = Words("year month weekday dayofweek quarter volume");

pub fn read<'a>(
    frame: &Frame<'a>,
    columns: &mut Columns,
    findings: &mut Findings,
    progress: &dyn Fn(f64),
) -> Result<Found<'a>> {
    let sheet = frame.sheet;
    let filled: Vec<usize> =
        frame.other_columns().filter(|&column| may_hold_values(frame, column)).collect();
    limits::check_series(&sheet.name, filled.len() / 20)?;

    let labels = grids::labels(frame, &filled, findings)?;
    let fields = distinct(labels.iter().filter_map(|label| Some(label.heading?.text)));
    rank::check_asked_for(frame, &fields)?;
    let mut by_security = HashMap::<&str, Vec<Heading>>::new();
    for label in &labels {
        by_security.entry(label.name).or_default().extend(label.heading);
    }
    let chosen = choose(frame, labels, findings)?;
    limits::check_series(&sheet.name, chosen.len())?;
    limits::check_cells(&sheet.name, chosen.len() as u64 * frame.body.len() as u64)?;

    // A sheet of many securities may be named after their field.
    let by_title = field(&sheet.title).filter(|_| chosen.len() > 1);
    let (mut series, mut besides) = (vec![], vec![]);
    for label in &chosen {
        let mut empty = Series {
            sector: label.sector.map(String::from),
            field: label.heading.map_or(by_title, |heading| heading.field()),
            is_alone: chosen.len() == 1,
            points: Vec::with_capacity(frame.body.len()),
            ..Series::new(label.name, &sheet.name, label.column)
        };
        let headings = by_security.get(label.name).map_or(&[][..], Vec::as_slice);
        let own = beside::columns(headings, label.column, empty.field);
        beside::describe(headings, &own, &mut empty.beside);
        columns.add(
            label.heading.map_or(Role::Stock, |_| Role::of_field(empty.field)),
            [label.column],
        );
        columns.merge(&own);
        series.push(empty);
        besides.push(own);
    }

    let values: Vec<usize> = chosen.iter().map(|label| label.column).collect();
    let blocks = Block::all(frame, &values);
    let mut rows = Rows::new(frame);
    for row in frame.body.start..sheet.rows() {
        read_row(&mut rows, row, &blocks, &mut series)?;
        if row % 256 == 0 {
            progress(row as f64 / sheet.rows() as f64);
        }
    }
    for (series, own) in series.iter_mut().zip(&besides) {
        clues::read(frame, own, series);
        beside::read_wide(frame, own, series, &mut rows)?;
    }
    rows.finish(&mut series, findings);

    let layout = match (blocks.len(), series.len()) {
        (2.., _) => "a date column for each security",
        (_, 1) => "one security",
        _ => "wide",
    };
    let fields = fields.into_iter().take(40).map(String::from).collect();
    Ok(Found {
        series,
        layout: layout.into(),
        field: chosen.first().and_then(|label| label.heading),
        fields,
    })
}

/// Columns of values that share the date column on their left.
struct Block<'a> {
    date: usize,
    values: &'a [usize],
}

impl<'a> Block<'a> {
    fn all(frame: &Frame, values: &'a [usize]) -> Vec<Self> {
        let runs = values.chunk_by(|&a, &b| frame.date_of(a) == frame.date_of(b));
        runs.map(|values| Self { date: frame.date_of(values[0]), values }).collect()
    }
}

/// As a function of its own, a browser optimises this while the first file is still being read.
#[inline(never)]
fn read_row(rows: &mut Rows, row: usize, blocks: &[Block], mut rest: &mut [Series]) -> Result<()> {
    for block in blocks {
        let own = rest.split_off_mut(..block.values.len()).unwrap_or_default();
        let Some(stamp) = rows.stamp(row, block.date, block.values)? else { continue };
        for series in own {
            let value = rows.value(row, series.column, &series.name)?;
            series.add(stamp, row, value);
        }
    }
    Ok(())
}

/// Not if it lies beyond the header, counts the rows, or is blank throughout.
fn may_hold_values(frame: &Frame, column: usize) -> bool {
    let sheet = frame.sheet;
    if column >= frame.width() && sheet.separator.is_some() && !sheet.is_transposed() {
        return false;
    }
    let may_count = column < frame.dates[0] && COUNTERS.has(frame.nearest_heading(column));
    if may_count && frame.is_counter(column) {
        return false;
    }
    let is_headed = frame.headers.iter().take(4).any(|&row| !frame.heading(row, column).is_empty());
    let first = sheet.cell(frame.body.start, column);
    let has_failed = ERROR_MARKS.iter().any(|mark| first.starts_with(mark));
    is_headed || has_failed || frame.body.clone().any(|row| !is_missing(sheet.cell(row, column)))
}

/// The columns to read: of those with fields, each security's best, and of the rest, the stocks.
fn choose<'a>(
    frame: &Frame<'a>,
    labels: Vec<Label<'a>>,
    findings: &mut Findings,
) -> Result<Vec<Label<'a>>> {
    if let Some(dividends) = dividends_alone(frame, &labels) {
        return Ok(dividends);
    }
    let (with_fields, plain) = labels.into_iter().partition(|label| label.heading.is_some());
    let mut chosen = best_fields(frame, with_fields, findings);
    chosen.append(&mut stocks_among(frame, plain, findings));
    let mut chosen = sorted_by(&chosen, |label| label.column as f64);
    // A vendor that fails on a code gives an error in place of its name and of its prices.
    let is_failed = |label: &mut Label| is_missing(label.name) && frame.is_blank(label.column);
    for label in chosen.extract_if(.., is_failed) {
        findings.add_about(only_errors(), &format!("column {}", label.column + 1));
    }
    if let Some(label) = chosen.iter().find(|label| label.name.is_empty()) {
        let row = frame.headers.first().copied().unwrap_or(0);
        let cause = "this column has values but no name. Name it or remove it.";
        return Err(frame.sheet.error(row, label.column, "", cause));
    }
    Ok(chosen)
}

/// The columns of dividends, if the table has those and no prices.
fn dividends_alone<'a>(frame: &Frame<'a>, labels: &[Label<'a>]) -> Option<Vec<Label<'a>>> {
    let is_dividends = |heading: Heading| {
        heading.is_exactly(Role::Dividend, *DIVIDEND)
            && (heading.role.is_some() || !is_like_a_ticker(heading.text))
    };
    // One stock's dividends may stand beside its splits.
    let is_no_stock =
        |label: &Label| label.heading.is_none() && field(label.name) == Some(Field::Other);
    if let Some(label) =
        labels.iter().find(|label| is_dividends(frame.headed(label.column, label.name)))
        && label.heading.is_none()
        && labels.iter().all(|other| other.column == label.column || is_no_stock(other))
    {
        return Some(vec![Label::new(
            frame,
            label.column,
            from_title(&frame.sheet.title),
            Some(label.name),
        )]);
    }
    let is_no_price =
        |label: &Label| label.heading.is_some_and(|heading| heading.usable_field().is_none());
    let mut dividends = labels.to_vec();
    dividends.retain(|label| label.heading.is_some_and(is_dividends));
    let are_alone = frame.options.field.is_none() && labels.iter().all(is_no_price);
    (are_alone && !dividends.is_empty()).then_some(dividends)
}

fn best_fields<'a>(
    frame: &Frame,
    labels: Vec<Label<'a>>,
    findings: &mut Findings,
) -> Vec<Label<'a>> {
    let rank_of = |label: &Label| {
        let mut rank =
            Rank::of(label.heading?, frame).filter(|_| !frame.has_only_text(label.column))?;
        rank.is_empty = !frame.has_values(label.column);
        Some(rank)
    };
    let ranks: Vec<Option<Rank>> = labels.iter().map(rank_of).collect();
    let mut best = HashMap::new();
    for (label, &rank) in labels.iter().zip(&ranks) {
        let Some(rank) = rank else { continue };
        let known = best.entry(label.name).or_insert(rank);
        *known = rank.min(*known);
    }
    let mut chosen = vec![];
    for (label, rank) in labels.into_iter().zip(ranks) {
        match best.get(label.name) {
            None => findings.add_about(without_prices(), shown(&label)),
            Some(&best) if Some(best) == rank => chosen.push(label),
            Some(_) => {}
        }
    }
    chosen
}

fn stocks_among<'a>(
    frame: &Frame,
    labels: Vec<Label<'a>>,
    findings: &mut Findings,
) -> Vec<Label<'a>> {
    let mut stocks = vec![];
    for label in labels {
        let is_text = frame.is_wordy(label.column) || frame.has_only_text(label.column);
        if is_text || (NOT_STOCKS.has(label.name) && !frame.keeps(label.column, label.name)) {
            findings.add_about(without_prices(), shown(&label));
        } else {
            stocks.push(label);
        }
    }
    let strays = strays::find(frame, &stocks);
    let mut kept = vec![];
    for (label, is_stray) in stocks.into_iter().zip(strays) {
        if is_stray {
            findings.add_about(stray_column(), shown(&label));
        } else {
            kept.push(label);
        }
    }
    kept
}

fn shown<'a>(label: &Label<'a>) -> &'a str {
    if label.name.is_empty() { "(no heading)" } else { label.name }
}

fn without_prices() -> Diagnostic {
    note("column_skipped").listing("Columns that hold no prices were left out")
}

fn only_errors() -> Diagnostic {
    note("column_skipped").listing("Columns with no name, and only errors or blanks, were left out")
}

fn stray_column() -> Diagnostic {
    note("column_skipped").listing("Columns that hold a volume, a yield or a rate were left out")
}
