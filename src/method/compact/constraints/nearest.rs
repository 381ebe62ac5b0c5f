//! Weights that meet the limits, found with no solver.

use super::{Constraints, Span};
use crate::method::compact::limits::SLACK;
use crate::qp::DUST;

impl Constraints<'_> {
    /// The only weights that a feasible set of stocks can have, if there is no choice. An
    /// interior-point solver cannot find them.
    pub fn only_point(&self, stocks: &[usize]) -> Option<Vec<f64>> {
        let (least, most) = total(stocks.iter().map(|&asset| self.bounds[asset]));
        let is_point = most <= 1.0 + SLACK || least >= 1.0 - SLACK || self.turnover <= DUST;
        is_point.then(|| self.least_traded(stocks))
    }

    /// Weights of a feasible set of stocks that are near `wanted`, and meet every limit.
    pub fn nearest(&self, stocks: &[usize], wanted: &[f64]) -> Vec<f64> {
        let far = self.placed(stocks, wanted);
        let far_turnover = self.turnover_to(stocks, &far);
        if far_turnover <= self.turnover + SLACK {
            return far;
        }
        // Turnover is convex, so this point between the two is within the cap.
        let near = self.least_traded(stocks);
        let near_turnover = self.turnover_to(stocks, &near);
        let way = (self.turnover - near_turnover) / (far_turnover - near_turnover);
        let way = if way > 0.0 { way.min(1.0) } else { 0.0 };
        near.iter().zip(far).map(|(near, far)| near + way * (far - near)).collect()
    }

    fn least_traded(&self, stocks: &[usize]) -> Vec<f64> {
        self.placed(stocks, &self.held_of(stocks))
    }

    /// Takes the steps of `shortfall`: into the bounds, into the bands, and to a total of one.
    fn placed(&self, stocks: &[usize], wanted: &[f64]) -> Vec<f64> {
        let mut members = vec![vec![]; self.groups()];
        let mut weights = vec![];
        for (k, &asset) in stocks.iter().enumerate() {
            members[self.labels[asset]].push(k);
            weights.push(clamped(wanted[k], self.bounds[asset]));
        }
        let bounds_of = |places: &[usize]| -> Vec<Span> {
            places.iter().map(|&k| self.bounds[stocks[k]]).collect()
        };

        let (mut budgets, mut spans) = (vec![], vec![]);
        for (places, band) in members.iter().zip(&self.bands) {
            let (low, high) = total(bounds_of(places).into_iter());
            let span = (low.max(band.0), high.min(band.1));
            budgets.push(clamped(places.iter().map(|&k| weights[k]).sum(), span));
            spans.push(span);
        }
        move_to_total(&mut budgets, &spans, 1.0);

        for (places, budget) in members.iter().zip(budgets) {
            let mut own: Vec<f64> = places.iter().map(|&k| weights[k]).collect();
            move_to_total(&mut own, &bounds_of(places), budget);
            for (&k, weight) in places.iter().zip(own) {
                weights[k] = weight;
            }
        }
        weights
    }
}

fn clamped(value: f64, (low, high): Span) -> f64 {
    value.max(low).min(high)
}

pub fn total(spans: impl Iterator<Item = Span>) -> Span {
    spans.fold((0.0, 0.0), |sum, span| (sum.0 + span.0, sum.1 + span.1))
}

/// Moves the values one way, each in proportion to the room that it has.
fn move_to_total(values: &mut [f64], spans: &[Span], wanted: f64) {
    let missing = wanted - values.iter().sum::<f64>();
    let room =
        |(value, span): (&f64, &Span)| if missing > 0.0 { span.1 - value } else { span.0 - value };
    let rooms: Vec<f64> = values.iter().zip(spans).map(room).collect();
    let share = missing / rooms.iter().sum::<f64>();
    if share > 0.0 {
        for (value, room) in values.iter_mut().zip(rooms) {
            *value += share.min(1.0) * room;
        }
    }
}
