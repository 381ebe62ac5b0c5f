//! Closed-form gains of adding, dropping and swapping stocks.
//!
//! With signs and limits ignored, the least `wᵀMw` on a set `S` is `1 / score`, where
//! `score = 1ᵀ M_S⁻¹ 1`. Sweeping one stock in or out updates everything in O(|S| × N).

use crate::linalg::{Columns, Matrix, add_scaled};

pub struct Tableau<'a> {
    form: &'a Matrix,
    pub stocks: Vec<usize>,
    members: Vec<Member>,
    /// For each asset, the part of `M_jj` that the set leaves unexplained.
    pivots: Vec<f64>,
    /// For each asset, `1 − M_jS M_S⁻¹ 1`.
    residuals: Vec<f64>,
}

struct Member {
    /// Its row of `M_S⁻¹ M_S·`.
    coefficients: Vec<f64>,
    /// Its row of `M_S⁻¹`.
    inverse: Vec<f64>,
}

impl Member {
    /// Its entry of `M_S⁻¹ 1`: its weight times the score.
    fn share(&self) -> f64 {
        self.inverse.iter().sum()
    }
}

impl<'a> Tableau<'a> {
    pub fn new(form: &'a Matrix, stocks: &[usize]) -> Self {
        let n = form.nrows();
        let pivots = (0..n).map(|j| form[(j, j)]).collect();
        let mut tableau =
            Self { form, stocks: vec![], members: vec![], pivots, residuals: vec![1.0; n] };
        for &asset in stocks.iter() {
            tableau.add(asset);
        }
        tableau
    }

    pub fn score(&self) -> f64 {
        self.members.iter().map(Member::share).sum()
    }

    /// The optimal weights, which may be negative.
    pub fn weights(&self) -> Vec<f64> {
        let shares: Vec<f64> = self.members.iter().map(Member::share).collect();
        let score: f64 = shares.iter().sum();
        shares.iter().map(|share| share / score).collect()
    }

    fn pivot(&self, asset: usize) -> f64 {
        self.pivots[asset].max(1e-12 * self.form[(asset, asset)])
    }

    /// The rise in score from adding an asset; not positive if its weight would be negative.
    pub fn gain(&self, asset: usize) -> f64 {
        self.residuals[asset] * self.residuals[asset].abs() / self.pivot(asset)
    }

    /// The weight that an added asset would get, at this score before adding it.
    pub fn entry_weight(&self, asset: usize, score: f64) -> f64 {
        self.residuals[asset] / self.pivot(asset) / (score + self.gain(asset).abs())
    }

    /// The fall in score from dropping the stock in this place.
    pub fn loss(&self, place: usize) -> f64 {
        self.members[place].share().powi(2) / self.members[place].inverse[place]
    }

    /// For every asset, the rise in score from swapping it for the stock in this place.
    pub fn swap_gains(&self, place: usize, gains: &mut [f64]) {
        let member = &self.members[place];
        let (inverse, share, loss) =
            (1.0 / member.inverse[place], member.share(), self.loss(place));
        let known = member.coefficients.iter().zip(self.residuals.iter().zip(&self.pivots));
        for (gain, (v, (residual, pivot))) in gains.iter_mut().zip(known) {
            let residual = residual + v * share * inverse;
            *gain = residual * residual.abs() / (pivot.abs() + v * v * inverse) - loss;
        }
    }

    pub fn add(&mut self, asset: usize) {
        let (pivot, residual) = (self.pivot(asset), self.residuals[asset]);
        let links: Vec<f64> =
            self.members.iter().map(|member| member.coefficients[asset]).collect();
        let mut coefficients = self.form.col(asset).to_vec();
        for (&stock, link) in self.stocks.iter().zip(&links) {
            add_scaled(&mut coefficients, -link, self.form.col(stock));
        }
        for entry in coefficients.iter_mut() {
            *entry /= pivot;
        }
        let inverse: Vec<f64> =
            links.iter().map(|link| -link / pivot).chain([1.0 / pivot]).collect();
        for (member, link) in self.members.iter_mut().zip(&links) {
            add_scaled(&mut member.coefficients, -link, &coefficients);
            member.inverse.push(0.0);
            add_scaled(&mut member.inverse, -link, &inverse);
        }
        for (p, c) in self.pivots.iter_mut().zip(&coefficients) {
            *p -= c * c * pivot;
        }
        add_scaled(&mut self.residuals, -residual, &coefficients);
        self.stocks.push(asset);
        self.members.push(Member { coefficients, inverse });
    }

    pub fn remove(&mut self, place: usize) {
        self.stocks.remove(place);
        let gone = self.members.remove(place);
        let own = gone.inverse[place];
        for member in &mut self.members {
            let factor = -member.inverse[place] / own;
            add_scaled(&mut member.coefficients, factor, &gone.coefficients);
            add_scaled(&mut member.inverse, factor, &gone.inverse);
            member.inverse.remove(place);
        }
        for (p, c) in self.pivots.iter_mut().zip(&gone.coefficients) {
            *p += c * c / own;
        }
        add_scaled(&mut self.residuals, gone.share() / own, &gone.coefficients);
    }
}
