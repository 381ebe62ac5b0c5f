//! "After tax and fees, was this better than the fund?", with the stocks kept and with all sold.

use super::against_fund::is_within_luck;
use super::{AgainstFund, Report, write_aligned};
use crate::backtest::MethodReport;
use crate::method::headline;
use crate::text::{exact_percent, grouped};
use serde::Serialize;
use std::fmt;

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct TaxAnswer {
    pub summary: String,
    /// What is modelled.
    pub note: String,
}

impl TaxAnswer {
    /// Of the headline method. `None` without tax.
    pub fn of(report: &Report) -> Option<Self> {
        let note = report.settings.tax()?.in_words();
        let kinds: Vec<&str> = report.methods.iter().map(|method| method.kind.as_str()).collect();
        let own = &report.methods[headline(&kinds)];
        let [kept, sold] = balances(own)?.map(|money| grouped(money, 0));
        let lead = format!("After tax and fees, {} leaves", own.name);
        let Some(AgainstFund { sides: [side, fund_side], .. }) = AgainstFund::of(report) else {
            return Some(Self {
                summary: format!("{lead} {kept} with the stocks kept, and {sold} with all sold."),
                note,
            });
        };
        let (own, fund) = (balances(own)?, balances(&report.methods[fund_side.method])?);
        let [funds_kept, funds_sold] = fund.map(|money| grouped(money, 0));
        let winner = match (own[0] > fund[0], own[1] > fund[1]) {
            (true, true) => "The stocks did better either way",
            (true, false) => "The stocks did better only while they are kept",
            (false, true) => "The stocks did better only once all is sold",
            (false, false) => "The fund did better either way",
        };
        let verdict = match report.caveat() {
            Some(caveat) => format!("That does not show which is better, since {caveat}."),
            None if is_within_luck(report, &side, &fund_side) => {
                format!("{winner}, though the gap before tax can be luck.")
            }
            None => format!("{winner}."),
        };
        let summary = format!(
            "{lead} {kept} against an index fund's {funds_kept} with the stocks kept, and {sold} against {funds_sold} with all sold. {verdict}"
        );
        Some(Self { summary, note })
    }
}

fn balances(method: &MethodReport) -> Option<[f64; 2]> {
    method.taxes.as_ref().map(|taxes| [taxes.kept.balance, taxes.sold.balance])
}

/// Each method's figures, the headline method's years, and the answer.
pub fn write(report: &Report, out: &mut fmt::Formatter) -> fmt::Result {
    let Some(TaxAnswer { summary, note }) = TaxAnswer::of(report) else { return Ok(()) };
    let headed = |headings: [&str; 7]| vec![headings.map(String::from).to_vec()];
    let mut rows =
        headed(["After tax", "Tax, kept", "Balance", "Drag", "Tax, all sold", "Balance", "Drag"]);
    for method in &report.methods {
        let ways = method.taxes.iter().flat_map(|taxes| [taxes.kept, taxes.sold]);
        let cells = ways.flat_map(|way| {
            [grouped(way.tax, 0), grouped(way.balance, 0), exact_percent(way.drag)]
        });
        rows.push([method.name.clone()].into_iter().chain(cells).collect());
    }
    writeln!(out)?;
    write_aligned(&rows, out)?;

    let kinds: Vec<&str> = report.methods.iter().map(|method| method.kind.as_str()).collect();
    let own = &report.methods[headline(&kinds)];
    let mut rows =
        headed([&own.name, "Short", "Long", "Disallowed", "Dividends", "Tax", "Carried"]);
    for year in own.taxes.iter().flat_map(|taxes| &taxes.years) {
        let income = year.income;
        let amounts = [
            income.short,
            income.long,
            income.disallowed,
            income.dividends,
            year.tax,
            year.carried,
        ];
        rows.push(
            [year.year.to_string()]
                .into_iter()
                .chain(amounts.map(|money| grouped(money, 0)))
                .collect(),
        );
    }
    writeln!(out)?;
    write_aligned(&rows, out)?;
    writeln!(out, "{summary}\n{note}")
}
