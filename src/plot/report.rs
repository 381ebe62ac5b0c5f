//! The charts of a report.

use super::Chart;
use super::axis::{Axis, Unit, significant};
use super::chart::{Heat, Ink, Layer, Mark, Panel};
use crate::backtest::{MethodReport, Rebalance, errors, tracking_error};
use crate::study::Report;
use serde::Deserialize;

#[derive(Clone, Debug, Deserialize)]
#[serde(tag = "kind", rename_all = "snake_case")]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "ChartRequest"))]
pub enum Request {
    Overlay,
    /// The paper's figure for one method.
    Paper {
        method: usize,
    },
    Holdings,
    Budgets {
        method: usize,
    },
    Errors {
        method: usize,
    },
    Fees,
    Tuning {
        method: usize,
        search: usize,
    },
}

/// `None` if the report has nothing of the kind.
pub fn chart(report: &Report, request: &Request) -> Option<Chart> {
    let (title, panels) = match *request {
        Request::Overlay => ("All methods against the index".into(), overlay(report)),
        Request::Paper { method } => {
            let method = report.methods.get(method)?;
            (format!("{} against the index", method.name), paper(report, method))
        }
        Request::Holdings => {
            let layers = each(report, |method| {
                by_rebalance(report, method, |rebalance| rebalance.holdings as f64)
            });
            (
                "Holdings over time".into(),
                vec![Panel::new(Axis::new("Stocks held", Unit::Count).with_zero(), layers)],
            )
        }
        Request::Budgets { method } => {
            let method = report.methods.get(method)?;
            (format!("{}: group budgets over time", method.name), vec![budgets(report, method)?])
        }
        Request::Errors { method } => {
            let method = report.methods.get(method)?;
            (
                format!("{}: tracking error in and out of sample", method.name),
                vec![in_and_out(report, method)],
            )
        }
        Request::Fees => ("What fees cost".into(), vec![gaps(report), fees(report)]),
        Request::Tuning { method, search } => {
            return Some(
                tuning(report.methods.get(method)?, search)?.of_market(&report.index_name),
            );
        }
    };
    Some(Chart { title, x: Axis::dates(&report.dates), panels }.of_market(&report.index_name))
}

pub(super) fn ink(method: &MethodReport) -> Ink {
    Ink::Method(method.kind.clone())
}

/// A line for each method. A second method of one kind shares its colour, and is dashed.
fn each(report: &Report, points: impl Fn(&MethodReport) -> Vec<[f64; 2]>) -> Vec<Layer> {
    let layer = |(k, method): (usize, &MethodReport)| {
        let repeat = report.methods[..k].iter().any(|other| other.kind == method.kind);
        Layer::new(
            &method.name,
            ink(method),
            if repeat { Mark::Dashed } else { Mark::Line },
            points(method),
        )
    };
    report.methods.iter().enumerate().map(layer).collect()
}

fn numbered(values: impl Iterator<Item = f64>) -> Vec<[f64; 2]> {
    values.enumerate().map(|(row, value)| [row as f64, value]).collect()
}

/// The row of each rebalance's trades.
fn trade_rows(report: &Report, method: &MethodReport) -> Vec<usize> {
    let mut rows = 0..report.dates.len();
    method
        .rebalances
        .iter()
        .filter_map(|rebalance| rows.find(|&row| report.dates[row] == rebalance.trade_date))
        .collect()
}

fn by_rebalance(
    report: &Report,
    method: &MethodReport,
    mut value: impl FnMut(&Rebalance) -> f64,
) -> Vec<[f64; 2]> {
    trade_rows(report, method)
        .into_iter()
        .zip(&method.rebalances)
        .map(|(row, rebalance)| [row as f64, value(rebalance)])
        .collect()
}

fn values(report: &Report, mut layers: Vec<Layer>) -> Panel {
    let (low, high) = report
        .index
        .iter()
        .fold((f64::MAX, 0.0), |(low, high), &level| (level.min(low), level.max(high)));
    let wide = high > 6.0 * low;
    layers.push(Layer::series(
        &report.index_name,
        Ink::Index,
        Mark::Line,
        report.index.iter().copied(),
    ));
    Panel::new(
        Axis::new(
            if wide { "Value after fees, log scale" } else { "Value after fees" },
            Unit::Money,
        )
        .in_logs(wide),
        layers,
    )
}

fn gap_axis() -> Axis {
    Axis::new("Gap to the index, ahead or behind", Unit::Percent).with_zero()
}

fn gaps(report: &Report) -> Panel {
    Panel::new(gap_axis(), each(report, |method| numbered(errors(&method.value, &report.index))))
}

