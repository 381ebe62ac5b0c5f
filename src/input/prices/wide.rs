//! Tables with a column for each security, or for each field of each security.

use super::header::{Label, labels};
use super::rows::Rows;
use super::table::Table;
use super::{Found, Series};
use crate::fault::{Fault, Result};
use crate::finding::{Findings, Kind, Remedy};
use crate::input::limits;
use crate::input::numbers::is_missing;
use crate::input::vocabulary::{Field, Words, field};
use crate::text::{distinct, quoted, some_of};
use std::collections::HashMap;

/// Headings over a column that only counts rows, or repeats a part of the date.
const COUNTERS: Words = Words(" index id no nr n row x 1");
const DATE_PARTS: Words = Words("year month weekday dayofweek quarter volume");

pub fn read(table: &Table, findings: &mut Findings, progress: &dyn Fn(f64)) -> Result<Found> {
    let sheet = table.sheet;
    let heading = |column| table.headers.first().map_or("", |&row| table.heading(row, column));
    let headed =
        |column| table.headers.iter().take(4).any(|&row| !table.heading(row, column).is_empty());
    let used = |column| {
        headed(column) || table.body.clone().any(|row| !is_missing(sheet.cell(row, column)))
    };
    let counts = |column| {
        COUNTERS.has(heading(column)) && column < table.dates[0] && table.is_counter(column)
    };
    let within =
        |column| column < table.width() || sheet.separator.is_none() || sheet.is_transposed();
    let columns: Vec<usize> =
        table.other_columns().filter(|&c| within(c) && !counts(c) && used(c)).collect();
    limits::check_series(&sheet.name, columns.len() / 20)?;

    let labels = labels(table, &columns)?;
    let fields = distinct(labels.iter().filter_map(|label| label.heading));
    let chosen = choose(table, labels, findings)?;
    limits::check_series(&sheet.name, chosen.len())?;
    limits::check_cells(&sheet.name, chosen.len() as u64 * table.body.len() as u64)?;
    let field_of = |label: &Label| {
        label
            .heading
            .or(Some(&sheet.title).filter(|_| chosen.len() > 1).map(String::as_str))
            .and_then(field)
    };
    let new = |label: &Label| Series {
        sector: label.sector.map(String::from),
        field: field_of(label),
        ..Series::new(label.name, &sheet.name, label.column)
    };
    let mut series: Vec<Series> = chosen.iter().map(new).collect();

    series.iter_mut().for_each(|series| series.points.reserve_exact(table.body.len()));

    let values: Vec<usize> = chosen.iter().map(|label| label.column).collect();
    let date_of = |column: usize| {
        table.dates[table.dates.partition_point(|&date| date < column).saturating_sub(1)]
    };
    let blocks: Vec<&[usize]> = values.chunk_by(|&a, &b| date_of(a) == date_of(b)).collect();
    let mut rows = Rows::new(table, &values, findings);
    for row in table.body.start..sheet.rows() {
        let mut rest = series.as_mut_slice();
        for block in &blocks {
            let own = rest.split_off_mut(..block.len()).unwrap_or_default();
            let Some(stamp) = rows.stamp(row, date_of(block[0]), block)? else { continue };
            for series in own {
                let value = rows.value(row, series.column, &series.name)?;
                series.add(stamp, row, value);
            }
        }
        if row % 256 == 0 {
            progress(row as f64 / sheet.rows() as f64);
        }
    }
    series.iter_mut().for_each(|series| series.percent_signs = rows.percent_signs);
    let layout = match (blocks.len(), series.len()) {
        (2.., _) => "a date column for each security",
        (_, 1) => "one security",
        _ => "wide",
    };
    let field = chosen.first().and_then(|label| label.heading).map(String::from);
    Ok(Found {
        series,
        layout,
        field,
        fields: fields.into_iter().take(40).map(String::from).collect(),
        decimal: rows.finish(findings),
    })
}

/// For each security, the column of its best field that has any values.
fn choose<'a>(
    table: &Table,
    labels: Vec<Label<'a>>,
    findings: &mut Findings,
) -> Result<Vec<Label<'a>>> {
    let wanted = table.options.field.as_deref();
    let is_wanted = |label: &Label| {
        label
            .heading
            .zip(wanted)
            .is_some_and(|(heading, wanted)| heading.eq_ignore_ascii_case(wanted))
    };
    let rank = |label: &Label| {
        let field =
            label.heading.map_or(Some(Field::Price), field).filter(|&field| field != Field::Other);
        (is_wanted(label) || field.is_some())
            .then(|| (!is_wanted(label), table.sample(label.column).next().is_none(), field))
    };
    let mut best = HashMap::new();
    for (label, rank) in labels.iter().filter_map(|label| Some((label, rank(label)?))) {
        best.entry(label.name).and_modify(|best| *best = rank.min(*best)).or_insert(rank);
    }
    let headings = distinct(labels.iter().filter_map(|label| label.heading));
    if let Some(wanted) = wanted.filter(|_| headings.len() > 1 && !labels.iter().any(is_wanted)) {
        let known = some_of(&headings);
        let cause = format!("no column is headed {}. The fields are {known}.", quoted(wanted));
        return Err(Fault::file(&table.sheet.name, cause).or(Remedy::choose(
            "input.field",
            "one",
            &headings,
        )));
    }
    let mut chosen = vec![];
    for label in labels {
        let plain = label.heading.is_none();
        if !plain && (rank(&label).is_none() || rank(&label) != best.get(label.name).copied()) {
            continue;
        } else if plain && (table.is_wordy(label.column) || DATE_PARTS.has(label.name)) {
            findings.add_about(
                Kind::ColumnWithoutPrices,
                if label.name.is_empty() { "(no heading)" } else { label.name },
            );
        } else if label.name.is_empty() {
            let row = table.headers.first().copied().unwrap_or(0);
            return Err(table.sheet.error(
                row,
                label.column,
                "",
                "this column has values but no name. Name it or remove it.",
            ));
        } else {
            chosen.push(label);
        }
    }
    Ok(chosen)
}
