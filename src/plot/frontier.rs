//! The charts against the number of holdings.

use super::Chart;
use super::axis::{Axis, Unit};
use super::chart::{Ink, Layer, Mark, Panel};
use super::report::ink;
use crate::backtest::Metrics;
use crate::method::INDEX_FUND;
use crate::report::Report;
use crate::study::FAIR_RIVALS;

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

/// Each rival's tracking error with its interval, and its turnover, against the limit on holdings.
pub fn fair_test(report: &Report) -> Chart {
    let inks = [
        Ink::Muted,
        Ink::Method("cluster".into()),
        Ink::Method("similarity".into()),
        Ink::Method("compact".into()),
    ];
    let (mut errors, mut turnovers) = (vec![], vec![]);
    for (rival, ink) in FAIR_RIVALS.into_iter().zip(inks) {
        let own = || report.methods.iter().filter(|method| method.name.starts_with(rival));
        let curve = |measure: fn(&Metrics) -> f64| {
            let points = own().map(|method| [method.metrics.holdings, measure(&method.metrics)]);
            Layer::new(rival, ink.clone(), Mark::Beads, points)
        };
        let intervals = own().filter_map(|method| Some(method.intervals?.tracking_error)).collect();
        errors.push(Layer {
            intervals,
            ..curve(|metrics| metrics.tracking_error.unwrap_or(f64::NAN))
        });
        turnovers.push(curve(|metrics| metrics.turnover));
    }
    let error =
        Axis::new("Tracking error a year, out of sample, with its 90% interval", Unit::Percent);
    let turnover = Axis::new("Turnover a year", Unit::Percent).with_zero();
    let panels = vec![Panel::new(error, errors).with_share(2.2), Panel::new(turnover, turnovers)];
    let x = Axis::new("Stocks held", Unit::Count).in_logs(true);
    Chart { title: "Does diversity help?".into(), x, panels }.of_market(&report.index_name)
}
