//! Random limits, aimed at the corners: no feasible run stops, breaks a limit or pays for dust.
//!
//! `FEWFOLIO_CASES=5000 cargo test --test engine limits:: -- --nocapture` tries more of them.

use crate::common::*;
use fewfolio::{File, Report};
use serde_json::{Value, json};
use std::collections::BTreeMap;

const STOCKS: usize = 24;
const ROWS: usize = 90;
const FEE: f64 = 5.0;

struct Case {
    files: [File; 2],
    prices: Vec<Vec<f64>>,
    most: usize,
    low: f64,
    high: f64,
    band: Option<f64>,
    cap: Option<f64>,
    always: Vec<usize>,
    excluded: Vec<usize>,
    settings: Value,
}

fn names(stocks: &[usize]) -> Vec<String> {
    stocks.iter().map(|k| format!("S{k}")).collect()
}

impl Case {
    fn new(seed: u64) -> Self {
        let mut dice = Dice::new(seed);
        let (mut index, mut prices) = dice.market(STOCKS, ROWS);
        if dice.below(4) == 0 {
            // One sector is a sliver of the index.
            let size = |k: usize| if k % 3 == 1 { 0.004 } else { 1.0 };
            index = (0..ROWS).map(|t| (0..STOCKS).map(|k| size(k) * prices[k][t]).sum()).collect();
        }
        if dice.below(4) == 0 {
            // Holidays on rebalance rows.
            for _ in 0..8 {
                prices[dice.below(STOCKS)][50 + 10 * dice.below(4)] = f64::NAN;
            }
        }
        let most = dice.pick(&[1, 2, 3, 4, 5, 8, 10, 16, 20]);
        let even = 1.0 / most as f64;
        let high = dice.pick(&[1.0, even, even * 1.000001, even * 1.02, even * 1.5]).min(1.0);
        let low = dice.pick(&[0.0, 0.0, 0.0, 0.1 * even, 0.98 * even, even]);
        let band = dice.pick(&[None, None, None, Some(0.0), Some(0.001), Some(0.03), Some(0.15)]);
        let cap = dice.pick(&[None, Some(0.0), Some(1e-7), Some(1e-4), Some(0.02), Some(0.1)]);
        let always = [7, 4, 9][..dice.below(4).min(most)].to_vec();
        let excluded = [1, 2][..dice.below(3)].to_vec();
        let method = json!({
            "kind": "compact", "max_holdings": most, "min_weight": low, "max_weight": high,
            "group_band": band, "max_turnover": cap,
            "always_hold": names(&always), "exclude": names(&excluded),
            "no_trade_band": dice.pick(&[0.0, 0.0, 0.0005, 0.005, 0.05]),
            "loss": dice.pick(&["squared", "downside", "huber", "absolute"]),
            "shrinkage": dice.pick(&[0.0, 0.8, 1.0]),
            "diversity": dice.pick(&[0.0, 0.0, 1.0]),
        });
        let settings = json!({
            "preset": "paper", "window": dice.pick(&[10, 20, 40]), "rebalance": {"rows": 10}, "unquoted": "keep",
            "capital": dice.pick(&[2e4, 1e6]), "methods": [method],
        });
        let files = [table(&index, &prices), sectors(STOCKS)];
        Self { files, prices, most, low, high, band, cap, always, excluded, settings }
    }

    /// Tries every number of holdings in each sector, against the index's share on each date.
    fn is_feasible(&self) -> bool {
        let mut loose = self.settings.clone();
        loose["methods"] = json!([{"kind": "compact", "group_band": 1}]);
        let report = run(&self.files, loose);
        report.methods[0].rebalances.iter().all(|rebalance| {
            let shares = groups(&json!(rebalance), "index_weight");
            let mut seatings = (0..9 * 9 * 9).map(|code| [code % 9, code / 9 % 9, code / 81]);
            seatings.any(|seats| self.allows(seats, &shares))
        })
    }

    fn allows(&self, seats: [usize; 3], shares: &[f64]) -> bool {
        let band = self.band.unwrap_or(1.0);
        let (mut least, mut most) = (0.0, 0.0);
        for (group, &seated) in seats.iter().enumerate() {
            let among = |stocks: &[usize]| stocks.iter().filter(|&k| k % 3 == group).count();
            let required = among(&self.always);
            let floor = (seated as f64 * self.low).max(required as f64 * 2e-5);
            let low = floor.max(shares[group] - band);
            let high = (seated as f64 * self.high).min(shares[group] + band);
            if seated < required || seated > 8 - among(&self.excluded) || low > high + 1e-10 {
                return false;
            }
            (least, most) = (least + low, most + high);
        }
        seats.iter().sum::<usize>() <= self.most && least < 1.0 + 1e-10 && most > 1.0 - 1e-10
    }

