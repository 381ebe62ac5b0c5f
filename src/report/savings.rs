//! What a saver paid in, and what the same deposits would have become in the index.

use super::Report;
use crate::backtest::MethodReport;

/// Each has one figure for each of the report's dates.
pub struct Savings {
    pub paid_in: Vec<f64>,
    pub in_index: Vec<f64>,
}

impl Savings {
    pub fn of(report: &Report) -> Self {
        let deposit = report.settings.get("deposit").unwrap_or(0.0);
        let rebalances = report.methods.first().map_or(&[][..], |method| &method.rebalances);
        // The first rebalance invests the capital alone.
        let mut deposit_dates = rebalances.iter().skip(1).map(|one| &one.trade_date).peekable();
        let (mut units, mut paid) = (1.0, report.index[0]);
        let mut savings = Self { paid_in: vec![], in_index: vec![] };
        let payer = dividend_payer(report);
        for (row, (date, level)) in report.dates.iter().zip(&report.index).enumerate() {
            let has_deposit = deposit_dates.next_if_eq(&date).is_some();
            if let Some(MethodReport { balance, value, .. }) = payer.filter(|_| row > 0) {
                let growth =
                    (balance[row] - if has_deposit { deposit } else { 0.0 }) / balance[row - 1];
                units *= growth / (value[row] / value[row - 1]);
            }
            if has_deposit {
                // Withdrawals can empty the index's account before a method's.
                units = (units + deposit / level).max(0.0);
                paid += deposit;
            }
            savings.paid_in.push(paid);
            savings.in_index.push(units * level);
        }
        savings
    }
}

/// A balance has its dividends, and a price index has none. So the index gets the yield of a method
/// that was paid some: the fund if there is one.
fn dividend_payer(report: &Report) -> Option<&MethodReport> {
    let payers = || report.methods.iter().filter(|method| method.dividends > 0.0);
    payers().find(|method| method.expenses.is_some()).or(payers().next())
}
