//! The charts of a report.

use super::Chart;
use super::axis::{Axis, Unit, significant};
use super::chart::{Heat, Ink, Layer, Mark, Panel};
use crate::backtest::{MethodReport, Rebalance, errors, tracking_error};
use crate::linalg::sorted_by;
use crate::report::{Report, Savings};
use crate::text::distinct;
use serde::Deserialize;

#[derive(Clone, Debug, Deserialize)]
#[serde(tag = "kind", rename_all = "snake_case")]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "ChartRequest"))]
pub enum Request {
    Overlay,
    /// The money in each account, with deposits.
    Balance,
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
    Sweep,
    /// Of the report of that study.
    FairTest,
    Tuning {
        method: usize,
        search: usize,
    },
}

/// `None` if the report has nothing of the kind.
pub fn chart(report: &Report, request: &Request) -> Option<Chart> {
    let (title, panels) = match *request {
        Request::Overlay => ("All methods against the index".into(), overlay(report)),
        Request::Balance => {
            ("Balance against the same deposits in the index".into(), vec![balances(report)])
        }
        Request::Paper { method } => {
            let method = report.methods.get(method)?;
            (format!("{} against the index", method.name), paper(report, method))
        }
        Request::Holdings => ("Holdings over time".into(), vec![holdings(report)]),
        Request::Budgets { method } => {
            let method = report.methods.get(method)?;
            (format!("{}: group budgets over time", method.name), vec![budgets(report, method)?])
        }
        Request::Errors { method } => {
            let method = report.methods.get(method)?;
            let title = format!("{}: tracking error in and out of sample", method.name);
            (title, vec![in_and_out(report, method)])
        }
        Request::Fees => ("What fees cost".into(), vec![gaps(report), fees(report)]),
        Request::Sweep => return super::sweep::chart(report),
        Request::FairTest => return Some(super::frontier::fair_test(report)),
        Request::Tuning { method, search } => {
            let chart = tuning(report.methods.get(method)?, search)?;
            return Some(chart.of_market(&report.index_name));
        }
    };
    Some(Chart { title, x: Axis::dates(&report.dates), panels }.of_market(&report.index_name))
}

pub(super) fn ink(method: &MethodReport) -> Ink {
    Ink::Method(format!("method {}", method.name))
}

/// A line for each method. A second method of one kind is dashed, as well as coloured apart.
fn each(report: &Report, points: impl Fn(&MethodReport) -> Vec<[f64; 2]>) -> Vec<Layer> {
    let mut layers = vec![];
    for (k, method) in report.methods.iter().enumerate() {
        let repeats = report.methods[..k].iter().any(|other| other.kind == method.kind);
        let mark = if repeats { Mark::Dashed } else { Mark::Line };
        layers.push(Layer::new(&method.name, ink(method), mark, points(method)));
    }
    layers
}

fn numbered(values: impl Iterator<Item = f64>) -> Vec<[f64; 2]> {
    values.enumerate().map(|(row, value)| [row as f64, value]).collect()
}

/// The row of each rebalance's trades.
fn trade_rows(report: &Report, method: &MethodReport) -> Vec<usize> {
    let mut rows = 0..report.dates.len();
    let mut found = vec![];
    for rebalance in &method.rebalances {
        found.extend(rows.find(|&row| report.dates[row] == rebalance.trade_date));
    }
    found
}

fn by_rebalance(
    report: &Report,
    method: &MethodReport,
    value: impl Fn(&Rebalance) -> f64,
) -> Vec<[f64; 2]> {
    let dated = trade_rows(report, method).into_iter().zip(&method.rebalances);
    dated.map(|(row, rebalance)| [row as f64, value(rebalance)]).collect()
}

fn values(report: &Report, mut layers: Vec<Layer>) -> Panel {
    let levels = report.index.iter().copied();
    let low = levels.clone().fold(f64::MAX, f64::min);
    let high = levels.clone().fold(0.0, f64::max);
    let is_wide = high > 6.0 * low;
    let label = if is_wide { "Value after fees, log scale" } else { "Value after fees" };
    layers.push(Layer::series(&report.index_name, Ink::Index, Mark::Line, levels));
    Panel::new(Axis::new(label, Unit::Money).in_logs(is_wide), layers)
}

fn holdings(report: &Report) -> Panel {
    let held = |rebalance: &Rebalance| rebalance.holdings as f64;
    let layers = each(report, |method| by_rebalance(report, method, held));
    Panel::new(Axis::new("Stocks held", Unit::Count).with_zero(), layers)
}

fn gap_axis() -> Axis {
    Axis::new("Gap to the index, ahead or behind", Unit::Percent).with_zero()
}

fn gaps(report: &Report) -> Panel {
    Panel::new(gap_axis(), each(report, |method| numbered(errors(&method.value, &report.index))))
}

fn overlay(report: &Report) -> Vec<Panel> {
    let trackers = each(report, |method| numbered(method.value.iter().copied()));
    vec![values(report, trackers).with_share(1.4), gaps(report)]
}

fn balances(report: &Report) -> Panel {
    let mut layers = each(report, |method| numbered(method.balance.iter().copied()));
    let Savings { paid_in, in_index } = Savings::of(report);
    layers.push(Layer::series(&report.index_name, Ink::Index, Mark::Line, in_index));
    layers.push(Layer::series("Paid in", Ink::Muted, Mark::Dashed, paid_in));
    Panel::new(Axis::new("Balance after fees", Unit::Money), layers)
}

