//! "Should I just buy the fund?", answered in money.

use super::{Report, Savings};
use crate::backtest::MethodReport;
use crate::method::{INDEX_FUND, headline};
use crate::text::grouped;
use serde::Serialize;

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct AgainstFund {
    pub summary: String,
    /// The headline method, and then the fund.
    pub sides: [Side; 2],
}

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Side {
    /// Its place among the report's methods.
    pub method: usize,
    pub paid_in: f64,
    /// `None` if they are not counted apart from the prices.
    pub dividends: Option<f64>,
    /// With a fund's expenses.
    pub fees: f64,
    pub balance: f64,
}

impl AgainstFund {
    /// `None` unless the report has a fund, and a portfolio of stocks too.
    pub fn of(report: &Report) -> Option<Self> {
        let kinds: Vec<&str> = report.methods.iter().map(|method| method.kind.as_str()).collect();
        let (own, fund) = (headline(&kinds), kinds.iter().position(|&kind| kind == INDEX_FUND)?);
        if kinds[own] == INDEX_FUND {
            return None;
        }
        let paid_in = Savings::of(report).paid_in.pop()?;
        let sides = [own, fund].map(|place| Side::of(place, &report.methods[place], paid_in));
        Some(Self { summary: summary(report, &sides), sides })
    }
}

impl Side {
    fn of(place: usize, method: &MethodReport, paid_in: f64) -> Self {
        Self {
            method: place,
            paid_in,
            dividends: Some(method.dividends).filter(|&paid| paid > 0.0),
            fees: method.metrics.fees + method.expenses.unwrap_or(0.0),
            balance: method.balance.last().copied().unwrap_or(paid_in),
        }
    }
}

fn summary(report: &Report, [own, fund]: &[Side; 2]) -> String {
    let name = &report.methods[own.method].name;
    let [paid_in, own_balance, funds] =
        [own.paid_in, own.balance, fund.balance].map(|money| grouped(money, 0));
    let outcome = format!(
        "Of {paid_in} paid in, {name} made {own_balance} and an index fund {funds}, after fees."
    );
    let verdict = match report.caveat() {
        Some(caveat) => format!("That does not show which is better, since {caveat}."),
        None if is_within_luck(report, own, fund) => {
            "A gap of that size can be luck, and the fund is less work.".into()
        }
        None if own.balance > fund.balance => {
            "The stocks did better over this period, which is no promise.".into()
        }
        None => "The fund did better.".into(),
    };
    format!("{outcome} {verdict}")
}

/// Whether the interval of the gap in their growth covers zero, or there is none.
pub(super) fn is_within_luck(report: &Report, own: &Side, fund: &Side) -> bool {
    let names = [own, fund].map(|side| &report.methods[side.method].name);
    let gap = report.gaps.iter().find(|gap| names.iter().all(|name| gap.methods.contains(name)));
    gap.is_none_or(|gap| super::gaps::side(gap.intervals.tracking_difference).is_eq())
}
