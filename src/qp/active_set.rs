//! A primal active-set method with an updated Cholesky factor.
//!
//! The factor is of `H + s11ᵀ` on the free assets, where `s` is the problem's scale. The extra
//! term is constant on the simplex, and makes the matrix definite exactly when the optimum on
//! those assets is unique. An asset that would make it singular is exchanged, never added.

use super::Problem;
use crate::linalg::{Cholesky, add_scaled, ascending, dot};

#[derive(Default)]
pub struct ActiveSet {
    free: Vec<usize>,
    /// The weights of the free assets; always a point of the simplex.
    weights: Vec<f64>,
    factor: Cholesky,
    /// `L⁻¹1`, or nothing once an asset has been dropped. Along a grid it seldom changes.
    ones: Vec<f64>,
}

impl ActiveSet {
    /// Factors afresh, and moves to a feasible point on as much of `guess` as earns a weight.
    pub fn start(&mut self, problem: &Problem, guess: &[usize]) {
        *self = Self::default();
        self.free_all(problem, guess);
        while !self.free.is_empty() {
            self.weights = self.optimum(problem);
            if !self.drop_where(|_, weight| weight <= 0.0 || weight.is_nan()) {
                return;
            }
        }
        let alone = |i| problem.quadratic(i, i) + problem.linear[i];
        let best = ascending(&(0..problem.assets()).map(alone).collect::<Vec<_>>())[0];
        if self.free_up(problem, best).is_ok() {
            self.weights = vec![1.0];
        }
    }

    /// Runs to the optimum. `None` if the answer fails the optimality conditions.
    pub fn settle(&mut self, problem: &Problem) -> Option<Vec<f64>> {
        let tolerance = 1e-12 * problem.scale + problem.noise;
        let mut rounds_left = 100 + 5 * problem.assets();
        loop {
            self.descend(problem);
            let mut weights = vec![0.0; problem.assets()];
            for (&asset, &w) in self.free.iter().zip(&self.weights) {
                weights[asset] = w;
            }
            let slopes = problem.slopes(&weights);
            // Slopes of free assets should be zero: their size measures the rounding error.
            let error = self.free.iter().fold(0.0, |error: f64, &i| error.max(slopes[i].abs()));
            let gains = |&i: &usize| weights[i] == 0.0 && slopes[i] < -(tolerance + 2.0 * error);
            let entering: Vec<usize> = (0..weights.len()).filter(gains).collect();
            if entering.is_empty() || rounds_left == 0 {
                return problem.is_optimal(&weights, &slopes).then_some(weights);
            }
            rounds_left -= 1;
            let order = ascending(&entering.iter().map(|&i| slopes[i]).collect::<Vec<_>>());
            if let Err(combination) = self.free_up(problem, entering[order[0]]) {
                self.exchange(problem, entering[order[0]], &combination)?;
                continue;
            }
            let next = order[1..].iter().take(4 + self.free.len() / 8);
            self.free_all(problem, &next.map(|&k| entering[k]).collect::<Vec<_>>());
        }
    }

    /// Frees in turn each of the assets that is not a combination of those before it.
    fn free_all(&mut self, problem: &Problem, assets: &[usize]) {
        let (first, rest) = assets.split_at(self.factor.to_next_tile().min(assets.len()));
        for &asset in first {
            self.free_up(problem, asset).ok();
        }
        let all = [self.free.as_slice(), rest].concat();
        let taken = self.factor.extend(
            rest.len(),
            #[inline(always)]
            |i, j| problem.quadratic(all[i], all[j]) + problem.scale,
            least_pivot(problem),
        );
        self.free.extend(&rest[..taken]);
        self.weights.resize(self.free.len(), 0.0);
        for &asset in &rest[taken..] {
            self.free_up(problem, asset).ok();
        }
    }

    /// Frees an asset at zero weight, or gives the combination of free assets that it equals.
    fn free_up(&mut self, problem: &Problem, asset: usize) -> Result<(), Vec<f64>> {
        let entry = |other: usize| problem.quadratic(other, asset) + problem.scale;
        let floor = least_pivot(problem);
        self.factor.push(self.free.iter().map(|&i| entry(i)).collect(), entry(asset), floor)?;
        self.free.push(asset);
        self.weights.push(0.0);
        Ok(())
    }

    /// The objective is linear along "more of `asset`, less of its combination", so this goes
    /// that way until a free asset runs out.
    fn exchange(&mut self, problem: &Problem, asset: usize, combination: &[f64]) -> Option<()> {
        let direction: Vec<f64> = combination.iter().map(|c| -c).collect();
        let step = self.advance(&direction, |k| direction[k] < -1e-9)?;
        self.free_up(problem, asset).ok()?;
        *self.weights.last_mut()? = step;
        Some(())
    }

    /// Moves to the optimum over the free assets, dropping each that reaches zero on the way.
    fn descend(&mut self, problem: &Problem) {
        loop {
            let optimum = self.optimum(problem);
            let direction: Vec<f64> =
                optimum.iter().zip(&self.weights).map(|(z, w)| z - w).collect();
            if self.advance(&direction, |k| optimum[k] <= 0.0).is_none() {
                self.weights = optimum;
                return;
            }
        }
    }

    /// Follows `direction` until the first `falling` weight is zero, and drops it.
    /// Gives the length of the step, or `None` if nothing is falling.
    fn advance(&mut self, direction: &[f64], falling: impl Fn(usize) -> bool) -> Option<f64> {
        let room = |k: usize| self.weights[k].max(0.0) / (-direction[k]).max(1e-300);
        let rooms: Vec<f64> =
            (0..direction.len()).map(|k| if falling(k) { room(k) } else { f64::NAN }).collect();
        let step = rooms.iter().copied().reduce(f64::min).filter(|step| !step.is_nan())?;
        add_scaled(&mut self.weights, step, direction);
        self.drop_where(|k, _| rooms[k] <= step);
        Some(step)
    }

    fn drop_where(&mut self, dropped: impl Fn(usize, f64) -> bool) -> bool {
        let before = self.free.len();
        for k in (0..before).rev() {
            if dropped(k, self.weights[k]) {
                self.free.remove(k);
                self.weights.remove(k);
                self.factor.remove(k);
                self.ones.clear();
            }
        }
        self.free.len() < before
    }

    /// The optimum over the free assets, signs ignored: `z = H⁻¹(ν1 − c/2)` with `Σz = 1`.
    fn optimum(&mut self, problem: &Problem) -> Vec<f64> {
        if self.ones.len() != self.free.len() {
            self.ones = vec![1.0; self.free.len()];
            self.factor.forward(&mut self.ones);
        }
        let ones = &self.ones;
        let mut z: Vec<f64> = self.free.iter().map(|&i| -0.5 * problem.linear[i]).collect();
        if z.iter().any(|&c| c != 0.0) {
            self.factor.forward(&mut z);
        }
        let level = (1.0 - dot(ones, &z)) / dot(ones, ones);
        add_scaled(&mut z, level, ones);
        self.factor.backward(&mut z);
        z
    }
}

fn least_pivot(problem: &Problem) -> f64 {
    1e-11 * problem.scale + 10.0 * problem.noise
}
