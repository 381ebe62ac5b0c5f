//! The chart of how many stocks are enough.

use super::Chart;
use super::axis::{Axis, Unit};
use super::chart::{Ink, Layer, Mark, Panel};
use super::report::ink;
use crate::backtest::Metrics;
use crate::method::INDEX_FUND;
use crate::report::Report;

/// Compact at several limits, with the report's other methods marked.
pub fn chart(report: &Report, compacts: &[Metrics]) -> Chart {
    let error = Axis::new("Tracking error a year, out of sample", Unit::Percent);
    let fees = Axis::new("Fees", Unit::Money);
    let turnover = Axis::new("Turnover a year", Unit::Percent);
    let panels = vec![
        panel(report, compacts, error, |metrics| metrics.tracking_error.unwrap_or(f64::NAN))
            .with_share(1.5),
        panel(report, compacts, fees, |metrics| metrics.fees),
        panel(report, compacts, turnover, |metrics| metrics.turnover),
    ];
    let x = Axis::new("Stocks held", Unit::Count).in_logs(true);
    Chart { title: "How many stocks are enough?".into(), x, panels }.of_market(&report.index_name)
}

fn panel(report: &Report, compacts: &[Metrics], y: Axis, measure: fn(&Metrics) -> f64) -> Panel {
    let point = |metrics: &Metrics| [metrics.holdings.max(1.0), measure(metrics)];
    let curve = compacts.iter().map(point);
    let mut layers = vec![Layer::new("Compact", Ink::Method("compact".into()), Mark::Beads, curve)];
    let on_the_curve = report.methods.iter().position(|method| method.kind == "compact");
    let others =
        report.methods.iter().enumerate().filter(|(place, _)| Some(*place) != on_the_curve);
    for (_, method) in others.filter(|(_, method)| method.kind != INDEX_FUND) {
        layers.push(Layer::new(&method.name, ink(method), Mark::Dots, [point(&method.metrics)]));
    }
    Panel::new(y.with_zero(), layers)
}
