//! The ledger against the report, and traded prices against fitted ones.

use super::MethodReport;
use crate::account::{Event, Ledger};
use crate::input::Data;
use crate::market::{Market, simulated};
use crate::random::Random;
use crate::study::{Settings, Study, example};
use serde_json::{Value, json};

/// Members change and are delisted, and one quote in thirty is missing.
fn troubled_market(seed: u64) -> Data {
    let size = simulated::Size { stocks: 24, members: 16, years: 1 };
    let (mut market, mut random) = (simulated::market(&size, seed), Random::new(seed));
    for price in market.assets.iter_mut().flat_map(|asset| &mut asset.prices) {
        if random.below(30) == 0 {
            *price = f64::NAN;
        }
    }
    example::data_of(market, "a test")
}

fn random_settings(random: &mut Random) -> Value {
    let mut pick =
        |choices: Value| choices[random.below(choices.as_array().unwrap().len())].clone();
    let method = pick(json!([
        {"kind": "ridge"},
        {"kind": "largest", "max_holdings": 5},
        {"kind": "compact", "max_holdings": 5, "trading": "all", "max_turnover": 0.05},
        {"kind": "compact", "max_holdings": 5, "trading": "worthwhile"},
        {"kind": "compact", "max_holdings": 5, "trading": "buy_only"},
    ]));
    json!({
        "window": 40,
        "methods": [method],
        "capital": pick(json!([4000, 1e6])),
        "deposit": pick(json!([0, 300, -200])),
        "fee_per_trade": pick(json!([0, 1])),
        "fee_bps": pick(json!([0, 50])),
        "whole_shares": pick(json!([true, false])),
        "lot_size": pick(json!([1, 1, 10])),
        "lag": pick(json!([0, 1, 30])),
        "unquoted": pick(json!(["sell", "keep"])),
    })
}

fn backtest(data: &Data, settings: &Value) -> (MethodReport, Ledger) {
    let study = Study::new(data, &Settings::from_json(&settings.to_string()).unwrap()).unwrap();
    let (outcome, ledger) =
        study.run(&data.market, &[0], &mut Default::default(), &|_| {}).remove(0);
    (outcome.unwrap_or_else(|stop| panic!("{}: {settings}", stop.fault)), ledger)
}

/// Books that are kept from the amounts of the events alone.
struct Replay {
    cash: f64,
    shares: Vec<f64>,
    fees: f64,
}

impl Replay {
    fn take(&mut self, event: &Event) {
        match *event {
            Event::Deposit { amount } | Event::Dividend { amount, .. } => self.cash += amount,
            Event::Transfer { asset, shares } => self.shares[asset] += shares,
            Event::Trade(trade) => {
                self.cash -= trade.shares * trade.price + trade.fee;
                self.shares[trade.asset] += trade.shares;
                self.fees += trade.fee;
            }
            // Left out, so that it cannot hide an error.
            Event::Rounding { .. } => {}
        }
    }

    fn worth(&self, market: &Market, row: usize) -> f64 {
        let held = market.assets.iter().zip(&self.shares).filter(|(_, shares)| **shares != 0.0);
        self.cash + held.map(|(asset, shares)| shares * asset.last_price(row)).sum::<f64>()
    }
}

#[test]
fn replaying_the_ledger_gives_the_reported_balance_on_every_row() {
    for seed in 0..150 {
        let (data, settings) = (troubled_market(seed), random_settings(&mut Random::new(seed)));
        let (market, (report, ledger)) = (&data.market, backtest(&data, &settings));
        let assert_close = |replayed: f64, reported: f64| {
            let tolerance = 1e-10 * report.balance[0];
            assert!(
                (replayed - reported).abs() < tolerance,
                "{replayed} is not {reported}: seed {seed}"
            );
        };

        let mut replay = Replay { cash: 0.0, shares: vec![0.0; market.assets.len()], fees: 0.0 };
        for (row, &balance) in (market.rows() - report.balance.len()..).zip(&report.balance) {
            let events = ledger.entries_on(row).iter().map(|entry| &entry.event);
            let (deposits, others): (Vec<_>, Vec<_>) =
                events.partition(|event| matches!(event, Event::Deposit { .. }));
            deposits.into_iter().for_each(|event| replay.take(event));
            assert_close(replay.worth(market, row), balance);
            others.into_iter().for_each(|event| replay.take(event));
        }
        assert_close(replay.fees, report.metrics.fees);
        assert_close(replay.cash, report.rebalances.last().unwrap().cash);
        for (asset, &shares) in replay.shares.iter().enumerate() {
            assert_close(shares, ledger.balances().shares()[asset]);
            assert_eq!(ledger.held().contains(&asset), shares > 1e-6);
        }
    }
}

#[test]
fn weights_follow_the_fitted_levels_and_trades_the_traded_prices() {
    let settings = |kind| json!({"preset": "paper", "window": 40, "rebalance": {"rows": 999}, "methods": [{"kind": kind}]});
    let plain = troubled_market(1);
    let with_prices_times = |factor: fn(usize, usize) -> f64| {
        let mut apart = troubled_market(1);
        for (k, asset) in apart.market.assets.iter_mut().enumerate() {
            asset.fitted_levels = Some(asset.prices.clone());
            for (row, price) in asset.prices.iter_mut().enumerate() {
                *price *= factor(row, k);
            }
        }
        apart
    };
    let drifting = with_prices_times(|row, k| 1.0 + 0.01 * ((row * k) % 7) as f64);
    // An index holds real shares, so the estimate of its weights does follow the traded prices' drift.
    let rescaled = with_prices_times(|_, k| [0.5, 2.0, 4.0][k % 3]);
    for (kind, apart) in [("cluster", &drifting), ("compact", &rescaled), ("largest", &rescaled)] {
        let (expected, _) = backtest(&plain, &settings(kind));
        let (report, ledger) = backtest(apart, &settings(kind));
        assert_eq!(report.rebalances[0].weights, expected.rebalances[0].weights, "{kind}");
        assert_ne!(report.rebalances[0].shares, expected.rebalances[0].shares, "{kind}");
        for trade in ledger.trades_on(40) {
            assert_eq!(trade.price, apart.market.assets[trade.asset].prices[40]);
        }
    }
}
