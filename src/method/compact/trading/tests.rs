//! Trading against every possible set of trades. Run with `--nocapture` to see the gap.

use super::candidate::Candidate;
use super::objective::Objective;
use super::search::best_candidate;
use super::*;
use crate::account::{Account, Costs, Quote};
use crate::market::Window;
use crate::market::simulated;
use crate::method::compact::limits::Limits;
use crate::method::compact::selection::select;
use crate::method::compact::{Compact, Constraints, RiskModel, TradeCost};
use crate::method::{ClusterCache, Held, RiskSettings, Workspace};
use crate::random::Random;

const STOCKS: usize = 6;

fn compact(max_holdings: usize, trading: Trading) -> Compact {
    let limits = Limits {
        max_holdings,
        min_weight: 0.0,
        max_weight: 1.0,
        exclude: vec![],
        always_hold: vec![],
        group_band: None,
        max_turnover: None,
    };
    Compact {
        limits,
        grouping: None,
        diversity: 0.0,
        risk: RiskSettings { is_cautious: true, ..RiskSettings::usual(252.0) },
        swap_gain: 0.02,
        no_trade_band: 0.0,
        loss: Loss::Squared,
        trading,
    }
}

/// A few shares of a few stocks, and some cash. It buys at most about two dozen shares.
fn account(prices: Vec<f64>, most: usize, random: &mut Random) -> Account {
    let typical = crate::linalg::mean(&prices);
    let mut shares = vec![0.0; prices.len()];
    for _ in 0..random.below(most + 1) {
        let stock = random.below(STOCKS);
        shares[stock] = (4.0 * random.uniform() * typical / prices[stock]).ceil();
    }
    let cash = typical * (1.0 + 6.0 * random.uniform());
    let per_trade = typical * [0.0, 0.01, 0.05][random.below(3)];
    let costs = Costs::new(per_trade, [0.0, 0.002][random.below(2)], Some(1.0));
    Account::open(0, cash, &shares, prices, costs)
}

/// The least cost of all the counts that start with these, and that `budget` pays for.
fn least_cost(objective: &Objective, counts: &mut Vec<f64>, budget: f64) -> f64 {
    let asset = counts.len();
    if asset == objective.trade_costs.len() {
        return Candidate::of(objective, counts.clone()).cost();
    }
    let holdings = counts.iter().filter(|&&count| count > 0.0).count();
    let has_room = holdings < objective.constraints.limits.max_holdings;
    let (price, mut least) = (objective.trade_costs[asset].price, f64::MAX);
    let most = if has_room { (budget / price) as usize } else { 0 };
    for count in objective.share_bounds[asset].0 as usize..=most {
        counts.push(count as f64);
        least = least.min(least_cost(objective, counts, budget - count as f64 * price));
        counts.pop();
    }
    least
}

/// How much dearer the chosen trades are than the best, as a fraction.
fn gap(seed: u64) -> f64 {
    let size = simulated::Size { stocks: STOCKS, members: STOCKS, years: 2 };
    let (market, mut random) = (simulated::market(&size, seed), Random::new(seed));
    let window = Window::new(&market, 400, 250);
    let trading = if seed.is_multiple_of(4) { Trading::BuyOnly } else { Trading::Worthwhile };
    let compact = compact(2 + random.below(3), trading);
    let prices = market.assets.iter().map(|asset| asset.last_price(400)).collect();
    let account = account(prices, compact.limits.max_holdings, &mut random);
    let held = Held::of(&window, &account, &|id| Quote::Price(account.price(id)));

    let mut clusters = ClusterCache::default();
    let (risk_model, index) =
        RiskModel::new(compact.risk, &window, &mut Workspace::new(&mut clusters)).unwrap();
    let mut constraints = Constraints::new(&compact.limits, &window, &held, None, &index);
    let no_hurdles = TradeCost::of_each(&window, &held, 0.0);
    let (ideal, _) = select(&risk_model.stocks, &mut constraints, &no_hurdles).unwrap();
    let trade_costs = TradeCost::of_each(&window, &held, compact.swap_gain);
    let selection = Selection { constraints, trade_costs, ideal, overrun: None };
    let objective = Objective::new(&compact, &window, &risk_model, &selection);
    let found = best_candidate(&objective, &selection.ideal).cost();
    found / least_cost(&objective, &mut vec![], held.value) - 1.0
}

#[test]
fn trading_comes_close_to_the_best_set_of_trades() {
    let gaps: Vec<f64> = (0..200).map(gap).collect();
    let exact = gaps.iter().filter(|gap| gap.abs() < 1e-9).count();
    let (mean, worst) = (crate::linalg::mean(&gaps), gaps.iter().copied().fold(0.0, f64::max));
    println!(
        "optimal in {exact} of 200; gap in cost: mean {:.2}%, worst {:.1}%",
        100.0 * mean,
        100.0 * worst
    );
    assert!(gaps.iter().all(|&gap| gap > -1e-9));
    // The figures of docs/method.md, to their last digit.
    assert!(exact >= 195 && mean < 0.00065 && worst < 0.0465);
}
