//! The optimum as λ2 rises in even steps.
//!
//! Only the linear term changes. So while the same assets are held, the weights move along a
//! straight line, and the optimality conditions are linear too: if they hold at both ends of a
//! stretch, they hold all along it. Only the ends are solved.

use super::{DUST, Problem, Solver};

/// The weights some steps after those of the waypoint before. Those in between are on the straight
/// line from one to the other, and hold the same assets.
pub struct Waypoint {
    pub weights: Vec<f64>,
    pub steps: usize,
}

impl Solver {
    /// The optima of the problems from 0 to `last`, starting from the assets in `guess`. `None` if
    /// one of them cannot be solved.
    pub fn follow_path<'a>(
        &mut self,
        problem_at: &dyn Fn(usize) -> Problem<'a>,
        last: usize,
        guess: &[usize],
    ) -> Option<Vec<Waypoint>> {
        let mut path = vec![Waypoint { weights: self.solve(&problem_at(0), guess)?, steps: 1 }];
        let mut step = 0;
        while step < last {
            step += 1;
            let weights = self.solve_again(&problem_at(step))?;
            let before = &path[path.len() - 1].weights;
            let mut ahead = 0;
            if hold_the_same(before, &weights) {
                let earlier = margins(&problem_at(step - 1), before);
                let present = margins(&problem_at(step), &weights);
                ahead = steps_until_spent(&earlier, &present).min(last - step);
            }
            let end = (ahead > 1).then(|| self.solve_again(&problem_at(step + ahead))).flatten();
            let end = end.filter(|end| hold_the_same(&weights, end));
            path.push(Waypoint { weights, steps: 1 });
            if let Some(weights) = end {
                path.push(Waypoint { weights, steps: ahead });
                step += ahead;
            }
        }
        Some(path)
    }
}

/// Dust would be dropped, which bends the line, so neither may have any.
fn hold_the_same(first: &[f64], second: &[f64]) -> bool {
    first.iter().zip(second).all(|(&a, &b)| (a > DUST && b > DUST) || (a == 0.0 && b == 0.0))
}

/// How far each asset is from leaving, if it is held, or else from entering.
fn margins(problem: &Problem, weights: &[f64]) -> Vec<f64> {
    let mut margins = problem.slopes(weights);
    for (margin, &weight) in margins.iter_mut().zip(weights) {
        if weight > 0.0 {
            *margin = weight - DUST;
        }
    }
    margins
}

/// The whole steps before a margin runs out, at the pace of the last step.
fn steps_until_spent(earlier: &[f64], present: &[f64]) -> usize {
    let mut steps = usize::MAX;
    for (earlier, present) in earlier.iter().zip(present) {
        if present < earlier {
            steps = steps.min((present / (earlier - present)) as usize);
        }
    }
    steps
}
