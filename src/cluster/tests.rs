use super::*;
use crate::linalg::covariance;
use crate::market::{Market, simulated};
use crate::random::Random;

const KINDS: [Correlation; 3] = [Correlation::Spearman, Correlation::Kendall, Correlation::Pearson];

/// Asset `i` follows factor `i % groups`. Prices are rounded, so returns tie.
fn planted(groups: usize, assets: usize, rows: usize, seed: u64) -> Market {
    let mut random = Random::new(seed);
    let factors: Vec<Vec<f64>> =
        (0..groups).map(|_| (0..=rows).map(|_| random.normal()).collect()).collect();
    let prices = |asset: usize| {
        let mut level = 50.0;
        let step = |factor: &f64| {
            level *= 1.0 + 0.01 * factor + 0.007 * random.normal();
            (level * 4.0).round() / 4.0
        };
        factors[asset % groups].iter().map(step).collect()
    };
    Market::of_prices(vec![1.0; rows + 1], (0..assets).map(prices).collect())
}

#[test]
fn planted_groups_and_their_number_are_recovered() {
    for (groups, assets) in [(2, 20), (4, 40), (5, 150), (12, 120)] {
        let market = planted(groups, assets, 300, groups as u64);
        for correlation in KINDS {
            let clustering = Clustering { correlation, ..Clustering::default() };
            let window = Window::new(&market, 300, 300);
            let found = clustering.apply(&window, &mut Correlator::default(), 0).unwrap().groups;
            assert_eq!(found.sizes, vec![assets / groups; groups], "{correlation:?}");
            assert!((0..assets).all(|i| found.labels[i] == found.labels[i % groups]));
        }
    }
}

#[test]
fn groups_are_recovered_when_a_small_sigma_disconnects_them() {
    let market = planted(4, 120, 300, 9);
    let clustering = Clustering { sigma: Some(0.15), count: Some(4), ..Clustering::default() };
    let found = clustering.apply(&Window::new(&market, 300, 300), &mut Correlator::default(), 0);
    let labels = found.unwrap().groups.labels;
    assert!((0..120).all(|i| labels[i] == labels[i % 4]));
}

fn by_definition(kind: Correlation, returns: &[f64]) -> Vec<f64> {
    let sign = |a: f64, b: f64| f64::from(a > b) - f64::from(a < b);
    let signs = |&a: &f64| returns.iter().map(move |&b| sign(a, b));
    match kind {
        Correlation::Spearman => returns.iter().map(|a| signs(a).sum()).collect(),
        Correlation::Kendall => returns.iter().flat_map(signs).collect(),
        Correlation::Pearson => returns.to_vec(),
    }
}

#[test]
fn rolled_correlations_match_their_definitions_with_ties() {
    let market = planted(2, 4, 2000, 5);
    let mut correlator = Correlator::default();
    for (row, length) in [(130, 130), (151, 130), (152, 130), (140, 100), (900, 130), (2000, 1900)]
    {
        let window = Window::new(&market, row, length);
        for kind in KINDS {
            let [a, b] = [0, 2].map(|asset| by_definition(kind, window.log_returns(asset)));
            let spread = (covariance(&a, &a).unwrap() * covariance(&b, &b).unwrap()).sqrt();
            let found = correlator.lower(&window, kind)[(2, 0)];
            assert!((found - covariance(&a, &b).unwrap() / spread).abs() < 1e-10, "{kind:?} {row}");
        }
    }
}

#[test]
fn the_shortcuts_agree_with_a_full_sort_and_a_full_decomposition() {
    let mut random = Random::new(8);
    for seed in 0..40 {
        let (groups, assets) = (1 + random.below(9), [2, 3, 20, 50, 90, 130][random.below(6)]);
        let rows = [4, 30, 200][random.below(3)];
        let market = planted(groups, assets, rows, seed);
        let window = Window::new(&market, rows, rows);
        let n = window.assets();
        let correlations = Correlator::default().lower(&window, KINDS[seed as usize % 3]);
        let squared = affinity::squared_distances(correlations);
        let pairs = (0..n).flat_map(|i| (0..i).map(move |j| (i, j)));
        let mut distances: Vec<f64> = pairs.map(|pair| squared[pair].sqrt()).collect();
        let sigma = affinity::median_distance(&squared);
        let median = crate::linalg::median(&mut distances).filter(|&median| median > 1e-6);
        assert_eq!(sigma, median.unwrap_or(sigma), "seed {seed}");

        let affinity = affinity::normalised(squared, sigma * [1.0, 0.5][seed as usize % 2]);
        let all = spectrum::leading(&affinity, Some(n), n).unwrap().0;
        let gap = |k: usize| all.values[k - 1] - all.values[k];
        let expected =
            (2..n.min(31)).fold(2, |best, k| if gap(k) > gap(best) { k } else { best }).min(n);
        assert!(all.values[n - 1] >= affinity.floor - 1e-12, "seed {seed}");
        assert_eq!(spectrum::leading(&affinity, None, 0).unwrap().1, expected, "seed {seed}");
    }
}

#[test]
fn a_part_of_the_kept_matrix_has_the_bits_of_a_fresh_one() {
    let market = simulated::market(&simulated::Size { stocks: 30, members: 25, years: 2 }, 5);
    let (mut keeping, mut random) = (Correlator::default(), Random::new(1));
    for row in [100, 100, 120, 120, 120, 100, 100, 400, 400] {
        let whole = Window::new(&market, row, 90);
        let some: Vec<usize> = (0..whole.assets()).filter(|_| random.below(3) > 0).collect();
        for window in [whole.among(&some), whole.clone(), whole.among(&some[1..])] {
            let fresh = Correlator::for_one_pass().lower(&window, Correlation::Spearman);
            let kept = keeping.lower(&window, Correlation::Spearman);
            assert_eq!(kept.lower_triangle(), fresh.lower_triangle());
        }
    }
}