    fn check(&self, report: &Report) {
        let mut shares = vec![0.0; STOCKS];
        for (step, rebalance) in report.methods[0].rebalances.iter().enumerate() {
            let (weights, record) = (&rebalance.weights, json!(rebalance));
            let row: usize = rebalance.date.parse().unwrap();
            let is_calm = self.prices.iter().all(|prices| !prices[row].is_nan());
            assert_close(weights.values().sum(), 1.0, 1e-8);
            assert!(weights.len() <= self.most && rebalance.holdings <= self.most);
            assert!(weights.values().all(|w| (self.low - 1e-7..=self.high + 1e-7).contains(w)));
            assert!(names(&self.excluded).iter().all(|name| !weights.contains_key(name)));
            for &k in self.always.iter().filter(|&&k| !self.prices[k][row].is_nan()) {
                assert!(weights.contains_key(&format!("S{k}")));
            }
            if let Some(band) = self.band {
                let pairs =
                    groups(&record, "weight").into_iter().zip(groups(&record, "index_weight"));
                pairs.for_each(|(weight, share)| assert_close(weight, share, band + 1e-7));
            }
            assert!(rebalance.turnover > 5e-7 || rebalance.fees == 0.0, "fees for dust");

            let target: Vec<f64> = (0..STOCKS)
                .map(|k| weights.get(&format!("S{k}")).copied().unwrap_or(0.0))
                .collect();
            if step > 0 && self.cap.is_some_and(|cap| rebalance.turnover > cap + 1e-4) {
                self.check_overrun(report, is_calm && !self.drift_breaks_limits(&shares, row));
            }
            if let (Some(_), Some(kept)) = (self.cap, record["kept"].as_array()) {
                assert!(rebalance.fees <= FEE * (2 * self.most - kept.len()) as f64);
            }
            shares = (0..STOCKS).map(|k| target[k] / self.price(k, row)).collect();
        }
    }

    /// Nothing here forces a sale, and with no bounds or bands nothing forces any trade.
    fn check_overrun(&self, report: &Report, is_unforced: bool) {
        let overruns = report.findings.iter().filter(|f| f.kind == "turnover_above_cap");
        let said: String = overruns.map(|finding| finding.message.as_str()).collect();
        assert!(!said.is_empty() && !said.contains("forced sales"), "{said}");
        assert!(!is_unforced, "{said}");
    }

    /// Whether the last targets, carried to `row`, could be outside a limit or leave cash.
    fn drift_breaks_limits(&self, shares: &[f64], row: usize) -> bool {
        let amounts: Vec<f64> = (0..STOCKS).map(|k| shares[k] * self.price(k, row)).collect();
        let value: f64 = amounts.iter().sum();
        let is_out = |amount: &f64| {
            let weight = amount / value;
            weight > 0.0
                && (weight < self.low * 1.02 || weight * 1.02 > self.high && self.high < 1.0)
        };
        let had_holiday = self.prices.iter().any(|prices| prices[row - 10].is_nan());
        self.band.is_some() || had_holiday || amounts.iter().any(is_out)
    }

    fn price(&self, stock: usize, row: usize) -> f64 {
        *self.prices[stock][..=row].iter().rfind(|price| !price.is_nan()).unwrap()
    }
}

fn groups(rebalance: &Value, key: &str) -> Vec<f64> {
    rebalance["groups"]
        .as_array()
        .unwrap()
        .iter()
        .map(|group| group[key].as_f64().unwrap())
        .collect()
}

#[test]
fn feasible_limits_give_a_finished_run_within_them() {
    let cases: u64 = std::env::var("FEWFOLIO_CASES").map_or(250, |cases| cases.parse().unwrap());
    let mut tally = BTreeMap::<String, u64>::new();
    for seed in 0..cases {
        let case = Case::new(seed);
        let outcome = fewfolio::run(&case.files, &settings(&case.settings));
        let checked = std::panic::catch_unwind(|| match &outcome {
            Ok(report) => case.check(report),
            Err(error) => {
                assert_names(&error.to_string(), &["group_band"]);
                assert!(!case.is_feasible(), "{error}");
            }
        });
        assert!(checked.is_ok(), "seed {seed}: {}", case.settings);

        *tally.entry(if outcome.is_ok() { "finished" } else { "refused" }.into()).or_default() += 1;
        for finding in outcome.iter().flat_map(|report| &report.findings) {
            *tally.entry(finding.kind.clone()).or_default() += 1;
        }
    }
    println!("{tally:?}");
    assert!(2 * tally["finished"] > cases, "too few of the cases are feasible to prove much");
}
