//! The chart of a sweep.

use super::Chart;
use super::axis::{Axis, Unit};
use super::chart::{Ink, Layer, Mark, Panel};
use crate::backtest::Metrics;
use crate::report::Report;
use crate::text::each_once;

pub fn chart(report: &Report) -> Option<Chart> {
    let key = &report.settings.sweep()?.key;
    let error = Axis::new("Tracking error a year, out of sample", Unit::Percent);
    let panels = vec![
        panel(report, error, |metrics| metrics.tracking_error.unwrap_or(f64::NAN)).with_share(1.5),
        panel(report, Axis::new("Stocks held", Unit::Count), |metrics| metrics.holdings),
        panel(report, Axis::new("Fees", Unit::Money), |metrics| metrics.fees),
    ];
    let x = Axis::new(key, Unit::Names(report.sweep.iter().map(|point| point.label()).collect()));
    Some(Chart { title: format!("Varying {key}"), x, panels }.of_market(&report.index_name))
}

/// A line for each method that the setting changes, or for all if it changes none.
fn panel(report: &Report, y: Axis, measure: fn(&Metrics) -> f64) -> Panel {
    let all = || report.sweep.iter().flat_map(|point| &point.methods);
    let mut names = each_once(all().map(|method| method.name.clone()).collect());
    let changes = |name: &String| {
        let values: Vec<f64> = all()
            .filter(|method| method.name == *name)
            .map(|method| method.metrics.final_value)
            .collect();
        values.len() < report.sweep.len() || values.iter().any(|&value| value != values[0])
    };
    if names.iter().any(changes) {
        names.retain(changes);
    }
    let line = |name: &String| {
        let own = report
            .sweep
            .iter()
            .map(|point| point.methods.iter().find(|method| method.name == *name));
        let values = own.map(|method| method.map_or(f64::NAN, |method| measure(&method.metrics)));
        Layer::series(name, Ink::Method(format!("method {name}")), Mark::Beads, values)
    };
    Panel::new(y.with_zero(), names.iter().map(line).collect())
}
