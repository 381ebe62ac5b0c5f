//! The row of prices that a list uses, and what a person should know of it.

use crate::finding::{Diagnostic, Findings, Priority, Remedy, Severity, note, warning};
use crate::input::Data;
use crate::market::{Asset, FILL_ROWS, Market, Stamp, whole_currency};
use crate::text::count;

/// A row is partial if it lacks more than one, and more than this share, of the latest rows' quotes.
const MOST_MISSING: f64 = 0.2;
/// With more than this share of the stocks unquoted, the list chooses from a poorer market.
const MANY_UNQUOTED: f64 = 0.02;
/// A stock that was quoted within this many days is missed.
const RECENT_DAYS: i32 = 31;
/// Prices may be this many days old without a word.
const FRESH_DAYS: i32 = 7;
const YEAR_DAYS: i32 = 365;
/// An exchange's date can be this far ahead of UTC.
const DAYS_AHEAD: i32 = 1;

/// The data up to its last full row, if it ends in partial ones, as a download during the day does.
pub fn without_partial_rows(data: &Data) -> Option<Data> {
    let (market, last) = (&data.market, data.market.rows() - 1);
    let quotes =
        |row: usize| market.assets.iter().filter(|asset| asset.quote(row).is_some()).count();
    let latest = last.saturating_sub(FILL_ROWS).max(1)..=last;
    let most = latest.clone().map(quotes).max()?;
    let is_full =
        |&row: &usize| (most - quotes(row)) as f64 <= (MOST_MISSING * most as f64).max(1.0);
    let full = latest.rev().find(is_full).filter(|&row| row < last)?;
    Some(data.until(market.calendar.stamps[full]))
}

pub fn review(data: &Data, today: Stamp, findings: &mut Findings) {
    let (market, last) = (&data.market, data.market.rows() - 1);
    if let Some(later) = &data.later_row {
        findings.add(partial_row(later, &market.calendar.label(last)));
    }
    note_unquoted(market, findings);
    let mut units = market.assets.iter().filter_map(|asset| asset.unit.as_deref());
    if let Some(unit) =
        units.find(|&unit| whole_currency(unit).0 != unit && market.money.currency.is_none())
    {
        findings.add(in_hundredths(unit));
    }

    if let Some(days) = age(market, today).filter(|&days| days > FRESH_DAYS) {
        findings.add(old_data(&market.calendar.label(last), days as usize));
    }
}

/// The days since the last prices, if their dates are real ones.
fn age(market: &Market, today: Stamp) -> Option<i32> {
    let has_real_dates = market.calendar.dated && !market.is_simulated;
    has_real_dates.then(|| today - market.calendar.stamps[market.rows() - 1])
}

/// The date of each row, for tax. Orders at fresh prices are placed now, and so count from today.
pub fn tax_days(market: &Market, today: Stamp) -> Vec<Stamp> {
    let mut days = market.calendar.stamps.clone();
    days[market.rows() - 1] +=
        age(market, today).filter(|days| (0..=FRESH_DAYS).contains(days)).unwrap_or(0);
    days
}

/// Why nobody could place orders at these prices, if that is so.
pub fn demonstration(market: &Market, today: Stamp) -> Option<String> {
    let reason = if market.is_simulated || market.index_name.starts_with("Simulated") {
        "the stocks are simulated".into()
    } else if are_anonymous(&market.assets) {
        "the stocks are anonymous".into()
    } else if !market.calendar.dated {
        "the prices have no dates".into()
    } else {
        let date = market.calendar.label(market.rows() - 1);
        match age(market, today)? {
            days if days > YEAR_DAYS => format!("the last prices are from {date}"),
            days if days < -DAYS_AHEAD => format!("the last prices are from {date}, a later day"),
            _ => return None,
        }
    };
    Some(format!("This list is only a demonstration, since {reason}."))
}

/// Numbered in a run after one word, as `s1`, `s2` and so on.
fn are_anonymous(assets: &[Asset]) -> bool {
    let word = assets[0].name.trim_end_matches(|c: char| c.is_ascii_digit());
    let number = |asset: &Asset| asset.name.strip_prefix(word)?.parse::<usize>().ok();
    assets.len() > 2
        && assets.iter().all(|asset| number(asset).is_some_and(|k| k <= 2 * assets.len()))
}

/// Names the members that were quoted lately, but not on the last row.
fn note_unquoted(market: &Market, findings: &mut Findings) {
    let (stamps, last) = (&market.calendar.stamps, market.rows() - 1);
    let recent = stamps
        .partition_point(|&stamp| stamp < stamps[last].saturating_sub(RECENT_DAYS))
        .min(last - 1);
    let was_quoted = |asset: &&Asset| {
        asset.is_member(stamps[last]) && (recent..=last).any(|row| asset.quote(row).is_some())
    };
    let (quoted, unquoted): (Vec<&Asset>, Vec<&Asset>) =
        market.assets.iter().filter(was_quoted).partition(|asset| asset.quote(last).is_some());
    let are_many = unquoted.len() as f64 > MANY_UNQUOTED * quoted.len() as f64;
    let severity = if are_many { Severity::Warning } else { Severity::Note };
    for asset in unquoted {
        findings.add_about(not_quoted().with_severity(severity), &asset.name);
    }
}

fn partial_row(later: &str, used: &str) -> Diagnostic {
    warning("partial_row").sentence(format!(
        "The files go on to {later}, but without the quotes of many stocks or of the index. The orders \
         use the last full row, of {used}."
    ))
}

fn in_hundredths(unit: &str) -> Diagnostic {
    let currency = whole_currency(unit).0;
    let name = if unit == "GBX" { "pence" } else { "hundredths" };
    warning("prices_in_hundredths")
        .sentence(format!(
            "Prices are in {name} ({unit}), and so the cash and the fees are taken to be too: 100 \
             stands for 1 {currency}."
        ))
        .with_priority(Priority::Numbers)
        .offering([Remedy::apply("currency", currency, &format!("count in {currency}"))])
}

fn not_quoted() -> Diagnostic {
    note("not_quoted").listing("These stocks have no quote on the last row, and cannot be bought")
}

fn old_data(date: &str, days: usize) -> Diagnostic {
    warning("old_price").sentence(format!(
        "The last prices are from {date}, {} ago. Add fresh ones before you trade.",
        count(days, "day")
    ))
}
