//! The rows after training, through which each point of a grid is bought and held.

use super::Rules;
use super::metrics::{errors, tracking_error};
use crate::account::{Balances, Event, Target, basket_for};
use crate::linalg::{add_scaled, add_terms};
use crate::market::Window;
use crate::method::Score;
use crate::qp::Waypoint;

pub struct Validation<'a> {
    rules: &'a Rules,
    score: Score,
    /// All in cash.
    capital: Balances,
    /// For each training asset, from the last training row on.
    prices: Vec<Vec<f64>>,
    opening: Vec<f64>,
    index: Vec<f64>,
    /// Of the last waypoint.
    weights: Vec<f64>,
    value: Option<Vec<f64>>,
}

impl<'a> Validation<'a> {
    pub fn new(window: &Window, training: &Window, rules: &'a Rules, score: Score) -> Self {
        let rows = training.span().end..window.span().end;
        let places = training.ids().iter().filter_map(|&id| window.place_of(id));
        let prices: Vec<Vec<f64>> =
            places.map(|asset| window.worth_of_a_share(asset, rows.clone())).collect();
        let levels = window.index_levels(rows);
        let index = levels.iter().map(|level| level / levels[0] * rules.capital).collect();
        let mut capital = Balances::empty(prices.len());
        capital.apply(&Event::Deposit { amount: rules.capital });
        let opening = prices.iter().map(|prices| prices[0]).collect();
        Self { rules, score, capital, opening, prices, index, weights: vec![], value: None }
    }

    /// The score of each step since the last waypoint. `None` where the fees would take the whole capital.
    pub fn scores_up_to(&mut self, Waypoint { weights, steps }: Waypoint) -> Vec<Option<f64>> {
        let value = self.value_of(weights.clone());
        let has_fractions = !self.rules.whole_shares;
        let mut scores = vec![];
        for step in 1..steps {
            let part = step as f64 / steps as f64;
            let between = match (&self.value, &value) {
                // The same stocks cost the same fees, so the value follows a straight line too.
                (Some(from), Some(to)) if has_fractions => Some(blend(from, to, part)),
                _ => self.value_of(blend(&self.weights, &weights, part)),
            };
            scores.push(between.and_then(|value| self.score_of(&value)));
        }
        scores.push(value.as_ref().and_then(|value| self.score_of(value)));
        (self.weights, self.value) = (weights, value);
        scores
    }

    fn value_of(&self, weights: Vec<f64>) -> Option<Vec<f64>> {
        let (target, costs) = (Target { weights, ..Target::default() }, self.rules.costs());
        let basket = basket_for(&target, &self.capital, &self.opening, &costs).ok()?;
        let mut value = vec![basket.cash; self.index.len()];
        let terms: Vec<_> =
            basket.trades().iter().map(|one| (one.shares, &self.prices[one.asset][..])).collect();
        add_terms(&mut value, &terms);
        value[0] = self.rules.capital;
        Some(value)
    }

    fn score_of(&self, value: &[f64]) -> Option<f64> {
        let errors = errors(value, &self.index);
        match self.score {
            Score::Sum => Some(errors.map(f64::abs).sum()),
            Score::Negative => Some(errors.map(|error| (-error).max(0.0)).sum()),
            Score::TrackingError => tracking_error(value, &self.index, self.rules.periods_per_year),
        }
    }
}

/// The point that is `part` of the way along a straight line.
fn blend(from: &[f64], to: &[f64], part: f64) -> Vec<f64> {
    let mut between = from.to_vec();
    add_scaled(&mut between, -part, from);
    add_scaled(&mut between, part, to);
    between
}
