//! The charts of the lesson, one for each stage of the Cluster method.

use super::Chart;
use super::axis::{Axis, Unit};
use super::chart::{Heat, Ink, Layer, Mark, Panel};
use crate::linalg::{ascending, descending, mean};
use crate::market::Groups;
use crate::study::lesson::{Facts, Lesson};
use serde::Deserialize;

/// Larger correlation matrices are averaged in blocks down to this size.
const CELLS: usize = 150;

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "snake_case")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub enum Stage {
    Returns,
    Correlations,
    Eigenvalues,
    Embedding,
    Budgets,
    Weights,
}

/// `by_sector` colours the embedding by sector instead of by cluster.
pub fn chart(stage: Stage, lesson: &Lesson, facts: &Facts, by_sector: bool) -> Chart {
    match stage {
        Stage::Returns => returns(lesson),
        Stage::Correlations => correlations(lesson),
        Stage::Eigenvalues => eigenvalues(lesson),
        Stage::Embedding => embedding(lesson, by_sector),
        Stage::Budgets => budgets(facts),
        Stage::Weights => weights(lesson, facts),
    }
}

fn returns(lesson: &Lesson) -> Chart {
    let ink = |k: usize| k.checked_sub(1).map_or(Ink::Index, Ink::Group);
    let layer = |(k, (name, returns)): (usize, &(String, Vec<f64>))| {
        Layer::series(name, ink(k), Mark::Bars, returns.iter().copied())
    };
    let panel = |series| Panel::new(Axis::new("Log return", Unit::Percent), vec![layer(series)]);
    Chart {
        title: "Returns in the window".into(),
        x: Axis::dates(&lesson.dates),
        panels: lesson.returns.iter().enumerate().map(panel).collect(),
    }
}

fn correlations(lesson: &Lesson) -> Chart {
    let (groups, stocks) = (&lesson.clusters.groups, lesson.names.len());
    let second = lesson.clusters.eigenvectors.get(1);
    let key = |stock: usize| {
        4.0 * groups.labels[stock] as f64 + second.map_or(0.0, |vector| vector[stock])
    };
    let order = ascending(&(0..stocks).map(key).collect::<Vec<_>>());
    let size = stocks.div_ceil(CELLS);
    let blocks: Vec<&[usize]> = order.chunks(size).collect();
    let average = |rows: &[usize], columns: &[usize]| {
        let pairs = rows.iter().flat_map(|&i| {
            columns.iter().filter(move |&&j| j != i).map(move |&j| lesson.correlations[(i, j)])
        });
        Some(pairs.collect::<Vec<_>>())
            .filter(|values| !values.is_empty())
            .map_or(1.0, |values| mean(&values))
    };
    let values: Vec<f64> = blocks
        .iter()
        .rev()
        .flat_map(|rows| blocks.iter().map(|columns| average(rows, columns)))
        .collect();
    let sorted: Vec<f64> = ascending(&values)
        .into_iter()
        .map(|cell| values[cell])
        .filter(|&value| value < 1.0)
        .collect();
    let quantile = |part: f64| {
        sorted
            .get((part * sorted.len() as f64) as usize)
            .map_or(part, |value| (value * 100.0).round() / 100.0)
    };
    let ends =
        groups.sizes.iter().scan(0, |end, size| Some(std::mem::replace(end, *end + size))).skip(1);
    let heat = Heat {
        value: Axis::new("ρ", Unit::Number),
        columns: blocks.len(),
        cells: values.iter().copied().map(Some).collect(),
        scale: [quantile(0.01), quantile(0.99)],
        winner: None,
        borders: ends.map(|end| end as f64 / size as f64 - 0.5).collect(),
    };
    let name = |block: &&[usize]| lesson.names[block[0]].chars().take(12).collect::<String>();
    let x = Axis::new(
        if size > 1 { "Stock (the first of each block)" } else { "Stock" },
        Unit::Names(blocks.iter().map(name).collect()),
    );
    let y = Axis::new("Stock", Unit::Names(blocks.iter().rev().map(name).collect()));
    Chart {
        title: "Correlations, sorted by cluster".into(),
        x,
        panels: vec![Panel { heat: Some(heat), ..Panel::new(y, vec![]) }],
    }
}

