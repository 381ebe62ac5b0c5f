//! No fit, and no tuning, sees the future.

use crate::common::*;
use serde_json::json;

#[test]
fn changing_data_after_a_date_changes_no_weight_up_to_it() {
    for seed in 0..6 {
        let mut dice = Dice::new(seed);
        let (mut index, mut stocks) = dice.market(18, 150);
        let tune =
            json!({"lambda1": [0.001, 0.1, 3], "lambda2": [0, 0.5, 4], "every": "rebalance"});
        let settings = json!({"window": 60, "rebalance": {"rows": 10}, "lag": seed % 3, "methods": [
            {"kind": "baseline"}, {"kind": "ridge", "tune": {"every": "rebalance"}}, {"kind": "sector", "tune": tune},
            {"kind": "cluster"}, {"kind": "cluster", "tune": tune}, {"kind": "compact", "max_holdings": 6, "diversity": 0.2},
        ]});
        let before = run(&[table(&index, &stocks), sectors(18)], settings.clone());

        let fits = 1 + dice.below(6);
        let future = 60 + 10 * (fits - 1) + 1;
        stocks
            .iter_mut()
            .chain([&mut index])
            .flat_map(|prices| &mut prices[future..])
            .for_each(|price| *price *= dice.between(0.9, 1.1));
        stocks[3][future..].fill(f64::NAN);
        let after = run(&[table(&index, &stocks), sectors(18)], settings);
        for (old, new) in before.methods.iter().zip(&after.methods) {
            let same = old
                .rebalances
                .iter()
                .zip(&new.rebalances)
                .take_while(|(old, new)| old.weights == new.weights);
            assert_eq!(same.count(), fits, "{}, seed {seed}", old.name);
        }
    }
}