fn overlay(report: &Report) -> Vec<Panel> {
    vec![
        values(report, each(report, |method| numbered(method.value.iter().copied())))
            .with_share(1.4),
        gaps(report),
    ]
}

fn paper(report: &Report, method: &MethodReport) -> Vec<Panel> {
    let tracker =
        Layer::series(&method.name, ink(method), Mark::Line, method.value.iter().copied());
    let bars = Layer::series("", ink(method), Mark::Bars, errors(&method.value, &report.index));
    vec![values(report, vec![tracker]).with_share(1.5), Panel::new(gap_axis(), vec![bars])]
}

fn fees(report: &Report) -> Panel {
    let paid = |method: &MethodReport| {
        let mut total = 0.0;
        by_rebalance(report, method, |rebalance| {
            total += rebalance.fees;
            total / report.index[0]
        })
    };
    Panel::new(
        Axis::new("Fees so far, as a share of the starting capital", Unit::Percent).with_zero(),
        each(report, paid),
    )
}

fn budgets(report: &Report, method: &MethodReport) -> Option<Panel> {
    let groups = method.rebalances.iter().flat_map(|rebalance| &rebalance.groups);
    let names = crate::text::distinct(groups.map(|group| group.name.as_str()));
    let names = crate::linalg::sorted_by(&names, |name| {
        name.strip_prefix("Cluster ").and_then(|number| number.parse().ok()).unwrap_or(0.0)
    });
    let layer = |(k, &name): (usize, &&str)| {
        let weight = |rebalance: &Rebalance| {
            rebalance
                .groups
                .iter()
                .find(|group| group.name == name)
                .map_or(0.0, |group| group.weight)
        };
        Layer::new(name, Ink::Group(k), Mark::Stack, by_rebalance(report, method, weight))
    };
    (!names.is_empty()).then(|| {
        Panel::new(
            Axis::new("Share of the portfolio", Unit::Percent),
            names.iter().enumerate().map(layer).collect(),
        )
    })
}

/// Each fit's own error, beside what followed it. Short periods are stretched to 12 rows.
fn in_and_out(report: &Report, method: &MethodReport) -> Panel {
    let (rows, last) = (trade_rows(report, method), report.dates.len() - 1);
    let realised = |(k, &row): (usize, &usize)| {
        let span = row..=rows.get(k + 1).map_or(last, |&next| next.max(row + 12).min(last));
        let error = tracking_error(
            &method.value[span.clone()],
            &report.index[span],
            report.settings.periods_per_year?,
        )?;
        Some([row as f64, error])
    };
    let fitted = Layer::new(
        "In sample",
        Ink::Muted,
        Mark::Dashed,
        by_rebalance(report, method, |rebalance| rebalance.in_sample_error),
    );
    let after = Layer::new(
        "Out of sample",
        ink(method),
        Mark::Line,
        rows.iter().enumerate().filter_map(realised),
    );
    Panel::new(Axis::new("Tracking error a year", Unit::Percent).with_zero(), vec![fitted, after])
}

fn tuning(method: &MethodReport, search: usize) -> Option<Chart> {
    let tuning = method.tunings.get(search)?;
    let surface = tuning.surface.as_ref()?;
    let axis = |label, values: &[f64]| {
        Axis::new(label, Unit::Names(values.iter().map(|&value| significant(value)).collect()))
    };
    let scores = || surface.scores.iter().flatten().copied();
    let place = |values: &[f64], won: f64| values.iter().position(|&value| value == won);
    let winner = place(&surface.lambda1, tuning.lambda1)? * surface.lambda2.len()
        + place(&surface.lambda2, tuning.lambda2)?;
    // Ridge has one penalty, which runs across.
    let (x, y, columns) = match surface.lambda2.len() {
        1 => (axis("λ1", &surface.lambda1), axis("λ2", &surface.lambda2), surface.lambda1.len()),
        columns => (axis("λ2", &surface.lambda2), axis("λ1", &surface.lambda1), columns),
    };
    let scale = [scores().fold(f64::MIN, f64::max), scores().fold(f64::MAX, f64::min)];
    let heat = Heat {
        value: Axis::new("Score", Unit::Number),
        columns,
        cells: surface.scores.clone(),
        scale,
        winner: Some(winner),
        borders: vec![],
    };
    let title = format!("{}: validation score on {}", method.name, tuning.date);
    Some(Chart { title, x, panels: vec![Panel { heat: Some(heat), ..Panel::new(y, vec![]) }] })
}
