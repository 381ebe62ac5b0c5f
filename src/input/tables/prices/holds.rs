//! Tables that are laid out as prices are, but hold dividends, factors or exchange rates.

use super::frame::Frame;
use crate::finding::Result;
use crate::input::Layout;
use crate::input::identity::currency::{self, Pair};
use crate::input::series::Series;
use crate::market::calendar::typical_step;
use crate::sheet::names::is_like_a_ticker;
use crate::sheet::vendors::headings::{DIVIDEND, NOT_PRICES, RETURN_FACTOR, field, usable_field};
use crate::sheet::vendors::{Field, Words};
use crate::sheet::{Heading, Role};
use crate::text::quoted;

/// No stock pays its dividends closer together than this many days, as a rule.
const LEAST_SPACING: f64 = 20.0;
/// Parts of the title of the European Central Bank's table, or of another like it.
const OF_RATES: Words = Words("ecb eurofx rate fx");

#[derive(Clone, Copy, PartialEq)]
pub enum Holds {
    Quotes,
    Dividends,
    /// What prices are multiplied by to include dividends.
    Factors,
    /// Such as the volume.
    AnotherField,
}

/// `heading` is that of the field that was read, if it has one.
pub fn of(frame: &Frame, all: &[Series], heading: Option<Heading>) -> Holds {
    if frame.options.layout == Some(Layout::Dividends)
        || heading.is_some_and(|heading| heading.is_exactly(Role::Dividend, *DIVIDEND))
    {
        return Holds::Dividends;
    } else if heading.is_some_and(|heading| heading.is_exactly(Role::Factor, *RETURN_FACTOR)) {
        return Holds::Factors;
    } else if frame.options.values.is_some() || !frame.timeline.is_dated() {
        return Holds::Quotes;
    }
    let words: Vec<&str> = frame
        .sheet
        .title
        .split(|c: char| !c.is_alphabetic())
        .filter(|word| word.len() > 4 || !is_like_a_ticker(word))
        .collect();
    let is_titled = words.iter().any(|word| DIVIDEND.has(word));
    let is_only_titled = words.last().is_some_and(|word| DIVIDEND.has(word))
        && !words.iter().any(|word| usable_field(word).is_some() || *word == "with");
    let has_prices =
        heading.is_some_and(|heading| heading.role.is_some() || heading.names_its_field());
    let paid = || all.iter().flat_map(|series| &series.points).filter(|point| point.value != 0.0);
    let filled = || paid().count() as f64 / (all.len() * frame.body.len()) as f64;
    // Most tables of prices are ruled out by their first stock.
    let is_like_dividends =
        !has_prices && all.iter().all(is_spaced) && paid().all(|point| point.value > 0.0);
    let is_shown = || {
        is_only_titled
            || (is_titled && filled() < 0.5)
            || (heading.is_none() && all.len() > 1 && filled() < 0.1 && paid().next().is_some())
    };
    if is_like_dividends && is_shown() { Holds::Dividends } else { Holds::Quotes }
}

/// The sheet's title, or its one field, may show that what reads as quotes is something else.
pub fn of_quotes(frame: &Frame, all: &[Series], heading: Option<Heading>) -> Holds {
    let is_another = match heading {
        _ if all.iter().any(|series| series.pair.is_some()) => false,
        Some(heading) => {
            heading.is_exactly(Role::Volume, NOT_PRICES) && frame.options.field.is_none()
        }
        None => all.len() > 1 && field(&frame.sheet.title) == Some(Field::Other),
    };
    if is_another { Holds::AnotherField } else { Holds::Quotes }
}

fn is_spaced(series: &Series) -> bool {
    let paid = series.points.iter().filter(|point| point.value != 0.0).take(50);
    let mut stamps =
        crate::linalg::sorted_by(&paid.map(|point| point.stamp).collect::<Vec<_>>(), |&stamp| {
            stamp.into()
        });
    stamps.dedup();
    stamps.len() < 3 || typical_step(&stamps) >= LEAST_SPACING
}

/// Refuses an amount below zero, and drops the zeros.
pub fn check_amounts(all: &mut [Series], frame: &Frame) -> Result<()> {
    for series in all {
        if let Some(point) = series.points.iter().find(|point| !(0.0..1e30).contains(&point.value))
        {
            let (row, sheet) = (point.row as usize, frame.sheet);
            let cause = format!(
                "{} is not a possible amount. Correct it, or leave the cell empty.",
                quoted(sheet.cell(row, series.column))
            );
            return Err(sheet.error(row, series.column, &series.name, cause));
        }
        series.points.retain(|point| point.value > 0.0);
    }
    Ok(())
}

/// Gives each series that is an exchange rate its pair of currencies.
pub fn mark_rates(all: &mut [Series], frame: &Frame) {
    let base = base_currency(all, frame);
    for series in all.iter_mut().filter(|series| !frame.options.keeps(&series.name)) {
        let in_a_table =
            || Some(Pair { base: base?.into(), quote: currency::as_code(&series.name)?.into() });
        series.pair = Pair::named(&series.name).or_else(in_a_table);
    }
}

/// Of a table whose series are all named by a currency's code: the one that is always 1, or else
/// the euro, as in the European Central Bank's.
fn base_currency(all: &[Series], frame: &Frame) -> Option<&'static str> {
    let known = all.iter().filter(|series| currency::of_code(&series.name).is_some()).count();
    let are_codes =
        all.iter().all(|series| currency::as_code(&series.name).is_some()) && 2 * known > all.len();
    if !are_codes || (all.len() == 1 && !OF_RATES.are_in(&frame.sheet.title)) {
        return None;
    }
    let is_one = |series: &&Series| {
        !series.points.is_empty() && series.points.iter().all(|point| point.value == 1.0)
    };
    match all.iter().find(is_one) {
        Some(series) => currency::of_code(&series.name),
        None => all.iter().all(|series| series.name != "EUR").then_some("EUR"),
    }
}
