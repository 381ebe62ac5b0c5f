//! An estimate `b` of the index's own weights, from returns alone.
//!
//! Most indices hold shares, so their weights move with prices: a stock that has doubled had
//! half of today's weight. Regressing on the gain per share undoes that, and gives today's
//! weights where a plain regression gives the window's average. An index that resets its weights,
//! such as an equal-weight one, shows itself by fitting the plain regression far better.

use super::rows::{Rows, Series};
use super::{Memory, Workspace, unsolved};
use crate::finding::Result;
use crate::linalg::{Matrix, dot, quadratic_form, scaled};
use crate::market::Window;
use crate::qp::{Problem, Solver, support};
use crate::threads;

/// Added to the diagonal, in proportion to it.
const RIDGE: f64 = 0.01;
/// The plain regression wins if its error is below this share of the other's.
const FAR_BETTER: f64 = 0.5;
/// Below this relative error the stocks reproduce the index, and the ridge is only a bias.
const EXACT: f64 = 1e-3;

/// The most square matrices that the estimate, and a risk model that is built on it, hold at once.
pub const RISK_MATRICES: usize = 7;

/// Years in which a return's weight halves, unless a method says otherwise.
pub const HALF_LIFE_YEARS: f64 = 1.0;

/// At least 12, since yearly or quarterly data would otherwise leave only a row or two.
pub fn half_life_in_rows(years: f64, periods_per_year: f64) -> f64 {
    (years * periods_per_year).max(12.0)
}

/// The assets that each regression held last time, by market id.
#[derive(Default)]
pub struct Warm {
    per_share: Vec<usize>,
    plain: Vec<usize>,
    /// Of the diversity term's centre.
    pub(super) centre: Vec<usize>,
}

pub struct Estimate {
    pub weights: Vec<f64>,
    /// The rows that explain the index.
    pub(super) rows: Rows,
    /// The weights reproduce the index, with too many rows for that to be chance.
    pub(super) exact: bool,
    /// The weighted sum of squared errors.
    error: f64,
}

impl Estimate {
    pub fn new(
        window: &Window,
        half_life: f64,
        workspace: &mut Workspace,
        memory: &mut Memory,
    ) -> Result<Self> {
        Self::with_extra(window, half_life, workspace, memory, &|_, _| {})
    }

    /// If a core is spare, `extra` meanwhile gets each kind of rows and their Gram matrix.
    pub(super) fn with_extra(
        window: &Window,
        half_life: f64,
        workspace: &mut Workspace,
        memory: &mut Memory,
        extra: &(dyn Fn(Rows, &Matrix) + Sync),
    ) -> Result<Self> {
        let Memory { solver, warm, .. } = memory;
        let rows = [Series::PerShare, Series::Simple]
            .map(|series| Rows { series, half_life: Some(half_life) });
        let [first, second] = workspace.two_grams(window, rows).ok_or_else(|| unsolved(window))?;
        let mut jobs =
            [(first, &mut warm.per_share, solver.fork()), (second, &mut warm.plain, solver.fork())];
        let [per_share, plain] =
            threads::both(window.assets(), &mut jobs, &|(rolling, warm, solver)| {
                let (rows, gram) = (rolling.rows, rolling.of(window));
                let regress = || Self::regress(window, rows, gram, warm, solver);
                threads::beside(window.assets(), &|| extra(rows, gram), regress)
            });
        solver.fallbacks += jobs[0].2.fallbacks + jobs[1].2.fallbacks;
        let (per_share, plain) = (per_share?, plain?);
        let margin = if plain.exact && per_share.exact { 1.0 } else { FAR_BETTER };
        Ok(if plain.error < margin * per_share.error { plain } else { per_share })
    }

    /// One regression on the simplex, started from the assets in `warm`.
    fn regress(
        window: &Window,
        rows: Rows,
        of_rows: &Matrix,
        warm: &mut Vec<usize>,
        solver: &mut Solver,
    ) -> Result<Self> {
        let mut solve = |gram: &Matrix, guess: &[usize]| {
            solver.solve(&Problem::new(gram), guess).ok_or_else(|| unsolved(window))
        };
        let mut gram = gram_of_weights(window, rows, of_rows);
        let guess: Vec<usize> = warm.iter().filter_map(|&id| window.place_of(id)).collect();
        for i in 0..window.assets() {
            gram[(i, i)] *= 1.0 + RIDGE;
        }
        let mut weights = solve(&gram, &guess)?;
        for i in 0..window.assets() {
            gram[(i, i)] /= 1.0 + RIDGE;
        }

        let held = support(&weights);
        *warm = held.iter().map(|&asset| window.ids()[asset]).collect();
        let error = quadratic_form(&gram, &weights);
        let apart: f64 = held.iter().map(|&i| weights[i] * weights[i] * gram[(i, i)]).sum();
        let exact = error <= EXACT * apart && window.rows() > 2 * held.len();
        if exact {
            weights = solve(&gram, &held)?;
        }
        Ok(Self { weights, rows, exact, error })
    }
}

/// What turns each asset's entries into those of one unit of today's weight. A stock with a short
/// history is scaled up to the variance that it has shown, or else it would look like a perfect
/// tracker. Its correlations stay shrunk by the rows that it lacks.
pub(super) fn units(window: &Window, rows: Rows) -> Vec<f64> {
    let level = window.index_levels(window.span())[window.rows()];
    let roots = rows.roots(window, window.span());
    let total = dot(&roots, &roots);
    let mut units = vec![];
    for asset in 0..window.assets() {
        let gaps = window.gaps(asset, window.span()).map(|gap| &roots[gap]);
        let missing: f64 = gaps.map(|roots| dot(roots, roots)).sum();
        let unit =
            if rows.series == Series::PerShare { level / window.latest_price(asset) } else { 1.0 };
        units.push(unit / (1.0 - missing / total).sqrt());
    }
    units
}

/// The Gram matrix whose quadratic form is the squared error of today's weights.
pub(super) fn gram_of_weights(window: &Window, rows: Rows, of_rows: &Matrix) -> Matrix {
    scaled(of_rows, &units(window, rows))
}
