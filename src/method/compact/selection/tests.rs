//! Selection against exhaustive enumeration. Run with `--nocapture` to see the gap.

use super::*;
use crate::account::Costs;
use crate::market::Window;
use crate::market::simulated;
use crate::method::ClusterCache;
use crate::method::compact::{Limits, QuadraticModel, RiskSettings};
use crate::method::{Held, Memory, Workspace};

#[test]
fn selection_comes_close_to_the_best_set_of_stocks() {
    const STOCKS: usize = 14;
    let mut gaps = vec![];
    for seed in 0..100 {
        let market =
            simulated::market(&simulated::Size { stocks: STOCKS, members: STOCKS, years: 2 }, seed);
        let (window, most) = (Window::new(&market, 400, 250), 2 + seed as usize % 5);
        let limits = Limits {
            max_holdings: most,
            min_weight: 0.0,
            max_weight: 1.0,
            exclude: vec![],
            always_hold: vec![],
            group_band: None,
            max_turnover: None,
        };
        let mut clusters = ClusterCache::default();
        let (workspace, held) =
            (&mut Workspace::new(&mut clusters), Held::only_cash(&window, 1.0, Costs::default()));
        let memory = &mut Memory::new(Default::default());
        let (QuadraticModel { form, .. }, index) =
            QuadraticModel::new(RiskSettings::usual(252.0), 0.0, &window, None, workspace, memory)
                .unwrap();
        let mut constraints = Constraints::new(&limits, &window, &held, None, &index.weights);

        let trade_costs = TradeCost::of_each(&window, &held, 0.0);
        let found = select(&form, &mut constraints, &trade_costs).unwrap().0.cost;
        let sets = (0_u32..1 << STOCKS).filter(|set| set.count_ones() as usize == most);
        let stocks =
            |set: u32| (0..STOCKS).filter(|stock| set >> stock & 1 == 1).collect::<Vec<_>>();
        let best = sets
            .map(|set| best_on(&form, &constraints, &stocks(set)).unwrap().cost)
            .fold(f64::MAX, f64::min);
        gaps.push((found / best).sqrt() - 1.0);
    }
    let (exact, worst) = (
        gaps.iter().filter(|gap| gap.abs() < 1e-9).count(),
        gaps.iter().copied().fold(0.0, f64::max),
    );
    let mean = crate::linalg::mean(&gaps);
    println!(
        "optimal in {exact} of 100; gap in modelled tracking error: mean {:.3}%, worst {:.2}%",
        100.0 * mean,
        100.0 * worst
    );
    assert!(gaps.iter().all(|&gap| gap > -1e-9));
    // The figures of docs/method.md, to their last digit.
    assert!(exact >= 93 && mean < 0.00135 && worst < 0.0485);
}

#[test]
fn the_fallback_meets_every_limit_whatever_is_held_or_wanted() {
    let market = simulated::market(&simulated::Size { stocks: 30, members: 30, years: 1 }, 0);
    let window = Window::new(&market, 100, 50);
    let (groups, assets) = (crate::market::Groups::sectors(&window), window.assets());
    let mut feasible = 0;
    for seed in 0..400 {
        let mut random = crate::random::Random::new(seed);
        let mut portfolio = |share: f64| {
            let sizes: Vec<f64> =
                (0..assets).map(|_| (random.uniform() - 1.0 + share).max(0.0)).collect();
            let total = sizes.iter().sum::<f64>().max(1e-9);
            sizes.into_iter().map(|size| size / total).collect::<Vec<f64>>()
        };
        let (held, wanted, index) = (portfolio(0.6), portfolio(0.3), portfolio(1.0));
        let limits = Limits {
            max_holdings: assets,
            min_weight: [0.0, 0.02][random.below(2)],
            max_weight: [0.05, 0.1, 1.0][random.below(3)],
            exclude: vec![],
            always_hold: vec![],
            group_band: [None, Some(0.0), Some(0.05)][random.below(3)],
            max_turnover: [None, Some(0.0), Some(0.4)][random.below(3)],
        };
        let held = Held { weights: held, ..Held::only_cash(&window, 1.0, Costs::default()) };
        let mut constraints = Constraints::new(&limits, &window, &held, Some(&groups), &index);
        let stocks: Vec<usize> = (0..assets).filter(|_| random.uniform() < 0.9).collect();
        if constraints.shortfall(&stocks).weight == 0.0 {
            feasible += 1;
            constraints.allow_turnover_to(&stocks);
            let wanted: Vec<f64> = stocks.iter().map(|&asset| wanted[asset]).collect();
            assert!(
                constraints.admits(&stocks, &constraints.nearest(&stocks, &wanted), 1e-8),
                "seed {seed}"
            );

            // No solver settles on this form.
            let form = crate::linalg::Matrix::from_element(assets, assets, f64::NAN);
            let fallback = best_or_nearest(&form, &constraints, &stocks[..]);
            assert!(constraints.admits(&fallback.stocks, &fallback.weights, 1e-8), "seed {seed}");
            assert!(fallback.is_fallback, "seed {seed}");
        }
    }
    assert!(feasible > 100, "{feasible}");
}
