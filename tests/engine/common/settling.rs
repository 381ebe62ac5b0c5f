//! What every list of orders must satisfy, checked on a random account.

use super::Dice;
use super::orders::{ask, holding, positions, trades};
use fewfolio::{File, OrderLine, Orders};
use serde_json::{Value, json};

/// A market, and the rules of one person's account in it.
pub struct Investor<'a> {
    files: &'a [File],
    pub settings: Value,
    fractional: bool,
    capital: f64,
}

impl<'a> Investor<'a> {
    /// `base` holds the settings that suit the files, which have the stocks in `names`.
    pub fn random(files: &'a [File], base: &Value, names: &[&str], dice: &mut Dice) -> Self {
        let most = dice.pick(&[1, 2, 3, 4, 4, 6, 8, 10, 15, 25, 40]).min(names.len() - 2);
        let even = 1.0 / most as f64;
        let trading = dice.pick(&["worthwhile", "worthwhile", "worthwhile", "buy_only"]);
        let mut method = json!({"kind": "compact", "max_holdings": most, "trading": trading});
        if dice.coin() {
            method["max_weight"] = json!(dice.pick(&[1.0, 1.3 * even, 2.0 * even]).min(1.0));
            method["min_weight"] = json!(dice.pick(&[0.0, 0.3 * even]));
            let has_room = most > 7 && method["max_weight"] == 1.0;
            method["group_band"] = json!(has_room.then_some(0.05));
            method["no_trade_band"] = json!(dice.pick(&[0.0, 0.0, 0.01]));
            method["always_hold"] = json!(names[..dice.below(2)]);
            method["exclude"] = json!(names[1..1 + dice.below(2)]);
        }
        let mut settings = base.clone();
        settings["preset"] = json!("practical");
        settings["fee_per_trade"] = json!(dice.pick(&[0.0, 1.0, 5.0]));
        settings["fee_bps"] = json!(dice.pick(&[0.0, 0.0, 25.0]));
        settings["lot_size"] = json!(dice.pick(&[1, 1, 1, 10]));
        settings["methods"] = json!([method]);
        let capital = dice.pick(&[2e3, 1e4, 5e4, 2e5, 1e6]) * dice.between(0.7, 1.4);
        Self { files, settings, fractional: dice.below(4) == 0, capital }
    }

    fn orders(&self, account: &str, cash: f64) -> Orders {
        let mut request = holding(account);
        (request.cash, request.fractional) = (Some(cash), self.fractional);
        ask(self.files, &self.settings, &request)
            .unwrap_or_else(|error| panic!("{error}\n{}", self.settings))
    }

    /// The promises that this account's lists break, from its first purchase, through a drift in
    /// its holdings and a deposit, to a small withdrawal.
    pub fn broken_promises(&self, dice: &mut Dice) -> Vec<String> {
        let mut broken = vec![];
        let first = self.orders("cash 0", self.capital);
        if first.cash > self.most_cash(&first) {
            broken.push(format!("cash: {:.1}% is left", 100.0 * first.cash / self.capital));
        }
        let drifted = positions(&first, &mut |count| (count * dice.between(0.6, 1.4)).ceil());
        let later = self.orders(&drifted, self.capital * dice.pick(&[0.0, 0.02, 0.3]));
        for (name, list) in [("first", first), ("later", later)] {
            let account = positions(&list, &mut |count| count);
            let again = trades(&self.orders(&account, 0.0));
            if again > 0 {
                broken.push(format!("{name}: {again} more trades"));
                continue;
            }
            let withdrawal = (100.0 * list.cash * dice.between(0.2, 1.0)).floor() / 100.0;
            let is_invested = list.lines.iter().any(|line| line.quantity > 0.0);
            let added = if is_invested { trades(&self.orders(&account, -withdrawal)) } else { 0 };
            if added > 0 {
                broken.push(format!("withdrawal: {added} trades"));
            }
        }
        broken
    }

    /// The bound of docs/method.md: 2% of the account, or else the price of the cheapest round lot
    /// that could be added to a purchase within the limits.
    fn most_cash(&self, first: &Orders) -> f64 {
        let (method, value) = (&self.settings["methods"][0], self.capital - first.fees);
        let cap = method["max_weight"].as_f64().unwrap_or(1.0) * value;
        let lot = if self.fractional { 0.0 } else { self.settings["lot_size"].as_f64().unwrap() };
        let with_fee = 1.0 + self.settings["fee_bps"].as_f64().unwrap() / 1e4;
        let has_room = |line: &&OrderLine| (line.quantity + lot) * line.price < cap - 1e-3 * value;
        let prices = first.lines.iter().filter(has_room).map(|line| lot * line.price * with_fee);
        // A band may rule out any of those stocks.
        let cheapest = match method["group_band"].is_null() {
            true => prices.reduce(f64::min),
            false => prices.reduce(f64::max),
        };
        cheapest.unwrap_or(f64::INFINITY).max(0.02 * value) + 1e-6
    }
}
