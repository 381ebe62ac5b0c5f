//! What a saver paid in, and what the same deposits would have become in the index.

use super::Report;

/// Each has one figure for each of the report's dates.
pub struct Savings {
    pub paid_in: Vec<f64>,
    pub in_index: Vec<f64>,
}

impl Savings {
    pub fn of(report: &Report) -> Self {
        let deposit = report.settings.deposit.unwrap_or(0.0);
        let rebalances = report.methods.first().map_or(&[][..], |method| &method.rebalances);
        // The first rebalance invests the capital alone.
        let mut deposit_dates = rebalances.iter().skip(1).map(|one| &one.trade_date).peekable();
        let (mut units, mut paid) = (1.0, report.index[0]);
        let mut savings = Self { paid_in: vec![], in_index: vec![] };
        for (date, level) in report.dates.iter().zip(&report.index) {
            if deposit_dates.next_if_eq(&date).is_some() {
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