fn eigenvalues(lesson: &Lesson) -> Chart {
    let (values, count) = (&lesson.clusters.eigenvalues, lesson.clusters.groups.sizes.len());
    let shown = values.len().min((count + 4).max(16));
    let bars = |name: &str, ink: Ink, ranks: std::ops::Range<usize>| {
        Layer::new(name, ink, Mark::Bars, ranks.map(|k| [k as f64, values[k]]))
    };
    let panel = |label: &str, first: usize| {
        let kept = count.clamp(first, shown.max(first));
        let layers = vec![
            bars("Kept", Ink::Method("cluster".into()), first.min(shown)..kept.min(shown)),
            bars("Left out", Ink::Muted, kept..shown),
        ];
        Panel::new(Axis::new(label, Unit::Number), layers)
    };
    let x = Axis::new("Rank k", Unit::Names((1..=shown).map(|rank| rank.to_string()).collect()));
    Chart {
        title: "Eigenvalues and the gap".into(),
        x,
        panels: vec![
            panel("Eigenvalue", 0),
            panel("Close-up without the first", 1).with_share(1.5),
        ],
    }
}

/// The first eigenvector is nearly constant, so the picture is of the second and third.
fn embedding(lesson: &Lesson, by_sector: bool) -> Chart {
    let vectors = &lesson.clusters.eigenvectors;
    let groups: &Groups =
        lesson.sectors.as_ref().filter(|_| by_sector).unwrap_or(&lesson.clusters.groups);
    let coordinate = |k: usize, stock: usize| vectors.get(k).map_or(0.0, |vector| vector[stock]);
    let layer = |(group, name): (usize, &String)| {
        let stocks = || (0..lesson.names.len()).filter(move |&stock| groups.labels[stock] == group);
        let points = stocks().map(|stock| [coordinate(1, stock), coordinate(2, stock)]);
        Layer {
            labels: stocks().map(|stock| lesson.names[stock].clone()).collect(),
            ..Layer::new(name, Ink::Group(group), Mark::Dots, points)
        }
    };
    let panel = Panel::new(
        Axis::new("Third eigenvector", Unit::Number),
        groups.names.iter().enumerate().map(layer).collect(),
    );
    Chart {
        title: "The spectral embedding".into(),
        x: Axis::new("Second eigenvector", Unit::Number),
        panels: vec![panel],
    }
}

fn budgets(facts: &Facts) -> Chart {
    let names =
        facts.sizes.iter().enumerate().map(|(k, size)| format!("{} ({size})", k + 1)).collect();
    let bar = |(k, &budget): (usize, &f64)| {
        Layer::new("", Ink::Group(k), Mark::Bars, [[k as f64, budget]])
    };
    let panel = Panel::new(
        Axis::new("Budget", Unit::Percent),
        facts.budgets.iter().enumerate().map(bar).collect(),
    );
    Chart {
        title: "Group budgets".into(),
        x: Axis::new("Cluster (and its stocks)", Unit::Names(names)),
        panels: vec![panel],
    }
}

fn weights(lesson: &Lesson, facts: &Facts) -> Chart {
    let groups = &lesson.clusters.groups;
    let held: Vec<usize> = descending(&facts.weights)
        .into_iter()
        .filter(|&stock| facts.weights[stock] > 0.0)
        .collect();
    let layer = |(group, name): (usize, &String)| {
        let own =
            || held.iter().enumerate().filter(move |&(_, &stock)| groups.labels[stock] == group);
        let points = own().map(|(rank, &stock)| [rank as f64 + 1.0, facts.weights[stock]]);
        Layer {
            labels: own().map(|(_, &stock)| lesson.names[stock].clone()).collect(),
            ..Layer::new(name, Ink::Group(group), Mark::Bars, points)
        }
    };
    let panel = Panel::new(
        Axis::new("Weight", Unit::Percent),
        groups
            .names
            .iter()
            .enumerate()
            .map(layer)
            .filter(|layer| !layer.points.is_empty())
            .collect(),
    );
    Chart {
        title: "Holdings, from the largest down".into(),
        x: Axis::new("Holding", Unit::Count),
        panels: vec![panel],
    }
}
