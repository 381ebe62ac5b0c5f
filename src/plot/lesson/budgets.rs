//! What the paper's penalties give each cluster.

use crate::linalg::sorted_by;
use crate::plot::Chart;
use crate::plot::axis::{Axis, Unit, significant};
use crate::plot::chart::{Ink, Layer, Mark, Panel};
use crate::report::preview::lesson::Facts;

/// The values of λ2 that the path shows in each power of ten.
const STEPS: i32 = 6;

/// Each cluster's budget, above the number of stocks that it is spread over.
pub fn bars(facts: &Facts) -> Chart {
    let names = facts.sizes.iter().enumerate().map(|(k, size)| format!("{} ({size})", k + 1));
    let panel = |y: Axis, values: Vec<f64>| {
        let bar = |(k, value)| Layer::new("", Ink::Group(k), Mark::Bars, [[k as f64, value]]);
        Panel::new(y, values.into_iter().enumerate().map(bar).collect())
    };
    let held = facts.held.iter().map(|&count| count as f64).collect();
    Chart {
        title: "Group budgets".into(),
        x: Axis::new("Cluster (and its stocks)", Unit::Names(names.collect())),
        panels: vec![
            panel(Axis::new("Budget", Unit::Percent), facts.budgets.clone()),
            panel(Axis::new("Stocks held", Unit::Count), held),
        ],
    }
}

/// The budgets that the penalties alone would give, as λ2 rises past the chosen λ1.
pub fn path(facts: &Facts) -> Chart {
    let lambda1 = facts.penalties.lambda1.max(1e-4);
    let lambda2s: Vec<f64> = (0..=4 * STEPS)
        .map(|step| lambda1 * libm::exp10(f64::from(step) / f64::from(STEPS)))
        .collect();
    let budgets: Vec<Vec<f64>> =
        lambda2s.iter().map(|lambda2| budgets_at(&facts.sizes, lambda2 / lambda1)).collect();
    let area = |k: usize| {
        Layer::series(
            &format!("Cluster {}", k + 1),
            Ink::Group(k),
            Mark::Stack,
            budgets.iter().map(|all| all[k]),
        )
    };
    Chart {
        title: "Budgets as λ2 rises".into(),
        x: Axis::new("λ2", Unit::Names(lambda2s.into_iter().map(significant).collect())),
        panels: vec![Panel::new(
            Axis::new("Budget", Unit::Percent),
            (0..facts.sizes.len()).map(area).collect(),
        )],
    }
}

/// `p = max(0, ν − λ2 / n) / 2λ1`, with `ν` such that they sum to one. `ratio` is λ2 over λ1.
fn budgets_at(sizes: &[usize], ratio: f64) -> Vec<f64> {
    let prices: Vec<f64> = sizes.iter().map(|&size| ratio / size as f64).collect();
    let (mut total, mut level) = (2.0, f64::INFINITY);
    for (funded, price) in sorted_by(&prices, |&price| price).into_iter().enumerate() {
        if price < level {
            total += price;
            level = total / (funded + 1) as f64;
        }
    }
    prices.iter().map(|price| (level - price).max(0.0) / 2.0).collect()
}

#[test]
fn a_small_cluster_is_starved_once_its_price_passes_the_level() {
    assert_eq!(budgets_at(&[100, 25], 0.0), [0.5, 0.5]);
    assert_eq!(budgets_at(&[100, 25], 50.0), [0.875, 0.125]);
    assert_eq!(budgets_at(&[100, 25], 100.0), [1.0, 0.0]);
}
