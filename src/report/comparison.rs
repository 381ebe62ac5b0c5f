//! A report as plain text: the comparison table, the intervals, the failures, the findings and the fingerprint.

use super::gaps::side;
use super::{AgainstFund, Report, Savings};
use crate::backtest::Metrics;
use crate::text::{exact_percent as percent, grouped, range};
use std::fmt;

type Column = (&'static str, fn(&Metrics) -> String);

const COLUMNS: [Column; 11] = [
    ("Negative", |metrics| grouped(metrics.negative, 2)),
    ("Positive", |metrics| grouped(metrics.positive, 2)),
    ("Sum", |metrics| grouped(metrics.sum, 2)),
    ("Mean", |metrics| percent(metrics.mean)),
    ("Tracking error", |metrics| metrics.tracking_error.map_or("-".into(), percent)),
    ("Difference", |metrics| percent(metrics.tracking_difference)),
    ("Holdings", |metrics| grouped(metrics.holdings, 1)),
    ("Effective", |metrics| {
        metrics.effective_holdings.map_or("-".into(), |stocks| grouped(stocks, 1))
    }),
    ("Similarity", |metrics| metrics.similarity.map_or("-".into(), |alike| grouped(alike, 3))),
    ("Turnover", |metrics| percent(metrics.turnover)),
    ("Fees", |metrics| grouped(metrics.fees, 0)),
];

impl fmt::Display for Report {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let first = self.dates.first().map_or("", String::as_str);
        let last = self.dates.last().map_or("", String::as_str);
        writeln!(out, "{}, {first} to {last}, after fees", self.index_name)?;
        if let Some(caveat) = self.caveat() {
            writeln!(out, "A lead or a lag means little here, since {caveat}.")?;
        }
        writeln!(out)?;

        let mut headings = vec!["Method".to_string()];
        headings.extend(COLUMNS.map(|(heading, _)| heading.to_string()));
        let has_deposits = self.settings.get("deposit").is_some_and(|deposit: f64| deposit != 0.0);
        let paid_in = Savings::of(self).paid_in.pop().filter(|_| has_deposits);
        let endings: &[&str] =
            if has_deposits { &["Paid in", "Balance"] } else { &["Final value"] };
        let has_dividends = self.methods.iter().any(|method| method.dividends > 0.0);
        headings.extend(has_dividends.then(|| "Dividends".to_string()));
        headings.extend(endings.iter().map(|heading| heading.to_string()));
        let mut rows = vec![headings];
        for method in &self.methods {
            let mut cells = vec![method.name.clone()];
            cells.extend(COLUMNS.map(|(_, figure)| figure(&method.metrics)));
            cells.extend(has_dividends.then(|| grouped(method.dividends, 0)));
            let balance = method.balance.last().copied().filter(|_| has_deposits);
            let ending = paid_in.into_iter().chain([balance.unwrap_or(method.metrics.final_value)]);
            cells.extend(ending.map(|money| grouped(money, 0)));
            rows.push(cells);
        }
        write_aligned(&rows, out)?;
        write_intervals(self, out)?;
        write_against_fund(self, out)?;
        super::after_tax::write(self, out)?;
        super::sweep::write(self, out)?;

        writeln!(out)?;
        for failure in &self.failures {
            writeln!(out, "Failed: {}", failure.message)?;
        }
        for finding in &self.findings {
            writeln!(out, "{finding}")?;
        }
        write!(out, "Fingerprint: {}", self.fingerprint)
    }
}

fn write_intervals(report: &Report, out: &mut fmt::Formatter) -> fmt::Result {
    let mut rows =
        vec![["90% interval", "Tracking error", "Difference"].map(String::from).to_vec()];
    for method in &report.methods {
        let Some(intervals) = method.intervals else { return Ok(()) };
        let (error, difference) = (intervals.tracking_error, intervals.tracking_difference);
        rows.push(vec![method.name.clone(), range(error), range(difference)]);
    }
    writeln!(out)?;
    write_aligned(&rows, out)?;
    for gap in report.gaps.iter().filter(|gap| side(gap.intervals.tracking_error).is_eq()) {
        writeln!(out, "{} cannot be told apart by tracking error.", gap.methods.join(" and "))?;
    }
    Ok(())
}

fn write_against_fund(report: &Report, out: &mut fmt::Formatter) -> fmt::Result {
    let Some(AgainstFund { summary, sides }) = AgainstFund::of(report) else { return Ok(()) };
    let mut rows = vec![
        ["Stocks or a fund", "Paid in", "Dividends", "Fees", "Balance"].map(String::from).to_vec(),
    ];
    for side in sides {
        let amounts = [Some(side.paid_in), side.dividends, Some(side.fees), Some(side.balance)];
        let cells = amounts.map(|amount| amount.map_or("-".into(), |amount| grouped(amount, 0)));
        rows.push([report.methods[side.method].name.clone()].into_iter().chain(cells).collect());
    }
    writeln!(out)?;
    write_aligned(&rows, out)?;
    // With tax, the answer is the one after it.
    if report.settings.tax().is_some() { Ok(()) } else { writeln!(out, "{summary}") }
}

/// The first column to the left, and the others to the right.
pub fn write_aligned(rows: &[Vec<String>], out: &mut fmt::Formatter) -> fmt::Result {
    let width_of = |column: usize| rows.iter().map(|row| row[column].chars().count()).max();
    let widths: Vec<usize> = (0..rows.first().map_or(0, Vec::len)).filter_map(width_of).collect();
    for cells in rows {
        for (column, (cell, &width)) in cells.iter().zip(&widths).enumerate() {
            if column == 0 {
                write!(out, "{cell:width$}")?;
            } else {
                write!(out, "  {cell:>width$}")?;
            }
        }
        writeln!(out)?;
    }
    Ok(())
}
