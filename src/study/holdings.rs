//! Studies at several limits on holdings: how many stocks are enough, and whether diversity helps.

use super::{Settings, Study};
use crate::input::Data;
use crate::setting::Keys;
use serde_json::{Value, json};

/// A market with more eligible stocks than this gets the larger limits.
const SMALL_MARKET: usize = 60;
const SMALL_LIMITS: &[usize] = &[1, 2, 3, 5, 8, 12, 16, 24, 36];
const LARGE_LIMITS: &[usize] = &[5, 10, 20, 30, 40, 60, 90, 140];

/// How the names of the fair test's methods start.
pub const FAIR_RIVALS: [&str; 4] =
    ["No diversity term", "The paper's term", "The centred term", "Compact"];

impl Study {
    /// The settings of that study. Each method is this study's first Compact with another limit.
    /// A limit that conflicts with its other limits is left out.
    pub fn holdings_sweep(&self, data: &Data) -> Settings {
        let eligible = self.rules.window(&data.market, self.rules.rows[0], true).assets();
        let limits = if eligible > SMALL_MARKET { LARGE_LIMITS } else { SMALL_LIMITS };

        let mut listed = self.settings.methods().into_iter().flatten();
        let mut compact = listed.find(|keys| keys["kind"] == "compact").unwrap_or_default();
        compact.insert("kind".into(), "compact".into());
        let mut methods = vec![];
        for &limit in limits.iter().filter(|&&limit| limit <= eligible) {
            compact.insert("max_holdings".into(), limit.into());
            if Study::new(data, &self.with_methods(vec![compact.clone()])).is_ok() {
                methods.push(compact.clone());
            }
        }
        self.with_methods(methods)
    }

    /// The fair test: no diversity term, the paper's, the centred one and Compact, at equal limits.
    /// All trade every holding, and take only stocks with a full history.
    pub fn fair_test(&self, data: &Data) -> Settings {
        let eligible = self.rules.window(&data.market, self.rules.rows[0], false).assets();
        let limits = if eligible > SMALL_MARKET { [10, 20, 40, 60] } else { [2, 4, 8, 16] };
        let rivals = [
            json!({"kind": "similarity", "matrix": "identity", "centre": "none", "lambda": 0}),
            json!({"kind": "similarity", "matrix": "clusters", "centre": "none", "lambda": 1}),
            json!({"kind": "similarity"}),
            json!({"kind": "compact", "trading": "all"}),
        ];
        let mut methods = vec![];
        for limit in limits.into_iter().filter(|&limit| limit < eligible.max(3)) {
            for (rival, name) in rivals.iter().zip(FAIR_RIVALS) {
                let mut keys = rival.as_object().cloned().unwrap_or_default();
                keys.insert("max_holdings".into(), limit.into());
                keys.insert("name".into(), format!("{name} ({limit})").into());
                methods.push(keys);
            }
        }
        self.with_methods(methods).with("min_history", self.rules.window)
    }

    fn with_methods(&self, methods: Vec<Keys>) -> Settings {
        self.settings.with("methods", methods).with("sweep", Value::Null)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::study::example;

    #[test]
    fn the_sweep_keeps_compacts_other_limits_and_skips_what_they_forbid() {
        let data = example::simulate(1, "quick", 0).unwrap();
        let swept = |json: &str| -> Vec<Keys> {
            let study = Study::new(&data, &Settings::from_json(json).unwrap()).unwrap();
            study.holdings_sweep(&data).methods().unwrap()
        };
        let capped =
            swept(r#"{"methods": [{"kind": "ridge"}, {"kind": "compact", "max_weight": 0.08}]}"#);
        assert_eq!(capped[0]["max_holdings"], 20);
        assert!(capped.iter().all(|method| method["max_weight"] == 0.08));
        assert_eq!(swept(r#"{"methods": [{"kind": "ridge"}]}"#).len(), capped.len() + 2);
    }
}
