//! The stocks that a study leaves out for lack of history.

use crate::backtest::Rules;
use crate::finding::{Diagnostic, Findings, note};
use crate::linalg::sorted_by;
use crate::market::Market;
use crate::method::Contender;
use crate::text::count;

/// Names the members that were quoted at a rebalance, but had not been for long enough.
pub fn note_short_histories(
    market: &Market,
    rules: &Rules,
    lineup: &[Contender],
    findings: &mut Findings,
) {
    let strategies: Vec<_> = lineup
        .iter()
        .filter_map(Contender::strategy)
        .filter(|one| !one.method.needs_no_history())
        .collect();
    if strategies.is_empty() {
        return;
    }
    let admitting = strategies.iter().filter(|strategy| strategy.method.admits_young()).count();
    let (rows, of) = match admitting {
        _ if admitting == 0 || rules.shortest_history() == rules.window => (rules.window, ""),
        _ if admitting == strategies.len() => (rules.shortest_history(), ""),
        _ => (rules.window, ", except by Compact"),
    };
    let mut late = vec![];
    for asset in market.as_listed() {
        let Some(first) = (0..market.rows()).find(|&row| asset.quote(row).is_some()) else {
            continue;
        };
        let is_missed = |&&row: &&usize| {
            row < first + rows
                && asset.quote(row).is_some()
                && asset.is_member(market.calendar.stamps[row])
        };
        let missed: Vec<&usize> = rules.rows.iter().filter(is_missed).collect();
        if let Some(&&last) = missed.last() {
            late.push((asset, missed.len(), last));
        }
    }
    for (asset, _, last) in sorted_by(&late, |&(_, missed, _)| -(missed as f64)) {
        let until = format!("until {}", market.calendar.label(last));
        findings.add_event(short_history(rows, of), &asset.name, &until);
    }
}

fn short_history(rows: usize, of: &str) -> Diagnostic {
    note("short_history")
        .listing(format!("Stocks with under {} of history were left out{of}", count(rows, "row")))
}
