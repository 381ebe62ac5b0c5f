//! A general convex quadratic program, solved by Clarabel.

use super::DUST;
use crate::linalg::Matrix;
use clarabel::algebra::CscMatrix;
use clarabel::solver::{DefaultSettings, DefaultSolver, IPSolver, SolverStatus, SupportedConeT};

/// A linear expression: variables with their coefficients.
pub type Terms = Vec<(usize, f64)>;

/// `minimise xᵀQx + cᵀx` under linear constraints. `Q` is dense in the first variables, and
/// diagonal in those added later.
pub struct Program {
    dense: Matrix,
    diagonal: Vec<f64>,
    linear: Vec<f64>,
    scale: f64,
    equalities: Vec<(Terms, f64)>,
    inequalities: Vec<(Terms, f64)>,
}

impl Program {
    /// `scale` is the size of the part of the objective that must be resolved accurately.
    pub fn new(dense: Matrix, linear: Vec<f64>, scale: f64) -> Self {
        Self { dense, diagonal: vec![], linear, scale, equalities: vec![], inequalities: vec![] }
    }

    /// The same program with another dense part of the same size.
    pub fn with_dense(self, dense: Matrix) -> Self {
        Self { dense, ..self }
    }

    /// Adds a variable `x` that costs `square × x² + linear × x`.
    pub fn variable(&mut self, square: f64, linear: f64) -> usize {
        self.diagonal.push(square);
        self.linear.push(linear);
        self.linear.len() - 1
    }

    pub fn equal(&mut self, terms: Terms, value: f64) {
        self.equalities.push((terms, value));
    }

    pub fn at_most(&mut self, terms: Terms, bound: f64) {
        self.inequalities.push((terms, bound));
    }

    /// The dense variables at the optimum; `None` if there is none or it was not reached.
    pub fn solve(&self) -> Option<Vec<f64>> {
        let linear: Vec<f64> = self.linear.iter().map(|c| c / self.scale).collect();
        let rows = || self.equalities.iter().chain(&self.inequalities);
        let mut columns = vec![vec![]; linear.len()];
        for (row, (terms, _)) in rows().enumerate() {
            for &(variable, factor) in terms.iter() {
                columns[variable].push((row, factor));
            }
        }
        let bounds: Vec<f64> = rows().map(|row| row.1).collect();
        let cones = [
            SupportedConeT::ZeroConeT(self.equalities.len()),
            SupportedConeT::NonnegativeConeT(self.inequalities.len()),
        ];
        let (objective, constraints) = (self.upper_triangle(), compressed(bounds.len(), columns));
        let mut solver =
            DefaultSolver::new(&objective, &linear, &constraints, &bounds, &cones, tight()).ok()?;
        solver.solve();
        let (status, answer) = (solver.solution.status, &solver.solution.x);
        let claims_success = matches!(status, SolverStatus::Solved | SolverStatus::AlmostSolved);
        (claims_success && self.is_met_by(answer)).then(|| answer[..self.dense.nrows()].to_vec())
    }

    /// Clarabel judges its residuals against the size of its iterates, so when those blow up it
    /// can report success far outside the constraints.
    fn is_met_by(&self, answer: &[f64]) -> bool {
        let excess = |(terms, bound): &(Terms, f64)| {
            let total: f64 =
                terms.iter().map(|&(variable, factor)| factor * answer[variable]).sum();
            total - bound
        };
        self.equalities.iter().all(|row| excess(row).abs() <= DUST)
            && self.inequalities.iter().all(|row| excess(row) <= DUST)
    }

    fn upper_triangle(&self) -> CscMatrix {
        let (n, factor) = (self.dense.nrows(), 2.0 / self.scale);
        let mut columns: Vec<Terms> = vec![];
        for j in 0..n {
            columns.push((0..=j).map(|i| (i, factor * self.dense[(i, j)])).collect());
        }
        for (square, j) in self.diagonal.iter().zip(n..) {
            columns.push(vec![(j, factor * square)]);
        }
        compressed(self.linear.len(), columns)
    }
}

fn compressed(rows: usize, columns: Vec<Terms>) -> CscMatrix {
    let mut starts = vec![0];
    for column in columns.iter() {
        starts.push(starts[starts.len() - 1] + column.len());
    }
    let count = columns.len();
    let (positions, values) = columns.into_iter().flatten().unzip();
    CscMatrix::new(rows, count, starts, positions, values)
}

/// The default tolerances leave weights above the dust level on assets that should have none.
/// "Almost solved" is tightened too, to the accuracy that "solved" has by default.
fn tight() -> DefaultSettings<f64> {
    DefaultSettings {
        verbose: false,
        tol_gap_abs: 1e-12,
        tol_gap_rel: 1e-14,
        tol_feas: 1e-12,
        reduced_tol_gap_abs: 1e-8,
        reduced_tol_gap_rel: 1e-8,
        reduced_tol_feas: 1e-8,
        ..DefaultSettings::default()
    }
}