/// Every method's panels have one scale, so that they can be compared by eye.
fn paper(report: &Report, method: &MethodReport) -> Vec<Panel> {
    let tracker =
        Layer::series(&method.name, ink(method), Mark::Line, method.value.iter().copied());
    let bars = Layer::series("", ink(method), Mark::Bars, errors(&method.value, &report.index));
    let all_values = report.methods.iter().flat_map(|method| method.value.iter().copied());
    let all_gaps = report.methods.iter().flat_map(|method| errors(&method.value, &report.index));
    vec![
        values(report, vec![tracker]).with_share(1.5).spanning(all_values),
        Panel::new(gap_axis(), vec![bars]).spanning(all_gaps),
    ]
}

fn fees(report: &Report) -> Panel {
    let axis = Axis::new("Fees so far, as a share of the starting capital", Unit::Percent);
    Panel::new(axis.with_zero(), each(report, |method| fees_so_far(report, method)))
}

fn fees_so_far(report: &Report, method: &MethodReport) -> Vec<[f64; 2]> {
    let mut points = by_rebalance(report, method, |rebalance| rebalance.fees);
    let mut total = 0.0;
    for [_, fees] in &mut points {
        total += *fees;
        *fees = total / report.index[0];
    }
    points
}

fn budgets(report: &Report, method: &MethodReport) -> Option<Panel> {
    let groups = method.rebalances.iter().flat_map(|rebalance| &rebalance.groups);
    let names = distinct(groups.map(|group| group.name.as_str()));
    if names.is_empty() {
        return None;
    }
    let mut layers = vec![];
    for (k, name) in sorted_by(&names, |name| cluster_number(name)).into_iter().enumerate() {
        let points = by_rebalance(report, method, |rebalance| budget_of(name, rebalance));
        layers.push(Layer::new(name, Ink::Group(k), Mark::Stack, points));
    }
    Some(Panel::new(Axis::new("Share of the portfolio", Unit::Percent), layers))
}

/// Zero for a sector.
fn cluster_number(name: &str) -> f64 {
    name.strip_prefix("Cluster ").and_then(|number| number.parse().ok()).unwrap_or(0.0)
}

fn budget_of(name: &str, rebalance: &Rebalance) -> f64 {
    let group = rebalance.groups.iter().find(|group| group.name == name);
    group.map_or(0.0, |group| group.weight)
}

/// Each fit's own error, beside what followed it.
fn in_and_out(report: &Report, method: &MethodReport) -> Panel {
    let fitted = by_rebalance(report, method, |rebalance| rebalance.in_sample_error);
    let layers = vec![
        Layer::new("In sample", Ink::Muted, Mark::Dashed, fitted),
        Layer::new("Out of sample", ink(method), Mark::Line, realised_errors(report, method)),
    ];
    Panel::new(Axis::new("Tracking error a year", Unit::Percent).with_zero(), layers)
}

/// From each rebalance to the next. Short periods are stretched to 12 rows.
fn realised_errors(report: &Report, method: &MethodReport) -> Vec<[f64; 2]> {
    let per_year = report.rows_per_year;
    let rows = trade_rows(report, method);
    let last = report.dates.len() - 1;
    let mut points = vec![];
    for (k, &row) in rows.iter().enumerate() {
        let end = rows.get(k + 1).map_or(last, |&next| next.max(row + 12).min(last));
        if let Some(error) =
            tracking_error(&method.value[row..=end], &report.index[row..=end], per_year)
        {
            points.push([row as f64, error]);
        }
    }
    points
}

fn tuning(method: &MethodReport, search: usize) -> Option<Chart> {
    let tuning = method.tunings.get(search)?;
    let surface = tuning.surface.as_ref()?;
    let [(slow, rows), (fast, columns)] = surface.axes.iter().collect::<Vec<_>>()[..] else {
        return None;
    };
    let row = rows.iter().position(|&value| value == tuning.winner[slow])?;
    let column = columns.iter().position(|&value| value == tuning.winner[fast])?;
    let winner = row * columns.len() + column;
    let (slow, fast) = (grid_axis(slow, rows), grid_axis(fast, columns));
    // A lone penalty runs across.
    let (x, y, columns) = match columns.len() {
        1 => (slow, fast, rows.len()),
        columns => (fast, slow, columns),
    };
    let scores = surface.scores.iter().flatten().copied();
    let worst = scores.clone().fold(f64::MIN, f64::max);
    let best = scores.fold(f64::MAX, f64::min);
    let heat = Heat {
        value: Axis::new("Score", Unit::Number),
        columns,
        cells: surface.scores.clone(),
        scale: [worst, best],
        winner: Some(winner),
        dotted: vec![],
        borders: vec![],
    };
    let title = format!("{}: validation score on {}", method.name, tuning.date);
    Some(Chart { title, x, panels: vec![Panel::of_heat(y, heat)] })
}

fn grid_axis(key: &str, values: &[f64]) -> Axis {
    Axis::new(
        &key.replace("lambda", "λ").replace("sharp", "Sharp"),
        Unit::Names(values.iter().copied().map(significant).collect()),
    )
}
